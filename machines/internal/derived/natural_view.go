package derived

import (
	"fmt"
	"strconv"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/show"
)

// semantics is what the two kinds of derivation differ in.
type semantics struct {
	ruleOf  []*machine.Rule // by the numbers of the followed machine's rules
	descend *machine.Rule
	// expression and result are the stems of the rules' metavariables.
	expression, result string
	subject            func(*show.State, observer.Goal) string // the left of ↪
	term               func(*show.State, *debruijn.Term, *heap.Env) string
	item               func(*show.State, string, value.Value) machine.Item
}

func substitutedSubject(s *show.State, goal observer.Goal) string {
	x := s.Syntax()
	return x.Text(x.Goal(goal))
}

func substitutedTerm(s *show.State, term *debruijn.Term, env *heap.Env) string {
	return substitutedSubject(s, observer.Goal{Term: term, Scope: env})
}

func numberedSubject(s *show.State, goal observer.Goal) string {
	return show.EnvName(envOf(goal)) + " ⊢ " + s.Term(goal.Remaining(), goal.Scope)
}

// envOf is the environment of a goal of the CLS machine.
func envOf(goal observer.Goal) *heap.Env {
	if goal.Term.Form == debruijn.Variable {
		return goal.Scope.At(goal.Peeled)
	}
	return goal.Scope
}

// judgment writes a judgment on one line. The result is nil if it is not known.
func (m *Natural) judgment(s *show.State, goal observer.Goal, result value.Value, raised bool) string {
	line := *s
	line.Width, line.Limit = 0, (s.Limit+1)/2
	right := "?"
	if result != nil {
		right = m.item(&line, "", result).Text
	}
	if raised {
		right = "raise " + right
	}
	return m.subject(&line, goal) + " ↪ " + right
}

// Concluded gives the node that the latest step completed.
func (m *Natural) Concluded(options machine.ViewOptions) (machine.Inference, bool) {
	n := m.latest
	if n == nil {
		return machine.Inference{}, false
	}
	judgment := m.judgment(m.names.State(m.context, options), n.Goal, n.result, n.raised)
	inference := machine.Inference{Number: n.number, Judgment: judgment, Rule: n.rule, Span: n.Term.Span}
	for _, premise := range inOrder(n.premises) {
		inference.Premises = append(inference.Premises, premise.number)
	}
	return inference, true
}

// Subject is the expression and the result of the node that Concluded gives.
func (m *Natural) Subject() (observer.Goal, value.Value) { return m.latest.Goal, m.latest.result }

// View is the node that is due with its premises, the derivation so far, and
// for Standard ML the store.
func (m *Natural) View(options machine.ViewOptions) machine.View {
	s := m.names.State(m.context, options)
	var due machine.Section
	var meanings show.Meanings
	if m.goals.Len() > 0 {
		top := m.goals.At(0)
		premises := inOrder(top.premises)
		due = machine.Indexed(1+len(premises), func(i int) machine.Item {
			if i == 0 {
				return m.goalItem(s, top, true)
			}
			item := m.nodeItem(s, premises[i-1])
			item.Marks, item.Unfolded = item.Marks|machine.Consumed, false
			return item
		})
		if !m.over && !m.descending {
			meanings = m.meanings(s.Brief(), top)
		}
	}
	tree := machine.Indexed(1, func(int) machine.Item {
		if m.goals.Len() == 0 {
			return m.nodeItem(s, m.latest)
		}
		return m.pathItem(s, m.goals.Len()-1)
	})
	sections := []machine.Section{due.Named("goal", "Goal and premises", 1), tree.Named(machine.DerivationKey, "Derivation", 4)}
	var atHand []value.Value
	if m.latest != nil {
		atHand = append(atHand, m.latest.result)
	}
	store := s.Store(m.Scope(), atHand, func(label string, w value.Value) machine.Item { return m.item(s, label, w) })
	return machine.View{Sections: append(sections, store...), Meanings: meanings}
}

func (m *Natural) goalItem(s *show.State, g goal, isDue bool) machine.Item {
	item := machine.Item{Text: m.judgment(s, g.Goal, nil, false), Span: g.Term.Span, Break: s.Place(g.Term)}
	if g.Term.Span.InLibrary() {
		item.Marks = machine.Library
	}
	if isDue {
		item.Marks |= machine.Current
		if !m.over {
			item.Note = m.due().Rule.Name
		}
	}
	return item
}

// longestPath is the most open goals that the tree shows above its root.
const longestPath = 24

