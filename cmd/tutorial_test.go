package cmd_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
)

// TestTutorial runs each command of the tutorial's console blocks. The lines
// after a command are its output, but for spacing; "..." stands for any lines.
func TestTutorial(t *testing.T) {
	testkit.Need(t, "sh")
	testkit.Need(t, "cc")
	text, err := os.ReadFile(filepath.Join(testkit.Root(t), "docs", "tutorial.md"))
	if err != nil {
		t.Fatal(err)
	}
	folder, cache, commands := t.TempDir(), t.TempDir(), 0
	for _, block := range regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(string(text), -1) {
		for _, entry := range strings.Split(block[1], "\n$ ")[1:] {
			line, shown, _ := strings.Cut(strings.ReplaceAll(entry, "\n> ", "\x00"), "\n")
			command := exec.Command("sh", "-c", strings.ReplaceAll(line, "\x00", "\n"))
			command.Dir, command.Env = folder, append(os.Environ(), "LOCKSTEP_CACHE="+cache)
			output, _ := command.CombinedOutput()
			pattern := strings.ReplaceAll(regexp.QuoteMeta(singleSpaced(shown)), `\.\.\.`, ".*")
			if !regexp.MustCompile("^" + pattern + "$").MatchString(singleSpaced(string(output))) {
				t.Errorf("$ %s\nprints\n%s\nbut the tutorial shows\n%s", line, output, shown)
			}
			commands++
		}
	}
	if commands == 0 {
		t.Error("the tutorial has no commands")
	}
}

func singleSpaced(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(testkit.Root(t), "docs", "*.md"))
	for _, page := range append(pages, filepath.Join(testkit.Root(t), "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`).FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", filepath.Base(page), err)
			}
		}
	}
}
