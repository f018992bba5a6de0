package cmd

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/demos"
	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui"
)

// debugger is the debug command, which is also what lockstep alone does.
type debugger struct {
	*programFlags
	bounds   *bounds
	machines *[]string
	script   *string
	view     *string
	notation *notation
}

func debugCommand(out *console.Console) *cobra.Command {
	command := &cobra.Command{Use: "debug [FILE...]", Short: "Step through a program (the default)"}
	d := &debugger{
		programFlags: addProgramFlags(command, out, 0),
		bounds:       addBounds(command, 0),
		machines:     addMachinesFlag(command, "the machines to show, as `A,B,...`; the first leads (default cls,cont,hoisted)"),
		script:       command.Flags().String("script", "", "run the debugger commands in `FILE`, or - for standard input"),
		view:         command.Flags().String("view", "", "open the screen on the view `NAME`: "+strings.Join(tui.ViewNames(), ", ")),
		notation:     addASCIIFlag(command),
	}
	mustComplete(command, "view", cobra.FixedCompletions(tui.ViewNames(), cobra.ShellCompDirectiveNoFileComp))
	d.allowNoCheck()
	d.allowInject()
	d.allowCall()
	d.allowQuery()
	d.options.ForCalls = true
	command.RunE = func(_ *cobra.Command, args []string) error {
		if *d.view != "" && !slices.Contains(tui.ViewNames(), *d.view) {
			return source.Unknown("view "+strconv.Quote(*d.view), *d.view, tui.ViewNames())
		}
		scripted, named := command.Flags().Changed("script"), len(args) > 0 || command.Flags().Changed("expr")
		// The program may be piped in; the screen then takes its keys from the terminal itself.
		keyboard := console.IsTerminal(os.Stdin) || slices.Contains(args, "-")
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

// firstSubject loads what the arguments name, and reports its warnings.
func (d *debugger) firstSubject(args []string) (subject stepper.Subject, err error) {
	if d.isElf(args) {
		err = interruptible(func(ctx context.Context) (err error) {
			subject, err = d.elfSubject(ctx, args, d.bounds, false)
			return err
		})
		return subject, err
	}
	program, err := d.load(args)
	if err != nil {
		return nil, err
	}
	return stepper.SubjectOf(program), nil
}

// byLines runs a script, or line mode.
func (d *debugger) byLines(args []string, scripted bool) error {
	subject, err := d.firstSubject(args)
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
			session, err := stepper.OpenSubject(ctx, subject, options)
			if err != nil {
				return err
			}
			defer session.Close()
			if err := d.startCall(ctx, session); err != nil {
				return err
			}
			if scripted {
				return session.Script(ctx, replies, name, commands)
			}
			if err := d.prepare(ctx, session); err != nil {
				return err
			}
			return session.Interact(ctx, replies, commands)
		})
	})
}

// prepare gives a demo its breakpoints. A script says all that it wants for itself.
func (d *debugger) prepare(ctx context.Context, session *stepper.Session) error {
	if d.demo == nil || len(*d.machines) > 0 {
		return nil
	}
	for _, command := range d.demo.Commands {
		if _, err := session.Execute(ctx, command); err != nil {
			return err
		}
	}
	return nil
}

// onScreen debugs a program on the full screen.
func (d *debugger) onScreen(args []string) error {
	subject, err := d.firstSubject(args)
	if err != nil {
		return err
	}
	options := d.bounds.options(d.out, *d.machines...)
	options.Progress = nil
	if console.IsTerminal(os.Stdin) {
		options.Stdin = nil // the screen asks for it
	}
	var screen *tui.Screen
	err = interruptible(func(ctx context.Context) (err error) {
		screen, err = tui.Open(ctx, subject, options)
		return err
	})
	if err != nil {
		return err
	}
	defer screen.Session.Close()
	// The screen answers SIGINT and SIGTERM itself, since it knows when an editor has the terminal.
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGHUP)
	defer stop()
	if err := d.prepare(ctx, screen.Session); err != nil {
		return err
	}
	if err := interruptible(func(ctx context.Context) error { return d.startCall(ctx, screen.Session) }); err != nil {
		return err
	}
	screen.ASCII, screen.View = d.notation.ascii, *d.view
	if d.demo != nil {
		screen.Note = d.demo.Watch
	}
	if subject.About().Files[0].Path != "" && !slices.Contains(args, "-") {
		screen.Reload = func() (stepper.Subject, error) {
			if d.isElf(args) {
				return d.elfSubject(ctx, args, d.bounds, true)
			}
			edited, err := d.compile(args)
			if err != nil {
				return nil, err
			}
			return stepper.SubjectOf(edited), nil
		}
	}
	return screen.Run(ctx)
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
