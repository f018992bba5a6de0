// Package search is Elf's proof search as a machine: the interpreter of
// sections 4.3 and 5.2 of Computation and Deduction, with Twelf's order.
//
// It works on the first goal. A goal {x:A} G brings a parameter into scope, and
// A -> G a hypothesis. An atomic goal is resolved with the first clause whose
// head unifies with it: hypotheses first, the latest first, and then the
// signature's clauses in order. If a later clause unifies too, that is a choice
// to return to.
//
// This file has the rules, and resolve.go finds the clause. All of a state is
// immutable but the values of logic variables, which history.go takes back and
// forth. So a snapshot is a copy of one small struct.
package search

import (
	"slices"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
)

// The rules that are not clauses.
var (
	hypothesisRule = &machine.Rule{Name: "hypothesis", Notation: "Γ ⊢ P, where A is in Γ",
		Sentence: "The goal P unifies with the head of the hypothesis A, whose premises take its place."}
	parameterRule = &machine.Rule{Name: "parameter", Notation: "Γ ⊢ {x:A} G ⟹ Γ, x:A ⊢ G",
		Sentence: "Solve G for a new parameter x. No variable from outside may depend on it."}
	assumeRule = &machine.Rule{Name: "assume", Notation: "Γ ⊢ A -> G ⟹ Γ, u:A ⊢ G",
		Sentence: "Solve G with A as a hypothesis, which is tried before any other clause."}
	backtrackRule = &machine.Rule{Name: "backtrack", Notation: "no clause is left",
		Sentence: "Return to the latest choice, and undo all that was done since. If there is none, the query is over."}
	solutionRule = &machine.Rule{Name: "solution", Notation: "no goal is left",
		Sentence: "Report the values of the query's variables."}
)

// goal is a type to find an object of, and what to do then.
type goal struct {
	term    unify.Term
	context *context
	at      *signature.Source
	parent  *frame // what it is a premise of, or nil for the query
	done    *proof // the proofs of the parent's earlier premises, if proofs are kept
	index   int32  // among the parent's premises
	depth   int32
	waiting int32 // the number of goals after it
}

// frame is a rule that has been applied to a goal. It is finished once its premises are solved.
type frame struct {
	goal
	clause  *clause      // nil for parameter and assume
	args    []unify.Term // for each binder of the clause, a variable's value or a premise's goal
	choices *choice      // those from before it
	record  *record      // nil unless proofs are kept
}

// record is what only proofs and views need of a frame.
type record struct {
	step  int64
	param *unify.Param // for parameter and assume
	// resume is the nearest goal, from the frame's own outwards, that has a premise after it.
	resume *goal
}

// proof is a finished frame.
type proof struct {
	*frame
	last *proof // that of its last premise. Each leads to the one before, through done.
}

// choice is a goal that another clause unifies with, and the state to try that in.
type choice struct {
	goal      goal
	untried   cursor
	bindings  *binding
	postponed *unify.Constraint
	step      int64
	count     int
	earlier   *choice
}

func (c *choice) size() int {
	if c == nil {
		return 0
	}
	return c.count
}

// step takes one transition.
func (m *Machine) step() {
	m.clock.Steps++
	m.Now = m.clock.Steps
	pi, isPi := m.goal.term.(*unify.Pi)
	switch {
	case m.phase == solved:
		m.solution()
	case m.phase == reported:
		m.backtrack()
	case isPi:
		m.introduce(pi)
	case !m.resolve():
		m.noteFailure()
		m.backtrack()
	}
}

// introduce is parameter, for {x:A} G, and assume, for A -> G.
func (m *Machine) introduce(pi *unify.Pi) {
	g := m.goal
	x := &unify.Param{Name: pi.Name, Type: pi.Type, Level: g.context.size()}
	g.context = g.context.with(x)
	if !pi.Dependent {
		g.context.hypothesis = newClause(x, pi.Type, g.at.Domain())
	}
	body := g.at.Body()
	g.term, g.at = unify.Substitute(pi.Body, x), &body
	g.depth++
	if m.keepsProofs() {
		g.parent, g.index, g.done = m.keep(frame{goal: m.goal}), 0, nil
		g.parent.record.param = x
	}
	m.turnTo(g)
}

