// Package value holds the values that the Go machines compute, the store that
// they assign to, and the meaning of each primitive.
//
// Values describe themselves, so they print and compare without their types,
// and a machine can tell when an ill-typed program is stuck. All are
// immutable but for the slots of references and arrays, which change only
// through a Store so that time can run backwards.
package value

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Value is a prim.Literal, a *Tuple, *Data, *Ref, *Array, *Vector, *Tag or
// *Exception, or one of a machine's own kinds of Function.
type Value interface {
	// Show writes the value as a result prints.
	Show(source.Language) string
}

// Function is a function or a type abstraction, however a machine represents it.
type Function interface {
	Value
	// Source is the *core.Lam or *core.TypeLam that defines it, or nil for
	// code that the compiler made up.
	Source() core.Expr
}

// Tuple is a tuple, a record or unit.
type Tuple struct {
	Items  []Value
	Record *types.Tuple // for a record's labels; nil for a tuple
}

// Data is a value of a datatype.
type Data struct {
	Constructor *types.Constructor
	Fields      []Value // as Constructor.Fields lists them
}

// Ref is a reference.
type Ref struct {
	Slot
	ID int64 // counts references and arrays in order of creation, alike on every machine
}

// Array is an array.
type Array struct {
	Slots []Slot
	ID    int64
}

// Vector is a vector.
type Vector struct{ Items []Value }

// Tag is what an exception declaration makes. Its identity is its address.
// The tag of a built-in exception is a prim.Exception.
type Tag struct {
	Name        string
	Declaration *core.NewTag // for the debugger; a local one makes a tag each time that it runs
}

// Exception is a value of type exn.
type Exception struct {
	Tag Value // a *Tag or a prim.Exception; tags compare with ==
	Arg Value // nil if it takes none
}

// The values that need no allocation.
var (
	Unit  = &Tuple{}
	False = &Data{Constructor: types.False}
	True  = &Data{Constructor: types.True}
	Nil   = &Data{Constructor: types.Nil}
)

// Bool is True or False.
func Bool(b bool) *Data {
	if b {
		return True
	}
	return False
}

// Builtin is the exception that the language itself raises under this name.
func Builtin(e prim.Exception) *Exception { return &Exception{Tag: e} }

// Construct applies a constructor to its argument, which is nil if it takes none.
func Construct(c *types.Constructor, arg Value) *Data {
	switch {
	case arg == nil:
		return &Data{Constructor: c}
	case c.Flat():
		return &Data{c, arg.(*Tuple).Items}
	default:
		return &Data{c, []Value{arg}}
	}
}

// Arg is the argument that the constructor was applied to, or nil.
func (d *Data) Arg() Value {
	switch len(d.Fields) {
	case 0:
		return nil
	case 1:
		return d.Fields[0]
	}
	tuple := &Tuple{Items: d.Fields}
	if declared := d.Constructor.Arg.(*types.Tuple); declared.Labels != nil {
		tuple.Record = declared
	}
	return tuple
}

func (t *Tuple) Show(l source.Language) string     { return Printer{Language: l}.Show(t) }
func (d *Data) Show(l source.Language) string      { return Printer{Language: l}.Show(d) }
func (r *Ref) Show(l source.Language) string       { return Printer{Language: l}.Show(r) }
func (a *Array) Show(l source.Language) string     { return Printer{Language: l}.Show(a) }
func (v *Vector) Show(l source.Language) string    { return Printer{Language: l}.Show(v) }
func (e *Exception) Show(l source.Language) string { return Printer{Language: l}.Show(e) }
func (t *Tag) Show(source.Language) string         { return t.Name }

// Quote writes any bytes as a string literal that is safe for a terminal.
func Quote(text string) string { return prim.String(text).Show(source.StandardML) }
