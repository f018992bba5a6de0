// Package motion moves a session's leading machine: by steps and events, over
// and out of evaluations, and to breakpoints, in either direction.
package motion

import (
	"context"
	"errors"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/lineup"
	"lockstep/stepper/internal/monitor"
)

// Motion is a way to move. Package stepper describes each.
type Motion uint8

// The motions.
const (
	Step Motion = iota
	Back
	Advance
	Next
	ReverseNext
	Finish
	ReverseFinish
	Event
	ReverseEvent
	Continue
	ReverseContinue
	Restart
)

var names = map[Motion]string{
	Step: "step", Back: "back", Advance: "advance", Next: "next", ReverseNext: "reverse-next",
	Finish: "finish", ReverseFinish: "reverse-finish", Event: "event", ReverseEvent: "reverse-event",
	Continue: "continue", ReverseContinue: "reverse-continue", Restart: "restart",
}

func (m Motion) String() string { return names[m] }

// Mover moves the leader of a lineup.
type Mover struct {
	*lineup.Lineup
	Points   *breakpoint.Set
	MaxSteps int64 // for one move, or 0 for no bound
	Library  bool  // step into library code
	// InCall is set if the subject is a call. That may be its very first step,
	// so Continue heeds a breakpoint there.
	InCall bool
	// Wrote is told how many bytes the program has written, as a long move goes on.
	Wrote func(bytes int64) error
	// Stopped is the breakpoint that stopped the last move, if any.
	Stopped *breakpoint.Point
	// Result is that of the call which the last move finished, if any.
	Result Result

	// unstarted is set while a move from step 0 has yet to look for breakpoints.
	unstarted bool
	// entering is set while a move from a function's breakpoint has yet to make the call.
	entering bool
}

// Move makes a motion so many times.
func (m *Mover) Move(ctx context.Context, motion Motion, count int64) error {
	return m.move(func(limit int64) (bool, error) { return m.travel(ctx, motion, count, limit) })
}

// Goto goes to a step, or to the end if the run is shorter.
func (m *Mover) Goto(ctx context.Context, step int64) error {
	return m.move(func(limit int64) (bool, error) { return step <= limit, m.Leader.Seek(ctx, min(step, limit)) })
}

// Resume goes to a step that an earlier version of the subject had reached, however far off it is.
func (m *Mover) Resume(ctx context.Context, step int64) error {
	return m.move(func(int64) (bool, error) { return true, m.Leader.Seek(ctx, step) })
}

// GotoWith takes the leader to where another machine is at a step that it has visited.
func (m *Mover) GotoWith(ctx context.Context, t *history.Track, step int64) error {
	return m.move(func(int64) (bool, error) {
		t.Return(step)
		m.AnchorAt(t)
		_, err := m.Level(ctx, m.Leader.Kind)
		return true, err
	})
}

// move does what all moves have in common. The function moves the leader, no
// further than limit, and says whether it got where it was going.
func (m *Mover) move(do func(limit int64) (arrived bool, err error)) error {
	t := m.Leader
	if m.Stopped == nil && m.Anchor != t {
		m.AnchorAt(t)
	}
	m.unstarted = m.Stopped == nil && t.Step() == 0
	m.entering = m.Stopped != nil && m.Stopped.Kind == breakpoint.Function
	m.Stopped, m.Result = nil, Result{}
	limit := monitor.Bound(t.Step(), m.MaxSteps)
	arrived, err := do(limit)
	if m.Stopped == nil {
		m.AnchorAt(t)
	}
	if err == nil && !arrived && t.Step() >= limit && !t.Ended() {
		return monitor.StepLimit(t.Kind.Name, t.Machine, m.MaxSteps)
	}
	return err
}

func (m *Mover) travel(ctx context.Context, motion Motion, count, limit int64) (arrived bool, err error) {
	t := m.Leader
	switch motion {
	case Step:
		return m.step(ctx, count, limit)
	case Advance:
		return m.advance(ctx, count, limit)
	case Back:
		return true, m.back(ctx, count)
	case Event:
		return t.Forward(ctx, m.events(), count, limit)
	case ReverseEvent:
		_, err = t.Backward(ctx, m.events(), count)
		return true, err
	case Restart:
		t.Return(0)
		m.AnchorAt(t)
		m.unstarted = true
		return m.search(ctx, breakpoint.Search{Limit: monitor.Bound(0, m.MaxSteps), Inclusive: true}, 0)
	case Continue:
		return m.searchOften(ctx, breakpoint.Search{Limit: limit, Inclusive: m.InCall && m.unstarted}, count)
	case ReverseContinue:
		return m.searchOften(ctx, breakpoint.Search{Backward: true}, count)
	case Next:
		return m.repeat(count, func() (bool, error) { return m.next(ctx, limit) })
	case Finish:
		return m.repeat(count, func() (bool, error) { return m.finish(ctx, limit) })
	case ReverseNext:
		return m.repeat(count, func() (bool, error) { return true, m.backTo(ctx, m.findStartOfLast) })
	case ReverseFinish:
		return m.repeat(count, func() (bool, error) { return true, m.backTo(ctx, m.findCall) })
	}
	return true, source.Misuse("there is no motion %d", motion)
}

