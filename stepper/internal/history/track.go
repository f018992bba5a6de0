// Package history lets a machine's run be visited in any order.
//
// A machine is deterministic, so any state can be had by restoring an earlier
// snapshot and replaying. A Track keeps a grid of evenly spaced snapshots over
// all that has been run. When the grid is full, every other snapshot is
// dropped and the spacing doubles: memory is bounded, and a seek replays a
// fixed fraction of the run. A seek backwards also leaves snapshots ever
// closer to its target, so that the steps back that follow it are instant.
package history

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sort"

	"lockstep/internal/machine"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/stepper/internal/monitor"
)

const (
	gridSize    = 512
	minGridSize = 32 // however short memory is
	nearSize    = 48
	profileSize = 2048
	// nearEnough is a replay too short to be worth a snapshot.
	nearEnough = 16
	// usualPace is for a machine that does not say how fast it is.
	usualPace = 1 << 14
)

// Track is a machine with its history. Move it only through the Track.
type Track struct {
	Subject subject.Subject
	Kind    *machine.Description
	Machine machine.Machine
	Input   *Input
	Output  *Transcript

	monitor  *monitor.Monitor
	grid     series[sample]
	depths   series[int]
	near     []sample // the oldest first
	furthest machine.Clock
	finished bool // furthest is the end of the run
	filter   *Filter
	gaps     map[int64]Gap
}

type sample struct {
	snapshot machine.Snapshot
	clock    machine.Clock
}

// Filter says where a run is to pause: before each transition that Trap
// accepts, and in each state whose nesting is below Floor. The Floor may be
// changed between one Advance and the next.
type Filter struct {
	Trap  func(*machine.Transition) bool
	Floor int
}

// Start starts a machine at step 0.
func Start(ctx context.Context, s subject.Subject, kind *machine.Description, input *Input, output *Transcript, watch *monitor.Monitor) (*Track, error) {
	m, err := s.Start(kind.Name, machine.Options{Input: input.Input, Output: output, MaxMemory: watch.MaxMemory(), Context: ctx})
	if err != nil {
		return nil, err
	}
	t := &Track{
		Subject: s, Kind: kind, Machine: m, Input: input, Output: output,
		monitor: watch, furthest: m.Clock(), finished: m.Outcome() != nil,
	}
	t.grid = series[sample]{[]sample{t.sample()}, cmp.Or(kind.Pace, usualPace), gridSize, func(earlier, _ sample) sample { return earlier }}
	t.depths = series[int]{[]int{m.Nesting()}, 1, profileSize, func(earlier, later int) int { return max(earlier, later) }}
	return t, nil
}

func (t *Track) sample() sample {
	return sample{t.Machine.Save(), t.Machine.Clock()}
}

// Step is the step that the machine is at.
func (t *Track) Step() int64 { return t.Machine.Clock().Steps }

// Ended reports whether the machine is at the end of its run.
func (t *Track) Ended() bool { return t.Machine.Outcome() != nil }

// Furthest is as far as the machine has ever run, and whether that is the end.
func (t *Track) Furthest() (clock machine.Clock, finished bool) { return t.furthest, t.finished }

// Advance moves forward toward until. It pauses where the filter says, which
// may be nil, and also wherever it likes: callers loop.
func (t *Track) Advance(ctx context.Context, until machine.Clock, filter *Filter) error {
	err := t.advance(ctx, until, filter)
	for err != nil && errors.Is(err, ErrWaiting) && t.Input.await(ctx, t) {
		err = t.advance(ctx, until, filter)
	}
	return err
}

func (t *Track) advance(ctx context.Context, until machine.Clock, filter *Filter) (err error) {
	t.setFilter(filter)
	until.Steps = min(until.Steps, t.grid.due(), t.depths.due())
	t.Input.stepping = true
	err = t.monitor.Run(ctx, t.Kind.Name, t.Machine, until, t.Step() < t.furthest.Steps)
	t.Input.stepping = false
	if t.Input.Refused() {
		err = ErrWaiting
	}
	clock := t.Machine.Clock()
	if clock.Steps >= t.furthest.Steps && !t.finished {
		t.furthest, t.finished = clock, t.Ended()
	}
	if clock.Steps == t.depths.due() {
		t.depths.add(t.Machine.Nesting())
	}
	if clock.Steps == t.grid.due() && t.grid.add(t.sample()) {
		t.compact()
	}
	return err
}

func (t *Track) setFilter(filter *Filter) {
	same := filter == t.filter
	t.filter = filter
	if filter == nil {
		filter = &Filter{}
	}
	if !same { // a machine forgets its trap's answers when it is given one
		t.Machine.SetTrap(filter.Trap)
	}
	t.Machine.SetFloor(filter.Floor)
}

