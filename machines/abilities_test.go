package machines_test

import (
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/machines"
)

func implements[I any](m machines.Machine) bool {
	_, ok := m.(I)
	return ok
}

// The debugger asserts an interface wherever the ability is declared.
func TestAbilitiesMatchInterfaces(t *testing.T) {
	for _, kind := range machines.All() {
		t.Run(kind.Name, func(t *testing.T) {
			file := miniML("(lam x. x) z")
			if kind.NeedsTool {
				nativeProgram(t, file) // skips if there is no C compiler
			}
			m := startSource(t, kind.Name, file, compiler.Options{}, machines.Options{})
			defer m.Close()
			implemented := kind.Can
			implemented.Evaluate = implements[machine.Placed](m)
			implemented.Derive = implements[machine.Deriver](m)
			implemented.Draw = implements[machine.Diagrammer](m)
			implemented.Return = implements[machine.Returner](m)
			implemented.FindOrigins = implements[machine.Tracker](m)
			implemented.CheckStates = implements[machine.StateChecker](m)
			implemented.Label = implements[machine.Labelled](m)
			if implemented != kind.Can {
				t.Errorf("it declares\n%+v, and implements\n%+v", kind.Can, implemented)
			}
		})
	}
}
