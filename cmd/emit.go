package cmd

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/machines"
)

func emitCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{
		Use:   "emit STAGE FILE",
		Short: "Print a program as one of the compiler's passes leaves it",
		Long:  "Print a program as one of the compiler's passes leaves it. The stages are\n" + strings.Join(compiler.Stages(), ", ") + ".\nAn Elf program has one, " + machines.ExplicitStage + ".",
	}
	flags := addProgramFlags(command, out, 0)
	flags.allowUnsafe()
	var listing compiler.ListingOptions
	command.Flags().BoolVar(&listing.Types, "types", false, "show the type of every binder")
	command.Flags().BoolVar(&listing.Library, "library", false, "include the Basis code in use")
	command.Flags().IntVar(&listing.Width, "width", 100, "lay the code out in `N` columns")
	notation := addASCIIFlag(command)
	command.ValidArgsFunction = func(command *cobra.Command, args []string, word string) ([]string, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return compiler.Stages(), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
		}
		return completeFile(command, args[1:], word)
	}
	command.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) == 0:
			return usagef("no stage was given").Note("Choose from: %s.", strings.Join(compiler.Stages(), ", "))
		case args[0] == machines.ExplicitStage:
			return flags.emitExplicit(notation.writer(out.Stdout), args[1:])
		case !slices.Contains(compiler.Stages(), args[0]):
			return unknown("stage", args[0], compiler.Stages())
		case listing.Width < 1:
			return usagef("--width must be at least 1")
		}
		program, err := flags.load(args[1:])
		if err != nil {
			return err
		}
		return interruptible(func(ctx context.Context) error {
			layout, err := program.ListingContext(ctx, args[0], listing)
			if err == nil {
				_, err = fmt.Fprintln(notation.writer(out.Stdout), strings.TrimSuffix(layout.Text, "\n"))
			}
			return err
		})
	}
	return command
}