// pathItem is the open goal at a depth of the stack, with its premises so far
// and then the open goal above it.
func (m *Natural) pathItem(s *show.State, depth int) machine.Item {
	g := m.rootOr(depth)
	item, premises := m.goalItem(s, g, depth == 0), inOrder(g.premises)
	count := len(premises) + min(depth, 1)
	if count == 0 {
		return item
	}
	item.Unfolded = true
	item.Children = func() machine.Section {
		section := machine.Indexed(count, func(i int) machine.Item {
			switch {
			case i < len(premises):
				return m.nodeItem(s, premises[i])
			case depth <= longestPath+1:
				return m.pathItem(s, depth-1)
			}
			return machine.Item{Text: fmt.Sprintf("… %d more goals", depth-longestPath), Unfolded: true, Children: func() machine.Section {
				return machine.Indexed(1, func(int) machine.Item { return m.pathItem(s, longestPath-1) })
			}}
		})
		section.Focus = count - 1
		return section
	}
	return item
}

// rootOr is the goal at a depth. The root is at hand however deep the stack is.
func (m *Natural) rootOr(depth int) goal {
	if depth > 0 && depth == m.goals.Len()-1 {
		return m.root
	}
	return m.goals.At(depth)
}

// smallProof is the most nodes in a finished part that is unfolded at first.
const smallProof = 40

func (m *Natural) nodeItem(s *show.State, n *node) machine.Item {
	item := machine.Item{
		Label: strconv.FormatInt(n.number, 10), Text: m.judgment(s, n.Goal, n.result, n.raised), Note: n.rule.Name,
		Span: n.Term.Span, Break: n.rule.Name,
	}
	if n.number == m.clock.Steps {
		item.Marks |= machine.Changed
	}
	if n.Term.Span.InLibrary() {
		item.Marks |= machine.Library
	}
	if n.forgotten {
		item.Note += fmt.Sprintf(" (goto %d for its premises)", n.number-1)
	}
	if premises := inOrder(n.premises); premises != nil {
		item.Unfolded = n == m.latest && m.over || n.weight <= smallProof && !n.Term.Span.InLibrary()
		item.Children = func() machine.Section {
			return machine.Indexed(len(premises), func(i int) machine.Item { return m.nodeItem(s, premises[i]) })
		}
	}
	return item
}

// meanings follows the rules' convention: eₖ is part k of the expression, vₖ
// is the result of premise k, and v is that of the last.
func (m *Natural) meanings(s *show.State, g goal) (meanings show.Meanings) {
	text := func(w value.Value) string { return m.item(s, "", w).Text }
	premises := inOrder(g.premises)
	switch form := g.Term.Form; {
	case m.semantics == withEnvironments && form == debruijn.Variable:
		if shifts := g.Term.Index - g.Peeled; shifts > 0 {
			meanings.Add("F", debruijn.Index(shifts-1))
		}
		if entry := envOf(g.Goal); entry.Term != nil {
			meanings.Add("F′", m.term(s, entry.Term, entry.Outer))
		} else {
			meanings.Add("W′", text(entry.Value))
		}
		meanings.Add("η", s.Env(envOf(g.Goal).Outer))
	case g.Value != nil || len(premises) == 0 || premises[0].raised:
	case form == debruijn.Fst || form == debruijn.Snd:
		meanings.AddEach(m.result, 2, func(k int) string { return text(heap.Item(premises[0].result, k)) })
	case form == debruijn.App && len(premises) == 3:
		function := premises[0].result.(*heap.Closure)
		meanings.Add("x", s.Parameter(function.Term.Last()))
		meanings.Add(m.expression+"₁′", m.term(s, function.Term.Last(), function.Env))
		meanings.Add("η′", s.Env(function.Env))
	case form == debruijn.Case && premises[0].result != prim.Nat(0):
		meanings.Add(m.result+"₁′", text(heap.Predecessor(premises[0].result)))
	}
	if g.Value == nil && len(g.Term.Parts) > 0 {
		meanings.AddEach(m.expression, len(g.Term.Parts), func(k int) string { return m.term(s, g.Term.Parts[k], g.Scope) })
		if len(g.Term.Last().Binds) > 0 {
			meanings.Add("x", s.Parameter(g.Term.Last()))
		}
		s.AddHead(&meanings, g.Term)
	}
	if len(premises) > 0 {
		meanings.Add(m.result, text(premises[len(premises)-1].result))
		meanings.AddEach(m.result, len(premises), func(k int) string { return text(premises[k].result) })
	}
	meanings.Add("c", m.term(s, g.Term, g.Scope))
	meanings.Add("η", s.Env(g.Scope))
	if g.Value != nil {
		meanings.Add("v", text(g.Value))
	}
	return meanings.In(g.rule.Notation)
}
