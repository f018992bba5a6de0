package cgen_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
)

var seeds = flag.Int("seeds", 8, "how many programs of each language to generate")

// tinyNursery makes nearly every allocation collect.
var tinyNursery = compiler.BuildOptions{NurserySize: 64}

// agree builds a program in the nth of the ways that there are, and compares its run with an interpreter's.
func agree(t *testing.T, n int, file *source.File, input string) {
	t.Helper()
	chain, optimize := toolchains[n%len(toolchains)], n/len(toolchains)%2 == 0
	t.Logf("%s, optimised: %v", chain.name, optimize)
	p := compile(t, file, compiler.Options{Optimize: optimize})
	expect(t, run(t, chain.build(t, p, tinyNursery), input), interpret(t, p, input))
}

// wayToBuild picks among the ways of agree. The programs that test the Basis
// are large, and larger still once inlined, so they are not optimised. Only
// those that work the runtime's own C hardest wait for the sanitizers.
func wayToBuild(name string, turn int) int {
	const plainGCC, plainClang, sanitized, emulated = 4, 5, 6, 7
	switch {
	case slices.Contains([]string{"basis/files.sml", "basis/int-inf.sml", "basis/string.sml", "basis/real.sml"}, name):
		return sanitized
	case strings.HasPrefix(name, "basis/"):
		return []int{plainGCC, plainClang, emulated}[turn%3]
	}
	return turn
}

func TestCasesAgree(t *testing.T) {
	cases := testkit.Cases(t, "book/*.mml", "extended/*.mml", "sml/*.sml", "basis/*.sml", "dialect/alternatives.sml")
	stride := 24 // each build takes a fraction of a second
	if testkit.Exhaustive() {
		stride = 1
	}
	for i := 0; i < len(cases); i += stride {
		t.Run(cases[i].Name, func(t *testing.T) {
			t.Parallel()
			file := cases[i].File
			input, _ := os.ReadFile(strings.TrimSuffix(file.Path, filepath.Ext(file.Path)) + ".input") // most have none
			agree(t, wayToBuild(cases[i].Name, i/stride), file, string(input))
		})
	}
}

func TestGeneratedProgramsAgree(t *testing.T) {
	writers := map[source.Language]func(uint64, generate.Options) string{source.MiniML: generate.MiniML, source.StandardML: generate.StandardML}
	for language, write := range writers {
		for seed := range *seeds {
			t.Run(fmt.Sprint(language, "/", seed), func(t *testing.T) {
				t.Parallel()
				text := write(uint64(seed), generate.Options{})
				t.Log(text)
				agree(t, seed, source.NewFile("generated."+language.String(), text, language), "")
			})
		}
	}
}

// Each program in testdata aims at one part of the backend.
func TestBackendProgramsAgree(t *testing.T) {
	for i, name := range []string{"collector.sml", "conventions.sml", "numbers.sml"} {
		for level := range 2 {
			t.Run(fmt.Sprintf("%s -O%d", name, 1-level), func(t *testing.T) {
				t.Parallel()
				agree(t, level*len(toolchains)+(2*i+level)%len(toolchains), load(t, name), "7\n")
			})
		}
	}
}

func TestValuesPrintAlike(t *testing.T) {
	t.Parallel()
	p := compile(t, load(t, "printing.sml"), compiler.Options{Echo: true})
	expect(t, run(t, gcc.build(t, p, tinyNursery), ""), interpret(t, p, ""))
}

func TestFailuresReadAlike(t *testing.T) {
	files := []*source.File{
		source.NewFile("we\"ird \\ ??/ %s\n*/ é.sml", "exception E of string\nval _ = print \"??/ %n \\000 */\"\nval _ =\traise E \"%s ??)\" (* \x1b[2J é *)\n", source.StandardML),
		sml(`exception Long of {name : string, rest : (int * real) list} val _ = raise Long {name = "x", rest = List.tabulate (900, fn i => (i, 0.5))}`),
		sml(`val _ = hd []`),
		sml(`fun f n = 10 div n val _ = f 0 handle Overflow => 1`),
	}
	for _, c := range testkit.Cases(t, "errors/overflow.mml", "errors/failed-match.mml", "errors/uncaught-match.sml") {
		files = append(files, c.File)
	}
	for i, file := range files {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			p := compile(t, file, compiler.Options{Optimize: true})
			want := interpret(t, p, "")
			if want.status != 1 {
				t.Fatal("the program does not fail")
			}
			expect(t, run(t, gcc.build(t, p, compiler.BuildOptions{}), ""), want)
		})
	}
}

// These are cut into several C functions, in several files.
func TestLargeFunctions(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	repeat := func(count int, format string) {
		for i := range count {
			fmt.Fprintf(&text, format, i)
		}
	}
	text.WriteString("fun wide (n, r) = case n of ")
	repeat(150, "%[1]d => [r + %[1]d.0] | ")
	text.WriteString("_ => []\nfun deep n = ")
	repeat(300, "if n > %d then ")
	text.WriteString("n")
	repeat(300, " else %d")
	text.WriteString("\nfun long (0, xs) = xs | long (n, xs) = let ")
	repeat(250, "val xs = if n mod 7 = %[1]d mod 5 then (n + %[1]d) :: xs else xs ")
	text.WriteString(`in long (n - 1, xs) end
		val _ = app (fn n => print (Int.toString (deep n + length (wide (n, 0.5))) ^ " ")) (long (9, []))`)
	agree(t, 1, sml(text.String()), "")
}
