// Package subject says what the debugger needs of the thing that it debugs.
//
// The debugger knows no language. A Subject gives it files, machines to run,
// things to break on, expressions in a scope, and words for what the machines
// report. A compiled ML program is one (machines.Subject), and
// internal/test/toy is a small one that is not ML.
package subject

import (
	"io"

	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Subject is something to debug. An implementation embeds Defaults, and so
// need only write the methods that it has a use for. A Machine that is passed
// to a method is one that the subject started.
type Subject interface {
	// About gives the same facts at every call.
	About() *About
	// Start makes a run, at step 0, on the machine of that name.
	Start(name string, options machine.Options) (machine.Machine, error)

	Sites
	Scopes
	Words
	Calls

	// Listing prints one of About's Stages. Any goroutine may call it.
	Listing(stage string, options ListingOptions) (pretty.Layout, error)
	// Certify writes the run of a machine that Can.Certify as a proof.
	Certify(w io.Writer, maxSteps int64) error

	defaulted
}

// Sites are the things to break on in a subject's source.
type Sites interface {
	// Line finds the first line, from the given one on, that has code.
	Line(file *source.File, line int) (Site, bool)
	// Expression finds the expression at a byte offset.
	Expression(file *source.File, offset int) (Site, bool)
	// Function finds the calls of a function at which a condition, which may be nil, can be tested.
	Function(name string, condition Condition) (Site, bool)
	// Primitive finds the user's applications of a function that is built in, and so is never called.
	Primitive(name string) (Site, bool)
	// Exception gives the test for the exceptions of some name, and Exceptions lists the names.
	Exception(name string) (is func(value.Value) bool, found bool)
	Exceptions() []string
	// Anywhere is the site of a breakpoint that is on no one place in the source,
	// and is looked for on a machine that can evaluate expressions, or cannot.
	Anywhere(evaluates bool) Site
	// Binder gives the test for a transition that binds a variable of some name.
	// Unless library is set, the library's variables do not count.
	Binder(name string) (func(next *machine.Transition, library bool) bool, error)
	// Names lists what Function and Binder can find.
	Names() (functions, variables []string)

	// Declares reports whether a span is a declaration's. What follows a
	// declaration takes its place, at the same nesting.
	Declares(at source.Span) bool
	// CallsOwn reports whether a transition is a call that belongs in the call
	// tree: of one of the user's functions, with all its arguments.
	CallsOwn(next *machine.Transition) bool
	// Enter takes the call that is due, and the steps that bind its parameters.
	Enter(m machine.Machine, step func() error) error
}

// Site is a place in the source to stop at.
type Site struct {
	Span source.Span
	// Reached reports whether a transition comes to the site.
	Reached func(next *machine.Transition) bool
	// Namesakes counts the functions of the same name, elsewhere in the source, that it is on too.
	Namesakes int
	// Declares is set for a line on which a function starts.
	Declares bool
	// Admits, if it is set, fails for a condition that can never be evaluated at the site.
	Admits func(Condition) error
}

// Scopes give a meaning to names and expressions in a machine's state. If the
// machine's calls have a Caller, it may be passed as a machine.Frame.
type Scopes interface {
	// Locals lists the variables that are worth showing, innermost first.
	Locals(m machine.Machine) []Variable
	// Mentioned lists the variables in scope that the expression at hand uses, as it writes them.
	Mentioned(m machine.Machine) []Variable
	// Visible lists every name in scope, innermost first.
	Visible(m machine.Machine) []string
	// Lookup finds the variable that a name means.
	Lookup(m machine.Machine, name string) (Variable, bool)
	// Evaluate gives the value of an expression, and leaves the run as it was.
	Evaluate(m machine.Machine, text string) (value.Value, error)
	// Readable fails unless an expression makes sense somewhere in the subject.
	Readable(text string) error
	// Foreign reports whether an expression makes no sense in the function that a
	// machine has just entered, and names none of that function's parameters.
	Foreign(m machine.Machine, text string) bool
	// Condition reads the condition of a breakpoint.
	Condition(text string) (Condition, error)
	// OptimizedAway reports whether a condition, which a Site has admitted, needs
	// something that the subject's optimised code does not have.
	OptimizedAway(Condition) bool
	// Origin gives the step just before a machine that Can.FindOrigins made the
	// value of a variable. It moves the machine, with seek, to look at the past.
	Origin(m machine.Machine, name string, seek func(step int64)) (int64, error)

	// HasStore reports whether the program makes anything that can be assigned to.
	HasStore() bool
	// Store lists what can be assigned to through the variables in scope.
	Store(m machine.Machine) machine.Section
}

// Variable is a name in scope.
type Variable struct {
	Name  string
	Span  source.Span // of its binder
	Value value.Value // nil if it stands for an expression that is evaluated at each use
	// Global is set if it belongs to no call.
	Global bool
}

// Condition is a test of a machine's state.
type Condition interface {
	Holds(State) bool
	// NeedsScope reports whether it takes more than the State's counts to decide.
	NeedsScope() bool
}

// State is what a condition is tested in. The counts are those at the
// breakpoint, though the machine may have gone on to bind some parameters.
type State struct {
	Machine machine.Machine
	Step    int64
	Depth   int
}

// Words describe what a subject's machines report. A limit is about the most
// bytes to write of a value.
type Words interface {
	// Value gives the text of a value, and the parts that it unfolds into.
	Value(v value.Value, limit int) machine.Item
	// Call writes a function applied to its arguments.
	Call(call machine.Call, limit int) string
	// Event writes an event in a few words that are the same on every machine.
	Event(e machine.Event, limit int) string
}

// ListingOptions say how to print a stage.
type ListingOptions struct {
	Width   int
	Types   bool // show the type of every binder
	Library bool // include the library code in use
}
