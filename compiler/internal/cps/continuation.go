package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// continuation is κ. As in section 4.4, it is either a variable of the program
// being written or a meta-level function, which is applied during conversion.
// That is why there are no administrative redexes, and tail calls are proper.
type continuation interface {
	// apply writes κ x, where x is the value of e.
	apply(c *converter, e core.Expr, x cps.Atom) cps.Atom
}

type (
	// object is a continuation that the program has a variable for.
	object struct{ name *cps.Var }

	// halt is the meta-level λx. halt x.
	halt struct{}

	// rest is the meta-level λx. …, whose body is the code that is written next.
	// To apply it is to hand x back to the Go function that will write that code.
	rest struct{}
)

func (k object) apply(c *converter, e core.Expr, x cps.Atom) cps.Atom {
	c.Add(&cps.Call{At: at(e), Fn: k.name, Args: []cps.Atom{x}})
	return nil
}

func (halt) apply(c *converter, e core.Expr, x cps.Atom) cps.Atom {
	c.Add(&cps.Halt{At: at(e), Result: x})
	return nil
}

func (rest) apply(_ *converter, _ core.Expr, x cps.Atom) cps.Atom { return x }

// value is K⟦e⟧(λx. …). It gives x, and the caller goes on to write the dots.
func (c *converter) value(e core.Expr) cps.Atom { return c.convert(e, rest{}) }

// call writes the call that computes e, with κ and h after its other arguments.
func (c *converter) call(e core.Expr, call *cps.Call, k continuation) cps.Atom {
	return c.reify(e, k, func(k object) {
		call.At = at(e)
		if !call.Span.InLibrary() {
			call.From = call.Span
		}
		call.Args = append(call.Args, k.name)
		if c.handler != nil {
			call.Args = append(call.Args, c.handler)
		}
		c.Add(call)
	})
}

// reify gives write a variable for κ, the continuation of e. If κ is at the
// meta level, that takes a definition: let k = λv. κ v in …. The dots are what
// write writes, and from then on instructions go into the body of k.
func (c *converter) reify(e core.Expr, k continuation, write func(object)) cps.Atom {
	if named, ok := k.(object); ok {
		write(named)
		return nil
	}
	v := c.program.NewVar("v", c.typeOf(e))
	f := c.letContinuation(at(e), "k", types.Return, v)
	outer := c.context
	write(object{f.Name})
	c.context = outer
	c.sequenced++
	if c.sequenced > cps.MaxNesting {
		panic(cps.TooDeep(e.Where()))
	}
	c.Hole = &f.Body
	c.latest = temporary{Var: v, before: c.Hole, isParam: true}
	return k.apply(c, e, v)
}

// letContinuation writes let name = λparams. □ in …. The caller fills the hole.
func (c *converter) letContinuation(at core.At, name string, role types.Role, params ...*cps.Var) *cps.Func {
	f := &cps.Func{Name: c.program.NewVar(name, nil), Params: params, Span: at.Span, Within: c.within}
	f.Retype(role)
	c.Add(&cps.Fix{At: at, Funcs: []*cps.Func{f}})
	return f
}
