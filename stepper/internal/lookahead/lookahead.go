// Package lookahead does the work that nobody is waiting for: it finds the
// length of the run, looks for the breakpoints' hits, and checks that the
// machines agree. The work is bounded, comes in small pieces, and leaves every
// machine where it was.
package lookahead

import (
	"context"
	"errors"
	"slices"
	"time"

	"lockstep/internal/source"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/compare"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/motion"
)

const (
	timeSlice   = 4 * time.Millisecond // for one call of Work
	horizon     = 1 << 20              // steps: a machine is run one or two of these past where it stands
	pieceSteps  = 1 << 12
	pieceEvents = 1 << 10
	mostHits    = 1 << 9 // about the most that are found for one machine
)

// Lookahead is what has been found out about a run.
type Lookahead struct {
	run     *motion.Mover
	checker *compare.Checker
	halted  bool // looking ahead ran into a limit, and is not tried again

	planned plan
	sweeps  []*sweep
	hits    []int64 // steps of the leader
}

// plan is all that the hits depend on.
type plan struct {
	leader      *history.Track
	breakpoints int // their version
	library     bool
}

// sweep is the search of one machine's whole run for the hits of its breakpoints.
type sweep struct {
	*breakpoint.Scanner
	reached int64
}

// New knows nothing yet.
func New(run *motion.Mover) *Lookahead { return &Lookahead{run: run} }

func (l *Lookahead) plan() plan { return plan{l.run.Leader, l.run.Points.Version, l.run.Library} }

// Hits lists steps of the leader at which a breakpoint is known to stop.
func (l *Lookahead) Hits() []int64 {
	if l.planned != l.plan() {
		return nil
	}
	return l.hits
}

// Checker compares the machines shown that have started and keep the source's events.
func (l *Lookahead) Checker() *compare.Checker {
	var tracks []*history.Track
	for _, kind := range l.run.Shown {
		if t := l.run.Column(kind).Track; t != nil && !kind.Optimized {
			tracks = append(tracks, t)
		}
	}
	if l.checker == nil || !slices.Equal(tracks, l.checker.Tracks) {
		l.checker = &compare.Checker{Tracks: tracks}
	}
	return l.checker
}

// check compares the machines on a few more events, up to a count, and reports whether there were any.
func (l *Lookahead) check(ctx context.Context, events int64) (worked bool, err error) {
	checker := l.Checker()
	if len(checker.Tracks) < 2 || checker.Finished || checker.Agreed >= events {
		return false, nil
	}
	defer history.Excursion(checker.Tracks...)()
	err = checker.Check(ctx, min(events, checker.Agreed+pieceEvents))
	for _, t := range checker.Tracks {
		t.Mark() // for the next piece to start from
	}
	return true, err
}

// CheckNearby keeps the comparison level with a leader that moves a little at a time.
func (l *Lookahead) CheckNearby(ctx context.Context) {
	here := align.Here(l.run.Leader)
	if here.Due {
		here.Clock.Events++
	}
	if here.Clock.Events <= l.Checker().Agreed+pieceEvents {
		l.attempt(ctx, func(ctx context.Context) (bool, error) { return l.check(ctx, here.Clock.Events) })
	}
}

func (l *Lookahead) checkAll(ctx context.Context) (worked bool, err error) {
	furthest, finished := l.run.Leader.Furthest()
	if finished {
		furthest.Events++ // that they all end there
	}
	return l.check(ctx, furthest.Events)
}

// attempt does a piece of work that nobody has asked for, so its failure is not reported.
func (l *Lookahead) attempt(ctx context.Context, work func(context.Context) (bool, error)) (worked bool) {
	var err error
	defer func() { l.halted = l.halted || err != nil && !history.IsInterruption(err) }()
	defer source.Catch("looking ahead", &err)
	defer l.run.Input.Allow(false)()
	if !l.halted {
		worked, err = work(ctx)
	}
	return worked && err == nil
}

// Work goes on for a few milliseconds, and reports whether there is more to do.
func (l *Lookahead) Work(ctx context.Context) (more bool) {
	for start := time.Now(); time.Since(start) < timeSlice && ctx.Err() == nil; {
		worked := l.attempt(ctx, l.explore) || l.attempt(ctx, l.sweep) || l.attempt(ctx, l.checkAll)
		if !worked {
			return false
		}
	}
	return true
}

// explore runs some machine a little further than it has been.
func (l *Lookahead) explore(ctx context.Context) (worked bool, err error) {
	for _, kind := range l.run.LeaderFirst() {
		c := l.run.Column(kind)
		if !c.Aligned {
			continue
		}
		t := c.Track
		if furthest, finished := t.Furthest(); !finished && furthest.Steps < (t.Step()/horizon+2)*horizon {
			back := t.Excursion()
			err := t.Seek(ctx, furthest.Steps+pieceSteps)
			t.Mark() // for the next piece to start from
			back()
			if !errors.Is(err, history.ErrWaiting) {
				return true, err
			}
		}
	}
	return false, nil
}

// sweep looks a little further for the breakpoints' hits.
func (l *Lookahead) sweep(ctx context.Context) (worked bool, err error) {
	if l.planned != l.plan() {
		l.planSweeps(ctx)
	}
	leader := l.run.Leader
	known, finished := leader.Furthest()
	for _, w := range l.sweeps {
		furthest, ended := w.Track.Furthest()
		behind := !ended && w.Track != leader && (furthest.Events < known.Events || finished) && furthest.Steps < history.Patience(known.Steps)
		switch {
		case behind:
			return true, l.scan(ctx, w, w.reached+pieceSteps)
		case w.reached < furthest.Steps:
			return true, l.scan(ctx, w, min(w.reached+pieceSteps, furthest.Steps))
		}
	}
	return false, nil
}

// scan takes a sweep on toward a step, as far as its next hit.
func (l *Lookahead) scan(ctx context.Context, w *sweep, to int64) error {
	t, leader := w.Track, l.run.Leader
	furthest, _ := t.Furthest()
	defer history.Excursion(t, leader)()
	if err := t.Seek(ctx, w.reached); err != nil {
		return err
	}
	hits, err := w.Scan(ctx, to)
	w.reached = t.Step()
	if len(hits) == 0 {
		t.Mark()
		return err
	}
	// Hits closer together than the timeline can show are not worth finding.
	step := hits[0].Clock.Steps
	w.reached = max(w.reached, step+1+furthest.Steps/mostHits)
	if t != leader {
		err = align.Follow(ctx, leader, hits[0].Place)
		step = leader.Step()
	}
	l.hits = append(l.hits, step)
	return err
}

func (l *Lookahead) planSweeps(ctx context.Context) {
	l.sweeps, l.hits = nil, nil
	for _, group := range l.run.Points.Groups(l.run.LeaderFirst()) {
		t := l.run.Start(ctx, group.Owner).Track
		if t == nil || len(group.Points) == 0 {
			continue
		}
		// A watch learns as it goes, and must not learn from the future.
		for i, p := range group.Points {
			group.Points[i] = new(*p)
		}
		l.sweeps = append(l.sweeps, &sweep{Scanner: breakpoint.NewScanner(t, group.Points, l.run.Library, 0)})
	}
	if ctx.Err() == nil { // or else some owner may have yet to start
		l.planned = l.plan()
	}
}