// compact lets the store forget the snapshots that have been dropped.
func (t *Track) compact() {
	var wanted []value.Moment
	for _, s := range slices.Concat(t.grid.items, t.near) {
		if stored, ok := s.snapshot.(machine.Stored); ok {
			wanted = append(wanted, stored.Moment())
		}
	}
	value.Compact(wanted)
}

// Shrink halves the history for good. Each snapshot keeps alive what was live
// at its step, which matters when a run keeps replacing a large structure.
func (t *Track) Shrink() {
	t.grid.capacity = max(len(t.grid.items)/2, minGridSize)
	t.grid.fit()
	t.compact()
}

// Mark makes it instant to come back to the present step.
func (t *Track) Mark() {
	step := t.Step()
	if t.latest(machine.AtStep(step)).clock.Steps == step {
		return
	}
	if len(t.near) == nearSize {
		t.near = slices.Delete(t.near, 0, 1)
	}
	t.near = append(t.near, t.sample())
}

// Excursion lets the machine be moved, until the function that it gives puts it back.
func (t *Track) Excursion() (back func()) {
	snapshot := t.Machine.Save()
	return func() { t.Machine.Restore(snapshot) }
}

// Excursion lets several machines be moved, until the function that it gives puts them back.
func Excursion(tracks ...*Track) (back func()) {
	var each []func()
	for _, t := range tracks {
		each = append(each, t.Excursion())
	}
	return func() {
		for _, back := range each {
			back()
		}
	}
}

// Peek takes the step that is due, as far as its first event, looks at the
// machine, and undoes the step. It does nothing if the step would wait for input.
func (t *Track) Peek(look func()) {
	defer t.Input.Allow(false)()
	defer t.Excursion()()
	clock := t.Machine.Clock()
	t.Machine.Run(machine.Clock{Steps: clock.Steps + 1, Events: clock.Events + 1})
	if !t.Input.Refused() {
		look()
	}
}

// latest is the last snapshot from which running to until gives the same
// state as running from the start would.
func (t *Track) latest(until machine.Clock) sample {
	after := sort.Search(len(t.grid.items), func(i int) bool { return !leadsTo(t.grid.items[i].clock, until) })
	best := t.grid.items[max(after-1, 0)]
	for _, s := range t.near {
		if s.clock.Steps > best.clock.Steps && leadsTo(s.clock, until) {
			best = s
		}
	}
	return best
}

func leadsTo(from, until machine.Clock) bool {
	return from.Steps <= until.Steps &&
		(from.Events < until.Events || from.Events == until.Events && from.Steps == from.EventStep)
}

// Seek goes to a step, or to the end if the run is shorter.
func (t *Track) Seek(ctx context.Context, step int64) error {
	if step < t.Step() {
		from := t.latest(machine.AtStep(step))
		t.Machine.Restore(from.snapshot)
		for left := (step - from.clock.Steps) / 4; left >= nearEnough; left /= 4 {
			if err := t.SeekClock(ctx, machine.AtStep(step-left)); err != nil {
				return err
			}
			t.Mark()
		}
	}
	return t.SeekClock(ctx, machine.AtStep(step))
}

// Return goes to a step that has been visited. That replays so little that
// it need not be interruptible, and so it cannot fail.
func (t *Track) Return(step int64) {
	_ = t.Seek(context.Background(), min(step, t.furthest.Steps))
}

// SeekClock goes to the first state that reaches until in steps or in events,
// or to the end.
func (t *Track) SeekClock(ctx context.Context, until machine.Clock) error {
	now := t.Machine.Clock()
	if from := t.latest(until); !leadsTo(now, until) || from.clock.Steps > now.Steps {
		t.Machine.Restore(from.snapshot)
	}
	// Over a few steps, needless pauses cost less than what a machine forgets with its trap.
	filter := t.filter
	if until.Steps-t.Step() > nearEnough {
		filter = nil
	}
	// A step of a derived machine may cover several events, and running to
	// the step that it is already at counts the rest of them.
	for t.Machine.Clock().Events < until.Events && !t.Ended() {
		if err := t.Advance(ctx, until, filter); err != nil {
			return err
		}
		if clock := t.Machine.Clock(); clock.Steps >= until.Steps {
			break
		}
	}
	return nil
}

// Before is the step of a snapshot from which it is worth replaying up to a later step.
func (t *Track) Before(step int64) int64 {
	return t.latest(machine.AtStep(max(step-nearEnough*nearEnough, 0))).clock.Steps
}

// Depth is the greatest nesting that was sampled from one step up to another.
func (t *Track) Depth(from, to int64) int { return slices.Max(t.depths.between(from, to)) }
