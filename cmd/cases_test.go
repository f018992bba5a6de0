package cmd_test

import (
	"os/exec"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
)

func lockstep(stdin string, args ...string) (output string, status int) {
	command := exec.Command("lockstep", args...)
	command.Stdin = strings.NewReader(stdin)
	text, _ := command.CombinedOutput()
	return string(text), command.ProcessState.ExitCode()
}

func TestFaultyProgramsGiveThePlaceAndTheCause(t *testing.T) {
	want := map[string][2]string{
		"equality-on-functions.sml":       {"1:", "equality"},
		"escaping-type-variable.mml":      {"1:28", "escape"},
		"failed-match.mml":                {"1:1", "match failure"},
		"let-name-shares-outer-types.mml": {"1:36", "has type nat"},
		"let-val-is-monomorphic.mml":      {"2:10", "let val is monomorphic"},
		"misspelt-name.mml":               {"2:1", "did you mean double"},
		"occurs-check.mml":                {"1:10", "contain itself"},
		"opaque-type.sml":                 {"2:", "S.t"},
		"overflow.mml":                    {"1:1", "overflow"},
		"rigid-type-variable.sml":         {"1:", "'a"},
		"uncaught-match.sml":              {"1:", "uncaught exception Match"},
		"unclosed-parenthesis.mml":        {"1:1", "never closed"},
		"unused-let-name-is-checked.mml":  {"1:23", "needs a pair"},
		"unused-overflow.mml":             {"1:14", "overflow"},
		"value-restriction.sml":           {"3:", "string list"},
	}
	for _, c := range testkit.Cases(t, "errors/*ml") {
		expected, ok := want[strings.TrimPrefix(c.Name, "errors/")]
		for _, level := range []string{"-O0", "-O1"} {
			output, status := lockstep("", "run", level, c.File.Path)
			if !ok || status != 1 || !strings.Contains(output, c.File.Path+":"+expected[0]) || !strings.Contains(output, expected[1]) {
				t.Errorf("%s %s: status %d, want 1 and %q:\n%s", c.Name, level, status, expected, output)
			}
		}
	}
}

func TestAProgramDoesNotReadItsScript(t *testing.T) {
	script := "continue\n" + strings.Repeat("# more than any buffer holds\n", 10_000)
	output, status := lockstep(script, "--script", "-", "--lang", "sml", "-e", `val _ = print (Bool.toString (TextIO.endOfStream TextIO.stdIn))`)
	if status != 0 || !strings.HasPrefix(output, "true\n") {
		t.Errorf("status %d, with\n%s", status, output)
	}
}
