package ml

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
)

// CallsOwn reports whether a transition gives one of the user's functions the last of its arguments.
func (s *Subject) CallsOwn(next *machine.Transition) bool {
	if next.Enters == nil || !next.Enters.Span.Known() || next.Enters.Span.InLibrary() {
		return false
	}
	inner, isFunction := core.Erase(next.Enters.Body).(*core.Lam)
	return !isFunction || inner.Curried == 0
}
