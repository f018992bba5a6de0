// Package cmd is the command line. It parses flags, calls the compiler, the
// stepper or the screen, and turns what they return into an exit status.
// docs/command-line.md is its manual.
package cmd

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/earlyterm"
	"lockstep/internal/source"
)

// version is set by the release script.
var version = "0.1.0"

// Execute runs the command in os.Args, and gives its exit status.
func Execute() int {
	console := newConsole()
	// Passes recurse over syntax, and a file at the size limit is a long chain of declarations.
	debug.SetMaxStack(2_000_000_000)
	preferHugePages()
	paceCollector()
	// With this, a closed pipe is an error from Write, and temporary files still get removed.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return console.conclude(executeRoot(console))
}

func executeRoot(console *console) (err error) {
	defer source.Catch("lockstep", &err)
	if err := earlyterm.Restore(); err != nil {
		return err
	}
	root := debugCommand(console)
	root.Use = "lockstep [FILE]"
	root.Long = `Lockstep steps a Mini-ML or Standard ML program through the CLS machine and the
continuation machine, beside the same program compiled.

With no FILE it offers its demos. FILE is a path, demo:NAME, - for standard
input, or -e 'TEXT'.`
	root.Example = `  lockstep demo:double                   step through the book's first example
  lockstep run -e '(lam x. s x) z'       print a result
  lockstep trace demo:double --on cont   print every state
  lockstep compare hw3.sml               check that the machines agree`
	root.Version, root.SilenceErrors, root.SilenceUsage = version, true, true
	root.SuggestionsMinimumDistance = 2
	root.SetVersionTemplate("lockstep {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return usagef("%v", err).Note("See '%s --help'.", command.CommandPath())
	})
	cobra.EnableCommandSorting = false
	root.AddCommand(debugCommand(console), runCommand(console), checkCommand(console), traceCommand(console),
		compareCommand(console), emitCommand(console), buildCommand(console), demosCommand(console))
	return root.Execute()
}

func usagef(format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Usage, source.Span{}, format, args...)
}

// unknown is the error for a name that is not among the valid ones.
func unknown(what, name string, valid []string) *source.Diagnostic {
	err := usagef("there is no %s %q", what, name)
	return err.DidYouMean(name, valid).Note("Choose from: %s.", strings.Join(valid, ", "))
}

// exitStatus ends the command with a status, when all has been said already.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// interrupted is the status that shells give a command ended by Ctrl-C.
const interrupted = 130

// conclude reports how a command ended, and gives the exit status.
func (c *console) conclude(err error) int {
	c.clearProgress()
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		return 0
	case errors.Is(err, context.Canceled):
		return interrupted
	}
	diagnostic := source.AsDiagnostic(err)
	c.report(diagnostic)
	return diagnostic.Kind.Status()
}

// interruptible gives work a context that Ctrl-C cancels, so that it can end
// its children and remove its files. Work that does not stop soon, because it
// is waiting for input or compiling, has neither, and is not waited for.
func interruptible(work func(ctx context.Context) error) error {
	const grace = time.Second
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer source.Catch("lockstep", &err)
		err = work(ctx)
	}()
	select {
	case <-done:
		if ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	return context.Canceled
}
