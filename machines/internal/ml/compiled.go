package ml

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// Compiled code knows only the span that it came from. A source machine stands
// in for it where one can: not at -O1, nor at a breakpoint on its own code.

// spans finds the outermost expression with some span. The body of a functor
// has a copy for each application, in another of the program's declarations.
type spans struct {
	expressions map[source.Span][]copyOf
	declaration map[*core.Lam]int
}

type copyOf struct {
	expr        core.Expr
	declaration int
}

func newSpans(p *core.Program) *spans {
	x := &spans{map[source.Span][]copyOf{}, map[*core.Lam]int{}}
	declaration := 0
	p.Walk(func(e core.Expr) bool {
		// The walk comes to a declaration's binder before all that is in it.
		if binders := core.Binders(e); len(binders) > 0 && binders[0].Kind == core.Global {
			declaration++
		}
		if lam, ok := e.(*core.Lam); ok {
			x.declaration[lam] = declaration
		}
		copies := x.expressions[e.Where()]
		if e.Where().Known() && (len(copies) == 0 || copies[len(copies)-1].declaration != declaration) {
			x.expressions[e.Where()] = append(copies, copyOf{e, declaration})
		}
		return true
	})
	return x
}

// compiledScope is the scope of the expression that compiled code is working on.
func (s *Subject) compiledScope(m machine.Machine) (scope core.Scope) {
	span := m.Next().Span
	copies := s.spans().expressions[span]
	scope.Bare = len(copies) > 0
	for _, c := range copies {
		if len(copies) == 1 || c.declaration == s.spans().declaration[innermostCall(m).Function] {
			scope.At, scope.Bare = c.expr, false
		}
	}
	if m.Outcome() != nil {
		scope = core.Scope{}
	}
	for binding := range m.Scope() {
		switch v := binding.Var; {
		case v.Kind == core.Global && !span.InLibrary():
		case v.Kind != core.Global && span.Contains(v.Span): // the expression itself has bound it
			scope.Inner = append(scope.Inner, v)
		case v.Kind != core.Global || v.Structure == "" && !v.Span.InLibrary():
			scope.Outer = append(scope.Outer, v)
		}
	}
	return scope
}
