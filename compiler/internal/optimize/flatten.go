package optimize

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// maxResults bounds the values that a function returns at once.
const maxResults = 4

// itemsOf gives the types of the items of a product: a tuple, or a datatype
// with one constructor. For any other type it gives none.
func (o *optimizer) itemsOf(t types.Type) []types.Type {
	switch t := t.(type) { // partial
	case *types.Tuple:
		return t.Items
	case *types.Named:
		if len(t.Name.Constructors) == 1 {
			return o.types.Fields(t.Name.Constructors[0], t.Args)
		}
	}
	return nil
}

func (o *optimizer) itemVars(name string, product types.Type) (items []*cps.Var) {
	for _, t := range o.itemsOf(product) {
		items = append(items, o.program.NewVar(name, t))
	}
	return items
}

// takeApart writes the code that gets the items of a product.
func (o *optimizer) takeApart(b *cps.Builder, at core.At, product cps.Atom) []cps.Atom {
	items := o.itemVars("item", cps.TypeOf(product))
	if data, ok := cps.TypeOf(product).(*types.Named); ok {
		s := &cps.Switch{At: at, Subject: product, Arms: []cps.Arm{{Constructor: data.Name.Constructors[0], Binds: items}}}
		*b.Hole, b.Hole = s, &s.Arms[0].Body
		return cps.Atoms(items)
	}
	for i, item := range items {
		b.Add(&cps.Let{At: at, Var: item, Value: &cps.Project{From: product, Index: i}})
	}
	return cps.Atoms(items)
}

// assemble binds a product to its items, before a term.
func assemble(at core.At, product *cps.Var, items []*cps.Var, body cps.Term) cps.Term {
	let := &cps.Let{At: at, Var: product, Value: &cps.Tuple{Items: cps.Atoms(items)}, Body: body}
	if data, ok := product.Type.(*types.Named); ok {
		let.Value = &cps.Construct{Constructor: data.Name.Constructors[0], TypeArgs: data.Args, Fields: cps.Atoms(items)}
	}
	return let
}

// treatment is what flatten does with a parameter.
type treatment uint8

const (
	kept treatment = iota
	dropped
	spread // its items are passed in its place
)

// flatten gives a function a worker that takes the items of products, which
// then need not be built, and no parameter that it does not use.
func (o *optimizer) flatten(fix *cps.Fix, f *cps.Func) bool {
	values := o.values(f)
	plan, room := make([]treatment, len(f.Params)), maxParams-len(values)
	for i, param := range values {
		plan[i] = o.treatmentOf(f, i)
		if plan[i] == spread {
			if extra := len(o.itemsOf(param.Type)) - 1; extra <= room {
				room -= extra
			} else {
				plan[i] = kept
			}
		}
	}
	if slices.Max(append(plan, kept)) == kept {
		return false
	}
	role, wrapper := f.Role(), o.wrap(fix, f)
	b := &cps.Builder{Hole: &wrapper.Body}
	var params []*cps.Var
	var args []cps.Atom
	for i, param := range f.Params {
		switch plan[i] {
		case kept:
			params, args = append(params, param), append(args, wrapper.Params[i])
		case spread:
			items := o.itemVars(param.Stem(), param.Type)
			params, args = append(params, items...), append(args, o.takeApart(b, at(f), wrapper.Params[i])...)
			f.Body = assemble(at(f), param, items, f.Body)
		case dropped:
		}
	}
	f.Params = params
	if role != types.Function {
		role = types.Join
	}
	f.Retype(role)
	b.Add(callWorker(wrapper, f, args))
	return true
}

func (o *optimizer) treatmentOf(f *cps.Func, i int) treatment {
	param, known := f.Params[i], o.of(f.Name)
	uses := o.of(param)
	if uses.uses == 0 && o.onlyCalled(f) {
		return dropped
	}
	if uses.opened == 0 || len(o.itemsOf(param.Type)) == 0 {
		return kept
	}
	// If the whole is needed too, the worker builds it. That is no loss if the
	// calls that are made over and over built it only to pass it.
	repeated := known.sites
	if known.outside < len(repeated) {
		repeated = repeated[known.outside:]
	}
	built, passedOn := false, int32(0)
	for _, site := range known.sites {
		built = built || allocates(o.valueOf(site.Args[i]))
		if site.Args[i] == param {
			passedOn++
		}
	}
	builtToPass := o.onlyCalled(f) && !slices.ContainsFunc(repeated, func(site *cps.Call) bool {
		return !allocates(o.valueOf(site.Args[i])) || o.of(site.Args[i].(*cps.Var)).uses > 1
	})
	if built && uses.uses == uses.opened+passedOn || builtToPass {
		return spread
	}
	return kept
}

