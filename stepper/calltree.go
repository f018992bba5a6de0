package stepper

import (
	"context"
	"errors"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/calltree"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

// The call tree is of the whole run, wherever the session stands. It is made a
// part at a time, by replaying one machine, which is left where it was. Its
// texts are the program's own, and may need escaping for a terminal.

type (
	// CallNode is a call of one of the user's functions, or the root of the tree.
	CallNode = calltree.Call
	// CallReturn is how a call ended.
	CallReturn = calltree.Return
	// CallEnding is a way for a call to end.
	CallEnding = calltree.Ending
)

// The ways for a call to end.
const (
	CallUnseen   = calltree.Unseen   // the replay stopped first
	CallReturned = calltree.Returned // with a result
	CallRaised   = calltree.Raised   // an exception left it
	CallNever    = calltree.Never    // the run ended inside it
)

const (
	pageOfCalls = 100 // the children that are listed at a time
	// A replay costs the same however much it lists, so it lists some levels more than were asked for.
	levelsAhead, callsAhead = 8, 2000
	// glance is how far a replay goes, unasked, beyond where any run has been.
	glance = 4_000_000
)

// CallTreeMachine is the machine whose steps a CallNode counts in, or nil if the subject has no call tree.
func CallTreeMachine(about *About) *Description {
	return about.FirstAble(func(can Abilities) bool { return can.Return })
}

// Reach says how far a replay may go into a part of the run that is new.
type Reach uint8

// The reaches.
const (
	Nearby   Reach = iota // a moment's worth of steps, and no read of input
	WholeRun              // as far as a move may go
)

// CallTree is the part of a run's tree that has been made.
type CallTree struct {
	Root *CallNode
	// Seen is the step at which the replay was cut short, or End. Why is the
	// limit that it met, if it was not just interrupted or out of its Reach.
	Seen int64
	Why  error
	// Revealed is the step that the way down to is listed.
	Revealed int64
}

// callTrack starts the CallTreeMachine.
func (s *Session) callTrack(ctx context.Context) (*history.Track, error) {
	kind := CallTreeMachine(s.Subject().About())
	if kind == nil {
		return nil, source.Misuse("none of this program's machines knows what a call gives")
	}
	column := s.run.Start(ctx, kind)
	if column.Track == nil {
		return nil, column.Err
	}
	return column.Track, nil
}

// replayCalls lends a function the machine, and the step that it may go to.
func replayCalls[T any](ctx context.Context, s *Session, reach Reach, do func(t *history.Track, limit int64) (T, error)) (T, error) {
	return perform(s, "calls", func() (none T, err error) {
		t, err := s.callTrack(ctx)
		if err != nil {
			return none, err
		}
		defer t.Excursion()()
		furthest, _ := t.Furthest()
		if reach == WholeRun {
			return do(t, monitor.Bound(furthest.Steps, s.options.MaxSteps))
		}
		defer t.Input.Allow(false)()
		return do(t, monitor.Add(furthest.Steps, glance))
	})
}

// treeOf says how far the replay that made a tree has got.
func treeOf(root *CallNode, t *history.Track, err error) (CallTree, error) {
	tree := CallTree{Root: root, Seen: End}
	if root.Later == 0 && !t.Ended() {
		tree.Seen = t.Step()
	}
	problem, isDiagnostic := errors.AsType[*Diagnostic](err)
	switch {
	case history.IsInterruption(err):
	case isDiagnostic && problem.Kind == source.Limit:
		tree.Why = err
	default:
		return tree, err
	}
	return tree, nil
}

// CallTree lists the outermost calls, and the way down to a step of the
// CallTreeMachine. For End, that is where the exception was raised that ended
// the run, if one did. If ctx is cancelled it gives what it has found.
func (s *Session) CallTree(ctx context.Context, step int64, reach Reach) (CallTree, error) {
	return replayCalls(ctx, s, reach, func(t *history.Track, limit int64) (CallTree, error) {
		if step == End {
			step = lastRaise(ctx, t)
		}
		root, err := calltree.Reveal(ctx, t, step, calltree.Bounds{Depth: levelsAhead, Children: pageOfCalls, Calls: callsAhead, Step: limit})
		tree, err := treeOf(root, t, err)
		tree.Revealed = step
		return tree, err
	})
}

// lastRaise is the step at which a run that is known to fail does so, or else 0.
func lastRaise(ctx context.Context, t *history.Track) int64 {
	end, _ := t.Furthest()
	t.Return(end.Steps)
	if outcome := t.Machine.Outcome(); outcome == nil || outcome.Error == nil {
		return 0
	}
	if t.Machine.LastEvent().Kind == machine.HaltEvent {
		// If this is interrupted, so is the replay that follows.
		_, _ = t.Backward(ctx, t.Transitions(func(next *machine.Transition) bool { return next.Raises }), 1)
	}
	return t.Step()
}

// ListCalls gives a call of a tree its first children, or else those that come Later.
func (s *Session) ListCalls(ctx context.Context, tree *CallTree, parent *CallNode) error {
	_, err := replayCalls(ctx, s, Nearby, func(t *history.Track, limit int64) (_ struct{}, err error) {
		before := *parent
		err = calltree.List(ctx, t, parent, calltree.Bounds{Depth: levelsAhead, Children: pageOfCalls, Calls: callsAhead, Step: min(limit, tree.Seen)})
		if parent.IsRoot() {
			*tree, err = treeOf(parent, t, err)
		}
		if errors.Is(err, history.ErrWaiting) {
			err = nil
		}
		if err != nil { // some of its children must not pass for all
			*parent = before
		}
		return struct{}{}, err
	})
	return err
}

// FindCall gives the Step of the first call of a tree, listed or not, that is
// made at some step or later and whose String has some text. It is -1 if there
// is none. Case matters only if the text has a capital.
func (s *Session) FindCall(ctx context.Context, tree CallTree, from int64, text string) (int64, error) {
	reach := WholeRun
	if tree.Seen != End {
		reach = Nearby
	}
	return replayCalls(ctx, s, reach, func(t *history.Track, limit int64) (int64, error) {
		step, found, err := calltree.Find(ctx, t, from, min(limit, tree.Seen), text)
		if !found {
			step = -1
		}
		if errors.Is(err, history.ErrWaiting) {
			err = nil
		}
		return step, err
	})
}

// GotoCall goes to the start of a call, where its parameters are bound. A leader
// that does not keep the source's variables has no such place, and gives up the lead.
func (s *Session) GotoCall(ctx context.Context, call *CallNode) (Stop, error) {
	return perform(s, "goto", func() (Stop, error) {
		t, err := s.callTrack(ctx)
		if err != nil {
			return Stop{}, err
		}
		if !s.run.Leader.Kind.Can.Evaluate {
			s.run.AnchorAt(t)
			if err := s.run.Lead(ctx, t.Kind); err != nil {
				return Stop{}, err
			}
		}
		leader := s.run.Leader
		err = s.run.GotoWith(ctx, t, max(call.Step, 0))
		if err == nil && leader.Machine.Next().Emits == machine.CallEvent {
			err = s.Subject().Enter(leader.Machine, func() error { return s.run.Goto(ctx, leader.Step()+1) })
		}
		return s.arrive(err)
	})
}
