// Package types is the syntax of types for every language in the pipeline.
//
// The core uses System F's types, with tuples and datatypes. CPS conversion
// replaces Arrow and Forall by Code, the type of something that is called and
// never returns. Closure conversion hides each Code in an Exists. Each
// language's checker admits only its own forms.
//
// Types are immutable and shared. Make them with the New functions, which
// record the free variables so that substitution can skip closed parts.
package types

import "sync/atomic"

// Type is a *Var, *Named, *Tuple, *Arrow, *Forall, *Code or *Exists.
//
//sumtype:decl
type Type interface {
	// Free lists the free variables, oldest first. The caller must not change it.
	Free() []*Var
	known() freeVars
}

// Var is a type variable. Its identity is its address; Name is only a hint.
type Var struct {
	Name string // with no leading quote
	age  int64
	free []*Var // itself, unless it is Arbitrary
}

var varsMade atomic.Int64

// NewVar makes a variable distinct from all others.
func NewVar(name string) *Var {
	v := &Var{Name: name, age: varsMade.Add(1)}
	v.free = []*Var{v}
	return v
}

// Arbitrary makes a variable that stands for any one type throughout a program,
// as those of the program's own type do. Nothing binds it or substitutes for
// it, so it does not count as free, and no closure abstracts over it.
func Arbitrary(name string) *Var { return &Var{Name: name} }

// Named is a primitive type or a datatype, applied to its arguments.
type Named struct {
	freeVars
	Name *Name
	Args []Type
}

// NewNamed applies a type name.
func NewNamed(name *Name, args ...Type) *Named { return &Named{freeIn(args...), name, args} }

// Tuple is a tuple, a record, or with no items the unit type.
type Tuple struct {
	freeVars
	Items  []Type
	Labels []string // a record's, sorted; nil for a tuple
}

// NewTuple makes a tuple type.
func NewTuple(items ...Type) *Tuple { return NewRecord(nil, items) }

// NewRecord makes a record type from its sorted labels and their types.
func NewRecord(labels []string, items []Type) *Tuple { return &Tuple{freeIn(items...), items, labels} }

// Arrow is the type of a source function.
type Arrow struct {
	freeVars
	From, To Type
}

// NewArrow makes a function type.
func NewArrow(from, to Type) *Arrow { return &Arrow{freeIn(from, to), from, to} }

// Forall is a polymorphic type. An explicit one of System F binds one
// variable; the type scheme of an inferred binding binds any number.
type Forall struct {
	freeVars
	Vars []*Var
	Body Type
}

// NewForall makes a polymorphic type.
func NewForall(vars []*Var, body Type) *Forall {
	return &Forall{freeIn(body).without(vars), vars, body}
}

// Role says what a piece of CPS code is for. Only a Function is a first-class
// value; the others obey a stack discipline, which the backend relies on.
type Role uint8

// The roles.
const (
	Function Role = iota // a source function, a type abstraction or a thunk
	Return               // a continuation that receives a result
	Handler              // a continuation that receives an exception
	Join                 // a continuation that is only ever jumped to, never passed
)

// Code is the type ∀Vars. (Params) → 0 of a function that never returns.
type Code struct {
	freeVars
	Role   Role
	Vars   []*Var
	Params []Type
}

// NewCode makes a code type.
func NewCode(role Role, vars []*Var, params ...Type) *Code {
	return &Code{freeIn(params...).without(vars), role, vars, params}
}

// Exists is the type ∃Var. Body of a package that hides a type.
type Exists struct {
	freeVars
	Var  *Var
	Body Type
}

// NewExists makes an existential type.
func NewExists(v *Var, body Type) *Exists { return &Exists{freeIn(body).without(v.Free()), v, body} }
