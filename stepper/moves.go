package stepper

import (
	"context"
	"slices"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/compare"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
	"lockstep/stepper/internal/motion"
)

// Motion is a way to move the leader.
type Motion = motion.Motion

// The motions. A breakpoint on the way stops all but the first four.
const (
	Step            = motion.Step            // take a transition
	Back            = motion.Back            // undo one
	Event           = motion.Event           // run to just before the next event
	ReverseEvent    = motion.ReverseEvent    // go back to just before the previous one
	Advance         = motion.Advance         // take a transition, unless a breakpoint comes first
	Next            = motion.Next            // run over the current expression or call
	ReverseNext     = motion.ReverseNext     // go back over the one that has just finished
	Finish          = motion.Finish          // run until the current call returns
	ReverseFinish   = motion.ReverseFinish   // go back to just before it
	Continue        = motion.Continue        // run to a breakpoint, or to the end
	ReverseContinue = motion.ReverseContinue // run backwards to one, or to the start
	Restart         = motion.Restart         // start the program again and run to a breakpoint, even one on the first step
)

// End is a step past the end of any run.
const End int64 = machine.Forever

// Move makes a motion so many times. Like every move, it moves only the leading
// machine: see Align. If ctx is cancelled the run stops where it is, which is
// not an error. A move that reaches a limit gives both its Stop and the error.
func (s *Session) Move(ctx context.Context, how Motion, count int64) (Stop, error) {
	if count < 0 {
		return Stop{}, source.Misuse("the count must be 0 or more, not %d", count)
	}
	return perform(s, "move", func() (Stop, error) {
		if how == Restart && s.calling != "" {
			if err := s.leaveCall(ctx); err != nil {
				return Stop{}, err
			}
		}
		return s.arrive(s.run.Move(ctx, how, count))
	})
}

// Goto goes to a step, or to the end if the run is shorter. It ignores breakpoints.
func (s *Session) Goto(ctx context.Context, step int64) (Stop, error) {
	return perform(s, "goto", func() (Stop, error) { return s.arrive(s.run.Goto(ctx, max(step, 0))) })
}

// Lead changes the leader, and shows it. It moves no machine that is level already.
func (s *Session) Lead(ctx context.Context, name string) (Stop, error) {
	return perform(s, "machine", func() (Stop, error) {
		kind, err := s.Subject().About().Machine(name)
		if err == nil {
			err = s.run.Lead(ctx, kind)
		}
		if err != nil {
			return Stop{}, err
		}
		s.frame = 0
		return s.here(), nil
	})
}

// Origin goes back to just before the step that made a variable's value.
func (s *Session) Origin(ctx context.Context, name string) (Stop, error) {
	return perform(s, "origin", func() (Stop, error) {
		origin, err := s.inspector().Origin(ctx, name)
		if err != nil {
			return Stop{}, err
		}
		t := origin.Track
		t.Return(origin.Step)
		making := t.Machine.Next()
		stop, err := s.arrive(s.run.GotoWith(ctx, t, origin.Step))
		var details []string
		if t != s.run.Leader {
			details = append(details, t.Kind.Name+" makes it by "+making.Rule.Name+inspect.At(making.Span))
		}
		if origin.InCaller {
			details = append(details, "that is the caller's "+source.Printable(name))
		}
		stop.Detail = strings.Join(details, "; ")
		return stop, err
	})
}

// Difference is the result of looking for an event on which machines differ.
type Difference struct {
	Agreed int64 // events, before the difference or in the whole run
	Found  bool
	// If one was found, the leader has gone to just before it, and Summary says
	// in a few lines what each machine did.
	Stop    Stop
	Summary string
}

// String says what was found.
func (d Difference) String() string {
	if !d.Found {
		return "There is no difference: the machines agree on all " + inspect.Count(d.Agreed, "event") + "."
	}
	return d.Stop.String() + "\n" + d.Summary
}

// Difference goes to just before the first event on which some machines differ.
// No names mean the machines shown, and one means that machine and the leader.
func (s *Session) Difference(ctx context.Context, names ...string) (Difference, error) {
	return perform(s, "difference", func() (Difference, error) {
		checker, err := s.checkerOf(ctx, names)
		if err == nil {
			err = checkToEnd(ctx, checker, s.options.MaxSteps)
		}
		if err != nil {
			return Difference{}, err
		}
		d := Difference{Agreed: checker.Agreed, Found: checker.Difference != nil}
		if d.Found {
			seen := checker.Difference[max(slices.Index(checker.Tracks, s.run.Leader), 0)]
			d.Summary = strings.TrimSuffix(checker.Summary(), "\n")
			d.Stop, err = s.arrive(s.run.GotoWith(ctx, seen.Track, seen.Step))
		}
		return d, err
	})
}

// checkerOf starts some machines. If they are those that have been compared so far, the comparison goes on.
func (s *Session) checkerOf(ctx context.Context, names []string) (*compare.Checker, error) {
	switch len(names) {
	case 0:
		names = s.Shown()
	case 1:
		names = []string{names[0], s.run.Leader.Kind.Name}
	}
	kinds, err := s.Subject().About().MachinesNamed(names)
	if err != nil {
		return nil, err
	}
	var tracks []*history.Track
	for _, kind := range kinds {
		c := s.run.Start(ctx, kind)
		if c.Track == nil {
			return nil, c.Err
		}
		if !kind.Optimized {
			tracks = append(tracks, c.Track)
		}
	}
	if len(tracks) < 2 {
		return nil, source.Misuse("it takes two machines to differ, and optimised code does not count")
	}
	if checker := s.ahead.Checker(); slices.Equal(tracks, checker.Tracks) {
		return checker, nil
	}
	return &compare.Checker{Tracks: tracks}, nil
}

// checkToEnd compares as far as one command may go, and leaves the machines where they were.
func checkToEnd(ctx context.Context, checker *compare.Checker, maxSteps int64) error {
	const batch = 1 << 12 // events
	defer history.Excursion(checker.Tracks...)()
	for !checker.Finished {
		if err := checker.Check(ctx, checker.Agreed+batch); err != nil {
			return err
		}
		if maxSteps > 0 && checker.Tracks[0].Step() > maxSteps && !checker.Finished {
			return source.Errorf(source.Limit, source.Span{}, "step limit reached: the machines agree so far, on %s (--max-steps)",
				inspect.Count(checker.Agreed, "event"))
		}
	}
	return nil
}
