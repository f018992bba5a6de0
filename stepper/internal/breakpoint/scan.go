package breakpoint

import (
	"context"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/history"
)

// Hit is a place where a breakpoint's test and condition pass.
type Hit struct {
	align.Place
	Point *Point // nil where the run fell below its floor
}

// Scanner looks for the hits of some breakpoints on the machine that owns them.
type Scanner struct {
	Track *history.Track

	points  []*Point
	traps   []func(*machine.Transition) bool // one for each point
	library bool
	filter  history.Filter
	next    machine.Transition
	// tested is the step whose transition has been tested but not yet taken, or -1.
	tested int64
	// started is the latest expression that a line's test passed on, and startedAt its step.
	started   source.Span
	startedAt int64
	repeated  bool // the step before startedAt started one with the same span
	// since is the step from which the scan has been unbroken, and reached where it is.
	since, reached int64
}

// NewScanner makes a scanner. It also reports each state whose nesting is below floor.
func NewScanner(t *history.Track, points []*Point, library bool, floor int) *Scanner {
	s := &Scanner{Track: t, points: points, library: library, filter: history.Filter{Floor: floor}, reached: -1}
	for _, p := range points {
		s.traps = append(s.traps, p.trap(t.Kind, library))
	}
	if len(points) == 1 {
		s.filter.Trap = s.traps[0]
	} else if len(points) > 1 {
		s.filter.Trap = func(next *machine.Transition) bool {
			return slices.ContainsFunc(s.traps, func(trap func(*machine.Transition) bool) bool { return trap(next) })
		}
	}
	return s
}

// Scan runs from the machine's present step toward another, and stops early
// once it has hits. Called again where it stopped, it goes on to the next.
// A breakpoint hits before its transition, and a watch after.
func (s *Scanner) Scan(ctx context.Context, to int64) (hits []Hit, err error) {
	t, m := s.Track, s.Track.Machine
	if t.Step() != s.reached {
		s.since, s.tested, s.startedAt = t.Step(), -1, -1
	}
	defer func() { s.reached = t.Step() }()
	for step := t.Step(); len(hits) == 0 && step < to; step = t.Step() {
		hits, err = s.test(ctx)
		if err != nil || len(hits) > 0 || s.next.Rule == nil {
			return hits, err
		}
		switch {
		case t.Step() != step: // a condition has looked ahead
		case s.watched():
			err = t.Advance(ctx, machine.AtStep(step+1), &s.filter)
			if err == nil {
				hits = s.after()
			}
		default:
			err = t.Advance(ctx, machine.AtStep(to), &s.filter)
		}
		if err != nil {
			return nil, err
		}
		if s.filter.Floor > 0 && m.Nesting() < s.filter.Floor {
			hits = append(hits, Hit{Place: align.Here(t)})
		}
	}
	return hits, nil
}

// test tries the breakpoints on the transition that is due, unless that has been done.
func (s *Scanner) test(ctx context.Context) (hits []Hit, err error) {
	m, step := s.Track.Machine, s.Track.Step()
	s.next = m.Next()
	if s.next.Rule == nil || s.tested == step {
		return nil, nil
	}
	s.tested = step
	for i, p := range s.points {
		if p.Kind == Watch || !s.traps[i](&s.next) || (p.Kind == Line || p.Kind == Position) && s.repeats() {
			continue
		}
		if p.picks != nil && !s.raises(p) {
			continue
		}
		here := align.Place{Track: s.Track, Clock: m.Clock(), Due: s.next.Emits != machine.NoEvent}
		in := s.state()
		var holds bool
		if (p.Kind == Function || p.Kind == Label) && p.needsScope() {
			holds, err = s.holdsInside(ctx, p, in)
			if err != nil {
				return nil, err
			}
		} else {
			holds = p.holds(in)
		}
		if holds {
			hits = append(hits, Hit{here, p})
		}
	}
	return hits, nil
}

// raises reports whether the raise that is due is of an exception that a breakpoint picks.
func (s *Scanner) raises(p *Point) (picked bool) {
	t := s.Track
	t.Peek(func() { picked = p.picks(t.Machine.LastEvent().Value) })
	return picked
}

func (s *Scanner) state() subject.State {
	m := s.Track.Machine
	return subject.State{Machine: m, Step: m.Clock().Steps, Depth: m.Nesting()}
}

// repeats reports whether the step before started an expression with the same
// span, as each s of a numeral does. That is all one visit.
func (s *Scanner) repeats() bool {
	t := s.Track
	step := t.Step()
	if !t.Kind.Can.MarkExpressions {
		return false
	}
	if s.startedAt == step {
		return s.repeated
	}
	if step == s.since && step > 0 {
		back := t.Excursion()
		t.Return(step - 1)
		if previous := t.Machine.Next(); previous.Starts {
			s.started, s.startedAt = previous.Span, step-1
		}
		back()
	}
	s.repeated = step > 0 && s.startedAt == step-1 && s.started == s.next.Span
	s.started, s.startedAt = s.next.Span, step
	return s.repeated
}

// holdsInside tests a condition once the function being entered has bound its parameters.
func (s *Scanner) holdsInside(ctx context.Context, p *Point, in subject.State) (bool, error) {
	// Another breakpoint may hit on the steps taken here, so they must be undone.
	// A lone one cannot, and saving at every call would weigh on the store.
	if len(s.points) > 1 {
		defer s.Track.Excursion()()
	}
	err := Enter(ctx, s.Track, &s.filter)
	in.Machine = machine.JustEntered(in.Machine)
	return err == nil && p.holds(in), err
}

// Enter takes the call that is due, and then the steps that bind the function's parameters.
func Enter(ctx context.Context, t *history.Track, filter *history.Filter) error {
	return t.Subject.Enter(t.Machine, func() error { return t.Advance(ctx, machine.AtStep(t.Step()+1), filter) })
}

// watched reports whether the transition that is due may set off a watch.
func (s *Scanner) watched() bool {
	for i, p := range s.points {
		if p.Kind == Watch && s.traps[i](&s.next) {
			return true
		}
	}
	return false
}

// after tests the watches on the transition just taken.
func (s *Scanner) after() (hits []Hit) {
	for _, p := range s.points {
		if p.Kind != Watch {
			continue
		}
		in := s.state()
		if p.binds(&s.next, s.library) {
			in.Machine = machine.JustBound(in.Machine)
			p.Remember(s.Track.Subject, in.Machine)
		} else if !s.assigned(p) {
			continue
		}
		if p.holds(in) {
			hits = append(hits, Hit{align.Here(s.Track), p})
		}
	}
	return hits
}

// assigned reports whether that transition has assigned to what a watched variable holds.
func (s *Scanner) assigned(p *Point) bool {
	m := s.Track.Machine
	if s.next.Emits != machine.EffectEvent {
		return false
	}
	assigned := value.CellID(m.LastEvent().Target)
	return assigned != 0 && (assigned == p.cell || assigned == p.held(s.Track.Subject, m))
}
