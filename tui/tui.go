// Package tui is the full-screen debugger.
//
// It knows no language and no machine. It calls the typed methods of a
// stepper.Session, and draws the views that the machines give of themselves.
//
// Whatever moves the session is one of the session's jobs (controller.go).
// While a job runs, messages wait (queue.go) and the last frame stays up.
// Between jobs the panes read the session and draw themselves (draw.go).
package tui

import (
	"cmp"
	"context"

	"lockstep/stepper"
	"lockstep/tui/internal/terminal"
)

// Screen is a session to show, and how to show it.
type Screen struct {
	Session *stepper.Session
	// Reload makes the subject again. It is called when one of the subject's
	// files is saved. It is nil for a subject that is not in a file.
	Reload func() (stepper.Subject, error)
	// Console, if it is the session's input, lets the user type the lines that the program reads.
	Console *Console
	Note    string // shown until the first move, such as what to watch in a demo
	View    string // the one to open on, from ViewNames; by default the machines
	ASCII   bool   // draw with ASCII characters only
}

// Open starts a session whose output goes to the screen. Unless options give it
// an input, it reads what the user types there. The caller closes the session.
func Open(ctx context.Context, subject stepper.Subject, options stepper.Options) (*Screen, error) {
	console := NewConsole()
	options.Stdout, options.Stderr = console, console
	if options.Stdin == nil {
		options.Stdin = console
	}
	session, err := stepper.OpenSubject(ctx, subject, options)
	if err != nil {
		return nil, err
	}
	return &Screen{Session: session, Console: console}, nil
}

// Run shows the debugger on the terminal until the user quits or ctx is cancelled.
func (s *Screen) Run(ctx context.Context) error {
	if err := checkView(s.Session, s.View); err != nil {
		return err
	}
	theme := terminal.NewTheme(s.ASCII)
	m := newModel(*s, theme)
	err := terminal.Run(ctx, m, theme)
	m.close()
	return cmp.Or(ctx.Err(), err, m.loop.fatal)
}
