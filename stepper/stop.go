package stepper

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
)

// Reason says why a move stopped.
type Reason uint8

// The reasons.
const (
	NotMoved     Reason = iota // the move was refused, and the rest of the Stop is empty
	Arrived                    // it went as far as it was asked to, or back to the start
	AtBreakpoint               // a breakpoint or a watch stopped it
	Ended                      // the run is over
	Interrupted                // its context was cancelled, or the program waits for input
	Failed                     // it met a limit, or some other error, on the way
)

// Stop says where a move has left the leader, and why. Its texts are safe for a terminal.
type Stop struct {
	Reason  Reason
	Machine string
	Step    int64
	Rule    *Rule // the one that is due, or nil at the end
	Span    Span  // what that works on, or the user's innermost place when the run failed

	Outcome *Outcome // nil unless the run has ended
	Ending  string   // the outcome in words, if there is anything to say of it

	Breakpoint int // the number of the one that stopped the move, or 0
	// Detail says what was found there: the call, the watched value, the exception,
	// what was returned, or the rule that is due on another machine. It may be empty.
	Detail string

	// Returned is the result of the call that Finish has left, or "" if there is
	// none. If Raised is set, it is the exception that left the call instead.
	Returned string
	Raised   bool
}

// String is the status line: "cls step 6, next c_apply at double.mml:3:5".
func (stop Stop) String() string {
	line := inspect.Standing(stop.Machine, stop.Step, stop.Rule, stop.Outcome)
	if stop.Breakpoint != 0 {
		line += fmt.Sprintf(" (breakpoint %d)", stop.Breakpoint)
	}
	line += inspect.At(stop.Span)
	if stop.Ending != "" {
		line += " (" + stop.Ending + ")"
	}
	if stop.Detail != "" {
		line += ": " + stop.Detail
	}
	if stop.Reason == Interrupted {
		line += " (interrupted)"
	}
	return line
}

// arrive ends a move that gave some error, or none.
func (s *Session) arrive(err error) (Stop, error) {
	s.frame = 0
	stop, t := s.here(), s.run.Leader
	if p := s.run.Stopped; p != nil {
		stop.Reason, stop.Breakpoint, stop.Detail = AtBreakpoint, p.Number, s.foundBy(p)
	}
	if result := s.run.Result; result.Value != nil {
		stop.Returned, stop.Raised = source.Printable(inspect.Value(t.Subject, result.Value, listedBytes)), result.Raised
		stop.Detail = "returned " + stop.Returned
		if stop.Raised {
			stop.Detail = "raised " + stop.Returned
		}
	}
	if history.IsInterruption(err) {
		stop.Reason, err = Interrupted, nil
	} else if err != nil {
		stop.Reason = Failed
	}
	s.publish(t.Kind.Name, t.Step())
	return stop, cmp.Or(err, s.passOutput(t.Machine.Clock().Written))
}

// here says where the leader is, but not what put it there.
func (s *Session) here() Stop {
	t := s.run.Leader
	next, outcome := t.Machine.Next(), t.Machine.Outcome()
	stop := Stop{Reason: Arrived, Machine: t.Kind.Name, Step: t.Step(), Outcome: outcome}
	if outcome == nil {
		stop.Rule, stop.Span = next.Rule, next.Span
		return stop
	}
	stop.Reason = Ended
	if outcome.Error != nil {
		stop.Span = outcome.Error.Span
	}
	if outcome.Error != nil || outcome.Result == nil || t.Subject.About().HasResult {
		stop.Ending = strings.TrimPrefix(inspect.Ending(t.Subject, outcome), "stuck: ")
	}
	return stop
}

// foundBy says what a breakpoint has stopped the run at.
func (s *Session) foundBy(p *breakpoint.Point) (detail string) {
	t := s.run.Anchor
	switch {
	case p.Kind == breakpoint.Watch:
		return watched(t, p.Name)
	case p.Kind == breakpoint.Function && t.Machine.Next().Emits == machine.CallEvent:
		return "call " + source.Printable(s.dueCall(t))
	case p.Kind == breakpoint.Raise && t.Machine.Next().Raises:
		t.Peek(func() { detail = inspect.Event(t.Subject, t.Machine.LastEvent()) })
	case t != s.run.Leader:
		return t.Kind.Name + " is before " + t.Machine.Next().Rule.Name
	}
	return detail
}

// dueCall writes the call that a machine is about to make.
func (s *Session) dueCall(t *history.Track) (text string) {
	// The event has only the last of a curried function's arguments. A source machine knows them all.
	if function := t.Machine.Next().Enters; function != nil && function.Curried > 0 && !t.Kind.Can.MarkExpressions {
		level, err := s.inspector().Source(context.Background())
		if err == nil {
			t = level
		}
	}
	t.Peek(func() {
		event := t.Machine.LastEvent()
		call := machine.Call{Function: event.Enters, Argument: event.Value}
		for innermost := range t.Machine.Calls() {
			call.Closure = innermost.Closure
			break
		}
		text = t.Subject.Call(call, inspect.BriefBytes)
	})
	return text
}

// watched says what a watch has just seen.
func watched(t *history.Track, name string) string {
	var seen value.Value
	if t.Machine.Clock().AtEvent() {
		seen = t.Machine.LastEvent().Target
	}
	if seen == nil {
		variable, _ := t.Subject.Lookup(machine.JustBound(t.Machine), name)
		seen = variable.Value
	}
	if seen == nil {
		return name + " is bound"
	}
	return name + " = " + source.Printable(inspect.Value(t.Subject, seen, inspect.BriefBytes))
}
