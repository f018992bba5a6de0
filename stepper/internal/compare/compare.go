// Package compare checks machines against each other, and a student's trace
// against a machine. Both work as streams, and keep no events.
package compare

import (
	"context"
	"errors"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
	"lockstep/stepper/internal/monitor"
)

// Observation is what a machine did where an event was due.
type Observation struct {
	Track *history.Track
	Step  int64 // just before the event, or where the machine stopped
	// Event is of kind NoEvent if the machine ended instead, with Outcome, or
	// with no Outcome if it ran on and on.
	Event   machine.Event
	Outcome *machine.Outcome
}

func (o Observation) agrees(other Observation) bool {
	if o.Event.Kind != machine.NoEvent || other.Event.Kind != machine.NoEvent {
		return o.Event.Same(other.Event)
	}
	return o.Outcome == nil && other.Outcome == nil || o.Outcome != nil && other.Outcome != nil && sameEnding(o, other)
}

// sameEnding compares two outcomes. The text is left out if either
// machine reports only the top of a value.
func sameEnding(a, b Observation) bool {
	x, y := a.Outcome, b.Outcome
	if x.Stuck != y.Stuck || x.Exit != y.Exit || (x.Error == nil) != (y.Error == nil) || !value.Same(x.Result, y.Result) {
		return false
	}
	switch {
	case x.Stuck || a.Track.Kind.ElidesValues || b.Track.Kind.ElidesValues:
		return true
	case x.Error != nil:
		return x.Error.Message == y.Error.Message
	}
	const resultBytes = 1 << 20
	words := a.Track.Subject
	return inspect.Value(words, x.Result, resultBytes) == inspect.Value(words, y.Result, resultBytes)
}

// Checker takes machines through their events together.
type Checker struct {
	Tracks []*history.Track
	// MaxSteps bounds each machine's run. If it is 0, one that goes on for very
	// long without an event that another has emitted is taken to differ.
	MaxSteps int64

	// Agreed counts the events that they are known to agree on.
	Agreed int64
	// Difference is set once they differ, on event Agreed+1: it has what each did.
	Difference []Observation
	// Finished is set once they differ, or have all ended alike.
	Finished bool
}

// Check goes on until they have agreed on so many events, or it is Finished.
// It moves the machines. A bound or a cancellation is an error.
func (c *Checker) Check(ctx context.Context, events int64) error {
	if c.Finished || c.Agreed >= events {
		return nil
	}
	for _, t := range c.Tracks {
		if err := t.SeekClock(ctx, machine.Clock{Steps: machine.Forever, Events: c.Agreed}); err != nil {
			return err
		}
	}
	seen := make([]Observation, len(c.Tracks))
	for ; c.Agreed < events; c.Agreed++ {
		differs := false
		for i, t := range c.Tracks {
			if err := c.observe(ctx, t, &seen[i]); err != nil {
				return err
			}
			differs = differs || i > 0 && !seen[i].agrees(seen[0])
		}
		if differs {
			c.Difference = seen
		}
		c.Finished = differs || seen[0].Event.Kind == machine.NoEvent
		if c.Finished {
			break
		}
	}
	return nil
}

// observe takes a machine to its next event.
func (c *Checker) observe(ctx context.Context, t *history.Track, seen *Observation) error {
	clock := t.Machine.Clock()
	until := machine.Clock{Steps: c.MaxSteps, Events: c.Agreed + 1}
	if c.MaxSteps == 0 {
		until.Steps = clock.EventStep + history.Patience(clock.EventStep)
	}
	for clock.Events < until.Events && !t.Ended() {
		if err := t.Advance(ctx, until, nil); err != nil {
			return err
		}
		clock = t.Machine.Clock()
		if clock.Steps >= until.Steps {
			break
		}
	}
	*seen = Observation{Track: t, Step: clock.Steps}
	if clock.Events >= until.Events {
		seen.Step, seen.Event = max(clock.EventStep-1, 0), t.Machine.LastEvent()
		return nil
	}
	seen.Outcome = t.Machine.Outcome()
	switch {
	case seen.Outcome != nil:
		return limitIn(seen.Outcome)
	case c.MaxSteps != 0:
		return monitor.StepLimit(t.Kind.Name, t.Machine, c.MaxSteps)
	}
	seen.Step = clock.EventStep
	return nil
}

// limitIn is the error of an outcome that is a limit of Lockstep's, and so says nothing of the machine.
func limitIn(outcome *machine.Outcome) error {
	if outcome.Error != nil && (outcome.Error.Kind == source.Limit || outcome.Error.Kind == source.Internal) {
		return outcome.Error
	}
	return nil
}

// IsLimit reports whether an error is a bound that was reached.
func IsLimit(err error) bool {
	problem, ok := errors.AsType[*source.Diagnostic](err)
	return ok && problem.Kind == source.Limit
}
