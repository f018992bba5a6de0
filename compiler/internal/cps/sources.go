package cps

import (
	"cmp"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// sources finds the nodes of the program as the user wrote it, for those that
// match compilation has copied. The debugger knows only the originals.
type sources struct {
	lams        map[*core.Var]core.Expr
	typeLams    map[*types.Var]core.Expr
	definitions map[source.Span]*core.Var
}

func findSources(original *core.Program) sources {
	s := sources{map[*core.Var]core.Expr{}, map[*types.Var]core.Expr{}, map[source.Span]*core.Var{}}
	for _, v := range original.Definitions {
		s.definitions[v.Span] = v
	}
	original.Walk(func(e core.Expr) bool {
		switch e := e.(type) { // partial
		case *core.Lam:
			s.lams[e.Param] = e
		case *core.TypeLam:
			if !e.Implicit {
				s.typeLams[e.Vars[0]] = e
			}
		}
		return true
	})
	return s
}

func (s sources) function(e core.Expr) core.Expr {
	if lam, ok := e.(*core.Lam); ok {
		return cmp.Or(s.lams[lam.Param], e)
	}
	return cmp.Or(s.typeLams[e.(*core.TypeLam).Vars[0]], e)
}

func (s sources) variable(v *core.Var) *core.Var {
	if v.Kind == core.Defined {
		return cmp.Or(s.definitions[v.Span], v)
	}
	return v
}
