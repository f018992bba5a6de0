package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// Our equations for declarations, and for two kinds of variable that the paper
// lacks. A thunk stands for an expression that is evaluated at each use. A
// generic function is Λᾱ. λx. e with an inferred Λ, and takes its types and its
// argument in one call.

// meaning is what a variable of the core has become.
type meaning struct {
	atom     cps.Atom
	thunk    bool
	generic  *cps.Func    // the function that the atom names, if it is generic
	typeArgs []types.Type // for a use that gives none: that of f in Λα. fix f. …
}

// K⟦let x = e₁ in e₂⟧κ = K⟦e₁⟧(λx. K⟦e₂⟧κ)
//
// The three equations for declarations stop short of K⟦e₂⟧κ, which convert goes on to.
func (c *converter) let(e *core.Let) {
	if !takeApart(e.Bound).isThunk() { // e₁ is a λ or a Λ, so by name is the same
		c.letName(e.At, e.Var, e.Bound)
		return
	}
	x := c.value(e.Bound)
	c.name(e.At, x, e.Var)
}

// K⟦let name u = e₁ in e₂⟧κ = K⟦letrec u = e₁ in e₂⟧κ
func (c *converter) letName(at core.At, u *core.Var, bound core.Expr) {
	c.letRec(at, []*core.Var{u}, []core.Expr{bound})
}

// K⟦letrec f = λx. e₁ and … in e₂⟧κ = let fix f ⟨x, c⟩. K⟦e₁⟧c and … in K⟦e₂⟧κ
// K⟦letrec u = e₁ in e₂⟧κ = let fix u c. K⟦e₁⟧c in K⟦e₂⟧κ, where u is a thunk
func (c *converter) letRec(at core.At, vars []*core.Var, bound []core.Expr) {
	fix := &cps.Fix{At: at}
	for i, v := range vars {
		a := takeApart(bound[i])
		f := c.declare(a)
		c.adopt(f.Name, v)
		c.meanings[v] = a.meaning(f)
		fix.Funcs = append(fix.Funcs, f)
	}
	c.Add(fix)
	for i, f := range fix.Funcs {
		a := takeApart(bound[i])
		c.define(f, a.param, a.body)
	}
}

// K⟦u⟧κ = u(κ), where u is a thunk
func (c *converter) force(e *core.Use, k continuation) cps.Atom {
	u := c.meanings[e.Var].atom
	return c.call(e, &cps.Call{Fn: u}, k)
}

// K⟦fix u. e⟧κ = (fix u c. K⟦e⟧c)(κ), where e is no abstraction, so that u is a thunk
func (c *converter) fixThunk(e abstraction, k continuation) cps.Atom {
	u := c.fix(e)
	c.define(u, nil, e.body)
	return c.call(e.whole, &cps.Call{Fn: u.Name}, k)
}

// K⟦f[τ̄] e⟧κ = K⟦e⟧(λx. f[Ktype⟦τ̄⟧]⟨x, κ⟩), where f is generic
func (c *converter) genericApp(e *core.App, f *cps.Func, typeArgs []types.Type, k continuation) cps.Atom {
	x := c.value(e.Arg)
	return c.call(e, &cps.Call{Fn: f.Name, TypeArgs: typeArgs, Args: []cps.Atom{x}}, k)
}

// K⟦f[τ̄]⟧κ = κ (λ⟨x, c⟩. f[Ktype⟦τ̄⟧]⟨x, c⟩), where f is generic
//
// The λ stands for the same function of the user's, and leaves the call event to f.
func (c *converter) genericValue(e core.Expr, f *cps.Func, typeArgs []types.Type, k continuation) cps.Atom {
	t := c.typeOf(e).(*types.Code)
	eta := &cps.Func{Name: c.program.NewVar(f.Name.Name, t), Span: e.Where(), Source: f.Source, Within: c.within}
	eta.Name.Func = eta
	for i, param := range t.Params {
		eta.Params = append(eta.Params, c.program.NewVar([...]string{"x", "k", "h"}[i], param))
	}
	eta.Body = &cps.Call{At: at(e), Fn: f.Name, TypeArgs: typeArgs, Args: cps.Atoms(eta.Params)}
	c.Add(&cps.Fix{At: at(e), Funcs: []*cps.Func{eta}})
	return k.apply(c, e, eta.Name)
}

// generic gives f and Ktype⟦τ̄⟧ if e is f[τ̄] for a generic f, and otherwise nil.
func (c *converter) generic(e core.Expr) (*cps.Func, []types.Type) {
	if app, ok := e.(*core.TypeApp); ok && app.Implicit {
		if use, ok := app.Fn.(*core.Use); ok {
			return c.meanings[use.Var].generic, c.typeArgs(app.Args)
		}
	}
	if use, ok := e.(*core.Use); ok {
		m := c.meanings[use.Var]
		return m.generic, m.typeArgs
	}
	return nil, nil
}

// temporary is a variable that was made up for a result. Until another
// instruction is written, it can still take a name of the user's.
type temporary struct {
	*cps.Var
	before  *cps.Term // the hole that follows its binder
	isParam bool      // of a continuation
}

// name lets source stand for x. The debugger must find each of the user's
// variables, so one that cannot take x over gets a copy: let source = x. A
// global must be bound by a let, and so cannot take over a parameter.
func (c *converter) name(at core.At, x cps.Atom, source *core.Var) {
	global := source.Kind == core.Global
	if source.Generated && !global {
		c.meanings[source] = meaning{atom: x}
		return
	}
	v := c.latest.Var
	justMade := x == cps.Atom(v) && c.latest.before == c.Hole
	if !justMade || global && c.latest.isParam {
		v = c.letOperation(at, &cps.Move{From: x}, c.types.FromCore(source.Type))
	}
	c.adopt(v, source)
	c.latest = temporary{}
}

// adopt makes v the variable that stands for a variable of the core.
func (c *converter) adopt(v *cps.Var, source *core.Var) {
	v.Name = source.Name
	v.Global = source.Kind == core.Global || source.Kind == core.Defined
	if !source.Generated {
		v.Source = c.sources.variable(source)
	}
	c.meanings[source] = meaning{atom: v}
}

// bind makes a new variable to stand for one of the core.
func (c *converter) bind(source *core.Var) *cps.Var {
	v := c.program.NewVar("", c.types.FromCore(source.Type))
	c.adopt(v, source)
	return v
}
