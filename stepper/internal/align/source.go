package align

import (
	"context"

	"lockstep/internal/machine"
	"lockstep/stepper/internal/history"
)

// Pinpoint takes a source machine that is level with another to the very
// expression that the other is working on.
//
// Following in proportion is near enough to watch, but not to ask what a name
// means: a few steps either way, it may mean another variable.
//
// Compiled code takes steps to return from a call that the source machine has
// left with its last event. It is then put one step early, which is reported.
func Pinpoint(ctx context.Context, t, other *history.Track) (early bool) {
	if at := Here(other); t == other || at.Due || at.Ended {
		return false
	}
	m, level, target := t.Machine, t.Step(), other.Machine.Next()
	start := m.Clock().EventStep
	t.Return(start)
	floor, known := floorAtDepth(m, other.Machine)
	if !known && start > 0 {
		t.Return(start - 1)
		if floor, same := floorAtDepth(m, other.Machine); same && floor == CallFloor(m) {
			return true
		}
	}
	// find looks between the two events. A recursion returns through the same
	// expression once for each call, so the call must be the same too.
	find := func(matches func(*machine.Transition) bool) bool {
		t.Return(start)
		query := t.Transitions(func(next *machine.Transition) bool { return matches(next) || next.Emits != machine.NoEvent })
		limit := start + history.Patience(other.Step())
		for more := true; more; {
			next := m.Next()
			if matches(&next) && (!known || CallFloor(m) == floor) {
				return true
			}
			if next.Emits != machine.NoEvent {
				break
			}
			more, _ = t.Forward(ctx, query, 1, limit) // if it is interrupted, level will have to do
		}
		return false
	}
	same := func(next *machine.Transition) bool {
		return next.Span == target.Span && (!other.Kind.Can.MarkExpressions || next.Starts == target.Starts)
	}
	// If the other is at work that the source has no step for, the same call will have to do.
	if !find(same) && (!known || !find(func(*machine.Transition) bool { return true })) {
		t.Return(level)
	}
	return false
}

// floorAtDepth is the floor that m's innermost call will have once it is in as
// many calls as other. Between two events calls can only return.
func floorAtDepth(m, other machine.Machine) (floor int, known bool) {
	extra := machine.CountCalls(m).Calls - machine.CountCalls(other).Calls
	if extra < 0 {
		return 0, false
	}
	for call := range m.Calls() {
		if extra == 0 {
			return call.Floor, true
		}
		extra--
	}
	return 0, extra == 0
}

// CallFloor is the nesting below which the current call has returned, or 0 outside any call.
func CallFloor(m machine.Machine) int {
	for call := range m.Calls() {
		return call.Floor
	}
	return 0
}
