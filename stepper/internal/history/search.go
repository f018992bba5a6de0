package history

import (
	"context"
	"errors"
	"sort"

	"lockstep/internal/machine"
)

// Query picks out some of a run's states. Accept tests the present state, and
// the Filter must pause the run in every state that it would accept.
type Query struct {
	Filter
	Accept func() bool
}

// Transitions is the query for the states whose next transition is accepted.
func (t *Track) Transitions(accept func(*machine.Transition) bool) *Query {
	var next machine.Transition
	return &Query{Filter{Trap: accept}, func() bool {
		next = t.Machine.Next()
		return next.Rule != nil && accept(&next)
	}}
}

// Forward goes to the nth later state that the query accepts. It stops short
// at the step limit, and at the end.
func (t *Track) Forward(ctx context.Context, q *Query, n, limit int64) (found bool, err error) {
	for n > 0 && t.Step() < limit && !t.Ended() {
		if err := t.Advance(ctx, machine.AtStep(limit), &q.Filter); err != nil {
			return false, err
		}
		if q.Accept() {
			n--
		}
	}
	return n == 0, nil
}

// Backward goes to the nth earlier state that the query accepts, or to the
// start. It replays the stretches between snapshots, the latest first.
func (t *Track) Backward(ctx context.Context, q *Query, n int64) (found bool, err error) {
	var accepted []int64
	for end := t.Step(); end > 0 && n > 0; {
		start := t.Before(end)
		t.Return(start)
		for accepted = accepted[:0]; t.Step() < end; {
			if q.Accept() {
				accepted = append(accepted, t.Step())
			}
			if err := t.Advance(ctx, machine.AtStep(end), &q.Filter); err != nil {
				t.Return(end)
				return false, err
			}
		}
		if count := int64(len(accepted)); count >= n {
			t.Return(accepted[count-n])
			return true, nil
		}
		n -= int64(len(accepted))
		end = start
	}
	if n > 0 {
		t.Return(0)
	}
	return n == 0, nil
}

// ErrNoEvent is the error of a machine that runs on and on without the event
// that another has emitted, as one with a planted bug may.
var ErrNoEvent = errors.New("it runs on without reaching the next event")

// Patience is how many steps a machine is given to emit an event that
// another, which has taken so many steps in all, has emitted.
func Patience(othersSteps int64) int64 { return 5_000_000 + 8*othersSteps }

// SeekEvent goes to just after the nth event, or to the end if there are
// fewer. It gives up after patience steps without any.
func (t *Track) SeekEvent(ctx context.Context, n, patience int64) error {
	for limit := patience; ; {
		if err := t.SeekClock(ctx, machine.Clock{Steps: limit, Events: n}); err != nil {
			return err
		}
		clock := t.Machine.Clock()
		if clock.Events >= n || t.Ended() {
			return nil
		}
		if clock.Steps-clock.EventStep >= patience {
			return ErrNoEvent
		}
		limit = max(clock.EventStep, t.furthest.EventStep) + patience
	}
}

// SeekOutput goes to the first state in which so many bytes have been written, or to the end.
func (t *Track) SeekOutput(ctx context.Context, written int64) error {
	after := sort.Search(len(t.grid.items), func(i int) bool { return t.grid.items[i].clock.Written >= written })
	t.Return(t.grid.items[max(after-1, 0)].clock.Steps)
	effects := &Filter{Trap: func(next *machine.Transition) bool { return next.Emits == machine.EffectEvent }}
	for t.Machine.Clock().Written < written && !t.Ended() {
		until := machine.AtStep(machine.Forever)
		if t.Machine.Next().Emits == machine.EffectEvent {
			until.Steps = t.Step() + 1
		}
		if err := t.Advance(ctx, until, effects); err != nil {
			return err
		}
	}
	return nil
}

// Gap is the stretch of a run between two events.
type Gap struct {
	After  int64 // the step just after the first
	Before int64 // the step just before the second, or the end of the run
	// Open is set if the second is too far off to look for. Before is then as far as was looked.
	Open bool
	Last bool // the run ends with no second event
}

// Horizon is how many steps past an event Gap looks for the next.
const Horizon = 20_000

// rememberedGaps is enough for a screenful of trace.
const rememberedGaps = 512

// Gap finds the stretch that follows the nth event. It moves the machine.
func (t *Track) Gap(ctx context.Context, n, patience int64) (Gap, error) {
	if gap, ok := t.gaps[n]; ok {
		return gap, nil
	}
	if err := t.SeekEvent(ctx, n, patience); err != nil {
		return Gap{}, err
	}
	gap := Gap{After: t.Step()}
	t.Mark()
	defer t.Input.Allow(false)()
	err := t.SeekClock(ctx, machine.Clock{Steps: gap.After + Horizon, Events: n + 1})
	gap.Before = t.Step()
	switch {
	case errors.Is(err, ErrWaiting): // the read is the event
	case err != nil:
		return Gap{}, err
	case t.Machine.Clock().Events > n:
		gap.Before = max(gap.Before-1, 0)
	case t.Ended():
		gap.Last = true
	default:
		gap.Open = true
	}
	if t.gaps == nil || len(t.gaps) == rememberedGaps {
		t.gaps = map[int64]Gap{}
	}
	t.gaps[n] = gap
	return gap, nil
}
