package cmd

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
)

func checkCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "check FILE", Short: "Print a program's type, and run nothing"}
	flags := addProgramFlags(command, out, 0)
	command.RunE = func(_ *cobra.Command, args []string) error {
		program, err := flags.load(args)
		if err == nil && program.Signature != "" {
			_, err = fmt.Fprintln(out.Stdout, strings.TrimSuffix(program.Signature, "\n"))
		}
		return err
	}
	return command
}
