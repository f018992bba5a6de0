package machines_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
	"lockstep/machines"
	"lockstep/machines/internal/cls"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

func startSource(t testing.TB, name string, file *source.File, compiling compiler.Options, options machines.Options) machines.Machine {
	t.Helper()
	program, err := compiler.Compile(file, compiling)
	if err != nil {
		t.Fatalf("%s: %v", file.Text, err)
	}
	kind, err := machines.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	m, err := kind.Start(program, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

var sourceMachines = []string{"cls", "cont", "reduce", "natural", "natural-env"}

func miniML(text string) *source.File     { return source.NewFile("t.mml", text, source.MiniML) }
func standardML(text string) *source.File { return source.NewFile("t.sml", text, source.StandardML) }

func startChecked(t testing.TB, name string, file *source.File) machines.Machine {
	t.Helper()
	return startSource(t, name, file, compiler.Options{}, machines.Options{})
}

// sourceSamples is the small cases, and so many generated programs in each language.
func sourceSamples(t testing.TB, generated uint64) (files []*source.File) {
	for _, c := range testkit.Cases(t, "book/[b-e]*.mml", "book/let*.mml", "extended/*.mml", "errors/*overflow.mml", "errors/failed-match.mml",
		"errors/uncaught-match.sml", "sml/exceptions.sml", "sml/patterns.sml", "sml/state-and-equality.sml", "sml/structures.sml") {
		files = append(files, c.File)
	}
	for seed := range generated {
		files = append(files, miniML(generate.MiniML(seed, generate.Options{Book: seed%3 == 0})), standardML(generate.StandardML(seed, generate.Options{})))
	}
	return files
}

// runToRule stops just before the nth use of a rule.
func runToRule(t testing.TB, m machines.Machine, rule string, n int) {
	t.Helper()
	for ; m.Next().Rule != nil; machine.Step(m) {
		if m.Next().Rule.Name == rule {
			if n--; n == 0 {
				return
			}
		}
	}
	t.Fatalf("the run ended before %s", rule)
}

func TestSourceMachinesTakeTheBooksSteps(t *testing.T) {
	for _, c := range testkit.Cases(t, "book/*.mml") {
		for _, name := range []string{"cls", "cont", "natural", "reduce"} {
			m := startSource(t, name, c.File, compiler.Options{}, machines.Options{})
			var steps []string
			for m.Next().Rule != nil {
				step, separator := m.Next().Rule.Name, "/"
				machine.Step(m)
				for _, size := range m.Sizes() {
					if name == "cls" || name == "cont" {
						step, separator = step+separator+fmt.Sprint(size.Len), ","
					}
				}
				steps = append(steps, step)
			}
			if got := strings.Join(steps, " "); got != c.Line(name) {
				t.Errorf("%s on %s:\ngot  %.400s\nwant %.400s", c.Name, name, got, c.Line(name))
			}
			if want, _, _ := strings.Cut(c.Line("result"), " : "); m.Outcome().Result.Show(source.MiniML) != want {
				t.Errorf("%s on %s gives %s", c.Name, name, m.Outcome().Result.Show(source.MiniML))
			}
		}
	}
}

// Each node of η ⊢ F ↪ W starts with one of the CLS machine's rules for an expression.
func TestNaturalEnvHasANodeForEachExpressionOfCLS(t *testing.T) {
	special := []string{"add1", "branch_z", "branch_s", "mkpair", "getfst", "getsnd", "apply", "bind"}
	for _, c := range testkit.Cases(t, "book/*.mml") {
		surplus := map[string]int{}
		for step := range strings.FieldsSeq(c.Line("cls")) {
			name, _, _ := strings.Cut(strings.TrimPrefix(step, "c_"), "/")
			if arm, ok := strings.CutPrefix(name, "branch"); ok {
				surplus["fev_case"+arm]++
			} else if name != "case" && !slices.Contains(special, name) {
				surplus["fev_"+name]++
			}
		}
		for m := startChecked(t, "natural-env", c.File); m.Next().Rule != nil; machine.Step(m) {
			surplus[m.Next().Rule.Name]--
		}
		for rule, n := range surplus {
			if n != 0 {
				t.Errorf("%s: %s is used %d times too few", c.Name, rule, n)
			}
		}
	}
}

func TestDerivationOfDouble(t *testing.T) {
	m := startChecked(t, "natural", testkit.Cases(t, "book/double.mml")[0].File)
	var lines []string
	for m.Next().Rule != nil {
		machine.Step(m)
		node, _ := m.(machine.Deriver).Concluded(machine.ViewOptions{})
		lines = append(lines, fmt.Sprint(node.Number, " ", node.Judgment, " ", node.Rule.Name, " ", node.Premises))
	}
	const function = "lam x. case x of z ⇒ z | s x' ⇒ s (s (double x'))"
	for number, want := range map[int]string{
		2:  "2 double ↪ " + function + " ev_fix [1]",
		4:  "4 s z ↪ s z ev_s [3]",
		13: "13 double z ↪ z ev_app [8 9 12]",
		16: "16 case s z of z ⇒ z | s x' ⇒ s (s (double x')) ↪ s (s z) ev_case_s [6 15]",
		17: "17 double (s z) ↪ s (s z) ev_app [2 4 16]",
	} {
		if len(lines) != 17 || lines[number-1] != want {
			t.Fatalf("want 17 lines, with %s:\n%s", want, strings.Join(lines, "\n"))
		}
	}
}

func eventsOf(m machines.Machine) (events []machine.Event) {
	for {
		if m.Run(machine.Clock{Steps: machine.Forever, Events: int64(len(events)) + 1}); m.Clock().Events == int64(len(events)) {
			return events
		}
		events = append(events, m.LastEvent())
	}
}

func TestSourceMachinesEmitTheEventsThatTheyAnnounce(t *testing.T) {
	for _, file := range sourceSamples(t, 20) {
		want := eventsOf(startChecked(t, "cls", file))
		for _, name := range sourceMachines {
			if got := eventsOf(startChecked(t, name, file)); !slices.EqualFunc(got, want, machine.Event.Same) {
				t.Fatalf("%s has %d events, which differ from the %d of cls, on\n%s", name, len(got), len(want), file.Text)
			}
			for m := startChecked(t, name, file); m.Outcome() == nil; {
				before, next, emitted := m.Clock().Events, m.Next(), machine.NoEvent
				if machine.Step(m); m.Clock().Events > before {
					emitted = want[before].Kind
				}
				if next.Emits != emitted {
					t.Fatalf("%s announced %q and emitted %q, on\n%s", next.Rule.Name, next.Emits, emitted, file.Text)
				}
			}
		}
	}
}

// A table entry whose case is forgotten, or is hidden by another, is never used.
func TestEveryRuleOfCLSAndContIsUsed(t *testing.T) {
	files := append(sourceSamples(t, 0), miniML("let name u = z in let val x = s z in fst <(fix f. lam y. u) x, snd <x, 1 + 2>>"))
	for _, name := range []string{"cls", "cont"} {
		used := map[*machine.Rule]bool{}
		for _, file := range files {
			for m := startChecked(t, name, file); m.Outcome() == nil && m.Clock().Steps < 3000; machine.Step(m) {
				used[m.Next().Rule] = true
			}
		}
		kind, _ := machines.Named(name)
		for _, rule := range kind.Rules {
			if !used[rule] {
				t.Errorf("no sample uses %s", rule.Name)
			}
		}
		if len(used) > len(kind.Rules) {
			t.Errorf("%s uses a rule that it does not list", name)
		}
	}
}

func TestEveryStateHasTheProgramsType(t *testing.T) {
	for _, file := range sourceSamples(t, 25) {
		for _, name := range []string{"cls", "cont"} {
			for m := startChecked(t, name, file); m.Clock().Steps < 1500; machine.Step(m) {
				if err := m.(machine.StateChecker).CheckState(); err != nil {
					t.Fatalf("%s, step %d: %v\n%s", name, m.Clock().Steps, err, file.Text)
				}
				if m.Outcome() != nil {
					break
				}
			}
		}
	}
}

func TestReducedProgramsReadBack(t *testing.T) {
	for _, file := range sourceSamples(t, 60) {
		whole := startChecked(t, "cls", file)
		if whole.Run(machine.AtStep(machine.Forever)); file.Language != source.MiniML || whole.Outcome().Result == nil {
			continue
		}
		want := whole.Outcome().Result.Show(source.MiniML)
		for m := startChecked(t, "reduce", file); m.Clock().Steps < 40; machine.Step(m) {
			text := firstItem(m.View(machine.ViewOptions{Parseable: true}).Sections[0]).Text
			again := startChecked(t, "cls", miniML(text))
			if again.Run(machine.AtStep(machine.Forever)); again.Outcome().Result == nil || again.Outcome().Result.Show(source.MiniML) != want {
				t.Fatalf("step %d of\n%s\nis\n%s\nwhich does not give %s", m.Clock().Steps, file.Text, text, want)
			}
			if m.Outcome() != nil {
				break
			}
		}
	}
}

func TestRestoringGivesTheSameState(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, file := range sourceSamples(t, 4) {
		for _, name := range sourceMachines {
			m := startChecked(t, name, file)
			var saved []machine.Snapshot
			var states []string
			for ; len(saved) < 8; m.Run(machine.AtStep(m.Clock().Steps + random.Int64N(60))) {
				saved, states = append(saved, m.Save()), append(states, fmt.Sprint(m.Clock())+viewText(m, 2))
			}
			for range 8 {
				from := random.IntN(len(saved))
				to := from + random.IntN(len(saved)-from)
				m.Restore(saved[from])
				if m.Run(machine.AtStep(saved[to].Clock().Steps)); fmt.Sprint(m.Clock())+viewText(m, 2) != states[to] {
					t.Fatalf("%s: replay gives\n%v%s\nin place of\n%s", name, m.Clock(), viewText(m, 2), states[to])
				}
			}
		}
	}
}

func TestStuckStatesNameTheRule(t *testing.T) {
	for text, want := range map[string][2]string{
		"fst z":                              {"c_getfst needs a pair, but the value is the natural number z", "st_fst1 needs a pair"},
		"z z":                                {"c_apply needs a function", "st_app2 needs a function"},
		"s (lam x. x)":                       {"c_add1 needs a natural number, but the value is a function", "st_return to s □ needs a natural number"},
		"case <z, z> of z => z | s x => x":   {"c_branch_z or c_branch_s needs", "st_case1_z or st_case1_s needs"},
		"if z then z else z":                 {"c_select needs", "st_match1 needs"},
		"1 + true":                           {"c_compute needs integers, but the value is true", "st_prim2 needs integers"},
		"<z, z>.2":                           {"c_getitem needs a tuple with an item 2", "st_proj1 needs"},
		"(lam x. x) [nat]":                   {"c_instantiate needs a type abstraction", "st_tapp1 needs"},
		"let val x = <z, z, z> in s (snd x)": {"c_getsnd needs a pair", "st_snd1 needs a pair"},
	} {
		for i, name := range sourceMachines {
			m := startSource(t, name, miniML(text), compiler.Options{NoCheck: true}, machines.Options{})
			for ; m.Next().Rule != nil; machine.Step(m) {
				viewText(m, 2)
			}
			message := want[min(i%4, 1)] // natural-env follows cls
			if viewText(m, 2); !m.Outcome().Stuck || !strings.Contains(m.Outcome().Error.Message, message) {
				t.Errorf("%s on %s: %v, want %s", text, name, m.Outcome().Error, message)
			}
		}
	}
}

func TestAStateThatStepsToItselfIsAStep(t *testing.T) {
	for _, name := range sourceMachines {
		for _, text := range []string{"fix x. x", "fix x. s x", "(fix f. lam x. f x) z"} {
			m := startChecked(t, name, miniML(text))
			if m.Run(machine.AtStep(1000)); m.Clock().Steps != 1000 || m.Next().Rule == nil {
				t.Errorf("%s on %s stops at step %d", text, name, m.Clock().Steps)
			}
		}
	}
}

func TestPlantedBugsMislead(t *testing.T) {
	for _, c := range []struct {
		bug  string
		file *source.File
		want string // the value of the last event before the halt, or the result
	}{
		{"dynamic-scope", miniML("let val x = 1 in let val f = lam u. x in let val x = 2 in f z"), "2"},
		{"dynamic-scope", standardML("val x = 1 fun f () = x fun g x = f () val _ = g 3 + 0"), "3"},
		{"dynamic-scope", standardML("val x = 1 fun f () = x val x = 2 val _ = f () + 0"), "2"},
	} {
		events := eventsOf(startSource(t, "cls", c.file, compiler.Options{}, machines.Options{Bug: c.bug}))
		if got := events[len(events)-1-int(c.file.Language)].Value.Show(c.file.Language); got != c.want {
			t.Errorf("%s with %s gives %s, want %s", c.file.Text, c.bug, got, c.want)
		}
	}
	events := eventsOf(startSource(t, "cls", miniML("((lam f. f) (lam x. x)) ((lam y. y) 7)"), compiler.Options{}, machines.Options{Bug: "arguments-first"}))
	if first, result := events[0].Site.Text(), events[len(events)-1].Value; !strings.Contains(first, "lam y. y") || result != prim.Int(7) {
		t.Errorf("arguments-first calls %s first, and gives %v", first, result)
	}
}

func TestPlantedBugsNeverPanic(t *testing.T) {
	clash := standardML(`val x = (1, []) fun f () = op :: x fun h () = raise Fail (#1 x; "") fun g x = (f (); h ()) val _ = g 3`)
	for _, file := range append(sourceSamples(t, 15), clash) {
		for _, bug := range []string{"dynamic-scope", "arguments-first"} {
			m := startSource(t, "cls", file, compiler.Options{}, machines.Options{Bug: bug})
			for m.Outcome() == nil && m.Clock().Steps < 3000 {
				m.Run(machine.AtStep(m.Clock().Steps + 97))
				viewText(m, 1)
			}
		}
	}
}

// Under dynamic scope, f finds g's x, which may have any type.
func TestDynamicScopeGetsStuckOnTheWrongType(t *testing.T) {
	uses := [][2]string{
		{`1`, `x div 2`}, {`"a"`, `size x`}, {`1.5`, `floor x`}, {`[#"a"]`, `implode x`}, {`["a"]`, `concat x`},
		{`ref 1`, `!x`}, {`Array.array (1, 0)`, `Array.sub (x, 0)`}, {`Vector.fromList [1]`, `Vector.length x`},
		{`(1, [2])`, `length (op :: x)`}, {`(1, 2, 3)`, `#3 x`}, {`Div`, `(raise x) handle Div => 0`}, {`Div`, `exnName x`},
		{`true`, `if x then 1 else 2`}, {`fn y => y`, `x 1`}, {`[1]`, `hd (tl (0 :: x)) div 1`},
	}
	run := func(own, use, found string) *machine.Outcome {
		file := standardML(fmt.Sprintf("val x = %s fun f () = %s fun g x = f () val _ = g (%s)", own, use, found))
		m := startSource(t, "cls", file, compiler.Options{}, machines.Options{Bug: "dynamic-scope"})
		m.Run(machine.AtStep(10_000))
		viewText(m, 1)
		return m.Outcome()
	}
	for _, use := range uses {
		if outcome := run(use[0], use[1], use[0]); outcome.Error != nil {
			t.Errorf("%s, with x of the right type: %v", use[1], outcome.Error)
		}
		for _, wrong := range []string{"()", "SOME 0w1", "[0w1]"} {
			outcome := run(use[0], use[1], wrong)
			if !outcome.Stuck {
				t.Errorf("%s is not stuck with x = %s: %v", use[1], wrong, outcome.Error)
			}
		}
	}
}

func TestEvaluateLeavesTheRunAlone(t *testing.T) {
	file := standardML("val r = ref 1 fun f n = n + !r val a = f 41 val later = 0")
	program, err := compiler.Compile(file, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range sourceMachines {
		kind, _ := machines.Named(name)
		m, _ := kind.Start(program, machines.Options{})
		for !strings.Contains(m.Next().Span.Text(), "!r") || m.Next().Emits != machine.PrimEvent {
			machine.Step(m)
		}
		var scope []*core.Var
		for binding := range m.Scope() {
			scope = append(scope, binding.Var)
		}
		for text, want := range map[string]string{
			"(r := 5; f n)": "46", "!r": "1", "later": "later has no value yet", "1 div 0": "uncaught exception Div",
			"let fun loop () : int = loop () in loop () end": "step limit reached",
		} {
			e, err := program.Expression(text, scope)
			if err != nil {
				t.Fatal(err)
			}
			before := viewText(m, 1)
			run := m.(observer.Observed)
			w, err := cls.EvaluateIn(run.Observation(), run.Place().Env.(*heap.Env), e, 1000)
			if err == nil && w.Show(source.StandardML) != want || err != nil && !strings.Contains(err.Error(), want) || viewText(m, 1) != before {
				t.Errorf("%s on %s gives %v, %v; want %s and no change", text, name, w, err, want)
			}
		}
	}
}

func TestCallsDropTailCallers(t *testing.T) {
	file := standardML("fun inner n = n + 1 fun tail n = inner (n * 2) fun outer n = 1 + tail n val _ = outer 5")
	for name, rule := range map[string]string{"cls": "c_compute", "cont": "st_prim2"} {
		m := startChecked(t, name, file)
		runToRule(t, m, rule, 2)
		var calls []string
		for call := range m.Calls() {
			calls = append(calls, fmt.Sprintf("%s %v at %s", call.Function.Name, call.Argument, call.At.Text()))
		}
		if got, want := strings.Join(calls, "; "), "inner 10 at n + 1; outer 5 at tail n"; got != want {
			t.Errorf("%s: %s, want %s", name, got, want)
		}
	}
}

func BenchmarkSourceStep(b *testing.B) {
	file := standardML("fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) val _ = fib 60")
	for _, name := range sourceMachines {
		for _, armed := range []bool{false, true} {
			b.Run(fmt.Sprintf("%s/breakpoint=%t", name, armed), func(b *testing.B) {
				m := startChecked(b, name, file)
				if armed {
					m.SetTrap(func(next *machine.Transition) bool { return next.Raises })
				}
				b.ReportAllocs()
				b.ResetTimer()
				m.Run(machine.AtStep(int64(b.N)))
			})
		}
	}
}
