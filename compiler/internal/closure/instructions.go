package closure

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
)

// Our equations for the forms that Figure 8 leaves out. None of them defines
// or calls a function, so each stays as it is, with its parts converted.

// Cexp⟦let x = op[τ̄](v̄) in e⟧m = let x′ = op[Ctype⟦τ̄⟧](Cval⟦v̄⟧m) in Cexp⟦e⟧(m, x ⇒ x′)
func (c *converter) let(t *cps.Let) {
	let := c.operands(t).(*cps.Let)
	if typeArgs := cps.TypeArgsOf(let); typeArgs != nil {
		*typeArgs = c.types.CloseAll(*typeArgs)
	}
	let.Var = c.bind(c.lookup(t.Var))
	c.Add(let)
}

// Cexp⟦switch v | C x̄ ⇒ e | …⟧m = switch Cval⟦v⟧m | C x̄′ ⇒ Cexp⟦e⟧(m, x̄ ⇒ x̄′) | …
func (c *converter) branch(t *cps.Switch) {
	s := c.operands(t).(*cps.Switch)
	for i := range s.Arms {
		s.Arms[i].Binds = c.bindAll(s.Arms[i].Binds)
	}
	c.Add(s)
	s.Branches(func(e *cps.Term) {
		c.Hole = e
		c.term(*e)
	})
}

// Cexp⟦halt v⟧m = halt Cval⟦v⟧m
//
// And so for any instruction: this copies it, and converts its operands.
func (c *converter) operands(original cps.Term) cps.Term {
	t := cps.CopyInstruction(original)
	to := cps.TargetOf(t)
	cps.Operands(t, func(v *cps.Atom) {
		if to == nil || v != &to.Handler { // a handler is called, and is no value
			*v = c.value(core.At{Span: t.Where()}, *v)
		}
	})
	if to != nil && to.Handler != nil {
		*to = c.target(*to)
	}
	return t
}
