package cmd

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/compiler"
	"lockstep/demos"
	"lockstep/stepper"
	"lockstep/tui"
)

// debugger is the debug command, which is also what lockstep alone does.
type debugger struct {
	*programFlags
	bounds   *bounds
	machines *[]string
	script   *string
	notation *notation
}

func debugCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "debug [FILE]", Short: "Step through a program (the default)"}
	d := &debugger{
		programFlags: addProgramFlags(command, out, 0),
		bounds:       addBounds(command, 0),
		machines:     addMachinesFlag(command, "the machines to show, as `A,B,...`; the first leads (default cls,cont,hoisted)"),
		script:       command.Flags().String("script", "", "run the debugger commands in `FILE`, or - for standard input"),
		notation:     addASCIIFlag(command),
	}
	d.allowNoCheck()
	d.allowInject()
	command.RunE = func(_ *cobra.Command, args []string) error {
		scripted, named := command.Flags().Changed("script"), len(args) > 0 || command.Flags().Changed("expr")
		// The program may be piped in; the screen then takes its keys from the terminal itself.
		keyboard := console.IsTerminal(os.Stdin) || len(args) == 1 && args[0] == "-"
		switch onScreen := !scripted && keyboard && console.IsTerminal(os.Stdout) && os.Getenv("TERM") != "dumb"; {
		case onScreen && named:
			return d.onScreen(args)
		case onScreen:
			return d.pickDemos()
		case !named && !scripted:
			return listDemos(out.Stdout)
		}
		return d.byLines(args, scripted)
	}
	return command
}

// byLines runs a script, or line mode.
func (d *debugger) byLines(args []string, scripted bool) error {
	program, err := d.load(args)
	if err != nil {
		return err
	}
	if !d.command.Flags().Changed("max-steps") {
		d.bounds.steps = compareSteps
	}
	path, options, replies := "-", d.bounds.options(d.out, *d.machines...), d.notation.writer(d.out.Stdout)
	if scripted {
		path = *d.script
	}
	return interruptible(func(ctx context.Context) error {
		return withInput(path, args, &options, func(name string, commands *os.File) error {
			session, err := d.openSession(program, options, !scripted)
			if err != nil {
				return err
			}
			defer session.Close()
			if scripted {
				return session.Script(ctx, replies, name, commands)
			}
			return session.Interact(ctx, replies, commands)
		})
	})
}

// openSession starts debugging. If prepared, a demo comes with its
// breakpoints; a script says all that it wants for itself.
func (d *debugger) openSession(program *compiler.Program, options stepper.Options, prepared bool) (*stepper.Session, error) {
	if program.Options.NoCheck && len(options.Machines) == 0 {
		options.Machines = []string{"cls", "cont"}
	}
	session, err := stepper.Open(program, options)
	if err != nil || d.demo == nil || !prepared || len(*d.machines) > 0 {
		return session, err
	}
	for _, command := range d.demo.Commands {
		if _, err := session.Execute(context.Background(), command); err != nil {
			session.Close()
			return nil, err
		}
	}
	return session, nil
}

// onScreen debugs a program on the full screen.
func (d *debugger) onScreen(args []string) error {
	program, err := d.load(args)
	if err != nil {
		return err
	}
	screen := tui.Options{Console: tui.NewConsole(), ASCII: d.notation.ascii}
	options := d.bounds.options(d.out, *d.machines...)
	options.Stdout, options.Stderr, options.Progress = screen.Console, screen.Console, nil
	if console.IsTerminal(os.Stdin) {
		options.Stdin = screen.Console
	}
	if screen.Session, err = d.openSession(program, options, true); err != nil {
		return err
	}
	defer screen.Session.Close()
	if d.demo != nil {
		screen.Note = d.demo.Watch
	}
	if program.Core.Files[0].Path != "" {
		screen.Reload = func() (*compiler.Program, error) {
			file, err := d.open(args)
			if err != nil {
				return nil, err
			}
			return d.compile(file)
		}
	}
	return tui.Run(screen)
}

// pickDemos offers the demos, and debugs the one that is picked.
func (d *debugger) pickDemos() error {
	var choices []tui.Choice
	for _, demo := range demos.All() {
		choices = append(choices, tui.Choice{Name: demo.Name(), Summary: demo.Watch, Source: demoFile(demo)})
	}
	picked, err := tui.Pick(choices, 0, d.notation.ascii)
	if err != nil || picked < 0 {
		return err
	}
	return d.onScreen([]string{"demo:" + choices[picked].Name})
}
