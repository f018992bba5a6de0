package cmd

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/demos"
	"lockstep/internal/source"
	"lockstep/machines"
)

var languages = []string{"mml", "sml", "elf"}

// programFlags say which program a command works on, and how to compile it.
type programFlags struct {
	command  *cobra.Command
	out      *console.Console
	text     string
	language string
	call     string
	query    queryFlags
	unsafe   bool
	level    int
	options  compiler.Options
	demo     *demos.Demo // set by open, if the program is one
}

// addProgramFlags makes a command take a FILE, compiled at a default level.
func addProgramFlags(command *cobra.Command, out *console.Console, level int) *programFlags {
	f := &programFlags{command: command, out: out}
	command.Flags().StringVarP(&f.text, "expr", "e", "", "take the program from `TEXT` instead of a file")
	command.Flags().StringVar(&f.language, "lang", "", "the language, `mml|sml|elf` (default: by the extension, else mml)")
	command.Flags().IntVarP(&f.level, "optimize", "O", level, "optimisation `LEVEL`: -O0 or -O1")
	completeFlag(command, "lang", languages)
	command.Args, command.ValidArgsFunction = cobra.ArbitraryArgs, completeFile
	return f
}

func (f *programFlags) allowNoCheck() {
	f.command.Flags().BoolVar(&f.options.NoCheck, "no-check", false, "skip type checking, to see cls and cont get stuck")
}

func (f *programFlags) allowEcho() {
	f.command.Flags().BoolVar(&f.options.Echo, "echo", false, "print each top-level binding of a Standard ML program")
}

func (f *programFlags) allowInject() {
	f.command.Flags().StringVar(&f.options.Bug, "inject", "", "plant a `BUG` to hunt: "+strings.Join(bugNames(), ", "))
	completeFlag(f.command, "inject", bugNames())
}

func bugNames() []string {
	var names []string
	for _, kind := range machines.All() {
		for _, bug := range kind.Bugs {
			if !slices.Contains(names, bug.Name) {
				names = append(names, bug.Name)
			}
		}
	}
	for _, bug := range compiler.Bugs() {
		names = append(names, bug.Name)
	}
	return names
}

// load opens and compiles the program that the arguments name, and reports its warnings.
func (f *programFlags) load(args []string) (*compiler.Program, error) {
	program, err := f.compile(args)
	if err != nil {
		return nil, err
	}
	f.report(program.Warnings)
	return program, nil
}

func (f *programFlags) report(warnings []*source.Diagnostic) {
	for _, warning := range warnings {
		f.out.Report(warning)
	}
}

// compile reads the program that the arguments name, and checks it.
func (f *programFlags) compile(args []string) (*compiler.Program, error) {
	err := f.checkNotElf(args)
	if err != nil {
		return nil, err
	}
	files, err := f.open(args)
	if err != nil {
		return nil, err
	}
	options := f.options
	options.Optimize, options.ForCalls = f.level == 1, options.ForCalls || f.calls()
	options.Arguments = options.Arguments || f.command.Flags().Changed("arg")
	if f.demo != nil && f.demo.Unchecked && f.command.Flags().Lookup("no-check") != nil {
		options.NoCheck = true
	}
	return compiler.CompileFiles(files, options)
}

// open checks the flags, and reads the program's files.
func (f *programFlags) open(args []string) ([]*source.File, error) {
	inline := f.command.Flags().Changed("expr")
	switch {
	case f.level != 0 && f.level != 1:
		return nil, usagef("there is no level -O%d; use -O0 or -O1", f.level)
	case f.language != "" && !slices.Contains(languages, f.language):
		return nil, unknown("language", f.language, languages)
	case f.options.Bug != "" && !slices.Contains(bugNames(), f.options.Bug):
		return nil, unknown("bug", f.options.Bug, bugNames())
	case inline && len(args) > 0:
		return nil, usagef("give either -e or a file, not both")
	case inline:
		file, err := source.Read("<text>", strings.NewReader(f.text), f.languageOf(""))
		return []*source.File{file}, err
	case len(args) == 0:
		return nil, usagef("no program was given").Note("Give a path, demo:NAME, - for standard input, or -e 'TEXT'.")
	}
	files := make([]*source.File, len(args))
	for i, arg := range args {
		if first := slices.Index(args, arg); first < i {
			files[i] = files[first]
			continue
		}
		file, err := f.read(arg)
		if err != nil {
			return nil, err
		}
		files[i] = file
	}
	return files, nil
}

// read reads the file that one argument names.
func (f *programFlags) read(arg string) (*source.File, error) {
	if arg == "-" {
		return source.Read("<stdin>", os.Stdin, f.languageOf(""))
	}
	if name, ok := strings.CutPrefix(arg, "demo:"); ok {
		demo, err := demoNamed(name)
		if err != nil {
			return nil, err
		}
		f.demo = &demo
		return demoFile(demo), nil
	}
	file, err := source.Load(arg, f.languageOf(arg))
	if err != nil {
		return nil, f.withCommandHint(arg, source.AsDiagnostic(err))
	}
	return file, nil
}

// withCommandHint explains an argument that is no file, if it is nearly a command or is a demo.
func (f *programFlags) withCommandHint(arg string, err *source.Diagnostic) error {
	if _, missing := os.Stat(arg); missing == nil {
		return err
	}
	if _, absent := demoNamed(arg); absent == nil {
		return err.Note("For the demo, write demo:%s.", arg)
	}
	var commands []string
	for _, command := range f.command.Commands() {
		commands = append(commands, command.Name())
	}
	if meant, ok := source.Suggest(arg, commands); ok {
		return usagef("there is no command or file %q; did you mean %s?", arg, meant)
	}
	return err
}

func (f *programFlags) languageOf(path string) source.Language {
	if f.language == "" {
		return source.LanguageOf(path)
	}
	return source.LanguageOf("." + f.language)
}
