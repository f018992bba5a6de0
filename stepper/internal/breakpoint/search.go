package breakpoint

import (
	"context"
	"errors"
	"slices"

	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/history"
)

// stride is how many steps one machine is searched before the others have their turn.
const stride = 1 << 15

// Search looks for the nearest hit on any of several machines.
type Search struct {
	// Scanners start with the leader's. Each machine stands level with From.
	Scanners []*Scanner
	From     align.Place
	// Inclusive counts a hit at From itself.
	Inclusive bool
	Backward  bool
	// Limit is the step that the leader may not pass.
	Limit int64
	// Passed is told of places that the search has certainly come to.
	Passed func(align.Place) error
}

// cursor is how far one machine has been searched.
type cursor struct {
	*Scanner
	start   int64
	at      align.Place
	hits    []Hit // found and not yet used, the nearest first
	done    bool
	waiting bool // it stands before a read of input
}

func (c *cursor) place() align.Place {
	if len(c.hits) > 0 {
		return c.hits[0].Place
	}
	return c.at
}

// Run finds the hit to stop at, counts it and those ignored on the way, and
// leaves its machine there. If there is none, the leader is left at the limit
// or at that end of its run, and that is the Place of the result.
func (s *Search) Run(ctx context.Context) (stop Hit, err error) {
	cursors := make([]*cursor, len(s.Scanners))
	for i, scanner := range s.Scanners {
		cursors[i] = &cursor{Scanner: scanner, start: scanner.Track.Step(), at: align.Here(scanner.Track)}
	}
	leader := cursors[0]
	for err == nil {
		var c *cursor
		c, err = s.nearest(ctx, cursors)
		if err != nil || c == leader && c.done && len(c.hits) == 0 {
			break
		}
		err = s.Passed(c.place())
		switch {
		case err != nil:
		case len(c.hits) > 0:
			stop, c.hits = c.hits[0], c.hits[1:]
			var stops bool
			stops, err = s.stopsAt(ctx, c, stop)
			if stops {
				c.Track.Return(stop.Clock.Steps)
				return stop, nil
			}
		case c.done:
			cursors = slices.DeleteFunc(cursors, func(other *cursor) bool { return other == c })
		case s.Backward:
			err = s.retreat(ctx, c, c == leader)
		default:
			err = s.advance(ctx, c, leader)
		}
	}
	leader.Track.Return(leader.place().Clock.Steps)
	return Hit{Place: align.Here(leader.Track)}, err
}

// nearest picks the cursor that has come least far from the start.
func (s *Search) nearest(ctx context.Context, cursors []*cursor) (*cursor, error) {
	best := cursors[0]
	for _, c := range cursors[1:] {
		order, err := s.order(ctx, c.place(), best.place())
		if err != nil {
			return nil, err
		}
		if order < 0 || order == 0 && winsTie(c, best) {
			best = c
		}
	}
	return best, nil
}

// winsTie prefers a hit, then a cursor with more to search, then the one that has done less.
func winsTie(c, best *cursor) bool {
	switch {
	case len(c.hits) > 0 || len(best.hits) > 0:
		return len(best.hits) == 0
	case c.done || best.done:
		return !c.done
	}
	distance := func(c *cursor) int64 { return max(c.at.Clock.Steps-c.start, c.start-c.at.Clock.Steps) }
	return distance(c) < distance(best)
}

// order is negative if the search comes to a before b.
func (s *Search) order(ctx context.Context, a, b align.Place) (int, error) {
	if s.Backward {
		a, b = b, a
	}
	return align.Compare(ctx, a, b)
}

// stopsAt counts a hit, and reports whether the run stops there.
func (s *Search) stopsAt(ctx context.Context, c *cursor, hit Hit) (bool, error) {
	if hit.Point == nil {
		return true, nil
	}
	// A follower stands at the nearest step that it has, which may be on either side of From.
	if hit.Clock.Steps == c.start && !s.Inclusive {
		if c.Track == s.From.Track {
			return false, nil
		}
		if order, err := s.order(ctx, s.From, hit.Place); err != nil || order >= 0 {
			return false, err
		}
	}
	if !hit.Point.count() {
		return false, nil
	}
	for _, also := range c.hits {
		if also.Point != nil && also.Clock.Steps == hit.Clock.Steps {
			also.Point.count()
		}
	}
	return true, nil
}

// count records a hit, and reports whether it is one to stop at.
func (p *Point) count() bool {
	p.Hits++
	if p.Ignore > 0 {
		p.Ignore--
		return false
	}
	return true
}

func (s *Search) advance(ctx context.Context, c, leader *cursor) (err error) {
	t := c.Track
	if t.Step() != c.at.Clock.Steps {
		t.Return(c.at.Clock.Steps)
	}
	to := t.Step() + stride
	if c == leader {
		to = min(to, s.Limit)
	}
	// A machine may be ahead of a hit that another has yet to find. So it reads
	// only when it has come to the read and is again the nearest.
	reads := c.waiting
	if reads {
		to = min(to, t.Step()+1)
	}
	defer t.Input.Allow(reads)()
	c.hits, err = c.Scan(ctx, to)
	if c == leader && err == nil && len(c.hits) == 0 && t.Step() == s.Limit {
		c.hits, err = c.test(ctx) // a breakpoint on the last step is still reported
	}
	c.waiting = !reads && errors.Is(err, history.ErrWaiting)
	if c.waiting {
		err = nil
	}
	if c == leader && t.Step() > s.Limit { // a condition has looked past it
		t.Return(s.Limit)
	}
	c.at = align.Here(t)
	if c == leader {
		c.done = c.at.Ended || t.Step() >= s.Limit
	} else {
		// A planted bug can leave a follower running on, short of the leader's next event.
		c.done = c.at.Ended || t.Step()-c.at.Clock.EventStep > history.Patience(leader.at.Clock.Steps)
	}
	return err
}

// retreat replays the stretch back to the previous snapshot, and keeps its hits.
func (s *Search) retreat(ctx context.Context, c *cursor, leads bool) error {
	t := c.Track
	end, limit := c.at.Clock.Steps, int64(0)
	if leads {
		limit = s.Limit
	}
	from := limit
	if end > limit {
		from = max(t.Before(end), limit)
	}
	if end == c.start && t != s.From.Track && !c.at.Due {
		end++ // the step that a follower stands at may itself lie before From
	}
	t.Return(from)
	at := align.Here(t)
	at.Due = at.Due && from > 0 // the start comes before all that the others do ahead of the first event
	var hits []Hit
	for len(c.points) > 0 && t.Step() < end && !t.Ended() {
		found, err := c.Scan(ctx, end)
		if err != nil {
			return err
		}
		for _, hit := range slices.Backward(found) {
			if hit.Clock.Steps <= c.start {
				hits = append(hits, hit)
			}
		}
	}
	slices.Reverse(hits)
	c.at, c.hits, c.done = at, hits, from == limit
	return ctx.Err()
}
