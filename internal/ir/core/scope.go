package core

import (
	"slices"

	"lockstep/internal/ir/types"
)

// Scope says which names an expression that the debugger reads can see. They
// are those of Inner, At, Behind and Outer, and each hides those after it.
type Scope struct {
	Inner, Outer []*Var // innermost first
	// At is an expression of the program. If it is nil, the program's end is
	// meant, unless Bare is set.
	At   Expr
	Bare bool
	// Behind, if At is in the Basis, is the user's expression that has led there.
	// Of its variables only the Global ones count.
	Behind Expr
}

// Equal reports whether two scopes are described alike.
func (s Scope) Equal(other Scope) bool {
	return s.At == other.At && s.Behind == other.Behind && s.Bare == other.Bare &&
		slices.Equal(s.Inner, other.Inner) && slices.Equal(s.Outer, other.Outer)
}

// Named is a variable under a name that it has in some Scope, such as S.x.
type Named struct {
	Name string
	Var  *Var
}

// Phrase is an expression that has been read in a Scope.
type Phrase struct {
	Expr Expr
	Type types.Type // nil with --no-check
	// Assumes is for an expression in a polymorphic function, which may take
	// that function's type variables to be particular types. It has a value
	// only where the variables listed are of these types.
	Assumes []Assumption
}

// Assumption is the type that a Phrase takes a variable to have.
type Assumption struct {
	Var  *Var
	Type types.Type
}
