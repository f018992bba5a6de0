// Package tracing reads what a tracing build of a program reports.
//
// The executable writes records on its standard output. Each is a mark and
// then unsigned varints, values and byte strings:
//
//	E depth site value              a step with an event
//	Q depth                         a step that stands for many jumps with no event
//	H depth value                   the last step: the result
//	U depth value place from text   the last step: an uncaught exception
//	X depth site value              the last step: exit
//	O stream text                   output, which belongs to the next step
//	I site                          the next step waits for standard input
//	J site                          a step that is being skipped does
//	S op a b                        a call on the world, which waits for its Reply on descriptor 3
//
// The numbers in a record refer to the program's Key. The executable's one
// argument is a number of steps to take before it starts to report.
package tracing

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// Caller is the C variable that says which of a Key's Callers the Basis is
// running for. The lines that mention it are no part of the program.
const Caller = "called_from"

// Key says what the numbers in one executable's records and headers stand for.
type Key struct {
	Sites        []Site
	Places       []source.Span // where exceptions are raised
	Callers      []source.Span // the user's calls of the Basis; the first is nowhere
	Constructors []*types.Constructor
	Functions    []core.Expr // nil for code that the compiler made up
	Exceptions   []Exception // the built-in ones first
	Result       types.Type
	// Code is the program's C. The line that reports Sites[i] has a mark whose ID is i+1.
	Code pretty.Layout
}

// Site is a place in the code that reports an event.
type Site struct {
	Kind   machine.EventKind
	Span   source.Span
	Arm    int
	Type   types.Type // of the value that it carries; nil if it carries none
	Enters *core.Lam
	Raises bool
}

// Exception is the declaration of an exception.
type Exception struct {
	Name string
	Arg  types.Type // nil if it takes none
}
