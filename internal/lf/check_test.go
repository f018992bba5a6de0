package lf

import (
	"strings"
	"testing"
)

func pi(a, b Term) Term  { return NewPi(Binder{Type: a}, b) }
func lam(a, m Term) Term { return NewLam(Binder{Type: a}, m) }

// numbers is nat, z, s, eq : nat -> nat -> type, refl : {n} eq n n, and one = s z.
type numbers struct {
	Signature
	nat, z, s, eq, refl, one *Const
}

func newNumbers(t *testing.T) *numbers {
	n := &numbers{}
	declare := func(name string, class, definition Term) *Const {
		c := &Const{name, class, definition}
		if err := n.Declare(c); err != nil {
			t.Fatal(err)
		}
		return c
	}
	n.nat = declare("nat", Type, nil)
	n.z, n.s = declare("z", n.nat, nil), declare("s", pi(n.nat, n.nat), nil)
	n.eq = declare("eq", pi(n.nat, pi(n.nat, Type)), nil)
	n.refl = declare("refl", pi(n.nat, NewApp(n.eq, Var(0), Var(0))), nil)
	n.one = declare("one", n.nat, NewApp(n.s, n.z))
	return n
}

func TestValidJudgments(t *testing.T) {
	n := newNumbers(t)
	for name, judgment := range map[string][2]Term{
		"dependent application": {NewApp(n.refl, n.z), NewApp(n.eq, n.z, n.z)},
		"a definition unfolds":  {NewApp(n.refl, n.one), NewApp(n.eq, NewApp(n.s, n.z), n.one)},
		"β in a type":           {NewApp(n.refl, n.z), NewApp(n.eq, NewApp(lam(n.nat, Var(0)), n.z), n.z)},
		"under binders":         {lam(n.nat, lam(n.nat, NewApp(n.refl, Var(1)))), pi(n.nat, pi(n.nat, NewApp(n.eq, Var(1), Var(1))))},
		"a family's λ":          {lam(n.nat, NewApp(n.eq, Var(0))), pi(n.nat, pi(n.nat, Type))},
	} {
		if err := n.Check(judgment[0], judgment[1]); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestInvalidJudgments(t *testing.T) {
	n := newNumbers(t)
	for name, c := range map[string]struct {
		m, class Term
		want     string
	}{
		"wrong index":         {NewApp(n.refl, n.z), NewApp(n.eq, n.z, n.one), "type that is needed"},
		"wrong variable":      {lam(n.nat, lam(n.nat, NewApp(n.refl, Var(0)))), pi(n.nat, pi(n.nat, NewApp(n.eq, Var(1), Var(1)))), "type that is needed"},
		"wrong argument":      {NewApp(n.s, n.s), n.nat, "type that is needed"},
		"too many arguments":  {NewApp(n.s, n.z, n.z), n.nat, "not a function"},
		"unbound variable":    {lam(n.nat, Var(1)), pi(n.nat, n.nat), "not bound"},
		"undeclared constant": {&Const{Name: "c", Class: n.nat}, n.nat, "not declared"},
		"polymorphism":        {nil, pi(Type, Var(0)), "type that is needed"},
		"type : type":         {Type, Type, "type that is needed"},
		"kind is no term":     {nil, Kind, "kind stands"},
		"a λ over a kind":     {nil, NewApp(lam(n.nat, Type), n.z), "kind stands"},
		"an object as a type": {nil, n.z, "neither a type nor a kind"},
		"a family as a type":  {nil, NewApp(n.eq, n.z), "neither a type nor a kind"},
	} {
		err := n.Check(c.m, c.class)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
	loop := &Const{Name: "loop", Class: n.nat}
	loop.Definition = loop
	if n.Declare(loop) == nil || n.Check(loop, n.nat) == nil {
		t.Error("a constant is in scope in its own definition, or after it is refused")
	}
}

func TestCanonicalForms(t *testing.T) {
	n := newNumbers(t)
	function := pi(n.nat, n.nat)
	expanded, isLam := Canonical(NewApp(lam(function, Var(0)), n.s), function).(*Lam)
	if !isLam {
		t.Fatal("a function is not a λ")
	}
	head, args := spine(expanded.Body)
	if head != n.s || len(args) != 1 || args[0] != Var(0) {
		t.Errorf("the body is %#v, want s x", expanded.Body)
	}
	if !Equal(expanded, n.s) || Equal(lam(n.nat, n.one), n.s) {
		t.Error("η is decided wrongly")
	}
	if Canonical(n.one, n.nat) != n.one {
		t.Error("a definition is unfolded")
	}
}
