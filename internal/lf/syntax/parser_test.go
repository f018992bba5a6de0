package syntax

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/internal/source"
)

var fixities = map[string]Fixity{
	"+": {InfixLeft, 5}, "*": {InfixLeft, 6}, "^": {InfixRight, 7}, "#": {InfixRight, 5}, "==": {InfixNone, 2},
	"~": {Prefix, 8}, "not": {Prefix, 1}, "!": {Postfix, 9},
}

func parserOf(text string) *Parser {
	return NewParser(source.NewFile("t.elf", text, source.Elf), func(name string) Fixity { return fixities[name] })
}

func parseAll(text string) (all []Declaration, err error) {
	for p := parserOf(text); ; {
		d, err := p.Next()
		if d == nil || err != nil {
			return all, err
		}
		all = append(all, d)
	}
}

func bracketed(t Term) string {
	switch t := t.(type) { // partial
	case *App:
		text := bracketed(t.Head)
		for _, arg := range t.Args {
			text += " " + bracketed(arg)
		}
		return "(" + text + ")"
	case *Arrow:
		return fmt.Sprintf("(%s -> %s)", bracketed(t.From), bracketed(t.To))
	case *Pi:
		return fmt.Sprintf("({%s} %s)", t.Variable.Text, bracketed(t.Body))
	case *Lam:
		return fmt.Sprintf("([%s] %s)", t.Variable.Text, bracketed(t.Body))
	case *Ascription:
		return fmt.Sprintf("(%s : %s)", bracketed(t.Term), bracketed(t.Class))
	}
	return t.At().Text()
}

func TestGrouping(t *testing.T) {
	for text, want := range map[string]string{
		"a <- b <- {x} c x -> p x": "(({x} ((c x) -> (p x))) -> (b -> a))",
		"a -> b -> c":              "(a -> (b -> c))",
		"a + b * c + d":            "(+ (+ a (* b c)) d)",
		"a ^ b ^ f c":              "(^ a (^ b (f c)))",
		"~ ~ a ! ! + b":            "(+ (~ (~ (! (! a)))) b)",
		"not a == b -> c":          "((not (== a b)) -> c)",
		"f ~ a":                    "(f (~ a))",
		"f [x] g x : a":            "(f ([x] ((g x) : a)))",
		"a -> b : type : k":        "(((a -> b) : type) : k)",
		"a->b %{ %{ }% }% c'% d\n": "(a->b c')",
	} {
		q, err := parserOf(text).Query()
		if err != nil || bracketed(q.Goal) != want {
			t.Errorf("%s: got %v, %v; want %s", text, q, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"c : a + b # d.":       "1:11: error: it is ambiguous",
		"c : a == b == d.":     "1:12: error: it is ambiguous",
		"c : a <- b -> d.":     "1:12: error: it is ambiguous",
		"c : a +.":             "1:7: error: the operator + needs a term on its right",
		"c : * a.":             "1:5: error: the operator * needs a term on its left",
		"c : (a.":              `1:7: error: expected ")" to close the "(" at 1:5`,
		"c : a":                "1:6: error: expected a period",
		"c : {+} a.":           "1:6: error: + is an operator",
		"c : \"a\".":           "1:5: error: the character '\"' is not allowed",
		"%{ %{ }%":             "1:1: error: this comment is never closed",
		"_ : a.":               "1:1: error: only a definition",
		"%mod p +X.":           "did you mean %mode?",
		"%mode p X.":           "1:9: error: expected a mode",
		"%infix up 3 c.":       "expected left, right or none",
		"%prefix 10000 c.":     "below 10000",
		"%query many 1 a.":     "expected a number of solutions",
		"%define a = X %name.": `expected "%solve"`,

		"c : " + strings.Repeat("(", source.MaxNesting+1):           "nesting limit",
		"c : " + strings.Repeat("a <- ", source.MaxNesting+1) + "a": "nesting limit",
	} {
		_, err := parseAll(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

const everyDeclaration = `% One line,
%% and another.
c : a.  d : a = b.  %abbrev e = [x] x.  %clause f : a = b.
%{ Delimited,
   and long. }%
%infix left 3 c.  %name a X x.  %query * 2 D : a.  %define x = X %solve _ : a X.  %deterministic a b.
%mode (a +X -Y) (+{X} -1{Y:a} b X Y).  %theorem t : forallG (some {A} pi {x}) forall* {A} forall {B} exists {C} true.
%block b : some {A:tp} block {x} {u:of x A}.  %block c = (b | b).  %worlds (b | c) (a _ _).
%trustme %total {A [(B C) D]} (a A B) (b C D).  %reduces A <= B (a A B).  %covers a +X.  %freeze a.  %prove 3 A (t A _).
%. this is not read`

func TestDeclarations(t *testing.T) {
	all, err := parseAll(everyDeclaration)
	if err != nil || len(all) != 19 {
		t.Fatalf("%d declarations, and %v", len(all), err)
	}
	for i, want := range map[int]string{0: "One line, and another.", 1: "", 4: "Delimited, and long.", 9: ""} {
		if got := CommentAbove(all[i].At()); got != want {
			t.Errorf("the comment above %s is %q, want %q", all[i].At().Text(), got, want)
		}
	}
	total := all[14].(*Totality)
	inner := total.Orders[0].Parts[1]
	if !total.Trusted || total.Keyword != "%total" || len(total.Calls) != 2 || !inner.Simultaneous || len(inner.Parts[0].Arguments) != 2 {
		t.Errorf("%%total is read as %+v", total)
	}
	full := all[9].(*Modes).Each[1]
	if !full.Full || full.Arguments[1].Mode != UniqueOutput || bracketed(full.Term) != "(b X Y)" {
		t.Errorf("the full mode is read as %+v", full)
	}
}

func FuzzParser(f *testing.F) {
	f.Add(everyDeclaration)
	f.Add("c : not a ! + ~ [x:{y} _] (x : a) -> type.")
	f.Fuzz(func(t *testing.T, text string) {
		all, err := parseAll(text)
		for _, d := range all {
			CommentAbove(d.At())
			if len(Words(d.At())) == 0 {
				t.Errorf("a declaration has no text")
			}
		}
		if err != nil && (source.AsDiagnostic(err).Kind == source.Internal || !source.AsDiagnostic(err).Span.Known()) {
			t.Fatal(err)
		}
	})
}
