// Package bundle keeps closures small, ahead of closure conversion.
//
// A variable is copied into every closure between its binder and its use. In
// [f 1, …, f n] the ith continuation would capture i results, which is n²/2
// copies in all. So a variable that is used far below its binder goes into a
// tuple, a bundle, and the closures on the way capture that.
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
	copies  [][2]*cps.Var // a variable that is taken out of a bundle, and the one that went in
}

// level is a function of the nest around the code being looked at.
type level struct {
	bundles  map[int]*bundle       // by rank
	unpacked map[*cps.Var]*cps.Var // what it has taken out of bundles
	loads    []*cps.Let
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
	slices.SortStableFunc(b.bundles, func(x, y *bundle) int { return x.rank - y.rank })
	for _, made := range b.bundles {
		var items []types.Type
		for _, item := range made.tuple.Items {
			items = append(items, cps.TypeOf(item))
		}
		made.name.Type = types.NewTuple(items...)
	}
	for _, pair := range b.copies {
		pair[0].Type = pair[1].Type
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
	here := &level{}
	b.nest = append(b.nest, here)
	if len(b.nest) > cps.MaxNesting {
		panic(cps.TooDeep(f.Span))
	}
	for _, param := range f.Params {
		b.depths[param.ID] = len(b.nest)
	}
	b.term(f.Body)
	b.nest = b.nest[:len(b.nest)-1]
	for _, load := range slices.Backward(here.loads) {
		load.At, load.Body, f.Body = core.At{Span: f.Span}, f.Body, load
	}
}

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

// fetch gives a variable of the innermost function that holds v's value. If a
// function at a multiple of stride lies between them, it goes by a bundle there.
func (b *bundler) fetch(v *cps.Var, depth, rank, stride int) *cps.Var {
	depth = (depth/stride + 1) * stride
	if depth >= len(b.nest) {
		return v
	}
	here := b.nest[len(b.nest)-1]
	if here.unpacked[v] == nil {
		in := b.bundleAt(b.nest[depth-1], rank)
		index, ok := in.indices[v]
		if !ok {
			index = len(in.tuple.Items)
			in.indices[v], in.tuple.Items = index, append(in.tuple.Items, v)
		}
		from, duplicate := b.fetch(in.name, depth, rank+1, stride*fanout), b.program.CopyVar(v, nil)
		if here.unpacked == nil {
			here.unpacked = map[*cps.Var]*cps.Var{}
		}
		here.unpacked[v], b.copies = duplicate, append(b.copies, [2]*cps.Var{duplicate, v})
		here.loads = append(here.loads, &cps.Let{Var: duplicate, Value: &cps.Project{From: from, Index: index}})
	}
	return here.unpacked[v]
}

func (b *bundler) bundleAt(l *level, rank int) *bundle {
	if l.bundles[rank] == nil {
		made := &bundle{name: b.program.NewVar("bundle", nil), rank: rank, indices: map[*cps.Var]int{}}
		if l.bundles == nil {
			l.bundles = map[int]*bundle{}
		}
		l.bundles[rank], b.bundles = made, append(b.bundles, made)
		l.loads = append(l.loads, &cps.Let{Var: made.name, Value: &made.tuple})
	}
	return l.bundles[rank]
}
