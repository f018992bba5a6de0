package motion

import (
	"context"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
)

// Result is how a call ended.
type Result struct {
	Value  value.Value // nil if it has not ended, or no machine knows
	Raised bool        // the value is an exception that left the call
}

// finish runs until the current call has ended, and notes its Result. At a
// function's breakpoint, that is the call which is about to be made.
func (m *Mover) finish(ctx context.Context, limit int64) (arrived bool, err error) {
	entering := m.entering
	m.entering, m.Result = false, Result{}
	witness, err := m.witness(ctx)
	if err != nil {
		return false, err
	}
	search, from := breakpoint.Search{Limit: limit}, witness.Step()
	end := floor{witness.Kind, callFloor(witness, entering)}

	// A machine that is read off another's run stops by its own nesting, and the witness follows.
	if can := m.Leader.Kind.Can; !can.Return && !can.NestCalls && !entering {
		arrived, err = m.search(ctx, search, align.CallFloor(m.Leader.Machine))
		if arrived && err == nil && m.Stopped == nil {
			m.Result, err = replayCall(ctx, witness, from, end.nesting, m.Leader.Machine.Clock().Events)
		}
		return m.leaveLibrary(ctx, limit, arrived, err)
	}
	arrived, err = m.searchTo(ctx, search, end)
	if arrived && err == nil && m.Stopped == nil {
		m.Result = resultOf(witness, end.nesting)
	}
	return m.leaveLibrary(ctx, limit, arrived, err)
}

// witness gives a machine that sees the leader's calls end, at the leader's
// place. One whose steps are events cannot tell a return from a tail call.
func (m *Mover) witness(ctx context.Context) (*history.Track, error) {
	kind := m.Subject.About().FirstAble(func(can machine.Abilities) bool { return can.Return })
	if kind == nil || m.Leader.Kind.Can.Return || m.Leader.Kind.Optimized {
		return m.Leader, nil
	}
	t, err := m.Level(ctx, kind)
	if err == nil {
		align.Pinpoint(ctx, t, m.Leader)
	}
	return t, err
}

// callFloor is the nesting below which the current call has ended, or the one that is being entered.
func callFloor(t *history.Track, entering bool) int {
	nesting := align.CallFloor(t.Machine)
	if entering {
		t.Peek(func() { nesting = align.CallFloor(t.Machine) })
	}
	return nesting
}

// resultOf reads the result of a call off a machine, if that has just left it.
func resultOf(t *history.Track, floor int) (r Result) {
	if t.Kind.Can.Return && t.Machine.Nesting() < floor {
		r.Value, r.Raised = t.Machine.(machine.Returner).Result()
	}
	return r
}

// replayCall finds the result of the call that was under way at a step, if it ends within so many events.
func replayCall(ctx context.Context, t *history.Track, from int64, floor int, events int64) (Result, error) {
	defer t.Input.Allow(false)()
	defer t.Excursion()()
	t.Return(from)
	filter := &history.Filter{Floor: floor}
	for floor > 0 && t.Machine.Nesting() >= floor && !t.Ended() && t.Machine.Clock().Events <= events {
		if err := t.Advance(ctx, machine.Clock{Steps: machine.Forever, Events: events + 1}, filter); err != nil {
			return Result{}, ctx.Err()
		}
	}
	return resultOf(t, floor), nil
}
