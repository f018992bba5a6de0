package search

import (
	"iter"
	"slices"
	"sync"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

// Name is the machine's name.
const Name = "search"

// Describe describes the machine that searches a program.
func Describe(p *Program) *machine.Description {
	return &machine.Description{
		Name: Name, Title: "Proof search", Summary: "Elf's depth-first search, a clause a step", Rules: p.Rules, Pace: 2000,
		Can: machine.Abilities{NestCalls: true, Evaluate: true, Derive: true},
	}
}

// Options say how much a run keeps, and what it writes.
type Options struct {
	// Watched is set if its states will be looked at. Otherwise it keeps a derivation only for a query that wants its proof.
	Watched bool
	Output  value.Output // where solutions are written, if anywhere
}

// phase is how far the present query has come.
type phase uint8

const (
	solving   phase = iota
	solved          // no goal is left
	reported        // and the solution has been reported
	exhausted       // no choice is left
)

// state is all that a snapshot holds, but for the postponed constraints.
type state struct {
	phase    phase
	goal     goal
	untried  cursor
	choices  *choice
	bindings *binding

	current  int          // which query
	unknowns []unify.Term // its logic variables
	root     goal
	atStart  *binding
	first    *frame // the root of the derivation
	proof    *proof // once it is solved
	found    int
	deepest  *failure

	clock   machine.Clock
	last    machine.Event
	outcome *machine.Outcome
}

type snapshot struct {
	state
	postponed *unify.Constraint
}

func (s snapshot) Clock() machine.Clock { return s.clock }

// Machine searches for the solutions of some queries, one after another.
type Machine struct {
	state
	unify.Unifier
	program *Program
	queries []*Query
	options Options

	try        attempt
	before     *unify.Constraint // the constraints at the start of this step
	remembered int64             // the latest step that the machine may return to
	trap       func(*machine.Transition) bool
	floor      int
}

// New starts on one or more queries, which have been posed.
func New(p *Program, queries []*Query, options Options) *Machine {
	m := &Machine{program: p, queries: queries, options: options}
	m.try.missing = m.newVariable
	m.startQuery()
	return m
}

func (m *Machine) query() *Query { return m.queries[m.current] }

func (m *Machine) keepsProofs() bool { return m.options.Watched || m.query().Proof != "" }

func (m *Machine) startQuery() {
	q := m.query()
	m.unknowns, m.Now = nil, m.clock.Steps
	for _, x := range q.Unknowns {
		m.unknowns = append(m.unknowns, m.NewVar(x.Name, m.ofQuery(x.Type)))
	}
	at := signature.SourceOf(q.Written)
	m.root = goal{term: m.ofQuery(q.Goal), at: &at, depth: 1}
	m.phase, m.found, m.atStart = solving, 0, m.bindings
	m.choices, m.Postponed, m.first, m.proof, m.deepest = nil, nil, nil, nil, nil
	for _, sides := range q.Constraints {
		m.Unify(m.ofQuery(sides[0]), m.ofQuery(sides[1])) // which postpones it again
	}
	m.commit()
	m.remember(m.clock.Steps)
	m.turnTo(m.root)
}

// ofQuery puts the logic variables into a term of the query.
func (m *Machine) ofQuery(t unify.Term) unify.Term { return unify.Substitute(t, m.unknowns...) }

// The methods of a machine.Machine that need no comment.

func (m *Machine) Clock() machine.Clock                        { return m.clock }
func (m *Machine) SetTrap(trap func(*machine.Transition) bool) { m.trap = trap }
func (m *Machine) SetFloor(floor int)                          { m.floor = floor }
func (m *Machine) LastEvent() machine.Event                    { return m.last }
func (m *Machine) Outcome() *machine.Outcome                   { return m.outcome }
func (m *Machine) Close()                                      {}

// Scope is empty, since it is for ML's variables. See ScopeOf.
func (m *Machine) Scope() iter.Seq[machine.Binding] { return slices.Values([]machine.Binding{}) }

// Save takes a snapshot.
func (m *Machine) Save() machine.Snapshot {
	m.remember(m.clock.Steps)
	return snapshot{m.state, m.Postponed}
}

// Restore takes time for each binding that differs.
func (m *Machine) Restore(saved machine.Snapshot) {
	s := saved.(snapshot)
	m.moveTo(s.bindings)
	m.state, m.Postponed, m.remembered = s.state, s.postponed, s.clock.Steps
}

// Run takes steps.
func (m *Machine) Run(until machine.Clock) {
	for first := true; m.outcome == nil && m.clock.Steps < until.Steps && m.clock.Events < until.Events; first = false {
		if !first && (m.Nesting() < m.floor || m.trap != nil && m.isTrapped()) {
			return
		}
		m.step()
	}
}

func (m *Machine) isTrapped() bool {
	next := m.Next()
	return m.trap(&next)
}

// Next describes the step that is due.
func (m *Machine) Next() machine.Transition {
	if m.outcome != nil {
		return machine.Transition{}
	}
	next := machine.Transition{Rule: backtrackRule, Span: m.goal.at.Span}
	pi, isPi := m.goal.term.(*unify.Pi)
	switch {
	case m.phase == solved:
		next.Rule, next.Emits = solutionRule, machine.EffectEvent
		if m.isLastSolution() && m.endsRun(m.found+1) {
			next.Emits = machine.HaltEvent
		}
	case m.phase == reported:
	case isPi && pi.Dependent:
		next.Rule, next.Starts = parameterRule, true
	case isPi:
		next.Rule, next.Starts = assumeRule, true
	default:
		c, _ := m.due()
		next.Goal.Family, next.Starts = m.program.Signature.Of(m.try.family).Name, true
		if c != nil {
			next.Rule, next.Span = c.rule, c.span
			next.Goal.Instantiates = sync.OnceValue(m.instantiatedByNext)
		} else if m.choices == nil && m.endsRun(m.found) {
			next.Emits = machine.HaltEvent
		}
	}
	if next.Starts {
		next.Goal.At = m.goal.at.Span
	}
	return next
}

// due finds the clause that the first goal, which is atomic, will be resolved with.
func (m *Machine) due() (*clause, cursor) {
	m.Now = m.clock.Steps + 1
	m.focus()
	return m.firstUnifying(m.untried)
}

// Nesting is the depth of the first goal in the derivation, or 0 if there is none.
func (m *Machine) Nesting() int {
	if m.phase != solving {
		return 0
	}
	return int(m.goal.depth)
}

// Sizes counts the goals, the context and the choices.
func (m *Machine) Sizes() []machine.Size {
	return []machine.Size{{Name: "goals", Len: m.goalsLeft()}, {Name: "context", Len: m.goal.context.size()}, {Name: "choices", Len: m.choices.size()}}
}

func (m *Machine) goalsLeft() int {
	if m.phase != solving {
		return 0
	}
	return 1 + int(m.goal.waiting)
}

// Calls lists the goals that the first goal serves, the nearest first. The Argument of each is the goal.
func (m *Machine) Calls() iter.Seq[machine.Call] {
	return func(yield func(machine.Call) bool) {
		for g := &m.goal; g.parent != nil; g = &g.parent.goal {
			f := g.parent
			call := machine.Call{Argument: Term{m, f.term, f.context}, At: g.at.Span, Floor: int(f.depth) + 1, From: f.at.Span, ReturnsTo: f.at.Span}
			call.Caller.Env = Scope{m, &f.goal}
			if !yield(call) {
				return
			}
		}
	}
}
