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
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/motion"
)

// Inspector answers for the place where a run has stopped.
type Inspector struct {
	Run   *motion.Mover
	Frame int // the number of the one that is selected
}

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
	if kind.Optimized && hasRaised(t) { // at the end, optimised code is level with the source
		kind = cmp.Or(t.Subject.About().FirstAble(func(can machine.Abilities) bool { return can.Evaluate }), kind)
	}
	if kind == t.Kind {
		return t, nil
	}
	return in.Run.Level(ctx, kind)
}

// atFunction reports whether a function's breakpoint has stopped the run, just before the call.
func (in Inspector) atFunction() bool {
	return in.Run.Stopped != nil && in.Run.Stopped.Kind == breakpoint.Function
}

// Standpoint is a machine in the state that the user means.
type Standpoint struct {
	*history.Track
	// Raised is set if an exception has ended the run. No call is left then,
	// so the machine is as it was when the exception was raised.
	Raised bool
	// Entered is set at a function's breakpoint, where the call counts as made.
	Entered bool
	// Optimized is set if the machine is running optimised code, which lacks the calls that were inlined.
	Optimized bool

	foldsLibrary bool
	early        bool // as Pinpoint says
}

// Standing is a machine that is in no session, as it stands.
func Standing(s subject.Subject, m machine.Machine) Standpoint {
	return Standpoint{Track: &history.Track{Subject: s, Machine: m}, foldsLibrary: true}
}

// Visit gives look the Source machine at the very place of the stop, and then puts it back.
func (in Inspector) Visit(ctx context.Context, look func(Standpoint) error) error {
	t, err := in.Source(ctx)
	if err != nil {
		return err
	}
	return in.visit(ctx, t, in.atFunction(), look)
}

func (in Inspector) visit(ctx context.Context, t *history.Track, enter bool, look func(Standpoint) error) (err error) {
	defer t.Excursion()()
	at := Standpoint{Track: t, Entered: enter, foldsLibrary: !in.Run.Library}
	at.Optimized = t.Kind.Optimized && t.Machine.Outcome() == nil
	at.early = align.Pinpoint(ctx, t, in.inspected())
	if at.Entered {
		err = breakpoint.Enter(ctx, t, nil)
	} else {
		at.Raised, err = backToRaise(ctx, t)
	}
	if err != nil {
		return err
	}
	return look(at)
}

// Ask puts a question to the selected frame.
func (in Inspector) Ask(ctx context.Context, ask func(frame machine.Machine) error) error {
	return in.Visit(ctx, func(at Standpoint) error {
		frame, err := at.Scope(in.Frame)
		if err != nil {
			return err
		}
		return ask(frame)
	})
}

// askAbout puts a question about an expression to the selected frame. At a
// function's breakpoint the run still stands in the caller, so an expression
// that is foreign to the function is asked about there, which is reported.
func (in Inspector) askAbout(ctx context.Context, t *history.Track, text string, ask func(Standpoint, machine.Machine) error) (inCaller bool, err error) {
	var foreign bool
	look := func(at Standpoint) error {
		frame, err := at.Scope(in.Frame)
		if err != nil {
			return err
		}
		err = ask(at, frame)
		foreign = err != nil && at.Entered && in.Frame == 0 && t.Subject.Foreign(frame, text)
		return err
	}
	err = in.visit(ctx, t, in.atFunction(), look)
	if foreign && in.visit(ctx, t, false, look) == nil {
		return true, nil
	}
	return false, err
}

// Evaluate gives the value of an expression in the selected frame.
func (in Inspector) Evaluate(ctx context.Context, text string) (v value.Value, inCaller bool, err error) {
	t, err := in.Source(ctx)
	if err != nil {
		return nil, false, err
	}
	inCaller, err = in.askAbout(ctx, t, text, func(at Standpoint, frame machine.Machine) (err error) {
		v, err = at.Evaluate(frame, text)
		return err
	})
	return v, inCaller, err
}

// Evaluate gives the value of an expression in one of the frames.
func (t Standpoint) Evaluate(frame machine.Machine, text string) (value.Value, error) {
	variable, _ := t.Subject.Lookup(frame, text)
	if variable.Value != nil {
		return variable.Value, nil
	}
	if !t.Kind.Optimized {
		v, err := t.Subject.Evaluate(frame, text)
		if err != nil {
			return nil, source.AsMisuse(err)
		}
		return v, nil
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

// Origin is a machine's step just before it made the value of a variable.
type Origin struct {
	Track    *history.Track
	Step     int64
	InCaller bool // the function about to be called has no such variable
}

// Origin finds that of a variable in the selected frame.
func (in Inspector) Origin(ctx context.Context, name string) (Origin, error) {
	kind := in.Run.Subject.About().FirstAble(func(can machine.Abilities) bool { return can.FindOrigins })
	switch {
	case kind == nil:
		return Origin{}, source.Misuse("none of this program's machines knows where a value comes from")
	case in.Run.Leader.Kind.Optimized:
		return Origin{}, source.Misuse("origin cannot follow optimised code").Note("Lead with %s, or use -O0.", kind.Name)
	}
	t, err := in.Run.Level(ctx, kind)
	if err != nil {
		return Origin{}, err
	}
	var interruption error
	var step int64
	inCaller, err := in.askAbout(ctx, t, name, func(_ Standpoint, frame machine.Machine) (err error) {
		defer t.Excursion()()
		step, err = t.Subject.Origin(frame, name, func(step int64) { interruption = t.Seek(ctx, step) })
		return err
	})
	if err != nil {
		return Origin{}, cmp.Or(interruption, source.AsMisuse(err))
	}
	return Origin{t, step, inCaller}, nil
}

// hasRaised reports whether an exception has ended a machine's run.
func hasRaised(t *history.Track) bool {
	outcome := t.Machine.Outcome()
	return outcome != nil && outcome.Error != nil && t.Machine.LastEvent().Kind == machine.HaltEvent
}

func backToRaise(ctx context.Context, t *history.Track) (found bool, err error) {
	if !hasRaised(t) {
		return false, nil
	}
	raises := t.Transitions(func(next *machine.Transition) bool { return next.Raises })
	end := t.Step()
	found, err = t.Backward(ctx, raises, 1)
	if !found {
		t.Return(end)
	}
	return found, err
}
