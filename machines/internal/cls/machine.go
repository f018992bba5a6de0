package cls

import (
	"iter"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/show"
	"lockstep/machines/internal/typing"
)

// Machine is a run of the CLS machine: a State, and those who watch it.
type Machine struct {
	State
	*observer.Observer
	// rule and action are what the state has matched. They are nil once the run is over.
	rule   *rule
	action action
	bug    func(*Machine) // if one is planted, it runs in place of the action

	names       show.Names
	annotations typing.Annotations
}

// New starts a run in ⟨·; ·, F & done, ·⟩, and takes it past the Basis.
func New(program *debruijn.Program, options machine.Options) *Machine {
	m := start(observer.New(program, options), program.Body, nil)
	for m.BeforeStart(options) {
		m.Step()
	}
	m.StartClock(m.Nesting(), options.Output)
	m.markStacks()
	m.bug = planted[options.Bug]
	return m
}

// start makes the state ⟨·; η, F & done, ·⟩.
func start(o *observer.Observer, f *debruijn.Term, env *heap.Env) *Machine {
	m := &Machine{State: State{heap: &o.Heap}, Observer: o}
	m.Envs.Push(env)
	m.P.Push(eval(f))
	m.prepare()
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
	return value.IsRead(op) && m.Store.Waits(op, m.topValue())
}

// Step takes the pending transition. There must be one, and it must not wait.
func (m *Machine) Step() {
	m.markStacks()
	if m.Pending.Effect == observer.Calls {
		m.Call(m.S.At(1).Value, m.S.Top().Value, m.P.Top().scope, m.Nesting())
	}
	if m.bug != nil {
		m.bug(m)
	} else if m.action != nil {
		m.action(&m.State, m.P.Pop())
		m.stamp()
	}
	if m.Pending.Effect != observer.Silent && m.Outcome() == nil {
		m.Record(m.topValue())
	}
	m.Tick(m.Nesting())
	m.prepare()
}

// stamp notes the step that made a value, if the rule has just made one.
func (m *Machine) stamp() {
	if m.rule.Finishes {
		m.Stamp(m.S.Top())
	}
}

// prepare matches the state, and tells the observer what the next step will do.
func (m *Machine) prepare() {
	next := &m.Pending
	*next = observer.Transition{Term: next.Term}
	if m.Outcome() != nil {
		m.rule, m.action = nil, nil
		return
	}
	m.rule, m.action = m.match()
	if !m.P.Empty() {
		i := m.P.Top()
		next.Term = i.Term
		if i.Op == Eval && i.Peeled == 0 {
			next.Starts, i.scope = true, *m.Envs.Top()
		} else if i.Op == Unwind && m.P.Len() > 1 {
			unfinished, _ := m.innermost()
			next.Term = unfinished.Term
		}
	}
	if m.rule == nil {
		m.refuse()
		return
	}
	next.Rule, next.Effect = m.rule.Rule, m.rule.Effect
	switch next.Effect { // partial
	case observer.Calls:
		next.Enter(m.S.At(1).Value)
	case observer.Picks:
		next.Pick(m.S.Top().Value, m.arm)
	case observer.Silent:
		// The book's run ends with the rule that leaves P done. Any other
		// effect has its own event to emit, and leaves halting to c_done.
		if m.P.Len() <= 2 && m.rule.Finishes && m.P.Len() == 1+m.P.Top().arity().code {
			next.Effect = observer.Halts
		}
	}
}

// refuse ends a run that is stuck.
func (m *Machine) refuse() {
	i, found := m.P.Top(), m.operand(0).Value
	if i.Op == Compute {
		found = heap.IllTypedOperand(i.Term, m.operands())
	}
	m.Refuse(Rules.NamesFor(opNames[i.Op]), found)
}

// innermost is the special instruction that an unwind comes to next, and the
// number of expressions before it.
func (m *Machine) innermost() (special Instruction, parts int) {
	for m.P.At(1+parts).Op == Eval {
		parts++
	}
	return m.P.At(1 + parts), parts
}

// markStacks lets a view tell what the next step pushes.
func (m *Machine) markStacks() {
	m.Envs.Mark()
	m.P.Mark()
	m.S.Mark()
}

func (m *Machine) topValue() value.Value {
	if m.S.Empty() {
		return nil
	}
	return m.S.Top().Value
}

// Nesting is the length of P. An unwind is not counted: like a value on S, it
// is what a finished evaluation has left.
func (m *Machine) Nesting() int {
	if m.unwinding() {
		return m.P.Len() - 1
	}
	return m.P.Len()
}

func (m *Machine) unwinding() bool { return !m.P.Empty() && m.P.Top().Op == Unwind }

// Sizes gives the lengths of Ξ, P and S.
func (m *Machine) Sizes() []machine.Size {
	return []machine.Size{{Name: "envs", Len: m.Envs.Len()}, {Name: "code", Len: m.P.Len()}, {Name: "values", Len: m.S.Len()}}
}

// Scope lists the variables in scope at the first instruction.
func (m *Machine) Scope() iter.Seq[machine.Binding] { return m.ScopeOf(m.place()) }

// Place says where the run is.
func (m *Machine) Place() machine.Place {
	term, env := m.place()
	return machine.Place{Term: term, Env: env}
}

// place is the term that the run has got to, and the environment it is in.
func (m *Machine) place() (*debruijn.Term, *heap.Env) {
	if m.P.Empty() {
		return m.Program.End, nil
	}
	return m.P.Top().Term, m.P.Top().scope
}

// Goal is the expression that the pending transition starts on, if it does.
func (m *Machine) Goal() (observer.Goal, bool) {
	if m.P.Empty() || m.P.Top().Op != Eval {
		return observer.Goal{}, false
	}
	return m.P.Top().goal(), true
}

func (i Instruction) goal() observer.Goal {
	return observer.Goal{Term: i.Term, Scope: i.scope, Peeled: i.Peeled}
}

// Finishing reports whether the pending transition completes an evaluation.
func (m *Machine) Finishing() bool { return m.rule.Finishes }

// Result is what the evaluation just completed has given, or has raised.
func (m *Machine) Result() (result value.Value, raised bool) { return m.topValue(), m.unwinding() }

type snapshot struct {
	observer.Snapshot
	state  State
	rule   *rule
	action action
}

func (m *State) copy() State { return State{m.Envs.Copy(), m.P.Copy(), m.S.Copy(), m.heap, m.arm} }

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
