package cmd

import (
	"fmt"
	"math"
	"os"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/cmd/internal/memory"
	"lockstep/stepper"
)

// The default bounds on steps.
const (
	traceSteps   = 100_000
	compareSteps = 100_000_000 // also for one command of a script
)

// bounds are the limits on a run, and its arguments.
type bounds struct {
	steps     uint64
	memory    memory.Size
	arguments []string // the program's own
}

func defaultBounds() *bounds { return &bounds{memory: memory.Size{Bytes: 2 << 30, Text: "2GiB"}} }

func addBounds(command *cobra.Command, steps uint64) *bounds {
	b := addMemoryBound(command)
	command.Flags().Uint64Var(&b.steps, "max-steps", steps, "stop after `N` steps; 0 for no bound")
	command.Flags().StringArrayVar(&b.arguments, "arg", nil, "add `WORD` to the program's CommandLine.arguments")
	return b
}

func addMemoryBound(command *cobra.Command) *bounds {
	b := defaultBounds()
	command.Flags().Var(&b.memory, "max-memory", "stop a run that needs more than `SIZE`; 0 for no bound")
	return b
}

// options are those of a run on the standard streams, within the bounds.
func (b *bounds) options(out *console.Console, names ...string) stepper.Options {
	return stepper.Options{
		Machines: names, Arguments: b.arguments,
		Stdin: os.Stdin, Stdout: out.Stdout, Stderr: out.Stderr, Typed: console.IsTerminal(os.Stdin),
		MaxSteps: int64(min(b.steps, math.MaxInt64)), MaxMemory: b.memory.HeapBound(),
		Progress: func(steps int64) { out.Progress(fmt.Sprintf("%d steps; Ctrl-C stops", steps)) },
	}
}
