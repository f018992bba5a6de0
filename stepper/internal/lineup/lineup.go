// Package lineup keeps a session's machines level with one another.
//
// One machine leads, and a move touches only that one. The others are started
// when they are first asked for, and catch up when they are asked to.
package lineup

import (
	"context"
	"errors"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

// Lineup is the machines that run one version of a subject.
type Lineup struct {
	Subject subject.Subject
	Input   *history.Input
	Shown   []*machine.Description // in the order of their panes
	Leader  *history.Track
	// Anchor is the machine that the others stand level with. It is the leader,
	// but for when the lead has changed since the last move, or that move
	// stopped at another machine's breakpoint.
	Anchor *history.Track

	monitor *monitor.Monitor
	output  *history.Transcript
	columns map[*machine.Description]*Column
}

// Column is a machine that has been asked for.
type Column struct {
	Track   *history.Track // nil if it could not start
	Err     error          // why it could not start, or could not follow
	Aligned bool
}

// New shows some machines, and starts the one that leads.
func New(ctx context.Context, s subject.Subject, leader string, shown []string, input *history.Input, watch *monitor.Monitor) (*Lineup, error) {
	l := &Lineup{Subject: s, Input: input, monitor: watch, output: &history.Transcript{}, columns: map[*machine.Description]*Column{}}
	watch.Relieve = func() { l.eachTrack((*history.Track).Shrink) }
	var err error
	l.Shown, err = s.About().MachinesNamed(shown)
	if err != nil {
		return nil, err
	}
	kind, err := s.About().Machine(leader)
	if err != nil {
		return nil, err
	}
	first := l.Start(ctx, kind)
	if first.Track == nil {
		return nil, first.Err
	}
	l.Leader = first.Track
	l.AnchorAt(l.Leader)
	return l, nil
}

// Close releases the machines.
func (l *Lineup) Close() { l.eachTrack(func(t *history.Track) { t.Machine.Close() }) }

func (l *Lineup) eachTrack(do func(*history.Track)) {
	for _, c := range l.columns {
		if c.Track != nil {
			do(c.Track)
		}
	}
}

// Column says how a machine stands. It is empty for one that has not been asked for.
func (l *Lineup) Column(kind *machine.Description) Column {
	if c := l.columns[kind]; c != nil {
		return *c
	}
	return Column{}
}

// LeaderFirst lists the leader, and then the machines shown.
func (l *Lineup) LeaderFirst() []*machine.Description {
	return append([]*machine.Description{l.Leader.Kind}, l.Shown...)
}

// Start gives a machine's column, and starts the machine if it is new. A start
// that was cancelled is tried again the next time.
func (l *Lineup) Start(ctx context.Context, kind *machine.Description) *Column {
	if c := l.columns[kind]; c != nil {
		return c
	}
	t, err := l.start(ctx, kind)
	if err != nil && ctx.Err() != nil {
		return &Column{Err: ctx.Err()}
	}
	l.columns[kind] = &Column{Track: t, Err: err}
	return l.columns[kind]
}

func (l *Lineup) start(ctx context.Context, kind *machine.Description) (_ *history.Track, err error) {
	defer source.Catch(kind.Name, &err)
	output := l.output
	if l.Subject.About().HasBug {
		output = &history.Transcript{} // the machines may not write the same
	}
	return history.Start(ctx, l.Subject, kind, l.Input, output, l.monitor)
}

// AnchorAt records that t has moved, and that the others have yet to follow.
func (l *Lineup) AnchorAt(t *history.Track) {
	l.Anchor = t
	for _, c := range l.columns {
		c.Aligned = c.Track == t
		if c.Track != nil {
			c.Err = nil
		}
	}
}

// Level brings a machine level with the anchor.
func (l *Lineup) Level(ctx context.Context, kind *machine.Description) (*history.Track, error) {
	c := l.Start(ctx, kind)
	if c.Aligned || c.Err != nil {
		return c.Track, c.Err
	}
	err := l.follow(ctx, c.Track)
	c.Aligned = err == nil
	if ctx.Err() == nil {
		c.Err = err
	}
	return c.Track, err
}

func (l *Lineup) follow(ctx context.Context, t *history.Track) (err error) {
	defer source.Catch(t.Kind.Name, &err)
	err = align.Follow(ctx, t, align.Here(l.Anchor))
	if errors.Is(err, history.ErrNoEvent) {
		return source.Errorf(source.Fault, t.Machine.Next().Span, "%s cannot follow %s: %v", t.Kind.Name, l.Anchor.Kind.Name, err)
	}
	return err
}

// Lead changes the leader and shows it. It moves no machine that is level already.
func (l *Lineup) Lead(ctx context.Context, kind *machine.Description) error {
	t, err := l.Level(ctx, kind)
	if err != nil {
		return err
	}
	l.Leader = t
	if !slices.Contains(l.Shown, kind) {
		l.Shown = append(l.Shown, kind)
	}
	return nil
}

// Gather brings the leader level with a machine that is in the middle of a move,
// and some others too as far as ctx allows, until the function that it gives is called.
func (l *Lineup) Gather(ctx context.Context, t *history.Track, others []*machine.Description) (disperse func()) {
	anchor, columns := l.Anchor, map[*Column]Column{}
	var tracks []*history.Track
	l.eachTrack(func(t *history.Track) { tracks = append(tracks, t) })
	for _, c := range l.columns {
		columns[c] = *c
	}
	back := history.Excursion(tracks...)
	l.AnchorAt(t)
	_, _ = l.Level(context.WithoutCancel(ctx), l.Leader.Kind) // a Column has its error
	for _, kind := range others {
		_, _ = l.Level(ctx, kind)
	}
	return func() {
		back()
		l.AnchorAt(anchor)
		for c, before := range columns {
			*c = before
		}
	}
}
