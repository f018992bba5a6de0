package compiled_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/value"
	"lockstep/machines/internal/compiled"
)

var stages = []cps.Stage{cps.Converted, cps.Closed, cps.Hoisted}

var toTheEnd = machine.AtStep(machine.Forever)

func lower(t testing.TB, language source.Language, text string, stage cps.Stage, optimize bool) *cps.Program {
	t.Helper()
	p, err := compiler.Compile(source.NewFile("test", text, language), compiler.Options{Optimize: optimize})
	if err != nil {
		t.Fatal(err)
	}
	lowered, err := p.Lowered(stage)
	if err != nil {
		t.Fatal(err)
	}
	return lowered
}

func start(t testing.TB, program *cps.Program) machine.Machine {
	t.Helper()
	m, err := compiled.Start(program, machine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// onEachStage starts a program, unoptimised, on each of the three machines.
func onEachStage(t *testing.T, language source.Language, text string, test func(*testing.T, machine.Machine)) {
	t.Helper()
	for _, stage := range stages {
		t.Run(fmt.Sprint("stage", stage), func(t *testing.T) { test(t, start(t, lower(t, language, text, stage, false))) })
	}
}

// onGenerated gives programs of both languages, at every stage and both levels.
func onGenerated(t *testing.T, test func(*testing.T, *cps.Program, *rand.Rand)) {
	t.Helper()
	for seed := range uint64(48) {
		language, text := source.MiniML, generate.MiniML(seed, generate.Options{})
		if seed%2 == 1 {
			language, text = source.StandardML, generate.StandardML(seed, generate.Options{Size: 30})
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			test(t, lower(t, language, text, stages[seed%3], seed%4 >= 2), rand.New(rand.NewPCG(seed, 0)))
		})
	}
}

func writeSection(out *strings.Builder, s machine.Section, depth int) {
	if s.Items == nil {
		return
	}
	for item := range s.Items(0) {
		fmt.Fprintln(out, item.Label, item.Text, item.Note, item.Marks)
		if item.Children != nil && depth > 0 {
			writeSection(out, item.Children(), depth-1)
		}
	}
}

func show(v value.Value) string {
	if v == nil {
		return "?"
	}
	return value.Printer{Language: source.StandardML, Limit: 80}.Show(v)
}

// everything writes all that a machine will say about its state, but for its code.
func everything(m machine.Machine) string {
	var out strings.Builder
	view := m.View(machine.ViewOptions{Limit: 80})
	fmt.Fprintln(&out, m.Clock(), m.Next().Address, m.Nesting(), m.Outcome() != nil, show(m.LastEvent().Value), view.Meanings)
	for _, section := range view.Sections[1:] {
		writeSection(&out, section, 1)
	}
	for binding := range m.Scope() {
		fmt.Fprintln(&out, binding.Var.Name, show(binding.Value))
	}
	for call := range m.Calls() {
		fmt.Fprintln(&out, call.Function.Name, show(call.Argument), call.At, call.Floor)
	}
	return out.String()
}

func TestTimeTravelReachesTheSameStates(t *testing.T) {
	onGenerated(t, func(t *testing.T, program *cps.Program, random *rand.Rand) {
		m := start(t, program)
		states := []string{everything(m)}
		for m.Outcome() == nil && len(states) < 600 {
			machine.Step(m)
			states = append(states, everything(m))
		}
		m = start(t, program)
		saved := []machine.Snapshot{m.Save()}
		for range 60 {
			m.Restore(saved[random.IntN(len(saved))])
			m.Run(machine.AtStep(min(m.Clock().Steps+random.Int64N(200), int64(len(states)-1))))
			if got, want := everything(m), states[m.Clock().Steps]; got != want {
				t.Fatalf("got\n%s\nwant\n%s", got, want)
			}
			saved = append(saved, m.Save())
		}
	})
}

func TestNextForetellsTheStep(t *testing.T) {
	onGenerated(t, func(t *testing.T, program *cps.Program, _ *rand.Rand) {
		for m := start(t, program); m.Outcome() == nil; {
			next, before := m.Next(), m.Clock()
			machine.Step(m)
			emitted := machine.NoEvent
			if m.Clock().Events > before.Events {
				emitted = m.LastEvent().Kind
			}
			if m.Clock().Steps != before.Steps+1 || emitted != next.Emits || !slices.Contains(compiled.Rules(program.Stage), next.Rule) {
				t.Fatalf("%+v led from %+v to %+v and emitted %q", next, before, m.Clock(), emitted)
			}
			if next.Label != "" && m.Next().Address != next.Label+"+1" {
				t.Fatalf("entering %s led to %s", next.Label, m.Next().Address)
			}
		}
	})
}

func TestTrapsStopAtJustWhatTheyAccept(t *testing.T) {
	onGenerated(t, func(t *testing.T, program *cps.Program, random *rand.Rand) {
		m := start(t, program)
		beginning := m.Save()
		for range 3 {
			salt := random.IntN(7)
			trap := func(next *machine.Transition) bool {
				return (int(next.Span.End)+len(next.Label)+len(next.Binds)+int(next.Emits))%7 == salt
			}
			var want, got []int64
			m.SetTrap(nil)
			for m.Restore(beginning); m.Outcome() == nil; machine.Step(m) {
				if next := m.Next(); m.Clock().Steps > 0 && trap(&next) {
					want = append(want, m.Clock().Steps)
				}
			}
			m.SetTrap(trap)
			m.Restore(beginning)
			for m.Run(toTheEnd); m.Outcome() == nil; m.Run(toTheEnd) {
				got = append(got, m.Clock().Steps)
			}
			if !slices.Equal(got, want) {
				t.Fatalf("stopped at %v, want %v", got, want)
			}
		}
	})
}

// runTo stops before the first primitive whose text ends in this way.
func runTo(m machine.Machine, text string) {
	m.SetTrap(func(next *machine.Transition) bool {
		return next.Emits == machine.PrimEvent && strings.HasSuffix(next.Span.Text(), text)
	})
	m.Run(toTheEnd)
	m.SetTrap(nil)
}

func TestCallsScopeAndFloor(t *testing.T) {
	const program = `val scale = 7
fun sum 0 = 0 | sum n = sum (n - 1) + n * scale
fun start k = sum k
val scale = 100
val total = 1 + start 3`
	onEachStage(t, source.StandardML, program, func(t *testing.T, m machine.Machine) {
		runTo(m, "* scale")
		calls := slices.Collect(m.Calls())
		var stack []string
		for _, call := range calls {
			stack = append(stack, call.Function.Name)
		}
		if want := []string{"sum", "sum", "sum"}; !slices.Equal(stack, want) {
			t.Errorf("the calls are %v, want %v", stack, want)
		}
		scope := map[string]string{}
		for _, binding := range slices.Backward(slices.Collect(m.Scope())) {
			scope[binding.Var.Name] = show(binding.Value)
		}
		if scope["n"] != "1" || scope["scale"] != "7" {
			t.Errorf("the scope is %v", scope)
		}
		m.SetFloor(calls[1].Floor)
		m.Run(toTheEnd)
		if m.Nesting() != calls[1].Floor-1 || show(m.LastEvent().Value) != "21" {
			t.Errorf("finishing sum 2 led to nesting %d, after computing %s", m.Nesting(), show(m.LastEvent().Value))
		}
	})
}

func TestStandardMLStartsAfterTheBasis(t *testing.T) {
	onEachStage(t, source.StandardML, "val n = length (map abs [1, 2])", func(t *testing.T, m machine.Machine) {
		if next := m.Next(); m.Clock().Steps != 0 || !next.Span.Known() || next.Span.InLibrary() {
			t.Errorf("step %d is at %s", m.Clock().Steps, next.Span)
		}
	})
}

func TestNestingFollowsTheContinuations(t *testing.T) {
	for text, peak := range map[string]int{
		"(fix f n. if0 n then 0 else f (n - 1)) 100000":     1,
		"(fix f n. if0 n then 0 else 1 + f (n - 1)) 100000": 100001,
	} {
		onEachStage(t, source.MiniML, text, func(t *testing.T, m machine.Machine) {
			m.Run(toTheEnd)
			if m.Clock().Peak != peak || m.Nesting() != 0 {
				t.Errorf("%s: peak %d, want %d; nesting %d at the end", text, m.Clock().Peak, peak, m.Nesting())
			}
		})
	}
}

func TestViewMarksWhatIsDue(t *testing.T) {
	onEachStage(t, source.MiniML, "(lam x. lam y. x * y + 1) 6 7", func(t *testing.T, m machine.Machine) {
		runTo(m, "* y")
		view := m.View(machine.ViewOptions{})
		code := view.Sections[0]
		due := slices.Collect(code.Items(0))[code.Focus]
		if !strings.HasSuffix(due.Text, "= x * y") || due.Marks != machine.Current || !strings.HasSuffix(due.Break, m.Next().Address) {
			t.Errorf("the focus is on %+v", due)
		}
		var consumed []string
		for item := range view.Sections[1].Items(0) {
			if item.Marks&machine.Consumed != 0 {
				consumed = append(consumed, item.Text)
			}
		}
		slices.Sort(consumed)
		if !slices.Equal(consumed, []string{"x = 6", "y = 7"}) {
			t.Errorf("the step consumes %v", consumed)
		}
	})
}

func TestWideSwitch(t *testing.T) {
	var arms strings.Builder
	for i := range 20 {
		fmt.Fprintf(&arms, "%d => %d | ", i, i*i)
	}
	text := "square = lam n. case n of " + arms.String() + "_ => 0 - 1; <square 3, square (20 - 1), square 20>"
	onEachStage(t, source.MiniML, text, func(t *testing.T, m machine.Machine) {
		m.Run(toTheEnd)
		if show(m.Outcome().Result) != "(9, 361, ~1)" {
			t.Errorf("got %s", show(m.Outcome().Result))
		}
	})
}

func TestLabelsAreDistinct(t *testing.T) {
	const program = "main = lam x. x; twice = lam y. main (main y); twice (twice 1)"
	lowered := lower(t, source.MiniML, program, cps.Converted, false)
	functions := 0
	cps.Walk(lowered.Main, func(term cps.Term) bool {
		if fix, ok := term.(*cps.Fix); ok {
			functions += len(fix.Funcs)
		}
		return true
	})
	if blocks := start(t, lowered).(machine.Labelled).Blocks(); len(blocks) != functions+1 {
		t.Errorf("%d functions and the main term have the labels %v", functions, blocks)
	}
}

func TestDiagramDrawsASharedClosureOnce(t *testing.T) {
	const program = "(lam n. let add = lam x. x + n in (lam f. lam g. f (g (n * 2))) add add) 5"
	onEachStage(t, source.MiniML, program, func(t *testing.T, m machine.Machine) {
		runTo(m, "* 2")
		boxes, targets := m.(machine.Diagrammer).Diagram(20), map[string]int{}
		for _, row := range boxes[0].Rows {
			targets[row.Text] = row.Target
		}
		if add := boxes[targets["f"]]; targets["f"] != targets["g"] || !add.Closure || add.Rows[0].Text != "n = 5" {
			t.Errorf("got %+v", boxes)
		}
	})
}

func TestPrimitivesAtTheirEdges(t *testing.T) {
	const least = "(~4611686018427387903 - 1)"
	for text, want := range map[string]string{
		"2147483648 * 2147483647":                  "4611686016279904256",
		"2147483648 * 2147483648":                  "Overflow",
		"~2147483648 * 2147483648":                 "~4611686018427387904",
		"~2147483648 * ~2147483648":                "Overflow",
		"4294967296 * 4294967296":                  "Overflow",
		least + " * ~1":                            "Overflow",
		least + " - 1":                             "Overflow",
		least + " div ~1":                          "Overflow",
		"~7 div 2":                                 "~4",
		"7 mod ~2":                                 "~1",
		"String.sub (\"ab\", 2)":                   "Subscript",
		"Array.update (Array.array (2, 0), ~1, 0)": "Subscript",
		"7 mod 0":                                  "Div",
	} {
		m := start(t, lower(t, source.StandardML, "val n = "+text, cps.Hoisted, false))
		var last value.Value
		for m.Outcome() == nil {
			machine.Step(m)
			if m.LastEvent().Kind != machine.HaltEvent {
				last = m.LastEvent().Value
			}
		}
		if show(last) != want {
			t.Errorf("%s gives %s, want %s", text, show(last), want)
		}
	}
}
