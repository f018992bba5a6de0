package ml

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/subject"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

// place is where in the source a question is asked.
type place struct {
	machine machine.Machine
	run     *observer.Observer
	term    *debruijn.Term
	env     *heap.Env
}

// placeOf gives the place of a source machine, or of one of its frames.
func placeOf(m machine.Machine) (place, bool) {
	frame, isFrame := m.(machine.Frame)
	if isFrame {
		m = frame.Machine
	}
	observed, ok := m.(observer.Observed)
	if !ok {
		return place{}, false
	}
	if !isFrame {
		frame.Place = observed.Place()
	}
	return place{m, observed.Observation(), frame.Place.Term, frame.Place.Env.(*heap.Env)}, true
}

func scopeOf(m machine.Machine) iter.Seq[machine.Binding] {
	if at, ok := placeOf(m); ok {
		return at.run.ScopeOf(at.term, at.env)
	}
	return m.Scope()
}

// Mentioned lists the variables that the expression at hand uses. It leaves
// out the top level's functions, whose values say nothing.
func (s *Subject) Mentioned(m machine.Machine) (mentioned []subject.Variable) {
	at, ok := placeOf(m)
	if !ok {
		return nil
	}
	visits, seen := 2000, map[*core.Var]bool{} // a long expression costs no more than a short one
	core.Walk(at.term.Source, func(e core.Expr) bool {
		visits--
		if use, ok := e.(*core.Use); ok && !use.Var.Generated && !seen[use.Var] && at.term.Span.Contains(use.Span) {
			seen[use.Var] = true
			w := at.run.Lookup(at.env, use.Var).Value
			if w != nil && (use.Var.Kind != core.Global || !heap.IsFunction(w)) {
				mentioned = append(mentioned, s.variable(written(use), machine.Binding{Var: use.Var, Value: w}))
			}
		}
		// What follows a declaration is inside it in the core, but not in the text.
		return visits > 0 && at.term.Span.Contains(e.Where())
	})
	return mentioned
}
