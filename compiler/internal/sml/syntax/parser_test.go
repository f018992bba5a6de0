package syntax

import (
	"strings"
	"testing"

	"lockstep/internal/source"
	"lockstep/internal/test/tree"
)

func file(text string) *source.File { return source.NewFile("test", text, source.StandardML) }

func parse(text string) (decls []Decl, err error) {
	defer source.Catch("parser", &err)
	p := NewParser(file(text), StandardFixities())
	for d := p.Next(); d != nil; d = p.Next() {
		decls = append(decls, d)
	}
	return decls, nil
}

// last shows the last declaration of a program.
func last(t *testing.T, text string) string {
	t.Helper()
	decls, err := parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return tree.Show(decls[len(decls)-1])
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"f x y":               "(Apply (Apply f x) y)",
		"a + List.b":          "(Apply + (Tuple [a List.b]) Infix)",
		"op + (a, b)":         "(Apply + (Tuple [a b]))",
		"[~1, 0x1F]":          "(List [(Constant -1) (Constant 31)])",
		"{a = x, 2 = ()}":     "(Record [(Field a x) (Field 2 (Tuple))])",
		"let in a; b end":     "(Let (Sequence [a b]))",
		"if a then b else c":  "(If a b c)",
		"x : (a, b) t list":   "(Typed x (NamedType [(NamedType [(NamedType a) (NamedType b)] t)] list))",
		"fn l as x :: _ => l": "(Fn [(Rule [(Layered l (Constructed :: (TuplePattern [x (Wildcard)]) Infix))] l)])",
		"fn {a, ...} => a":    "(Fn [(Rule [(RecordPattern [(Field a a)] Flexible)] a)])",
	} {
		e, _ := ParseExpression(file(text), StandardFixities())
		if got := tree.Show(e); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	for text, want := range map[string]string{
		"x;":                          "(Val [(ValBinding it x)])",
		"val x = y : 'a":              "(Val ['a] [(ValBinding x (Typed y 'a))])",
		"fun f A y = y | f x _ = x":   "(Fun [(Function f [(Rule [A y] y) (Rule [x (Wildcard)] x)])])",
		"datatype 'a t = A | B of 'a": "(Datatypes [(DatatypeBinding ['a] t [(Constructor A) (Constructor B 'a)])])",
		"local open A in open B end":  "(Local [(Open [A])] [(Open [B])])",
		"structure S :> T = U":        "(Structures [(Binding S (Ascription U T Opaque))])",

		"signature S = sig eqtype t val x : t end": "(Signatures [(Binding S (Sig [(Types [(TypeBinding t)] Equality) (ValSpecs [(Binding x (NamedType t))])]))])",
	} {
		if got := last(t, text); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

// The precedences are those of the Definition's appendices B and C.
func TestGrouping(t *testing.T) {
	for text, same := range map[string]string{
		"a - b - c * f d":                  "(a - b) - (c * (f d))",
		"a :: b @ c = d":                   "(a :: (b @ c)) = d",
		"a orelse b andalso c : t":         "a orelse (b andalso (c : t))",
		"a orelse b handle E => c":         "(a orelse b) handle E => c",
		"raise a handle E => b":            "raise (a handle E => b)",
		"if a then b else c orelse d":      "if a then b else (c orelse d)",
		"fn A => fn B => a | C => b":       "fn A => (fn B => a | C => b)",
		"fn S x :: y :: z => x":            "fn ((S x) :: (y :: z)) => x",
		"x : a * b list -> c -> d":         "x : (a * (b list)) -> (c -> d)",
		"f (* a (* nested *) comment *) x": "f x",
	} {
		if got, want := last(t, text), last(t, same); got != want {
			t.Errorf("%s is %s, but %s is %s", text, got, same, want)
		}
	}
}

func TestFixityLastsToTheEndOfItsScope(t *testing.T) {
	const infix, nonfix = "(Apply f (Tuple [a b]) Infix)", "(Apply (Apply a f) b)"
	for before, want := range map[string]string{
		"infix f":                          infix,
		"infix f nonfix f":                 nonfix,
		"val x = let infix f in x end":     nonfix,
		"local infix f in end":             nonfix,
		"local in infix f end":             infix,
		"structure S = struct infix f end": nonfix,
	} {
		if got := last(t, before+"; a f b"); got != "(Val [(ValBinding it "+want+")])" {
			t.Errorf("after %s, a f b is %s, want %s", before, got, want)
		}
	}
}

func TestErrorsPointAtTheirCause(t *testing.T) {
	for _, c := range []struct{ text, at, says string }{
		{"val x = let val y = 1 in y", "let", "no matching `end`"},
		{"val x = if a then b; c", ";", "expected `else`"},
		{"fun f 0 = 1 | g n = n", "g", "the clauses before it define f"},
		{"val r = {a = 1, a = 2}", "a", "occurs twice"},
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
