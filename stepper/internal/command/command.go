// Package command is the language of the debugger's prompt and scripts: its
// table of commands, their parser and their help.
package command

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper/internal/export"
)

// Command is a line, parsed. Each verb uses only some of the fields.
type Command struct {
	Verb      Verb   // empty for a blank line or a comment
	Count     int64  // how many times, or which step
	Text      string // a name, a WHERE, an expression, a topic or a file
	Condition string
	Words     []string
	Ranges    []Range // of breakpoints, or of steps to export
	On        bool
	Format    export.Format
}

// Range is the numbers from First to Last.
type Range struct{ First, Last int64 }

// typography undoes what word processors and PDFs do to commands.
var typography = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", "−", "-", "–", "-", "‑", "-", "ﬁ", "fi", "′", "'", "’", "'")

// plain applies typography outside string literals.
func plain(line string) string {
	parts := strings.Split(line, `"`)
	for i := 0; i < len(parts); i += 2 {
		parts[i] = typography.Replace(parts[i])
	}
	return strings.Join(parts, `"`)
}

// Parse reads a line. Its errors are of kind Usage.
func Parse(line string) (Command, error) {
	word, rest := Cut(strings.TrimPrefix(strings.TrimSpace(plain(line)), ":"))
	if word == "" || word[0] == '#' {
		return Command{}, nil
	}
	e, err := find(word)
	if err != nil {
		return Command{}, err
	}
	c := Command{Verb: e.verb}
	if err := e.read(&c, withoutComment(rest)); err != nil {
		return Command{}, source.AsDiagnostic(err).Note("Usage: %s", e.usage())
	}
	return c, nil
}

// withoutComment drops a comment: a # with space on both sides, outside any string.
func withoutComment(text string) string {
	padded := " " + strings.ReplaceAll(text, "\t", " ") + " "
	if at := strings.Index(padded, " # "); at >= 0 && strings.Count(padded[:at], `"`)%2 == 0 {
		return strings.TrimSpace(text[:at])
	}
	return text
}

// Cut splits off the first word.
func Cut(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if end := strings.IndexAny(text, " \t"); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// Verbs lists the full names of the commands.
func Verbs() []string {
	verbs := make([]string, len(table))
	for i, e := range table {
		verbs[i] = string(e.verb)
	}
	return verbs
}

// Resolve gives the command that a word abbreviates, or "".
func Resolve(word string) Verb {
	e, _ := find(word)
	return e.verb
}

func find(word string) (entry, error) {
	for _, e := range table {
		if slices.Contains(e.aliases, word) {
			return e, nil
		}
	}
	verb, err := choose("command", word, Verbs())
	if err != nil {
		return entry{}, source.AsDiagnostic(err).Note(`"help" lists the commands.`)
	}
	return table[slices.Index(Verbs(), verb)], nil
}

// choose gives the one choice that word is, or is a prefix of.
func choose(what, word string, choices []string) (string, error) {
	if slices.Contains(choices, word) {
		return word, nil
	}
	switch matches := WithPrefix(choices, word); {
	case word == "":
		return "", source.Misuse("missing %s: %s", what, strings.Join(choices, ", "))
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		return "", source.Misuse("%q is ambiguous: it could be %s", word, strings.Join(matches, ", "))
	}
	return "", source.Unknown(what+" "+strconv.Quote(word), word, choices)
}

// WithPrefix gives the choices that start with prefix.
func WithPrefix(choices []string, prefix string) []string {
	return slices.DeleteFunc(slices.Clone(choices), func(choice string) bool { return !strings.HasPrefix(choice, prefix) })
}

func (e entry) usage() string { return strings.TrimSpace(string(e.verb) + " " + e.arguments) }

// Explain is the help for a command, or for all of them if word is empty.
func Explain(word string) (string, error) {
	if word == "" {
		var list strings.Builder
		for _, e := range table {
			fmt.Fprintf(&list, "%-24s %s\n", e.usage(), e.summary)
		}
		return list.String() + `Any unambiguous prefix will do. "help COMMAND" says more.`, nil
	}
	word, _ = Cut(word)
	e, err := find(word)
	if err != nil {
		return "", err
	}
	text := e.usage() + "\n" + strings.ToUpper(e.summary[:1]) + e.summary[1:] + "."
	if e.details != "" {
		text += "\n" + e.details
	}
	if len(e.aliases) > 0 {
		text += "\nAlso: " + strings.Join(e.aliases, ", ")
	}
	return text, nil
}
