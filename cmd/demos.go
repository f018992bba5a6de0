package cmd

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/demos"
	"lockstep/internal/source"
)

func demosCommand(out *console.Console) *cobra.Command {
	return &cobra.Command{
		Use:               "demos [NAME]",
		Short:             "List the demos, or print one",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(demoCompletions(""), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listDemos(out.Stdout)
			}
			demo, err := demoNamed(strings.TrimPrefix(args[0], "demo:"))
			if err == nil {
				_, err = io.WriteString(out.Stdout, demo.Text())
			}
			return err
		},
	}
}

func listDemos(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, demo := range demos.All() {
		if _, err := fmt.Fprintf(table, "%s\t%s\n", demo.Name(), demo.Watch); err != nil {
			return err
		}
	}
	return table.Flush()
}

func demoNamed(name string) (demos.Demo, error) {
	var names []string
	for _, demo := range demos.All() {
		if demo.Name() == name || demo.File == name {
			return demo, nil
		}
		names = append(names, demo.Name())
	}
	return demos.Demo{}, unknown("demo", name, names)
}

func demoFile(demo demos.Demo) *source.File {
	return source.NewFile(demo.File, demo.Text(), source.LanguageOf(demo.File))
}
