package search

import (
	"fmt"

	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// failure is a goal that no clause unified with, in the state that it had then.
type failure struct {
	goal      goal
	bindings  *binding
	postponed *unify.Constraint
	step      int64
}

// noteFailure keeps the first of the deepest goals to fail, which is the likeliest to show what is wrong.
func (m *Machine) noteFailure() {
	if m.deepest == nil || m.goal.depth > m.deepest.goal.depth {
		m.deepest = &failure{m.goal, m.bindings, m.Postponed, m.clock.Steps - 1}
		m.remember(m.deepest.step)
	}
}

// failed is the outcome of a query with the wrong number of solutions.
func (m *Machine) failed() *machine.Outcome {
	q := m.query()
	err := source.Errorf(source.Fault, q.Span, "the query has %s", solutions(m.found))
	if q.Purpose == Count {
		err.Message += ", but it should have " + solutions(q.wanted())
	}
	outcome := &machine.Outcome{Error: err}
	tooFew := q.wanted() == syntax.Unbounded || m.found < q.wanted()
	if m.deepest == nil || !tooFew {
		return outcome
	}
	defer m.Restore(m.Save())
	f := m.deepest
	m.moveTo(f.bindings)
	m.goal, m.untried, m.Postponed = f.goal, f.goal.firstClause(), f.postponed
	p := m.printer(briefBytes, m.goal.context)
	err.Note("The deepest goal that failed is %s, from %s.", p.Term(m.goal.term), m.goal.at.Span)
	ruledOut := m.ruledOut(nil, mostInErrors)
	if len(ruledOut) == 0 {
		err.Note("  Its family has no clause.")
	}
	for _, clause := range ruledOut {
		err.Note("  %s: %s", clause.Name, clause.Text)
	}
	err.Note("In the debugger, \"goto failure\" goes there.")
	outcome.Culprit = &f.step
	return outcome
}

// How many of the clauses that were ruled out are listed.
const (
	mostInErrors = 8
	mostInViews  = 40
)

// clashBytes is about the most bytes of each side of a clash.
const clashBytes = 48

// ruledOut says why each clause that is left for the first goal does not unify
// with it, up to some clause. Those that came nearest are first.
func (m *Machine) ruledOut(upTo *clause, most int) []machine.Meaning {
	m.Now = m.clock.Steps + 1
	m.focus()
	var near, far []*clause
	anyHead := make([]key, len(m.try.keys))
	for c, at := m.clauseFrom(m.untried, anyHead); c != upTo; c, at = m.clauseFrom(at.after(c), anyHead) {
		if c.isNear(m.try.keys) {
			near = append(near, c)
		} else {
			far = append(far, c)
		}
	}
	var reasons []machine.Meaning
	all := append(near, far...)
	for _, c := range all[:min(len(all), most)] {
		start := m.Mark()
		m.unifyHead(c)
		p := m.printer(clashBytes, m.goal.context)
		p.VarName = func(x *unify.Var) string { // the clause's own variables are called as it calls them
			if x.Born == m.Now {
				return x.Name
			}
			return nameWithStep(x)
		}
		reason := p.Clash(m.Clash)
		if m.Clash.Reason == unify.Different { // the clause's side is in the source, and only its head matters
			reason = p.Term(m.Clash.Right) + " is not " + p.Outline(m.Clash.Left)
		}
		reasons = append(reasons, machine.Meaning{Name: c.name(p), Text: reason})
		m.Undo(start)
	}
	if len(all) > most {
		reasons = append(reasons, machine.Meaning{Name: "…", Text: fmt.Sprintf("and %d more", len(all)-most)})
	}
	return reasons
}

// isNear reports whether a clause is for goals like this one: the first argument in which both have a key agrees.
func (c *clause) isNear(keys []key) bool {
	for i, k := range c.keys {
		if k != 0 && keys[i] != 0 {
			return k == keys[i]
		}
	}
	return true
}

// name is a constant's name, or a hypothesis's label.
func (c *clause) name(p *notation.Printer) string {
	if c.rule == hypothesisRule {
		return p.NameOf(c.label)
	}
	return c.rule.Name
}
