package elaborate

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// A paragraph of projects.txt is what to expect, over some files, each after a
// line "== NAME". The first is the program. To expect is either part of an
// error's report, or "prints" and the strings that start with !, in order.
func TestProjects(t *testing.T) {
	t.Setenv("FOLDER", "lib")
	for _, c := range readCases(t, "projects.txt") {
		t.Run("", func(t *testing.T) {
			t.Chdir(t.TempDir())
			var paths []string
			for _, section := range strings.Split("\n"+c.expected, "\n== ")[1:] {
				path, content, _ := strings.Cut(section, "\n")
				if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
					t.Fatal(err)
				}
				if err := os.WriteFile(path, []byte(content+"\n"), 0o600); err != nil {
					t.Fatal(err)
				}
				paths = append(paths, path)
			}
			file, err := source.Load(paths[0], source.LanguageOf(paths[0]))
			if err != nil {
				t.Fatal(err)
			}
			if want, ok := strings.CutPrefix(c.program, "prints "); ok {
				if got := printed(elaborated(t, file, false)); !slices.Equal(got, strings.Fields(want)) {
					t.Errorf("got %v, want %s from\n%s", got, want, c.expected)
				}
				return
			}
			_, err = File(file, false)
			if err == nil {
				t.Fatalf("accepted:\n%s", c.expected)
			}
			if d := source.AsDiagnostic(err); !strings.Contains(d.Report(), c.program) || len(d.Further) > 0 {
				t.Errorf("want only %s, got\n%s", c.program, d.Report())
			}
		})
	}
}

// printed lists the strings that start with !, in the order of the spine.
func printed(p *Program) (words []string) {
	for _, x := range nodes[core.Expr](p) {
		if word, ok := strings.CutPrefix(x.Where().Text(), `"!`); ok && !x.Where().InLibrary() {
			words = append(words, strings.TrimSuffix(word, `"`))
		}
	}
	return words
}
