package value

import (
	"slices"

	"lockstep/internal/ir/prim"
)

var storePrimitives = meanings{
	prim.RefNew: func(r *Runtime, a, _, _ Value) (Value, Failure) { return &Ref{r.NewSlot(a), r.nextID()}, nil },
	prim.RefGet: func(_ *Runtime, a, _, _ Value) (Value, Failure) { return a.(*Ref).Get(), nil },
	prim.RefSet: func(r *Runtime, a, b, _ Value) (Value, Failure) {
		r.Set(&a.(*Ref).Slot, b)
		return Unit, nil
	},

	prim.ArrayNew:      arrayNew,
	prim.ArrayFromList: arrayFromList,
	prim.ArraySub:      arraySub,
	prim.ArrayUpdate:   arrayUpdate,
	prim.ArrayVector:   arrayVector,
	prim.ArrayLength: func(_ *Runtime, a, _, _ Value) (Value, Failure) {
		return Int(prim.Int(len(a.(*Array).Slots))), nil
	},

	prim.VectorFromList: vectorFromList,
	prim.VectorSub:      vectorSub,
	prim.VectorLength: func(_ *Runtime, a, _, _ Value) (Value, Failure) {
		return Int(prim.Int(len(a.(*Vector).Items))), nil
	},
}

// slotBytes is the size of a Slot. Only a new array is checked against
// MaxBytes: the other operations copy something at least as large.
const slotBytes = 24

// nextID numbers a new reference or array, from 1.
func (r *Runtime) nextID() int64 {
	r.Cells++
	return r.Cells
}

func arrayNew(r *Runtime, a, initial, _ Value) (Value, Failure) {
	length := a.(prim.Int)
	if length < 0 || length > prim.MaxLength {
		return nil, badSize
	}
	if !r.allows(int64(length) * slotBytes) {
		return nil, TooLarge{}
	}
	return &Array{slices.Repeat([]Slot{r.NewSlot(initial)}, int(length)), r.nextID()}, nil
}

func arrayFromList(r *Runtime, list, _, _ Value) (Value, Failure) {
	slots := make([]Slot, 0, listLength(list))
	for item := range listItems(list) {
		slots = append(slots, r.NewSlot(item))
	}
	return &Array{slots, r.nextID()}, nil
}

func arraySub(_ *Runtime, a, b, _ Value) (Value, Failure) {
	slots, i := a.(*Array).Slots, b.(prim.Int)
	if !InBounds(i, len(slots)) {
		return nil, badSubscript
	}
	return slots[i].Get(), nil
}

func arrayUpdate(r *Runtime, a, b, c Value) (Value, Failure) {
	slots, i := a.(*Array).Slots, b.(prim.Int)
	if !InBounds(i, len(slots)) {
		return nil, badSubscript
	}
	r.Set(&slots[i], c)
	return Unit, nil
}

func arrayVector(_ *Runtime, a, _, _ Value) (Value, Failure) {
	slots := a.(*Array).Slots
	copied := make([]Value, len(slots))
	for i := range slots {
		copied[i] = slots[i].Get()
	}
	return &Vector{copied}, nil
}

func vectorFromList(_ *Runtime, list, _, _ Value) (Value, Failure) {
	return &Vector{slices.AppendSeq(make([]Value, 0, listLength(list)), listItems(list))}, nil
}

func vectorSub(_ *Runtime, a, b, _ Value) (Value, Failure) {
	vector, i := a.(*Vector), b.(prim.Int)
	if !InBounds(i, len(vector.Items)) {
		return nil, badSubscript
	}
	return vector.Items[i], nil
}
