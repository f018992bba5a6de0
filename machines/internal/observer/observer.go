// Package observer watches a source machine from outside its rules. It keeps
// the clock, emits the events, records the calls, stops at traps, and says how
// the run ended.
//
// A machine tells it which Transition is pending. All that it knows of a rule
// is the rule's entry in the machine's Table.
package observer

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/internal/world"
	"lockstep/machines/internal/heap"
)

// Observer is all of a run but the machine's own state.
type Observer struct {
	heap.Heap
	record

	floor     int
	nesting   int // after the latest step
	trap      *trap
	backtrace *backtrace // nil unless the options ask for one
}

// Observed is a source machine, or one that is read off a source machine's run.
type Observed interface {
	machine.Placed
	// Observation is the run's Observer.
	Observation() *Observer
}

// Observation makes a machine that embeds o Observed.
func (o *Observer) Observation() *Observer { return o }

// record is the part of an Observer that is copied to save it.
type record struct {
	// Pending is the transition that the next step takes.
	Pending Transition

	clock   machine.Clock
	event   machine.Event
	outcome *machine.Outcome
	raised  source.Span // where the latest exception is to be reported
	calls   callStack
}

// basisTime is the clock before the declarations of the Basis.
const basisTime = -1 << 40

// New is the observer at the start of a program.
func New(program *debruijn.Program, options machine.Options) *Observer {
	o := &Observer{record: record{clock: machine.Clock{Steps: basisTime}}}
	if options.Backtrace {
		o.backtrace = &backtrace{}
	}
	store := &value.Runtime{Input: options.Input, MaxBytes: options.MaxMemory}
	o.Heap = heap.Empty(program, store, &o.clock.Steps)
	return o
}

// Aside is the observer of an evaluation that must leave this run as it was.
// It has the same store and files, and no standard streams. Call undo when it is over.
func (o *Observer) Aside() (aside *Observer, undo func()) {
	saved, input, output := o.Store.Save(), o.Store.Input, o.Store.Output
	o.Store.Input, o.Store.Output = value.Aside(input), nil
	aside = &Observer{}
	aside.Heap = o.Shared(&aside.clock.Steps)
	return aside, func() {
		o.Store.Restore(saved)
		o.Store.Input, o.Store.Output = input, output
	}
}

// BeforeStart reports whether the run has yet to come to its step 0. What
// precedes a call can take long, so it is false too once the start is cancelled.
func (o *Observer) BeforeStart(options machine.Options) bool {
	const often = 1 << 12 // steps
	if o.clock.Steps%often == 0 && options.Cancelled() != nil {
		return false
	}
	return o.Program.Start != o.Program.Body && o.Pending.Term != o.Program.Start && o.outcome == nil
}

// StartClock makes the present step 0. Nothing has been written before it.
func (o *Observer) StartClock(nesting int, output value.Output) {
	o.Store.Output, o.Store.Written = output, 0
	o.clock, o.event = machine.Clock{Peak: nesting}, machine.Event{}
}

// Tick counts a transition that has left the machine at this nesting.
func (o *Observer) Tick(nesting int) {
	o.clock.Steps++
	o.nesting = nesting
	o.clock.Peak = max(o.clock.Peak, nesting)
	if nesting < o.calls.floor {
		o.calls.returnTo(nesting)
	}
}

// Clock says how far the run has come.
func (o *Observer) Clock() machine.Clock {
	clock := o.clock
	clock.Written = o.Store.Written
	return clock
}

// Overlay is what the run has done to files.
func (o *Observer) Overlay() world.Overlay { return o.Store.Overlay }

// Language is the program's.
func (o *Observer) Language() source.Language { return o.Program.Core.Language }

// Next describes the pending transition.
func (o *Observer) Next() machine.Transition { return o.Pending.Describe() }

// Outcome says how the run ended, or is nil.
func (o *Observer) Outcome() *machine.Outcome { return o.outcome }

// Exited reports whether a primitive has cut the run short, by exit or for
// want of memory, which leaves no state to speak of.
func (o *Observer) Exited() bool {
	return o.outcome != nil && !o.outcome.Stuck && o.event.Kind != machine.HaltEvent
}

// Running reports whether the run may go on towards until.
func (o *Observer) Running(until *machine.Clock) bool {
	return o.outcome == nil && o.clock.Steps < until.Steps && o.clock.Events < until.Events
}

// Close does nothing: a source machine holds only Go's memory.
func (o *Observer) Close() {}

// Snapshot is an Observer at one moment.
type Snapshot struct {
	heap.Snapshot
	record record
}

// Clock is the clock at that moment.
func (s *Snapshot) Clock() machine.Clock { return s.record.clock }

// Save takes constant time.
func (o *Observer) Save() Snapshot {
	saved := Snapshot{o.Heap.Save(), o.record}
	saved.record.clock, saved.record.calls.frames = o.Clock(), o.calls.frames.Copy()
	return saved
}

// Restore goes to a saved moment.
func (o *Observer) Restore(saved *Snapshot) {
	o.record = saved.record
	o.calls.frames = saved.record.calls.frames.Copy()
	o.Heap.Restore(saved.Snapshot)
}
