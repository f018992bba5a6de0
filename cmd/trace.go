package cmd

import (
	"context"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/internal/source"
	"lockstep/stepper"
)

func traceCommand(console *console) *cobra.Command {
	command := &cobra.Command{Use: "trace FILE", Short: "Print every state of a run"}
	flags, bounds := addProgramFlags(command, console, 0), addBounds(command, traceSteps)
	flags.allowNoCheck()
	flags.allowInject()
	on, checkStates, notation := addMachineFlag(command, "cls"), addCheckStatesFlag(command), addASCIIFlag(command)
	var trace stepper.TraceOptions
	command.Flags().StringVar(&trace.Format, "format", "text", "the `FORMAT`: "+strings.Join(stepper.TraceFormats(), ", "))
	completeFlag(command, "format", stepper.TraceFormats())
	command.Flags().BoolVar(&trace.Events, "events", false, "print only the steps that emit an event")
	command.Flags().Int64Var(&trace.From, "from", 0, "start at step `N`")
	to := command.Flags().Int64("to", 0, "end at step `N`")
	command.RunE = func(_ *cobra.Command, args []string) error {
		if command.Flags().Changed("to") {
			trace.To = to
		}
		switch {
		case !slices.Contains(stepper.TraceFormats(), trace.Format):
			return unknown("format", trace.Format, stepper.TraceFormats())
		case trace.From < 0 || trace.To != nil && *to < trace.From:
			return usagef("--from and --to must be steps, with --from no later than --to")
		case notation.ascii && trace.Format != "text" && trace.Format != "markdown":
			return usagef("--ascii is for the formats text and markdown")
		}
		program, err := flags.load(args)
		if err != nil {
			return err
		}
		if trace.Format == "elf" && !command.Flags().Changed("on") {
			*on = "natural"
		}
		options := bounds.options(console, *on)
		options.CheckStates = *checkStates
		return interruptible(func(ctx context.Context) error {
			return stepper.Trace(ctx, notation.writer(console.stdout), program, options, trace)
		})
	}
	return command
}

func compareCommand(console *console) *cobra.Command {
	command := &cobra.Command{Use: "compare FILE", Short: "Check that the machines agree, or grade a trace"}
	flags, bounds := addProgramFlags(command, console, 0), addBounds(command, compareSteps)
	flags.allowNoCheck()
	flags.allowInject()
	names := addMachinesFlag(command, "the machines to compare, as `A,B,...` (default all)")
	against := command.Flags().String("against", "", "grade the JSONL trace in `FILE`, or - for standard input")
	on, notation := addMachineFlag(command, "cls"), addASCIIFlag(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		grading := command.Flags().Changed("against")
		switch {
		case grading && len(*names) > 0:
			return usagef("--against grades one machine: name it with --on, not --machines")
		case !grading && command.Flags().Changed("on"):
			return usagef("--on goes with --against; choose the machines to compare with --machines")
		}
		program, err := flags.load(args)
		if err != nil {
			return err
		}
		report := notation.writer(console.stdout)
		return interruptible(func(ctx context.Context) error {
			if !grading {
				return stepper.Compare(ctx, report, program, bounds.options(console, *names...))
			}
			options := bounds.options(console, *on)
			return withInput(*against, args, &options, func(name string, trace *os.File) error {
				return stepper.Grade(ctx, report, program, options, name, trace)
			})
		})
	}
	return command
}

// withInput opens a script or a trace for use. If it comes from standard
// input, the program cannot read that too.
func withInput(path string, args []string, options *stepper.Options, use func(name string, file *os.File) error) error {
	if path == "-" {
		if slices.Contains(args, "-") {
			return usagef("the program comes from standard input, so nothing else can")
		}
		options.Stdin = nil
		return use("<stdin>", os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return source.Unreadable(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	return use(path, file)
}
