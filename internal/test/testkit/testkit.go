// Package testkit holds what the tests of several packages share: the example
// programs under testdata/, and the check for outside tools.
package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/internal/source"
)

// Exhaustive reports whether every test must run, however slow, as under CI=true.
func Exhaustive() bool { return os.Getenv("CI") == "true" }

// Need gives the path of an outside tool. If it is absent the test is skipped,
// or under CI=true fails.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	switch {
	case err == nil:
	case Exhaustive():
		t.Fatalf("%s is not installed", tool)
	default:
		t.Skipf("%s is not installed", tool)
	}
	return path
}

// Root is the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working directory")
	return ""
}

// Case is a program under testdata/.
type Case struct {
	Name     string // such as book/double.mml
	File     *source.File
	Expected string // the text of the .expected file beside it, if there is one
}

// Cases loads the programs that match patterns such as "book/*.mml". Each
// pattern must match something.
func Cases(t testing.TB, patterns ...string) []Case {
	t.Helper()
	var cases []Case
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(Root(t), "testdata", pattern))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no case matches %s (%v)", pattern, err)
		}
		for _, path := range paths {
			file, err := source.Load(path, source.LanguageOf(path))
			if err != nil {
				t.Fatal(err)
			}
			expected, err := os.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".expected")
			if err != nil && !os.IsNotExist(err) {
				t.Fatal(err)
			}
			cases = append(cases, Case{filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path), file, string(expected)})
		}
	}
	return cases
}

// Line is the rest of the expected line that starts with key, such as "result" or "cls".
func (c Case) Line(key string) string {
	for line := range strings.Lines(c.Expected) {
		if first, rest, _ := strings.Cut(strings.TrimSpace(line), " "); first == key {
			return rest
		}
	}
	return ""
}
