package machine

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/source"
)

// Place is an expression that a source machine is working on or waiting at,
// with the variables around it. Other machines give the zero Place.
type Place struct {
	Term *debruijn.Term
	Env  Environment
}

// Environment is a source machine's record of some variables.
type Environment interface{ IsEnvironment() }

// Placed is a machine that knows its Place.
type Placed interface{ Place() Place }

// Frame is a machine as one of its calls sees it: with the variables of a
// place where that call waits, and the store as it is now.
type Frame struct {
	Machine
	Place Place
	// Entered is set if the innermost call has just been made, and its arguments
	// matched. The scope is then that of the function's parameters.
	Entered bool
	// Bound is set if the latest step has bound variables. They count as in
	// scope, even if that step was the last of a structure or a local.
	Bound bool
}

// JustEntered gives m as a Frame that is Entered, if it has frames.
func JustEntered(m Machine) Machine {
	if placed, ok := m.(Placed); ok {
		return Frame{Machine: m, Place: placed.Place(), Entered: true}
	}
	return m
}

// JustBound gives m as a Frame that is Bound, if it has frames.
func JustBound(m Machine) Machine {
	if placed, ok := m.(Placed); ok {
		return Frame{Machine: m, Place: placed.Place(), Bound: true}
	}
	return m
}

// Entry is how the user's code went into the library.
type Entry interface {
	// Called is the call that the user wrote, which tail calls may have replaced since.
	Called() Call
	// Replaced is the user's own call, if it made that one as a tail call.
	Replaced() (Call, bool)
}

// CallCounter is a machine that can count its Calls without describing each.
type CallCounter interface{ CountCalls() CallCount }

// CallCount is the size of a call stack.
type CallCount struct {
	Calls int
	// TopLevel is where the outermost call returns to. If that is known, Folded
	// counts the user's calls, each Entry, and each call that an Entry has Replaced.
	TopLevel source.Span
	Folded   int
}

// CountCalls counts a machine's Calls, in the quickest way that it has.
func CountCalls(m Machine) (count CallCount) {
	if counter, ok := m.(CallCounter); ok {
		return counter.CountCalls()
	}
	for range m.Calls() {
		count.Calls++
	}
	return count
}
