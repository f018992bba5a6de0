package cmd

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
)

func checkCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "check FILE", Short: "Print a program's type, or load an Elf program"}
	flags, bounds := addProgramFlags(command, out, 0), addBounds(command, 0)
	flags.allowUnsafe()
	command.RunE = func(_ *cobra.Command, args []string) error {
		if flags.isElf(args) {
			return flags.checkElf(args, bounds.options(out))
		}
		program, err := flags.load(args)
		if err == nil && program.Signature != "" {
			_, err = fmt.Fprintln(out.Stdout, strings.TrimSuffix(program.Signature, "\n"))
		}
		return err
	}
	return command
}
