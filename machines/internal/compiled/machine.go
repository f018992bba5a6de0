// Package compiled is the one interpreter behind the machines cps, closure and
// hoisted. It runs a program in continuation-passing style, one binding, branch
// or jump a step.
//
// Nothing in such a program returns, so the machine has no stack of its own. A
// state is the instruction that is due, the variables of the block that it is
// in, and the globals. What the source machines keep on a stack is here a
// chain of closures, each of which captures the continuation after it.
//
// The three languages differ only in how a function gets its free variables.
// In cps the machine captures them, at a Fix, and restores them at a call. After
// closure conversion the program does that itself, with pack, unpack and project.
//
// The program is loaded before it runs (load.go): each variable and constant is
// given a register, and each instruction points at the registers that it reads
// and writes. A step (execute.go) then looks nothing up. Far from where it
// must stop, a run takes fast paths (fast_run.go), which lead to the same states.
package compiled

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/internal/world"
)

// interpreter is a run of a program.
type interpreter struct {
	state
	runtime value.Runtime
	program *cps.Program
	main    *block
	blocks  map[*cps.Func]*block
	callers []source.Span

	floor       int
	interrupted bool  // the current Run must stop after this step
	fastUntil   int64 // the step from which runFast goes no further
	traps
	frames framePool
}

// state is what a snapshot copies, besides the registers and the runtime.
type state struct {
	due     *instruction
	clock   machine.Clock
	top     *closure // the continuation of the function that is running
	globals *global
	raised  source.Span // where the latest exception is to be reported
	caller  int32       // the register that cps.Blame speaks of, as an index of callers
	outcome *machine.Outcome

	event    *machine.Event
	carried  word
	assigned value.Value // the target of the latest effect, if it was an assignment
}

// global is the latest global to be bound, and leads to those before it.
type global struct {
	*variable
	content word
	earlier *global
}

// Start loads a program and gives its run, at step 0.
func Start(program *cps.Program, options machine.Options) (_ machine.Machine, err error) {
	defer source.Catch("loading the compiled program", &err)
	m := &interpreter{program: program}
	m.runtime.Input, m.runtime.Output, m.runtime.MaxBytes = options.Input, options.Output, options.MaxMemory
	m.main, m.blocks, m.callers = load(program)
	m.due, m.top = m.main.entry, &closure{}
	switch {
	case program.Source.Language != source.StandardML:
	case program.Source.Call == nil:
		m.declareBasis()
	default:
		if err := m.runToCall(options); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// runToCall runs the declarations, in silence, and passes the milestone after them.
func (m *interpreter) runToCall(options machine.Options) error {
	const batch = 1 << 20 // steps
	m.runtime.Output = nil
	m.SetTrap(func(next *machine.Transition) bool {
		return next.Span == core.Milestone && next.Emits != machine.NoEvent
	})
	for m.outcome == nil && !m.trapped(m.due) {
		if err := options.Cancelled(); err != nil {
			return err
		}
		m.Run(machine.AtStep(m.clock.Steps + batch))
	}
	m.SetTrap(nil)
	for m.outcome == nil && m.Next().Span == core.Milestone {
		machine.Step(m)
	}
	m.runtime.Output, m.runtime.Written = options.Output, 0
	m.clock, m.event = machine.Clock{Peak: m.Nesting()}, nil
	return nil
}

// declareBasis runs up to the user's first declaration. Optimised code may have
// inlined that, so it also stops at anything that does real work.
func (m *interpreter) declareBasis() {
	for {
		next := m.Next()
		calls := m.program.Optimized && next.Rule == &ruleOf[opCall].Rule
		if !next.Span.InLibrary() || next.Emits != machine.NoEvent || calls {
			break
		}
		machine.Step(m)
	}
	m.clock = machine.Clock{Peak: m.Nesting()}
}

func (m *interpreter) Run(until machine.Clock) {
	if m.outcome != nil || m.room(until) <= 0 {
		return
	}
	from := m.clock.Steps
	m.interrupted = m.Nesting() < m.floor
	for {
		m.clock.Steps++
		m.arrive(m.execute(m.due))
		if room := m.room(until); room > longestFastPath && !m.interrupted {
			m.fastUntil = m.clock.Steps + room - longestFastPath
			m.arrive(m.runFast(m.due))
		}
		if m.interrupted || m.room(until) <= 0 || m.trap != nil && m.trapped(m.due) {
			break
		}
	}
	// Frames that are finished with must not keep garbage alive for long.
	const period = 1 << 22
	if from/period != m.clock.Steps/period {
		m.frames.forget()
	}
}

// room is how many steps are sure not to pass a bound. None emits two events.
func (m *interpreter) room(until machine.Clock) int64 {
	return min(until.Steps-m.clock.Steps, until.Events-m.clock.Events)
}

func (m *interpreter) interrupt() { m.interrupted, m.fastUntil = true, 0 }

// arrive makes an instruction due, or else the first after it that is a step.
func (m *interpreter) arrive(in *instruction) {
	for ; in.op == opDefine; in = in.next {
		m.define(in.scope)
	}
	m.due = in
}

func (m *interpreter) define(v *variable) { m.globals = &global{v, *v.register, m.globals} }

func (m *interpreter) Clock() machine.Clock {
	clock := m.clock
	clock.Written = m.runtime.Written
	return clock
}

func (m *interpreter) LastEvent() machine.Event {
	if m.event == nil {
		return machine.Event{}
	}
	event := *m.event
	if event.Kind != machine.BranchEvent {
		event.Value = m.carried.value()
	}
	if event.Kind == machine.EffectEvent {
		event.Target = m.assigned
	}
	return event
}

func (m *interpreter) Outcome() *machine.Outcome { return m.outcome }

// Result is what the continuation that has just been entered was passed.
// Optimised code has merged calls, so it cannot say whose result that is.
func (m *interpreter) Result() (result value.Value, raised bool) {
	entered := m.due.block
	if m.program.Optimized || entered.argument == nil || entered.role == types.Function || entered.role == types.Join {
		return nil, false
	}
	return entered.argument.value(), entered.role == types.Handler
}

func (m *interpreter) SetFloor(floor int) { m.floor = floor }

func (m *interpreter) Nesting() int { return int(m.top.depth) }

func (m *interpreter) Sizes() []machine.Size {
	return []machine.Size{{Name: "frames", Len: m.Nesting()}}
}

func (m *interpreter) Close() {}

// Overlay is what the run has done to files.
func (m *interpreter) Overlay() world.Overlay { return m.runtime.Overlay }

type snapshot struct {
	state
	runtime   value.Moment
	registers []word
}

func (s *snapshot) Clock() machine.Clock { return s.clock }

// Moment makes a snapshot machine.Stored.
func (s *snapshot) Moment() value.Moment { return s.runtime }

// Save copies the variables of one block. All else that a state holds is
// immutable, or in the store.
func (m *interpreter) Save() machine.Snapshot {
	m.frames.forget()
	saved := &snapshot{state: m.state, runtime: m.runtime.Save()}
	saved.clock = m.Clock()
	for v := range m.due.variables {
		saved.registers = append(saved.registers, *v.register)
	}
	return saved
}

func (m *interpreter) Restore(to machine.Snapshot) {
	saved := to.(*snapshot)
	if saved.globals != m.globals {
		for g := saved.globals; g != nil; g = g.earlier {
			*g.register = g.content
		}
	}
	m.state = saved.state
	m.runtime.Restore(saved.runtime)
	registers := saved.registers
	for v := range m.due.variables {
		*v.register, registers = registers[0], registers[1:]
	}
}
