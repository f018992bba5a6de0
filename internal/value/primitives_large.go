package value

import (
	"math/big"

	"lockstep/internal/ir/prim"
)

// The Basis keeps these from dividing by zero, and bounds the size of their results.
var largePrimitives = meanings{
	prim.LargeAdd:  onLarge((*big.Int).Add),
	prim.LargeSub:  onLarge((*big.Int).Sub),
	prim.LargeMul:  onLarge((*big.Int).Mul),
	prim.LargeQuot: onLarge((*big.Int).Quo),
	prim.LargeRem:  onLarge((*big.Int).Rem),
	prim.LargeAnd:  onLarge((*big.Int).And),
	prim.LargeOr:   onLarge((*big.Int).Or),
	prim.LargeXor:  onLarge((*big.Int).Xor),

	prim.LargeFromInt: func(_ *Runtime, a, _, _ Value) (Value, Failure) {
		return prim.Large(big.NewInt(int64(a.(prim.Int)))), nil
	},
	prim.LargeCompare: func(_ *Runtime, a, b, _ Value) (Value, Failure) { return Int(prim.Int(large(a).Cmp(large(b)))), nil },
	prim.LargeBits:    func(_ *Runtime, a, _, _ Value) (Value, Failure) { return Int(prim.Int(large(a).BitLen())), nil },

	prim.LargeFits:   largeFits,
	prim.LargeToInt:  largeToInt,
	prim.LargeShift:  largeShift,
	prim.LargeFormat: largeFormat,
	prim.LargeParse:  largeParse,
}

func large(v Value) *big.Int { return v.(prim.String).Large() }

func onLarge(operation func(z, x, y *big.Int) *big.Int) Primitive {
	return func(_ *Runtime, a, b, _ Value) (Value, Failure) {
		return prim.Large(operation(new(big.Int), large(a), large(b))), nil
	}
}

func largeFits(_ *Runtime, a, _, _ Value) (Value, Failure) {
	n := large(a)
	return Bool(n.IsInt64() && fits(prim.Int(n.Int64()))), nil
}

var wordBits = big.NewInt(wordMask)

func largeToInt(_ *Runtime, a, _, _ Value) (Value, Failure) {
	low := new(big.Int).And(large(a), wordBits)
	return Int(Signed(prim.Word(low.Uint64()))), nil
}

func largeShift(r *Runtime, a, b, _ Value) (Value, Failure) {
	n, count := large(a), b.(prim.Int)
	if count >= 0 {
		if !r.allows(int64(count / 8)) {
			return nil, TooLarge{}
		}
		return prim.Large(new(big.Int).Lsh(n, uint(count))), nil
	}
	shifted := new(big.Int).Abs(n)
	shifted.Rsh(shifted, uint(-count))
	if n.Sign() < 0 {
		shifted.Neg(shifted)
	}
	return prim.Large(shifted), nil
}

func largeFormat(_ *Runtime, base, a, _ Value) (Value, Failure) {
	return prim.String(a.(prim.String).Numeral(int(base.(prim.Int)))), nil
}

func largeParse(_ *Runtime, base, digits, _ Value) (Value, Failure) {
	n := new(big.Int)
	n.SetString(string(digits.(prim.String)), int(base.(prim.Int))) // the digits are well formed
	return prim.Large(n), nil
}