// returnItems gives a function that builds a product only to return it a
// worker that returns the items, if some caller takes the product apart.
func (o *optimizer) returnItems(fix *cps.Fix, f *cps.Func) bool {
	at, index := at(f), len(o.values(f))
	k, sites := f.Params[index], o.of(f.Name).sites
	results, returns := k.Type.(*types.Code).Params, o.of(k).sites
	if len(results) != 1 || len(returns) == 0 || len(o.itemsOf(results[0])) == 0 || len(o.itemsOf(results[0])) > maxResults ||
		slices.ContainsFunc(returns, func(site *cps.Call) bool { return !allocates(o.valueOf(site.Args[0])) }) {
		return false
	}
	var tailCalls []*cps.Call
	opened := false
	for _, site := range sites {
		if next := cps.FuncOf(site.Args[index]); site.Args[index] == k {
			tailCalls = append(tailCalls, site)
		} else if next != nil && len(next.Params) == 1 {
			opened = opened || o.of(next.Params[0]).opened > 0
		}
	}
	// A tail call of another function would cease to be one.
	if !opened || int(o.of(k).uses) != len(returns)+len(tailCalls) {
		return false
	}

	wrapper := o.wrap(fix, f)
	several := o.program.NewVar("k", types.NewCode(types.Return, nil, o.itemsOf(results[0])...))
	f.Params[index] = several
	f.Retype(types.Function)
	for _, site := range tailCalls {
		site.Fn, site.Args[index] = f.Name, several
	}
	whole := o.program.NewVar("v", results[0])
	adapter := o.join("k", types.Return, f, []*cps.Var{whole}, nil)
	b := &cps.Builder{Hole: &adapter.Body}
	returned := o.takeApart(b, at, whole)
	b.Add(&cps.Call{At: at, Fn: several, Args: returned})
	o.of(k).alias, o.wrappers[adapter] = adapter.Name, true
	f.Body = &cps.Fix{At: at, Funcs: []*cps.Func{adapter}, Body: f.Body}

	args := cps.Atoms(wrapper.Params)
	product := o.program.NewVar("v", wrapper.Params[index].Type.(*types.Code).Params[0])
	items := o.itemVars("item", product.Type)
	collect := o.join("k", types.Return, f, items, assemble(at, product, items, &cps.Call{At: at, Fn: args[index], Args: []cps.Atom{product}}))
	args[index] = collect.Name
	wrapper.Body = &cps.Fix{At: at, Funcs: []*cps.Func{collect}, Body: callWorker(wrapper, f, args)}
	return true
}

// splitEquality compares small tuples item by item, each at its own type.
func (o *optimizer) splitEquality(let *cps.Let) bool {
	op := let.Value.(*cps.Prim)
	tuple, ok := op.TypeArgs[0].(*types.Tuple)
	if !ok || roomAfter(2*maxParams, tuple) < 0 {
		return false
	}
	rest := o.join("compared", types.Join, o.of(let.Var).home, []*cps.Var{let.Var}, let.Body)
	answer := func(equal bool) cps.Term {
		return &cps.Call{At: let.At, Fn: rest.Name, Args: []cps.Atom{boolean(equal == (op.Op == prim.Equal))}}
	}
	o.erase(let)
	b := &cps.Builder{Hole: &let.Body}
	b.Add(&cps.Fix{At: let.At, Funcs: []*cps.Func{rest}})
	left, right := o.takeApart(b, let.At, op.Args[0]), o.takeApart(b, let.At, op.Args[1])
	for i, t := range tuple.Items {
		same := o.program.NewVar("same", types.Bool)
		b.Add(&cps.Let{At: let.At, Var: same, Value: &cps.Prim{Op: prim.Equal, TypeArgs: []types.Type{t}, Args: []cps.Atom{left[i], right[i]}}})
		s := &cps.Switch{At: let.At, Subject: same, Arms: []cps.Arm{{Constructor: types.True}, {Constructor: types.False, Body: answer(false)}}}
		*b.Hole, b.Hole = s, &s.Arms[0].Body
	}
	b.Add(answer(true))
	return true
}
