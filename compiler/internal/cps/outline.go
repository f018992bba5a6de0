package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
)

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
