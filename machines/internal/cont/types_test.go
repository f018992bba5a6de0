package cont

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
	const text = `fun pick (r, y) = (fn u => (!r, y)) (); val _ = size (#1 (pick (ref "a", [1])))`
	program, err := compiler.Compile(source.NewFile("t", text, source.StandardML), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	numbered, err := program.DeBruijn()
	if err != nil {
		t.Fatal(err)
	}
	substitution := func(m *Machine) *heap.Env { return m.v(1).(*heap.Closure).Env }
	for fault, corrupt := range map[string]func(*Machine){
		"nothing":             func(*Machine) {},
		"a missing frame":     func(m *Machine) { m.K.Pop() },
		"a repeated frame":    func(m *Machine) { m.K.Push(*m.K.Top()) },
		"a wrong argument":    func(m *Machine) { m.I.values.last = prim.Int(1) },
		"an early result":     func(m *Machine) { m.ret(value.Unit) },
		"a raise of a number": func(m *Machine) { m.I.Op, m.I.values = Raised, only(prim.Int(1)) },
		"a wrong store":       func(m *Machine) { m.Store.Set(&substitution(m).Outer.Value.(*value.Ref).Slot, prim.Int(1)) },
		"a mixed list": func(m *Machine) {
			list := substitution(m).Value.(*value.Data)
			list.Fields[1] = &value.Data{Constructor: list.Constructor, Fields: []value.Value{value.True, value.Nil}}
		},
	} {
		m := New(numbered, machine.Options{})
		for m.rule != stApp2 || m.I.values.last != value.Unit {
			m.Step()
		}
		corrupt(m)
		if (m.CheckState() == nil) != (fault == "nothing") {
			t.Errorf("a state with %s gives %v", fault, m.CheckState())
		}
	}
}
