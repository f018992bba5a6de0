package conformance

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

// fault is what a diagnostic must say.
type fault struct {
	line  int
	text  string // some of which it marks
	words string // separated by commas
}

var faultComment = regexp.MustCompile("\\(\\* error at `(.+)`: (.+) \\*\\)")

// sharedFaults describes the programs in testdata/errors, which have no comments.
var sharedFaults = map[string]fault{
	"errors/equality-on-functions.sml": {1, "(fn x => x + 1) =", "int -> int, equality"},
	"errors/opaque-type.sml":           {2, "S.x + 1", "S.t"},
	"errors/rigid-type-variable.sml":   {1, "x + 1", "'a"},
	"errors/uncaught-match.sml":        {1, "first (x :: _) = x", "uncaught exception Match"},
	"errors/value-restriction.sml":     {3, `r := ["a"]`, "int, string"},
}

func faultOf(t *testing.T, c testkit.Case) fault {
	t.Helper()
	if f, ok := sharedFaults[c.Name]; ok {
		return f
	}
	for line := 1; line <= c.File.Lines(); line++ {
		if parts := faultComment.FindStringSubmatch(c.File.Line(line)); parts != nil {
			return fault{line, parts[1], parts[2]}
		}
	}
	t.Fatal("no comment says where the error is")
	return fault{}
}

func (f fault) check(t *testing.T, file *source.File, err error) {
	t.Helper()
	d, ok := errors.AsType[*source.Diagnostic](err)
	if !ok || d == nil || d.Kind != source.Fault {
		t.Fatalf("got %v, want an error in the program", err)
	}
	code, _, _ := strings.Cut(file.Line(f.line), "(* error")
	start := file.LineStart(f.line) + strings.LastIndex(code, f.text)
	if d.Span.File != file || int(d.Span.End) <= start || int(d.Span.Start) >= start+len(f.text) {
		t.Errorf("the mark should be on `%s` in line %d:\n%s", f.text, f.line, d.Report())
	}
	for word := range strings.SplitSeq(f.words, ", ") {
		if !strings.Contains(d.Message+"\n"+strings.Join(d.Notes, "\n"), word) {
			t.Errorf("the message should mention %q:\n%s", word, d.Report())
		}
	}
}

func TestFaultsAreLocatedAndExplained(t *testing.T) {
	for _, c := range testkit.Cases(t, "illtyped/*.sml", "errors/*.sml") {
		t.Run(c.Name, func(t *testing.T) {
			want := faultOf(t, c)
			for _, optimize := range []bool{false, true} {
				program, err := compiler.Compile(c.File, compiler.Options{Optimize: optimize})
				if !strings.HasPrefix(want.words, "uncaught") || err != nil {
					want.check(t, c.File, err)
					continue
				}
				for _, on := range []string{"cls", "cont", "hoisted"} {
					_, outcome := run(t, program, on, nil)
					want.check(t, c.File, outcome.Error)
				}
			}
		})
	}
}

func TestPolyMLRefusesTheSameLines(t *testing.T) {
	poly := needPoly(t)
	for _, c := range testkit.Cases(t, "illtyped/*.sml") {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			command := exec.CommandContext(t.Context(), poly, polyArguments(c)...)
			command.Dir = filepath.Dir(c.File.Path)
			printed, err := command.Output()
			want := fmt.Sprintf("%s:%d: error", filepath.Base(c.File.Path), faultOf(t, c).line)
			if err == nil || !strings.Contains(string(printed), want) {
				t.Errorf("Poly/ML should report %q, but printed:\n%s", want, printed)
			}
		})
	}
}
