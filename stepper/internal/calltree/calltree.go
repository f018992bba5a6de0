// Package calltree finds the calls of the user's functions in a run, and what
// each of them gave.
//
// Nothing is recorded while a program runs. A part of the tree is made when it
// is asked for, by replaying that stretch of the run, so the memory that it
// takes depends on how much is asked for and not on the length of the run.
//
// The library's own calls are left out, and the user's functions that it calls
// back belong to the user's call that is under way. The tail calls that follow
// from a call are all its children, so that a loop is a list and not a staircase.
package calltree

import (
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// Call is a call of one of the user's functions, with all its arguments. The
// root of a tree is a Call that stands for the whole run.
type Call struct {
	Text string // the function, applied to its arguments as they were then
	// At is the application, or else the function, if the library called it.
	At source.Span
	// Step is the step that enters it, on the machine that was replayed, and End
	// the first that is no part of it. End is machine.Forever if that was not seen.
	Step, End int64
	// Previous is the Step of its parent's child before it, if there is one.
	Previous int64
	// Tail is set if it took the place of its parent, or of the tail call before it.
	Tail bool
	// Return is shared by a call and the tail calls that follow from it.
	Return *Return
	// Inner is set if it has children, whether or not they have been listed.
	Inner bool

	// Children are those listed so far. Earlier is set if some before them were
	// left out, and Later is the Step of the first after them, or 0 if there is none.
	Children []*Call
	Earlier  bool
	Later    int64

	floor int // it has returned once the nesting is below this
}

// Return is how a call ended.
type Return struct {
	How   Ending
	Value string // the result, or the exception
}

// Ending is a way for a call to end.
type Ending uint8

// The endings.
const (
	Unseen   Ending = iota // the replay stopped first
	Returned               // with a result
	Raised                 // an exception left it
	Never                  // the run ended inside it, by exit or in a stuck state
)

// Root stands for a whole run. It has no children yet.
func Root() *Call { return &Call{Step: -1, End: machine.Forever, Return: &Return{}} }

// IsRoot reports whether the call stands for the whole run.
func (c *Call) IsRoot() bool { return c.Step < 0 }

// Contains reports whether the machine is inside the call at a step.
func (c *Call) Contains(step int64) bool { return c.Step < step && step < c.End }

// String is "f 1 = 2", or "f 1 raised Div".
func (c *Call) String() string { return c.Text + " " + c.Return.String() }

// String is what follows a call: "= 2", or "raised Div".
func (r *Return) String() string {
	switch r.How {
	case Returned:
		return "= " + r.Value
	case Raised:
		return "raised " + r.Value
	case Never:
		return "never returned"
	case Unseen:
	}
	return "has not returned"
}
