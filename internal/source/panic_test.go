package source_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/internal/source"
)

func faultyPass(thrown any) { panic(thrown) }

func caught(thrown any) (err error) {
	defer source.Catch("the pass", &err)
	faultyPass(thrown)
	return nil
}

func TestAnInternalErrorSaysHowToSaveItsStack(t *testing.T) {
	t.Setenv("LOCKSTEP_STACK", "")
	const want = "lockstep: internal error: the pass: boom (LOCKSTEP_STACK=FILE saves the stack for a bug report)\n"
	if got := source.AsDiagnostic(caught("boom")).Report(); got != want {
		t.Errorf("got %q", got)
	}
}

func TestOnlyInternalErrorsSaveTheirStacks(t *testing.T) {
	path := filepath.Join(t.TempDir(), "stack")
	t.Setenv("LOCKSTEP_STACK", path)
	for thrown, want := range map[any]string{
		"boom": "lockstep: internal error: the pass: boom",
		source.Errorf(source.Internal, source.Span{}, "ill-typed"): "lockstep: internal error: ill-typed",
		source.Errorf(source.Fault, source.Span{}, "unbound"):      "lockstep: error: unbound",
	} {
		if got := caught(thrown).Error(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	saved, err := os.ReadFile(path)
	for text, want := range map[string]int{"source_test.faultyPass": 2, "boom": 1, "ill-typed": 1, "unbound": 0} {
		if got := strings.Count(string(saved), text); got != want {
			t.Errorf("%q is there %d times, want %d (%v):\n%s", text, got, want, err, saved)
		}
	}
}

func TestAStackThatCannotBeSavedIsReported(t *testing.T) {
	t.Setenv("LOCKSTEP_STACK", t.TempDir())
	if got := source.AsDiagnostic(caught("boom")).Report(); !strings.Contains(got, "boom\n  The stack was not saved: ") {
		t.Errorf("got %q", got)
	}
}
