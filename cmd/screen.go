package cmd

import (
	"os"

	"lockstep/compiler"
	"lockstep/demos"
	"lockstep/internal/source"
	"lockstep/tui"
)

// onScreen debugs a program on the full screen.
func (d *debugger) onScreen(args []string) error {
	program, err := d.load(args)
	if err != nil {
		return err
	}
	screen := tui.Options{Console: tui.NewConsole(), ASCII: d.notation.ascii}
	options := d.bounds.options(d.console, *d.machines...)
	options.Stdout, options.Stderr, options.Progress = screen.Console, screen.Console, nil
	if isTerminal(os.Stdin) {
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

func demoFile(demo demos.Demo) *source.File {
	return source.NewFile(demo.File, demo.Text(), source.LanguageOf(demo.File))
}
