package search

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
)

// viewer describes a state. Its items are made on demand.
type viewer struct {
	*Machine
	limit int
	p     *notation.Printer // for the first goal's context
}

// in writes a term of some context. A variable has the same name in every context that it is in.
func (v viewer) in(g *context, t unify.Term) string {
	if g == v.goal.context {
		return v.p.Term(t)
	}
	return v.printer(v.limit, g).Term(t)
}

// View describes the state of a machine that is Watched.
func (m *Machine) View(options machine.ViewOptions) machine.View {
	v := viewer{m, options.Limit, m.printer(options.Limit, m.goal.context)}
	named := ScopeOf(m).Variables()
	postponed := slices.Collect(list(m.Postponed, func(c *unify.Constraint) *unify.Constraint { return c.Next }))
	goals := section(m.goalsLeft(), v.goals(), v.goalItem)
	scope := section(m.goal.context.size(), list(m.goal.context, func(g *context) *context { return g.outer }), v.contextItem)
	variables := section(len(named), slices.Values(named), v.variableItem)
	constraints := section(len(postponed), slices.Values(postponed), v.constraintItem)
	choices := section(m.choices.size(), list(m.choices, func(c *choice) *choice { return c.earlier }), v.choiceItem)
	view := machine.View{Sections: []machine.Section{
		goals.Named("goals", "Goals", 1), scope.Named("context", "Context", 1), variables.Named("variables", "Variables", 1),
		constraints.Named("constraints", "Constraints", 1), choices.Named("choices", "Choices", 1),
	}}
	if options.Width > 0 { // a screen has no room for five
		view.Sections = []machine.Section{
			joined(goals, constraints).Named("goals", "Goals", 3),
			joined(variables, scope).Named("variables", "Variables and context", 3),
			choices.Named("choices", "Choices", 1),
		}
	}
	if options.Derivation {
		view.Sections = append(view.Sections, v.derivation().Named(machine.DerivationKey, "Derivation", 4))
	}
	if m.phase == solving && m.outcome == nil {
		view.Meanings, view.RuledOut = m.explainNext(options.Limit)
	}
	return view
}

func list[T any](first *T, next func(*T) *T) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for x := first; x != nil && yield(x); {
			x = next(x)
		}
	}
}

func section[T any](count int, all iter.Seq[T], item func(T) machine.Item) machine.Section {
	if count == 0 {
		return machine.Section{}
	}
	return machine.Section{Len: count, Items: func(from int) iter.Seq[machine.Item] {
		return func(yield func(machine.Item) bool) {
			i := 0
			for x := range all {
				if i >= from && !yield(item(x)) {
					return
				}
				i++
			}
		}
	}}
}

// joined is one section after another.
func joined(first, second machine.Section) machine.Section {
	return machine.Indexed(first.Len+second.Len, func(i int) (item machine.Item) {
		from := first
		if i >= first.Len {
			from, i = second, i-first.Len
		}
		for item = range from.Items(i) {
			break
		}
		return item
	})
}

// goals lists the first goal, and those that wait for it.
func (v viewer) goals() iter.Seq[goal] {
	return func(yield func(goal) bool) {
		for g := v.goal; yield(g) && g.waiting > 0; {
			if !g.hasNext() {
				g = *g.parent.record.resume
			}
			g = v.premise(g.parent, g.index+1, nil)
		}
	}
}

func (v viewer) goalItem(g goal) machine.Item {
	item := machine.Item{Text: v.in(g.context, g.term), Span: g.at.Span, Break: v.program.Signature.Of(signature.Predicate(g.term)).Name}
	if v.phase == solving && g.parent == v.goal.parent && g.index == v.goal.index {
		item.Marks = machine.Current | machine.Consumed
	}
	if g.parent != nil && g.parent.record.step == v.clock.Steps {
		item.Marks |= machine.Changed
	}
	return item
}

func (v viewer) contextItem(g *context) machine.Item {
	item := machine.Item{Text: v.p.NameOf(g.param) + " : " + v.p.Term(g.param.Type), Note: "parameter"}
	if g.hypothesis != nil {
		item.Span, item.Note = g.hypothesis.span, "hypothesis"
	}
	return item
}

func (v viewer) variableItem(x Variable) machine.Item {
	value := v.p.Term(x.Value.term)
	if value == x.Name {
		value = "?"
	}
	return machine.Item{Text: x.Name + " = " + value, Span: x.Span}
}

func (v viewer) constraintItem(c *unify.Constraint) machine.Item {
	return machine.Item{Text: v.p.Constraint(c), Note: "postponed"}
}

// choiceItem does not show the goal, whose variables have other values now than they will have there.
func (v viewer) choiceItem(c *choice) machine.Item {
	family := signature.Predicate(c.goal.term)
	var next *clause
	if c.untried.hypotheses != nil {
		next = c.untried.hypotheses.hypothesis
	} else {
		next = v.program.families[family.Index].clauses[c.untried.index]
	}
	text := fmt.Sprintf("%s, for the %s goal of step %d", next.rule.Name, v.program.Signature.Of(family).Name, c.step)
	return machine.Item{Text: text, Span: next.span}
}

// explainNext gives the values of the next rule's variables, and the clauses that are passed over for it.
func (m *Machine) explainNext(limit int) (meanings, ruledOut []machine.Meaning) {
	p := m.printer(min(cmp.Or(limit, briefBytes), briefBytes), m.goal.context)
	pi, isPi := m.goal.term.(*unify.Pi)
	if isPi {
		meanings = []machine.Meaning{{Name: "A", Text: p.Term(pi.Type)}}
		x := &unify.Param{Name: pi.Name, Type: pi.Type}
		if pi.Dependent {
			meanings = append(meanings, machine.Meaning{Name: "x", Text: p.NameOf(x)})
		}
		return append(meanings, machine.Meaning{Name: "G", Text: p.Term(unify.Substitute(pi.Body, x))}), nil
	}
	c, _ := m.due()
	ruledOut = m.ruledOut(c, mostInViews)
	if c == nil {
		return nil, ruledOut
	}
	if c.rule == hypothesisRule {
		u := c.label.(*unify.Param)
		return []machine.Meaning{{Name: "A", Text: p.Term(u.Type)}, {Name: "P", Text: p.Term(m.goal.term)}}, ruledOut
	}
	defer m.Undo(m.Mark())
	m.unifyHead(c)
	for i, x := range c.binders {
		value := m.try.instance[i]
		if !x.Dependent || value == nil {
			continue
		}
		head, _ := unify.Spine(unify.Resolve(value))
		own, isVar := head.(*unify.Var)
		text := p.Term(value)
		if text != x.Name && (!isVar || own.Born != m.Now || own.Name != x.Name) {
			meanings = append(meanings, machine.Meaning{Name: x.Name, Text: text})
		}
	}
	slices.SortFunc(meanings, func(a, b machine.Meaning) int { return strings.Compare(a.Name, b.Name) })
	return meanings, ruledOut
}
