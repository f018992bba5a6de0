package infer_test

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/compiler/internal/miniml/infer"
	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

func elaborate(text string, checked bool) (*core.Program, error) {
	file := source.NewFile("t.mml", text, source.MiniML)
	parsed, err := syntax.Parse(file)
	if err != nil {
		return nil, err
	}
	return infer.Program(file, parsed, checked)
}

func wantType(t *testing.T, text, want string) {
	t.Helper()
	program, err := elaborate(text, true)
	if err == nil {
		err = core.Check(program)
	}
	if err != nil {
		t.Errorf("%.200s: %v", text, err)
	} else if got := types.Show(program.Type, source.MiniML); got != want {
		t.Errorf("%.200s has type %s, want %s", text, got, want)
	}
}

func TestCasesHaveTheirTypes(t *testing.T) {
	for _, c := range testkit.Cases(t, "book/*.mml", "extended/*.mml") {
		_, want, _ := strings.Cut(c.Line("result"), " : ")
		wantType(t, c.File.Text, want)
	}
}

func TestPrincipalTypes(t *testing.T) {
	for text, want := range map[string]string{
		"lam x. lam y. lam w. x w (y w)":        "('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c",
		"fix x. x":                              "'a",
		"<2, s 2, -2>":                          "int * nat * int",
		"two = 2; s two":                        "nat",
		"lam p. fst p z":                        "(nat -> 'a) * 'b -> 'a",
		"lam f. f s s z":                        "(nat -> 'a) -> 'a",
		"lam p. p.2":                            "'a * 'b * 'c -> 'c",
		"lam p. p.0.1":                          "('a * 'b) * 'c -> 'b",
		"(lam p. p.0) <1, true, z>":             "int",
		"lam p. let name x = p.0 in <s x, p.1>": "nat * 'a -> nat * 'a",
		"let name id = lam x : 'a. x in <id z, id true>":    "nat * bool",
		"lam x : 'a. lam y : 'a. x":                         "'a -> 'a -> 'a",
		"lam x : nat * nat + unit -> bool. x":               "((nat * nat) + unit -> bool) -> (nat * nat) + unit -> bool",
		"let name = z in let val val = name in val":         "nat",
		"1 + if true then 2 else 3 * 4":                     "int",
		"(fix f. Lam a. lam x. f [a] x : forall a. a->a)":   "forall 'a. 'a -> 'a",
		"fix f (x : forall a. a). x [int]":                  "(forall 'a. 'a) -> int",
		"Lam a. lam x. x":                                   "forall 'a. 'b -> 'b",
		"k = Lam a. lam x : a. lam y. x; k [int] 1 z":       "int",
		"(* a (* nested *) comment *) () % and more":        "unit",
		"λx₁. λx1. λ名. ⟨x₁, x1 · 2⟩":                        "'a -> int -> 'b -> 'a * int",
		"ﬁx\u00a0f. λx′. if0 x' − 1 then ﬁx y. y else f x’": "int -> 'a",
	} {
		wantType(t, text, want)
	}
}

func TestErrorsGiveThePlaceAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "1:1: error: the program is empty",
		"(lam x. s x\n":                          "1:1: error: this '(' is never closed",
		"<z, z)":                                 "1:6: error: expected '>' to close the '<' at 1:1, but found ')'",
		"lam s. s":                               "1:5: error: 's' is a keyword",
		"one = z\ntwo = z;\ntwo":                 "2:5: error: expected ';' to end the definition of one",
		"one = z;":                               "1:9: error: the program needs an expression",
		"λé. é ?":                                "1:7: error: unexpected character U+003F '?'",
		"z (* open":                              "1:3: error: this comment is never closed",
		"4611686018427387904":                    "1:1: error: numeral limit reached",
		"double = z;\ndubble":                    "2:1: error: unbound variable dubble; did you mean double?",
		"f = lam x. f x; f":                      "1:12: error: unbound variable f",
		"lam _. _":                               "1:8: error: unbound variable _",
		"lam x : itn. x":                         "1:9: error: unbound type itn; did you mean int?",
		"fst z":                                  "1:5: error: type mismatch: this expression has type nat, but fst needs a pair 'a * 'b",
		"z + 1":                                  "1:1: error: type mismatch: this expression has type nat, but + needs int",
		"1 2":                                    "1:1: error: type mismatch: this expression has type int, but it is applied as a function",
		"lam x. x x":                             "1:10: error: type mismatch: this argument has type 'a -> 'b, but the function expects 'a, and no type can contain itself",
		"let val f = lam x. x in <f z, f true>":  "1:33: error: type mismatch: this argument has type bool, but the function expects nat",
		"lam y. let name f = y in <s f, fst f>":  "1:36: error: type mismatch",
		"lam f. Lam a. lam x : a. f x":           "'a would escape the scope of its Lam",
		"(Lam a. lam x. x : forall a. a -> int)": "type mismatch",
		"(lam f : forall a. _. z) (Lam a. fix x. (x : a))": "type mismatch",
		"lam f. f [int]":                 "1:8: error: this expression is applied to a type, but is not known to be polymorphic",
		"<z, z>.2":                       "1:1: error: type mismatch: .2 needs a tuple of at least 3 items",
		"case <z, z> of <x, x> => x":     "1:20: error: x is bound twice",
		"case z of true => z":            "1:11: error: type mismatch: this pattern has type bool, but the value it tests has type nat",
		"case z of z => z | s n => true": "1:27: error: type mismatch: this expression has type bool, but the branch before it has type nat",
	} {
		if _, err := elaborate(text, true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestUncheckedProgramsMayBeIllTyped(t *testing.T) {
	for _, text := range []string{"fst z", "lam x. x x", "z [int]", "z.3", "case true of z => 1 2"} {
		if program, err := elaborate(text, false); err != nil || program.Type != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestLimits(t *testing.T) {
	const over = source.MaxNesting + 1
	doubling := func(keyword, step string) string {
		text := "let " + keyword + " x0 = lam y. <y, y> in "
		for i := range 40 {
			text += fmt.Sprintf("let %s x%d = %s in ", keyword, i+1, strings.ReplaceAll(step, "#", fmt.Sprint(i)))
		}
		return text + "z"
	}
	for text, want := range map[string]string{
		strings.Repeat("(", over) + "z" + strings.Repeat(")", over): "nesting",
		strings.Repeat("s ", over) + "z":                            "nesting",
		strings.Repeat("1 + ", over) + "1":                          "nesting",
		"(fix f. f)" + strings.Repeat(" z", over):                   "nesting",
		"lam x : " + strings.Repeat("nat -> ", over) + "nat. x":     "nesting",
		"case z of " + strings.Repeat("s ", over) + "z => z":        "nesting",
		doubling("val", "<x#, x#>"):                                 "type size",
		doubling("name", "lam y. x# (x# y)"):                        "type size",
		"s 1000000000001":                                           "numeral",
		"lam p. p.99999999999":                                      "type size",
	} {
		if _, err := elaborate(text, true); err == nil || source.AsDiagnostic(err).Kind != source.Limit || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want the %s limit", text, err, want)
		}
	}
	wantType(t, strings.Repeat("s (", source.MaxNesting)+"z"+strings.Repeat(")", source.MaxNesting), "nat")
}

// FuzzElaborate holds that any text is either refused as the program's fault,
// or elaborates to well-typed core.
func FuzzElaborate(f *testing.F) {
	for _, c := range testkit.Cases(f, "book/*.mml", "extended/*.mml", "errors/*.mml") {
		f.Add(c.File.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, checked := range []bool{true, false} {
			program, err := elaborate(text, checked)
			if err == nil && checked {
				err = core.Check(program)
			}
			if err != nil && (source.AsDiagnostic(err).Kind == source.Internal || !strings.HasPrefix(source.AsDiagnostic(err).Report(), "t.mml:")) {
				t.Fatal(err)
			}
		}
	})
}
