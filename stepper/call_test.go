package stepper_test

import (
	"fmt"
	"testing"

	"lockstep/compiler"
	"lockstep/stepper"
)

func subjectOfText(t *testing.T, name, text string) stepper.Subject {
	t.Helper()
	p, err := compiler.CompileText(name, text, compiler.Options{ForCalls: true})
	if err != nil {
		t.Fatal(err)
	}
	return stepper.SubjectOf(p)
}

func sessionOfText(t *testing.T, name, text string, machines ...string) *stepper.Session {
	t.Helper()
	s, err := stepper.OpenSubject(t.Context(), subjectOfText(t, name, text), stepper.Options{Machines: machines})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func TestAProgramThatCallsNothingOffersItsFunctions(t *testing.T) {
	const sml = `fun f x = x fun add a b = a + b + 0 infix add val n = length [1] val f = op add 1
		structure S :> sig val id : 'a -> 'a end = struct fun hidden x = x val id = hidden end `
	const functions = "[op add : int -> int -> int f : int -> int S.id : 'a -> 'a]"
	for _, c := range []struct{ name, text, want string }{
		{"a.sml", sml, "true " + functions},
		{"a.sml", sml + "val _ = map f [1]", "false " + functions},
		{"a.sml", sml + "val _ = 1 div 0", "false " + functions},
		{"a.sml", "val x = 1", "false []"},
		{"a.mml", "one = s z; next = lam x. s x;", "true [next : nat -> nat]"},
		{"a.mml", "next = lam x. s x; next z", "false [next : nat -> nat]"},
	} {
		offer := sessionOfText(t, c.name, c.text).Offer(t.Context())
		var listed []string
		for _, f := range offer.Functions {
			listed = append(listed, f.Name+" : "+f.Type)
		}
		if got := fmt.Sprint(offer.CallsNothing, " ", listed); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestAReloadMakesTheSameCall(t *testing.T) {
	ctx, s := t.Context(), sessionOfText(t, "a.sml", "fun f n = n")
	if _, err := s.Call(ctx, "f 3"); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Call(ctx, "g 3"); err == nil || s.Calling() != "f 3" {
		t.Errorf("a bad call gives %v, and leaves %q", err, s.Calling())
	}
	if _, err := s.Goto(ctx, stepper.End); err != nil {
		t.Fatal(err)
	}
	stop, losses, err := s.Replace(ctx, subjectOfText(t, "a.sml", "fun f 0 = 1 | f n = n * f (n - 1)"))
	if err != nil || losses != nil || stop.Ending != "result 6" {
		t.Errorf("the reload gives %v, %v, %v", stop, losses, err)
	}
	_, losses, err = s.Replace(ctx, subjectOfText(t, "a.sml", "fun g n = n"))
	if err != nil || len(losses) != 1 || s.Calling() != "" {
		t.Errorf("without the function it gives %v, %v, and calls %q", losses, err, s.Calling())
	}
}
