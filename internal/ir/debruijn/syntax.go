// Package debruijn is the core with its variables numbered by how far away
// they are bound (Pfenning, Computation and Deduction, section 6.1). The
// nearest is 1, and each ↑ goes one binder further out.
//
// Shifts apply only to variables. Types, and the names of definitions, cost no
// step and have no term. Every term keeps the core expression that it came
// from, which has the user's names, the patterns and the types.
package debruijn

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Program is a whole program.
type Program struct {
	Core *core.Program
	Body *Term
	// Start is the first of the user's declarations, after those of the Basis,
	// and End is what follows the last. In Mini-ML both are the Body, and
	// in a program that makes a core.Call both are the call.
	Start, End  *Term
	Definitions []*Term           // as Core.Definitions lists them
	Globals     []*core.Var       // by slot, in the order that they are bound
	Slots       map[*core.Var]int // the inverse of Globals
	// Translate numbers an expression whose free variables are globals or in
	// the context, which is innermost first.
	Translate func(e core.Expr, context []*core.Var) (*Term, error)
}

// Form is a kind of term.
type Form uint8

// The forms, with their Parts. The book's come first.
const (
	Variable Form = iota // 1, under Index shifts
	Numeral              // s applied Index times to z
	Succ                 // F
	Case                 // F₁, F₂, and F₃ under the predecessor
	Pair                 // F₁, F₂
	Fst                  // F
	Snd                  // F
	Lam                  // the body
	App                  // F₁, F₂
	LetVal               // F₁, and F₂ under its value
	LetName              // F₁, and F₂ under it
	Fix                  // the body

	Global    // the variable in slot Index
	Constant  // a literal, unit, or a constructor or exception with no argument
	Tuple     // the items of a record, or of a tuple that is not a Pair
	Project   // the tuple, whose item Index is wanted
	Construct // the argument of a constructor or an exception
	TypeLam   // the body; the type variable takes an index like any other
	TypeApp   // F
	LetRec    // the functions and then the body, all under the functions
	Match     // the subject, and then each arm under its pattern's variables
	Prim      // the arguments of the operation Index
	NewTag    // none
	Raise     // the exception
	Handle    // the body, and the handler under the exception

	FormCount
)

// Term is an expression. The uses of a definition share their Parts.
type Term struct {
	Form  Form
	ID    uint32 // differs from the other terms', for hashing
	Index int
	Parts []*Term
	// Binds lists the variables that the term's parent binds around it,
	// outermost first. A Global among them takes no index.
	Binds []*core.Var
	// Value is that of a Constant, unless it is an exception, whose tag has to
	// be looked up.
	Value value.Value
	// Globals counts the global variables declared before the term.
	Globals int
	// TopLevel is set on the declarations of a Standard ML program.
	TopLevel bool

	Span source.Span
	// Written is the expression as it stands in the program, and Source is
	// core.Erase of it.
	Written, Source core.Expr
}

// Var is the variable that a Variable or a Global refers to.
func (t *Term) Var() *core.Var { return t.Source.(*core.Use).Var }

// Last is the final part: the body of a binder.
func (t *Term) Last() *Term { return t.Parts[len(t.Parts)-1] }

// Pattern is that of an arm of a Match, counted from 0.
func (t *Term) Pattern(arm int) core.Pattern { return t.Source.(*core.Case).Arms[arm].Pattern }

// Declares reports whether the term is a let of any kind, whose Last part is its body.
func (t *Term) Declares() bool {
	return t.Form == LetVal || t.Form == LetName || t.Form == LetRec || t.Form == Match && t.Source.(*core.Case).Form == core.Binding
}

// Definition is the definition that the term is a use of, or nil.
func (t *Term) Definition() *core.Var {
	for e := t.Written; e != t.Source; {
		switch node := e.(type) { // partial
		case *core.TypeApp:
			e = node.Fn
		case *core.TypeLam:
			e = node.Body
		case *core.Use:
			return node.Var
		}
	}
	return nil
}

// Walk visits each term of the definitions and then of the body, and does not
// enter a definition again where it is used.
func (p *Program) Walk(visit func(*Term)) {
	var walk func(*Term)
	walk = func(t *Term) {
		if t.Definition() != nil {
			return
		}
		visit(t)
		for _, part := range t.Parts {
			walk(part)
		}
	}
	for _, definition := range p.Definitions {
		walk(definition)
	}
	walk(p.Body)
}
