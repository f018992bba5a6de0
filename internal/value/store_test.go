package value

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lockstep/internal/ir/prim"
)

// copyingModel is the slots that a machine can reach, with a copy of what each holds.
type copyingModel struct {
	slots  []*Slot
	values []Value
}

func (m copyingModel) clone() copyingModel {
	return copyingModel{slices.Clone(m.slots), slices.Clone(m.values)}
}

func TestStoreAgreesWithCopying(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		var (
			store    Store
			model    copyingModel
			versions []*Version
			copies   []copyingModel
			fresh    prim.Int
		)
		pick := func(t *rapid.T, count int) int {
			if count == 0 {
				t.Skip("nothing to pick")
			}
			return rapid.IntRange(0, count-1).Draw(t, "index")
		}
		t.Repeat(map[string]func(*rapid.T){
			"new": func(*rapid.T) {
				fresh++
				slot := store.NewSlot(fresh)
				model = copyingModel{append(model.slots, &slot), append(model.values, fresh)}
			},
			"set": func(t *rapid.T) {
				i := pick(t, len(model.slots))
				fresh++
				store.Set(model.slots[i], fresh)
				model.values[i] = fresh
			},
			"flag": func(t *rapid.T) {
				i := pick(t, len(model.slots))
				model.values[i] = Bool(rapid.Bool().Draw(t, "flag"))
				store.Set(model.slots[i], model.values[i])
			},
			"save": func(*rapid.T) { versions, copies = append(versions, store.Save()), append(copies, model.clone()) },
			"restore": func(t *rapid.T) {
				i := pick(t, len(versions))
				store.Restore(versions[i])
				model = copies[i].clone()
			},
			"": func(t *rapid.T) {
				for i, slot := range model.slots {
					if slot.Get() != model.values[i] {
						t.Fatalf("slot %d holds %v, want %v", i, slot.Get(), model.values[i])
					}
				}
			},
		})
	})
}

func TestAVersionRecordsEachOldSlotOnce(t *testing.T) {
	var store Store
	old := store.NewSlot(Unit)
	version := store.Save()
	young := store.NewSlot(Unit)
	for n := range prim.Int(100) {
		store.Set(&old, n)
		store.Set(&young, n)
	}
	if len(version.changes) != 1 {
		t.Errorf("the version holds %d changes, want 1", len(version.changes))
	}
}

func TestSettingAFlagAgainRecordsNothing(t *testing.T) {
	var store Store
	slot := store.NewSlot(True)
	version := store.Save()
	store.Set(&slot, True)
	if len(version.changes) != 0 {
		t.Errorf("the version holds %d changes", len(version.changes))
	}
}
