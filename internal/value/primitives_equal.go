package value

import "lockstep/internal/ir/prim"

var equalityPrimitives = meanings{
	prim.Equal:    func(_ *Runtime, a, b, _ Value) (Value, Failure) { return Bool(equal(a, b)), nil },
	prim.NotEqual: func(_ *Runtime, a, b, _ Value) (Value, Failure) { return Bool(!equal(a, b)), nil },
}

// equal is Standard ML's equality. It keeps its own stack, to which the last
// part of a value adds nothing, so lists are compared in constant space.
func equal(a, b Value) bool {
	if n, ok := a.(prim.Int); ok { // by far the commonest case
		m, ok := b.(prim.Int)
		return ok && n == m
	}
	type parts struct{ left, right []Value }
	pending := make([]parts, 0, 8)
	var next parts
	for {
		// No equality type holds a real, so a value always equals itself.
		if a != b {
			left, right, ok := comparableParts(a, b)
			if !ok || len(left) != len(right) {
				return false
			}
			if len(next.left) > 0 {
				pending = append(pending, next)
			}
			next = parts{left, right}
		}
		if len(next.left) == 0 {
			if len(pending) == 0 {
				return true
			}
			next, pending = pending[len(pending)-1], pending[:len(pending)-1]
		}
		a, b = next.left[0], next.right[0]
		next = parts{next.left[1:], next.right[1:]}
	}
}

// comparableParts gives the parts of two distinct values that may yet be
// equal. Distinct constants, references and arrays never are.
func comparableParts(a, b Value) (left, right []Value, ok bool) {
	switch a := a.(type) {
	case *Data:
		if b, ok := b.(*Data); ok && a.Constructor.Index == b.Constructor.Index {
			return a.Fields, b.Fields, true
		}
	case *Tuple:
		if b, ok := b.(*Tuple); ok {
			return a.Items, b.Items, true
		}
	case *Vector:
		if b, ok := b.(*Vector); ok {
			return a.Items, b.Items, true
		}
	}
	return nil, nil, false
}
