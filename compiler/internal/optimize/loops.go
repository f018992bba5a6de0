package optimize

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// contify turns into Joins a group of functions that always return to one place.
func (o *optimizer) contify(fix *cps.Fix) bool {
	first := fix.Funcs[0]
	if first.Role() != types.Function || len(fix.Funcs) > 1 && len(first.TypeVars) > 0 {
		return false
	}
	shared := o.sharedContinuations(fix.Funcs)
	if shared == nil || len(first.TypeVars) > 0 && !o.instantiateAtSites(first) {
		return false
	}
	// The group moves down, if it must, to where those continuations are in scope.
	innermost := o.of(first.Name)
	for _, k := range shared {
		if known := o.of(k.(*cps.Var)); known.order > innermost.order {
			innermost = known
		}
	}
	for _, f := range fix.Funcs {
		values := o.values(f)
		for i, k := range f.Params[len(values):] {
			o.of(k).alias = shared[i]
		}
		for _, site := range o.of(f.Name).sites {
			site.Args = site.Args[:len(values)]
		}
		f.Params, f.Source, f.Name.Global = values, nil, false
		f.Retype(types.Join)
	}
	if known := o.of(first.Name); len(fix.Funcs) == 1 && known.outside == 1 {
		cps.RunsOnlyFor(first, known.sites[0].From)
	}
	if innermost != o.of(first.Name) {
		moveDown(fix, innermost.scope)
	}
	return true
}

// moveDown moves the functions of a Fix to a place that is around all their calls.
func moveDown(fix *cps.Fix, place *cps.Term) {
	*place, fix.Funcs = &cps.Fix{At: fix.At, Funcs: fix.Funcs, Body: *place}, nil
}

// sharedContinuations gives those that every call from outside a group passes,
// provided that the calls inside it are tail calls. Otherwise it gives nil.
func (o *optimizer) sharedContinuations(group []*cps.Func) (shared []cps.Atom) {
	n, outside := o.program.Continuations(), 0
	for _, f := range group {
		if !o.onlyCalled(f) || f.Opaque || o.wrappers[f] || len(group) > 1 && len(f.TypeVars) > 0 {
			return nil
		}
		known := o.of(f.Name)
		for i, site := range known.sites {
			passed := site.Args[len(site.Args)-n:]
			if i >= known.outside {
				caller := o.of(passed[0].(*cps.Var)).home
				if !slices.Contains(group, caller) || !slices.Equal(passed, cps.Atoms(caller.Params[len(caller.Params)-n:])) {
					return nil
				}
				continue
			}
			outside++
			if shared == nil {
				shared = slices.Clone(passed)
			} else if !slices.Equal(passed, shared) {
				return nil
			}
		}
	}
	if outside == 1 && !o.of(group[0].Name).recursive {
		return nil // it would have been inlined, were it not too large
	}
	return shared
}

// dropInvariants makes a recursive function an inner one, without the
// parameters that it always passes on unchanged. What is left outside is not
// recursive, so inlining can specialise it. If its continuations are among
// those parameters, the inner one is a loop.
func (o *optimizer) dropInvariants(fix *cps.Fix, f *cps.Func) bool {
	known, values, own := o.of(f.Name), o.values(f), cps.TypeArgs(f.TypeVars)
	inside := known.sites[known.outside:]
	if len(inside) == 0 || len(inside) != int(known.usesInside) ||
		slices.ContainsFunc(inside, func(site *cps.Call) bool { return !sameTypes(site.TypeArgs, own) }) {
		return false
	}
	invariant := make([]bool, len(f.Params))
	for i, param := range f.Params {
		invariant[i] = !slices.ContainsFunc(inside, func(site *cps.Call) bool { return site.Args[i] != param })
	}
	role := types.Join
	if slices.Contains(invariant[len(values):], false) {
		// Only functions are worth the trouble, and types that are compared.
		role = types.Function
		for i, param := range f.Params {
			invariant[i] = invariant[i] && i < len(values) && cps.CodeOf(param.Type) != nil
		}
		if !slices.Contains(invariant, true) && (len(own) == 0 || !o.weigh(f, specialisedTypes).compares) {
			return false
		}
	}

	outer := *f
	outer.Params, outer.Name.Func, fix.Funcs[0] = slices.Clone(f.Params), &outer, &outer
	for i, param := range f.Params {
		if !invariant[i] {
			outer.Params[i] = o.local(param, param.Type)
		}
	}
	f.Name, f.TypeVars, f.Params = o.local(f.Name, nil), nil, without(invariant, f.Params)
	if role == types.Join {
		f.Name, f.Source = o.program.NewVar("loop", nil), nil
	}
	f.Retype(role)
	entry := &cps.Call{At: at(f), Args: cps.Atoms(outer.Params)}
	for _, site := range append(slices.Clip(inside), entry) {
		site.Fn, site.TypeArgs, site.Args = f.Name, nil, without(invariant, site.Args)
	}
	outer.Body = &cps.Fix{At: at(f), Funcs: []*cps.Func{f}, Body: entry}
	return true
}

func without[T any](dropped []bool, list []T) (kept []T) {
	for i, item := range list {
		if !dropped[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
