package show

import (
	"fmt"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Numbered is the printer of de Bruijn terms that stand in env. It writes out
// a definition whose name the environment uses for something else.
func (s *State) Numbered(env *heap.Env) *debruijn.Printer {
	return &debruijn.Printer{Language: s.Language(), Limit: s.budget(), Primitive: s.names.printer.Primitive, Name: func(v *core.Var) string {
		if v.Kind == core.Defined && s.names.binders[v.Name] > 1 {
			for entry := env; entry != nil; entry = entry.Outer {
				if entry.Var.Name == v.Name && (entry.Term == nil || entry.Term.Definition() != v) {
					return ""
				}
			}
		}
		return s.names.printer.Name(v)
	}}
}

// Term writes a de Bruijn term that stands in env.
func (s *State) Term(term *debruijn.Term, env *heap.Env) string {
	return s.Layout(s.Numbered(env).Doc(term)).Text
}

// Written is a term with the user's names, and nothing substituted.
func (s *State) Written(term *debruijn.Term) string {
	printer := s.names.printer
	printer.Budget = s.Brief().budget()
	if term.TopLevel {
		return pretty.Flat(printer.Expr(firstDeclaration(term, nil), nil))
	}
	return pretty.Flat(printer.Expr(term.Written, nil))
}

var angles = strings.NewReplacer("->", "→", "<", "⟨", ">", "⟩")

// Value writes a value of the CLS machine, whose functions are closures.
func (s *State) Value(w value.Value) string {
	text := value.Printer{Language: s.Language(), Limit: s.budget() * bytesPerNode, Leaf: s.leaf}.Show(w)
	if s.Language() == source.MiniML {
		return angles.Replace(text)
	}
	return text
}

func (s *State) leaf(w value.Value) (string, bool) {
	switch w := w.(type) {
	case prim.Nat:
		if small := []string{"z", "s z", "s (s z)", "s (s (s z))"}; int64(w) < int64(len(small)) {
			return small[w], true
		}
	case *heap.Closure:
		if global := s.globalOf(w); global != nil && (s.names.binders[global.Name] <= 1 || global.Span.InLibrary()) {
			return s.names.printer.Name(global), true
		}
		code := s.CodeName(w.Term)
		if code == "" {
			code = s.Brief().Term(w.Term, w.Env)
		}
		return "{" + EnvName(w.Env) + "; " + code + "}", true
	case *value.Ref, *value.Array:
		return value.CellName(w), true
	}
	return "", false
}

// ValueItem is a value of the CLS machine. A closure unfolds to its code and
// its environment.
func (s *State) ValueItem(label string, w value.Value) machine.Item {
	return machine.ValueItems{Text: s.Value, Function: s.closureParts}.Item(label, w)
}

func (s *State) closureParts(w value.Value) func() machine.Section {
	closure, isClosure := w.(*heap.Closure)
	if !isClosure {
		return nil
	}
	return func() machine.Section {
		return machine.Indexed(2, func(i int) machine.Item {
			if i == 1 {
				return s.EnvItem(closure.Env, false)
			}
			return machine.Item{Label: "code", Text: s.Term(closure.Term, closure.Env), Note: s.Written(closure.Term), Span: closure.Term.Span}
		})
	}
}

// Entry writes the last entry of an environment: x = W, or x + F.
func (s *State) Entry(entry *heap.Env) string {
	if entry.Term != nil {
		return entry.Var.Name + " + " + s.Term(entry.Term, entry.Outer)
	}
	return s.names.printer.Name(entry.Var) + " = " + s.Value(entry.Value)
}

// mostEntries is how many entries of an environment show until it is unfolded.
const mostEntries = 8

func (s *State) entries(env *heap.Env) (texts []string) {
	room := s.Limit
	for ; env != nil; env = env.Outer {
		if s.Limit > 0 && (room <= 0 || len(texts) == mostEntries) {
			return append(texts, "…")
		}
		text := s.Brief().Entry(env)
		texts, room = append(texts, text), room-len(text)
	}
	return texts
}

// Env writes an environment's name and its entries, innermost first.
func (s *State) Env(env *heap.Env) string {
	if env == nil {
		return EnvName(env)
	}
	return EnvName(env) + " (" + strings.Join(s.entries(env), ", ") + ")"
}

// EnvItem is an environment, innermost entry first. With indices, and a width
// to lay it out in, each entry has a line that starts with its index.
func (s *State) EnvItem(env *heap.Env, indices bool) machine.Item {
	if env == nil {
		return machine.Item{Text: EnvName(env), Note: "empty"}
	}
	texts, separator := s.entries(env), ", "
	if indices && s.Width > 0 {
		separator = "\n"
		column := pretty.Width(debruijn.Index(len(texts) - 1))
		for i, text := range texts {
			if text != "…" {
				texts[i] = fmt.Sprintf("%-*s  %s", column, debruijn.Index(i), text)
			}
		}
	}
	return machine.Item{Label: EnvName(env), Text: strings.Join(texts, separator), Children: func() machine.Section {
		var entries []*heap.Env // as many as the program has binders around one place
		for entry := env; entry != nil; entry = entry.Outer {
			entries = append(entries, entry)
		}
		return machine.Indexed(len(entries), func(i int) machine.Item { return s.entryItem(i, entries[i]) })
	}}
}

func (s *State) entryItem(shifts int, entry *heap.Env) machine.Item {
	item := machine.Item{Label: debruijn.Index(shifts), Text: s.Entry(entry), Span: entry.Var.Span}
	if entry.Term == nil {
		item.Children = s.ValueItem("", entry.Value).Children
	} else if entry.Term.Definition() == nil {
		item.Note = s.Written(entry.Term)
	}
	return item
}
