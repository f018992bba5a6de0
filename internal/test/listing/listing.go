// Package listing tests a compiler pass by example: a small program, and the
// listing that the pass must make of it.
package listing

import (
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
)

// Example is a program with its listing at some stage.
type Example struct {
	Name     string
	Language source.Language
	Optimize bool
	Types    bool // show types, as emit --types does
	Program  string
	Want     string // tabs are ignored, so that it can be indented
}

// Check compares each example's listing at a stage with the one that it wants.
func Check(t *testing.T, stage string, examples []Example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.Name, func(t *testing.T) {
			p, err := compiler.Compile(source.NewFile("example", e.Program, e.Language), compiler.Options{Optimize: e.Optimize})
			if err != nil {
				t.Fatal(err)
			}
			got, err := p.Listing(stage, compiler.ListingOptions{Width: 200, Types: e.Types})
			if err != nil {
				t.Fatal(err)
			}
			want := strings.TrimSpace(strings.ReplaceAll(e.Want, "\t", ""))
			if got.Text != want {
				t.Errorf("%s\nbecomes\n%s\nwant\n%s", e.Program, got.Text, want)
			}
		})
	}
}
