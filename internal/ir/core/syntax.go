// Package core is the language that both front ends elaborate into: System F
// with tuples, datatypes, nested patterns, exceptions and primitives.
//
// It is explicitly typed, and otherwise as close to the source as it can be,
// because the source machines run it and show it. Evaluation is by value and
// from left to right. Every node has the span that it came from. With
// --no-check, every type in it is nil.
//
// Match compilation stays within this package: it replaces Case by the forms
// in matched.go.
//
// To add a form, list its parts in parts.go and give it a sample in
// forms_test.go. The linter then finds each switch that lacks it, but for those
// marked "partial", which pick out a few forms and treat all others alike.
package core

import (
	"fmt"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Program is a whole program.
type Program struct {
	Language source.Language
	Files    []*source.File // the main file first, then those it uses, then the Basis
	// Definitions are Mini-ML's abbreviations, in order.
	Definitions []*Var
	// Body of a Standard ML program is a spine: a chain of Let, LetRec and
	// binding Case nodes that bind Global variables, and ends in (). The Basis
	// declarations in use come first, and emit no event.
	Body Expr
	Type types.Type // of Body; it is closed, but may have Arbitrary variables
	Call *Call      // nil unless the Body ends in one, instead of in what the files say
}

// Var is a variable. Its identity is its address, and it has one binder.
type Var struct {
	Name string
	Type types.Type
	Span source.Span
	Kind VarKind
	// Definition is the closed expression that a Defined variable abbreviates.
	Definition Expr
	// Structure is the path of the structure that declares it, such as "List".
	Structure string
	Generated bool // the user did not write it
	Annotated bool // the user wrote its type
	Scheme    bool // in Mini-ML, the outermost Forall of its type is inferred, not System F's
	Infix     bool
}

// Copy says which instance of a functor some code belongs to.
type Copy struct {
	Instance string // the path of its structure, such as "IntSet"
	Functor  string // the same place as a path into the functor, such as "Set"
}

// FullName is the function's name, after that of its instance of a functor.
func (e *Lam) FullName() string {
	if e.Copy.Instance == "" {
		return e.Name
	}
	return e.Copy.Instance + "." + e.Name
}

// VarKind says what a variable stands for.
type VarKind uint8

// The kinds of variable.
const (
	Local   VarKind = iota // a value
	Global                 // a value bound once, on the spine; no closure captures it
	ByName                 // an expression, evaluated at each use: bound by LetName or Fix
	Defined                // an abbreviation, which costs no step
)

// Expr is an expression.
//
//sumtype:decl
type Expr interface {
	Where() source.Span
	isExpr()
}

// unknownForm is what a switch over all the forms panics with, if it meets another.
func unknownForm(form node) string { return fmt.Sprintf("unknown core form %T", form) }

// At is where a node came from.
type At struct{ Span source.Span }

// Where is the node's span.
func (a At) Where() source.Span { return a.Span }

type (
	// Use is an occurrence of a variable.
	Use struct {
		At
		Var *Var
	}

	// Const is a constant. The Nat n stands for s (… (s z)), step for step.
	Const struct {
		At
		Value prim.Literal
	}

	// Succ is s Arg.
	Succ struct {
		At
		Arg Expr
	}

	// Tuple is a tuple, a record or unit.
	Tuple struct {
		At
		Items []Expr // in the order written, which is the order of evaluation
		// Record is the type of a record, for its labels; nil for a tuple.
		Record *types.Tuple
		// Slots gives each item's place in the value; nil if they are in order.
		Slots []int
	}

	// Project selects the item at Index, counted from 0.
	Project struct {
		At
		Arg   Expr
		Index int
		// Label is how it was written: "fst" or "snd", a Standard ML label, or
		// empty for Mini-ML's e.0.
		Label string
	}

	// Construct applies a datatype's constructor.
	Construct struct {
		At
		Constructor *types.Constructor
		TypeArgs    []types.Type
		Arg         Expr // nil if it takes none
	}

	// Lam is a function. Its span is the site of its call events. One with
	// patterns has a Generated parameter, and under all its curried Lams a
	// Case of form Clauses on that parameter, or on the tuple of them.
	Lam struct {
		At
		Param *Var
		Body  Expr
		// Name is what it was bound to, if anything. The inner Lams of a
		// curried function have the same name, and count their place in Curried.
		Name    string
		Curried int
		Copy    Copy // if it is named, and in the body of a functor
	}

	// App applies a function.
	App struct {
		At
		Fn, Arg Expr
	}

	// TypeLam abstracts over types. An explicit one, Lam a. e, has one
	// variable and is a value. An Implicit one is made by inference and costs
	// no step. It stands only as what a Let, LetName, LetRec or definition
	// binds, and each use of that variable is under an Implicit TypeApp. Under
	// Let its body has no effect and emits no event, so it may run at each use.
	TypeLam struct {
		At
		Vars     []*types.Var
		Body     Expr
		Implicit bool
	}

	// TypeApp instantiates a polymorphic value.
	TypeApp struct {
		At
		Fn       Expr
		Args     []types.Type
		Implicit bool
	}

	// Let is let val Var = Bound in Body.
	Let struct {
		At
		Var         *Var
		Bound, Body Expr
	}

	// LetName is let name Var = Bound in Body.
	LetName struct {
		At
		Var         *Var
		Bound, Body Expr
	}

	// Fix is fix Var. Body, for any Body.
	Fix struct {
		At
		Var  *Var
		Body Expr
	}

	// LetRec binds Standard ML's mutually recursive functions. A polymorphic
	// one is instantiated at its recursive uses as at any other.
	LetRec struct {
		At
		Vars  []*Var
		Bound []Expr // each a Lam, or an Implicit TypeLam of one
		Body  Expr
	}

	// Case tries its arms in order. If none matches it raises Match, or for a
	// Binding raises Bind, at its own span.
	Case struct {
		At
		Subject Expr
		Arms    []Arm
		Form    CaseForm
		Type    types.Type // of each arm
	}

	// Prim applies a primitive to all its arguments.
	Prim struct {
		At
		Op       prim.Op
		TypeArgs []types.Type
		Args     []Expr
		Silent   bool // it builds or matches #[…], or sets up the Basis, and so emits no event
	}

	// NewTag makes a tag unlike any other, as an exception declaration does.
	NewTag struct {
		At
		Name string
		Arg  types.Type // nil if the exception takes none
	}

	// Exception makes a value of type exn.
	Exception struct {
		At
		Tag Expr // a Use of a variable, or a Const of a built-in exception
		Arg Expr // nil if it takes none
	}

	// Raise raises an exception.
	Raise struct {
		At
		Arg  Expr
		Type types.Type
		// Again passes on an exception that no arm of a handler matched. It
		// emits no event, and the exception keeps the place it was raised at.
		Again bool
	}

	// Handle evaluates Body, and if that raises, binds the exception to Var
	// and evaluates Handler. Until match compilation, Handler is a Case of form
	// Handlers on Var.
	Handle struct {
		At
		Body    Expr
		Var     *Var
		Handler Expr
	}
)

// Arm is one alternative of a Case.
type Arm struct {
	Pattern Pattern
	Body    Expr
}

// CaseForm is the source form that a Case stands for.
type CaseForm uint8

// The forms of Case.
const (
	CaseOf   CaseForm = iota
	If                // arms: true, false
	IfZero            // arms: 0, _
	AndAlso           // arms: true, false
	OrElse            // arms: true, false
	Clauses           // the clauses of fn or fun
	Handlers          // the arms of handle; if none matches, the exception is raised Again
	Binding           // val p = Subject, whose one arm is what follows; its span is the declaration's
	Sequence          // (Subject; body), with the one arm _
)

// Branches reports whether picking an arm emits a branch event. It does not
// where the user wrote no choice.
func (c *Case) Branches() bool {
	return c.Form != Binding && c.Form != Sequence && (c.Form != Clauses || len(c.Arms) > 1)
}

// Erase strips what costs no step from the outside of e: implicit type
// abstractions and applications, and the names of definitions.
func Erase(e Expr) Expr {
	for {
		switch node := e.(type) { // partial
		case *TypeLam:
			if !node.Implicit {
				return e
			}
			e = node.Body
		case *TypeApp:
			if !node.Implicit {
				return e
			}
			e = node.Fn
		case *Use:
			if node.Var.Kind != Defined {
				return e
			}
			e = node.Var.Definition
		default:
			return e
		}
	}
}

func (*Use) isExpr()       {}
func (*Const) isExpr()     {}
func (*Succ) isExpr()      {}
func (*Tuple) isExpr()     {}
func (*Project) isExpr()   {}
func (*Construct) isExpr() {}
func (*Lam) isExpr()       {}
func (*App) isExpr()       {}
func (*TypeLam) isExpr()   {}
func (*TypeApp) isExpr()   {}
func (*Let) isExpr()       {}
func (*LetName) isExpr()   {}
func (*Fix) isExpr()       {}
func (*LetRec) isExpr()    {}
func (*Case) isExpr()      {}
func (*Prim) isExpr()      {}
func (*NewTag) isExpr()    {}
func (*Exception) isExpr() {}
func (*Raise) isExpr()     {}
func (*Handle) isExpr()    {}
