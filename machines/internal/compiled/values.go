package compiled

import (
	"iter"
	"math"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// word is what a register holds. Arithmetic leaves its result in bits, and so
// allocates nothing; the number is boxed only if it goes into a data structure.
type word struct {
	boxed value.Value // nil if bits is an int, and a marker if it is a real or a word
	bits  int64
}

// realBits marks a word that holds an unboxed real.
type realBits struct{}

func (realBits) Show(source.Language) string { return "real" }

// wordBits marks a word that holds an unboxed value of Standard ML's type word.
type wordBits struct{}

func (wordBits) Show(source.Language) string { return "word" }

func realWord(x prim.Real) word { return word{realBits{}, int64(math.Float64bits(float64(x)))} }

func unsignedWord(x prim.Word) word { return word{wordBits{}, int64(x)} }

func intWord(n prim.Int) word { return word{bits: int64(n)} }

func (w *word) int() prim.Int {
	if w.boxed == nil {
		return prim.Int(w.bits)
	}
	return w.boxed.(prim.Int)
}

func (w *word) real() prim.Real {
	if x, ok := w.boxed.(prim.Real); ok {
		return x
	}
	return prim.Real(math.Float64frombits(uint64(w.bits)))
}

func (w *word) unsigned() prim.Word {
	if x, ok := w.boxed.(prim.Word); ok {
		return x
	}
	return prim.Word(w.bits)
}

func (w *word) char() prim.Char { return w.boxed.(prim.Char) }

func (w *word) text() prim.String { return w.boxed.(prim.String) }

func (w *word) value() value.Value {
	switch w.boxed.(type) {
	case nil:
		return value.Int(prim.Int(w.bits))
	case realBits:
		return prim.Real(math.Float64frombits(uint64(w.bits)))
	case wordBits:
		return prim.Word(w.bits)
	}
	return w.boxed
}

// closure is a function or a continuation: code, and the values that it captured.
type closure struct {
	code  *block
	items []word
	// A continuation is a link in the chain that leads to the end of the program.
	below  *closure
	depth  int32
	caller int32 // as it was when the continuation was made
}

func (*closure) Show(source.Language) string { return "fn" }

// Source makes a closure a value.Function.
func (c *closure) Source() core.Expr { return c.code.fn.Source }

// Captured makes a closure a value.Capturer.
func (c *closure) Captured() iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for _, item := range c.items {
			if !yield(item.value()) {
				return
			}
		}
	}
}

// environment is a closure seen without its code. The two share their memory,
// so that making an environment and packing it takes one allocation, and
// unpacking takes none.
type environment closure

func (*environment) Show(source.Language) string { return "env" }

// pack pairs code with an environment, or with unit.
func pack(code *block, env value.Value) *closure {
	captured, ok := env.(*environment)
	switch {
	case !ok:
		return &code.closed
	case captured.code == nil:
		captured.code = code
	case captured.code != code:
		other := closure(*captured)
		other.code = code
		return &other
	}
	return (*closure)(captured)
}

// allocate makes an object and its n items, in one piece of memory if they are few.
func allocate[Head, Item any](n int) (*Head, []Item) {
	type joined[Items any] struct {
		head  Head
		items Items
	}
	switch n {
	case 1:
		object := new(joined[[1]Item])
		return &object.head, object.items[:]
	case 2:
		object := new(joined[[2]Item])
		return &object.head, object.items[:]
	case 3:
		object := new(joined[[3]Item])
		return &object.head, object.items[:]
	case 4:
		object := new(joined[[4]Item])
		return &object.head, object.items[:]
	case 5, 6:
		object := new(joined[[6]Item])
		return &object.head, object.items[:n]
	}
	return new(Head), make([]Item, n)
}
