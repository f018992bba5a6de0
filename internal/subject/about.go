package subject

import (
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// About is what is known of a subject before it runs.
type About struct {
	Files    []*source.File // the main one first
	Warnings []*source.Diagnostic

	// HasResult is set if what a run gives is the point of it, and ResultType
	// is then its type, if that is known. HasOutput is set if a run can print.
	HasResult, HasOutput bool
	ResultType           string
	// Relational is set for a logic program. It has no function to call and no
	// exception to raise, and its variables are a part of its machine's state.
	Relational bool

	// Machines lists all that can be named, from the source to the executable.
	Machines []*machine.Description
	// These name the machines to use where the user names none: in a session,
	// with the leader first; in a comparison; and for a plain run.
	Shown, Compared []string
	Fastest         string
	// HasBug is set if a mistake has been planted, so that the machines may not write the same.
	HasBug bool

	// Stages lists the forms that a compiler takes the subject through, in order.
	Stages []Stage
}

// Stage is a form of the subject that can be listed.
type Stage struct {
	Name     string
	Syntax   machine.Syntax
	Featured bool   // it is the one to show first
	Machine  string // the one that runs this very code, if any
}

// MachineNames lists the names of the machines.
func (a *About) MachineNames() []string { return Names(a.Machines) }

// Machine finds a machine, or says which names are nearest.
func (a *About) Machine(name string) (*machine.Description, error) {
	i, err := machine.Index(a.MachineNames(), name)
	if err != nil {
		return nil, err
	}
	return a.Machines[i], nil
}

// MachinesNamed finds some machines, each once.
func (a *About) MachinesNamed(names []string) ([]*machine.Description, error) {
	var found []*machine.Description
	for _, name := range names {
		kind, err := a.Machine(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(found, kind) {
			found = append(found, kind)
		}
	}
	return found, nil
}

// Able lists the machines that have some ability.
func (a *About) Able(can func(machine.Abilities) bool) []*machine.Description {
	return slices.DeleteFunc(slices.Clone(a.Machines), func(kind *machine.Description) bool { return !can(kind.Can) })
}

// FirstAble is the machine nearest the source that has some ability, or nil.
func (a *About) FirstAble(can func(machine.Abilities) bool) *machine.Description {
	if able := a.Able(can); len(able) > 0 {
		return able[0]
	}
	return nil
}

// Names lists the names of some machines.
func Names(kinds []*machine.Description) []string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = kind.Name
	}
	return names
}
