package cont

import (
	"iter"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/show"
	"lockstep/machines/internal/typing"
)

// Machine is a run of the continuation machine: a State, and those who watch it.
type Machine struct {
	State
	*observer.Observer
	// rule and action are what the state has matched. They are nil once the run is over.
	rule   *rule
	action action

	names       show.Names
	annotations typing.Annotations
}

// New starts a run in init ⋄ ev e, and takes it past the Basis.
func New(program *debruijn.Program, options machine.Options) *Machine {
	return start(program, options, program.Core.Language == source.StandardML)
}

// NewDirect starts a run that never evaluates a value again, in either language.
func NewDirect(program *debruijn.Program, options machine.Options) *Machine {
	return start(program, options, true)
}

func start(program *debruijn.Program, options machine.Options, direct bool) *Machine {
	o := observer.New(program, options)
	m := &Machine{State: State{heap: &o.Heap, direct: direct}, Observer: o}
	m.ev(m.closed(program.Body, nil))
	m.prepare()
	for m.BeforeStart(options) {
		m.Step()
	}
	m.StartClock(m.Nesting(), options.Output)
	m.K.Mark()
	return m
}

// Run takes transitions until something stops it.
func (m *Machine) Run(until machine.Clock) {
	for m.Running(&until) && !m.Waits() {
		m.Step()
		if m.Pauses() {
			return
		}
	}
}

// Waits reports whether the pending transition needs input that may not be read yet.
func (m *Machine) Waits() bool { return m.Pending.Effect == observer.Operates && m.primitiveWaits() }

func (m *Machine) primitiveWaits() bool {
	op := prim.Op(m.Pending.Term.Index)
	return value.IsRead(op) && m.Store.Waits(op, m.I.values.last)
}

// Step takes the pending transition. There must be one, and it must not wait.
func (m *Machine) Step() {
	m.K.Mark()
	if m.Pending.Effect == observer.Calls {
		m.Call(m.v(1), m.v(2), m.I.E.env, m.Nesting())
	}
	m.action(&m.State)
	if m.Pending.Effect != observer.Silent {
		m.Record(m.I.values.last)
	}
	m.Tick(m.Nesting())
	m.prepare()
}

// prepare matches the state, and tells the observer what the next step will do.
func (m *Machine) prepare() {
	next := &m.Pending
	*next = observer.Transition{Term: m.I.E.term}
	if m.Outcome() != nil {
		m.rule, m.action = nil, nil
		return
	}
	m.rule, m.action = m.match()
	if m.I.finished() && !m.K.Empty() {
		frame := m.K.Top()
		next.Term = frame.E.term
		if m.rule == stReturn && frame.Op == EvBody {
			next.Into = frame.E.term.Last()
		}
	}
	if m.rule == nil {
		m.refuse()
		return
	}
	next.Rule, next.Effect, next.Starts = m.rule.Rule, m.rule.Effect, m.I.Op == Ev && !m.I.E.inner
	switch next.Effect { // partial
	case observer.Calls:
		next.Enter(m.v(1))
	case observer.Picks:
		next.Pick(m.v(1), m.arm)
	}
}

// refuse ends a run that is stuck.
func (m *Machine) refuse() {
	rule, found := Rules.NamesFor(opNames[m.I.Op]), m.v(1)
	switch m.I.Op { // partial
	case Return:
		rule = "st_return to s □"
	case Prim2:
		found = heap.IllTypedOperand(m.I.E.term, m.I.values.slice())
	}
	m.Refuse(rule, found)
}

// Nesting counts the frames, and the instruction unless it has its result.
func (m *Machine) Nesting() int {
	if m.I.finished() {
		return m.K.Len()
	}
	return m.K.Len() + 1
}

func (i *Instruction) finished() bool { return i.Op == Return || i.Op == Raised || i.Op == Answer }

// Sizes gives the length of K.
func (m *Machine) Sizes() []machine.Size {
	return []machine.Size{{Name: "frames", Len: m.K.Len()}}
}

// Scope lists what has been substituted into the expression at hand.
func (m *Machine) Scope() iter.Seq[machine.Binding] { return m.ScopeOf(m.place()) }

// Place says where the run is.
func (m *Machine) Place() machine.Place {
	term, env := m.place()
	return machine.Place{Term: term, Env: env}
}

// place is the term that the run has got to, and its substitution.
func (m *Machine) place() (*debruijn.Term, *heap.Env) {
	switch {
	case !m.I.finished():
		return m.I.E.term, m.I.E.env
	case !m.K.Empty():
		return m.K.Top().E.term, m.K.Top().E.env
	}
	return m.Program.End, nil
}

type snapshot struct {
	observer.Snapshot
	state  State
	rule   *rule
	action action
}

func (m State) copy() State {
	m.K = m.K.Copy()
	return m
}

// Save takes constant time.
func (m *Machine) Save() machine.Snapshot {
	return &snapshot{m.Observer.Save(), m.copy(), m.rule, m.action}
}

// Restore goes to a saved state.
func (m *Machine) Restore(to machine.Snapshot) {
	saved := to.(*snapshot)
	m.Observer.Restore(&saved.Snapshot)
	m.State, m.rule, m.action = saved.state.copy(), saved.rule, saved.action
}
