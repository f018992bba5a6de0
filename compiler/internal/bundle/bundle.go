// Package bundle keeps closures small, ahead of closure conversion.
//
// A variable is copied into every closure between its binder and its use. In
// [f 1, …, f n] the ith continuation would capture i results, which is n²/2
// copies in all. So a variable that is used far below its binder goes into a
// tuple, a bundle, and the closures on the way capture that. (The bundle of
// Guillemette and Monnier's section 7 is another thing: see package hoist.)
//
// Bundles of rank 1 are made at the start of every fanout-th function down a
// nest, and bundles of rank 2, which hold those, at every fanout²-th, and so
// on. A closure then captures, and a use passes through, O(log n) of them.
package bundle

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

const (
	near   = 48 // functions that a variable is captured through as it is
	fanout = 4
)

type bundler struct {
	program *cps.Program
	dryRun  bool // only look for a far variable
	found   bool
	depths  []int // of each variable's binder, by ID
	nest    []*level
	bundles []*bundle
	copies  []unpacked
}

// unpacked is a variable that is taken out of a bundle, and the one that went in.
type unpacked struct{ out, in *cps.Var }

// level is a function of the nest around the code being looked at.
type level struct {
	bundles  map[int]*bundle       // by rank
	unpacked map[*cps.Var]*cps.Var // what it has taken out of bundles
	loads    []*cps.Let            // to put before its body
}

type bundle struct {
	name    *cps.Var
	rank    int
	tuple   cps.Tuple
	indices map[*cps.Var]int
}

// FarVariables puts in bundles the variables that are used far from their
// binders. It gives p itself if there are none.
func FarVariables(p *cps.Program) *cps.Program {
	search := &bundler{dryRun: true, depths: make([]int, p.Vars)}
	search.term(p.Main)
	if !search.found {
		return p
	}
	b := &bundler{program: cps.Copy(p), depths: make([]int, p.Vars)}
	b.term(b.program.Main)
	// Only a full bundle has a type, and it needs those of the ranks below it.
	slices.SortStableFunc(b.bundles, func(x, y *bundle) int { return x.rank - y.rank })
	for _, made := range b.bundles {
		made.name.Type = types.NewTuple(cps.Map(made.tuple.Items, cps.TypeOf)...)
	}
	for _, v := range b.copies {
		v.out.Type = v.in.Type
	}
	return b.program
}

func (b *bundler) term(t cps.Term) {
	for hole := &t; hole != nil; hole = cps.Rest(*hole) {
		cps.Operands(*hole, b.use)
		cps.Binders(*hole, func(v *cps.Var) { b.depths[v.ID] = len(b.nest) })
		switch t := (*hole).(type) {
		case *cps.Fix:
			for _, f := range t.Funcs {
				b.function(f)
			}
		case *cps.Switch:
			t.Branches(func(branch *cps.Term) { b.term(*branch) })
		case *cps.Let, *cps.Unpack, *cps.Chosen, *cps.Call, *cps.Raise, *cps.Halt, *cps.Uncaught: // no code branches off
		}
	}
}

func (b *bundler) function(f *cps.Func) {
	b.nest = append(b.nest, nil)
	if len(b.nest) > cps.MaxNesting {
		panic(cps.TooDeep(f.Span))
	}
	for _, param := range f.Params {
		b.depths[param.ID] = len(b.nest)
	}
	b.term(f.Body)
	if here := b.nest[len(b.nest)-1]; here != nil {
		for _, load := range slices.Backward(here.loads) {
			load.At, load.Body = core.At{Span: f.Span}, f.Body
			f.Body = load
		}
	}
	b.nest = b.nest[:len(b.nest)-1]
}

// use redirects an operand that is far from its binder. Continuations stay as
// they are, since the discipline of frames lets no tuple hold one.
func (b *bundler) use(place *cps.Atom) {
	v, ok := (*place).(*cps.Var)
	if !ok || v.Global || len(b.nest)-b.depths[v.ID] <= near || cps.RoleOf(v.Type) != types.Function {
		return
	}
	b.found = true
	if !b.dryRun {
		*place = b.fetch(v, b.depths[v.ID], 1, fanout)
	}
}

// fetch gives a variable of the innermost function that holds the value of v,
// which is bound at some depth. If a multiple of stride lies between the two,
// v goes in the bundle that is made there, which is fetched at the next rank.
func (b *bundler) fetch(v *cps.Var, depth, rank, stride int) *cps.Var {
	depth = (depth/stride + 1) * stride
	if depth >= len(b.nest) {
		return v
	}
	here := b.level(len(b.nest))
	if here.unpacked[v] == nil {
		in := b.bundleAt(b.level(depth), rank)
		index := in.add(v)
		from := b.fetch(in.name, depth, rank+1, stride*fanout)
		duplicate := b.program.CopyVar(v, nil)
		b.copies = append(b.copies, unpacked{duplicate, v})
		here.unpacked[v] = duplicate
		here.loads = append(here.loads, &cps.Let{Var: duplicate, Value: &cps.Project{From: from, Index: index}})
	}
	return here.unpacked[v]
}

// level gives the function at some depth of the nest. Few are ever asked for.
func (b *bundler) level(depth int) *level {
	if b.nest[depth-1] == nil {
		b.nest[depth-1] = &level{bundles: map[int]*bundle{}, unpacked: map[*cps.Var]*cps.Var{}}
	}
	return b.nest[depth-1]
}

// bundleAt gives the bundle of some rank that a function starts by making.
func (b *bundler) bundleAt(l *level, rank int) *bundle {
	if l.bundles[rank] == nil {
		made := &bundle{name: b.program.NewVar("bundle", nil), rank: rank, indices: map[*cps.Var]int{}}
		b.bundles = append(b.bundles, made)
		l.bundles[rank] = made
		l.loads = append(l.loads, &cps.Let{Var: made.name, Value: &made.tuple})
	}
	return l.bundles[rank]
}

// add puts v in the bundle if it is not there, and gives its index.
func (b *bundle) add(v *cps.Var) int {
	if _, ok := b.indices[v]; !ok {
		b.indices[v] = len(b.tuple.Items)
		b.tuple.Items = append(b.tuple.Items, v)
	}
	return b.indices[v]
}
