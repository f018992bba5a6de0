package cmd

import (
	"strings"

	"github.com/spf13/cobra"

	"lockstep/demos"
	"lockstep/machines"
)

func completeFlag(command *cobra.Command, flag string, values []string) {
	mustComplete(command, flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func mustComplete(command *cobra.Command, flag string, complete cobra.CompletionFunc) {
	if err := command.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err) // the flag is misspelt in this package
	}
}

// completeFile offers the demos once the word could be one, and otherwise files.
func completeFile(_ *cobra.Command, args []string, word string) ([]string, cobra.ShellCompDirective) {
	switch {
	case len(args) > 0:
		return nil, cobra.ShellCompDirectiveNoFileComp
	case word == "" || !strings.HasPrefix(word, "demo:") && !strings.HasPrefix("demo:", word):
		return nil, cobra.ShellCompDirectiveDefault
	}
	return demoCompletions("demo:"), cobra.ShellCompDirectiveDefault
}

func demoCompletions(prefix string) (names []string) {
	for _, demo := range demos.All() {
		names = append(names, cobra.CompletionWithDesc(prefix+demo.Name(), demo.Watch))
	}
	return names
}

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
