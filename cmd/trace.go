package cmd

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/stepper"
)

func traceCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "trace FILE", Short: "Print every state of a run"}
	flags, bounds := addProgramFlags(command, out, 0), addBounds(command, traceSteps)
	flags.allowNoCheck()
	flags.allowInject()
	flags.allowCall()
	flags.allowQuery()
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
		case flags.isElf(args):
			return flags.withElf(args, bounds, *on, func(ctx context.Context, subject stepper.Subject, options stepper.Options) error {
				return stepper.TraceSubject(ctx, notation.writer(out.Stdout), subject, options, trace)
			})
		}
		program, err := flags.load(args)
		if err != nil {
			return err
		}
		if trace.Format == "elf" && !command.Flags().Changed("on") {
			*on = "natural"
		}
		options := bounds.options(out, *on)
		options.CheckStates = *checkStates
		return flags.withCall(program, options, func(ctx context.Context, program *compiler.Program, options stepper.Options) error {
			return stepper.Trace(ctx, notation.writer(out.Stdout), program, options, trace)
		})
	}
	return command
}
