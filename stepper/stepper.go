// Package stepper runs a program under the debugger, traces it, and compares
// machines. It has no terminal code, and knows no language and no machine by
// name: it debugs a Subject.
//
// Open gives a Session, which has typed moves (moves.go) that end in a Stop
// (stop.go), breakpoints (breakpoints.go), and answers about the place where
// it stands (stack.go, panes.go). The screen is one client of these, and the
// command language (execute.go) is another. A client that must stay responsive
// runs them as jobs (jobs.go).
//
// Run, Trace, Compare and Grade each do one whole job. Errors about the
// program, the command or a limit are diagnostics, whose kind gives an exit status.
package stepper

import (
	"cmp"
	"io"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/stepper/internal/monitor"
)

// Options are what every kind of run is started with. The zero value gives no
// input, discards the program's output, changes no file and sets no bounds.
type Options struct {
	// Machines names the machines. A session shows them, and the first leads.
	// Run, Trace and Grade use the first, and Compare takes them all. If there
	// are none, the subject chooses: see About.
	Machines []string
	// Stdin, Stdout and Stderr are the program's own. Input is read once, and
	// output written once, however often a step is replayed.
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	MaxSteps       int64 // for a run, or for one command of a session; 0 for no bound
	MaxMemory      int64 // bytes; 0 for no bound
	// Typed says that Stdin is a person, for whom the declarations before a call do not wait.
	Typed bool
	// Arguments are the program's own, from its command line.
	Arguments []string
	// RealWorld lets the program change files and start commands. Only Run heeds
	// it. Otherwise what the program writes is kept in memory: see Session.Files.
	RealWorld bool
	// CheckStates makes Run and Trace type every state.
	CheckStates bool
	// Progress, if set, is told now and then how many steps have been taken.
	// It is called on the goroutine that does the work.
	Progress func(steps int64)
}

func (o Options) input() *value.Input { return value.NewInput(o.Stdin, o.Arguments...) }

func (o Options) stdout() io.Writer { return cmp.Or(o.Stdout, io.Discard) }
func (o Options) stderr() io.Writer { return cmp.Or(o.Stderr, io.Discard) }

func (o Options) report(_ string, steps int64) {
	if o.Progress != nil {
		o.Progress(steps)
	}
}

func (o Options) monitor() *monitor.Monitor { return monitor.New(o.MaxMemory, o.report) }

// first is the first machine named, or else the default.
func (o Options) first(about *About, byDefault string) (*machine.Description, error) {
	if len(o.Machines) > 0 {
		return about.Machine(o.Machines[0])
	}
	return about.Machine(byDefault)
}
