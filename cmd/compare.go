package cmd

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/stepper"
)

func compareCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "compare FILE", Short: "Check that the machines agree, or grade a trace"}
	flags, bounds := addProgramFlags(command, out, 0), addBounds(command, compareSteps)
	flags.allowNoCheck()
	flags.allowInject()
	flags.allowCall()
	flags.allowQuery()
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
		case grading && flags.isElf(args):
			return flags.withElf(args, bounds, *on, func(ctx context.Context, subject stepper.Subject, options stepper.Options) error {
				return withInput(*against, args, &options, func(name string, trace *os.File) error {
					return stepper.GradeSubject(ctx, notation.writer(out.Stdout), subject, options, name, trace)
				})
			})
		}
		program, err := flags.load(args)
		if err != nil {
			return err
		}
		report := notation.writer(out.Stdout)
		if !grading {
			return flags.withCall(program, bounds.options(out, *names...), func(ctx context.Context, program *compiler.Program, options stepper.Options) error {
				return stepper.Compare(ctx, report, program, options)
			})
		}
		options := bounds.options(out, *on)
		return interruptible(func(ctx context.Context) error {
			return withInput(*against, args, &options, func(name string, trace *os.File) error {
				program, options, err := flags.called(ctx, program, options)
				if err != nil {
					return err
				}
				return stepper.Grade(ctx, report, program, options, name, trace)
			})
		})
	}
	return command
}
