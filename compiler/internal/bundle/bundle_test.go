package bundle_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/compiler/internal/bundle"
	"lockstep/internal/ir/cps"
	"lockstep/internal/pretty"
)

func inCPS(t *testing.T, text string) *cps.Program {
	t.Helper()
	p, err := compiler.CompileText("test.mml", text, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	converted, err := p.Lowered(cps.Converted)
	if err != nil {
		t.Fatal(err)
	}
	return converted
}

// useBelow is a program that uses x some number of functions below its binder.
func useBelow(functions int) string {
	return "let val x = 1 in " + strings.Repeat("lam y : nat. ", functions) + "x"
}

// lets lists a program's let instructions, each after the number of functions around it.
func lets(p *cps.Program) []string {
	var found []string
	for line := range strings.Lines(pretty.Render(cps.NewPrinter(p).Program(), 1000).Text) {
		indent, instruction, ok := strings.Cut(line, "let ")
		if ok {
			found = append(found, fmt.Sprint(len(indent)/2, ": ", strings.TrimSpace(instruction)))
		}
	}
	return found
}

func TestANearVariableIsLeftAlone(t *testing.T) {
	p := inCPS(t, useBelow(48))
	if bundle.FarVariables(p) != p {
		t.Error("the program was rewritten")
	}
}

// From depth 0, x is bundled at the next multiple of 4, and that bundle at the
// next multiple of 16. The next multiple of 64 is past the use.
func TestAFarVariableGoesInABundleOfEachRank(t *testing.T) {
	p := inCPS(t, useBelow(49))
	bundled := bundle.FarVariables(p)
	if err := cps.Check(bundled); err != nil {
		t.Error(err)
	}
	cps.Name(bundled)
	want := []string{"0: x = 1", "4: bundle = <x>", "16: bundle1 = <bundle>", "49: bundle2 = bundle1.0", "49: x1 = bundle2.0"}
	if got := lets(bundled); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := lets(p); !slices.Equal(got, want[:1]) {
		t.Errorf("the input has changed to %q", got)
	}
}
