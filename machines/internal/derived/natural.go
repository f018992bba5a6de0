package derived

import (
	"iter"
	"slices"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/machines/internal/cls"
	"lockstep/machines/internal/cont"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/stack"
)

// Natural builds the derivation of an evaluation, one node a step, premises
// before conclusions.
//
// Whenever the followed machine starts on an expression, that opens a goal.
// The goal is proved when the machine's nesting first falls below what it was
// then, and its premises are the goals proved in between. An expression in
// tail position is proved at the same moment as the one around it, which is
// why a derivation grows where the machine's stack does not.
type Natural struct {
	follower
	*semantics
	proof
}

// proof is a derivation under way. The followed machine stands just before the
// transition that proves the top goal, or has already proved it.
type proof struct {
	goals  stack.Stack[goal]
	root   goal  // a copy of the bottom one
	latest *node // what the latest step concluded
	// covered lists the transitions since then that bind variables.
	covered []observer.Transition
	// descending is set if the next step only opens more goals.
	descending bool
}

func (p *proof) clone() proof {
	return proof{p.goals.Copy(), p.root, p.latest, slices.Clone(p.covered), p.descending}
}

// goal is a judgment whose result is not yet known.
type goal struct {
	observer.Goal
	nesting  int
	rule     *machine.Rule // as far as is known
	premises *node         // the latest of those proved
}

// NewNatural starts the derivation of e ↪ v.
func NewNatural(program *debruijn.Program, options machine.Options) *Natural {
	run := cont.New(program, options)
	return newNatural(follower{run: run, context: run.Observer}, bySubstitution)
}

// NewNaturalEnv starts the derivation of η ⊢ F ↪ W.
func NewNaturalEnv(program *debruijn.Program, options machine.Options) *Natural {
	options.Bug = ""
	run := cls.New(program, options)
	return newNatural(follower{run: run, context: run.Observer}, withEnvironments)
}

func newNatural(f follower, s *semantics) *Natural {
	m := &Natural{follower: f, semantics: s}
	m.openGoals()
	m.clock.Peak = m.Nesting()
	return m
}

func (m *Natural) step() {
	m.latest, m.covered = nil, m.covered[:0]
	if !m.descending {
		for !m.proved() && m.context.Outcome() == nil {
			m.stepRun()
		}
		m.conclude()
	}
	m.coverEvents()
	m.lowest = m.Nesting()
	if m.goals.Len() == 0 || m.context.Exited() {
		m.finish()
		return
	}
	m.openGoals()
}

// waits reports whether the transition that proves the top goal is a read that must wait.
func (m *Natural) waits() bool { return !m.descending && !m.proved() && m.run.Waits() }

func (m *Natural) proved() bool { return m.goals.Len() > 0 && m.run.Nesting() < m.goals.Top().nesting }

// conclude makes the top goal a node, and a premise of the goal below.
func (m *Natural) conclude() {
	proved := m.goals.Pop()
	result, raised := m.run.Result()
	m.latest = newNode(m.clock.Steps, &proved, result, raised)
	if m.goals.Len() > 0 {
		parent := m.goals.Top()
		m.latest.previous = parent.premises
		parent.premises = m.latest.pruned(m.goals.Len())
		if m.goals.Len() == 1 {
			m.root = *parent
		}
	}
}

// mostOpened is the most goals that one step opens.
const mostOpened = 1 << 18

// openGoals follows the run up to the next proof of a goal. It stops early if
// it comes to the same fix twice, since then there will never be one.
func (m *Natural) openGoals() {
	var fix *debruijn.Term // the latest whose count was a power of two
	fixes, opened := 0, 0
	m.descending = false
	for !m.proved() {
		if m.context.Outcome() != nil {
			m.finish()
			return
		}
		due := &m.context.Pending
		if next, starts := m.run.Goal(); starts {
			isFix := next.Term.Form == debruijn.Fix
			opened++
			if opened > mostOpened || isFix && next.Term.Last() == fix {
				m.descending = true
				return
			}
			if isFix {
				fixes++
				if fixes&(fixes-1) == 0 {
					fix = next.Term.Last()
				}
			}
			m.goals.Push(goal{Goal: next, nesting: m.run.Nesting()})
			if m.goals.Len() == 1 {
				m.root = *m.goals.Top()
			}
		}
		if rule := m.ruleOf[due.Rule.Number]; rule != nil {
			m.goals.Top().rule = rule
		}
		if m.run.Finishing() {
			return
		}
		if due.Into != nil || due.Effect == observer.Binds {
			m.covered = append(m.covered, *due)
		}
		m.stepRun()
	}
}

func (m *Natural) due() machine.Transition {
	if m.over {
		return machine.Transition{Span: m.context.Pending.Term.Span}
	}
	top := m.goals.Top()
	next := machine.Transition{Rule: top.rule, Span: top.Term.Span, Starts: top.Peeled == 0}
	if m.descending {
		next.Rule = m.descend
	} else if !m.proved() {
		last := m.run.Next()
		next.Emits, next.Raises = last.Emits, last.Raises
	}
	if m.uncounted < len(m.queue) {
		next.Emits = m.queue[m.uncounted].Kind
	}
	if next.Emits == machine.NoEvent || next.Emits == machine.HaltEvent {
		next.Emits = machine.NoEvent
		if m.goals.Len() == 1 && !m.descending {
			next.Emits = machine.HaltEvent
		}
	}
	for _, transition := range m.covered {
		covered := transition.Describe()
		next.Binds = append(next.Binds, covered.Binds...)
		if covered.Enters != nil {
			next.Enters = covered.Enters
		}
	}
	return next
}

// Next describes the node that is due.
func (m *Natural) Next() machine.Transition { return m.due() }

// Run completes nodes until something stops it.
func (m *Natural) Run(until machine.Clock) { m.drive(m, until) }

// Nesting is that of the followed machine where it started on the top goal.
func (m *Natural) Nesting() int {
	if m.goals.Len() == 0 {
		return 0
	}
	return m.goals.Top().nesting
}

// Sizes gives the number of goals that are open.
func (m *Natural) Sizes() []machine.Size {
	return []machine.Size{{Name: machine.OpenGoals, Len: m.goals.Len()}}
}

// Scope lists the variables in scope at the top goal.
func (m *Natural) Scope() iter.Seq[machine.Binding] { return m.context.ScopeOf(m.place()) }

// Place says where the run is.
func (m *Natural) Place() machine.Place {
	term, env := m.place()
	return machine.Place{Term: term, Env: env}
}

// place is the goal at hand, and its environment.
func (m *Natural) place() (*debruijn.Term, *heap.Env) {
	if m.goals.Len() == 0 {
		return m.context.Program.End, nil
	}
	return m.goals.Top().Term, m.goals.Top().Scope
}

type naturalSnapshot struct {
	snapshot
	proof proof
}

// Save takes constant time.
func (m *Natural) Save() machine.Snapshot { return &naturalSnapshot{m.save(), m.clone()} }

// Restore goes to a saved state.
func (m *Natural) Restore(to machine.Snapshot) {
	saved := to.(*naturalSnapshot)
	m.restore(&saved.snapshot)
	m.proof = saved.proof.clone()
}