// backchain replaces the goal by the premises of an instance of a clause, whose head has been unified with it.
func (m *Machine) backchain(c *clause, instance []unify.Term, alternative *choice) {
	f := frame{goal: m.goal, clause: c, args: instance, choices: m.choices}
	if alternative != nil {
		m.choices = alternative
	}
	switch {
	case m.keepsProofs() || len(c.premises) > 1 || m.isDeterministic(c):
		m.enter(m.keep(f))
	case len(c.premises) == 1:
		m.turnTo(f.lastCall(0))
	default:
		m.succeed(m.goal, nil)
	}
}

// enter turns to the first premise of a frame, or finishes it if it has none.
func (m *Machine) enter(f *frame) {
	if len(f.clause.premises) > 0 {
		m.turnTo(m.premise(f, 0, nil))
		return
	}
	m.succeed(f.goal, m.finish(f, nil))
}

// succeed goes on from a goal that is solved: to the next premise, finishing each frame that has none.
func (m *Machine) succeed(g goal, p *proof) {
	for f := g.parent; f != nil; f = g.parent {
		if g.hasNext() {
			m.turnTo(m.premise(f, g.index+1, p))
			return
		}
		g, p = f.goal, m.finish(f, p)
	}
	m.phase, m.goal, m.proof = solved, g, p
}

// backtrack returns to the latest choice.
func (m *Machine) backtrack() {
	c := m.choices
	if c == nil {
		m.moveTo(m.atStart)
		m.phase, m.goal, m.Postponed, m.proof = exhausted, m.root, nil, nil
		m.finishQuery()
		return
	}
	m.moveTo(c.bindings)
	m.phase, m.goal, m.untried = solving, c.goal, c.untried
	m.Postponed, m.choices, m.proof = c.postponed, c.earlier, nil
}

// solution reports that no goal is left.
func (m *Machine) solution() {
	last := m.isLastSolution()
	m.found++
	m.phase = reported
	m.report(last)
}

func (m *Machine) isLastSolution() bool { return m.choices == nil || m.found+1 == m.query().Tries }

func (m *Machine) turnTo(g goal) {
	m.goal, m.untried = g, g.firstClause()
	m.clock.Peak = max(m.clock.Peak, int(g.depth))
}

// hasNext reports whether another premise of the same clause comes after the goal.
func (g *goal) hasNext() bool {
	return g.parent != nil && g.parent.clause != nil && int(g.index)+1 < len(g.parent.clause.premises)
}

// premise is one of a frame's premises, as a goal.
func (m *Machine) premise(f *frame, i int32, done *proof) goal {
	g, after := f.lastCall(i), int32(len(f.clause.premises))-1-i
	if after > 0 || f.record != nil || m.isDeterministic(f.clause) {
		g.parent, g.index, g.done, g.waiting = f, i, done, f.waiting+after
	}
	return g
}

// lastCall is a premise that takes the place of the frame's goal, since nothing is left to do after it.
func (f *frame) lastCall(i int32) goal {
	g, p := f.goal, &f.clause.premises[i]
	g.term, g.at, g.depth = f.args[p.binder], &p.at, f.depth+1
	return g
}

// keep makes a frame that outlasts the step.
func (m *Machine) keep(made frame) *frame {
	f := &frame{goal: made.goal, clause: made.clause, args: slices.Clone(made.args), choices: made.choices}
	if !m.keepsProofs() {
		return f
	}
	f.record = &record{step: m.clock.Steps}
	switch {
	case f.hasNext():
		f.record.resume = &f.goal
	case f.parent != nil:
		f.record.resume = f.parent.record.resume
	default:
		m.first = f
	}
	return f
}

// finish ends a frame whose premises are solved, and gives its proof if proofs are kept.
func (m *Machine) finish(f *frame, last *proof) *proof {
	if m.isDeterministic(f.clause) {
		m.choices = f.choices
	}
	if f.record == nil {
		return nil
	}
	return &proof{f, last}
}

func (m *Machine) isDeterministic(c *clause) bool {
	if c == nil {
		return false
	}
	f := &m.program.families[c.family.Index]
	return f.deterministic && f.since <= m.query().number
}
