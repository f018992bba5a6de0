package cmd

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"lockstep/compiler"
	"lockstep/internal/source"
)

func buildCommand(console *console) *cobra.Command {
	command := &cobra.Command{Use: "build FILE -o OUT", Short: "Make a stand-alone native executable"}
	flags, bounds := addProgramFlags(command, console, 1), addMemoryBound(command)
	flags.allowEcho()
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
		return interruptible(func(ctx context.Context) error { return build(ctx, console, program, *output, bounds.memory.bytes) })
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

func build(ctx context.Context, console *console, program *compiler.Program, output string, maxMemory int64) error {
	return console.during("compiling", func() error {
		return program.Build(ctx, output, compiler.BuildOptions{MaxMemory: maxMemory})
	})
}

// runExecutable builds a program in a temporary folder, and runs it. The
// executable prints its own result or diagnostic.
func runExecutable(ctx context.Context, console *console, program *compiler.Program, maxMemory int64) (err error) {
	folder, err := os.MkdirTemp("", "lockstep-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // the run's own outcome matters more
	path := filepath.Join(folder, "program")
	if err := build(ctx, console, program, path, maxMemory); err != nil {
		return err
	}
	child := exec.CommandContext(ctx, path)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	err = child.Run()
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
