package search

import (
	"slices"

	"lockstep/internal/lf/unify"
)

// cursor is a place among the clauses that a goal may use.
type cursor struct {
	hypotheses *context // those that are left
	index      int      // and then this one of its family's clauses
}

// attempt is the machine's room for trying clauses against the first goal.
type attempt struct {
	family *unify.Const
	args   []unify.Term // the goal's
	keys   []key

	clause   *clause
	instance []unify.Term // the values of its variables so far
	missing  func(binder int) unify.Term
}

// resolve resolves the first goal with the first clause that is left and unifies with it, if one does.
func (m *Machine) resolve() bool {
	m.focus()
	c, at := m.candidate(m.untried)
	for c != nil {
		next, nextAt := m.firstUnifying(at.after(c))
		start := m.Mark()
		if !m.unifyHead(c) {
			m.Undo(start)
			c, at = next, nextAt
			continue
		}
		var alternative *choice
		if next != nil {
			alternative = m.newChoice(nextAt)
		}
		m.instantiatePremises()
		m.commit()
		m.backchain(c, m.try.instance, alternative)
		return true
	}
	return false
}

// focus takes the first goal apart.
func (m *Machine) focus() {
	head, args := unify.Spine(m.goal.term)
	t := &m.try
	t.family, t.args, t.keys = head.(*unify.Const), resized(t.args, len(args)), resized(t.keys, len(args))
	for i, arg := range args {
		t.args[i] = unify.Resolve(arg)
		t.keys[i] = keyOf(t.args[i])
	}
	m.before = m.Postponed
}

// resized uses a slice again, for n new elements.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// firstClause is where the search for a goal's clause starts.
func (g *goal) firstClause() cursor {
	if g.context == nil {
		return cursor{}
	}
	return cursor{hypotheses: g.context.latestOf(unify.Family(g.term))}
}

// after is the place after the clause that the cursor is at.
func (at cursor) after(c *clause) cursor {
	if c.rule == hypothesisRule {
		return cursor{hypotheses: at.hypotheses.previous}
	}
	return cursor{index: at.index + 1}
}

// candidate finds the first clause, from some place on, that is not ruled out at a glance.
func (m *Machine) candidate(from cursor) (*clause, cursor) { return m.clauseFrom(from, m.try.keys) }

func (m *Machine) clauseFrom(from cursor, keys []key) (*clause, cursor) {
	for g := from.hypotheses; g != nil; g = g.previous {
		if g.hypothesis != nil && g.hypothesis.family == m.try.family && g.hypothesis.mayMatch(keys) {
			return g.hypothesis, cursor{hypotheses: g}
		}
	}
	clauses, declared := m.program.families[m.try.family.Index].clauses, m.query().constants
	for i := from.index; i < len(clauses) && clauses[i].index < declared; i++ {
		if clauses[i].mayMatch(keys) {
			return clauses[i], cursor{index: i}
		}
	}
	return nil, cursor{}
}

// firstUnifying finds the first clause, from some place on, whose head unifies with the goal. It changes nothing.
func (m *Machine) firstUnifying(from cursor) (*clause, cursor) {
	for {
		c, at := m.candidate(from)
		if c == nil {
			return nil, at
		}
		start := m.Mark()
		unifies := m.unifyHead(c)
		m.Undo(start)
		if unifies {
			return c, at
		}
		from = at.after(c)
	}
}

// unifyHead unifies the goal with the head of a new instance of a clause.
func (m *Machine) unifyHead(c *clause) bool {
	m.try.clause, m.try.instance = c, resized(m.try.instance, len(c.binders))
	clear(m.try.instance)
	for i, pattern := range c.head {
		if !m.match(pattern, m.try.args[i]) {
			return false
		}
	}
	return true
}

// match unifies part of a clause's head with a term. A variable's first
// occurrence simply takes the term, so it needs no logic variable and no occurs check.
func (m *Machine) match(pattern, t unify.Term) bool {
	instance := m.try.instance
	switch p := pattern.(type) { // partial
	case unify.Bound:
		i := len(instance) - 1 - int(p)
		if instance[i] == nil {
			instance[i] = t
			return true
		}
	case *unify.App:
		t = unify.Resolve(t)
		app, isApp := t.(*unify.App)
		c, isConst := p.Head.(*unify.Const)
		if isApp && isConst && app.Head == c && unify.Loose(p) > 0 {
			for i, arg := range p.Args {
				if !m.match(arg, app.Args[i]) {
					return false
				}
			}
			return true
		}
	}
	return m.Unify(m.instantiate(pattern, len(instance)), t)
}

// instantiate puts values for the variables in a term that is under n of the clause's binders.
func (m *Machine) instantiate(t unify.Term, n int) unify.Term {
	s := unify.Substitution{Terms: m.try.instance[:n], Missing: m.try.missing}
	return s.In(t)
}

// instantiatePremises puts each premise in the instance, as a goal.
func (m *Machine) instantiatePremises() {
	t := &m.try
	for _, p := range t.clause.premises {
		t.instance[p.binder] = m.instantiate(t.clause.binders[p.binder].Type, p.binder)
	}
	if m.keepsProofs() { // a proof term has every argument
		for i := range t.instance {
			if t.instance[i] == nil {
				m.newVariable(i)
			}
		}
	}
}

// newVariable makes a logic variable for one of the clause's binders. It may
// depend on the parameters in scope, but is raised only over those that an
// object of its type could mention.
func (m *Machine) newVariable(binder int) unify.Term {
	x := m.try.clause.binders[binder]
	a := m.instantiate(x.Type, binder)
	var params []unify.Term
	if m.goal.context != nil {
		params = m.goal.context.paramsOf(m.program.below(unify.Family(a)))
	}
	if len(params) == 0 && a == x.Type {
		m.try.instance[binder] = m.NewVarFor(&x.Binder)
	} else {
		m.try.instance[binder] = m.Raise(x.Name, a, params)
	}
	return m.try.instance[binder]
}

// newChoice keeps the state from before this step, to try another clause in.
func (m *Machine) newChoice(untried cursor) *choice {
	step := m.clock.Steps - 1
	m.remember(step)
	return &choice{
		goal: m.goal, untried: untried, bindings: m.bindings, postponed: m.before,
		step: step, count: m.choices.size() + 1, earlier: m.choices,
	}
}
