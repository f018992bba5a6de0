package typing

import (
	"strings"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Lower translates a type into the core's, once inference has finished with
// it. An opaque type becomes its representation. A variable that nothing has
// solved or generalised could be any type, and becomes unit.
func (u *Universe) Lower(t *Type) types.Type {
	t = t.Resolve()
	if t.lowered != nil {
		return t.lowered
	}
	switch {
	case t.Kind == Variable && t.quantifier != nil:
		return t.coreVar()
	case t.Kind == Unknown || t.Kind == Variable:
		t.linkTo(u.Unit)
		return types.Unit
	}
	args, size := make([]types.Type, len(t.Args)), 1
	for i, arg := range t.Args {
		args[i] = u.Lower(arg)
		size += max(1, arg.Resolve().loweredSize)
		if size > source.MaxTypeSize {
			panic(source.TypeTooLarge(u.Place))
		}
	}
	switch {
	case t.Kind == Applied && t.Name.Representation != nil:
		hidden := u.Call(t.Name.Representation, t.Args)
		t.lowered = u.Lower(hidden)
		size = hidden.Resolve().loweredSize
	case t.Kind == Applied && t.Name.Core == nil:
		t.lowered = types.Unit // a functor is being checked, and its code is never built
	case t.Kind == Applied:
		t.lowered = types.NewNamed(t.Name.Core, args...)
	case t.Kind == Arrow:
		t.lowered = types.NewArrow(args[0], args[1])
	case t.IsTuple():
		t.lowered = types.NewTuple(args...)
	default:
		t.lowered = types.NewRecord(t.Labels, args)
	}
	t.loweredSize = size
	return t.lowered
}

func (t *Type) coreVar() *types.Var {
	if t.lowered == nil {
		t.lowered = types.NewVar(strings.TrimLeft(t.Text, "'"))
	}
	return t.lowered.(*types.Var)
}

// Import translates the type of a built-in value, in which the only variable,
// if there is one, becomes param.
func (u *Universe) Import(t types.Type, param *Type) *Type {
	all := func(list ...types.Type) []*Type {
		imported := make([]*Type, len(list))
		for i, t := range list {
			imported[i] = u.Import(t, param)
		}
		return imported
	}
	switch t := t.(type) { // partial
	case *types.Named:
		return u.Apply(u.builtin[t.Name], all(t.Args...)...)
	case *types.Tuple:
		return u.Tuple(all(t.Items...)...)
	}
	return param
}
