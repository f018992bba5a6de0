package syntax

import (
	"strings"
	"testing"

	"lockstep/internal/source"
	"lockstep/internal/test/tree"
)

func parse(text string) (*Program, error) { return Parse(source.NewFile("test", text, source.MiniML)) }

func mustParse(t *testing.T, text string) *Program {
	t.Helper()
	program, err := parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return program
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"f x y":               "(App (App f x) y)",
		"f [nat] x":           "(App (TypeApp f nat) x)",
		"s s z":               "(Prefix s (Prefix s (Zero)))",
		"<x, -7, true>.1":     "(Project (Tuple [x -7 true]) 1)",
		"(x : nat)":           "(Ascription x nat)",
		"lam x : nat. f x":    "(Bind lam (Binder x nat) (App f x))",
		"Lam a. x":            "(Bind Lam (Binder a) x)",
		"let val x = a in b":  "(Let (Binder x) a b)",
		"let name x = a in b": "(Let ByName (Binder x) a b)",
		"let name = a in b":   "(Let (Binder name) a b)",

		"case p of <z, _> => a | inl x => b": "(Case p [(Arm (Tuple [(Zero) _]) a) (Arm (Prefix inl x) b)])",
		"(x : forall a. a * b * c -> a)":     "(Ascription x (TypeForall (Binder a) (TypeOperation -> [(TypeOperation * [a b c]) a])))",
	} {
		if got := tree.Show(mustParse(t, text).Body); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestDefinitionsComeBeforeTheExpression(t *testing.T) {
	const want = "(Program [(Definition (Binder a) 1) (Definition (Binder b) a)] b)"
	if got := tree.Show(mustParse(t, "a = 1; b = a; b")); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestGroupingAndSpelling(t *testing.T) {
	for text, same := range map[string]string{
		"a - b - c":              "(a - b) - c",
		"a + b * f c":            "a + (b * (f c))",
		"f -1":                   "(f) - (1)",
		"fst p x":                "(fst p) x",
		"f p.0.1":                "f ((p.0).1)",
		"f lam x. x + y":         "f (lam x. (x + y))",
		"if a then b else c + d": "if a then b else (c + d)",
		"(x : a -> b -> c)":      "(x : a -> (b -> c))",
		"(x : a * b + c -> d)":   "(x : ((a * b) + c) -> d)",
		"fix f x. x":             "fix f. lam x. x",
		"Λa. λx : ∀b. a → b. ⟨x, x × x⟩":           "Lam a. lam x : forall b. a -> b. (x, x * x)",
		"f (* a (* nested *) comment *) x % and y": "f x",

		"case a of z => case b of z => c | s n => d": "case a of z => (case b of z => c | s n => d)",
	} {
		got, want := tree.Show(mustParse(t, text)), tree.Show(mustParse(t, same))
		if got != want {
			t.Errorf("%s is %s, but %s is %s", text, got, same, want)
		}
	}
}

func TestANodeSpansItsText(t *testing.T) {
	sum := mustParse(t, " f  x + s y ").Body.(*Arithmetic)
	for want, node := range map[string]Expr{"f  x + s y": sum, "f  x": sum.Left, "s y": sum.Right} {
		if got := node.Where().Text(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestErrorsPointAtTheirCause(t *testing.T) {
	for _, c := range []struct{ text, at, says string }{
		{"f (x, y", "(", "never closed"},
		{"lam z. z", "z", "is a keyword"},
		{"let x = 1 then x", "then", "expected 'in'"},
		{"f <x>", "<x>", "at least two"},
		{"s 4611686018427387904", "4611686018427387904", "63 bits"},
	} {
		_, err := parse(c.text)
		if err == nil {
			t.Errorf("%s is accepted", c.text)
			continue
		}
		d := source.AsDiagnostic(err)
		if d.Span.Text() != c.at || !strings.Contains(d.Message, c.says) {
			t.Errorf("%s: got %q at %q, want %q at %q", c.text, d.Message, d.Span.Text(), c.says, c.at)
		}
	}
}
