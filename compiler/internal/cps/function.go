package cps

import (
	"cmp"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// abstraction is an expression that becomes one function of λK. The core has
// separate nodes for fix and λ, so the paper's fix f x. e is two of them. In
// full, and with any part but the body left out, it is
//
//	Λinferred. fix selves. λparam. body    or    fix selves. Λα. body
//
// where an inferred Λ is one that type inference wrote, and not the user.
type abstraction struct {
	whole    core.Expr
	inferred []*types.Var // bound by an Implicit TypeLam
	selves   []*core.Var
	lambda   core.Expr // the *core.Lam, or the explicit *core.TypeLam
	param    *core.Var
	body     core.Expr // what a call evaluates
}

func takeApart(e core.Expr) abstraction {
	a := abstraction{whole: e}
	if lam, ok := e.(*core.TypeLam); ok && lam.Implicit {
		a.inferred, e = lam.Vars, lam.Body
	}
	a.body = e
	for fix, ok := e.(*core.Fix); ok; fix, ok = fix.Body.(*core.Fix) {
		a.selves, a.body = append(a.selves, fix.Var), fix.Body
	}
	if lam, ok := a.body.(*core.Lam); ok {
		a.lambda, a.param, a.body = lam, lam.Param, lam.Body
	} else if a.inferred != nil { // only a λ shares a function with an inferred Λ
		a.selves, a.body = nil, e
	} else if lam, ok := a.body.(*core.TypeLam); ok {
		a.lambda, a.body = lam, lam.Body
	}
	return a
}

// isThunk reports whether a abstracts over nothing, and only delays its body.
func (a abstraction) isThunk() bool { return a.lambda == nil && a.inferred == nil }

// meaning is what a name for a means, once a has become f.
func (a abstraction) meaning(f *cps.Func) meaning {
	if a.param != nil && a.inferred != nil {
		return meaning{atom: f.Name, generic: f}
	}
	return meaning{atom: f.Name, thunk: a.isThunk()}
}

// fix writes let f = fix f[ᾱ] □ in …, and gives f for define to fill in. Unlike
// the paper's λK, ours has no anonymous functions.
func (c *converter) fix(a abstraction) *cps.Func {
	f := c.declare(a)
	if len(a.selves) > 0 {
		f.Name.Name, f.Name.Source = a.selves[0].Name, a.selves[0]
	} else if lam, ok := a.lambda.(*core.Lam); ok {
		f.Name.Name = cmp.Or(lam.Name, f.Name.Name)
	}
	c.Add(&cps.Fix{At: at(a.whole), Funcs: []*cps.Func{f}})
	return f
}

// declare makes the function for an abstraction, with its type and type
// parameters, and lets the abstraction's names for itself mean that function.
func (c *converter) declare(a abstraction) *cps.Func {
	f := &cps.Func{Span: a.body.Where(), Within: c.within}
	var t *types.Code
	if a.lambda == nil {
		t = c.types.Thunk(c.typer.Of(a.body))
	} else {
		t = c.typeOf(a.lambda).(*types.Code)
		f.Span, f.Source = a.lambda.Where(), c.sources.function(a.lambda)
	}
	if a.param != nil { // the debugger shows its calls
		f.Within, f.Announces = f.Source.(*core.Lam), true
	}
	if a.inferred != nil {
		t = types.NewCode(types.Function, a.inferred, t.Params...)
	}
	f.TypeVars, f.Name = t.Vars, c.program.NewVar("fn", t)
	f.Name.Func = f
	for _, self := range a.selves {
		m := a.meaning(f)
		m.typeArgs = cps.TypeArgs(a.inferred) // recursion is at the same types
		c.meanings[self] = m
	}
	return f
}

// define fills a declared function with ⟨x, c⟩. K⟦body⟧c, or if x is nil with
// c. K⟦body⟧c. If the program has handlers, h follows c.
func (c *converter) define(f *cps.Func, x *core.Var, body core.Expr) {
	if x != nil {
		f.Params = []*cps.Var{c.bind(x)}
	}
	continuations := f.Name.Type.(*types.Code).Params[len(f.Params):]
	k := c.program.NewVar("k", continuations[0])
	f.Params = append(f.Params, k)
	outer := c.context
	c.context = context{within: f.Within, sequenced: outer.sequenced}
	if c.program.Handlers {
		c.handler = c.program.NewVar("h", continuations[1])
		f.Params = append(f.Params, c.handler)
	}
	c.convertAt(&f.Body, body, object{k})
	c.context = outer
}
