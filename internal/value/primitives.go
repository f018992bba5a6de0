package value

import (
	"cmp"

	"lockstep/internal/ir/prim"
)

// Primitive is the meaning of an operation. No operation has more than three
// arguments; those that it does not take are nil.
type Primitive func(r *Runtime, a, b, c Value) (Value, Failure)

// Meaning is the one definition of an operation for all the Go machines.
func Meaning(op prim.Op) Primitive { return primitives[op] }

var primitives = collect(
	equalityPrimitives, intPrimitives, largePrimitives, wordPrimitives, realPrimitives,
	textPrimitives, storePrimitives, ioPrimitives,
	comparisons[prim.Int](prim.IntLess, prim.IntLessEqual, prim.IntGreater, prim.IntGreaterEqual),
	comparisons[prim.Word](prim.WordLess, prim.WordLessEqual, prim.WordGreater, prim.WordGreaterEqual),
	comparisons[prim.Real](prim.RealLess, prim.RealLessEqual, prim.RealGreater, prim.RealGreaterEqual, prim.RealEqual),
	comparisons[prim.Char](prim.CharLess, prim.CharLessEqual, prim.CharGreater, prim.CharGreaterEqual),
	comparisons[prim.String](prim.StringLess, prim.StringLessEqual, prim.StringGreater, prim.StringGreaterEqual),
)

// meanings defines one family of operations.
type meanings map[prim.Op]Primitive

func collect(families ...meanings) (table [prim.Count]Primitive) {
	for _, family := range families {
		for op, meaning := range family {
			table[op] = meaning
		}
	}
	return table
}

func comparisons[T interface {
	cmp.Ordered
	Value
}](ops ...prim.Op) meanings {
	family := meanings{}
	for _, op := range ops {
		accepted := Comparison(op)
		family[op] = func(_ *Runtime, a, b, _ Value) (Value, Failure) { return Bool(accepted&Order(a.(T), b.(T)) != 0), nil }
	}
	return family
}

// Exceptions are immutable, so every failure can raise the same ones.
var (
	overflow       = Builtin(prim.Overflow)
	divisionByZero = Builtin(prim.Div)
	outsideDomain  = Builtin(prim.Domain)
	badCharacter   = Builtin(prim.Chr)
	badSize        = Builtin(prim.Size)
	badSubscript   = Builtin(prim.Subscript)
)

// allows reports whether the runtime permits one allocation of so many bytes.
func (r *Runtime) allows(bytes int64) bool { return r.MaxBytes == 0 || bytes <= r.MaxBytes }

// listItems yields the elements of a list, in order.
func listItems(list Value) func(yield func(Value) bool) {
	return func(yield func(Value) bool) {
		cell := list.(*Data)
		for len(cell.Fields) > 0 && yield(cell.Fields[0]) {
			cell = cell.Fields[1].(*Data)
		}
	}
}

func listLength(list Value) (length int) {
	for range listItems(list) {
		length++
	}
	return length
}
