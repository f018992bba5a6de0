package infer_test

import (
	"slices"
	"strings"
	"testing"

	"lockstep/compiler/internal/miniml/infer"
	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/source"
)

func TestIndependentErrors(t *testing.T) {
	file := source.NewFile("f.mml", "f = lam x. s true;\ng = lam y. f y y;\nh = x;\nk = g z;\nfst z", source.MiniML)
	parsed, err := syntax.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	_, err = infer.Program(file, parsed, true)
	var lines []int
	for _, d := range source.AsDiagnostic(err).Each() {
		lines = append(lines, d.Span.Position().Line)
	}
	if !slices.Equal(lines, []int{1, 3, 5}) {
		t.Errorf("got\n%s", source.AsDiagnostic(err).Report())
	}
}

func TestMissingSemicolon(t *testing.T) {
	for program, named := range map[string]bool{
		"f = lam x. s x\nf z":               true,
		"f = lam x. s x\ng = f;\ng z":       true,
		"f = lam x. s x\nf z;":              true,
		"f = lam x. s x f z":                true,
		"f = lam x.\n  s x;\ng = lam y. y;": false,
	} {
		_, err := syntax.Parse(source.NewFile("f.mml", program, source.MiniML))
		if err == nil || strings.Contains(source.AsDiagnostic(err).Report(), "semicolon") != named {
			t.Errorf("%q: got %v", program, err)
		}
	}
}
