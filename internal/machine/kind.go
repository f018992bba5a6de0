package machine

import (
	"slices"
	"strings"

	"lockstep/internal/source"
)

// Description is what is known of a machine before it starts.
type Description struct {
	Name    string // on the command line
	Title   string // over its pane
	Summary string // one line
	Family  Family
	Rules   []*Rule
	Bugs    []Bug // the mistakes that can be planted in it

	Can    Abilities
	Syntax Syntax // of the code in its views
	// Pace is how many steps it takes in a millisecond or two, which is how far
	// apart its snapshots start out. If it is 0, a middling pace is assumed.
	Pace int64
	// Optimized is set if it runs optimised code, whose events are not the source's.
	Optimized bool
	// ElidesValues is set if it reports only the top of a value.
	ElidesValues bool
	// NeedsTool is set if it cannot start without a program that may not be installed.
	NeedsTool bool
}

// Abilities say what a machine can do besides taking steps. The debugger goes
// by these, and never by a machine's name or family.
type Abilities struct {
	// MarkExpressions: a transition that Starts begins the evaluation of the
	// expression at its Span, and Nesting counts the evaluations under way.
	MarkExpressions bool
	// MarkLines: a transition Starts where control comes to the line of its Span.
	MarkLines bool
	// NestCalls: Nesting counts the calls under way.
	NestCalls bool
	// Evaluate: it keeps every variable of the source's scope, so that an
	// expression can be evaluated there. Other machines keep what they still need.
	Evaluate bool
	// ShowProgram: its state is a program, which a Parseable view writes so that it reads back.
	ShowProgram bool
	// Certify: its subject can write its whole run as a proof for Twelf to check.
	Certify bool

	Derive      bool // its View has a derivation; if each step completes one node, it is a Deriver
	Draw        bool // it is a Diagrammer
	Return      bool // it is a Returner
	FindOrigins bool // it is a Tracker
	CheckStates bool // it is a StateChecker
	Label       bool // it is Labelled
}

// Syntax is a language that code is shown in.
type Syntax uint8

// The syntaxes.
const (
	Notation Syntax = iota // the source language's, with the symbols of the machines
	C
	Assembly
)

// Family groups machines that run the same form of the program.
type Family uint8

// The families.
const (
	Source   Family = iota // cls and cont
	Derived                // views of those two runs
	Compiled               // cps, closure and hoisted
	Native
)

// Bug is a classic mistake that can be planted for a class to hunt.
type Bug struct{ Name, Summary string }

// Index finds a machine's name in a list, or says which names are nearest.
func Index(names []string, name string) (int, error) {
	if i := slices.Index(names, name); i >= 0 {
		return i, nil
	}
	unknown := source.Errorf(source.Usage, source.Span{}, "there is no machine %q", name)
	return -1, unknown.DidYouMean(name, names).Note("The machines are %s.", strings.Join(names, ", "))
}
