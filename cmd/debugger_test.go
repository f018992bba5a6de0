package cmd_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
)

// Each script in testdata/debugger is run on the program of the same name. Its
// comments say what must happen: "#= TEXT" comes next in the output, "#! TEXT"
// is nowhere in it, and "#? N" is the exit status, which is otherwise 0.
func TestDebuggerScripts(t *testing.T) {
	t.Chdir(filepath.Join(testkit.Root(t), "testdata", "debugger"))
	t.Setenv("LOCKSTEP_CACHE", t.TempDir())
	programs, err := filepath.Glob("*.*m*") // .sml, .mml, .cm and .mlb
	if err != nil || len(programs) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	for _, program := range programs {
		name := strings.TrimSuffix(program, filepath.Ext(program))
		t.Run(name, func(t *testing.T) {
			script, err := os.ReadFile(name + ".script")
			if err != nil {
				t.Fatal(err)
			}
			if strings.Contains(string(script), "machine native") {
				testkit.Need(t, "cc")
			}
			output, status := lockstep("", "debug", program, "--script", name+".script")
			checkReplies(t, string(script), output, status)
		})
	}
}

func checkReplies(t *testing.T, script, output string, status int) {
	t.Helper()
	rest, wantStatus := output, "0"
	for line := range strings.Lines(script) {
		mark, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch mark {
		case "#=":
			_, after, found := strings.Cut(rest, text)
			if !found {
				t.Fatalf("%q does not come next in:\n%s", text, output)
			}
			rest = after
		case "#!":
			if strings.Contains(output, text) {
				t.Errorf("%q is in:\n%s", text, output)
			}
		case "#?":
			wantStatus = text
		}
	}
	if strconv.Itoa(status) != wantStatus {
		t.Errorf("status %d, want %s, after:\n%s", status, wantStatus, output)
	}
}
