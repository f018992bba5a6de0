package elaborate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/source"
)

// A paragraph of mistakes.txt is some words of the cause, or none, over a program with one mistake.
func TestMistakes(t *testing.T) {
	anyCause := regexp.MustCompile(`at \d+:\d+|missing before \d|is read as part|declared with fun`)
	for _, c := range readCases(t, "mistakes.txt") {
		cause, program := c.program, c.expected
		_, err := File(text(program), false)
		if err == nil {
			t.Errorf("accepted:\n%s", program)
			continue
		}
		d := source.AsDiagnostic(err)
		notes := strings.Join(d.Notes, "\n")
		if len(d.Further) > 0 || cause == "none" && anyCause.MatchString(notes) || cause != "none" && !strings.Contains(notes, cause) {
			t.Errorf("want the cause %q for\n%s\ngot\n%s", cause, program, d.Report())
		}
	}
}

// In errors.txt, the lines that end in (*!*) have an error each, and the others have none.
func TestIndependentErrors(t *testing.T) {
	for _, c := range readCases(t, "errors.txt") {
		program := c.program + "\n" + c.expected
		var want, got []int
		for i, line := range strings.Split(program, "\n") {
			if strings.HasSuffix(line, "(*!*)") {
				want = append(want, i+1)
			}
		}
		_, err := File(text(program), false)
		if err == nil {
			t.Fatalf("accepted:\n%s", program)
		}
		for _, d := range source.AsDiagnostic(err).Each() {
			got = append(got, d.Span.Position().Line)
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("want errors on lines %v of\n%s\ngot\n%s", want, program, source.AsDiagnostic(err).Report())
		}
	}
}

func TestErrorsAreBounded(t *testing.T) {
	for _, line := range []string{"val x%d = 1 + \"a\"\n", "val x%d = )\n"} {
		var program strings.Builder
		for i := range 500 {
			fmt.Fprintf(&program, line, i)
		}
		_, err := File(text(program.String()), false)
		if d := source.AsDiagnostic(err); len(d.Each()) != source.MaxErrors || !strings.Contains(d.Report(), "there are more errors") {
			t.Errorf("got\n%s", d.Report())
		}
	}
}

func TestLackThroughOpenOrAlias(t *testing.T) {
	const lack = "Lockstep does not have OS.IO.poll"
	for program, want := range map[string]string{
		"open OS.IO val f = poll":                            lack,
		"val f = let open OS open IO in poll end":            lack,
		"local open OS.IO in end val f = poll":               "the value poll is not declared",
		"structure S = OS val f = S.IO.poll":                 lack,
		"structure S = struct open OS end val f = S.IO.poll": lack,
		"structure OS = struct end val f = OS.IO.poll":       "the structure OS has no structure IO",
		"open Unsafe val f = cast":                           "Lockstep does not have Unsafe.cast",
		"open Unsafe val f = frobnicate":                     "the value frobnicate is not declared",
		"structure R = Random val f = R.toBytes":             "Lockstep does not have Random.toBytes",
		"open OS val f = frobnicate":                         "the value frobnicate is not declared",
	} {
		if _, err := File(text(program), false); err == nil || source.AsDiagnostic(err).Message != want {
			t.Errorf("%s: got %v, want %s", program, err, want)
		}
	}
}

func TestGroupingIsBlamedOnlyWhereItCouldHelp(t *testing.T) {
	for program, want := range map[string]bool{"fun id x = [x] val n = id length [1]": true, "val s = print \"a\" 3": false} {
		_, err := File(text(program), false)
		if report := source.AsDiagnostic(err).Report(); strings.Contains(report, "groups to the left") != want {
			t.Errorf("%s: got\n%s", program, report)
		}
	}
}
