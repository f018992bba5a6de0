// Package scope decides which machine, in which state, a question about the
// source is put to. The leader may be compiled code, which has dropped the
// variables that it no longer needs, and a machine that follows it stands only
// near the same place.
package scope

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/motion"
)

// Inspector answers for the place where a run has stopped.
type Inspector struct{ Run *motion.Mover }

// inspected is the machine whose place is meant. That is the leader, unless a
// source machine's breakpoint has stopped the run at a place that the leader
// can only come near.
func (in Inspector) inspected() *history.Track {
	run := in.Run
	if run.Stopped != nil && run.Anchor.Kind.Can.MarkExpressions && !run.Leader.Kind.Can.MarkExpressions {
		return run.Anchor
	}
	return run.Leader
}

// Evaluator is the machine that keeps the source's variables on behalf of
// another. That is the other itself if it does, or if none can stand in for it.
func (in Inspector) Evaluator(kind *machine.Description) *machine.Description {
	if kind.Can.Evaluate || kind.Optimized {
		return kind
	}
	return cmp.Or(in.Run.Subject.About().FirstAble(func(can machine.Abilities) bool { return can.Evaluate }), kind)
}

// Source gives the Evaluator of the machine inspected, level with it.
func (in Inspector) Source(ctx context.Context) (*history.Track, error) {
	t := in.inspected()
	kind := in.Evaluator(t.Kind)
	if kind == t.Kind {
		return t, nil
	}
	return in.Run.Level(ctx, kind)
}

// atFunction reports whether a function's breakpoint has stopped the run, just before the call.
func (in Inspector) atFunction() bool {
	return in.Run.Stopped != nil && in.Run.Stopped.Kind == breakpoint.Function
}

// Ask asks a question about a machine's variables in each state that the user
// may mean, until it has an answer. The error is that of the present state.
func (in Inspector) Ask(ctx context.Context, t *history.Track, ask func() error) error {
	askAfter := func(move func() error) bool {
		defer t.Excursion()()
		return move() == nil && ask() == nil
	}
	defer t.Excursion()()
	exact := align.Pinpoint(ctx, t, in.inspected())
	// At a function's breakpoint its parameters count as bound, as they do for the condition.
	if in.atFunction() && askAfter(func() error { return breakpoint.Enter(ctx, t, nil) }) {
		return nil
	}
	err := ask()
	// A machine that follows in proportion may have left a function that the
	// leader is still in. It was there at the latest event, and before that
	// event the store is as it is now unless the event changed it.
	if clock := t.Machine.Clock(); err != nil && !exact && clock.Events > 0 {
		step := clock.EventStep
		if t.Machine.LastEvent().Target == nil {
			step--
		}
		if askAfter(func() error { return t.Seek(ctx, step) }) {
			return nil
		}
	}
	return err
}

// Evaluate gives the value of an expression.
func (in Inspector) Evaluate(ctx context.Context, text string) (v value.Value, err error) {
	own := in.inspected()
	variable, _ := own.Subject.Lookup(own.Machine, text)
	// Compiled code may have dropped a variable that hides another of the same name.
	if variable.Value != nil && !in.atFunction() && (own.Kind.Can.Evaluate || !variable.Ambiguous) {
		return variable.Value, nil
	}
	t, err := in.Source(ctx)
	if err != nil {
		return nil, err
	}
	err = in.Ask(ctx, t, func() (err error) {
		v, err = evaluate(t, text)
		return err
	})
	if err != nil {
		return nil, source.AsMisuse(err)
	}
	return v, nil
}

func evaluate(t *history.Track, text string) (value.Value, error) {
	if variable, _ := t.Subject.Lookup(t.Machine, text); variable.Value != nil {
		return variable.Value, nil
	}
	if !t.Kind.Optimized {
		return t.Subject.Evaluate(t.Machine, text)
	}
	var held []string
	for _, name := range t.Subject.Visible(t.Machine) {
		if _, ok := t.Subject.Lookup(t.Machine, name); ok && !slices.Contains(held, name) {
			held = append(held, name)
		}
	}
	return nil, source.Misuse("at -O1, %s can print only a variable that it still holds", t.Kind.Name).
		Note("It holds: %s", cmp.Or(strings.Join(held, ", "), "none"))
}

// Origin finds a machine's step just before it made the value of a variable.
func (in Inspector) Origin(ctx context.Context, name string) (t *history.Track, step int64, err error) {
	kind := in.Run.Subject.About().FirstAble(func(can machine.Abilities) bool { return can.FindOrigins })
	switch {
	case kind == nil:
		return nil, 0, source.Misuse("none of this program's machines knows where a value comes from")
	case in.Run.Leader.Kind.Optimized:
		return nil, 0, source.Misuse("origin cannot follow optimised code").Note("Lead with %s, or use -O0.", kind.Name)
	}
	t, err = in.Run.Level(ctx, kind)
	if err != nil {
		return nil, 0, err
	}
	var interruption error
	err = in.Ask(ctx, t, func() (err error) {
		defer t.Excursion()()
		step, err = t.Subject.Origin(t.Machine, name, func(step int64) { interruption = t.Seek(ctx, step) })
		return err
	})
	if err != nil {
		return nil, 0, cmp.Or(interruption, source.AsMisuse(err))
	}
	return t, step, nil
}

// AskOfCalls gives look the machine whose calls the user means. If an exception
// has ended the run, no call is left, so that is the machine as it was when
// the exception was raised.
func (in Inspector) AskOfCalls(ctx context.Context, look func(m machine.Machine, raised bool)) error {
	t, err := in.Source(ctx)
	if err != nil {
		return err
	}
	defer history.Excursion(t, in.inspected())()
	if !align.Pinpoint(ctx, t, in.inspected()) {
		t = in.inspected()
	}
	raised, err := backToRaise(ctx, t)
	if err == nil {
		look(t.Machine, raised)
	}
	return err
}

func backToRaise(ctx context.Context, t *history.Track) (found bool, err error) {
	outcome := t.Machine.Outcome()
	if outcome == nil || outcome.Error == nil || t.Machine.LastEvent().Kind != machine.HaltEvent {
		return false, nil
	}
	raises := t.Transitions(func(next *machine.Transition) bool { return next.Raises && next.Span == outcome.Error.Span })
	end := t.Step()
	found, err = t.Backward(ctx, raises, 1)
	if !found {
		t.Return(end)
	}
	return found, err
}
