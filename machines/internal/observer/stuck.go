package observer

import (
	"fmt"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Refuse ends the run because the named rule, which the pending term needs
// next, does not apply to the value found.
func (o *Observer) Refuse(rule string, found value.Value) {
	term, needs := o.Pending.Term, "a natural number"
	switch term.Form { // partial
	case debruijn.Fst, debruijn.Snd:
		needs = "a pair"
	case debruijn.Project:
		needs = fmt.Sprintf("a tuple with an item %d", term.Index)
	case debruijn.App:
		needs = "a function"
	case debruijn.TypeApp:
		needs = "a type abstraction"
	case debruijn.Match:
		needs = "a value of the same shape as the patterns"
	case debruijn.Prim:
		needs = "integers"
	}
	o.Stuck(rule, needs, found)
}

// Stuck ends the run because a rule needs something other than what it found,
// which may be nil.
func (o *Observer) Stuck(rule, needs string, found value.Value) {
	problem := source.Errorf(source.Fault, o.Pending.Term.Span, "stuck: %s needs %s", rule, needs)
	if found != nil {
		problem.Message += ", but the value is " + o.describe(found)
	}
	const note = "No rule applies, and the state is not final. A well-typed program never gets stuck."
	o.outcome = &machine.Outcome{Error: problem.Note(note), Stuck: true}
}

func (o *Observer) describe(w value.Value) string {
	const limit = 60
	text := value.Printer{Language: o.Language(), Limit: limit}.Show(w)
	switch w := w.(type) { // partial
	case prim.Nat:
		if w == 0 {
			return "the natural number z"
		}
		return "the natural number " + text
	case prim.Int:
		return "the integer " + text
	case *heap.Closure:
		if w.Term.Form == debruijn.TypeLam {
			return "a type abstraction"
		}
		return "a function"
	}
	return text
}
