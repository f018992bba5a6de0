package cgen_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

const collatz = `fun steps 1 = 0
  | steps n =
      if n mod 2 = 0 then 1 + steps (n div 2)
      else 1 + steps (3 * n + 1)
val () = print (Int.toString (steps 27))
`

func TestDebuggerStopsOnASourceLine(t *testing.T) {
	t.Parallel()
	gdb, path := testkit.Need(t, "gdb"), filepath.Join(t.TempDir(), "collatz.sml")
	if err := os.WriteFile(path, []byte(collatz), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := source.Load(path, source.StandardML)
	if err != nil {
		t.Fatal(err)
	}
	executable := gcc.build(t, compile(t, file, compiler.Options{Optimize: true}), compiler.BuildOptions{})[0]
	session := run(t, []string{gdb, "-nx", "-batch", "-ex", "break collatz.sml:4", "-ex", "run", executable}, "")
	if !strings.Contains(session.stdout, "4\t      else 1 + steps (3 * n + 1)") {
		t.Errorf("gdb says:\n%s%s", session.stdout, session.stderr)
	}
}

func listing(t *testing.T, stage string, options compiler.ListingOptions) pretty.Layout {
	t.Helper()
	layout, err := compile(t, sml(collatz), compiler.Options{}).Listing(stage, options)
	if err != nil {
		t.Fatal(err)
	}
	return layout
}

// marks reports whether some code with one text in it is marked with source that has another.
func marks(layout pretty.Layout, code, from string) bool {
	return slices.ContainsFunc(layout.Marks, func(m pretty.Mark) bool {
		return strings.Contains(layout.Text[m.Start:m.End], code) && strings.Contains(m.Span.Text(), from)
	})
}

func TestListingsLeadBackToTheSource(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "cc")
	for _, library := range []bool{false, true} {
		if c := listing(t, "c", compiler.ListingOptions{Library: library}); !marks(c, "intMul(INT(3)", "3 * n") {
			t.Errorf("no mark on the product in\n%s", c.Text)
		}
	}
	if asm := listing(t, "asm", compiler.ListingOptions{}); !marks(asm, "", "3 * n") || strings.Contains(asm.Text, ".loc") {
		t.Errorf("no mark on the product, or a directive, in\n%s", asm.Text)
	}
}

func TestWholeListingBuildsByItself(t *testing.T) {
	t.Parallel()
	executable := filepath.Join(t.TempDir(), "program")
	cc := exec.Command(testkit.Need(t, "gcc"), "-O2", "-Wall", "-Wextra", "-Werror", "-x", "c", "-", "-o", executable, "-pthread", "-lm")
	cc.Stdin = strings.NewReader(listing(t, "c", compiler.ListingOptions{Library: true}).Text)
	if output, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	expect(t, run(t, []string{executable}, ""), ending{stdout: "111"})
}
