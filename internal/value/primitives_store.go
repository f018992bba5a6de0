package value

import (
	"slices"

	"lockstep/internal/ir/prim"
)

var storePrimitives = meanings{
	prim.RefNew: func(w *World, a, _, _ Value) (Value, Failure) { return &Ref{w.NewSlot(a), w.nextID()}, nil },
	prim.RefGet: func(_ *World, a, _, _ Value) (Value, Failure) { return a.(*Ref).Get(), nil },
	prim.RefSet: func(w *World, a, b, _ Value) (Value, Failure) {
		w.Set(&a.(*Ref).Slot, b)
		return Unit, nil
	},

	prim.ArrayNew:      arrayNew,
	prim.ArrayFromList: arrayFromList,
	prim.ArraySub:      arraySub,
	prim.ArrayUpdate:   arrayUpdate,
	prim.ArrayVector:   arrayVector,
	prim.ArrayLength: func(_ *World, a, _, _ Value) (Value, Failure) {
		return Int(prim.Int(len(a.(*Array).Slots))), nil
	},

	prim.VectorFromList: vectorFromList,
	prim.VectorSub:      vectorSub,
	prim.VectorLength: func(_ *World, a, _, _ Value) (Value, Failure) {
		return Int(prim.Int(len(a.(*Vector).Items))), nil
	},
}

// slotBytes is the size of a Slot. Only a new array is checked against
// MaxBytes: the other operations copy something at least as large.
const slotBytes = 24

// nextID numbers a new reference or array, from 1.
func (w *World) nextID() int64 {
	w.Cells++
	return w.Cells
}

func arrayNew(w *World, a, initial, _ Value) (Value, Failure) {
	length := a.(prim.Int)
	if length < 0 || length > prim.MaxLength {
		return nil, badSize
	}
	if !w.allows(int64(length) * slotBytes) {
		return nil, TooLarge{}
	}
	return &Array{slices.Repeat([]Slot{w.NewSlot(initial)}, int(length)), w.nextID()}, nil
}

func arrayFromList(w *World, list, _, _ Value) (Value, Failure) {
	slots := make([]Slot, 0, listLength(list))
	for item := range listItems(list) {
		slots = append(slots, w.NewSlot(item))
	}
	return &Array{slots, w.nextID()}, nil
}

func arraySub(_ *World, a, b, _ Value) (Value, Failure) {
	slots, i := a.(*Array).Slots, b.(prim.Int)
	if !InBounds(i, len(slots)) {
		return nil, badSubscript
	}
	return slots[i].Get(), nil
}

func arrayUpdate(w *World, a, b, c Value) (Value, Failure) {
	slots, i := a.(*Array).Slots, b.(prim.Int)
	if !InBounds(i, len(slots)) {
		return nil, badSubscript
	}
	w.Set(&slots[i], c)
	return Unit, nil
}

func arrayVector(_ *World, a, _, _ Value) (Value, Failure) {
	slots := a.(*Array).Slots
	copied := make([]Value, len(slots))
	for i := range slots {
		copied[i] = slots[i].Get()
	}
	return &Vector{copied}, nil
}

func vectorFromList(_ *World, list, _, _ Value) (Value, Failure) {
	return &Vector{slices.AppendSeq(make([]Value, 0, listLength(list)), listItems(list))}, nil
}

func vectorSub(_ *World, a, b, _ Value) (Value, Failure) {
	vector, i := a.(*Vector), b.(prim.Int)
	if !InBounds(i, len(vector.Items)) {
		return nil, badSubscript
	}
	return vector.Items[i], nil
}
