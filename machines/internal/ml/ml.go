// Package ml is a compiled Mini-ML or Standard ML program as a subject for the
// debugger. All that the debugger knows of those languages is here: it finds
// the things to break on in the program's core (sites.go, lines.go), reads
// names, expressions and conditions in a machine's scope (place.go,
// scope.go, condition.go), and puts calls and events into words (words.go).
package ml

import (
	"sync"

	"lockstep/compiler"
	"lockstep/internal/pretty"
	"lockstep/internal/subject"
)

// Subject is the part of a subject.Subject that knows no machine.
type Subject struct {
	subject.Defaults
	program *compiler.Program
	index   func() *index
	spans   func() *spans
}

// New does no work until it is asked something.
func New(p *compiler.Program) *Subject {
	return &Subject{
		program: p,
		index:   sync.OnceValue(func() *index { return newIndex(p.Core) }),
		spans:   sync.OnceValue(func() *spans { return newSpans(p.Core) }),
	}
}

// Program is the program being debugged.
func (s *Subject) Program() *compiler.Program { return s.program }

// Listing prints the program after one of the compiler's passes.
func (s *Subject) Listing(stage string, options subject.ListingOptions) (pretty.Layout, error) {
	return s.program.Listing(stage, compiler.ListingOptions{Width: options.Width, Types: options.Types, Library: options.Library})
}
