package release_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lockstep/machines"
	"lockstep/stepper"
)

// recordRules gives a line "MACHINE RULE INSTRUCTION" for each row of the
// release's reference, which its executable must take as a breakpoint.
func recordRules(t *testing.T, released executable, folder string) []byte {
	var lines []string
	row := regexp.MustCompile("(?m)^\\| `(.*?)` \\| `(.*?)` \\|")
	for _, section := range strings.Split(string(read(t, filepath.Join(folder, "docs", "rules.md"))), "\n## ")[1:] {
		machine, _, _ := strings.Cut(section, "\n")
		script := ""
		for _, cells := range row.FindAllStringSubmatch(section, -1) {
			lines = append(lines, machine+" "+cells[1]+" "+cells[2])
			script += "break " + cells[1] + "\nbreak " + cells[2] + "\n"
		}
		if _, stderr, status := released.run(t, script, "debug", "book.mml", "--machines", machine, "--script", "-"); status != 0 {
			t.Errorf("%s: %s", machine, stderr)
		}
	}
	return joinLines(lines)
}

func TestRulesKeepTheirNames(t *testing.T) {
	var current []string
	for _, kind := range machines.All() {
		for _, rule := range kind.Rules {
			current = append(current, kind.Name+" "+rule.Name+" "+rule.Instruction)
		}
	}
	checkKept(t, "rules.txt", current)
}

func TestRulesAndInstructionsAreBreakpoints(t *testing.T) {
	session, err := stepper.Open(compileBook(t), stepper.Options{})
	must(t, err)
	defer session.Close()
	for _, line := range storedLines(t, "rules.txt") {
		if strings.HasPrefix(line, "native ") { // it needs a C compiler; the scripts cover it
			continue
		}
		for _, name := range strings.Fields(line)[1:] {
			if _, err := session.Execute(t.Context(), "break "+name); err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
	}
}

// completions gives the words that the shell is offered after some others.
func completions(t *testing.T, e executable, before ...string) (words []string) {
	offers, _, _ := e.run(t, "", slices.Concat([]string{"__complete"}, before, []string{""})...)
	for _, offer := range splitLines(offers) {
		if word, _, _ := strings.Cut(offer, "\t"); !strings.HasPrefix(word, ":") {
			words = append(words, word)
		}
	}
	return words
}

// flagLine is a line of --help: the short form, the long one, the name of its value, and its default.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  .*?(?:\(default "?([^ "]+)"?\))?$`)

// commandLine lists the commands, their flags, and the words that either takes.
func commandLine(t *testing.T, e executable) (lines []string) {
	for _, name := range append([]string{""}, completions(t, e)...) {
		command := strings.Fields(name)
		add := func(words ...string) {
			lines = append(lines, strings.Join(slices.Concat([]string{"lockstep"}, command, words), " "))
		}
		for _, word := range completions(t, e, command...) {
			add(word)
		}
		help, _, _ := e.run(t, "", append(command, "--help")...)
		for _, parts := range flagLine.FindAllStringSubmatch(help, -1) {
			short, long, takesValue, usual := parts[1], parts[2], parts[3] != "", parts[4]
			if short != "" {
				add(long, "is also", short)
			}
			if usual != "" {
				add(long, "defaults to", usual)
			}
			if !takesValue {
				add(long)
				continue
			}
			add(long, "VALUE")
			for _, word := range completions(t, e, append(command, long)...) {
				add(long, word)
			}
		}
	}
	return lines
}

func TestCommandsAndFlagsStay(t *testing.T) { checkKept(t, "command-line.txt", commandLine(t, today)) }
