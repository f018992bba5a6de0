package logic_test

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/machines/internal/logic"
)

// searches gives what each text prints, with a space for each line's end.
var searches = map[string]string{
	// Order, and counts.
	"a : p z z. b : p z (s z). %query 2 * p z N.":                                     "N = z. N = s z.",
	"a : p z z. b : p z (s z). %query 1 1 p z N. %query 7 0 p M N.":                   "N = z.",
	"a : p z z. b : p (s M) z <- p M z. %query * 3 p M z.":                            "M = z. M = s z. M = s (s z).",
	"a : p z z. %query 1 * p M N. b : p z z.":                                         "M = z. N = z.",
	"a : p z z. %query 3 * D : p z z -> p z z -> p z z.":                              "D = [x:p z z] [x1:p z z] x1. D = [x:p z z] [x1:p z z] x. D = [x:p z z] [x1:p z z] a.",
	"%query 0 * {x:p z z} p z z.":                                                     "",
	"%query 1 * D : ({n} p n z <- eq n z) -> p z N.":                                  "N = z. D = [x:{n:nat} eq n z -> p n z] x z refl.",
	"%query 1 * p M z <- p z N.":                                                      "M = z. N = z.",
	"a : p z z. %clause b = a. c = a. %query 2 * D : p z z.":                          "D = a. D = b.",
	"q = p z. a : q z. %query 0 * p z z. %query 1 * q N.":                             "N = z.",
	"a : p z z. b : p z (s z). %query 2 * p z N. %deterministic p. %query 1 * p z N.": "N = z. N = s z. N = z.",
	"q : nat -> type. a : q z. b : q (s z). c : p z N <- q N. d : p z z. %deterministic p. " +
		"r : nat -> nat -> type. e : r M N <- q M <- p z N. %query 2 * r M N.": "M = z. N = z. M = s z. N = z.",

	// Unification.
	"%query 0 * eq N (s N).":                           "",
	"%query 0 * {x} eq N x.":                           "",
	"%query 1 * {x} {y:nat} eq (F y x) (s x).":         "F = [x:nat] [x1:nat] s x1.",
	"%query 1 * {x:nat} {y:nat} eq (F x) (s (G x y)).": "F = [x:nat] s (X1 x). G = [x:nat] [x1:nat] X1 x.",
	"%query 1 * {x:nat} {y} eq (F x y) (F y x).":       "F = [x:nat] [x1:nat] X1.",
	"one = s z. %query 1 * eq one (s N).":              "N = z.",
	"one = s z. %query 1 * eq one N.":                  "N = one.",
	"%query 1 * eq (F z) z.":                           "F = [x:nat] F x. % provided that F z = z",
	"a : p M N <- eq (F M) N <- {x} eq (F x) (s x). %query 1 * p z (s z). %query 0 * p z z.": "",
	"q : exp -> type. a : q (lam [x] E). %query 0 * q (lam [x] x). %query 1 * q (lam F).":    "F = [x:exp] X1.",
	"a : p z z. z : nat. %query 1 * p M _.":                                                  "M = %z%.",
}

func TestSearches(t *testing.T) {
	for text, want := range searches {
		_, out, err := loadWith(logic.Print, 1000, prelude+text)
		got := strings.TrimSpace(strings.ReplaceAll(string(out.text), "\n", " "))
		if err != nil || got != want {
			t.Errorf("%s\n got %s (%v)\nwant %s", text, got, err, want)
		}
	}
}

