package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
)

// The equations of Figure 6, in its order. Those for types are in
// internal/ir/cps/types.go. In the Go, c is the converter and k is κ, and the
// figure's own c is a variable that listings call k. The rest reads so:
//
//	K⟦e⟧(λx. …)          x := c.value(e), and the dots are the lines that follow
//	κ x                  k.apply(c, e, x), where e only gives the source position
//	fix f ⟨x, c⟩. K⟦e⟧c  f := c.fix(…), and then c.define(f, x, e)
//	λ[α] c. K⟦e⟧c        the same with no x; c.fix takes α from the abstraction
//	x₁⟨x₂, κ⟩            c.call(e, x₁(x₂), k), which adds κ as a second argument
//
// The functions write their right sides into the program. What they return is
// only for c.value: the x that κ was applied to. An abstraction is a λ, a fix
// or a Λ taken apart, and a plain λx. e counts as a fix whose f is not used.

// Kprog⟦e⟧ = K⟦e⟧(λx. halt x)
func (c *converter) prog(e core.Expr) {
	c.convert(e, halt{})
}

// K⟦x⟧κ = κ x
func (c *converter) variable(e *core.Use, k continuation) cps.Atom {
	x := c.meanings[e.Var].atom // the variable of λK that stands for x
	return k.apply(c, e, x)
}

// K⟦fix f x. e⟧κ = κ (fix f ⟨x, c⟩. K⟦e⟧c)
func (c *converter) function(e abstraction, k continuation) cps.Atom {
	f := c.fix(e)
	c.define(f, e.param, e.body)
	return k.apply(c, e.whole, f.Name)
}

// K⟦e₁ e₂⟧κ = K⟦e₁⟧(λx₁. K⟦e₂⟧(λx₂. x₁⟨x₂, κ⟩))
func (c *converter) app(e *core.App, k continuation) cps.Atom {
	x1 := c.value(e.Fn)
	x2 := c.value(e.Arg)
	return c.call(e, &cps.Call{Fn: x1, Args: []cps.Atom{x2}}, k)
}

// K⟦Λα. e⟧κ = κ (λ[α] c. K⟦e⟧c)
func (c *converter) typeLam(e abstraction, k continuation) cps.Atom {
	f := c.fix(e)
	c.define(f, nil, e.body)
	return k.apply(c, e.whole, f.Name)
}

// K⟦e[τ]⟧κ = K⟦e⟧(λx. x[Ktype⟦τ⟧] (λy. κ y))
//
// c.call writes λy. κ y, or just κ if that is a variable already.
func (c *converter) typeApp(e *core.TypeApp, k continuation) cps.Atom {
	x := c.value(e.Fn)
	return c.call(e, &cps.Call{Fn: x, TypeArgs: c.typeArgs(e.Args)}, k)
}
