package compiler

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
)

func compileText(t testing.TB, language source.Language, text string, options Options) *Program {
	t.Helper()
	p, err := Compile(source.NewFile("test", text, language), options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func lowered(t testing.TB, p *Program, stage cps.Stage) *cps.Program {
	t.Helper()
	program, err := p.Lowered(stage)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func eachInstruction(p *cps.Program, visit func(cps.Term)) {
	all := func(t cps.Term) bool {
		visit(t)
		return true
	}
	for _, block := range p.Blocks {
		cps.Walk(block.Body, all)
	}
	cps.Walk(p.Main, all)
}

// samples visits the small cases and some generated programs.
func samples(t *testing.T, options Options, visit func(*Program)) {
	t.Helper()
	var files []*source.File
	for _, c := range testkit.Cases(t, "book/*.mml", "extended/*.mml", "sml/exceptions.sml", "sml/patterns.sml", "sml/structures.sml") {
		files = append(files, c.File)
	}
	for seed := range uint64(10) {
		files = append(files, source.NewFile(fmt.Sprint("seed ", seed), generate.StandardML(seed, generate.Options{}), source.StandardML))
	}
	for _, file := range files {
		p, err := Compile(file, options)
		if err != nil {
			t.Fatal(err)
		}
		visit(p)
	}
}

func TestCPSOfDouble(t *testing.T) {
	p := compileText(t, source.MiniML, "double = fix f. lam x. case x of z => z | s y => s (s (f y)); double", Options{})
	const want = `fun double(x, k) =
  switch x
  | z => (* arm 1 *) k(z)
  | s y => (* arm 2 *)
      double(y, k1)
      where cont k1(v) =
      let v1 = s v
      let v2 = s v1
      k(v2)
halt double`
	if got, err := p.Listing("cps", ListingOptions{Width: 80}); err != nil || got.Text != want {
		t.Errorf("got\n%s\n%v", got.Text, err)
	}
}

func TestNoAdministrativeRedexes(t *testing.T) {
	samples(t, Options{}, func(p *Program) {
		eachInstruction(lowered(t, p, cps.Converted), func(term cps.Term) {
			fix, ok := term.(*cps.Fix)
			if !ok || fix.Funcs[0].Role() != types.Return {
				return
			}
			k := fix.Funcs[0]
			if call, ok := fix.Body.(*cps.Call); ok && call.Fn == k.Name {
				t.Errorf("%s: a continuation is applied where it is made", k.Span)
			}
			// The user may have written let val x = f y in x.
			if call, ok := k.Body.(*cps.Call); ok && slices.Equal(call.Args, cps.Atoms(k.Params)) && k.Params[0].Source == nil && call.Span == k.Span {
				t.Errorf("%s: a continuation only hands its argument on", k.Span)
			}
		})
	})
}

func TestHandlersArePassedOnlyIfThereAreAny(t *testing.T) {
	for text, want := range map[string]int{"fun f x = raise Div": 2, "fun f x = x val y = 1 handle Div => 2": 3} {
		eachInstruction(lowered(t, compileText(t, source.StandardML, text, Options{}), cps.Converted), func(term cps.Term) {
			if fix, ok := term.(*cps.Fix); ok && fix.Funcs[0].Announces && len(fix.Funcs[0].Params) != want {
				t.Errorf("%s: f has %d parameters, want %d", text, len(fix.Funcs[0].Params), want)
			}
		})
	}
}

func TestClosuresCaptureOnlyFreeVariables(t *testing.T) {
	p := compileText(t, source.MiniML, "let val id = lam n. s n in lam a. lam b. lam c. lam d. <id a, c, d, a>", Options{})
	var got []string
	eachInstruction(lowered(t, p, cps.Closed), func(term cps.Term) {
		if let, ok := term.(*cps.Let); ok {
			if env, ok := let.Value.(*cps.Environment); ok && !env.Frame {
				names := ""
				for _, item := range env.Items {
					names += item.(*cps.Var).Name
				}
				got = append(got, names)
			}
		}
	})
	if want := []string{"ca", "a", "a"}; !slices.Equal(got, want) {
		t.Errorf("the environments hold %q, want %q", got, want)
	}
}

// checkNames fails if a variable has the name of another that is in scope.
func checkNames(t *testing.T, scope map[string]bool, users map[string]bool, term cps.Term, bound ...*cps.Var) {
	t.Helper()
	enter := func(v *cps.Var) {
		if scope[v.Name] || users[v.Name] && (v.Source == nil || v.Source.Name != v.Name) {
			t.Fatalf("%s: the name %s is taken", term.Where(), v.Name)
		}
		scope[v.Name], bound = true, append(bound, v)
	}
	params := bound
	bound = nil
	for _, v := range params {
		enter(v)
	}
	for place := &term; place != nil; place = cps.Rest(*place) {
		switch node := (*place).(type) { // partial
		case *cps.Fix:
			for _, f := range node.Funcs {
				enter(f.Name)
			}
			for _, f := range node.Funcs {
				checkNames(t, scope, users, f.Body, f.Params...)
			}
		case *cps.Switch:
			for _, arm := range node.Arms {
				checkNames(t, scope, users, arm.Body, arm.Binds...)
			}
		default:
			cps.Binders(node, enter)
		}
	}
	for _, v := range bound {
		delete(scope, v.Name)
	}
}

func TestNamesNeverCollide(t *testing.T) {
	for _, optimize := range []bool{false, true} {
		samples(t, Options{Optimize: optimize}, func(p *Program) {
			for _, stage := range []cps.Stage{cps.Converted, cps.Hoisted} {
				program, users, labels := lowered(t, p, stage), map[string]bool{}, map[string]bool{}
				eachInstruction(program, func(term cps.Term) {
					cps.Binders(term, func(v *cps.Var) {
						if v.Source != nil {
							users[v.Source.Name] = true
						}
					})
				})
				for _, block := range program.Blocks {
					if labels[block.Name.Name] {
						t.Fatalf("two blocks are called %s", block.Name.Name)
					}
					labels[block.Name.Name] = true
				}
				for _, block := range program.Blocks {
					checkNames(t, labels, users, block.Body, block.Params...)
				}
				checkNames(t, labels, users, program.Main)
			}
		})
	}
}

func TestPlantedBugsAreCaught(t *testing.T) {
	for _, bug := range Bugs() {
		_, err := compileText(t, source.MiniML, "(lam x. lam y. <x, y>) z z", Options{Bug: bug.Name}).Lowered(cps.Hoisted)
		const want = "the output of the closure pass fails its type check: the code is not closed: x is free in it"
		if err == nil || source.AsDiagnostic(err).Message != want || source.AsDiagnostic(err).Kind != source.Fault {
			t.Errorf("%s: got %v", bug.Name, err)
		}
	}
}

func TestEachPassRunsOnceAndOnlyWhenNeeded(t *testing.T) {
	var ran []string
	p := compileText(t, source.MiniML, "(lam x. x) z", Options{Progress: func(pass string) { ran = append(ran, pass) }})
	ran = nil
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() { lowered(t, p, cps.Closed) })
	}
	callers.Wait()
	if want := []string{"match", "cps", "closure"}; !slices.Equal(ran, want) {
		t.Errorf("ran %v, want %v", ran, want)
	}
}

func TestEveryStageIsListed(t *testing.T) {
	p := compileText(t, source.StandardML, "fun twice f x = f (f x) val _ = print (twice (fn s => s ^ hd [s]) \"marker\")", Options{})
	for _, stage := range slices.DeleteFunc(Stages(), func(stage string) bool { return stage == "asm" }) {
		for _, typed := range []bool{false, true} {
			if layout, err := p.Listing(stage, ListingOptions{Width: 80, Types: typed}); err != nil || len(layout.Marks) == 0 || !strings.Contains(layout.Text, "print") && stage != "c" {
				t.Errorf("%s: %v\n%s", stage, err, layout.Text)
			}
		}
	}
	if _, err := p.Listing("hoist", ListingOptions{}); err == nil || !strings.Contains(err.Error(), "did you mean hoisted?") {
		t.Errorf("got %v", err)
	}
}
