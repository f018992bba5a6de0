package optimize

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// maxTypeSize bounds the types that instantiation puts together. Without it,
// inlining f x = g (x, x), g x = h (x, x), … would double a type at each step.
const maxTypeSize = 400

// instantiable reports whether f's instance at some types is of modest size.
func instantiable(f *cps.Func, args []types.Type) bool {
	fits := true
	measure := func(list ...types.Type) {
		for _, t := range list {
			fits = fits && (closed(t) || roomAfter(maxTypeSize, t) >= 0)
		}
	}
	if len(args) == 0 {
		return true
	}
	cps.Walk(f.Body, func(t cps.Term) bool {
		cps.Binders(t, func(v *cps.Var) { measure(v.Type) })
		if list := cps.TypeArgsOf(t); list != nil {
			measure(*list...)
		}
		return fits
	})
	return fits && roomAfter(maxTypeSize, args...) >= 0
}

// roomAfter subtracts the sizes of some types from room, until none is left.
func roomAfter(room int, list ...types.Type) int {
	for i := 0; i < len(list) && room >= 0; i++ {
		room--
		switch t := list[i].(type) { // partial
		case *types.Named:
			room = roomAfter(room, t.Args...)
		case *types.Tuple:
			room = roomAfter(room, t.Items...)
		case *types.Code:
			room = roomAfter(room, t.Params...)
		}
	}
	return room
}

// instantiate makes f, in place, its own instance at some types.
func (o *optimizer) instantiate(f *cps.Func, args []types.Type) {
	s := types.Bind(f.TypeVars, args)
	f.TypeVars = nil
	o.retypeFunc(f, s)
}

// retype applies a substitution to every type in a term, in place. It also
// renames a type variable at any binder but its first, so that each has one
// and code can move without capturing any.
func (o *optimizer) retype(t cps.Term, s types.Substitution) {
	atom := func(place *cps.Atom) {
		if n, ok := (*place).(*cps.Nullary); ok && len(n.TypeArgs) > 0 {
			*place = &cps.Nullary{Constructor: n.Constructor, TypeArgs: s.ApplyAll(n.TypeArgs)}
		}
	}
	for place := &t; place != nil; place = cps.Rest(*place) {
		switch t := (*place).(type) { // partial
		case *cps.Fix:
			for _, f := range t.Funcs {
				o.retypeFunc(f, s)
			}
			continue
		case *cps.Switch:
			t.Branches(func(branch *cps.Term) { o.retype(*branch, s) })
		}
		if len(s) == 0 {
			continue
		}
		cps.Operands(*place, atom)
		cps.Binders(*place, func(v *cps.Var) { v.Type = s.Apply(v.Type) })
		if args := cps.TypeArgsOf(*place); args != nil && len(*args) > 0 {
			*args = s.ApplyAll(*args)
		}
	}
}

func (o *optimizer) retypeFunc(f *cps.Func, s types.Substitution) {
	f.TypeVars = slices.Clone(f.TypeVars)
	for i, v := range f.TypeVars {
		if o.boundTypes[v] {
			f.TypeVars[i] = types.NewVar(v.Name)
			s[v] = f.TypeVars[i]
			defer delete(s, v)
		}
		o.boundTypes[f.TypeVars[i]] = true
	}
	if len(s) > 0 {
		for _, param := range f.Params {
			param.Type = s.Apply(param.Type)
		}
		f.Retype(f.Role())
	}
	o.retype(f.Body, s)
}

func sameTypes(a, b []types.Type) bool { return slices.EqualFunc(a, b, types.Equal) }

func closed(list ...types.Type) bool {
	return !slices.ContainsFunc(list, func(t types.Type) bool { return len(t.Free()) > 0 })
}
