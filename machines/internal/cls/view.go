package cls

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/show"
)

// View describes P, Ξ and S, and for Standard ML the store.
func (m *Machine) View(options machine.ViewOptions) machine.View {
	s, takes, typed := m.names.State(m.Observer, options), m.consumed(), m.typesShown(options)
	done := machine.Item{Text: "done"}
	if m.P.Len() == 0 {
		done.Marks = machine.Current
	}
	code := show.Section(&m.P, 0, func(depth int, i Instruction) machine.Item {
		item := s.Fold(m.instructionItem(s, i), i.Term, m.Pending.Term)
		if depth == 0 {
			item.Marks |= machine.Current
		} else if depth <= takes.code {
			item.Marks |= machine.Consumed
		}
		return show.Typed(item, typed.code.At(depth))
	}, done)
	envs := show.Section(&m.Envs, takes.envs, func(depth int, env *heap.Env) machine.Item { return s.EnvItem(env, depth == 0) })
	values := show.Section(&m.S, takes.values, func(depth int, w heap.Tracked) machine.Item {
		return show.Typed(s.ValueItem("", w.Value), typed.values.At(depth))
	})
	sections := []machine.Section{code.Named("code", "Program P", 3), envs.Named("envs", "Environments Ξ", 3), values.Named("values", "Values S", 2)}
	return machine.View{
		Sections: append(sections, s.Store(m.Scope(), m.atHand(), s.ValueItem)...),
		Meanings: m.meanings(s.Brief()),
		Type:     typed.state,
	}
}

// atHand is the top few values of S.
func (m *Machine) atHand() (values []value.Value) {
	const few = 16
	for depth := range min(m.S.Len(), few) {
		values = append(values, m.S.At(depth).Value)
	}
	return values
}

// consumed is what the next step takes.
func (m *Machine) consumed() arity {
	switch {
	case m.rule == nil || m.P.Len() == 0:
		return arity{}
	case !m.unwinding() || m.P.Len() == 1:
		return m.P.Top().arity()
	}
	special, parts := m.innermost()
	takes := special.arity()
	if special.Op == Unhandle {
		return takes
	}
	return arity{envs: parts + takes.envs, code: parts + 1 + takes.code}
}

func (m *Machine) instructionItem(s *show.State, i Instruction) machine.Item {
	item := machine.Item{Text: instructionText(s, i), Span: i.Term.Span}
	if i.Op != Eval {
		item.Break = opNames[i.Op]
		return item
	}
	item.Break = s.Place(i.Term)
	if i.Term.Form == debruijn.Numeral || i.Term.Form == debruijn.Constant {
		return item
	}
	if written := s.Written(i.Term); written != item.Text {
		item.Note = written
	}
	if i.Term.Definition() != nil {
		item.Children = func() machine.Section {
			unfolded := *i.Term
			unfolded.Written = unfolded.Source
			return machine.Indexed(1, func(int) machine.Item { return m.instructionItem(s, Instruction{Term: &unfolded, scope: i.scope}) })
		}
	}
	return item
}

func instructionText(s *show.State, i Instruction) string {
	printer, name := s.Numbered(i.scope), opNames[i.Op]
	switch i.Op { // partial
	case Eval:
		return s.Term(i.goal().Remaining(), i.scope)
	case Bind:
		if i.declaresGlobal() {
			return "define " + printer.Name(i.F(2).variable())
		}
	case GetItem, MkCon, Compute:
		return name + " " + printer.Head(i.Term)
	case Instantiate:
		return name + " " + printer.Type(i.Term.Source.(*core.TypeApp).Args[0])
	case Select:
		return s.Layout(pretty.Concat(pretty.Text(name+" "), pretty.Align(printer.Arms(i.Term)))).Text
	}
	return name
}
