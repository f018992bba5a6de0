package logic_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/lf"
	"lockstep/internal/lf/notation"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/machines"
)

// The export has the program, the type that check infers, and the value that
// natural semantics gives. Search must find the same, by the same derivation.
func TestSearchAgreesWithTheMiniMLTools(t *testing.T) {
	principal := regexp.MustCompile(`\{`)
	for seed := range uint64(30) {
		text := generate.MiniML(seed, generate.Options{Book: true, Size: 20})
		program, err := compiler.Compile(source.NewFile("t.mml", text, source.MiniML), compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var file strings.Builder
		if err := machines.WriteElf(&file, program, 0); err != nil {
			t.Fatal(err)
		}
		p, _ := load(t, file.String()+`
			same : eval E V -> eval E V -> type.  same/ : same D D.
			%solve found : eval the/program V.  %query 1 * same found the/evaluation.
			%solve typed : of the/program T.`)
		printer := &notation.Printer{Signature: p.Signature}
		checked, inferred := printer.Term(p.Signature.Lookup("the/typing").Class), printer.Term(p.Signature.Lookup("typed").Class)
		// Annotations in the program can make check's type less general, so it must be an instance.
		load(t, file.String()+"%solve typed : of the/program T. instance : "+checked+" = "+abstractOver(checked)+"typed.")
		if !principal.MatchString(inferred) && inferred != checked {
			t.Errorf("search infers %s, and check %s", inferred, checked)
		}
	}
}

// abstractOver gives a λ for each quantifier at the start of a type.
func abstractOver(class string) string {
	return strings.Repeat("[_] ", len(regexp.MustCompile(`\{\S+:tp\} `).FindAllString(class, -1)))
}

// intrinsic has a term for each well-typed program, with operators of each form, and implicit arguments.
const intrinsic = `tp : type.  o : tp.  => : tp -> tp -> tp.  %infix right 5 =>.
tm : tp -> type.  x : tm o.
fn : (tm A -> tm B) -> tm (A => B).
@ : tm (A => B) -> tm A -> tm B.  %infix left 7 @.
; : tm o -> tm A -> tm A.  %infix right 7 ;.
== : tm A -> tm A -> tm o.  %infix none 3 ==.
~ : tm A -> tm A.  %prefix 7 ~.
! : tm A -> tm A.  %postfix 2 !.
`

// simple is o if it is nil, or else a function type.
type simple struct{ from, to *simple }

func (a *simple) String() string {
	if a == nil {
		return "o"
	}
	return fmt.Sprintf("(%s => %s)", a.from, a.to)
}

// randomTerm writes a term of some type, with all its parentheses.
func randomTerm(r *rand.Rand, a *simple, scope []*simple, size int) string {
	other := []*simple{nil, {}, {&simple{}, nil}}[r.IntN(3)]
	part := func(a *simple) string { return randomTerm(r, a, scope, size/2) }
	switch form := r.IntN(6); {
	case size > 0 && form == 0:
		return fmt.Sprintf("(%s @ %s)", part(&simple{other, a}), part(other))
	case size > 0 && form == 1:
		return fmt.Sprintf("(%s ; %s)", part(nil), part(a))
	case size > 0 && form == 2:
		return fmt.Sprintf("(~ %s)", part(a))
	case size > 0 && form == 3:
		return fmt.Sprintf("(%s !)", part(a))
	case size > 0 && a == nil:
		return fmt.Sprintf("(%s == %s)", part(other), part(other))
	}
	for _, i := range r.Perm(len(scope)) {
		if scope[i].String() == a.String() {
			return fmt.Sprint("x", i)
		}
	}
	if a == nil {
		return "x"
	}
	body := randomTerm(r, a.to, append(scope[:len(scope):len(scope)], a.from), size-1)
	return fmt.Sprintf("(fn [x%d:tm %s] %s)", len(scope), a.from, body)
}

func TestGeneratedTermsPrintAndParseAgain(t *testing.T) {
	for seed := range uint64(120) {
		first := intrinsic + "first = " + randomTerm(rand.New(rand.NewPCG(seed, 0)), &simple{}, nil, 40) + ".\n"
		p, _ := load(t, first)
		printed := (&notation.Printer{Signature: p.Signature}).Term(p.Signature.Lookup("first").Definition)
		p, _ = load(t, first+"again = "+printed+".")
		if !lf.Equal(p.Signature.Lookup("first").Kernel, p.Signature.Lookup("again").Kernel) {
			t.Fatalf("%s\nis printed as %s", first, printed)
		}
		explicit, _ := p.Explicit()
		p, _ = load(t, explicit.Text)
		if again, _ := p.Explicit(); again.Text != explicit.Text {
			t.Fatalf("%s\nis read as\n%s", explicit.Text, again.Text)
		}
	}
}
