package cls

import (
	"iter"
	"slices"

	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/typing"
)

// CheckState fails unless the state has the program's type and is not stuck.
func (m *Machine) CheckState() error {
	if m.Exited() {
		return nil
	}
	return m.annotations.Check(m.Observer, (&typer{machine: m, depth: m.P.Len()}).stateType)
}

// shownTypes are the types in a view.
type shownTypes struct {
	state        string
	code, values typing.Shown
}

func (m *Machine) typesShown(options machine.ViewOptions) shownTypes {
	if !options.Types || m.Exited() {
		return shownTypes{}
	}
	t := &typer{machine: m, depth: typing.GlanceDepth}
	checker, state := m.annotations.Glance(m.Observer, t.stateType)
	if checker == nil {
		return shownTypes{state: state}
	}
	t.state = state
	return t.shownTypes
}

// typer runs P with types in the place of values (Exercise 6.14). Each
// instruction must find what it takes on Ξ and S, and in the end they must be
// used up but for the result.
type typer struct {
	*typing.Checker
	shownTypes
	machine *Machine
	depth   int // how much of P to run

	envs   func() (int, *heap.Env, bool)    // what is left of Ξ
	stack  func() (int, heap.Tracked, bool) // what is left of S
	pushed []types.Type                     // above that
}

func (t *typer) stateType(c *typing.Checker) types.Type {
	var stopEnvs, stopValues func()
	t.Checker = c
	t.envs, stopEnvs = iter.Pull2(t.machine.Envs.From(0))
	t.stack, stopValues = iter.Pull2(t.machine.S.From(0))
	defer stopEnvs()
	defer stopValues()

	var owner Instruction // the latest special instruction
	waiting := 0          // how many of its arms are still to come
	for depth, i := range t.machine.P.From(0) {
		switch {
		case depth >= t.depth:
			return nil
		case waiting > 0:
			if i.Op != Eval || i.Term != owner.Term.Parts[len(owner.Term.Parts)-waiting] {
				t.Fail(owner.Term.Span, "%s is not followed by its arms", opNames[owner.Op])
			}
			t.code.Add(c, t.pushed[len(t.pushed)-1])
			waiting--
		case i.Op == Eval:
			t.give(t.Term(i.Term, t.popEnv(i), i.Peeled))
		default:
			t.special(i)
			owner, waiting = i, i.arity().code
		}
	}
	last := Instruction{Term: t.machine.Program.End}
	result := t.popValue(last)
	_, _, moreEnvs := t.envs()
	if _, _, moreValues := t.stack(); moreEnvs || moreValues || len(t.pushed) > 0 || waiting > 0 {
		t.Fail(last.Term.Span, "the stacks do not end together")
	}
	return result
}

func (t *typer) special(i Instruction) {
	in, takes := t.Instance(), i.arity()
	wanted, result := make([]types.Type, takes.values), in.Type(i.Term)
	for k := range wanted {
		switch i.Op { // partial
		case Throw, Unwind:
			wanted[k], result = types.Exn, t.Any()
		case Add1:
			wanted[k] = types.Nat
		default:
			wanted[k] = in.Wanted(i.Term, k)
		}
	}
	for _, want := range slices.Backward(wanted) {
		t.Expect(t.popValue(i), want, i.Term.Span)
	}
	if takes.envs > 0 {
		in.Awaits(i.Term, 1, t.popEnv(i))
	}
	t.give(result, wanted...)
}

func (t *typer) give(result types.Type, takes ...types.Type) {
	t.pushed = append(t.pushed, result)
	t.code.Add(t.Checker, result, takes...)
}

func (t *typer) popEnv(i Instruction) *heap.Env {
	_, env, ok := t.envs()
	if !ok {
		t.Fail(i.Term.Span, "an environment is missing")
	}
	return env
}

func (t *typer) popValue(i Instruction) types.Type {
	if last := len(t.pushed) - 1; last >= 0 {
		top := t.pushed[last]
		t.pushed = t.pushed[:last]
		return top
	}
	_, w, ok := t.stack()
	if !ok {
		t.Fail(i.Term.Span, "a value is missing")
	}
	found := t.Value(w.Value)
	t.values.Add(t.Checker, found)
	return found
}
