package core_test

import (
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/core"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

func compile(t *testing.T, text string, language source.Language) *compiler.Program {
	t.Helper()
	program, err := compiler.Compile(source.NewFile("t", text, language), compiler.Options{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return program
}

func TestMiniMLPrintsAsWritten(t *testing.T) {
	for _, text := range []string{
		"fix f. lam x. case x of z ⇒ z | s x' ⇒ s (s (f x'))",
		"lam p. fst p (snd p) (s (fst ⟨z, z⟩))",
		"1 - (2 - 3) * (-4) - 5",
		"let val x = z in let name y = x in ⟨x, y, ⟨⟩⟩.1",
		"lam x. case x of inl ⟨z, _⟩ ⇒ (case true of true ⇒ 1 | false ⇒ 2) | _ ⇒ if0 1 then 2 else 3",
		"(Lam 'a. lam x : 'a. x) [int] 1",
		"one = s z; lam x. ⟨one, x⟩",
		"lam x. lam x. x",
	} {
		program := compile(t, text, source.MiniML).Core
		if got := pretty.Flat(core.NewPrinter(program).Program(program, false)); got != text {
			t.Errorf("got  %s\nwant %s", got, text)
		}
	}
}

func TestParseableTextReadsBack(t *testing.T) {
	for _, c := range testkit.Cases(t, "book/*.mml", "extended/*.mml") {
		program := compile(t, c.File.Text, source.MiniML).Core
		printer := core.NewPrinter(program)
		printer.Parseable = true
		text := pretty.Render(printer.Expr(program.Body, nil), 30).Text
		_, want, _ := strings.Cut(c.Line("result"), " : ")
		if got := compile(t, text, source.MiniML).Signature; got != want {
			t.Errorf("%s printed as %s, of type %s", c.Name, text, got)
		}
	}
}

type substitution map[*core.Var]core.Expr

func (s substitution) Lookup(v *core.Var) (core.Expr, core.Env) { return s[v], nil }

func TestNamesAreNeverCaptured(t *testing.T) {
	program := compile(t, "one = s z; get = lam u. one; lam f. lam one. lam y. lam y'. <f, one, y, y'>", source.MiniML).Core
	outer := program.Body.(*core.Lam)
	get := core.Erase(program.Definitions[1].Definition)
	for want, meaning := range map[string]core.Expr{
		"lam one. lam y. lam y'. ⟨get, one, y, y'⟩":   get,
		"lam one. lam y. lam y'. ⟨s z, one, y, y'⟩":   get.(*core.Lam).Body,
		"lam one. lam y'1. lam y'. ⟨y, one, y'1, y'⟩": &core.Use{Var: &core.Var{Name: "y"}},
	} {
		if got := pretty.Flat(core.NewPrinter(program).Expr(outer.Body, substitution{outer.Param: meaning})); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestBudgetBoundsTheText(t *testing.T) {
	program := compile(t, "<z"+strings.Repeat(", s z", 5000)+">", source.MiniML).Core
	printer := core.NewPrinter(program)
	printer.Budget = 6
	if got, want := pretty.Flat(printer.Expr(program.Body, nil)), "⟨z, s z, s z, …⟩"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
