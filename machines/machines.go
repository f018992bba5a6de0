// Package machines lists the machines that can run a program, and starts them.
package machines

import (
	"slices"

	"lockstep/compiler"
	"lockstep/internal/machine"
)

type (
	// Machine is one run of a program.
	Machine = machine.Machine
	// Options are what a machine is started with.
	Options = machine.Options
	// View is a state, described for people.
	View = machine.View
)

// Kind is one of the machines.
type Kind struct {
	machine.Description
	// Start makes a run of the program, at step 0.
	Start func(*compiler.Program, Options) (Machine, error)
}

// All lists the machines, from the source to the executable.
func All() []*Kind { return slices.Concat(sourceKinds, compiledKinds, nativeKinds) }

// Names lists the names of the machines, in the order of All.
func Names() []string {
	var names []string
	for _, kind := range All() {
		names = append(names, kind.Name)
	}
	return names
}

// Named finds a machine, or says which names are nearest.
func Named(name string) (*Kind, error) {
	i, err := machine.Index(Names(), name)
	if err != nil {
		return nil, err
	}
	return All()[i], nil
}