// repeat makes a move so many times, or until something stops it.
func (m *Mover) repeat(count int64, once func() (bool, error)) (arrived bool, err error) {
	for range count {
		from := m.Leader.Step()
		arrived, err = once()
		if !arrived || err != nil || m.Stopped != nil || m.Leader.Step() == from {
			return arrived, err
		}
	}
	return true, nil
}

// skipsLibrary reports whether there is library code to pass over.
func (m *Mover) skipsLibrary() bool {
	return !m.Library && slices.ContainsFunc(m.Subject.About().Files, func(file *source.File) bool { return file.Library })
}

func (m *Mover) inLibrary() bool {
	return m.skipsLibrary() && m.Leader.Machine.Next().Span.InLibrary()
}

// usersSteps picks the states in which the user's code is due to run.
func (m *Mover) usersSteps() *history.Query {
	return m.Leader.Transitions(func(next *machine.Transition) bool { return !next.Span.InLibrary() })
}

// events picks the states just before an event.
func (m *Mover) events() *history.Query {
	return m.Leader.Transitions(func(next *machine.Transition) bool {
		return next.Emits != machine.NoEvent && (m.Library || next.IsUsers())
	})
}

func (m *Mover) step(ctx context.Context, count, limit int64) (arrived bool, err error) {
	if m.skipsLibrary() {
		return m.Leader.Forward(ctx, m.usersSteps(), count, limit)
	}
	target := monitor.Add(m.Leader.Step(), count)
	return target <= limit, m.Leader.Seek(ctx, min(target, limit))
}

// advance finds where step would go, and goes there unless a breakpoint comes first.
func (m *Mover) advance(ctx context.Context, count, limit int64) (arrived bool, err error) {
	back := m.Leader.Excursion()
	arrived, err = m.step(ctx, count, limit)
	target := m.Leader.Step()
	back()
	if err != nil && !errors.Is(err, history.ErrWaiting) {
		return false, err
	}
	found, failed := m.search(ctx, breakpoint.Search{Limit: target}, 0)
	if found || failed != nil {
		return found, failed
	}
	return arrived, err
}

func (m *Mover) back(ctx context.Context, count int64) error {
	t := m.Leader
	if count <= 1 || !m.skipsLibrary() {
		t.Return(max(t.Step()-count, 0))
		if count == 0 || !m.inLibrary() {
			return nil
		}
	}
	_, err := t.Backward(ctx, m.usersSteps(), count)
	return err
}

// searchOften runs to the nth stop.
func (m *Mover) searchOften(ctx context.Context, search breakpoint.Search, n int64) (found bool, err error) {
	for found = true; n > 0 && found && err == nil; n-- {
		found, err = m.search(ctx, search, 0)
		search.Inclusive = false
	}
	return found, err
}

// search runs to the nearest breakpoint, or until the leader's nesting is
// below floor, and reports whether either happened.
func (m *Mover) search(ctx context.Context, search breakpoint.Search, nesting int) (found bool, err error) {
	return m.searchTo(ctx, search, floor{m.Leader.Kind, nesting})
}

// floor ends a search where a machine's nesting is below some number.
type floor struct {
	on      *machine.Description
	nesting int
}

// searchTo is search, with a floor on any machine.
func (m *Mover) searchTo(ctx context.Context, search breakpoint.Search, end floor) (found bool, err error) {
	// Where the leader's first step is an event, the others stand just before
	// theirs. But the start of its run is the start of theirs too.
	fromStart := m.unstarted && m.Leader.Step() == 0
	m.unstarted, m.Stopped = false, nil
	groups := m.Points.Groups(m.LeaderFirst())
	if !slices.ContainsFunc(groups, func(g breakpoint.Group) bool { return g.Owner == end.on }) {
		groups = append(groups, breakpoint.Group{Owner: end.on})
	}
	for _, group := range groups {
		t, err := m.Level(ctx, group.Owner)
		if err != nil {
			return false, err
		}
		if fromStart {
			t.Return(0)
		}
		nesting := 0
		if group.Owner == end.on {
			nesting = end.nesting
		}
		search.Scanners = append(search.Scanners, breakpoint.NewScanner(t, group.Points, m.Library, nesting))
	}
	search.From = align.Here(m.Anchor)
	if fromStart {
		search.From.Due = false
	}
	search.Passed = func(at align.Place) error { return m.Wrote(at.Clock.Written) }
	stop, err := search.Run(ctx)
	m.AnchorAt(stop.Track)
	if _, lost := m.Level(context.WithoutCancel(ctx), m.Leader.Kind); lost != nil {
		return false, lost
	}
	m.Stopped = stop.Point
	if m.Stopped != nil && m.Stopped.Temporary {
		m.Points.Remove(m.Stopped)
	}
	return m.Stopped != nil || stop.Track.Kind == end.on && stop.Track.Machine.Nesting() < end.nesting, err
}
