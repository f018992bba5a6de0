package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// Our equations for what match compilation leaves of patterns, and for
// exceptions. K has one more argument, the handler h. Only handle changes it,
// so it is kept in the converter and left out of the other equations.

// K⟦e⟧κ = let k = λv. κ v in K⟦e⟧k
//
// If κ is rest, its code is written exactly once. So a form that uses κ twice,
// or never, starts with this, and is then converted again with k.
func (c *converter) nameContinuation(e core.Expr, k continuation) cps.Atom {
	return c.reify(e, k, func(k object) { c.nested(e, k) })
}

// K⟦switch e | p₁ ⇒ e₁ | …⟧κ = K⟦e⟧(λx. switch x | p₁ ⇒ K⟦e₁⟧κ | …)
func (c *converter) branch(e *core.Switch, k continuation) cps.Atom {
	if k == (rest{}) {
		return c.nameContinuation(e, k)
	}
	x := c.value(e.Subject)
	s := &cps.Switch{At: e.At, Subject: x, Arms: cps.Map(e.Arms, c.test)}
	c.Add(s)
	for i := range e.Arms {
		c.convertAt(&s.Arms[i].Body, e.Arms[i].Body, k)
	}
	if e.Default != nil {
		c.convertAt(&s.Default, e.Default, k)
	}
	return nil
}

// test converts the left side of a switch's arm.
func (c *converter) test(arm core.SwitchArm) cps.Arm {
	test := cps.Arm{Constant: arm.Constant, Succ: arm.Succ, Constructor: arm.Constructor, Binds: cps.Map(arm.Binds, c.bind)}
	if arm.Tag != nil {
		test.Tag = c.value(arm.Tag)
	}
	return test
}

// K⟦join j(x̄) = e₁ in e₂⟧κ = let j = λx̄. K⟦e₁⟧κ in K⟦e₂⟧κ
func (c *converter) join(e *core.Join, k continuation) cps.Atom {
	if k == (rest{}) {
		return c.nameContinuation(e, k)
	}
	j := c.letContinuation(e.At, e.Label.Name, types.Join, cps.Map(e.Params, c.bind)...)
	c.joins[e.Label] = j.Name
	c.convertAt(&j.Body, e.Bound, k)
	return c.convert(e.Body, k)
}

// K⟦jump j(ē)⟧κ = K⟦ē⟧(λx̄. j(x̄))
func (c *converter) jump(e *core.Jump) cps.Atom {
	xs := cps.Map(e.Args, c.value)
	c.Add(&cps.Call{At: e.At, Fn: c.joins[e.Label], Args: xs})
	return nil
}

// K⟦raise e⟧κ h = K⟦e⟧(λx. raise x to h) h
func (c *converter) raise(e *core.Raise, k continuation) cps.Atom {
	if k == (rest{}) {
		return c.nameContinuation(e, k)
	}
	x := c.value(e.Arg)
	c.Add(&cps.Raise{At: e.At, Exception: x, To: c.target(), Again: e.Again})
	return nil
}

// K⟦e₁ handle x ⇒ e₂⟧k h = let h′ = λx. K⟦e₂⟧k h in K⟦e₁⟧k h′
func (c *converter) handle(e *core.Handle, k continuation) cps.Atom {
	named, ok := k.(object)
	if !ok { // not even halt will do: it is by going to k that e₁ leaves h′
		return c.nameContinuation(e, k)
	}
	h := c.letContinuation(e.At, "h", types.Handler, c.bind(e.Var))
	c.convertAt(&h.Body, e.Handler, k)
	c.handler = h.Name // e₁ ends this term, and the next has its own context
	c.nested(e.Body, named)
	return nil
}

// uncaught writes the h that a program starts with: λexn. uncaught exn.
func (c *converter) uncaught() *cps.Var {
	exception := c.program.NewVar("exn", types.Exn)
	h := c.letContinuation(core.At{}, "uncaught", types.Handler, exception)
	h.Body = &cps.Uncaught{Exception: exception}
	return h.Name
}

// target is h, as the place that a raise goes to.
func (c *converter) target() cps.Target {
	if c.handler == nil {
		return cps.Target{}
	}
	return cps.Target{Handler: c.handler}
}

// hasHandle reports whether a program needs h at all.
func hasHandle(p *core.Program) (found bool) {
	p.Walk(func(e core.Expr) bool {
		_, isHandle := e.(*core.Handle)
		found = found || isHandle
		return !found
	})
	return found
}

// maxPending bounds the branches and handlers that enclose one place in a
// function. The continuation of each holds on to all that those around it need,
// so without a bound their variables would add up quadratically.
const maxPending = 24

// nested is K⟦e⟧k, inside one more branch or handler. Past the bound it
// outlines e, and the count starts again in the new function:
//
//	K⟦e⟧k = let inner = λc. K⟦e⟧c in inner(k)
func (c *converter) nested(e core.Expr, k object) {
	c.pending++
	if c.pending <= maxPending {
		c.convert(e, k)
		return
	}
	inner := c.fix(abstraction{whole: e, body: e})
	inner.Name.Name, inner.Opaque = "inner", true
	c.define(inner, nil, e)
	c.call(e, &cps.Call{Fn: inner.Name}, k)
}
