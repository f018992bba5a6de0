package cont

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/machines/internal/show"
)

// View describes i and K, and for Standard ML the store.
func (m *Machine) View(options machine.ViewOptions) machine.View {
	s, typed := m.names.State(m.Observer, options), m.typesShown(options)
	current := machine.Indexed(1, func(int) machine.Item {
		item := s.Fold(describe(s, m.I, false), m.I.E.term, m.I.E.term)
		item.Marks |= machine.Current
		return show.Typed(item, typed.entries.At(0))
	})
	consumed := 0
	if m.I.finished() && m.rule != nil {
		consumed = 1
	}
	frames := show.Section(&m.K, consumed, func(depth int, frame Instruction) machine.Item {
		return show.Typed(s.Fold(describe(s, frame, true), frame.E.term, m.Pending.Term), typed.entries.At(depth+1))
	}, machine.Item{Text: "init"})
	sections := []machine.Section{current.Named("instruction", "Instruction", 2), frames.Named("frames", "Continuation K", 3)}
	return machine.View{Sections: append(sections, m.StoreSection(s)...), Meanings: m.Meanings(s.Brief()), Type: typed.state}
}

// StoreSection is the section for the store, if the language has one.
func (m *Machine) StoreSection(s *show.State) []machine.Section {
	const few = 16
	atHand := append(m.I.values.slice(), m.I.E.value)
	for depth := range min(m.K.Len(), few) {
		atHand = append(atHand, m.K.At(depth).values.last)
	}
	return s.Store(m.Scope(), atHand, s.SubstitutedItem)
}

// describe is the item for an instruction or a frame. It unfolds to the values it holds.
func describe(s *show.State, i Instruction, isFrame bool) machine.Item {
	item := machine.Item{Text: s.Layout(i.doc(s.Syntax(), isFrame)).Text, Span: i.E.term.Span}
	held := i.values.slice()
	switch i.Op { // partial
	case Ev:
		item.Break = s.Place(i.E.term)
		if i.E.value != nil {
			held = append(held, i.E.value)
		}
	case EvBody:
		item.Break = s.Place(i.E.term.Last())
	default:
		item.Break = opNames[i.Op]
	}
	if len(held) > 0 {
		item.Children = func() machine.Section {
			return machine.Indexed(len(held), func(k int) machine.Item { return s.SubstitutedItem("", held[k]) })
		}
	}
	return item
}

// operands are the values that an instruction holds, as expressions.
func (i *Instruction) operands(x *show.Syntax) (parts []core.Expr) {
	for _, v := range i.values.slice() {
		parts = append(parts, x.Value(v))
	}
	return parts
}

func (i *Instruction) doc(x *show.Syntax, isFrame bool) pretty.Doc {
	type text = pretty.Text
	parts, term := i.operands(x), i.E.term
	if isFrame {
		parts = append(parts, show.Hole)
	}
	applied := func(name text, operands ...core.Expr) pretty.Doc {
		docs := []pretty.Doc{name}
		for k, operand := range operands {
			docs = append(docs, [...]pretty.Doc{text(" "), pretty.Line}[min(k, 1)], x.Operand(operand))
		}
		return pretty.Group(pretty.Nest(2, docs...))
	}
	whole := x.Goal(i.E.goal(), parts...)
	switch i.Op {
	case Ev:
		return applied("ev", whole)
	case ReturnSucc, ReturnPair, ReturnTuple, ReturnCon:
		return applied("return", whole)
	case Return:
		return applied("return", parts...)
	case Answer, Raised, Throw, Fst1, Snd1, App2:
		return applied(map[Op]text{Answer: "answer", Raised: "raised", Throw: "throw", Fst1: "fst₁", Snd1: "snd₁", App2: "app₂"}[i.Op], parts...)
	case App1:
		return applied("app₁", parts[0], x.Term(term.Last(), i.E.env))
	case Pair1, Tuple1:
		return pretty.Concat(x.Doc(whole), text("₁"))
	case EvBody, Handle:
		return x.Doc(whole)
	case Prim2:
		return pretty.Concat(pretty.Parenthesize(true, x.Doc(whole)), text("₂"))
	case Case1, Match1:
		if form := term.Source.(*core.Case).Form; form == core.CaseOf || form == core.Clauses || form == core.Handlers {
			return pretty.Group(applied("case₁", parts...), text(" of"), pretty.Nest(4, pretty.Line), pretty.Nest(2, x.Arms(term, i.E.env)))
		}
	case Proj1, TApp1, Prim1:
	}
	return pretty.Concat(pretty.Parenthesize(true, x.Doc(whole)), text("₁"))
}
