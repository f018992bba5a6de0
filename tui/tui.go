// Package tui is the full-screen debugger.
//
// It knows no machine. It sends commands to a stepper.Session, and draws the
// views that the session's machines give of themselves.
//
// The session is used by one goroutine at a time. Whatever moves it is a job,
// run off the screen's goroutine (queue.go); while a job runs, messages wait in a
// queue and the last frame stays up. Between jobs the panes read the session
// and draw themselves on a canvas (draw.go).
package tui

import (
	"lockstep/compiler"
	"lockstep/stepper"
	"lockstep/tui/internal/terminal"
)

// Options say what to debug, and how.
type Options struct {
	Session *stepper.Session
	// Reload compiles the program again. It is called when one of the program's
	// files is saved. It is nil for a program that is not in a file.
	Reload func() (*compiler.Program, error)
	// Console, if it is the session's input, lets the user type the lines that the program reads.
	Console *Console
	Note    string // shown until the first move, such as what to watch in a demo
	ASCII   bool   // draw with ASCII characters only
}

// Run shows the debugger on the terminal until the user quits. The caller closes the session.
func Run(options Options) error {
	theme := terminal.NewTheme(options.ASCII)
	m := newModel(options, theme)
	err := terminal.Run(m, theme)
	m.close()
	if err != nil {
		return err
	}
	return m.loop.fatal
}
