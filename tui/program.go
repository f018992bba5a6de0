package tui

import (
	"context"

	"lockstep/compiler"
	"lockstep/stepper"
)

// Options are a Screen for a compiled Mini-ML or Standard ML program.
type Options struct {
	Session *stepper.Session
	Reload  func() (*compiler.Program, error)
	Console *Console
	Note    string
	ASCII   bool
}

// Run is Screen.Run for a program. The caller closes the session.
func Run(options Options) error { return options.screen().Run(context.Background()) }

func (o Options) screen() *Screen {
	s := &Screen{Session: o.Session, Console: o.Console, Note: o.Note, ASCII: o.ASCII}
	if o.Reload != nil {
		s.Reload = func() (stepper.Subject, error) {
			program, err := o.Reload()
			if err != nil {
				return nil, err
			}
			return stepper.SubjectOf(program), nil
		}
	}
	return s
}
