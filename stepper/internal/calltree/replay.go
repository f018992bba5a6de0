package calltree

import (
	"context"
	"errors"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/history"
)

// valueBytes is about the most that is written of one argument or result.
const valueBytes = 200

// errDone ends a replay that has found all that it was for.
var errDone = errors.New("the replay is done")

// replay goes through a stretch of a run, and pauses only where a call of the
// user's begins or one that it has open ends.
type replay struct {
	track *history.Track
	// open holds the calls under way that are of interest, the outermost first.
	// A tail call stands above the call that it follows from.
	open []*Call
	// entered is told of a call made by the innermost open one, with the machine
	// just inside it, and opens it. left is told of a call that has been closed.
	entered func(parent, call *Call) error
	left    func(call *Call) error
	// follows reports whether the calls that an open call makes are of interest.
	follows func(call *Call) bool
}

func (r *replay) top() *Call { return r.open[len(r.open)-1] }

// run replays the part of a call from one step on, no further than a limit.
func (r *replay) run(ctx context.Context, within *Call, from, limit int64) error {
	t, m := r.track, r.track.Machine
	r.open = []*Call{within}
	filter, quiet := &history.Filter{Trap: t.Subject.CallsOwn}, &history.Filter{}
	err := t.Seek(ctx, from)
	for err == nil && len(r.open) > 0 && t.Step() < limit {
		next := m.Next()
		switch {
		case m.Nesting() < r.top().floor && (!t.Ended() || m.LastEvent().Kind == machine.HaltEvent):
			err = r.leave()
		case t.Ended():
			return r.abandon()
		case next.Rule != nil && t.Subject.CallsOwn(&next):
			err = r.enter(ctx, filter, next.Span)
		case r.top().Inner && !r.follows(r.top()): // all that matters is where it ends
			quiet.Floor = r.top().floor
			if r.top().Tail { // which may be at the next tail call
				quiet.Floor++
			}
			err = t.Advance(ctx, machine.AtStep(limit), quiet)
		default:
			filter.Floor = r.top().floor
			err = t.Advance(ctx, machine.AtStep(limit), filter)
		}
	}
	if errors.Is(err, errDone) {
		return nil
	}
	return err
}

// enter takes the call that is due.
func (r *replay) enter(ctx context.Context, filter *history.Filter, application source.Span) error {
	t, step := r.track, r.track.Step()
	if err := t.Advance(ctx, machine.AtStep(step+1), filter); err != nil {
		return err
	}
	floor := t.Machine.Nesting()
	tail := floor == r.top().floor
	if tail && r.top().Tail {
		r.top().End = step + 1
		if err := r.close(); err != nil || len(r.open) == 0 {
			return err
		}
	}
	parent := r.top()
	parent.Inner = true
	if !r.follows(parent) {
		return nil
	}
	call := &Call{At: application, Step: step, End: machine.Forever, Tail: tail, Return: parent.Return, floor: floor}
	if !tail {
		call.Return = &Return{}
	}
	r.open = append(r.open, call)
	return r.entered(parent, call)
}

// leave closes the innermost open call, whose result the machine has at hand.
func (r *replay) leave() error {
	call := r.top()
	call.End = r.track.Step()
	if call.Return.How == Unseen {
		call.Return.How = Returned
		result, raised := r.track.Machine.(machine.Returner).Result()
		if raised {
			call.Return.How = Raised
		}
		if call.Text != "" || call.Tail {
			call.Return.Value = r.track.Subject.Value(result, valueBytes).Text
		}
	}
	return r.close()
}

// abandon closes the calls that the run has ended in.
func (r *replay) abandon() error {
	for len(r.open) > 0 {
		r.top().Return.How = Never
		_ = r.close() // there is nothing left to stop
	}
	return nil
}

func (r *replay) close() error {
	call := r.top()
	r.open = r.open[:len(r.open)-1]
	if r.left == nil {
		return nil
	}
	return r.left(call)
}

// describe puts into words the call that the machine has just entered.
func describe(t *history.Track, call *Call) {
	for entered := range t.Machine.Calls() {
		call.Text = t.Subject.Call(entered, valueBytes)
		if call.At.InLibrary() && entered.Function != nil {
			call.At = entered.Function.Span
		}
		return
	}
}
