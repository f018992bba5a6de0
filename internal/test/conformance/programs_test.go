package conformance

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
)

func TestProgramsOnTheMachines(t *testing.T) {
	for _, c := range programs(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			check := func(program *compiler.Program, on, level string) {
				printed, outcome := run(t, program, on, value.NewInput(inputOf(t, c)))
				if outcome.Error != nil || outcome.Exit != 0 {
					t.Errorf("%s %s: status %d, error %v", on, level, outcome.Exit, outcome.Error)
				}
				expectText(t, on+" "+level, printed, c.Expected)
			}
			check(compile(t, c.File, true), "hoisted", "-O1")
			others := []string{"cls", "cont", "cps", "closure", "hoisted"}
			if c.Name == "sml/deep.sml" { // it takes longer than all the rest together
				if !testkit.Exhaustive() {
					return
				}
				others = []string{"cont", "hoisted"} // the backend's tests run it on cls
			}
			plain := compile(t, c.File, false)
			for _, on := range others {
				check(plain, on, "-O0")
			}
		})
	}
}

// builtByDefault are the programs that try the most primitives. The C compiler
// is too slow to build every program twice, and the backend's tests build all
// but those of the dialect.
var builtByDefault = []string{
	"basis/int.sml", "basis/word.sml", "basis/real.sml", "basis/math.sml", "basis/string.sml", "basis/array.sml",
	"basis/text-io.sml", "basis/files.sml", "basis/overloading.sml", "basis/makestring.sml",
}

func TestProgramsNatively(t *testing.T) {
	testkit.Need(t, "cc")
	for _, c := range programs(t) {
		optimize := slices.Contains(builtByDefault, c.Name) // inlining doubles the C compiler's time
		wanted := optimize || testkit.Exhaustive() && strings.HasPrefix(c.Name, "dialect/")
		if !wanted {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			executable := filepath.Join(t.TempDir(), "program")
			if err := compile(t, c.File, optimize).Build(t.Context(), executable, compiler.BuildOptions{}); err != nil {
				t.Fatal(err)
			}
			expectFromCommand(t, c, executable)
		})
	}
}

func TestPolyMLPrintsWhatIsExpected(t *testing.T) {
	poly := needPoly(t)
	for _, c := range programs(t) {
		if strings.HasPrefix(c.Name, "dialect/") {
			continue // their results are SML/NJ's
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			expectFromCommand(t, c, poly, polyArguments(c)...)
		})
	}
}

// needPoly finds Poly/ML. What it confirms changes only when testdata does.
func needPoly(t *testing.T) string {
	t.Helper()
	if !testkit.Exhaustive() {
		t.Skip("set CI=true to confirm the expected results against Poly/ML")
	}
	return testkit.Need(t, "poly")
}

// polyArguments make Poly/ML load a program and then stop at once, which
// saves the 0.4 s that it takes to exit in the usual way.
func polyArguments(c testkit.Case) []string {
	return []string{"-q", "--eval", `
		let val status = (use "` + filepath.Base(c.File.Path) + `"; OS.Process.success) handle _ => OS.Process.failure
		in TextIO.flushOut TextIO.stdOut; OS.Process.terminate status : unit end`}
}

func expectFromCommand(t *testing.T, c testkit.Case, name string, args ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir, command.Stdin = filepath.Dir(c.File.Path), inputOf(t, c)
	command.Env = append(os.Environ(), "TZ=UTC", "LC_ALL=C") // as Lockstep's Date assumes
	printed, err := command.Output()
	if err != nil {
		t.Error(err)
	}
	expectText(t, filepath.Base(name), string(printed), c.Expected)
}
