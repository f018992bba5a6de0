package stepper_test

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
	"lockstep/stepper"
)

// probeAround finds the E of a call see (E) that holds a span.
func probeAround(at source.Span, whole bool) (text string, found bool) {
	if !at.Known() || at.InLibrary() {
		return "", false
	}
	program := at.File.Text
	start := strings.LastIndex(program[:min(int(at.Start)+len("see ("), len(program))], "see (")
	if start < 0 || whole && start != int(at.Start) {
		return "", false
	}
	start += len("see ")
	end := start
	for depth := 0; end == start || depth > 0; end++ {
		depth += strings.Count(program[end:end+1], "(") - strings.Count(program[end:end+1], ")")
	}
	return program[start:end], whole || start <= int(at.Start) && int(at.End) <= end
}

// The values that the program prints are the oracle. At every step within E,
// and from the frame above see, print E must give the value that comes next.
func TestPrintGivesWhatTheMachineThenComputes(t *testing.T) {
	eachMachine(t, func(t *testing.T, name string) {
		seeds := uint64(2)
		if name == "native" {
			seeds = 1
		} else if testkit.Exhaustive() {
			seeds = 4
		}
		for seed := range seeds {
			text := generate.Scopes(seed + 100*uint64(name[len(name)-1]))
			checkProbes(t, compile(t, text), name)
		}
	})
}

func checkProbes(t *testing.T, p *compiler.Program, name string) {
	var output strings.Builder
	s := openWith(t, p, stepper.Options{Machines: []string{name}, Stdout: &output})
	do(t, s, "continue", "goto 0")
	inside, above := 0, 0
	for m := s.Leader().Machine; m.Outcome() == nil; do(t, s, "step") {
		at := m.Next().Span
		probe, found := probeAround(at, false)
		if found {
			inside++
		} else if at.Text() == "Int.toString v" {
			frame := sure(s.ShiftFrame(t.Context(), 1))
			probe, found = probeAround(frame.At, true)
			above++
		}
		if !found {
			continue
		}
		want, _, _ := strings.Cut(output.String()[m.Clock().Written:], "\n")
		got, err := s.Evaluate(t.Context(), probe, 80)
		if err != nil || got.Text != want {
			t.Fatalf("step %d at %s, frame %d: %s = %s (%v), but the program prints %s\n%s", step(s), at, s.SelectedFrame(), probe, got.Text, err, want, at.File.Text)
		}
	}
	if probes := strings.Count(output.String(), "\n"); inside < probes || above < probes || probes == 0 {
		t.Errorf("of %d probes, %d were seen from inside and %d from above", probes, inside, above)
	}
}

const modules = `fun member (_, []) = false
  | member (x, y :: ys) = x = y orelse member (x, ys)
structure Stack :> sig type t val empty : t val push : int -> t -> t end = struct
  type t = int list
  val empty = []
  fun push (n : int) s =
    n :: s
end
functor Scale (val k : int) = struct fun by n =
  k * n end
structure Two = Scale (val k = 2)
structure Ten = Scale (val k = 10)
fun half (r : real) = r / 2.0
val s = Stack.push 2 (Stack.push 1 Stack.empty)
val found = (member (3, [1, 3]), member ("b", ["a", "b"]))
val scaled = (Two.by 3, Ten.by 4, half 3.0)
structure Cell = struct val cell = ref 0 val s = 5 end
val () = Cell.cell := 1
val late = 1
`

func TestConditionsAreCheckedAtTheirPlaces(t *testing.T) {
	for command, stops := range map[string]int{
		"break member if x = 3": 2, `break member if x = "b"`: 2, `break member if y < "b"`: 1, "break member if x + 1 = 4": 2,
		"break member if null ys": 2, "break member if (x == 3 || x == 4) && y != 1": 1, "break member if x = -1": 0,
		"break member if not (null ys orelse x = y)": 2, "break member if if null ys then true else false orelse false": 2,
		"break 7 if s = [1]": 1, "break push if length s + n = 3": 1, "break push if let val m = n in m = 2 andalso true end": 1,
		"break by if k = 10": 1, "break 10 if k * n = 6": 1, "break half if r > 1": 1, "break half if r = 3.0": 1,
		"break push if $step mod 1 = 0 andalso depth >= 0": 2, "break push if hd s = 1 orelse n = 1": 2,
		"watch s if s = 5": 1, "watch Cell.cell if !cell = 0": 1, "watch Cell.cell": 2, "break apply if k = 10": 0,
	} {
		for _, name := range []string{"cont", "hoisted"} {
			s := open(t, modules, name)
			do(t, s, command, "ignore 1 100", "continue")
			if got := s.Breakpoints()[0].Hits; got != int64(stops) {
				t.Errorf("%s stops %s %d times, want %d", command, name, got, stops)
			}
		}
	}
	s := open(t, modules)
	for command, want := range map[string]string{
		"break push if late = 1": "late is not declared", "break push if n": "bool", `break push if n = "a"`: "string",
		"break 15 if s = [1]": "Stack.t", "break 15 if found = found": "found is not declared", "break 15 if n = 1": "n is not declared",
		"break half if half = half": "equality", "break apply if nowhere": "not declared", "watch s if s = #\"a\"": "error",
		"break unpack if length ys = 1": "cannot evaluate", "display nowhere": "not declared", "break push if n = 1 andalso n": "bool",
	} {
		t.Run(command, func(t *testing.T) {
			_, err := s.Execute(t.Context(), command)
			wantProblem(t, err, source.Usage, want)
		})
	}
}

