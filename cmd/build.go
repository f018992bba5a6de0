package cmd

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/internal/source"
)

func buildCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "build FILE -o OUT", Short: "Make a stand-alone native executable"}
	flags, bounds := addProgramFlags(command, out, 1), addMemoryBound(command)
	flags.allowEcho()
	flags.options.Arguments = true
	output := command.Flags().StringP("output", "o", "", "write the executable to `OUT` (default: FILE without its extension)")
	command.RunE = func(_ *cobra.Command, args []string) error {
		program, err := flags.load(args)
		if err != nil {
			return err
		}
		if main := program.Core.Files[0]; *output == "" {
			if main.Path == "" && flags.demo == nil {
				return usagef("name the executable with -o OUT")
			}
			*output = strings.TrimSuffix(filepath.Base(main.Name), filepath.Ext(main.Name))
		}
		if err := refuseSource(program, *output); err != nil {
			return err
		}
		return interruptible(func(ctx context.Context) error { return build(ctx, out, program, *output, bounds.memory.Bytes) })
	}
	return command
}

// refuseSource keeps an executable from replacing the program's own text, by
// any path or link, or any other file that is named like a program.
func refuseSource(program *compiler.Program, output string) error {
	existing, err := os.Stat(output)
	if err != nil {
		return nil // there is nothing to lose; Build reports a path that cannot be written
	}
	refusal := usagef("the output %s is a source file; choose another with -o", output)
	if source.Includes(program.Core.Files, existing) {
		return refusal
	}
	piped, err := os.Stdin.Stat()
	if err == nil && os.SameFile(existing, piped) || source.LanguageOf(output) == source.StandardML || strings.EqualFold(filepath.Ext(output), ".mml") {
		return refusal
	}
	return nil
}

func build(ctx context.Context, out *console.Console, program *compiler.Program, output string, maxMemory int64) error {
	return out.During("compiling", func() error {
		return program.Build(ctx, output, compiler.BuildOptions{MaxMemory: maxMemory})
	})
}
