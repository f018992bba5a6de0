package optimize

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// maxRefScope bounds the instructions that are searched for the uses of one reference.
const maxRefScope = 2000

// unboxRefs removes each reference that is only read and assigned, and only in
// the function that makes it. Its contents are passed from one continuation to
// the next instead. It reports whether there was any.
func (o *optimizer) unboxRefs() (changed bool) {
	for _, let := range o.refs {
		if o.longLived[let.Var] {
			continue
		}
		u := &unboxer{optimizer: o, ref: let.Var, carriers: map[cps.Atom]*cps.Func{}}
		u.scan(let.Body, false)
		if u.seen > maxRefScope {
			o.longLived[let.Var] = true
		} else if u.accesses == o.of(let.Var).uses {
			u.rewrite(&let.Body, let.Value.(*cps.Prim).Args[0])
			o.erase(let)
			changed, o.changed = true, true
		}
	}
	return changed
}

type unboxer struct {
	*optimizer
	ref      *cps.Var
	accesses int32
	seen     int
	// carriers are the continuations that need the contents, by their old names.
	carriers map[cps.Atom]*cps.Func
}

// access reports whether a Let reads or assigns the reference, and gives what it assigns.
func (u *unboxer) access(let *cps.Let) (assigned cps.Atom, ok bool) {
	switch op := let.Value.(type) { // partial
	case *cps.Contents:
		return nil, op.Ref == u.ref
	case *cps.Prim:
		if op.Op == prim.RefSet {
			return op.Args[1], op.Args[0] == u.ref
		}
		return nil, op.Op == prim.RefGet && op.Args[0] == u.ref
	}
	return nil, false
}

// scan counts the accesses in a term and finds the carriers. It reports
// whether the term needs the contents.
func (u *unboxer) scan(t cps.Term, needs bool) bool {
	for place := &t; place != nil && u.seen <= maxRefScope; place = cps.Rest(*place) {
		u.seen++
		cps.Operands(*place, func(a *cps.Atom) { needs = needs || cps.FuncOf(*a) != nil && u.carriers[*a] != nil })
		switch t := (*place).(type) { // partial
		case *cps.Let:
			if _, ok := u.access(t); ok {
				u.accesses++
				needs = true
			}
		case *cps.Switch:
			t.Branches(func(branch *cps.Term) { needs = u.scan(*branch, needs) })
		case *cps.Fix:
			u.scanFix(t)
			needs = needs || u.carriers[t.Funcs[0].Name] != nil
		}
	}
	return needs
}

func (u *unboxer) scanFix(t *cps.Fix) {
	if t.Funcs[0].Role() == types.Function {
		return
	}
	// A loop is taken to be a carrier while its body is scanned, since what
	// jumps back to it would then be one too.
	known := u.of(t.Funcs[0].Name)
	needs := known.function != nil && known.recursive
	for _, f := range t.Funcs {
		if needs {
			u.carriers[f.Name] = f
		}
	}
	for _, f := range t.Funcs {
		if u.scan(f.Body, needs) {
			u.carriers[f.Name] = f
		}
	}
}

// rewrite goes through a term with the atom that holds the contents.
func (u *unboxer) rewrite(place *cps.Term, contents cps.Atom) {
	for place != nil {
		next := cps.Rest(*place)
		switch t := (*place).(type) { // partial
		case *cps.Let:
			if assigned, ok := u.access(t); ok && assigned == nil {
				t.Value = &cps.Move{From: contents}
			} else if ok {
				t.Value, contents = &cps.Move{From: cps.Unit{}}, assigned
			}
		case *cps.Switch:
			t.Branches(func(branch *cps.Term) { u.rewrite(branch, contents) })
		case *cps.Fix:
			u.rewriteFix(t, contents)
		case *cps.Call:
			if carrier := u.carriers[t.Fn]; carrier != nil {
				t.Fn, t.Args = carrier.Name, append(t.Args, contents)
			}
		}
		cps.Operands(*place, func(a *cps.Atom) {
			if cps.FuncOf(*a) != nil && u.carriers[*a] != nil {
				*a = u.stub(place, (*a).(*cps.Var), contents)
			}
		})
		place = next
	}
}

func (u *unboxer) rewriteFix(t *cps.Fix, contents cps.Atom) {
	if u.carriers[t.Funcs[0].Name] == nil {
		return
	}
	for _, f := range t.Funcs {
		known := u.of(f.Name).function
		f.Name = u.program.CopyVar(f.Name, nil)
		f.Params = append(slices.Clip(f.Params), u.local(u.ref, cps.TypeOf(contents)))
		f.Retype(types.Join)
		u.of(f.Name).function = known
	}
	for _, f := range t.Funcs {
		u.rewrite(&f.Body, f.Params[len(f.Params)-1])
	}
}

// stub defines, at a place, a continuation like k that goes to k's carrier with the contents.
func (u *unboxer) stub(place *cps.Term, k *cps.Var, contents cps.Atom) cps.Atom {
	carrier, at := u.carriers[k], core.At{Span: (*place).Where()}
	var params []*cps.Var
	for _, param := range carrier.Params[:len(carrier.Params)-1] {
		params = append(params, u.local(param, param.Type))
	}
	jump := &cps.Call{At: at, Fn: carrier.Name, Args: append(cps.Atoms(params), contents)}
	stub := u.join(k.Stem(), cps.RoleOf(k.Type), carrier, params, jump)
	*place = &cps.Fix{At: at, Funcs: []*cps.Func{stub}, Body: *place}
	return stub.Name
}
