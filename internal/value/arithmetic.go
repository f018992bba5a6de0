package value

import (
	"cmp"
	"math"
	"math/bits"

	"lockstep/internal/ir/prim"
)

// This file defines the commonest primitives on unboxed operands. Meaning is
// made of these functions, and a machine's fast paths may call them directly,
// so each must stay small enough for Go to inline. Where one gives false, the
// primitive raises an exception.

func fits(n prim.Int) bool { return prim.MinInt <= n && n <= prim.MaxInt }

// Add is x + y.
func Add(x, y prim.Int) (prim.Int, bool) { return x + y, fits(x + y) }

// Subtract is x - y.
func Subtract(x, y prim.Int) (prim.Int, bool) { return x - y, fits(x - y) }

// Multiply is x * y.
func Multiply(x, y prim.Int) (prim.Int, bool) {
	high, low := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y)))
	return x * y, high == 0 && low <= -prim.MinInt && x*y <= prim.MaxInt
}

// Div divides, and rounds down.
func Div(x, y prim.Int) (prim.Int, bool) {
	if y == 0 {
		return 0, false
	}
	quotient := x / y
	if x^y < 0 && quotient*y != x {
		quotient--
	}
	return quotient, fits(quotient)
}

// Mod is the remainder of Div, which has the sign of y.
func Mod(x, y prim.Int) (prim.Int, bool) {
	if y == 0 {
		return 0, false
	}
	remainder := x % y
	if remainder != 0 && remainder^y < 0 {
		remainder += y
	}
	return remainder, true
}

// Quot divides, and rounds towards zero.
func Quot(x, y prim.Int) (prim.Int, bool) {
	if y == 0 {
		return 0, false
	}
	return x / y, fits(x / y)
}

// Rem is the remainder of Quot, which has the sign of x.
func Rem(x, y prim.Int) (prim.Int, bool) {
	if y == 0 {
		return 0, false
	}
	return x % y, true
}

// RealArithmetic applies RealAdd, RealSub, RealMul or RealDivide.
func RealArithmetic(op prim.Op, x, y prim.Real) prim.Real {
	switch op {
	case prim.RealAdd:
		return x + y
	case prim.RealSub:
		return x - y
	case prim.RealMul:
		return x * y
	}
	return x / y
}

// WordArithmetic applies WordAdd, WordSub, WordMul, WordAnd, WordOr, WordXor,
// WordShiftLeft or WordShiftRight.
func WordArithmetic(op prim.Op, x, y prim.Word) prim.Word {
	switch op {
	case prim.WordAdd:
		x += y
	case prim.WordSub:
		x -= y
	case prim.WordMul:
		x *= y
	case prim.WordAnd:
		x &= y
	case prim.WordOr:
		x |= y
	case prim.WordXor:
		x ^= y
	case prim.WordShiftLeft:
		x <<= y
	default:
		x >>= y
	}
	return x & wordMask
}

// wordMask keeps the 63 bits of a word.
const wordMask = math.MaxInt64

// Unsigned is the word with the same bits as n.
func Unsigned(n prim.Int) prim.Word { return prim.Word(n) & wordMask }

// Signed reads a word as two's complement.
func Signed(w prim.Word) prim.Int { return prim.Int(w<<1) >> 1 }

// Chr is the character with a code.
func Chr(code prim.Int) (prim.Char, bool) { return prim.Char(code), InBounds(code, math.MaxUint8+1) }

// InBounds checks a subscript against the length of what it indexes.
func InBounds(i prim.Int, length int) bool { return uint64(i) < uint64(length) }

// Orderings is a set of the ways in which two operands can be ordered.
type Orderings uint8

// The orderings.
const (
	Less Orderings = 1 << iota
	Equal
	Greater
)

// Order is the ordering of x and y. It is empty only if one is a NaN.
func Order[T cmp.Ordered](x, y T) Orderings {
	switch {
	case x < y:
		return Less
	case x > y:
		return Greater
	case x == y:
		return Equal
	}
	return 0
}

// Comparison gives the orderings for which an operation is true, or none if it
// is no comparison.
func Comparison(op prim.Op) Orderings {
	switch op {
	case prim.Equal, prim.RealEqual:
		return Equal
	case prim.NotEqual:
		return Less | Greater
	case prim.IntLess, prim.WordLess, prim.RealLess, prim.CharLess, prim.StringLess:
		return Less
	case prim.IntLessEqual, prim.WordLessEqual, prim.RealLessEqual, prim.CharLessEqual, prim.StringLessEqual:
		return Less | Equal
	case prim.IntGreater, prim.WordGreater, prim.RealGreater, prim.CharGreater, prim.StringGreater:
		return Greater
	case prim.IntGreaterEqual, prim.WordGreaterEqual, prim.RealGreaterEqual, prim.CharGreaterEqual, prim.StringGreaterEqual:
		return Greater | Equal
	}
	return 0
}
