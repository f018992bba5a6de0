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

// numeric describes a type of the Basis that constants and operators are
// overloaded at. It is a datatype, or an opaque name for word or int.
type numeric struct {
	class     typing.Class
	structure string // that has its operators
	bits      int    // or 0 for any size
}

// numerics has each such type, by the name that the Basis declares it under.
var numerics = map[string]numeric{
	"LargeInt'.int": {typing.IntClass, "IntInf", 0},
	"Int31'.int":    {typing.IntClass, "Int31", 31},
	"Int32'.int":    {typing.IntClass, "Int32", 32},
	"Int64'.int":    {typing.IntClass, "Int64", 64},
	"Word8'.word":   {typing.WordClass, "Word8", 8},
	"Word31'.word":  {typing.WordClass, "Word31", 31},
	"Word32'.word":  {typing.WordClass, "Word32", 32},
	"Word64'.word":  {typing.WordClass, "Word64", 64},

	"OS.Process.status": {typing.IntClass, "Int", 32}, // SML/NJ's programs say OS.Process.exit 0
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

// member gives a value from the structure of a numeric type. It may
// read a file, which is in time: the Basis is built after the program.
func (l *library) member(of *typing.Name, name string) *value {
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
	return t, func(b *builder) core.Expr { return b.constant(x, t.Resolve().Name) }
}

func (b *builder) constant(x *syntax.Constant, of *typing.Name) core.Expr {
	if n, ok := b.numerics[of]; ok {
		n.check(x)
		if of.Core != nil {
			return numeral(x, of.Core)
		}
	}
	switch {
	case x.Large == nil:
		return &core.Const{At: at(x), Value: x.Value}
	case of.Class == typing.WordClass:
		panic(source.Errorf(source.Limit, x.Span, "numeral limit reached: this word does not fit in 63 bits").
			Note("a word of 64 bits has type Word64.word"))
	}
	panic(source.Errorf(source.Limit, x.Span, "numeral limit reached: this integer does not fit in 63 bits").
		Note("an int lies between ~%d and %d; a larger integer has type IntInf.int", -prim.MinInt, prim.MaxInt))
}

// numeral builds a constant of a numeric datatype. It is the first constructor, applied
// to a constant of the type that this holds; one beyond 63 bits is the second, if there are two.
func numeral(x *syntax.Constant, of *types.Name) core.Expr {
	here, first := at(x), of.Constructors[0]
	if held := first.Arg.(*types.Named).Name; held.Numeric {
		return &core.Construct{At: here, Constructor: first, Arg: numeral(x, held)}
	}
	constructor, held := first, x.Value
	if x.Large != nil {
		constructor, held = of.Constructors[1], prim.Large(x.Large)
		if types.Equal(constructor.Arg, types.Word) {
			held = prim.Word(x.Large.Uint64() &^ (1 << 63))
		}
	}
	return &core.Construct{At: here, Constructor: constructor, Arg: &core.Const{At: here, Value: held}}
}

// asPattern gives the pattern that matches only the value of a constant.
func asPattern(constant core.Expr) core.Pattern {
	switch x := constant.(type) { // partial
	case *core.Const:
		return &core.ConstPattern{At: x.At, Value: x.Value}
	case *core.Construct:
		return &core.ConstructorPattern{At: x.At, Constructor: x.Constructor, Arg: asPattern(x.Arg)}
	}
	return nil
}
