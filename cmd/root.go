// Package cmd is the command line. It parses flags, calls the compiler, the
// stepper or the screen, and turns what they return into an exit status.
// Each command has a file, and so has each group of flags that commands share.
// docs/command-line.md is its manual.
package cmd

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/cmd/internal/earlyterm"
	"lockstep/cmd/internal/memory"
	"lockstep/internal/source"
)

// version is set by the release script.
var version = "0.1.0"

// Execute runs the command in os.Args, and gives its exit status.
func Execute() int {
	memory.Tune()
	// With this, a closed pipe is an error from Write, and temporary files still get removed.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	out := console.New()
	return conclude(out, executeRoot(out))
}

func executeRoot(out *console.Console) (err error) {
	defer source.Catch("lockstep", &err)
	if err := earlyterm.Restore(); err != nil {
		return err
	}
	root := debugCommand(out)
	root.Use = "lockstep [FILE...]"
	root.Long = `Lockstep steps a Mini-ML or Standard ML program through the CLS machine and the
continuation machine, beside the same program compiled.

With no FILE it offers its demos. FILE is a path, demo:NAME, - for standard
input, or -e 'TEXT'. Several files load in order.`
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
	root.AddCommand(debugCommand(out), runCommand(out), checkCommand(out), traceCommand(out),
		compareCommand(out), emitCommand(out), buildCommand(out), demosCommand(out))
	return root.Execute()
}
