package conformance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
	"lockstep/machines"
)

// maxSteps turns a run that never ends into a failure.
const maxSteps = 500_000_000

// standardOutput collects what a run prints.
type standardOutput struct{ text strings.Builder }

func (o *standardOutput) Write(stream value.Stream, _ int64, text string) {
	if stream == value.Stdout {
		o.text.WriteString(text)
	}
}
func (*standardOutput) Flush() {}

func programs(t *testing.T) []testkit.Case {
	return testkit.Cases(t, "sml/*.sml", "basis/*.sml", "dialect/*.sml")
}

// inputOf is the standard input of a case.
func inputOf(t *testing.T, c testkit.Case) *strings.Reader {
	t.Helper()
	text, err := os.ReadFile(strings.TrimSuffix(c.File.Path, filepath.Ext(c.File.Path)) + ".input")
	if err != nil && !os.IsNotExist(err) {
		t.Fatal(err)
	}
	return strings.NewReader(string(text))
}

func compile(t *testing.T, file *source.File, optimize bool) *compiler.Program {
	t.Helper()
	program, err := compiler.Compile(file, compiler.Options{Optimize: optimize})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func compileText(t *testing.T, text string) *compiler.Program {
	t.Helper()
	return compile(t, source.NewFile("test.sml", text, source.StandardML), false)
}

// run takes a program to its end on a machine.
func run(t *testing.T, program *compiler.Program, on string, input *value.Input) (printed string, outcome *machine.Outcome) {
	t.Helper()
	kind, err := machines.Named(on)
	if err != nil {
		t.Fatal(err)
	}
	var output standardOutput
	m, err := kind.Start(program, machines.Options{Input: input, Output: &output})
	if err != nil {
		t.Fatalf("%s: %v", on, err)
	}
	defer m.Close()
	m.Run(machine.AtStep(maxSteps))
	if m.Outcome() == nil {
		t.Fatalf("%s: no end after %d steps", on, maxSteps)
	}
	return output.text.String(), m.Outcome()
}

// expectText reports the first few lines that differ.
func expectText(t *testing.T, who, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	if len(gotLines) != len(wantLines) {
		t.Errorf("%s printed %d lines, want %d", who, len(gotLines)-1, len(wantLines)-1)
	}
	for i, reported := 0, 0; i < min(len(gotLines), len(wantLines)) && reported < 3; i++ {
		if gotLines[i] != wantLines[i] {
			t.Errorf("%s, line %d:\n got %s\nwant %s", who, i+1, gotLines[i], wantLines[i])
			reported++
		}
	}
}
