package calltree

import (
	"context"
	"strings"

	"lockstep/stepper/internal/history"
)

// deepestKept bounds the open calls whose arguments are remembered until they
// return. In a deeper one, the arguments and the result are searched apart.
const deepestKept = 10_000

// Find gives the Step of the first call, from one step up to another, whose line
// in the tree has some text. Case matters only if that has a capital. It moves the machine.
func Find(ctx context.Context, t *history.Track, from, limit int64, text string) (step int64, found bool, err error) {
	fold := strings.ToLower
	if text != fold(text) {
		fold = strings.Clone
	}
	matches := func(line string) bool { return strings.Contains(fold(line), text) }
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
		// A tail call that another has replaced has no result yet. The first of its
		// loop stands for it, unless the text starts in this call's own arguments.
		if call.Return.How == Unseen && !found && call.Text != "" && startsIn(fold(call.Text), text) {
			if err := foresee(ctx, t, call, limit); err != nil {
				return err
			}
		}
		if call.Step >= from && call.Return.How != Unseen && (!found || call.Step < step) && matches(call.String()) {
			step, found = call.Step, true
		}
		return settled()
	}
	err = r.run(ctx, Root(), 0, limit)
	return step, found, err
}

// startsIn reports whether some text could start in a call and go on into its result.
func startsIn(call, text string) bool {
	for i := range len(text) {
		if i > 0 && text[i] == ' ' && strings.HasSuffix(call, text[:i]) {
			return true
		}
	}
	return false
}

// foresee finds the result of a loop that is under way, and leaves the machine where it is.
func foresee(ctx context.Context, t *history.Track, call *Call, limit int64) error {
	defer t.Excursion()()
	loop := &Call{Text: call.Text, Return: call.Return, floor: call.floor}
	r := &replay{track: t, follows: func(*Call) bool { return false }}
	return r.run(ctx, loop, t.Step(), limit)
}
