// Package base is what the two source machines have in common, so that their
// own packages hold little but their rules: stacks, environments and closures,
// pattern matching, the operations on values, and the record of a run.
package base

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Context is all of a run but the machine's own state.
type Context struct {
	Program *debruijn.Program
	World   *value.Runtime
	globals []global
	progress

	floor int
	trap  *trap
}

// progress is the part of a Context that is copied to save it.
type progress struct {
	clock   machine.Clock
	event   machine.Event
	outcome *machine.Outcome
	envs    int64       // environments made
	raised  source.Span // where the latest exception was first raised
	calls   Stack[call]
	// callFloor is the floor of the innermost call, or 0.
	callFloor int
}

// call is a function that has been entered and has not returned.
type call struct {
	function, site *debruijn.Term
	// from is the latest application in the user's code that led to it.
	from     *debruijn.Term
	argument value.Value
	floor    int
}

// NewContext is the context at the start of a program.
func NewContext(program *debruijn.Program, options machine.Options) Context {
	return Context{
		Program:  program,
		World:    &value.Runtime{Input: options.Input, Output: options.Output, MaxBytes: options.MaxMemory},
		globals:  make([]global, len(program.Globals)),
		progress: progress{clock: machine.Clock{Steps: basisTime}},
	}
}

// Aside is a context for an evaluation that must leave this run as it was. It
// has the same store, and no input or output. Call undo when it is over.
func (c *Context) Aside() (aside Context, undo func()) {
	moment, input, output := c.World.Save(), c.World.Input, c.World.Output
	c.World.Input, c.World.Output = nil, nil
	return Context{Program: c.Program, World: c.World, globals: c.globals}, func() {
		c.World.Restore(moment)
		c.World.Input, c.World.Output = input, output
	}
}

// basisTime is the clock before the declarations of the Basis.
const basisTime = -1 << 40

// StartClock makes the present step 0.
func (c *Context) StartClock(nesting int) {
	c.clock, c.event = machine.Clock{Peak: nesting}, machine.Event{}
}

// Language is the program's.
func (c *Context) Language() source.Language { return c.Program.Core.Language }

// Clock says how far the run has come.
func (c *Context) Clock() machine.Clock {
	clock := c.clock
	clock.Written = c.World.Written
	return clock
}

// Events is the number of events emitted.
func (c *Context) Events() int64 { return c.clock.Events }

// LastEvent is the latest event.
func (c *Context) LastEvent() machine.Event { return c.event }

// Outcome says how the run ended, or is nil.
func (c *Context) Outcome() *machine.Outcome { return c.outcome }

// SetFloor makes the run stop once its nesting is below floor.
func (c *Context) SetFloor(floor int) { c.floor = floor }

// Close does nothing: a source machine holds only Go's memory.
func (c *Context) Close() {}

// Running reports whether the run may go on towards until.
func (c *Context) Running(until *machine.Clock) bool {
	return c.outcome == nil && c.clock.Steps < until.Steps && c.clock.Events < until.Events
}

// Pauses reports whether the floor or the trap stops the run before a move.
func (c *Context) Pauses(nesting int, move *Move) bool {
	return nesting < c.floor || c.trap != nil && move.Rule != 0 && c.trap.accepts(move)
}

// Tick counts a transition that has left the machine at this nesting.
func (c *Context) Tick(nesting int) {
	c.clock.Steps++
	c.clock.Peak = max(c.clock.Peak, nesting)
	if nesting < c.callFloor {
		c.leaveCalls(nesting)
	}
}

func (c *Context) leaveCalls(nesting int) {
	for nesting < c.callFloor {
		c.calls.Pop()
		if c.callFloor = 0; c.calls.Len() > 0 {
			c.callFloor = c.calls.Top().floor
		}
	}
}

func (c *Context) emit(kind machine.EventKind, site source.Span, carries value.Value) {
	c.event = machine.Event{Kind: kind, Site: site, Value: carries}
	c.clock.Events++
	c.clock.EventStep = c.clock.Steps + 1
}

// Called records that the application at site has entered a function, whose
// body is under way at the given nesting.
func (c *Context) Called(site, function *debruijn.Term, argument value.Value, nesting int) {
	c.emit(machine.CallEvent, function.Span, argument)
	from := site
	if site.Span.InLibrary() && c.calls.Len() > 0 {
		from = c.calls.Top().from
	}
	if nesting == c.callFloor { // a tail call, which returns to its caller's site
		top := c.calls.Top()
		top.function, top.from, top.argument = function, from, argument
		return
	}
	c.calls.Push(call{function, site, from, argument, nesting})
	c.callFloor = nesting
}

// Branched records that a Case or a Match has picked an arm.
func (c *Context) Branched(match *debruijn.Term, arm int) {
	if match.Source.(*core.Case).Branches() {
		c.emit(machine.BranchEvent, match.Span, nil)
		c.event.Arm = arm
	}
}

// Raised records that the term at site has raised an exception.
func (c *Context) Raised(site *debruijn.Term, exception value.Value) {
	if raisesAfresh(site) {
		c.emit(machine.EffectEvent, site.Span, exception)
		c.raised = site.Span
	}
}

// raisesAfresh is false of what only passes an exception on.
func raisesAfresh(site *debruijn.Term) bool {
	switch e := site.Source.(type) {
	case *core.Raise:
		return !e.Again
	case *core.Case:
		return e.Form != core.Handlers
	}
	return true
}

// Halt ends the run with a result.
func (c *Context) Halt(result value.Value) {
	c.emit(machine.HaltEvent, source.Span{}, result)
	c.outcome = &machine.Outcome{Result: result}
}

// Uncaught ends the run with an exception.
func (c *Context) Uncaught(exception value.Value) {
	c.emit(machine.HaltEvent, source.Span{}, exception)
	c.outcome = machine.Uncaught(c.Language(), exception.(*value.Exception), c.raised)
}

// CallsAt lists the call stack, whose innermost call has got to at.
func (c *Context) CallsAt(at source.Span) iter.Seq[machine.Call] {
	return func(yield func(machine.Call) bool) {
		here := at
		for _, call := range c.calls.From(0) {
			if !yield(machine.Call{
				Function: call.function.Source.(*core.Lam), Argument: call.argument,
				At: here, From: call.from.Span, ReturnsTo: call.site.Span, Floor: call.floor,
			}) {
				return
			}
			here = call.site.Span
		}
	}
}

// Saved is a Context at one moment.
type Saved struct {
	progress progress
	world    value.Moment
}

// Clock is the clock at that moment.
func (s *Saved) Clock() machine.Clock { return s.progress.clock }

// Moment is the saved world.
func (s *Saved) Moment() value.Moment { return s.world }

// Saved takes constant time.
func (c *Context) Saved() Saved {
	saved := Saved{c.progress, c.World.Save()}
	saved.progress.clock, saved.progress.calls = c.Clock(), c.calls.Copy()
	return saved
}

// Resume goes to a saved moment.
func (c *Context) Resume(saved *Saved) {
	c.progress = saved.progress
	c.calls = saved.progress.calls.Copy()
	c.World.Restore(saved.world)
}

// Exited reports whether a primitive has cut the run short, by exit or for
// want of memory, which leaves no state to speak of.
func (c *Context) Exited() bool {
	return c.outcome != nil && !c.outcome.Stuck && c.event.Kind != machine.HaltEvent
}
