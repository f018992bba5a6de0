// Package syntax reads Elf as Twelf's User's Guide defines it.
//
// A file is read a declaration at a time, since each may change how the next
// is parsed. Kinds, families and objects share one grammar.
package syntax

import "lockstep/internal/source"

// Node is where a piece of syntax is.
type Node struct{ Span source.Span }

// At gives the span.
func (n Node) At() source.Span { return n.Span }

// Term is a kind, a family or an object.
//
//sumtype:decl
type Term interface {
	At() source.Span
	term()
}

type (
	// Type is the kind "type".
	Type struct{ Node }
	// Hole is "_", or a type that is left out.
	Hole struct{ Node }
	// Name is a constant or a variable.
	Name struct {
		Node
		Text string
	}
	// App is an application, by juxtaposition or of an operator.
	App struct {
		Node
		Head Term
		Args []Term
	}
	// Arrow is "From -> To" or "To <- From".
	Arrow struct {
		Node
		From, To Term
	}
	// Pi is "{x:A} Body".
	Pi struct {
		Node
		Binder
		Body Term
	}
	// Lam is "[x:A] Body".
	Lam struct {
		Node
		Binder
		Body Term
	}
	// Ascription is "Term : Class".
	Ascription struct {
		Node
		Term, Class Term
	}
)

func (*Type) term()       {}
func (*Hole) term()       {}
func (*Name) term()       {}
func (*App) term()        {}
func (*Arrow) term()      {}
func (*Pi) term()         {}
func (*Lam) term()        {}
func (*Ascription) term() {}

// Binder declares a variable, whose name may be "_".
type Binder struct {
	Variable *Name
	Type     Term
}

// IsUppercase reports whether a name may be that of a free variable.
func IsUppercase(name string) bool {
	return name != "" && (name[0] == '_' || 'A' <= name[0] && name[0] <= 'Z')
}

// Fixity says how an operator is written. The zero Fixity is that of an ordinary name.
type Fixity struct {
	Form       Form
	Precedence int
}

// Form is where an operator stands among its operands.
type Form uint8

// The forms.
const (
	Nonfix Form = iota
	InfixLeft
	InfixRight
	InfixNone
	Prefix
	Postfix
)

// Operands is the number of operands that an operator takes.
func (f Fixity) Operands() int {
	return [...]int{InfixLeft: 2, InfixRight: 2, InfixNone: 2, Prefix: 1, Postfix: 1}[f.Form]
}

// The precedences of what is built in. Those of users' operators lie between the arrows' and juxtaposition's.
const (
	ColonPrecedence = -2
	ArrowPrecedence = -1
	AppPrecedence   = 10_000
)

// Declaration is one entry of a file, up to its period.
//
//sumtype:decl
type Declaration interface {
	At() source.Span
	declaration()
}

// Unbounded is "*" as a number of solutions.
const Unbounded = -1

type (
	// Constant is "c : Class.", or a definition, whose Class may be nil and whose name may be "_".
	Constant struct {
		Node
		Name                 *Name
		Class, Definition    Term
		Abbreviation, Clause bool // it has %abbrev, or %clause
	}
	// Operator is %infix, %prefix or %postfix.
	Operator struct {
		Node
		Name   *Name
		Fixity Fixity
	}
	// NamePreference is %name.
	NamePreference struct {
		Node
		Family              *Name
		Variable, Parameter string
	}
	// Query is %query. Proof is nil unless the proof term is named.
	Query struct {
		Node
		Expected, Tries int
		Proof           *Name
		Goal            Term
	}
	// Solve is %solve, with the %defines before it.
	Solve struct {
		Node
		Defines []*Constant
		Name    *Name
		Goal    Term
	}
	// Deterministic is %deterministic.
	Deterministic struct {
		Node
		Families []*Name
	}
	// Modes is %mode, for one or more families.
	Modes struct {
		Node
		Each []Moded
	}
	// Theorem is %theorem. Its quantifiers are those of forall*, forall and exists, in order.
	Theorem struct {
		Node
		Name        *Name
		Quantifiers []Argument
		Implicit    int // how many of them are forall*
	}
	// Prover is %prove, %establish or %assert, which ask for a theorem prover.
	Prover struct {
		Node
		Keyword string
	}
	// Totality is a declaration about totality. Each keyword sets only the fields that it has a use for.
	Totality struct {
		Node
		Keyword  string
		Trusted  bool          // it follows %trustme
		Name     *Name         // of a %block
		Some     []Binder      // of a %block
		Block    []Binder      // of a %block
		Names    []*Name       // the blocks of %worlds or of a %block that is a union; the families of %freeze and %thaw
		Orders   []Order       // one for %terminates and %total, and two for %reduces
		Relation string        // "<", "<=" or "=", for %reduces
		Calls    []CallPattern // for those, for %worlds, and the pairs of %subord
		Modes    []Moded       // for %covers and %unique
	}
)

func (*Constant) declaration()       {}
func (*Operator) declaration()       {}
func (*NamePreference) declaration() {}
func (*Query) declaration()          {}
func (*Solve) declaration()          {}
func (*Deterministic) declaration()  {}
func (*Modes) declaration()          {}
func (*Theorem) declaration()        {}
func (*Prover) declaration()         {}
func (*Totality) declaration()       {}

// Mode says which way information flows through an argument.
type Mode uint8

// The modes.
const (
	Unrestricted Mode = iota // *
	Input                    // +
	Output                   // -
	UniqueOutput             // -1
)

// IsOutput reports whether the mode is - or -1.
func (m Mode) IsOutput() bool { return m >= Output }

func (m Mode) String() string { return [...]string{"*", "+", "-", "-1"}[m] }

// Argument is a variable with a mode. In the short form it has no type.
type Argument struct {
	Mode Mode
	Binder
}

// Moded gives modes to a family. The short form, "plus +M +N -P", has the
// family's name as its Term. The full form binds the arguments, and applies the family to them.
type Moded struct {
	Node
	Full      bool
	Arguments []Argument
	Term      Term
}

// CallPattern is a family with a name, or "_", for each explicit argument.
type CallPattern struct {
	Node
	Family    *Name
	Arguments []*Name
}

// Order is a termination order: an argument of each of some mutually
// recursive families, or else a lexicographic or simultaneous order of Parts.
type Order struct {
	Node
	Arguments    []*Name
	Parts        []Order
	Simultaneous bool
}
