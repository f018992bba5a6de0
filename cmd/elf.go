package cmd

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"lockstep/cmd/internal/memory"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/machines"
	"lockstep/stepper"
)

// What the commands do with Elf files, which are loaded and searched, not compiled.

// solveSteps bounds a %solve while a file is loaded for debugging, so that one that never ends can be stepped.
const solveSteps = 5_000_000

// mlFlags are the flags that mean nothing for Elf.
var mlFlags = []string{"call", "echo", "inject", "no-check", "check-states"}

// queryFlags are --query and --solutions.
type queryFlags struct {
	text      string
	solutions uint
}

func (f *programFlags) allowQuery() {
	f.command.Flags().StringVar(&f.query.text, "query", "", "search an Elf program for `GOAL`, in place of its own queries")
	f.command.Flags().UintVar(&f.query.solutions, "solutions", 1, "look for at most `N` solutions of --query; 0 for all")
	f.allowUnsafe()
}

func (f *programFlags) allowUnsafe() {
	f.command.Flags().BoolVar(&f.unsafe, "unsafe", false, "allow %trustme and %thaw in an Elf program")
}

func (f *programFlags) hasQuery() bool { return f.command.Flags().Changed("query") }

// isElf reports whether the arguments name an Elf program.
func (f *programFlags) isElf(args []string) bool {
	if len(args) == 0 {
		return f.languageOf("") == source.Elf
	}
	return slices.ContainsFunc(args, func(arg string) bool {
		name, isDemo := strings.CutPrefix(arg, "demo:")
		if isDemo {
			demo, _ := demoNamed(name) // reading it reports the error
			return source.LanguageOf(demo.File) == source.Elf
		}
		return f.languageOf(arg) == source.Elf
	})
}

// checkNotElf fails if a command that compiles is given Elf, or a flag for it.
func (f *programFlags) checkNotElf(args []string) error {
	switch {
	case f.isElf(args):
		return usagef("an Elf program is not compiled, and has only one machine").Note("Use check, run, debug, trace or emit explicit.")
	case f.hasQuery() || f.command.Flags().Changed("solutions"):
		return usagef("--query and --solutions are for Elf programs")
	case f.unsafe:
		return usagef("--unsafe is for Elf programs")
	}
	return nil
}

// elfLoad says how to load an Elf program.
type elfLoad struct {
	queries machines.ElfQueries
	limits  stepper.Options // of each search
	silent  bool            // the screen has the terminal
	clock   machine.Clock   // what the searches have done so far
}

func (f *programFlags) loadElf(ctx context.Context, args []string, how *elfLoad) (*machines.ElfProgram, error) {
	for _, flag := range mlFlags {
		if f.command.Flags().Changed(flag) {
			return nil, usagef("--%s is not for Elf programs", flag)
		}
	}
	if f.command.Flags().Changed("solutions") && !f.hasQuery() {
		return nil, usagef("--solutions goes with --query")
	}
	files, err := f.open(args)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		if file.Language == source.StandardML || strings.HasSuffix(file.Name, ".mml") && f.language == "" {
			return nil, usagef("%s is not Elf, and the files of a program must be in one language", file.Name)
		}
		file.Language = source.Elf
	}
	options := machines.ElfOptions{Queries: how.queries, Unsafe: f.unsafe, Run: func(s stepper.Subject) (*machine.Outcome, error) {
		outcome, clock, err := stepper.RunSubject(ctx, s, how.limits)
		how.clock.Steps, how.clock.Events = how.clock.Steps+clock.Steps, how.clock.Events+clock.Events
		how.clock.Peak = max(how.clock.Peak, clock.Peak)
		return outcome, err
	}}
	if !how.silent {
		options.Warn = f.out.Report
	}
	var reached atomic.Pointer[source.Span]
	reached.Store(&source.Span{})
	options.Reached = func(at source.Span) { reached.Store(&at) }
	var program *machines.ElfProgram
	fits := memory.Within(how.limits.MaxMemory, func() { program, err = machines.LoadElf(files, options) })
	if !fits { // abbreviations can double a term with each line
		return nil, machine.OutOfMemory(*reached.Load(), how.limits.MaxMemory).Error
	}
	return program, err
}

// checkElf loads a program as Twelf does, and prints nothing.
func (f *programFlags) checkElf(args []string, limits stepper.Options) error {
	return interruptible(func(ctx context.Context) error {
		_, err := f.loadElf(ctx, args, &elfLoad{queries: machines.CheckQueries, limits: limits})
		return err
	})
}

// runElf prints the solutions of a program's queries, or of --query.
func (f *programFlags) runElf(args []string, limits stepper.Options, stats bool) error {
	if !f.command.Flags().Changed("on") {
		limits.Machines = nil
	}
	how := &elfLoad{queries: machines.PrintQueries, limits: limits}
	if f.hasQuery() {
		how.queries = machines.SkipQueries
	}
	return interruptible(func(ctx context.Context) error {
		start := time.Now()
		program, err := f.loadElf(ctx, args, how)
		if err == nil && f.hasQuery() {
			err = program.Solve(f.query.text, int(f.query.solutions))
		}
		f.out.ClearProgress()
		if stats {
			printStats(f.out, "search", how.clock, time.Since(start))
		}
		return err
	})
}

// elfSubject loads a program, and gives the search that is to be stepped.
func (f *programFlags) elfSubject(ctx context.Context, args []string, b *bounds, silent bool) (stepper.Subject, error) {
	how := &elfLoad{queries: machines.DebugQueries, silent: silent, limits: stepper.Options{MaxSteps: solveSteps, MaxMemory: b.memory.HeapBound()}}
	if f.command.Flags().Changed("max-steps") {
		how.limits.MaxSteps = b.options(f.out).MaxSteps
	}
	if f.hasQuery() {
		how.queries = machines.SkipQueries
	}
	program, err := f.loadElf(ctx, args, how)
	switch {
	case err != nil:
		return nil, err
	case f.hasQuery():
		return program.Query(f.query.text, int(f.query.solutions))
	}
	return program.Subject()
}

// withElf does some work on the search that the arguments name, until Ctrl-C.
func (f *programFlags) withElf(args []string, b *bounds, on string, work func(context.Context, stepper.Subject, stepper.Options) error) error {
	options := b.options(f.out)
	if f.command.Flags().Changed("on") {
		options.Machines = []string{on}
	}
	return interruptible(func(ctx context.Context) error {
		subject, err := f.elfSubject(ctx, args, b, false)
		if err != nil {
			return err
		}
		return work(ctx, subject, options)
	})
}

// emitExplicit prints a signature after reconstruction.
func (f *programFlags) emitExplicit(w io.Writer, args []string) error {
	if len(args) > 0 && !f.isElf(args) {
		return usagef("the stage %s is for Elf programs", machines.ExplicitStage)
	}
	limits := stepper.Options{MaxMemory: defaultBounds().memory.HeapBound()}
	return interruptible(func(ctx context.Context) error {
		program, err := f.loadElf(ctx, args, &elfLoad{queries: machines.SkipQueries, limits: limits})
		if err != nil {
			return err
		}
		layout, err := program.Explicit()
		if err == nil {
			_, err = fmt.Fprint(w, layout.Text)
		}
		return err
	})
}
