package observer

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/stack"
)

// callStack is the source-level call stack, which neither machine's state has.
type callStack struct {
	frames stack.Stack[call]
	floor  int // that of the innermost call, or 0
}

// call is a function that has been entered and has not returned.
type call struct {
	function, site *debruijn.Term
	// from is the latest application in the user's code that led to it.
	from     *debruijn.Term
	argument value.Value
	// floor is the nesting of its body. Below that, it has returned.
	floor int
}

// Call records that the pending transition enters a function. The machine
// calls it before the rule acts, so the caller's state is still at hand.
func (o *Observer) Call(argument value.Value, nesting int) {
	calls, site, function := &o.calls, o.Pending.Term, o.Pending.Into
	o.emit(machine.CallEvent, function.Span, argument)
	from := site
	if site.Span.InLibrary() && calls.frames.Len() > 0 {
		from = calls.frames.Top().from
	}
	if nesting == calls.floor { // a tail call, which returns to its caller's site
		top := calls.frames.Top()
		top.function, top.from, top.argument = function, from, argument
		return
	}
	calls.frames.Push(call{function, site, from, argument, nesting})
	calls.floor = nesting
}

// returnTo drops the calls that have returned or raised. It runs just after
// the rule that gave their result.
func (c *callStack) returnTo(nesting int) {
	for nesting < c.floor {
		c.frames.Pop()
		c.floor = 0
		if c.frames.Len() > 0 {
			c.floor = c.frames.Top().floor
		}
	}
}

// Calls lists the source-level call stack.
func (o *Observer) Calls() iter.Seq[machine.Call] {
	at := o.Pending.Term.Span
	return func(yield func(machine.Call) bool) {
		here := at
		for _, call := range o.calls.frames.From(0) {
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
