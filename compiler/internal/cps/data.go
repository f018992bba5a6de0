package cps

import (
	"fmt"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// The forms that build data and take it apart share two equations.
// K⟦ē⟧(λx̄. …) converts each of a list, from left to right.

// K⟦n⟧κ = κ n, where n is a constant
// K⟦op(ē)⟧κ = K⟦ē⟧(λx̄. let v = op(x̄) in κ v)
func (c *converter) data(e core.Expr, k continuation) cps.Atom {
	if n := c.constant(e); n != nil {
		return k.apply(c, e, n)
	}
	op := c.operation(e)
	v := c.letOperation(at(e), op, c.typeOf(e))
	return k.apply(c, e, v)
}

// constant gives the atom for a literal, ⟨⟩ or a constructor with no argument, and otherwise nil.
func (c *converter) constant(e core.Expr) cps.Atom {
	switch e := e.(type) { // partial
	case *core.Const:
		return cps.Const{Value: e.Value}
	case *core.Tuple:
		if len(e.Items) == 0 {
			return cps.Unit{}
		}
	case *core.Construct:
		if e.Arg == nil {
			return &cps.Nullary{Constructor: e.Constructor, TypeArgs: c.typeArgs(e.TypeArgs)}
		}
	}
	return nil
}

// operation converts the operands of op(ē), and gives op(x̄).
func (c *converter) operation(e core.Expr) cps.Operation {
	switch e := e.(type) { // partial
	case *core.Succ:
		return &cps.Succ{Arg: c.value(e.Arg)}
	case *core.Tuple:
		return &cps.Tuple{Items: c.items(e)}
	case *core.Project:
		return &cps.Project{From: c.value(e.Arg), Index: e.Index}
	case *core.Construct:
		return &cps.Construct{Constructor: e.Constructor, TypeArgs: c.typeArgs(e.TypeArgs), Fields: c.fields(e)}
	case *core.Contents:
		return &cps.Contents{Ref: c.value(e.Ref)}
	case *core.NewTag:
		return &cps.NewTag{Name: e.Name, Arg: e.Arg, Source: e}
	case *core.Prim:
		op := &cps.Prim{Op: e.Op, Args: cps.Map(e.Args, c.value), TypeArgs: c.typeArgs(e.TypeArgs), Silent: e.Silent}
		if len(e.Op.Info().Raises) > 0 {
			op.OnRaise = c.target()
		}
		return op
	case *core.Exception:
		op := &cps.Exception{Tag: c.value(e.Tag)}
		if e.Arg != nil {
			op.Arg = c.value(e.Arg)
		}
		return op
	}
	panic(fmt.Sprintf("%T is not an operation", e))
}

// letOperation writes let v = op in …, and gives v.
func (c *converter) letOperation(at core.At, op cps.Operation, t types.Type) *cps.Var {
	v := c.program.NewVar("v", t)
	c.Add(&cps.Let{At: at, Var: v, Value: op})
	c.latest = temporary{Var: v, before: c.Hole}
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
