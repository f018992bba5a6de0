// Package constant does at compile time what a primitive would do at run time.
package constant

import (
	"math"

	"lockstep/internal/ir/prim"
	"lockstep/internal/value"
)

const longestString = 256

// Apply gives the result of an operation on constants: a prim.Literal or a
// boolean. It gives nil if the operation is better left to run, as one that fails is.
func Apply(op prim.Op, args [3]value.Value) value.Value {
	// The C library's mathematical functions may differ from Go's in the last bit.
	if op.Info().Effect != prim.Pure || op >= prim.RealFormat && op <= prim.RealPow {
		return nil
	}
	if (op == prim.LargeQuot || op == prim.LargeRem) && args[1] == prim.String("") {
		return nil // the Basis tests for zero first, so this is never reached
	}
	result, failure := value.Meaning(op)(&value.Runtime{MaxBytes: longestString}, args[0], args[1], args[2])
	if failure != nil || !writable(result) {
		return nil
	}
	return result
}

// writable reports whether a program could well have had the value in its text.
func writable(v value.Value) bool {
	switch v := v.(type) {
	case prim.String:
		return len(v) <= longestString
	case prim.Real:
		return v != 0 && math.Abs(float64(v)) <= math.MaxFloat64 // not NaN, an infinity or either zero
	case prim.Literal:
		return true
	}
	return v == value.True || v == value.False
}
