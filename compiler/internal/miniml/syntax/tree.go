// Package syntax parses Mini-ML: the language of Pfenning's "Computation and
// Deduction", with the System F of Guillemette and Monnier and the patterns of
// Chlipala. A program can be typed in as those texts print it, in ASCII or in
// Unicode, or pasted from a PDF. docs/mini-ml.md has the grammar.
package syntax

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// Program is some definitions and an expression.
type Program struct {
	Definitions []Definition
	Body        Expr
}

// Definition is name = Body;
type Definition struct {
	Name Binder
	Body Expr
}

// Binder is a name where it is bound, with its type if one was written.
type Binder struct {
	core.At
	Name string
	Type Type
}

// Expr is an expression, or a pattern. Patterns look like expressions, and use
// the forms Name, Zero, Numeral, Boolean, Prefix and Tuple.
type Expr interface{ Where() source.Span }

type (
	// Name is a variable, or _.
	Name struct {
		core.At
		Name string
	}

	// Zero is z.
	Zero struct{ core.At }

	// Numeral is a nat or an int; inference decides.
	Numeral struct {
		core.At
		Value int64
	}

	// Boolean is true or false.
	Boolean struct {
		core.At
		Value bool
	}

	// Prefix applies s, fst, snd, inl or inr.
	Prefix struct {
		core.At
		Operator Token
		Arg      Expr
	}

	// Tuple is <Items>.
	Tuple struct {
		core.At
		Items []Expr
	}

	// Project is Arg.Index.
	Project struct {
		core.At
		Arg   Expr
		Index int64
	}

	// Arithmetic is Left + Right, or - or *.
	Arithmetic struct {
		core.At
		Op          prim.Op
		Left, Right Expr
	}

	// Bind is lam, Lam or fix, according to its Keyword.
	Bind struct {
		core.At
		Keyword Token
		Binder  Binder
		Body    Expr
	}

	// App is Fn Arg.
	App struct {
		core.At
		Fn, Arg Expr
	}

	// TypeApp is Fn [Arg].
	TypeApp struct {
		core.At
		Fn  Expr
		Arg Type
	}

	// Let is let val or let name.
	Let struct {
		core.At
		ByName      bool
		Binder      Binder
		Bound, Body Expr
	}

	// Case is case, or an if or if0 written as one.
	Case struct {
		core.At
		Form    core.CaseForm
		Subject Expr
		Arms    []Arm
	}

	// Ascription is (Body : Type).
	Ascription struct {
		core.At
		Body Expr
		Type Type
	}
)

// Arm is Pattern => Body.
type Arm struct{ Pattern, Body Expr }

// Type is a type as written.
type Type interface{ Where() source.Span }

type (
	// TypeName is nat, int, bool, unit, a variable with or without its quote, or _.
	TypeName struct {
		core.At
		Name string
	}

	// TypeOperation joins types with Star, Plus or Arrow.
	TypeOperation struct {
		core.At
		Operator Token
		Args     []Type
	}

	// TypeForall is forall Binder. Body.
	TypeForall struct {
		core.At
		Binder Binder
		Body   Type
	}
)
