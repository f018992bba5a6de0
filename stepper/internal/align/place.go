// Package align relates the runs of different machines.
//
// They take different numbers of steps, but pass through the same events. So
// a place in a run is a count of events and a fraction of the way to the next
// one. It is worked out when it is needed, from each machine's history, and
// no table of events is kept.
//
// Optimised code has events of its own. Between it and a source machine only
// the start, the output and the end correspond.
package align

import (
	"cmp"
	"context"
	"errors"

	"lockstep/internal/machine"
	"lockstep/stepper/internal/history"
)

// Place is a state of one machine's run.
type Place struct {
	Track *history.Track
	Clock machine.Clock
	Due   bool // the next transition emits an event
	Ended bool
}

// Here is the place that a machine is at.
func Here(t *history.Track) Place {
	return Place{t, t.Machine.Clock(), t.Machine.Next().Emits != machine.NoEvent, t.Ended()}
}

// offset is the number of steps since the latest event.
func (p Place) offset() int64 { return p.Clock.Steps - p.Clock.EventStep }

// length is the number of steps between the events on either side, or 0 if the second is too far off.
func (p Place) length(ctx context.Context) (int64, error) {
	gap, err := p.Track.Gap(ctx, p.Clock.Events, history.Patience(p.Clock.Steps))
	if err != nil || gap.Open {
		return 0, err
	}
	return gap.Before - gap.After, nil
}

// Follow brings a machine level with a place in another's run, and leaves
// that other where it was.
func Follow(ctx context.Context, t *history.Track, p Place) error {
	defer t.Input.Allow(false)()
	// The other machine has not made this read either, so there is no further to go.
	if err := follow(ctx, t, p); !errors.Is(err, history.ErrWaiting) {
		return err
	}
	return nil
}

func follow(ctx context.Context, t *history.Track, p Place) error {
	if t.Kind.Optimized != p.Track.Kind.Optimized {
		return followOutput(ctx, t, p)
	}
	patience := history.Patience(p.Clock.Steps)
	if p.Due || p.Ended {
		if err := t.SeekEvent(ctx, p.Clock.Events+1, patience); err != nil {
			return err
		}
		if clock := t.Machine.Clock(); clock.Events > p.Clock.Events {
			return t.Seek(ctx, max(clock.EventStep-1, 0))
		}
		return nil
	}
	gap, err := t.Gap(ctx, p.Clock.Events, patience)
	if err != nil {
		return err
	}
	offset := p.offset()
	if offset > 0 && !gap.Open {
		defer p.Track.Excursion()()
		length, err := p.length(ctx)
		if err != nil {
			return err
		}
		own := max(gap.Before-gap.After, 0)
		offset = min(offset, own)
		if length > 0 {
			offset = p.offset() * own / length
		}
	}
	if !gap.Open {
		return t.Seek(ctx, gap.After+offset)
	}
	// With no end in sight to take a fraction of, the machines go step for step.
	if err := t.SeekClock(ctx, machine.Clock{Steps: gap.After + offset, Events: p.Clock.Events + 1}); err != nil {
		return err
	}
	if t.Machine.Clock().Events > p.Clock.Events {
		return t.Seek(ctx, t.Step()-1)
	}
	return nil
}

func followOutput(ctx context.Context, t *history.Track, p Place) error {
	switch {
	case p.Ended:
		return t.SeekEvent(ctx, machine.Forever, history.Patience(p.Clock.Steps))
	case p.Clock.Steps == 0:
		return t.Seek(ctx, 0)
	case t.Machine.Clock().Written == p.Clock.Written && !t.Ended():
		return nil
	}
	return t.SeekOutput(ctx, p.Clock.Written)
}

// Compare orders two places in time. It may move both machines.
func Compare(ctx context.Context, a, b Place) (int, error) {
	switch {
	case a.Track.Kind.Optimized != b.Track.Kind.Optimized:
		return cmp.Or(cmp.Compare(a.Clock.Written, b.Clock.Written), compareFlags(a.Ended, b.Ended)), nil
	case a.Clock.Events != b.Clock.Events:
		return cmp.Compare(a.Clock.Events, b.Clock.Events), nil
	case a.Due || a.Ended || b.Due || b.Ended:
		return compareFlags(a.Due || a.Ended, b.Due || b.Ended), nil
	case a.offset() == 0 || b.offset() == 0:
		return cmp.Compare(a.offset(), b.offset()), nil
	}
	lengthA, err := a.length(ctx)
	if err != nil {
		return 0, err
	}
	lengthB, err := b.length(ctx)
	if lengthA == 0 || lengthB == 0 {
		lengthA, lengthB = 1, 1
	}
	return cmp.Compare(a.offset()*lengthB, b.offset()*lengthA), err
}

// compareFlags puts false before true.
func compareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
