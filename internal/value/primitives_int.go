package value

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

var intPrimitives = meanings{
	prim.IntAdd:  onInts(Add),
	prim.IntSub:  onInts(Subtract),
	prim.IntMul:  onInts(Multiply),
	prim.IntDiv:  onInts(Div),
	prim.IntMod:  onInts(Mod),
	prim.IntQuot: onInts(Quot),
	prim.IntRem:  onInts(Rem),

	prim.IntNegate: func(_ *Runtime, a, _, _ Value) (Value, Failure) { return checked(-a.(prim.Int)) },
	prim.IntAbs:    func(_ *Runtime, a, _, _ Value) (Value, Failure) { return checked(max(a.(prim.Int), -a.(prim.Int))) },

	prim.IntToString: func(_ *Runtime, a, _, _ Value) (Value, Failure) {
		return prim.String(a.Show(source.StandardML)), nil
	},
}

// Putting an integer in an interface allocates, so the small ones are made once.
const smallestShared, sharedCount = -128, 4096

var sharedInts = func() (table [sharedCount]Value) {
	for i := range table {
		table[i] = prim.Int(i + smallestShared)
	}
	return table
}()

// Int is n as a Value. It allocates only if n is large.
func Int(n prim.Int) Value {
	if i := uint64(n - smallestShared); i < sharedCount {
		return sharedInts[i]
	}
	return n
}

// checked raises Overflow unless an exact result fits in 63 bits.
func checked(n prim.Int) (Value, Failure) {
	if !fits(n) {
		return nil, overflow
	}
	return Int(n), nil
}

func onInts(operation func(x, y prim.Int) (prim.Int, bool)) Primitive {
	return func(_ *Runtime, a, b, _ Value) (Value, Failure) {
		x, first := a.(prim.Int)
		y, second := b.(prim.Int)
		if !first || !second { // only Mini-ML's operators can meet anything else
			return nil, IllTyped{}
		}
		if n, ok := operation(x, y); ok {
			return Int(n), nil
		}
		if y == 0 {
			return nil, divisionByZero
		}
		return nil, overflow
	}
}
