package motion

import (
	"cmp"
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
	search := breakpoint.Search{Limit: limit}
	if can := m.Leader.Kind.Can; !can.Return && !can.NestCalls && !entering {
		arrived, err = m.finishDerived(ctx, search)
		return m.leaveLibrary(ctx, limit, arrived, err)
	}
	witness, err := m.Level(ctx, m.witness())
	if err != nil {
		return false, err
	}
	align.Pinpoint(ctx, witness, m.Leader)
	end := floor{witness.Kind, callFloor(witness, entering)}
	arrived, err = m.searchTo(ctx, search, end)
	if arrived && err == nil && m.Stopped == nil {
		m.Result = resultOf(witness, end.nesting)
	}
	return m.leaveLibrary(ctx, limit, arrived, err)
}

// finishDerived is for a leader that is read off another's run. It stops by its
// own nesting, and the witness is asked only for the result.
func (m *Mover) finishDerived(ctx context.Context, search breakpoint.Search) (arrived bool, err error) {
	t := m.Leader
	from := t.Step()
	arrived, err = m.search(ctx, search, align.CallFloor(t.Machine))
	if !arrived || err != nil || m.Stopped != nil {
		return arrived, err
	}
	witness, events := m.Start(ctx, m.witness()).Track, t.Machine.Clock().Events
	if witness == nil || witness == t {
		return true, nil
	}
	defer t.Input.Allow(false)()
	defer history.Excursion(t, witness)()
	t.Return(from)
	if align.Follow(ctx, witness, align.Here(t)) == nil {
		align.Pinpoint(ctx, witness, t)
		m.Result = replayCall(ctx, witness, events)
	}
	return true, ctx.Err()
}

// witness is a machine that sees the leader's calls end. One whose steps are
// events cannot tell a return from a tail call.
func (m *Mover) witness() *machine.Description {
	leader := m.Leader.Kind
	if leader.Can.Return || leader.Optimized {
		return leader
	}
	return cmp.Or(m.Subject.About().FirstAble(func(can machine.Abilities) bool { return can.Return }), leader)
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

// replayCall finds the result of the call that is under way, if it ends within so many events.
func replayCall(ctx context.Context, t *history.Track, events int64) Result {
	filter := &history.Filter{Floor: align.CallFloor(t.Machine)}
	for t.Machine.Nesting() >= filter.Floor && filter.Floor > 0 && !t.Ended() && t.Machine.Clock().Events <= events {
		if t.Advance(ctx, machine.Clock{Steps: machine.Forever, Events: events + 1}, filter) != nil {
			return Result{}
		}
	}
	return resultOf(t, filter.Floor)
}
