package core

import (
	"slices"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Pattern is a nested pattern.
//
//sumtype:decl
type Pattern interface {
	Where() source.Span
	isPattern()
}

type (
	// WildPattern is _.
	WildPattern struct{ At }

	// VarPattern binds a variable. With As it is Standard ML's x as p.
	VarPattern struct {
		At
		Var *Var
		As  Pattern
	}

	// ConstPattern matches a constant other than a real; z is the Nat 0.
	ConstPattern struct {
		At
		Value prim.Literal
	}

	// SuccPattern is s Arg.
	SuccPattern struct {
		At
		Arg Pattern
	}

	// TuplePattern has a pattern for every item of a tuple or record, in the
	// order of the value.
	TuplePattern struct {
		At
		Items  []Pattern
		Record *types.Tuple // nil for a tuple
	}

	// ConstructorPattern matches a datatype's constructor.
	ConstructorPattern struct {
		At
		Constructor *types.Constructor
		Arg         Pattern // nil if it takes none
	}

	// ExceptionPattern matches an exception by its tag.
	ExceptionPattern struct {
		At
		Tag Expr    // as in Exception
		Arg Pattern // nil if it takes none
	}

	// RefPattern matches what a reference holds. Reading it emits no event.
	RefPattern struct {
		At
		Arg Pattern
	}

	// VectorPattern matches a vector that has just these items.
	VectorPattern struct {
		At
		Items []Pattern
	}

	// OrPattern matches as the first of its alternatives that can. They all
	// bind the same variables, which count in the order of the first.
	OrPattern struct {
		At
		Alternatives []Pattern
	}
)

// Subpatterns lists the patterns directly inside p.
func Subpatterns(p Pattern) []Pattern {
	var inner Pattern
	switch p := p.(type) {
	case *WildPattern, *ConstPattern:
	case *TuplePattern:
		return p.Items
	case *VectorPattern:
		return p.Items
	case *OrPattern:
		return p.Alternatives
	case *VarPattern:
		inner = p.As
	case *SuccPattern:
		inner = p.Arg
	case *ConstructorPattern:
		inner = p.Arg
	case *ExceptionPattern:
		inner = p.Arg
	case *RefPattern:
		inner = p.Arg
	default:
		panic(unknownForm(p))
	}
	if inner == nil {
		return nil
	}
	return []Pattern{inner}
}

// HasAlternatives reports whether there is an OrPattern in p.
func HasAlternatives(p Pattern) bool {
	_, isOr := p.(*OrPattern)
	return isOr || slices.ContainsFunc(Subpatterns(p), HasAlternatives)
}

// PatternVars appends the variables that p binds to vars, from left to right.
func PatternVars(vars []*Var, p Pattern) []*Var {
	switch p := p.(type) { // partial
	case *VarPattern:
		vars = append(vars, p.Var)
	case *OrPattern:
		return PatternVars(vars, p.Alternatives[0])
	}
	for _, inner := range Subpatterns(p) {
		vars = PatternVars(vars, inner)
	}
	return vars
}

func (*WildPattern) isPattern()        {}
func (*VarPattern) isPattern()         {}
func (*ConstPattern) isPattern()       {}
func (*SuccPattern) isPattern()        {}
func (*TuplePattern) isPattern()       {}
func (*ConstructorPattern) isPattern() {}
func (*ExceptionPattern) isPattern()   {}
func (*RefPattern) isPattern()         {}
func (*VectorPattern) isPattern()      {}
func (*OrPattern) isPattern()          {}
