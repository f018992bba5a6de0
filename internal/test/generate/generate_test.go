package generate_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
)

func TestSeedDecidesProgram(t *testing.T) {
	for _, write := range []func(uint64, generate.Options) string{generate.MiniML, generate.StandardML} {
		one, again, other := write(1, generate.Options{}), write(1, generate.Options{}), write(2, generate.Options{})
		if one != again || one == other {
			t.Errorf("seeds 1, 1 and 2 give\n%s\n%s\n%s", one, again, other)
		}
	}
}

// forms compiles some generated programs, and names the kinds of node and of pattern in them.
func forms(t *testing.T, options generate.Options) map[string]bool {
	t.Helper()
	found := map[string]bool{}
	note := func(node any) { found[reflect.TypeOf(node).Elem().Name()] = true }
	for seed := range uint64(300) {
		text := generate.MiniML(seed, options)
		p, err := compiler.Compile(source.NewFile("generated.mml", text, source.MiniML), compiler.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		p.Core.Walk(func(e core.Expr) bool {
			switch e := e.(type) { // partial
			case *core.TypeLam:
				found["Lam a"] = found["Lam a"] || !e.Implicit
			case *core.TypeApp:
				found["e [t]"] = found["e [t]"] || !e.Implicit
			case *core.Case:
				for _, arm := range e.Arms {
					note(arm.Pattern)
				}
			}
			note(e)
			return true
		})
	}
	return found
}

func TestMiniMLCoversItsLanguage(t *testing.T) {
	book, whole := forms(t, generate.Options{Book: true}), forms(t, generate.Options{})
	for form := range strings.SplitSeq("Use,Const,Succ,Case,Tuple,Project,Lam,App,Let,LetName,Fix,TypeLam,SuccPattern", ",") {
		if !book[form] || !whole[form] {
			t.Errorf("no %s", form)
		}
	}
	for form := range strings.SplitSeq("Prim,Construct,Lam a,e [t],TuplePattern,ConstructorPattern,VarPattern", ",") {
		if book[form] || !whole[form] {
			t.Errorf("%s is in the book's language: %t, in the whole: %t", form, book[form], whole[form])
		}
	}
}

func TestPolyMLAcceptsStandardML(t *testing.T) {
	poly := testkit.Need(t, "poly")
	var script strings.Builder
	script.WriteString(`(* This compiles a program, and does not run it. *)
fun check text =
  let val input = TextIO.openString text
  in ignore (PolyML.compiler (fn () => TextIO.input1 input, []));
     if TextIO.endOfStream input then print "accepted\n" else ()
  end;
`)
	const programs = 25
	for seed := range uint64(programs) {
		script.WriteString(`val () = check "`)
		for _, b := range []byte(generate.StandardML(seed, generate.Options{Standard: true})) {
			fmt.Fprintf(&script, `\%03d`, b)
		}
		script.WriteString("\";\n")
	}
	path := filepath.Join(t.TempDir(), "generated.sml")
	if err := os.WriteFile(path, []byte(script.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), poly, "--script", path).CombinedOutput()
	if err != nil || strings.Count(string(output), "accepted\n") != programs {
		t.Fatalf("%v\n%s", err, output)
	}
}

func TestStandardMLHasFunctorsAndAlternatives(t *testing.T) {
	instances, alternatives := map[string]bool{}, false
	for seed := range uint64(20) {
		text := generate.StandardML(seed, generate.Options{})
		p, err := compiler.Compile(source.NewFile("generated.sml", text, source.StandardML), compiler.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		p.Core.Walk(func(e core.Expr) bool {
			switch e := e.(type) { // partial
			case *core.Lam:
				instances[e.FullName()] = true
			case *core.Case:
				alternatives = alternatives || core.HasAlternatives(e.Arms[0].Pattern)
			}
			return true
		})
	}
	if !instances["A.run"] || !instances["B.run"] || !alternatives {
		t.Errorf("A.run: %t, B.run: %t, an or-pattern: %t", instances["A.run"], instances["B.run"], alternatives)
	}
}
