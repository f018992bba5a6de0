package observer

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/stack"
)

// callStack is the source-level call stack, which neither machine's state has.
type callStack struct {
	frames   stack.Stack[call]
	floor    int            // that of the innermost call, or 0
	topLevel *debruijn.Term // where the outermost call returns to
}

// application is a function and the argument that it was given.
type application struct {
	closure  *heap.Closure
	argument value.Value
}

func (a application) describe() machine.Call {
	return machine.Call{Function: a.closure.Term.Source.(*core.Lam), Closure: a.closure, Argument: a.argument}
}

// place is a term and the environment that it is in.
type place struct {
	term *debruijn.Term
	env  *heap.Env
}

func (p place) describe() machine.Place { return machine.Place{Term: p.term, Env: p.env} }

// call is a function that has been entered and has not returned.
type call struct {
	application
	caller place
	entry  *entry // nil unless the function is the library's
	// from is the latest application in the user's code that led to it.
	from *debruijn.Term
	// floor is the nesting of its body. Below that, it has returned.
	floor int32
	// folded is the CallCount of that name, for this call and those under it.
	folded int32
}

// entry is a call of the library by the user's code.
type entry struct {
	called   application
	site     place
	replaced application // the user's call, if it has gone because this was its tail call
}

func (e *entry) Called() machine.Call {
	call := e.called.describe()
	call.Site, call.From = e.site.describe(), e.site.term.Span
	return call
}

func (e *entry) Replaced() (machine.Call, bool) {
	if e.replaced.closure == nil {
		return machine.Call{}, false
	}
	call := e.replaced.describe()
	call.At = e.site.term.Span
	return call, true
}

// Call records that the pending transition, which is in env, enters a function.
// The machine calls it before the rule acts, so the caller's state is still at hand.
func (o *Observer) Call(function, argument value.Value, env *heap.Env, nesting int) {
	calls, site := &o.calls, o.Pending.Term
	made := call{application: application{function.(*heap.Closure), argument}, caller: place{site, env}, from: site, floor: int32(nesting)}
	entered, isTail := made.closure.Term.Span, nesting == calls.floor
	o.emit(machine.CallEvent, entered, argument)
	o.event.Enters, _ = made.closure.Term.Source.(*core.Lam)
	switch {
	case site.Span.InLibrary() && calls.frames.Len() > 0:
		made.from = calls.frames.Top().from
		if entered.InLibrary() {
			made.entry = calls.frames.Top().entry
		}
	case entered.InLibrary():
		made.entry = &entry{called: made.application, site: made.caller}
		if isTail {
			made.entry.replaced = calls.frames.Top().application
		}
	}
	if isTail { // it returns to its caller's caller
		top := calls.frames.Top()
		made.caller, made.folded = top.caller, top.folded
		if made.entry != top.entry {
			made.folded = calls.fold(1, made.entry)
		}
		*top = made
		return
	}
	if calls.frames.Len() == 0 {
		calls.topLevel = site
	}
	made.folded = calls.fold(0, made.entry)
	calls.frames.Push(made)
	calls.floor = nesting
}

// fold gives the folded count of a call that goes on top of the one at some depth.
func (c *callStack) fold(depth int, e *entry) int32 {
	var under call
	if depth < c.frames.Len() {
		under = c.frames.At(depth)
	}
	switch {
	case e != nil && e == under.entry:
		return under.folded
	case e != nil && e.replaced.closure != nil:
		return under.folded + 2
	}
	return under.folded + 1
}

// CountCalls takes constant time.
func (o *Observer) CountCalls() machine.CallCount {
	calls := &o.calls
	if calls.frames.Len() == 0 {
		return machine.CallCount{}
	}
	return machine.CallCount{Calls: calls.frames.Len(), TopLevel: calls.topLevel.Span, Folded: int(calls.frames.Top().folded)}
}

// returnTo drops the calls that have returned or raised. It runs just after
// the rule that gave their result.
func (c *callStack) returnTo(nesting int) {
	for nesting < c.floor {
		c.frames.Pop()
		c.floor = 0
		if c.frames.Len() > 0 {
			c.floor = int(c.frames.Top().floor)
		}
	}
}

// backtrace is the call stack as it was at the latest raise.
type backtrace struct {
	frames   stack.Stack[call]
	topLevel *debruijn.Term
	at       source.Span
}

// noteRaise records a raise. One in the Basis is blamed on the user's call that led to it.
func (o *Observer) noteRaise(at source.Span) {
	o.raised = at
	if at.InLibrary() && o.calls.frames.Len() > 0 {
		o.raised = o.calls.frames.Top().from.Span
	}
	if o.backtrace != nil {
		o.calls.frames.CopyTo(&o.backtrace.frames)
		o.backtrace.topLevel, o.backtrace.at = o.calls.topLevel, at
	}
}

// Calls lists the source-level call stack.
func (o *Observer) Calls() iter.Seq[machine.Call] {
	at := o.Pending.Term.Span
	if o.backtrace != nil && o.outcome != nil && o.event.Kind == machine.HaltEvent {
		at = o.backtrace.at
	}
	return func(yield func(machine.Call) bool) {
		here := at
		for _, call := range o.calls.frames.From(0) {
			described := call.describe()
			described.At, described.From, described.Floor = here, call.from.Span, int(call.floor)
			described.Caller, described.ReturnsTo = call.caller.describe(), call.caller.term.Span
			if call.entry != nil {
				described.Entry = call.entry
			}
			if !yield(described) {
				return
			}
			here = described.ReturnsTo
		}
	}
}
