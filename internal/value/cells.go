package value

import (
	"cmp"
	"iter"
	"slices"

	"lockstep/internal/pretty"
)

// CellID is the number of a reference or an array, which is the same on every
// machine. Any other value has 0.
func CellID(v Value) int64 {
	switch v := v.(type) {
	case *Ref:
		return v.ID
	case *Array:
		return v.ID
	}
	return 0
}

// CellName is what a view calls a reference or an array.
func CellName(cell Value) string {
	if _, isRef := cell.(*Ref); isRef {
		return "ref" + pretty.Subscript(CellID(cell))
	}
	return "array" + pretty.Subscript(CellID(cell))
}

// Capturer is a function that can list the values that it keeps.
type Capturer interface {
	Captured() iter.Seq[Value]
}

// Reached is a value, and the index of the first root that leads to it.
type Reached struct {
	Value Value
	Root  int
}

// ReachableCells lists references and arrays that the roots lead to, oldest
// first. It searches breadth first, and looks at no more than limit values, so
// that it costs the same in any state.
func ReachableCells(roots []Value, limit int) (cells []Reached) {
	const widest = 64 // parts of one value that are followed
	var queue []Reached
	for i, root := range roots {
		queue = append(queue, Reached{root, i})
	}
	seen := map[Value]bool{}
	for i := 0; i < len(queue); i++ {
		next := queue[i]
		if seen[next.Value] {
			continue
		}
		seen[next.Value] = true
		if CellID(next.Value) != 0 {
			cells = append(cells, next)
		}
		end := min(len(queue)+widest, limit)
		for part := range partsOf(next.Value) {
			if len(queue) >= end {
				break
			}
			queue = append(queue, Reached{part, next.Root})
		}
	}
	slices.SortFunc(cells, func(a, b Reached) int { return cmp.Compare(CellID(a.Value), CellID(b.Value)) })
	return cells
}

func partsOf(v Value) iter.Seq[Value] {
	var parts []Value
	switch v := v.(type) {
	case *Tuple:
		parts = v.Items
	case *Data:
		if !v.Constructor.Of.Stream { // the Basis keeps its references to itself
			parts = v.Fields
		}
	case *Vector:
		parts = v.Items
	case *Exception:
		parts = []Value{v.Arg}
	case *Ref:
		parts = []Value{v.Get()}
	case *Array:
		return func(yield func(Value) bool) {
			for i := 0; i < len(v.Slots) && yield(v.Slots[i].Get()); {
				i++
			}
		}
	case Capturer:
		return v.Captured()
	}
	return slices.Values(parts)
}
