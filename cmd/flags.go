package cmd

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/cmd/internal/console"
	"lockstep/internal/source"
	"lockstep/machines"
	"lockstep/stepper"
)

func machineNames() (names []string) {
	for _, kind := range machines.All() {
		names = append(names, kind.Name)
	}
	return names
}

// addMachineFlag adds --on.
func addMachineFlag(command *cobra.Command, usual string, others ...string) *string {
	names := append(machineNames(), others...)
	on := command.Flags().String("on", usual, "the `MACHINE`: "+strings.Join(names, ", "))
	completeFlag(command, "on", names)
	return on
}

// addMachinesFlag adds --machines, which takes a list.
func addMachinesFlag(command *cobra.Command, usage string) *[]string {
	list := command.Flags().StringSlice("machines", nil, usage)
	mustComplete(command, "machines", func(_ *cobra.Command, _ []string, word string) ([]string, cobra.ShellCompDirective) {
		names := machineNames()
		for i, name := range names {
			names[i] = word[:strings.LastIndex(word, ",")+1] + name
		}
		return names, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
	})
	return list
}

func addCheckStatesFlag(command *cobra.Command) *bool {
	return command.Flags().Bool("check-states", false, "type every state of cls or cont, to see preservation and progress hold")
}

// notation is the --ascii flag.
type notation struct{ ascii bool }

func addASCIIFlag(command *cobra.Command) *notation {
	n := &notation{}
	command.Flags().BoolVar(&n.ascii, "ascii", false, "write only ASCII characters")
	return n
}

func (n *notation) writer(w io.Writer) io.Writer {
	if n.ascii {
		return console.ASCII(w)
	}
	return w
}

// withInput opens a script or a trace for use. If it comes from standard
// input, the program cannot read that too.
func withInput(path string, args []string, options *stepper.Options, use func(name string, file *os.File) error) error {
	if path == "-" {
		if slices.Contains(args, "-") {
			return usagef("the program comes from standard input, so nothing else can")
		}
		options.Stdin = nil
		return use("<stdin>", os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return source.Unreadable(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	return use(path, file)
}
