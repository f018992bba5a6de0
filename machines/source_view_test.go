package machines_test

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/machines"
)

func firstItem(section machine.Section) machine.Item {
	for item := range section.Items(0) {
		return item
	}
	return machine.Item{}
}

// viewText writes the start of every section, unfolded so many levels.
func viewText(m machines.Machine, levels int) string {
	var out strings.Builder
	var write func(section machine.Section, level int)
	write = func(section machine.Section, level int) {
		if section.Len == 0 {
			return
		}
		rows := 0
		for item := range section.Items(0) {
			marks := ""
			for bit, mark := range []string{"▶", "+", "-", "B"} {
				if item.Marks&(1<<bit) != 0 {
					marks += mark
				}
			}
			fmt.Fprintln(&out, strings.Repeat("  ", level)+strings.Join(strings.Fields(marks+" "+item.Label+" "+item.Text+" "+item.Note), " "))
			if item.Children != nil && level < levels {
				write(item.Children(), level+1)
			}
			if rows++; rows == 6 {
				break
			}
		}
	}
	view := m.View(machine.ViewOptions{Limit: 300, Types: true})
	for _, section := range view.Sections {
		fmt.Fprintln(&out, section.Key)
		write(section, 1)
	}
	for _, meaning := range view.Meanings {
		fmt.Fprintf(&out, "%s is %s\n", meaning.Name, meaning.Text)
	}
	return out.String() + "type " + view.Type + "\n"
}

func TestEveryStateCanBeShown(t *testing.T) {
	for _, file := range sourceSamples(t, 3) {
		for _, name := range sourceMachines {
			m := startChecked(t, name, file)
			sections := len(m.View(machine.ViewOptions{}).Sections)
			for ; m.Outcome() == nil && m.Clock().Steps < 150; machine.Step(m) {
				if text := viewText(m, 2); strings.Contains(text, "ill-typed") || len(m.View(machine.ViewOptions{}).Sections) != sections {
					t.Fatalf("%s, step %d:\n%s\nof %s", name, m.Clock().Steps, text, file.Text)
				}
			}
			viewText(m, 2)
		}
	}
}

func TestViewsOfDouble(t *testing.T) {
	file := testkit.Cases(t, "book/double.mml")[0].File
	for _, c := range []struct {
		machine string
		step    int64
		want    string
	}{
		{"cls", 22, `code
  ▶ branch : nat ⇒ nat
  - z : nat
  - s (s (1↑↑ 1)) s (s (f x')) : nat
  add1 : nat ⇒ nat
  add1 : nat ⇒ nat
  done
envs
  - η₅ x = z, f + double
values
  +- z : nat
F₂ is z
F₃ is s (s (1↑↑ 1))
η is η₅ (x = z, f + double)
type nat
`},
		{"cont", 19, `instruction
  ▶ ev double : nat -> nat
frames
  + app₁ □ z : nat -> nat ⇒ nat
  return (s □) : nat ⇒ nat
  return (s □) : nat ⇒ nat
  init
e is lam x. case x of z ⇒ z | s x' ⇒ s (s (f x'))
x is f
type nat
`},
	} {
		m := startChecked(t, c.machine, file)
		if m.Run(machine.AtStep(c.step)); viewText(m, 1) != c.want {
			t.Errorf("%s shows\n%s\nwant\n%s", c.machine, viewText(m, 1), c.want)
		}
	}
}

