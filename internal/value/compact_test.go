package value

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lockstep/internal/ir/prim"
)

func TestCompactKeepsEveryMoment(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var w Runtime
	slots := make([]Slot, 6)
	contents := func() (values []Value) {
		for i := range slots {
			values = append(values, slots[i].Get())
		}
		return values
	}
	moments, held := []Moment{w.Save()}, [][]Value{contents()}
	for n := range 5000 {
		switch i := random.IntN(len(moments)); random.IntN(12) {
		case 0, 1, 2:
			moments, held = append(moments, w.Save()), append(held, contents())
		case 3:
			w.Restore(moments[i])
			if !slices.Equal(contents(), held[i]) {
				t.Fatalf("moment %d holds %v, want %v", i, contents(), held[i])
			}
		case 4:
			Compact(slices.DeleteFunc(slices.Clone(moments), func(Moment) bool { return random.IntN(3) > 0 }))
		default:
			w.Set(&slots[random.IntN(len(slots))], prim.Int(n))
		}
	}
}

func TestCompactLeavesOneEntryASlot(t *testing.T) {
	var w Runtime
	slot := w.NewSlot(prim.Int(0))
	first := w.Save()
	for n := range 100 {
		w.Set(&slot, prim.Int(n+1))
		w.Save()
	}
	Compact([]Moment{first})
	if v := first.version; len(v.changes) != 1 || v.toward != w.latest {
		t.Errorf("the first version has %d changes, and is not next to the latest", len(v.changes))
	}
}
