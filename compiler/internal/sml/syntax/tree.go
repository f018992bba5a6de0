// Package syntax reads Standard ML: the lexer, the syntax tree and the parser.
//
// The grammar is that of The Definition of Standard ML (Revised), with its
// derived forms kept as nodes so that errors and states can show what the user
// wrote. Fixity is settled here, so no later pass sees an infix directive. The
// parser hands over one top-level declaration at a time, because a file that
// is used can change the fixity of what follows.
//
// Errors are panics with a *source.Diagnostic, for source.Catch.
package syntax

import (
	"math/big"
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// At is where a node is.
type At struct{ Span source.Span }

// Where is the node's span.
func (a At) Where() source.Span { return a.Span }

// Node is any part of the tree.
type Node interface{ Where() source.Span }

// Expr is an expression.
//
//sumtype:decl
type Expr interface {
	Node
	isExpr()
}

// Pattern is a pattern.
//
//sumtype:decl
type Pattern interface {
	Node
	isPattern()
}

// Type is a type expression.
//
//sumtype:decl
type Type interface {
	Node
	isType()
}

// Name is an identifier, perhaps qualified. It is an expression and a pattern.
type Name struct {
	At
	Path  []string // the structures that qualify it
	Text  string
	Infix bool // it had infix status where it was written
}

func (n *Name) String() string {
	if len(n.Path) == 0 {
		return n.Text
	}
	return strings.Join(n.Path, ".") + "." + n.Text
}

// Is reports whether the name is text, unqualified.
func (n *Name) Is(text string) bool { return len(n.Path) == 0 && n.Text == text }

// Constant is a literal. It is an expression and a pattern.
type Constant struct {
	At
	Value prim.Literal
	// Large is the value of an integer or a word beyond 63 bits. Value is then 0.
	Large *big.Int
}

// Field is one row of a record expression, pattern or type.
type Field[T Node] struct {
	Label string
	Value T
}

// Expressions.
type (
	// Selector is #Label.
	Selector struct {
		At
		Label string
	}
	// Record is {l = e, …}.
	Record struct {
		At
		Fields []Field[Expr]
	}
	// Tuple is () or (e, e, …).
	Tuple struct {
		At
		Items []Expr
	}
	// List is [e, …].
	List struct {
		At
		Items []Expr
	}
	// Vector is #[e, …].
	Vector struct {
		At
		Items []Expr
	}
	// Sequence is e; e; ….
	Sequence struct {
		At
		Items []Expr
	}
	// Let is let Decls in Body end.
	Let struct {
		At
		Decls []Decl
		Body  Expr
	}
	// Apply is Fn Arg. If it is Infix, Fn is a Name and Arg a pair.
	Apply struct {
		At
		Fn, Arg Expr
		Infix   bool
	}
	// Typed is Expr : Type.
	Typed struct {
		At
		Expr Expr
		Type Type
	}
	// Logical is Left andalso Right, or Left orelse Right.
	Logical struct {
		At
		Operator    string
		Left, Right Expr
	}
	// Handle is Body handle Rules.
	Handle struct {
		At
		Body  Expr
		Rules []Rule
	}
	// Raise is raise Arg.
	Raise struct {
		At
		Arg Expr
	}
	// If is if Test then Then else Else.
	If struct {
		At
		Test, Then, Else Expr
	}
	// While is while Test do Body.
	While struct {
		At
		Test, Body Expr
	}
	// Case is case Subject of Rules.
	Case struct {
		At
		Subject Expr
		Rules   []Rule
	}
	// Fn is fn Rules.
	Fn struct {
		At
		Rules []Rule
	}
)

// Rule is one rule of a match, or one clause of a fun. Only a clause can have
// several patterns or a Result.
type Rule struct {
	At
	Patterns []Pattern
	Result   Type
	Body     Expr
}

// Patterns.
type (
	// Wildcard is _.
	Wildcard struct{ At }
	// RecordPattern is {l = p, …}. A Flexible one ends in "...".
	RecordPattern struct {
		At
		Fields   []Field[Pattern]
		Flexible bool
	}
	// TuplePattern is () or (p, p, …).
	TuplePattern struct {
		At
		Items []Pattern
	}
	// ListPattern is [p, …].
	ListPattern struct {
		At
		Items []Pattern
	}
	// VectorPattern is #[p, …].
	VectorPattern struct {
		At
		Items []Pattern
	}
	// OrPattern is (p | p | …).
	OrPattern struct {
		At
		Alternatives []Pattern
	}
	// Constructed is Constructor Arg. If it is Infix, Arg is a pair.
	Constructed struct {
		At
		Constructor *Name
		Arg         Pattern
		Infix       bool
	}
	// TypedPattern is Pattern : Type.
	TypedPattern struct {
		At
		Pattern Pattern
		Type    Type
	}
	// Layered is Name as Pattern.
	Layered struct {
		At
		Name    *Name
		Pattern Pattern
	}
)

// Types.
type (
	// TypeVar is a type variable. Its Text includes the quotes.
	TypeVar struct {
		At
		Text string
	}
	// NamedType is (Args) Name.
	NamedType struct {
		At
		Args []Type
		Name *Name
	}
	// RecordType is {l : t, …}.
	RecordType struct {
		At
		Fields []Field[Type]
	}
	// TupleType is t * t * ….
	TupleType struct {
		At
		Items []Type
	}
	// ArrowType is From -> To.
	ArrowType struct {
		At
		From, To Type
	}
)

func (*Name) isExpr()     {}
func (*Constant) isExpr() {}
func (*Selector) isExpr() {}
func (*Record) isExpr()   {}
func (*Tuple) isExpr()    {}
func (*List) isExpr()     {}
func (*Vector) isExpr()   {}
func (*Sequence) isExpr() {}
func (*Let) isExpr()      {}
func (*Apply) isExpr()    {}
func (*Typed) isExpr()    {}
func (*Logical) isExpr()  {}
func (*Handle) isExpr()   {}
func (*Raise) isExpr()    {}
func (*If) isExpr()       {}
func (*While) isExpr()    {}
func (*Case) isExpr()     {}
func (*Fn) isExpr()       {}

func (*Name) isPattern()          {}
func (*Constant) isPattern()      {}
func (*Wildcard) isPattern()      {}
func (*RecordPattern) isPattern() {}
func (*TuplePattern) isPattern()  {}
func (*ListPattern) isPattern()   {}
func (*VectorPattern) isPattern() {}
func (*OrPattern) isPattern()     {}
func (*Constructed) isPattern()   {}
func (*TypedPattern) isPattern()  {}
func (*Layered) isPattern()       {}

func (*TypeVar) isType()    {}
func (*NamedType) isType()  {}
func (*RecordType) isType() {}
func (*TupleType) isType()  {}
func (*ArrowType) isType()  {}
