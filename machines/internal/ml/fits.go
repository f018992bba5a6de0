package ml

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/value"
)

// misfit gives a variable whose value is not of the type that a phrase assumes, or nil.
func (at place) misfit(phrase core.Phrase) *core.Var {
	for _, assumed := range phrase.Assumes {
		binding, _ := at.binding(assumed.Var)
		visits := 200
		if !fits(binding.Value, assumed.Type, &visits) {
			return assumed.Var
		}
	}
	return nil
}

// fits reports whether a value may be of a type, going by so many of its parts.
// The items of a list or an array are all of one type, so a few are enough.
func fits(v value.Value, t types.Type, visits *int) bool {
	*visits--
	if _, isAny := t.(*types.Var); isAny || v == nil || *visits < 0 {
		return true
	}
	all := func(values []value.Value, wanted []types.Type) bool {
		ok := len(values) == len(wanted)
		for i := 0; ok && i < len(values); i++ {
			ok = fits(values[i], wanted[i], visits)
		}
		return ok
	}
	named, _ := t.(*types.Named)
	is := func(name *types.Name) bool { return named != nil && named.Name == name }
	switch v := v.(type) {
	case prim.Literal:
		return types.Equal(v.Type(), t)
	case *value.Tuple:
		tuple, ok := t.(*types.Tuple)
		return ok && (v.Record == nil) == (tuple.Labels == nil) && (v.Record == nil || slices.Equal(v.Record.Labels, tuple.Labels)) &&
			all(v.Items, tuple.Items)
	case *value.Data:
		of := v.Constructor.Of
		return is(of) && all(v.Fields, types.Bind(of.Params, named.Args).ApplyAll(v.Constructor.Fields()))
	case *value.Ref:
		return is(types.RefName) && fits(v.Get(), named.Args[0], visits)
	case *value.Array:
		return is(types.ArrayName) && (len(v.Slots) == 0 || fits(v.Slots[0].Get(), named.Args[0], visits))
	case *value.Vector:
		return is(types.VectorName) && (len(v.Items) == 0 || fits(v.Items[0], named.Args[0], visits))
	case *value.Exception:
		return is(types.Exn.Name)
	}
	_, isArrow := t.(*types.Arrow)
	return isArrow
}
