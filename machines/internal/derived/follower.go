// Package derived has the three machines that are read off another's run, as
// in the book's proofs that the abstract machines are sound (Pfenning, Lemmas
// 6.18 and 6.24). Reduction and natural semantics follow the continuation
// machine, and natural semantics with environments follows the CLS machine.
//
// One of their steps is several transitions of the run that they follow, so it
// can cover more than one event. It takes them all at once, but counts them
// one by one if the caller runs to an event.
package derived

import (
	"iter"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/internal/world"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/show"
)

// followed is the continuation machine or the CLS machine.
type followed interface {
	machine.Machine
	Step()
	Waits() bool
	Goal() (observer.Goal, bool)
	Finishing() bool
	Result() (result value.Value, raised bool)
}

// follower is what the derived machines have in common.
type follower struct {
	run     followed
	context *observer.Observer // the run's
	names   show.Names
	tally
	trap  func(*machine.Transition) bool
	floor int
	asked machine.Transition // what trap is shown
}

// tally is the part of a follower that is copied to save it.
type tally struct {
	clock machine.Clock
	event machine.Event
	// queue has the events that the run has emitted and the clock has not
	// counted. The first few are covered by the latest step, and the rest belong
	// to later ones.
	queue     []machine.Event
	uncounted int   // how many those first few are
	seen      int64 // events queued so far
	over      bool  // there are no more steps
	// lowest is the least nesting that the latest step passed through.
	lowest int
}

func (t *tally) copy() tally {
	copied := *t
	copied.queue = slices.Clone(t.queue)
	return copied
}

// stepRun takes one transition of the run.
func (f *follower) stepRun() {
	f.run.Step()
	if f.context.Events() > f.seen {
		f.seen++
		f.queue = append(f.queue, f.context.LastEvent())
	}
}

// coverEvents gives the events so far to the step that is being taken. The halt
// waits for the last step.
func (f *follower) coverEvents() {
	f.uncounted = len(f.queue)
	if !f.over && f.uncounted > 0 && f.queue[f.uncounted-1].Kind == machine.HaltEvent {
		f.uncounted--
	}
}

// finish takes the run to its end, as part of the step that is being taken.
func (f *follower) finish() {
	for f.context.Outcome() == nil {
		f.stepRun()
	}
	f.over = true
	f.coverEvents()
}

// countEvents counts the events that the step covers, up to a bound.
func (f *follower) countEvents(bound int64) {
	for ; f.uncounted > 0 && f.clock.Events < bound; f.uncounted-- {
		f.event = f.queue[0]
		f.queue = slices.Delete(f.queue, 0, 1)
		f.clock.Events++
		f.clock.EventStep = f.clock.Steps
	}
}

// stepper is the part of a derived machine that is its own.
type stepper interface {
	step()
	waits() bool
	due() machine.Transition
	Nesting() int
}

// drive is Run.
func (f *follower) drive(m stepper, until machine.Clock) {
	f.countEvents(until.Events)
	for !f.over && f.clock.Steps < until.Steps && f.clock.Events < until.Events && !m.waits() {
		f.clock.Steps++
		m.step()
		f.countEvents(until.Events)
		f.clock.Peak = max(f.clock.Peak, m.Nesting())
		if f.over || f.lowest < f.floor {
			return
		}
		if f.trap != nil {
			f.asked = m.due()
			if f.trap(&f.asked) {
				return
			}
		}
	}
}

// Clock says how far the run has come.
func (f *follower) Clock() machine.Clock {
	clock := f.clock
	clock.Written = f.context.Store.Written
	return clock
}

// SetTrap makes Run stop before each step that trap accepts.
func (f *follower) SetTrap(trap func(*machine.Transition) bool) { f.trap = trap }

// SetFloor makes Run stop after a step in which the nesting went below floor.
func (f *follower) SetFloor(floor int) { f.floor = floor }

// LastEvent is the latest event that has been counted.
func (f *follower) LastEvent() machine.Event { return f.event }

// Outcome says how the run ended, once all its events are counted.
func (f *follower) Outcome() *machine.Outcome {
	if !f.over || f.uncounted > 0 {
		return nil
	}
	return f.context.Outcome()
}

// Calls lists the source-level call stack.
func (f *follower) Calls() iter.Seq[machine.Call] { return f.run.Calls() }

// CountCalls takes constant time.
func (f *follower) CountCalls() machine.CallCount { return f.context.CountCalls() }

// Observation is the observer of the run that is followed.
func (f *follower) Observation() *observer.Observer { return f.context }

// Close does nothing.
func (*follower) Close() {}

func (f *follower) Overlay() world.Overlay { return f.context.Overlay() }

// snapshot is a saved follower.
type snapshot struct {
	run   machine.Snapshot
	tally tally
}

func (s *snapshot) Clock() machine.Clock { return s.tally.clock }

func (s *snapshot) Moment() value.Moment { return s.run.(machine.Stored).Moment() }

func (f *follower) save() snapshot {
	saved := snapshot{f.run.Save(), f.copy()}
	saved.tally.clock = f.Clock()
	return saved
}

func (f *follower) restore(saved *snapshot) {
	f.run.Restore(saved.run)
	f.tally = saved.tally.copy()
}

// reading is a rule of a derived machine, and the rules of the followed
// machine that it is read off.
type reading struct {
	machine.Rule
	from []string
}

func read(name, instruction, notation, sentence string, from ...string) *reading {
	return &reading{machine.Rule{Name: name, Instruction: instruction, Notation: notation, Sentence: sentence}, from}
}

// index lists the readings by the numbers of the followed machine's rules.
func index(readings []*reading, followed observer.Table) []*machine.Rule {
	byNumber := make([]*machine.Rule, len(followed))
	for _, r := range readings {
		for _, name := range r.from {
			byNumber[followed.Named(name).Number] = &r.Rule
		}
	}
	return byNumber
}

func rulesOf(readings []*reading) (rules []*machine.Rule) {
	for _, r := range readings {
		rules = append(rules, &r.Rule)
	}
	return rules
}
