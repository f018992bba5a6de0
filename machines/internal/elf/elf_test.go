package elf_test

import (
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
	"lockstep/machines"
)

func export(t *testing.T, text string, maxSteps int64) (string, error) {
	t.Helper()
	program, err := compiler.Compile(source.NewFile("a\n%{b.mml", text, source.MiniML), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err = machines.WriteElf(&out, program, maxSteps)
	return out.String(), err
}

// checkLF loads a file, which has the kernel check each declaration, and counts its definitions.
func checkLF(text string) (definitions int, err error) {
	program, err := machines.LoadElf([]*source.File{source.NewFile("export.elf", text, source.Elf)}, machines.ElfOptions{Queries: machines.SkipQueries})
	if err != nil {
		return 0, err
	}
	for _, e := range program.Signature.Entries {
		if e.Definition != nil {
			definitions++
		}
	}
	return definitions, nil
}

func exportChecked(t *testing.T, text string) (file string, definitions int) {
	t.Helper()
	file, err := export(t, text, 0)
	if err == nil {
		definitions, err = checkLF(file)
	}
	if err != nil {
		t.Fatalf("%v, for\n%s", err, text)
	}
	return file, definitions
}

func TestTheBooksCasesCheck(t *testing.T) {
	for _, c := range testkit.Cases(t, "book/*.mml") {
		nodes := len(strings.Fields(c.Line("natural")))
		if _, definitions := exportChecked(t, c.File.Text); definitions < nodes+3 {
			t.Errorf("%s has %d definitions for %d nodes", c.Name, definitions, nodes)
		}
	}
}

func TestGeneratedProgramsCheck(t *testing.T) {
	for seed := range uint64(40) {
		exportChecked(t, generate.MiniML(seed, generate.Options{Book: true, Size: 20}))
	}
}

func TestNamesAreEscaped(t *testing.T) {
	exportChecked(t, "app = lam type. lam E. lam _x. <type, <E, _x>>; exp = z; app = app exp; (lam pair. lam α₁. lam nat. app pair <α₁, nat>) z z z")
}

func TestTheCheckerRejectsWrongDerivations(t *testing.T) {
	file, _ := exportChecked(t, testkit.Cases(t, "book/double.mml")[0].File.Text)
	for right, wrong := range map[string]string{
		"= ev_app d/16 d/4 d/2.":          "= ev_app d/2 d/4 d/16.",
		"= ev_case_s d/15 d/6.":           "= ev_case_s d/14 d/6.",
		"eval the/program (s (s z))":      "eval the/program (s z)",
		"of the/program nat":              "of the/program (arrow nat nat)",
		"[u/f:of f (arrow nat nat)]":      "[u/f:of f nat]",
		"(tp_app u/x' u/f)":               "(tp_app u/x u/f)",
		"the/program : exp = (app double": "the/program : exp = (app nat",
	} {
		if !strings.Contains(file, right) {
			t.Fatalf("no %s in\n%s", right, file)
		}
		if _, err := checkLF(strings.Replace(file, right, wrong, 1)); err == nil {
			t.Errorf("%s is accepted", wrong)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2":                 "lacks this expression",
		"lam x:int. x":          "lacks this type: int",
		"(fix f. lam x. f x) z": "step limit reached",
		"fix x. s x":            "completes no derivation",
	} {
		if file, err := export(t, text, 100); file != "" || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s and no text", text, err, want)
		}
	}
}
