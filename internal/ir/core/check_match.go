package core

import (
	"slices"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// pattern checks that p matches values of type t.
func (c *checker) pattern(p Pattern, t types.Type) {
	inner := []types.Type{t}
	switch p := p.(type) {
	case *WildPattern:
	case *VarPattern:
		c.same(p, p.Var.Type, t)
	case *ConstPattern:
		c.same(p, p.Value.Type(), t)
	case *SuccPattern:
		c.same(p, types.Nat, t)
	case *TuplePattern:
		inner = shaped[*types.Tuple](p, t, "a tuple").Items
		if len(inner) != len(p.Items) {
			failf(p, "a pattern of %d items for a tuple of %d", len(p.Items), len(inner))
		}
	case *ConstructorPattern:
		instance := types.Bind(p.Constructor.Of.Params, argsOf(p, t, p.Constructor.Of))
		if (p.Arg == nil) != (p.Constructor.Arg == nil) {
			failf(p, "%s has the wrong number of arguments", p.Constructor.Name)
		}
		if p.Arg != nil {
			inner[0] = instance.Apply(p.Constructor.Arg)
		}
	case *ExceptionPattern:
		c.same(p, types.Exn, t)
		inner[0] = c.carried(p.Tag)
	case *RefPattern:
		inner = argsOf(p, t, types.RefName)
	case *VectorPattern:
		inner = slices.Repeat(argsOf(p, t, types.VectorName), len(p.Items))
	case *OrPattern:
		inner = slices.Repeat(inner, len(p.Alternatives))
		checkAlternatives(p)
	default:
		panic(unknownForm(p))
	}
	for i, sub := range Subpatterns(p) {
		c.pattern(sub, inner[i])
	}
}

// checkAlternatives checks that they all bind the same variables.
func checkAlternatives(p *OrPattern) {
	first := map[*Var]bool{}
	for _, v := range PatternVars(nil, p) {
		first[v] = true
	}
	for _, alternative := range p.Alternatives[1:] {
		vars := PatternVars(nil, alternative)
		if len(vars) != len(first) || slices.ContainsFunc(vars, func(v *Var) bool { return !first[v] }) {
			failf(alternative, "the alternatives of a pattern bind different variables")
		}
	}
}

func (c *checker) join(e *Join) types.Type {
	t := c.under(e.Bound, e.Params...)
	c.joins[e.Label] = joinPoint{e.Params, t, c.tail}
	defer delete(c.joins, e.Label)
	c.same(e, c.typeOf(e.Body), t)
	return t
}

func (c *checker) jump(e *Jump) types.Type {
	join, ok := c.joins[e.Label]
	if !ok || join.tail != c.tail {
		failf(e, "the jump to %s is not in tail position under its label", e.Label.Name)
	}
	c.expectAll(e, e.Args, typesOf(join.params))
	c.same(e, e.Type, join.result)
	return e.Type
}

// joinPoint is what the checker knows of a label in scope.
type joinPoint struct {
	params []*Var
	result types.Type
	tail   int
}

func typesOf(vars []*Var) []types.Type {
	list := make([]types.Type, len(vars))
	for i, v := range vars {
		list[i] = v.Type
	}
	return list
}

func (c *checker) switchOn(e *Switch) {
	subject := c.operand(e.Subject)
	for _, arm := range e.Arms {
		fields := c.fields(e, arm, subject)
		if len(fields) != len(arm.Binds) {
			failf(e, "an arm binds %d variables for %d fields", len(arm.Binds), len(fields))
		}
		for i, v := range arm.Binds {
			c.same(e, v.Type, fields[i])
		}
		c.same(arm.Body, c.under(arm.Body, arm.Binds...), e.Type)
	}
	if e.Default != nil {
		c.same(e.Default, c.typeOf(e.Default), e.Type)
	} else if !covers(e.Arms) {
		failf(e, "a switch with no default misses a case")
	}
}

// fields gives the types of what an arm binds.
func (c *checker) fields(e *Switch, arm SwitchArm, subject types.Type) []types.Type {
	switch {
	case arm.Constant != nil:
		c.same(e, arm.Constant.Type(), subject)
		return nil
	case arm.Succ:
		c.same(e, types.Nat, subject)
		return []types.Type{types.Nat}
	case arm.Constructor != nil:
		of := arm.Constructor.Of
		return types.Bind(of.Params, argsOf(e, subject, of)).ApplyAll(arm.Constructor.Fields())
	}
	c.same(e, types.Exn, subject)
	carried := c.carried(arm.Tag)
	if len(arm.Binds) == 0 {
		return nil
	}
	return []types.Type{carried}
}

// covers reports whether some arm accepts each value.
func covers(arms []SwitchArm) bool {
	constructors, constants, succ := map[*types.Constructor]bool{}, map[prim.Literal]bool{}, false
	for _, arm := range arms {
		constants[arm.Constant], succ = true, succ || arm.Succ
		if arm.Constructor != nil {
			constructors[arm.Constructor] = true
			if len(constructors) == len(arm.Constructor.Of.Constructors) {
				return true
			}
		}
	}
	const characters = 256
	return succ && constants[prim.Nat(0)] || constants[prim.Char(0)] && len(constants) == characters
}
