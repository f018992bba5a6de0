package value

import (
	"math"
	"strconv"

	"lockstep/internal/ir/prim"
)

var realPrimitives = meanings{
	prim.RealAdd:    onReals(prim.RealAdd),
	prim.RealSub:    onReals(prim.RealSub),
	prim.RealMul:    onReals(prim.RealMul),
	prim.RealDivide: onReals(prim.RealDivide),
	prim.RealNegate: func(_ *Runtime, a, _, _ Value) (Value, Failure) { return -a.(prim.Real), nil },

	prim.RealFromInt:  func(_ *Runtime, a, _, _ Value) (Value, Failure) { return prim.Real(a.(prim.Int)), nil },
	prim.RealToInt:    realToInt,
	prim.RealScale:    realScale,
	prim.RealExponent: realExponent,
	prim.RealFormat:   realFormat,
	prim.RealParse:    realParse,

	prim.RealAbs:   unary(math.Abs),
	prim.RealFloor: unary(math.Floor),
	prim.RealCeil:  unary(math.Ceil),
	prim.RealRound: unary(math.RoundToEven),
	prim.RealSqrt:  unary(math.Sqrt),
	prim.RealSin:   libraryUnary(sin),
	prim.RealCos:   libraryUnary(cos),
	prim.RealTan:   libraryUnary(tan),
	prim.RealAsin:  libraryUnary(asin),
	prim.RealAcos:  libraryUnary(acos),
	prim.RealAtan:  libraryUnary(atan),
	prim.RealSinh:  libraryUnary(sinh),
	prim.RealCosh:  libraryUnary(cosh),
	prim.RealTanh:  libraryUnary(math.Tanh),
	prim.RealExp:   libraryUnary(exp),
	prim.RealLn:    libraryUnary(ln),
	prim.RealLog10: libraryUnary(log10),

	prim.RealRem:       libraryBinary(math.Mod),
	prim.RealCopySign:  binary(math.Copysign),
	prim.RealNextAfter: libraryBinary(nextAfter),
	prim.RealAtan2:     libraryBinary(atan2),
	prim.RealPow:       libraryBinary(pow),
}

func float(v Value) float64 { return float64(v.(prim.Real)) }

func onReals(op prim.Op) Primitive {
	return func(_ *Runtime, a, b, _ Value) (Value, Failure) {
		return RealArithmetic(op, a.(prim.Real), b.(prim.Real)), nil
	}
}

func unary(f func(float64) float64) Primitive {
	return func(_ *Runtime, a, _, _ Value) (Value, Failure) { return prim.Real(f(float(a))), nil }
}

func binary(f func(x, y float64) float64) Primitive {
	return func(_ *Runtime, a, b, _ Value) (Value, Failure) { return prim.Real(f(float(a), float(b))), nil }
}

// positiveNaN settles the sign of a NaN, on which Go's library and C's differ.
func positiveNaN(x float64) float64 {
	if math.IsNaN(x) {
		return math.NaN()
	}
	return x
}

func libraryUnary(f func(float64) float64) Primitive {
	return unary(func(x float64) float64 { return positiveNaN(f(x)) })
}

func libraryBinary(f func(x, y float64) float64) Primitive {
	return binary(func(x, y float64) float64 { return positiveNaN(f(x, y)) })
}

// nextAfter leaves an infinity as it is, as the Basis asks.
func nextAfter(x, towards float64) float64 {
	if math.IsInf(x, 0) && !math.IsNaN(towards) {
		return x
	}
	return math.Nextafter(x, towards)
}

func realToInt(_ *Runtime, a, _, _ Value) (Value, Failure) {
	switch x := float(a); {
	case math.IsNaN(x):
		return nil, outsideDomain
	case x < prim.MinInt || x >= -prim.MinInt:
		return nil, overflow
	default:
		return Int(prim.Int(x)), nil
	}
}

func realScale(_ *Runtime, a, b, _ Value) (Value, Failure) {
	const beyondAnyExponent = 1 << 16
	power := min(max(b.(prim.Int), -beyondAnyExponent), beyondAnyExponent)
	return prim.Real(math.Ldexp(float(a), int(power))), nil
}

func realExponent(_ *Runtime, a, _, _ Value) (Value, Failure) {
	_, exponent := math.Frexp(float(a))
	return Int(prim.Int(exponent)), nil
}

func realFormat(r *Runtime, style, digits, x Value) (Value, Failure) {
	precision := digits.(prim.Int)
	if !r.allows(int64(precision)) {
		return nil, TooLarge{}
	}
	return prim.String(strconv.FormatFloat(float(x), byte(style.(prim.Char)), int(precision), 64)), nil
}

func realParse(_ *Runtime, a, _, _ Value) (Value, Failure) {
	// The text is well formed, and out of range gives an infinity, as strtod does.
	x, _ := strconv.ParseFloat(string(a.(prim.String)), 64)
	return prim.Real(x), nil
}
