// Package machine says what a machine is, for the packages that implement one
// and for those that drive one.
//
// A machine is deterministic. It takes transitions, each under a named Rule;
// some emit an Event, and at -O0 all machines emit the same events in the same
// order. It can save its state in constant time and go back to it, and it
// describes its state as a View, on demand. A step builds no text.
package machine

import (
	"context"
	"iter"
	"math"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Machine is one run of a program. It is not safe for concurrent use. Step 0
// of a Standard ML program is the state at the user's first declaration,
// or at its core.Call if it makes one.
type Machine interface {
	// Clock says how far the run has come.
	Clock() Clock
	// Next describes the transition that is due. Its Rule is nil if there is none.
	Next() Transition
	// Run takes transitions until the clock reaches until in steps or in
	// events, the run ends, or the next transition is trapped. It ignores the
	// trap for its first transition, so that a run can leave a breakpoint. It
	// also stops before a read that its Input refuses, and the Input says so.
	Run(until Clock)
	// SetTrap makes Run stop before each transition that trap accepts; nil
	// accepts none. A machine may ask once for each place in its code and keep
	// the answer, so the answer must depend on the Transition alone.
	SetTrap(trap func(*Transition) bool)
	// SetFloor makes Run stop as soon as Nesting is below floor; 0 lifts it.
	SetFloor(floor int)
	// LastEvent is the latest event, the one that Clock().Events counts up to.
	LastEvent() Event
	// Outcome says how the run ended, or is nil if it has not.
	Outcome() *Outcome

	// Save takes constant time. Only this machine can restore the snapshot,
	// which may lie in its past or its future.
	Save() Snapshot
	Restore(Snapshot)

	// Nesting counts the evaluations under way, in constant time. On a source
	// machine, what the current state is working on is finished at the first
	// later state of lower nesting. On a compiled one it is the length of the
	// chain of continuations.
	Nesting() int
	// Sizes gives the true size of each stack, in constant time.
	Sizes() []Size
	// Calls lists the source-level call stack, innermost first. A tail call
	// has replaced its caller.
	Calls() iter.Seq[Call]
	// Scope lists the user's variables in scope, innermost first, globals last.
	Scope() iter.Seq[Binding]
	// View describes the state. It is valid until the machine next moves.
	View(ViewOptions) View

	// Close releases what the machine holds outside Go's heap.
	Close()
}

// Options are what every machine is started with.
type Options struct {
	Input     *value.Input
	Output    value.Output
	MaxMemory int64  // bytes, or 0 for no limit; whoever calls Run watches Go's heap
	Bug       string // the name of a mistake to plant, if it is one of this machine's
	// Backtrace is for a run that is never restored. If an exception ends it, a
	// source machine's Calls are then those that were under way at the raise.
	Backtrace bool
	// Context, if set, cancels the start, which may have to run a C compiler, or
	// the declarations before a call.
	Context context.Context
}

// Cancelled gives the error of a start that is to be given up, or nil.
func (o Options) Cancelled() error {
	if o.Context == nil {
		return nil
	}
	return o.Context.Err()
}

// Clock counts what a run has done.
type Clock struct {
	Steps, Events int64
	EventStep     int64 // the value of Steps just after the latest event
	Written       int64 // bytes of output
	Peak          int   // the greatest Nesting so far
}

// AtEvent reports whether the latest step emitted an event.
func (c Clock) AtEvent() bool { return c.Events > 0 && c.EventStep == c.Steps }

// Forever is a count that no run reaches.
const Forever = math.MaxInt64

// AtStep is the bound for running to step n.
func AtStep(n int64) Clock { return Clock{Steps: n, Events: Forever} }

// Step takes one transition, if there is one.
func Step(m Machine) { m.Run(AtStep(m.Clock().Steps + 1)) }

// Snapshot is a saved state.
type Snapshot interface{ Clock() Clock }

// Rule is one of a machine's transition rules. Its identity is its address.
type Rule struct {
	Name        string // c_branch_s
	Instruction string // what it executes, for breakpoints: branch
	Notation    string // the rule as the book writes it
	Sentence    string // what it does, in plain words
}

// Transition describes a step before it is taken.
type Transition struct {
	Rule *Rule
	Span source.Span // the source expression that it works on
	// Starts is set, on a source machine, if this begins the evaluation of
	// the expression at Span. On a compiled machine it is set if control comes
	// to Span's line here: at the start of a function, of an arm on a line of
	// its own, or from another line, but not on returning from a call.
	Starts bool
	Emits  EventKind
	Enters *core.Lam // the source function that it enters
	Label  string    // the block that it enters, on a compiled machine
	// Address is its line in the code of a compiled machine, as LABEL+N.
	Address string
	Binds   []*core.Var // the user's variables that it binds
	Raises  bool
	Goal    Goal // in a search, the goal that it takes up
}

// Goal is a goal of a search: where it was written, and its family if it is atomic.
type Goal struct {
	At     source.Span
	Family string
	// Instantiates, if the goal is resolved, names the query's variables that
	// become better known. Its first call must come before the machine moves.
	Instantiates func() []string
}

// IsCall reports whether the transition enters a function of the source.
func (t *Transition) IsCall() bool { return t.Enters != nil || t.Emits == CallEvent }

// IsUsers reports whether the transition is in the user's code, or calls back into it.
func (t *Transition) IsUsers() bool {
	return !t.Span.InLibrary() || t.Enters != nil && !t.Enters.Span.InLibrary()
}

// Size is the length of one of a machine's stacks.
type Size struct {
	Name string // its key in a JSONL trace
	Len  int
}

// Call is a source function that has been entered and has not returned.
type Call struct {
	Function *core.Lam
	Argument value.Value // nil if the machine no longer has it
	At       source.Span // where it has got to
	Floor    int         // it has returned once Nesting is below this
	// From is the latest application in the user's code that led to it, and
	// ReturnsTo the one that waits for its result. Source machines know them.
	From, ReturnsTo source.Span

	// The rest is known only to source machines.
	Closure value.Value // the function, which holds its earlier curried arguments
	Caller  Place       // where its result is waited for
	Entry   Entry       // for a call of the library
	Site    Place       // for an Entry's Called, the application that the user wrote
}

// InLibrary reports whether the function is one of the Basis.
func (c Call) InLibrary() bool { return c.Function != nil && c.Function.Span.InLibrary() }

// Binding is a variable in scope.
type Binding struct {
	Var   *core.Var
	Value value.Value // nil for one that stands for an unevaluated expression
}

// Returner is a machine that has a call's result at hand when the call ends.
type Returner interface {
	// Result is what the evaluation that has just finished gave, or raised.
	Result() (result value.Value, raised bool)
}

// Tracker is a machine that knows where values come from.
type Tracker interface {
	// Origin gives the step just before the transition that made the value of
	// a variable in env. It moves the machine, with seek, to look at the past.
	Origin(env Environment, v *core.Var, seek func(step int64)) (int64, error)
}

// StateChecker is a machine that can type its state.
type StateChecker interface {
	// CheckState fails unless the state has the program's type (preservation)
	// and is final or has a transition (progress).
	CheckState() error
}
