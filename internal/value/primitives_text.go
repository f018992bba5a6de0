package value

import (
	"strings"

	"lockstep/internal/ir/prim"
)

var textPrimitives = meanings{
	prim.CharOrd: func(_ *Runtime, a, _, _ Value) (Value, Failure) { return Int(prim.Int(a.(prim.Char))), nil },
	prim.CharChr: charChr,

	prim.StringSize:     func(_ *Runtime, a, _, _ Value) (Value, Failure) { return Int(prim.Int(len(a.(prim.String)))), nil },
	prim.StringFromChar: func(_ *Runtime, a, _, _ Value) (Value, Failure) { return prim.String([]byte{byte(a.(prim.Char))}), nil },

	prim.StringSub:       stringSub,
	prim.StringAppend:    stringAppend,
	prim.StringSubstring: stringSubstring,
	prim.StringImplode:   stringImplode,
	prim.StringConcat:    stringConcat,
}

func charChr(_ *Runtime, a, _, _ Value) (Value, Failure) {
	c, ok := Chr(a.(prim.Int))
	if !ok {
		return nil, badCharacter
	}
	return c, nil
}

func stringSub(_ *Runtime, a, b, _ Value) (Value, Failure) {
	s, i := a.(prim.String), b.(prim.Int)
	if !InBounds(i, len(s)) {
		return nil, badSubscript
	}
	return prim.Char(s[i]), nil
}

func stringAppend(r *Runtime, a, b, _ Value) (Value, Failure) {
	left, right := a.(prim.String), b.(prim.String)
	if !r.allows(int64(len(left) + len(right))) {
		return nil, TooLarge{}
	}
	return left + right, nil
}

func stringSubstring(_ *Runtime, a, b, c Value) (Value, Failure) {
	s, start, length := a.(prim.String), b.(prim.Int), c.(prim.Int)
	if start < 0 || length < 0 || start+length > prim.Int(len(s)) {
		return nil, badSubscript
	}
	return s[start : start+length], nil
}

// stringImplode needs no bound: the string is smaller than its list.
func stringImplode(_ *Runtime, list, _, _ Value) (Value, Failure) {
	var text strings.Builder
	for c := range listItems(list) {
		text.WriteByte(byte(c.(prim.Char)))
	}
	return prim.String(text.String()), nil
}

func stringConcat(r *Runtime, list, _, _ Value) (Value, Failure) {
	size := 0
	for s := range listItems(list) {
		size += len(s.(prim.String))
	}
	if !r.allows(int64(size)) {
		return nil, TooLarge{}
	}
	var text strings.Builder
	text.Grow(size)
	for s := range listItems(list) {
		text.WriteString(string(s.(prim.String)))
	}
	return prim.String(text.String()), nil
}