func TestReductionHighlightsItsRedex(t *testing.T) {
	var redexes []string
	for m := startChecked(t, "reduce", miniML("s (let val p = fst <<z, z>, z> in (lam x. x) (snd p))")); m.Outcome() == nil; machine.Step(m) {
		item := firstItem(m.View(machine.ViewOptions{}).Sections[0])
		redexes = append(redexes, item.Text[item.Highlight[0]:item.Highlight[1]])
	}
	want := "fst ⟨⟨z, z⟩, z⟩; let val p = ⟨z, z⟩ in (lam x. x) (snd p); snd ⟨z, z⟩; (lam x. x) z"
	if got := strings.Join(redexes, "; "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestNamesAreTruthful(t *testing.T) {
	const counters = "fun make n = let fun get () = n in get end val p = (make 1, make 2)"
	for _, c := range []struct {
		fault, machine, rule string
		nth                  int
		file                 *source.File
		want                 string
	}{
		{"a definition under a binder of its name", "reduce", "red_app", 2,
			miniML("one = s z; (lam f. lam one. <f, one>) (lam u. one) z"), "(lam one. ⟨lam u. s z, one⟩) z"},
		{"a definition beside a variable of its name", "cls", "c_s", 1,
			miniML("one = s z; get = lam u. one; (lam one. get one) z"), "▶+ s z"},
		{"a global under a binder of its name", "reduce", "red_app", 2,
			standardML("fun g x = x val _ = (fn f => fn g => f g) g 1"), "(fn g' => g g') 1"},
		{"a global in a body shown without its binder", "cont", "st_app2", 2,
			standardML("fun g x = x val _ = (fn f => fn g => f g) g 1"), "e is g g′"},
		{"a global beside a variable of its name", "cls", "c_app", 3,
			standardML("fun g x = x val _ = (fn f => fn g => f g) g 1"), "g = 1, f = {·; g@1:"},
		{"the parameters of clauses", "cls", "c_match", 2, standardML("fun f 0 y = y | f x y = x val _ = f 1 2"), "arg#2 = 2, arg = 1"},
		{"two globals of one name", "cont", "st_return", 2,
			standardML("fun f x = 1 val g = f fun f x = 2 val p = (g, f)"), "return f#1"},
		{"two instances of a local function", "reduce", "red_letv", 1, standardML(counters), "(get₂, get₄)"},
		{"two closures of one function", "cls", "c_define", 1, standardML(counters), "({η₂; get}, {η₄; get})"},
		{"two functions of one name in one environment", "cls", "c_mkpair", 1,
			miniML("<let val f = lam x. x in f, let val f = lam x. z in f>"), "{·; f@1:41}"},
		{"a shadowed primitive", "reduce", "red_prim", 1,
			standardML(`fun old s = size s fun size s = 0 val _ = (old "a", size "b")`), `(Basis.size "a", size "b")`},
		{"a shadowed primitive", "cls", "c_compute", 1,
			standardML(`fun old s = size s fun size s = 0 val _ = (old "a", size "b")`), "compute Basis.size"},
		{"a shadowed function of the Basis", "reduce", "red_app", 1,
			standardML("val old = rev fun rev l = l val _ = (old [1], rev [2])"), "(Basis.rev [1], rev [2])"},
		{"two references that hold the same", "reduce", "red_letv", 1,
			standardML("val p = (ref 0, ref 0)"), "(ref₁, ref₂)"},
	} {
		m := startChecked(t, c.machine, c.file)
		runToRule(t, m, c.rule, c.nth)
		if text := viewText(m, 1); !strings.Contains(text, c.want) {
			t.Errorf("%s on %s: want %s in\n%s", c.fault, c.machine, c.want, text)
		}
	}
}

func TestBasisFramesAreFolded(t *testing.T) {
	m := startChecked(t, "cont", standardML("val _ = map (fn x => x + 1) [1]"))
	runToRule(t, m, "st_prim2", 1)
	if text := viewText(m, 1); !strings.Contains(text, "B … map") {
		t.Errorf("no folded frame of map in\n%s", text)
	}
}

func TestMeaningsAreOfTheRulesMetavariables(t *testing.T) {
	for _, file := range sourceSamples(t, 0) {
		for _, name := range sourceMachines {
			for m := startChecked(t, name, file); m.Outcome() == nil && m.Clock().Steps < 100; machine.Step(m) {
				for _, meaning := range m.View(machine.ViewOptions{Limit: 20}).Meanings {
					if rule := m.Next().Rule; !strings.Contains(rule.Notation, meaning.Name) || meaning.Text == "" {
						t.Fatalf("%s gives %s the meaning %q", rule.Name, meaning.Name, meaning.Text)
					}
				}
			}
		}
	}
}

// Allocations stand in for time, which tests do not measure.
func TestViewsOfHugeStatesCostNoMore(t *testing.T) {
	file := standardML("fun grow l = 1 + grow (length [] :: l) val _ = grow []")
	for _, name := range sourceMachines {
		m := startChecked(t, name, file)
		cost := func(step int64) (allocations float64) {
			for m.Run(machine.AtStep(step)); m.Next().Enters == nil || m.Next().Enters.Name != "grow"; {
				machine.Step(m)
			}
			return testing.AllocsPerRun(1, func() { viewText(m, 2) })
		}
		if large, huge := cost(50_000), cost(400_000); huge > 1.2*large {
			t.Errorf("%s: a view allocates %v times, and later %v times", name, large, huge)
		}
	}
}

func TestOriginFindsTheStepThatMadeAValue(t *testing.T) {
	// In each, x is the result of 3 + 4, beside an equal value made elsewhere.
	const use = " in x * 1 end"
	for _, file := range []*source.File{
		miniML("let val p = <2 + 5, <3 + 4, 1 + 6>> in let val x = fst (snd p) in x * 1"),
		miniML("case <inl (2 + 5), inr (3 + 4)> of <inl y, inr x> => x * 1 | _ => 0"),
		standardML("val _ = let val {a = x, ...} = {b = 2 + 5, a = 3 + 4}" + use),
		standardML("val _ = let val l as [_, x, _] = rev [1 + 6, 3 + 4, 2 + 5]" + use),
		standardML("val r = ref (2 + 5, 0) val _ = r := (3 + 4, 1 + 6) val _ = let val ref (x, _) = r" + use),
		standardML("val r = ref (3 + 4) fun spin 0 = () | spin n = spin (n - 1) val _ = spin 500 val _ = let val x = !r" + use),
		standardML("val a = Array.fromList [2 + 5, 3 + 4] val _ = Array.update (a, 0, 1 + 6) val _ = let val x = Vector.sub (Array.vector a, 1)" + use),
		standardML("val _ = let val x = Vector.sub (Vector.fromList [2 + 5, 1 + 6, 3 + 4], 2)" + use),
		standardML("exception E of int val _ = let val x = (raise E (3 + 4)) handle E n => n" + use),
	} {
		m := startChecked(t, "cls", file)
		start := m.Save()
		seek := func(step int64) {
			m.Restore(start)
			m.Run(machine.AtStep(step))
		}
		for m.Next().Span.Text() != "x * 1" {
			machine.Step(m)
		}
		var x *core.Var
		for binding := range m.Scope() {
			if binding.Var.Name == "x" {
				x = binding.Var
			}
		}
		step, err := m.(machine.Tracker).Origin(m.(machine.Placed).Place().Env, x, seek)
		if seek(step); err != nil || !strings.Contains(m.Next().Span.Text(), "3 + 4") || m.Next().Rule.Name != "c_compute" {
			t.Errorf("%s: x is made by %s at %s (%v)", file.Text, m.Next().Rule.Name, m.Next().Span.Text(), err)
		}
	}
}

func TestDiagramShowsSharingAndRecursion(t *testing.T) {
	m := startChecked(t, "cls", standardML("fun make n = let fun loop () = loop () val get = fn () => n in (loop, get) end val p = make 1"))
	runToRule(t, m, "c_pair", 1)
	boxes := m.(machine.Diagrammer).Diagram(10)
	var got []string
	for _, box := range boxes {
		text := box.Title + " →"
		for _, row := range box.Rows {
			if row.Target >= 0 {
				text += " " + boxes[row.Target].Title
			}
		}
		got = append(got, text)
	}
	want := "η₃ → {η₂; get} η₂, {η₂; get} → η₂, η₂ → {η₂; loop}, {η₂; loop} → η₂"
	if strings.Join(got, ", ") != want || !boxes[0].Current {
		t.Errorf("got  %s\nwant %s", strings.Join(got, ", "), want)
	}
	if few := m.(machine.Diagrammer).Diagram(2); len(few) != 2 {
		t.Errorf("%d boxes, with a limit of 2", len(few))
	}
}

func BenchmarkViewOfADeepState(b *testing.B) {
	file := standardML("fun grow (n, l) = 1 + grow (n + 1, n :: l) val _ = grow (0, [])")
	for _, name := range sourceMachines {
		m := startChecked(b, name, file)
		for m.Nesting() < 100_000 {
			m.Run(machine.AtStep(m.Clock().Steps + 10_001))
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				viewText(m, 1)
			}
		})
	}
}
