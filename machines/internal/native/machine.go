// Package native is the machine that runs a program as an executable.
//
// The executable is built for tracing, and runs as a child process that reports
// each event through a pipe (package tracing has the format). A step is an
// event, so the machine sees nothing of what lies between two. A loop with no
// event takes a step every so many jumps, and so cannot hang the caller.
//
// A process cannot go backwards, but it is deterministic. The machine keeps a
// window of recent steps, and to reach any other it starts the executable again,
// which runs at full speed up to that step. It never touches a file itself: it
// asks through the pipe, and gets the answers that the other machines get.
package native

import (
	"iter"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
	"lockstep/internal/value"
	"lockstep/internal/world"
)

// traced is a run of an executable.
type traced struct {
	state
	steps    *stream
	key      *tracing.Key
	language source.Language
	options  machine.Options
	code     []codeLine
	lineOf   map[int]int // by site
	trap     func(*machine.Transition) bool
	floor    int
}

// state is all that a snapshot holds.
type state struct {
	clock    machine.Clock
	depth    int
	event    machine.Event
	lastSite int
	calls    *activation
	outcome  *machine.Outcome
	overlay  world.Overlay
}

// activation is a function that has been entered, above those that wait for it.
type activation struct {
	machine.Call
	caller *activation
}

// Start gives the run of an executable, at step 0.
func Start(executable []byte, key *tracing.Key, language source.Language, options machine.Options) (machine.Machine, error) {
	if options.Input == nil {
		options.Input = value.NewInput(nil)
	}
	m := &traced{key: key, language: language, options: options}
	m.steps = &stream{executable: executable, key: key, options: options}
	if err := m.steps.restart(0); err != nil {
		return nil, err
	}
	m.code, m.lineOf = splitCode(key.Code)
	return m, nil
}

func (s state) Clock() machine.Clock { return s.clock }

func (m *traced) Next() machine.Transition {
	if m.outcome != nil {
		return machine.Transition{}
	}
	due := m.steps.peek(m.clock.Steps)
	if due.Site == tracing.NoSite {
		rule := ruleRun
		if due.Outcome != nil {
			rule = rules[machine.HaltEvent]
		}
		return machine.Transition{Rule: rule, Emits: due.Event.Kind}
	}
	site := m.key.Sites[due.Site]
	return machine.Transition{
		Rule: rules[site.Kind], Span: site.Span, Emits: site.Kind, Enters: site.Enters, Raises: site.Raises, Starts: true,
	}
}

func (m *traced) Run(until machine.Clock) {
	for first := true; m.outcome == nil && m.clock.Steps < until.Steps && m.clock.Events < until.Events; first = false {
		if !first && m.depth < m.floor {
			return
		}
		if !first && m.trap != nil {
			if next := m.Next(); m.trap(&next) {
				return
			}
		}
		step, known := m.steps.at(m.clock.Steps)
		if !known {
			return
		}
		m.take(step)
	}
}

func (m *traced) take(step tracing.Step) {
	for _, written := range step.Output {
		if m.options.Output != nil {
			m.options.Output.Write(written.Stream, m.clock.Written, written.Text)
		}
		m.clock.Written += int64(len(written.Text))
	}
	m.depth, m.outcome, m.overlay = step.Depth, step.Outcome, step.Overlay
	m.clock.Steps++
	m.clock.Peak = max(m.clock.Peak, m.depth)
	if step.Event.Kind != machine.NoEvent {
		m.event = step.Event
		m.clock.Events++
		m.clock.EventStep = m.clock.Steps
	}
	if step.Site != tracing.NoSite {
		m.lastSite = step.Site
	}
	m.recordCalls(step)
}

// recordCalls works out the source-level stack from the depths of events. A
// call at the depth of the function before it was a tail call, or follows its return.
func (m *traced) recordCalls(step tracing.Step) {
	enters := step.Event.Kind == machine.CallEvent
	for m.calls != nil && (m.calls.Floor > step.Depth || enters && m.calls.Floor == step.Depth) {
		m.calls = m.calls.caller
	}
	if enters {
		call := machine.Call{Function: m.key.Sites[step.Site].Enters, Argument: step.Event.Value, At: step.Event.Site, Floor: step.Depth}
		m.calls = &activation{call, m.calls}
	}
}

func (m *traced) Calls() iter.Seq[machine.Call] {
	return func(yield func(machine.Call) bool) {
		for a := m.calls; a != nil; a = a.caller {
			if a.Function != nil && !yield(a.Call) {
				return
			}
		}
	}
}

// Scope is empty: the variables are in the registers of another process.
func (m *traced) Scope() iter.Seq[machine.Binding] { return func(func(machine.Binding) bool) {} }

func (m *traced) SetTrap(trap func(*machine.Transition) bool) { m.trap = trap }
func (m *traced) SetFloor(floor int)                          { m.floor = floor }
func (m *traced) LastEvent() machine.Event                    { return m.event }
func (m *traced) Outcome() *machine.Outcome                   { return m.outcome }
func (m *traced) Save() machine.Snapshot                      { return m.state }
func (m *traced) Restore(to machine.Snapshot)                 { m.state = to.(state) }
func (m *traced) Nesting() int                                { return m.depth }
func (m *traced) Sizes() []machine.Size                       { return []machine.Size{{Name: "frames", Len: m.depth}} }
func (m *traced) Overlay() world.Overlay                      { return m.overlay }
func (m *traced) Close()                                      { m.steps.stop() }
