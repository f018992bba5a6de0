package phoas_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/phoas"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
)

func read(t *testing.T, text string) core.Expr {
	t.Helper()
	p, err := compiler.Compile(source.NewFile("test.mml", text, source.MiniML), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p.Core.Body
}

func instance[V any](t *testing.T, text string) phoas.Term[V] {
	t.Helper()
	return phoas.FromDeBruijn[V](phoas.FromCore(read(t, text)))
}

// indices lists a term's de Bruijn indices from left to right.
func indices(d *phoas.DeBruijn) (list []int) {
	if d.Bound {
		return []int{d.Index}
	}
	for _, part := range d.Parts {
		list = append(list, indices(part)...)
	}
	return list
}

func TestIndices(t *testing.T) {
	got := indices(phoas.FromCore(read(t, "lam x. lam y. case y of <a, b> => <x, y, a, b, let x = x in <x, b>>")))
	if want := []int{0, 3, 2, 1, 0, 3, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func uses(e core.Expr) (vars []*core.Var) {
	core.Walk(e, func(e core.Expr) bool {
		if use, ok := e.(*core.Use); ok {
			vars = append(vars, use.Var)
		}
		return true
	})
	return vars
}

func TestConversionsKeepEveryVariable(t *testing.T) {
	var binders, items []string
	for i := range 300 {
		binders, items = append(binders, "let x"+strconv.Itoa(i)+" = 1 in "), append(items, "x"+strconv.Itoa(i))
	}
	programs := []string{strings.Join(binders, "") + "<" + strings.Join(items, ", ") + ">"}
	for seed := range uint64(100) {
		programs = append(programs, generate.MiniML(seed, generate.Options{}))
	}
	for _, text := range programs {
		original := read(t, text)
		back := phoas.ToCore(phoas.ToDeBruijn(phoas.FromDeBruijn[phoas.Level](phoas.FromCore(original))), nil)
		if !slices.Equal(uses(back), uses(original)) {
			t.Fatalf("the variables changed in\n%s", text)
		}
	}
}

func TestSubstitutionGoesUnderBinders(t *testing.T) {
	// Substitute y for x in lam y. <x, y>, under lam y.
	function := instance[phoas.Term[phoas.Level]](t, "lam x. lam y. <x, y>")
	outer := instance[phoas.Level](t, "lam y. y")
	substituted := phoas.Term[phoas.Level]{Form: outer.Form, Part: func(_ int, y ...phoas.Level) phoas.Term[phoas.Level] {
		return phoas.Squash(function.Part(0, outer.Part(0, y...)))
	}}
	if got, want := indices(phoas.ToDeBruijn(substituted)), []int{1, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCountVars(t *testing.T) {
	const text = "lam x. lam y. <x, y, let z' = x in 3>"
	if got := phoas.CountVars(instance[struct{}](t, text), struct{}{}); got != 3 {
		t.Errorf("%d variables, want 3", got)
	}
	if got := phoas.CountVars(instance[bool](t, text).Part(0, true), true); got != 2 {
		t.Errorf("%d uses of x, want 2", got)
	}
}

func TestCanEta(t *testing.T) {
	for text, want := range map[string]bool{
		"lam x. (lam y. y) x":       true,
		"lam x. (lam x. x) x":       true,
		"lam x. (lam y. x) x":       false,
		"lam x. (lam y. y) z":       false,
		"lam x. (lam y. y) (s x)":   false,
		"lam x. x":                  false,
		"let x = z in (lam y. y) x": false,
	} {
		if got := phoas.CanEta(instance[bool](t, text), true); got != want {
			t.Errorf("%s: got %t", text, got)
		}
	}
}
