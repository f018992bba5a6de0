package stack

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestStacksAndTheirCopiesActLikeSlices(t *testing.T) {
	type pair struct {
		stack Stack[int]
		model []int
	}
	random := rand.New(rand.NewPCG(3, 4))
	pairs := []*pair{{}}
	for round := range 400 {
		p := pairs[random.IntN(len(pairs))]
		p.stack.Mark()
		for range random.IntN(min(len(p.model), 150) + 1) {
			if got, want := p.stack.Pop(), p.model[len(p.model)-1]; got != want {
				t.Fatalf("popped %d, want %d", got, want)
			}
			p.model = p.model[:len(p.model)-1]
		}
		pushes := random.IntN(200)
		for i := range pushes {
			p.stack.Push(1000*round + i)
			p.model = append(p.model, 1000*round+i)
		}
		from, seen := random.IntN(len(p.model)+1), 0
		for depth, entry := range p.stack.From(from) {
			if want := p.model[len(p.model)-1-from-seen]; depth != from+seen || entry != want || p.stack.At(depth) != want {
				t.Fatalf("at depth %d: %d, want %d", depth, entry, want)
			}
			seen++
		}
		if p.stack.Fresh() != pushes || p.stack.Len() != len(p.model) || from+seen != len(p.model) {
			t.Fatalf("%d fresh of %d, want %d of %d", p.stack.Fresh(), p.stack.Len(), pushes, len(p.model))
		}
		if round%20 == 0 {
			pairs = append(pairs, &pair{p.stack.Copy(), slices.Clone(p.model)})
		}
	}
}
