package elaborate

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

// A case is a paragraph of a file in testdata. Its first line is a program. If
// the program is wrong, the next line marks the place and gives the message,
// and the notes follow. Otherwise any further lines are its signature.
type testCase struct{ program, expected string }

func readCases(t testing.TB, names ...string) (cases []testCase) {
	for _, name := range names {
		text, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		for paragraph := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
			program, expected, _ := strings.Cut(paragraph, "\n")
			cases = append(cases, testCase{program, expected})
		}
	}
	return cases
}

func text(program string) *source.File { return source.NewFile("case.sml", program, source.StandardML) }

// elaborated requires a program to be accepted, and its core to be well typed.
func elaborated(t testing.TB, file *source.File, echo bool) *Program {
	t.Helper()
	program, err := File(file, echo)
	if err == nil {
		err = core.Check(program.Core)
	}
	if err != nil {
		t.Fatal(source.AsDiagnostic(err).Report())
	}
	return program
}

func marked(d *source.Diagnostic) string {
	lines := []string{strings.Repeat(" ", d.Span.Position().Column-1) + strings.Repeat("^", max(1, utf8.RuneCountInString(d.Span.Text()))) + " " + d.Message}
	for _, note := range d.Notes {
		lines = append(lines, "note: "+strings.TrimSpace(note))
	}
	return strings.Join(lines, "\n")
}

func TestCases(t *testing.T) {
	for _, c := range readCases(t, "accepted.txt", "signatures.txt", "functors.txt", "rejected.txt", "departures.txt", "extensions.txt") {
		got := ""
		if program, err := File(text(c.program), true); err != nil {
			got = marked(source.AsDiagnostic(err))
		} else if err := core.Check(program.Core); err != nil {
			got = err.Error()
		} else if c.expected != "" {
			got = program.Signature
		}
		if got != c.expected {
			t.Errorf("got\n%s\n%s\nwant\n%s", c.program, got, c.expected)
		}
	}
}

// Poly/ML accepts exactly the programs that Lockstep does, but for the
// departures. One process compiles them all, each in a name space of its own.
func TestPolyMLAgrees(t *testing.T) {
	poly := testkit.Need(t, "poly")
	cases := readCases(t, "accepted.txt", "signatures.txt", "functors.txt", "rejected.txt")
	departures := readCases(t, "departures.txt")
	script, err := os.ReadFile(filepath.Join("testdata", "judge.sml"))
	if err != nil {
		t.Fatal(err)
	}
	all := slices.Concat(cases, departures)
	for _, c := range all {
		script = append(script, `val () = judge "`...)
		for _, b := range []byte(c.program) {
			script = fmt.Appendf(script, `\%03d`, b)
		}
		script = append(script, "\";\n"...)
	}
	path := filepath.Join(t.TempDir(), "cases.sml")
	if err := os.WriteFile(path, script, 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(poly, "--script", path).Output()
	verdicts := strings.Split(string(output), "\nverdict ")[1:]
	if err != nil || len(verdicts) != len(all) {
		t.Fatalf("%d verdicts for %d cases: %v\n%s", len(verdicts), len(all), err, output)
	}
	for i, c := range all {
		accepted := !strings.HasPrefix(strings.TrimSpace(c.expected), "^")
		if agrees := strings.HasPrefix(verdicts[i], strconv.FormatBool(accepted)); agrees != (i < len(cases)) {
			t.Errorf("accepted is %v, and Poly/ML's agreement is %v: %s", accepted, agrees, c.program)
		}
	}
}

// FuzzFile requires that any text gives either a located error or a well-typed core.
func FuzzFile(f *testing.F) {
	for _, c := range readCases(f, "accepted.txt", "signatures.txt", "functors.txt", "rejected.txt") {
		f.Add(c.program)
	}
	f.Fuzz(func(t *testing.T, program string) {
		if strings.Contains(program, "use") {
			t.Skip("it might read any file")
		}
		p, err := File(text(program), true)
		if err == nil {
			err = core.Check(p.Core)
		}
		if err == nil {
			return
		}
		if d := source.AsDiagnostic(err); d.Kind == source.Internal || !d.Span.Known() || d.Report() == "" {
			t.Fatal(d.Report())
		}
	})
}
