package cmd

import (
	"strings"

	"github.com/spf13/cobra"

	"lockstep/demos"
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
func completeFile(_ *cobra.Command, _ []string, word string) ([]string, cobra.ShellCompDirective) {
	if word == "" || !strings.HasPrefix(word, "demo:") && !strings.HasPrefix("demo:", word) {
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
