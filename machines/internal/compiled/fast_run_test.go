package compiled_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// everyFastPath meets each at and around the edges where it must give way.
const everyFastPath = `
val ints = [0, 1, ~7, 2, 255, 256, 2147483648, ~2147483648, 4611686018427387903, ~4611686018427387904]
val reals = [0.0, ~0.0, 2.5, ~1.0, 0.0 / 0.0]
val cell = ref 0
val array = Array.array (2, 5000)
val vector = Vector.fromList [6, 7]
fun pairs items f = app (fn a => app (fn b => f (a, b)) items) items
fun try f = cell := f () handle _ => cell := !cell div 2
fun count holds = if holds then cell := 1 else cell := 2
val () = pairs ints (fn (a, b) => (
  try (fn () => a + b); try (fn () => a - b); try (fn () => a * b);
  try (fn () => a div b); try (fn () => a mod b); try (fn () => Int.quot (a, b)); try (fn () => Int.rem (a, b));
  count (a < b); count (a <= b); if a > b then cell := 3 else if a = b then cell := 4 else count (a <> b orelse a >= b)))
val () = app (fn i => (
  try (fn () => (Array.update (array, i, i); Array.sub (array, i) + Array.length array));
  try (fn () => Array.sub (array, i)); try (fn () => Vector.sub (vector, i));
  try (fn () => ord (String.sub ("ab", i))); try (fn () => ord (chr i)); count (real i > 1.0);
  cell := (case i of 0 => 1 | 255 => 2 | ~7 => 3 | _ => 4))) ints
val () = pairs reals (fn (x, y) => (
  count (x + y < x - y); count (x * y <= x / y); count (~x > Math.sqrt y); count (x >= y); count (Real.== (x, y))))
val () = pairs [0w0, 0w5, 0w64, 0wx4000000000000001, 0wx7FFFFFFFFFFFFFFF] (fn (v, w) => (
  count (v + w < v - w); count (v * w <= Word.andb (v, w)); count (Word.orb (v, w) > Word.xorb (v, w));
  count (Word.<< (v, w) >= Word.>> (v, w)); count (Word.fromInt (Word.toIntX v) = w);
  cell := (case v + w of 0w0 => 1 | 0w5 => 2 | _ => 3)))
val () = pairs [#"a", #"b", #"\255"] (fn (c, d) => (
  count (c < d); count (c <= d); count (c > d); count (c >= d); count (c = d); count (c <> d);
  cell := (case c of #"a" => 1 | #"\255" => 2 | _ => 3)))
val () = pairs ["", "ab", "a" ^ "b", "b"] (fn (s, t) => (count (s = t); count (s <> t); cell := size s))`

func moment(m machine.Machine) string {
	event := m.LastEvent()
	return fmt.Sprintln(m.Clock(), m.Next().Address, event.Kind, event.Site, show(event.Value), show(event.Target))
}

// A single step takes no fast path, so stepping is the standard for running.
func TestFastPathsLeadWhereStepsDo(t *testing.T) {
	for _, optimize := range []bool{false, true} {
		program := lower(t, source.StandardML, everyFastPath, cps.Hoisted, optimize)
		stepped := start(t, program)
		moments := []string{moment(stepped)}
		for stepped.Outcome() == nil {
			machine.Step(stepped)
			moments = append(moments, moment(stepped))
		}
		if err := stepped.Outcome().Error; err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(1, 0))
		for range 8 {
			for m := start(t, program); m.Outcome() == nil; {
				m.Run(machine.AtStep(m.Clock().Steps + 10 + random.Int64N(20)))
				if got, want := moment(m), moments[m.Clock().Steps]; got != want {
					t.Fatalf("got %swant %s", got, want)
				}
			}
		}
	}
}

func TestArgumentsMayChangePlaces(t *testing.T) {
	for passed, want := range map[string]string{
		"b, a, d, c": "2143", "b, c, d, a": "2341", "d, a, b, c": "4123", "b, a, a, b": "2112", "a, a, b, c": "1123", "c, 9, a, a": "3911",
	} {
		text := "fun f (0, a, b, c, d) = 1000 * a + 100 * b + 10 * c + d | f (n, a, b, c, d) = f (n - 1, " + passed + ")\n" +
			"val a = Array.array (1, 1) val () = Array.update (a, 0, f (Array.sub (a, 0), 1, 2, 3, 4))"
		m := start(t, lower(t, source.StandardML, text, cps.Hoisted, true))
		var assigned value.Value
		for ; m.Outcome() == nil; machine.Step(m) {
			if event := m.LastEvent(); event.Target != nil {
				assigned = event.Value
			}
		}
		if show(assigned) != want {
			t.Errorf("passing %s gives %s, want %s", passed, show(assigned), want)
		}
	}
}

func TestRunStopsJustAfterAnEvent(t *testing.T) {
	onGenerated(t, func(t *testing.T, program *cps.Program, random *rand.Rand) {
		for m := start(t, program); m.Outcome() == nil; {
			until := machine.Clock{Steps: machine.Forever, Events: m.Clock().Events + 1 + random.Int64N(40)}
			m.Run(until)
			if clock := m.Clock(); m.Outcome() == nil && (clock.Events != until.Events || clock.EventStep != clock.Steps) {
				t.Fatalf("running to event %d led to %+v", until.Events, clock)
			}
		}
	})
}
