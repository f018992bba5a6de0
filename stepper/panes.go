package stepper

import (
	"context"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/machines"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
)

// Pane is one machine as it stands.
type Pane struct {
	Description *Description
	// Kind is set if the subject is a compiled program.
	Kind *machines.Kind
	// Machine is for reading only: Clock, Next, Outcome, View, Calls and so on.
	// It is nil until Align has started it, or if Err says why it cannot start.
	Machine machine.Machine
	Err     error
	Total   int64 // steps in the whole run, or -1 if not known yet
	Leads   bool
	Aligned bool // false while it has yet to catch up with the leader
}

// Pane describes a machine, shown or not. An unknown name gives an Err.
func (s *Session) Pane(name string) Pane {
	kind, err := s.Subject().About().Machine(name)
	if err != nil {
		return Pane{Err: err, Total: -1}
	}
	c := s.run.Column(kind)
	pane := Pane{Description: kind, Kind: s.programKind(name), Err: c.Err, Total: -1, Leads: kind == s.run.Leader.Kind, Aligned: c.Aligned}
	if c.Track != nil {
		pane.Machine = c.Track.Machine
		if end, finished := c.Track.Furthest(); finished {
			pane.Total = end.Steps
		}
	}
	return pane
}

// Leader describes the leading machine.
func (s *Session) Leader() Pane { return s.Pane(s.run.Leader.Kind.Name) }

// Inspected names the machine that answers about the source, and so must be level with the leader.
func (s *Session) Inspected() string { return s.inspector().Evaluator(s.run.Leader.Kind).Name }

// Status is where the run stands.
type Status struct {
	// Event counts from 1 the event that is due, if Due, or else the latest; 0 if there is none.
	Event     int64
	Due       bool
	EventText string // such as "branch z" or "call double 1"
	Events    int64  // in the whole run, or -1 if not known yet
	// Agreed reports that the machines shown are known to agree up to here.
	// Optimised code has events of its own, and does not count.
	Agreed bool
	// Difference is the first event on which they differ, if one has been found; else 0.
	Difference int64
	Breakpoint int  // the number of the one that stopped the last move, or 0
	Library    bool // stepping goes into the Basis ("set library on")
}

// readEvent is the text of an event that depends on input not yet read.
const readEvent = "prim: waits for input"

// Status says where the run stands.
func (s *Session) Status() Status {
	m := s.run.Leader.Machine
	status := Status{Event: m.Clock().Events, Due: m.Next().Emits != machine.NoEvent, Events: -1, Library: s.run.Library}
	describe := func() { status.EventText = inspect.Event(s.Subject(), m.LastEvent()) }
	if status.Due {
		status.Event, status.EventText = status.Event+1, readEvent
		s.run.Leader.Peek(describe)
	} else if status.Event > 0 {
		describe()
	}
	if end, finished := s.run.Leader.Furthest(); finished {
		status.Events = end.Events
	}
	if s.run.Stopped != nil {
		status.Breakpoint = s.run.Stopped.Number
	}
	checker := s.ahead.Checker()
	if checker.Difference != nil {
		status.Difference = checker.Agreed + 1
	}
	absent := slices.ContainsFunc(s.run.Shown, func(kind *Description) bool {
		column := s.run.Column(kind)
		return column.Err != nil || column.Track == nil && !kind.Optimized
	})
	status.Agreed = !absent && len(checker.Tracks) > 1 && checker.Agreed >= status.Event
	return status
}

// Checked counts the events that the machines are known to agree on, and reports whether CatchUp may check more.
func (s *Session) Checked() (events int64, more bool) {
	return s.ahead.Checker().Agreed, !s.jobs.caughtUp
}

// Row is a line of two traces set side by side.
type Row struct {
	Cells   [2]Cell
	Event   int64 // the number of the event that both cells emit, or 0
	Differs bool  // they do not agree on it
}

// Cell is one transition in a Row. Its Rule is empty where a row has none.
type Cell struct {
	Step    int64 // the step that it starts from
	Rule    string
	Span    source.Span
	Depth   int
	Event   string // the text of the event that it emits, if any
	Current bool   // it is the machine's next
}

// Rows gives at most count rows of two machines' traces, aligned on events,
// starting at offset rows from the current one (negative for earlier). Both
// machines must have been aligned.
func (s *Session) Rows(left, right string, offset, count int) []Row {
	var tracks [2]*history.Track
	var current [2]int64
	for side, name := range []string{left, right} {
		pane := s.Pane(name)
		if !pane.Aligned {
			return nil
		}
		tracks[side] = s.run.Column(pane.Description).Track
		current[side] = tracks[side].Step()
	}
	at := align.Here(tracks[0])
	if tracks[1] == s.run.Leader {
		at = align.Here(s.run.Leader)
	}
	defer history.Excursion(tracks[:]...)()
	// Rows that cannot be reached, for want of memory or of an event, are left out.
	steps, _ := align.Rows(context.Background(), tracks, at, int64(offset), count)
	rows := make([]Row, len(steps))
	for i, row := range steps {
		var events [2]machine.Event
		for side, t := range tracks {
			if row.Steps[side] != align.None {
				rows[i].Cells[side], events[side] = cellAt(t, row.Steps[side], row.Event)
				rows[i].Cells[side].Current = row.Steps[side] == current[side]
			}
		}
		rows[i].Event = row.Event
		rows[i].Differs = tracks[0].Kind.Optimized == tracks[1].Kind.Optimized && !events[0].Same(events[1])
	}
	return rows
}

// cellAt describes the transition from a step, and its event if that has a number.
func cellAt(t *history.Track, step, number int64) (cell Cell, event machine.Event) {
	t.Return(step)
	next := t.Machine.Next()
	cell = Cell{Step: step, Span: next.Span, Depth: t.Machine.Nesting()}
	if next.Rule != nil {
		cell.Rule = next.Rule.Name
	}
	if number > 0 {
		cell.Event = readEvent
	}
	if number > 0 && t.SeekClock(context.Background(), machine.Clock{Steps: step + 1, Events: number}) == nil {
		event = t.Machine.LastEvent()
		cell.Event = inspect.Event(t.Subject, event)
	}
	return cell, event
}

// Moment is a stretch of the leader's run.
type Moment struct {
	Step  int64 // its first step
	Depth int   // the greatest depth seen in it
	Hit   bool  // a breakpoint stops in it
}

// Timeline divides what is known of the leader's run into at most width
// moments: one a step if the run is short enough.
func (s *Session) Timeline(width int) []Moment {
	furthest, _ := s.run.Leader.Furthest()
	states := furthest.Steps + 1
	count := max(min(int64(width), states), 0)
	// Rounding up here makes step*count/states the moment of a step.
	start := func(i int64) int64 { return (i*states + count - 1) / count }
	moments := make([]Moment, count)
	for i := range count {
		moments[i] = Moment{Step: start(i), Depth: s.run.Leader.Depth(start(i), start(i+1))}
	}
	for _, step := range s.ahead.Hits() {
		if i := step * count / states; i < count {
			moments[i].Hit = true
		}
	}
	return moments
}
