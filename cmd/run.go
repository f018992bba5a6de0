package cmd

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/machines"
	"lockstep/stepper"
)

func runCommand(console *console) *cobra.Command {
	command := &cobra.Command{Use: "run FILE", Short: "Run a program, and print its result"}
	flags, bounds := addProgramFlags(command, console, 1), addBounds(command, 0)
	flags.allowNoCheck()
	on := addMachineFlag(command, "hoisted", denote)
	flags.allowEcho()
	stats := command.Flags().Bool("stats", false, "report steps, events, peak depth and time on standard error")
	checkStates := addCheckStatesFlag(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		if valid := append(machineNames(), denote); !slices.Contains(valid, *on) {
			return unknown("machine", *on, valid)
		}
		program, err := flags.load(args)
		if err != nil {
			return err
		}
		if !command.Flags().Changed("on") && (program.Options.NoCheck || *checkStates) {
			*on = "cls" // only source machines have states without types, or with them
		}
		options := bounds.options(console, *on)
		options.CheckStates = *checkStates
		return interruptible(func(ctx context.Context) error {
			start := time.Now()
			clock, err := run(ctx, console, program, options)
			if *stats {
				printStats(console, *on, clock, time.Since(start))
			}
			return err
		})
	}
	return command
}

// denote is the denotation function, which run can use as if it were a machine.
const denote = "denote"

func addCheckStatesFlag(command *cobra.Command) *bool {
	return command.Flags().Bool("check-states", false, "type every state of cls or cont, to see preservation and progress hold")
}

// run runs a program and prints its result.
func run(ctx context.Context, console *console, program *compiler.Program, options stepper.Options) (machine.Clock, error) {
	switch on := options.Machines[0]; {
	case on == denote && options.CheckStates:
		return machine.Clock{}, usagef("denote has no states to check; use --on cls or --on cont")
	case on == denote:
		return machine.Clock{}, printOutcome(console, program, machines.Denote(program, options.MaxSteps, options.MaxMemory))
	case on == "native" && options.MaxSteps == 0 && !options.CheckStates: // only the tracing build counts steps
		return machine.Clock{}, runExecutable(ctx, console, program, options.MaxMemory)
	}
	outcome, clock, err := stepper.Run(ctx, program, options)
	console.clearProgress()
	if err != nil {
		return clock, err
	}
	return clock, printOutcome(console, program, outcome)
}

func printOutcome(console *console, program *compiler.Program, outcome *machine.Outcome) error {
	switch {
	case outcome.Error != nil:
		return outcome.Error
	case outcome.Result == nil || program.Core.Language == source.StandardML:
		return exitStatus(outcome.Exit)
	}
	result := outcome.Result.Show(source.MiniML)
	if !program.Options.NoCheck {
		result += " : " + program.Signature
	}
	_, err := fmt.Fprintln(console.stdout, result)
	return err
}

func printStats(console *console, name string, clock machine.Clock, elapsed time.Duration) {
	counts := ""
	if clock.Steps > 0 {
		counts = fmt.Sprintf("%d steps, %d events, peak depth %d, ", clock.Steps, clock.Events, clock.Peak)
	}
	_, _ = fmt.Fprintf(console.stderr, "%s: %s%.3f s\n", name, counts, elapsed.Seconds()) // only an aside
}
