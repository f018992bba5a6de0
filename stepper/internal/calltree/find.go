package calltree

import (
	"context"

	"lockstep/stepper/internal/history"
)

// deepestKept bounds the open calls whose arguments are remembered until they
// return. In a deeper one, the arguments and the result are searched apart.
const deepestKept = 10_000

// Find gives the Step of the first call, from one step up to another, whose
// line in the tree matches. It moves the machine.
func Find(ctx context.Context, t *history.Track, from, limit int64, matches func(line string) bool) (step int64, found bool, err error) {
	r := &replay{track: t, follows: func(*Call) bool { return !found }}
	// A call that is still open began earlier, and may yet match by its result.
	settled := func() error {
		if found && (len(r.open) == 0 || r.top().Step < from) {
			return errDone
		}
		return nil
	}
	r.entered = func(_, call *Call) error {
		if call.Step < from {
			return nil
		}
		describe(t, call)
		if matches(call.Text) {
			step, found = call.Step, true
		}
		if len(r.open) > deepestKept {
			call.Text = " "
		}
		return nil
	}
	r.left = func(call *Call) error {
		// A tail call that another has replaced has no result yet. The first of its loop stands for it.
		if call.Step >= from && call.Return.How != Unseen && (!found || call.Step < step) && matches(call.String()) {
			step, found = call.Step, true
		}
		return settled()
	}
	err = r.run(ctx, Root(), 0, limit)
	return step, found, err
}
