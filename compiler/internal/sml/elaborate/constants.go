package elaborate

import (
	"cmp"
	"math/big"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// numeric describes a datatype of the Basis that constants and operators are
// overloaded at. A constant is its first constructor, applied to a constant of
// the type that this holds; one beyond 63 bits is its second, if it has two.
type numeric struct {
	class     typing.Class
	structure string // that has its operators
	bits      int    // or 0 for any size
}

// numerics has each such datatype, by the name that the Basis declares it under.
var numerics = map[string]numeric{
	"LargeInt'.int": {typing.IntClass, "IntInf", 0},
	"Int32'.int":    {typing.IntClass, "Int32", 32},
	"Int64'.int":    {typing.IntClass, "Int64", 64},
	"Word8'.word":   {typing.WordClass, "Word8", 8},
	"Word32'.word":  {typing.WordClass, "Word32", 32},
	"Word64'.word":  {typing.WordClass, "Word64", 64},
}

// check reports a constant that is out of range.
func (n numeric) check(x *syntax.Constant) {
	number, name, bits := x.Large, "word", n.bits
	switch small := x.Value.(type) {
	case prim.Word:
		number = cmp.Or(number, new(big.Int).SetUint64(uint64(small)))
	case prim.Int:
		number, name, bits = cmp.Or(number, big.NewInt(int64(small))), "int", bits-1
	}
	if number.Sign() < 0 {
		number = new(big.Int).Not(number)
	}
	if n.bits > 0 && number.BitLen() > bits {
		panic(fault(x.Span, "this constant is too large for the type %s.%s", n.structure, name))
	}
}

// member gives a value from the structure of a numeric datatype. It may
// read a file, which is in time: the Basis is built after the program.
func (l *library) member(of *types.Name, name string) *value {
	return l.lookup(key{basis.Structure, l.numerics[of].structure}).(*structure).meanings[key{basis.Value, name}].(*value)
}

// constant checks a constant. Integers and words are overloaded.
func (e *elaborator) constant(x *syntax.Constant) (*typing.Type, code) {
	var t *typing.Type
	switch x.Value.(type) {
	case prim.Int:
		t = e.Overloaded(typing.IntClass)
	case prim.Word:
		t = e.Overloaded(typing.WordClass)
	case prim.Real:
		t = e.Real
	case prim.Char:
		t = e.Char
	default:
		t = e.String
	}
	return t, func(b *builder) core.Expr { return b.constant(x, t.Resolve().Name.Core) }
}

func (b *builder) constant(x *syntax.Constant, of *types.Name) core.Expr {
	n, isNumeric := b.numerics[of]
	switch {
	case !isNumeric && x.Large == nil:
		return &core.Const{At: at(x), Value: x.Value}
	case of == types.Word.Name:
		panic(source.Errorf(source.Limit, x.Span, "numeral limit reached: this word does not fit in 63 bits").
			Note("a word of 64 bits has type Word64.word"))
	case !isNumeric:
		panic(source.Errorf(source.Limit, x.Span, "numeral limit reached: this integer does not fit in 63 bits").
			Note("an int lies between ~%d and %d; a larger integer has type IntInf.int", -prim.MinInt, prim.MaxInt))
	}
	n.check(x)
	first := of.Constructors[0]
	switch {
	case x.Large == nil || len(of.Constructors) == 1:
		return &core.Construct{At: at(x), Constructor: first, Arg: b.constant(x, first.Arg.(*types.Named).Name)}
	case n.class == typing.WordClass:
		lower := &core.Const{At: at(x), Value: prim.Word(x.Large.Uint64() &^ (1 << 63))}
		return &core.Construct{At: at(x), Constructor: of.Constructors[1], Arg: lower}
	}
	return largeInteger(x, of.Constructors[1])
}

// largeInteger builds Big {magnitude, negative}, as the Basis's large-int.sml declares it.
func largeInteger(x *syntax.Constant, constructor *types.Constructor) core.Expr {
	const digitBits = 30
	here, ofInt := at(x), []types.Type{types.Int}
	magnitude := &core.Construct{At: here, Constructor: types.Nil, TypeArgs: ofInt}
	rest := new(big.Int).Abs(x.Large)
	for shift := (rest.BitLen() - 1) / digitBits * digitBits; shift >= 0; shift -= digitBits {
		digit := new(big.Int).Rsh(rest, uint(shift))
		pair := &core.Tuple{At: here, Items: []core.Expr{&core.Const{At: here, Value: prim.Int(digit.Int64())}, magnitude}}
		magnitude = &core.Construct{At: here, Constructor: types.Cons, TypeArgs: ofInt, Arg: pair}
		rest.Sub(rest, digit.Lsh(digit, uint(shift)))
	}
	negative := &core.Construct{At: here, Constructor: types.False}
	if x.Large.Sign() < 0 {
		negative.Constructor = types.True
	}
	fields := &core.Tuple{At: here, Record: recordOf(constructor.Arg), Items: []core.Expr{magnitude, negative}}
	return &core.Construct{At: here, Constructor: constructor, Arg: fields}
}

// asPattern gives the pattern that matches only the value of a constant.
func asPattern(constant core.Expr) core.Pattern {
	switch x := constant.(type) { // partial
	case *core.Const:
		return &core.ConstPattern{At: x.At, Value: x.Value}
	case *core.Construct:
		return &core.ConstructorPattern{At: x.At, Constructor: x.Constructor, Arg: asPattern(x.Arg)}
	case *core.Tuple:
		tuple := &core.TuplePattern{At: x.At, Record: x.Record}
		for _, item := range x.Items {
			tuple.Items = append(tuple.Items, asPattern(item))
		}
		return tuple
	}
	return nil
}
