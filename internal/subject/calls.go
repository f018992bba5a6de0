package subject

import (
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// Calls let the user run an expression in place of the subject.
type Calls interface {
	// Callable lists the user's functions that such an expression can name, in the order declared.
	Callable() []Callable
	// Invoke gives the subject whose runs start at an expression. That is in the
	// scope of the declarations which finish, and the Warnings say if one does not.
	Invoke(expression string, trial Trial) (Subject, error)
}

// Callable is a function of the user's.
type Callable struct {
	Name, Type string      // as the user would write them
	Span       source.Span // of its binder
}

// Trial is the means for a subject to run its declarations, and see which of them finish.
type Trial struct {
	Options machine.Options
	// Advance takes some steps, and pauses at the machine's trap. Once the run has
	// had its chance, it says what the run does instead of ending: "waits for input".
	Advance func(machine.Machine) (instead string, err error)
}

func (Defaults) Callable() []Callable { return nil }

func (Defaults) Invoke(string, Trial) (Subject, error) { return nil, lacks("functions to call") }
