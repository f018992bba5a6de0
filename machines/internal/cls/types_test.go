package cls

import (
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

func TestCorruptStatesAreRejected(t *testing.T) {
	// The state is inside a polymorphic function, whose annotations alone do not say what x is.
	const text = "both = lam x. lam y. <x, (lam u. y) z>; let val k = 5 in s (fst (both z true))"
	program, err := compiler.Compile(source.NewFile("t", text, source.MiniML), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	numbered, err := program.DeBruijn()
	if err != nil {
		t.Fatal(err)
	}
	for fault, corrupt := range map[string]func(*Machine){
		"nothing":            func(*Machine) {},
		"a missing value":    func(m *Machine) { m.S.Pop() },
		"an extra value":     func(m *Machine) { m.S.Push(heap.New(prim.Nat(0))) },
		"an extra env":       func(m *Machine) { m.Envs.Push(nil) },
		"swapped values":     func(m *Machine) { swap(&m.S) },
		"swapped code":       func(m *Machine) { swap(&m.P) },
		"a wrong argument":   func(m *Machine) { m.S.Top().Value = value.True },
		"an emptied closure": func(m *Machine) { m.S.At(1).Value.(*heap.Closure).Env = nil },
		"a wrong instance": func(m *Machine) {
			argument, function, _ := m.S.Pop().Value, m.S.Pop().Value, m.S.Pop().Value
			m.S.Push(heap.New(value.True))
			m.S.Push(heap.New(function))
			m.S.Push(heap.New(argument))
		},
	} {
		m := New(numbered, machine.Options{})
		for m.rule != cApply || m.S.Len() < 3 {
			m.Step()
		}
		corrupt(m)
		if (m.CheckState() == nil) != (fault == "nothing") {
			t.Errorf("a state with %s gives %v", fault, m.CheckState())
		}
	}
}