func TestAClausesVariablesDoNotComeFromTheCaller(t *testing.T) {
	const text = "fun len [] = 0\n  | len (x :: xs) = 1 + len xs\nval n = len [7]\n"
	eachMachine(t, func(t *testing.T, name string) {
		s := open(t, text, name)
		converse(t, s, "break len if x = 7\n continue → …(breakpoint 1)\n continue → …halted\n condition 1\n reverse-continue\n where → #0  len []")
		_, err := s.Execute(t.Context(), "print x")
		wantProblem(t, err, source.Usage, "do not match")
		converse(t, s, "up → #1  len [7]\n print x → x = 7\n origin x → …test.sml:3:14")
	})
}

func TestOptimisedCodeShowsNoHiddenVariable(t *testing.T) {
	const text = "val x = ref 1\nstructure S = struct val x = ref 2 end\nfun f n = if n = 0 then !x + !S.x else f (n - 1) + 1\nval () = (x := 3; S.x := 4; print (Int.toString (f 3)))\n"
	s := openWith(t, compileWith(t, text, compiler.Options{Optimize: true}), stepper.Options{Machines: []string{"hoisted"}})
	converse(t, s, "break f if n = 2\n continue → …(breakpoint 1)\n print n → n = 2\n print x → x = ref 3\n print S.x → S.x = ref 4")
}

func TestAMiniMLDefinitionSeesNothingOfItsUser(t *testing.T) {
	s := open(t, "one = s z;\nnext = lam x.\n  s x;\none = z;\n(lam y. next y) (s (s z))\n")
	converse(t, s, "break 3\n continue\n print <x, one> → <x, one> = <2, 1>")
	_, err := s.Execute(t.Context(), "print y")
	wantProblem(t, err, source.Usage, "y")
}

func TestInspectGivesTheSelectedFrame(t *testing.T) {
	s := open(t, modules, "hoisted")
	do(t, s, "display length ys", "display n", `break member if x = "b" andalso y = "a"`, "continue")
	seen := sure(s.Inspect(t.Context(), stepper.InspectOptions{Frames: 5, Variables: 3, Bytes: 80}))
	list := func(variables []stepper.Variable) (text string) {
		for _, v := range variables {
			text += fmt.Sprintf("%s=%s ", v.Name, v.Value.Text)
		}
		return text
	}
	wantEqual(t, "the call", seen.Frame.Call, `member ("b", ["a", "b"])`)
	wantEqual(t, "its variables", list(seen.Variables), `ys=["b"] y="a" x="b" `)
	wantEqual(t, "those mentioned", list(seen.Mentioned), `x="b" y="a" ys=["b"] `)
	wantEqual(t, "the first display", seen.Displays[0].Value.Text, "1")
	wantProblem(t, seen.Displays[1].Err, source.Usage, "n is not declared")
}

// A source machine keeps the count as it runs. Listing every frame is the other way to it.
func TestTheFramesLeftOutAreCounted(t *testing.T) {
	const text = "fun flat [] = [] | flat (l :: ls) = List.map (fn l => rev l) [l] @ flat ls\nval n = (length o flat) [[1, 2], [3]]\n"
	for _, library := range []bool{false, true} {
		s := open(t, text, "cont")
		s.SetLibrary(library)
		for at := int64(0); sure(s.Goto(t.Context(), at)).Reason != stepper.Ended; at++ {
			if all := sure(s.Stack(t.Context(), 1000)); all.More != 0 {
				t.Fatalf("at step %d the count is out by %d: %v", at, all.More, all.Frames)
			}
		}
	}
}