func start(t *testing.T, text string) (subject.Subject, machine.Machine) {
	t.Helper()
	p, _, err := loadWith(logic.Debug, 1000, text)
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.Subject()
	if err != nil {
		t.Fatal(err)
	}
	m, err := s.Start("search", machine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, m
}

func TestSteps(t *testing.T) {
	_, m := start(t, read(t, "../../../testdata/elf/queries.elf"))
	var rules []string
	for m.Outcome() == nil {
		next, events := m.Next(), m.Clock().Events
		machine.Step(m)
		rules = append(rules, next.Rule.Name)
		if emitted := m.Clock().Events > events; emitted != (next.Emits != machine.NoEvent) || emitted && m.LastEvent().Kind != next.Emits {
			t.Errorf("step %d was to emit %q", m.Clock().Steps, next.Emits)
		}
	}
	const want = "plus/z solution backtrack plus/s plus/z solution backtrack plus/s plus/z solution " +
		"backtrack " + // the head of plus/s has s P, and the goal z
		"plus/s plus/z solution " +
		"size/lam parameter assume size/app hypothesis hypothesis plus/s plus/z solution"
	if got := strings.Join(rules, " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func describe(m machine.Machine) string {
	var out strings.Builder
	var write func(machine.Section)
	write = func(section machine.Section) {
		fmt.Fprintln(&out, section.Key, section.Len)
		if section.Items == nil {
			return
		}
		for item := range section.Items(0) {
			fmt.Fprintln(&out, item.Text, item.Note)
			if item.Children != nil {
				write(item.Children())
			}
		}
	}
	view := m.View(machine.ViewOptions{Limit: 200, Derivation: true})
	for _, section := range view.Sections {
		write(section)
	}
	fmt.Fprintln(&out, view.Meanings, view.RuledOut, m.Clock(), m.Next().Span, m.Sizes())
	return out.String()
}

// Whatever snapshots are taken, and in whatever order they are returned to, each step has one state.
func TestSnapshots(t *testing.T) {
	text := miniML(t) + `eq : exp -> exp -> type. refl : eq E E.
		late : exp -> type. l : late V <- eq (F z) V <- {x} eq (F x) (s x).
		%query 1 * eval (app (fix [f] lam [x] case x z [y] s (app f y)) (s (s z))) V.
		%query 1 * late V.  %query 4 4 of E (arrow nat T) -> of (lam [x] E) T'.
		%query 1 * of (lam [f] letn f [g] pair (app g z) (app g (lam [x] x))) T.`
	_, m := start(t, text)
	var states []string
	for states = append(states, describe(m)); m.Outcome() == nil; states = append(states, describe(m)) {
		machine.Step(m)
	}
	if m.Outcome().Culprit == nil || len(states) < 60 {
		t.Fatalf("the last query is to fail, late: %d steps, %v", len(states), m.Outcome().Error)
	}
	_, m = start(t, text)
	random, saved := rand.New(rand.NewPCG(1, 2)), []machine.Snapshot{m.Save()}
	for range 400 {
		m.Restore(saved[random.IntN(len(saved))])
		m.Run(machine.AtStep(m.Clock().Steps + random.Int64N(30)))
		if got, want := describe(m), states[m.Clock().Steps]; got != want {
			t.Fatalf("step %d is\n%s\nbut was\n%s", m.Clock().Steps, got, want)
		}
		if random.IntN(4) == 0 {
			saved = append(saved, m.Save())
		}
	}
}

func TestDeepTermsNeedNoDeepStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(8 << 20))
	const doublings = 15
	_, out := load(t, prelude+`double : nat -> nat -> type.
		dz : double z z.  ds : double (s M) (s (s N)) <- double M N.
		pz : p z (s z).  ps : p (s M) N <- p M K <- double K N.
		%query 1 * D : p `+numeral(doublings)+` N.`)
	answer, proof, _ := strings.Cut(string(out.text), "\n")
	if answer != "N = "+strings.TrimSuffix(numeral(1 << doublings)[1:], ")")+"." || strings.Count(proof, "ds") != 1<<doublings-1 {
		t.Errorf("the answer has %d bytes, and the proof %d", len(answer), len(proof))
	}
}

func TestAVastAnswerIsALimit(t *testing.T) {
	_, _, err := loadWith(logic.Print, 1000, prelude+strings.Repeat("x", 1000)+` : exp. big : nat -> exp -> exp -> type.
		bz : big z E E.  bs : big (s N) E V <- big N (app E E) V.  %query 1 * big `+numeral(60)+" "+strings.Repeat("x", 1000)+" V.")
	if err == nil || source.AsDiagnostic(err).Kind != source.Limit {
		t.Errorf("got %v", err)
	}
}
