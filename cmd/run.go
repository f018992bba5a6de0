package cmd

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/machines"
	"lockstep/stepper"
)

func runCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "run FILE", Short: "Run a program, and print its result"}
	flags, bounds := addProgramFlags(command, out, 1), addBounds(command, 0)
	flags.allowNoCheck()
	on := addMachineFlag(command, "hoisted", denote)
	flags.allowEcho()
	flags.allowCall()
	flags.allowQuery()
	stats := command.Flags().Bool("stats", false, "report steps, events, peak depth and time on standard error")
	checkStates := addCheckStatesFlag(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		if flags.isElf(args) {
			return flags.runElf(args, bounds.options(out, *on), *stats)
		}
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
		options := bounds.options(out, *on)
		options.CheckStates, options.RealWorld = *checkStates, true
		return flags.withCall(program, options, func(ctx context.Context, program *compiler.Program, options stepper.Options) error {
			start := time.Now()
			clock, err := run(ctx, out, program, options)
			if *stats {
				printStats(out, *on, clock, time.Since(start))
			}
			return err
		})
	}
	return command
}

// denote is the denotation function, which run can use as if it were a machine.
const denote = "denote"

// run runs a program and prints its result.
func run(ctx context.Context, out *console.Console, program *compiler.Program, options stepper.Options) (machine.Clock, error) {
	switch on := options.Machines[0]; {
	case on == denote && options.CheckStates:
		return machine.Clock{}, usagef("denote has no states to check; use --on cls or --on cont")
	case on == denote:
		return machine.Clock{}, printOutcome(out, program, machines.Denote(program, options.MaxSteps, options.MaxMemory))
	case on == "native" && options.MaxSteps == 0 && !options.CheckStates: // only the tracing build counts steps
		return machine.Clock{}, runExecutable(ctx, out, program, options)
	}
	outcome, clock, err := stepper.Run(ctx, program, options)
	out.ClearProgress()
	if err != nil {
		return clock, err
	}
	return clock, printOutcome(out, program, outcome)
}

func printOutcome(out *console.Console, program *compiler.Program, outcome *machine.Outcome) error {
	switch {
	case outcome.Error != nil:
		return outcome.Error
	case outcome.Result == nil || program.Core.Language == source.StandardML && program.Core.Call == nil:
		return exitStatus(outcome.Exit)
	}
	result := outcome.Result.Show(program.Core.Language)
	if !program.Options.NoCheck {
		result += " : " + program.Signature
	}
	_, err := fmt.Fprintln(out.Stdout, result)
	return err
}

func printStats(out *console.Console, name string, clock machine.Clock, elapsed time.Duration) {
	counts := ""
	if clock.Steps > 0 {
		counts = fmt.Sprintf("%d steps, %d events, peak depth %d, ", clock.Steps, clock.Events, clock.Peak)
	}
	_, _ = fmt.Fprintf(out.Stderr, "%s: %s%.3f s\n", name, counts, elapsed.Seconds()) // only an aside
}

// runExecutable builds a program in a temporary folder, and runs it. The
// executable prints its own result or diagnostic.
func runExecutable(ctx context.Context, out *console.Console, program *compiler.Program, options stepper.Options) error {
	folder, err := os.MkdirTemp("", "lockstep-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // the run's own outcome matters more
	path := filepath.Join(folder, "program")
	if err := build(ctx, out, program, path, options.MaxMemory); err != nil {
		return err
	}
	child := exec.CommandContext(ctx, path, options.Arguments...)
	child.Args[0] = "lockstep" // as on the other machines
	child.Stdin, child.Stdout, child.Stderr = options.Stdin, os.Stdout, os.Stderr
	child.WaitDelay = time.Millisecond // input that is copied to it need not end when it does
	err = child.Run()
	if errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return err
	}
	switch status, _ := exit.Sys().(syscall.WaitStatus); {
	case exit.Exited():
		return exitStatus(exit.ExitCode())
	case status.Signal() == syscall.SIGPIPE:
		return syscall.EPIPE
	case status.Signal() == syscall.SIGINT:
		return context.Canceled
	}
	return source.Errorf(source.Internal, source.Span{}, "the native program stopped: %v", exit)
}
