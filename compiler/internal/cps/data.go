package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// Our equations for the forms that build data and take it apart. K⟦ē⟧(λx̄. …)
// converts each of a list, from left to right.

// K⟦n⟧κ = κ n
func (c *converter) constant(e *core.Const, k continuation) cps.Atom {
	return k.apply(c, e, cps.Const{Value: e.Value})
}

// K⟦s e⟧κ = K⟦e⟧(λx. let v = s x in κ v)
func (c *converter) succ(e *core.Succ, k continuation) cps.Atom {
	x := c.value(e.Arg)
	return c.compute(e, &cps.Succ{Arg: x}, k)
}

// K⟦⟨⟩⟧κ = κ ⟨⟩
// K⟦⟨ē⟩⟧κ = K⟦ē⟧(λx̄. let v = ⟨x̄⟩ in κ v)
func (c *converter) tuple(e *core.Tuple, k continuation) cps.Atom {
	if len(e.Items) == 0 {
		return k.apply(c, e, cps.Unit{})
	}
	xs := c.items(e)
	return c.compute(e, &cps.Tuple{Items: xs}, k)
}

// K⟦e.i⟧κ = K⟦e⟧(λx. let v = x.i in κ v)
func (c *converter) project(e *core.Project, k continuation) cps.Atom {
	x := c.value(e.Arg)
	return c.compute(e, &cps.Project{From: x, Index: e.Index}, k)
}

// K⟦C⟧κ = κ C
// K⟦C ⟨ē⟩⟧κ = K⟦ē⟧(λx̄. let v = C(x̄) in κ v)
func (c *converter) construct(e *core.Construct, k continuation) cps.Atom {
	typeArgs := c.typeArgs(e.TypeArgs)
	if e.Arg == nil {
		return k.apply(c, e, &cps.Nullary{Constructor: e.Constructor, TypeArgs: typeArgs})
	}
	xs := c.fields(e)
	return c.compute(e, &cps.Construct{Constructor: e.Constructor, TypeArgs: typeArgs, Fields: xs}, k)
}

// K⟦p(ē)⟧κ = K⟦ē⟧(λx̄. let v = p(x̄) else h in κ v), without h if p cannot fail
func (c *converter) primitive(e *core.Prim, k continuation) cps.Atom {
	xs := c.values(e.Args)
	op := &cps.Prim{Op: e.Op, TypeArgs: c.typeArgs(e.TypeArgs), Args: xs}
	if len(e.Op.Info().Raises) > 0 {
		op.OnRaise = c.target()
	}
	return c.compute(e, op, k)
}

// K⟦contents e⟧κ = K⟦e⟧(λx. let v = contents x in κ v)
func (c *converter) contents(e *core.Contents, k continuation) cps.Atom {
	x := c.value(e.Ref)
	return c.compute(e, &cps.Contents{Ref: x}, k)
}

// K⟦exception E⟧κ = let v = exception E in κ v
func (c *converter) newTag(e *core.NewTag, k continuation) cps.Atom {
	return c.compute(e, &cps.NewTag{Name: e.Name, Arg: e.Arg}, k)
}

// K⟦exn(e₁, e₂)⟧κ = K⟦e₁⟧(λx₁. K⟦e₂⟧(λx₂. let v = exn(x₁, x₂) in κ v)), and likewise without e₂
func (c *converter) exception(e *core.Exception, k continuation) cps.Atom {
	op := &cps.Exception{Tag: c.value(e.Tag)}
	if e.Arg != nil {
		op.Arg = c.value(e.Arg)
	}
	return c.compute(e, op, k)
}

// compute writes let v = op in κ v, where op gives the value of e.
func (c *converter) compute(e core.Expr, op cps.Operation, k continuation) cps.Atom {
	v := c.letOperation(at(e), op, c.typeOf(e))
	return k.apply(c, e, v)
}

// letOperation writes let v = op in …, and gives v.
func (c *converter) letOperation(at core.At, op cps.Operation, t types.Type) *cps.Var {
	v := c.program.NewVar("v", t)
	c.add(&cps.Let{At: at, Var: v, Value: op})
	c.latest = result{Var: v}
	return v
}

// items evaluates a tuple's items as written, and gives them in the order of the value.
func (c *converter) items(e *core.Tuple) []cps.Atom {
	items := make([]cps.Atom, len(e.Items))
	for i, item := range e.Items {
		items[e.Slot(i)] = c.value(item)
	}
	return items
}

// fields evaluates a constructor's argument to what the constructor holds:
// the items of a tuple, if it is flat, and otherwise the one value.
func (c *converter) fields(e *core.Construct) []cps.Atom {
	if !e.Constructor.Flat() {
		return []cps.Atom{c.value(e.Arg)}
	}
	if tuple, ok := e.Arg.(*core.Tuple); ok {
		return c.items(tuple)
	}
	tuple := c.value(e.Arg)
	var fields []cps.Atom
	for i, t := range cps.TypeOf(tuple).(*types.Tuple).Items {
		fields = append(fields, c.letOperation(e.At, &cps.Project{From: tuple, Index: i}, t))
	}
	return fields
}
