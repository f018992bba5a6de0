package cmd_test

import (
	"os/exec"
	"strings"
	"testing"

	"lockstep/demos"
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

func TestDemos(t *testing.T) {
	want := map[string]string{
		"double": "2 : nat", "pairs": "1 : nat", "closures": "0 : nat",
		"let-name":     "<<1, 1>, <1, 1>> : (nat * nat) * (nat * nat)",
		"polymorphism": "<0, <0, 0>> : nat * (nat * nat)", "growing-stack": "7 : nat", "tail-calls": "7 : nat",
		"church": "6 : nat", "even-odd": "false : bool", "factorial": "120 : int", "system-f": "<1, true> : int * bool",
		"matching": "<2, 4> : int * int", "folding": "68 : int",
		"stuck": "stuck.mml:2:9: error: ", "forever": "step limit",
		"lists": "1 2 3", "trees": "3", "exceptions": "0", "references": "1\n2\n1", "continuations": "6",
	}
	for _, demo := range demos.All() {
		output, status := lockstep("", "run", "demo:"+demo.Name(), "--max-steps", "100000")
		expected, ok := want[demo.Name()]
		if !ok || status == 0 && output != expected+"\n" || !strings.Contains(output, expected) {
			t.Errorf("%s: got %q, want %q", demo.Name(), output, expected)
		}
		if len(demo.Commands) > 0 {
			if output, _ := lockstep("continue\n", "demo:"+demo.Name()); !strings.Contains(output, "(breakpoint 1)") {
				t.Errorf("%s does not stop at its breakpoint:\n%s", demo.Name(), output)
			}
		}
	}
}
