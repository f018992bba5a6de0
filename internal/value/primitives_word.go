package value

import "lockstep/internal/ir/prim"

var wordPrimitives = meanings{
	prim.WordAdd: onWords(prim.WordAdd),
	prim.WordSub: onWords(prim.WordSub),
	prim.WordMul: onWords(prim.WordMul),
	prim.WordDiv: wordDiv,
	prim.WordMod: wordMod,

	prim.WordAnd: onWords(prim.WordAnd),
	prim.WordOr:  onWords(prim.WordOr),
	prim.WordXor: onWords(prim.WordXor),

	prim.WordShiftLeft:  onWords(prim.WordShiftLeft),
	prim.WordShiftRight: onWords(prim.WordShiftRight),
	prim.WordShiftArithmetic: func(_ *Runtime, a, b, _ Value) (Value, Failure) {
		return Unsigned(Signed(a.(prim.Word)) >> b.(prim.Word)), nil
	},

	prim.WordFromInt: func(_ *Runtime, a, _, _ Value) (Value, Failure) { return Unsigned(a.(prim.Int)), nil },
	prim.WordToIntX:  func(_ *Runtime, a, _, _ Value) (Value, Failure) { return Int(Signed(a.(prim.Word))), nil },
}

func onWords(op prim.Op) Primitive {
	return func(_ *Runtime, a, b, _ Value) (Value, Failure) {
		return WordArithmetic(op, a.(prim.Word), b.(prim.Word)), nil
	}
}

func wordDiv(_ *Runtime, a, b, _ Value) (Value, Failure) {
	if b.(prim.Word) == 0 {
		return nil, divisionByZero
	}
	return a.(prim.Word) / b.(prim.Word), nil
}

func wordMod(_ *Runtime, a, b, _ Value) (Value, Failure) {
	if b.(prim.Word) == 0 {
		return nil, divisionByZero
	}
	return a.(prim.Word) % b.(prim.Word), nil
}
