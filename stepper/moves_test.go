package stepper_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/stepper"
)

func TestMovesOnTheBooksExample(t *testing.T) {
	converse(t, open(t, double), `
		step             → cls step 1, next c_fix
		next             → cls step 3, next c_s
		n                → cls step 6, next c_apply
		reverse-next     → cls step 3, next c_s
		back 2           → cls step 1, next c_fix
		back 5           → cls step 0, next c_app
		event            → cls step 6, next c_apply
		machine cont     → cont step 9, next st_app2
		event 2          → cont step 25, next st_app2
		machine cls      → cls step 19, next c_apply
		s 3              → cls step 22, next c_branch_z
		where            → #0  double 0 at test.mml:2:3
		where            → …#1  double 1 at test.mml:2:3
		print x          → x = 0
		p double (s x)   → double (s x) = 2
		finish           → cls step 24, next c_add1
		reverse-finish   → cls step 6, next c_apply
		goto 22
		reverse-finish   → cls step 19, next c_apply
		reverse-event    → cls step 9, next c_branch_s
		origin x         → cls step 5, next c_add1
		goto 1000        → cls step 26, halted
		machine cont     → cont step 34, halted
		goto start       → cont step 0, next st_app
		continue         → cont step 34, halted
		step             → cont step 34, halted
		rc               → cont step 0, next st_app`)
}

func TestSwitchingMachineMovesNone(t *testing.T) {
	s := open(t, double)
	for n := range 27 {
		want := do(t, s, fmt.Sprint("goto ", n))
		if got := do(t, s, "machine hoisted", "machine cont", "machine reduce", "machine cls"); got != want {
			t.Errorf("from %q, switching around led to %q", want, got)
		}
	}
}

func randomMove(random *rand.Rand, steps int) string {
	moves := []string{
		"step", "back", "next", "reverse-next", "finish", "reverse-finish", "event", "reverse-event", "continue",
		"reverse-continue", "step 17", "back 23", "event 5", "goto end", "goto start",
		fmt.Sprint("goto ", random.IntN(steps)), fmt.Sprint("goto ", random.IntN(steps)), fmt.Sprint("goto ", random.IntN(steps)),
	}
	return moves[random.IntN(len(moves))]
}

func TestAnyMixOfMovesReachesTheStateOfABareRun(t *testing.T) {
	programs := []string{double, counter}
	for seed := range uint64(2) {
		programs = append(programs, generate.MiniML(seed, generate.Options{}), generate.StandardML(seed, generate.Options{}))
	}
	names := inProcess()
	for i, text := range programs {
		language := source.Language(i % 2)
		p, err := compiler.Compile(source.NewFile("test", text, language), compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		runs := map[string][]state{}
		for _, name := range names {
			runs[name] = bareRun(t, p, name)
		}
		var whole, shown strings.Builder
		if _, _, err := stepper.Run(t.Context(), p, stepper.Options{Stdout: &whole}); err != nil {
			t.Fatal(err)
		}
		s := openWith(t, p, stepper.Options{Machines: names, Stdout: &shown})
		do(t, s, "break c_apply if depth > 4", "break raise", "break unpack")
		random := rand.New(rand.NewPCG(uint64(i), 0))
		var history []string
		for range 120 {
			move := randomMove(random, len(runs[s.Leader().Kind.Name]))
			if random.IntN(6) == 0 {
				move = "machine " + names[random.IntN(len(names))]
			}
			history = append(history, move)
			do(t, s, move)
			s.Align(t.Context())
			// None of this may disturb a machine.
			s.Status()
			s.Rows("cls", "hoisted", -3, 6)
			if random.IntN(10) == 0 {
				s.LookAhead(t.Context())
			}
			for _, name := range names {
				got := stateOf(s.Pane(name).Machine)
				if want := runs[name][got.clock.Steps]; got.clock != want.clock || got.text != want.text {
					t.Fatalf("program %d, after %q, %s is at\n%v\n%s\nwant\n%v\n%s", i, history, name, got.clock, got.text, want.clock, want.text)
				}
			}
			written := whole.String()[:s.Leader().Machine.Clock().Written]
			if got := strings.Join(s.Output(1000), "\n"); got != strings.TrimSuffix(written, "\n") {
				t.Fatalf("program %d, after %q, the output is %q, want %q", i, history, got, written)
			}
		}
		if do(t, s, "goto end"); shown.String() != whole.String() {
			t.Errorf("program %d wrote %q under the debugger, want %q", i, shown.String(), whole.String())
		}
	}
}

// TestFollowersStandAsSpecified works the alignment out again from whole runs.
func TestFollowersStandAsSpecified(t *testing.T) {
	names := []string{"cls", "cont", "cps", "hoisted"}
	for _, text := range []string{double, counter} {
		p := compile(t, text)
		after := map[string][]int64{} // the step just after each event, from a notional event 0
		for _, name := range names {
			after[name] = []int64{0}
			for _, state := range bareRun(t, p, name) {
				if state.next.Emits != machine.NoEvent {
					after[name] = append(after[name], state.clock.Steps+1)
				}
			}
		}
		for _, leader := range names {
			s := openWith(t, p, stepper.Options{Machines: append([]string{leader}, names...)})
			own := after[leader]
			for _, n := range rand.New(rand.NewPCG(1, 2)).Perm(int(own[len(own)-1]) + 1) {
				do(t, s, fmt.Sprint("goto ", n))
				s.Align(t.Context())
				later, _ := slices.BinarySearch(own, int64(n)+1)
				for _, name := range names {
					theirs := after[name]
					want := theirs[later-1]
					if later < len(own) && own[later] == int64(n)+1 {
						want = theirs[later] - 1
					} else if later < len(own) {
						want += (int64(n) - own[later-1]) * (theirs[later] - 1 - want) / (own[later] - 1 - own[later-1])
					}
					if got := s.Pane(name).Machine.Clock().Steps; got != want {
						t.Fatalf("with %s at step %d, %s is at %d, want %d", leader, n, name, got, want)
					}
				}
			}
		}
	}
}

func TestEveryCommandOnEveryMachine(t *testing.T) {
	eachMachine(t, func(t *testing.T, name string) {
		converse(t, open(t, double, name), `
			break double if x = 0
			run           → …(breakpoint 1)
			where         → #0  double 0
			print x       → x = 0
			print s x'    → s x' = 1
			info locals   → x = 0
			machine cls   → cls step 19, next c_apply
			machine `+name+`
			state
			list          → …double (s z)
			origin x
			delete
			next
			finish
			reverse-next
			reverse-finish
			event
			reverse-event
			continue      → …halted
			back          → …next
			goto 0        → `+name+` step 0, next`)
	})
}

func TestNextAndItsReverseAreInverses(t *testing.T) {
	for _, name := range []string{"cls", "cont", "hoisted"} {
		s := open(t, `f = lam x. x + 1; <f (f 1), <f 2 * f 3, 4>>`, name)
		long := 0
		for n := int64(0); do(t, s, fmt.Sprint("goto ", n)) != "" && s.Leader().Machine.Outcome() == nil; n++ {
			do(t, s, "next")
			end := step(s)
			if do(t, s, "reverse-next"); step(s) > n {
				t.Errorf("%s: next from %d to %d, and reverse-next only to %d", name, n, end, step(s))
			}
			if do(t, s, "next"); end > n+1 && step(s) != end {
				t.Errorf("%s: next from %d reached %d, but after reverse-next it reaches %d", name, n, end, step(s))
			}
			if end > n+1 {
				long++
			}
		}
		if long < 4 {
			t.Errorf("%s: next passed over only %d evaluations, and there are four calls", name, long)
		}
	}
}

func TestNextGoesByDeclarations(t *testing.T) {
	for _, name := range []string{"cls", "cont"} {
		s := open(t, counter, name)
		lines := []int{1, 2, 3, 4, 8, 10, 11, 12}
		for i, move := range []string{"next", "reverse-next"} {
			for _, want := range lines[1:] {
				if got := do(t, s, move); !strings.Contains(got, fmt.Sprintf("test.sml:%d:", want)) {
					t.Fatalf("%s reached %q, want line %d", move, got, want)
				}
			}
			if i == 0 {
				slices.Reverse(lines)
			}
		}
	}
}

func TestACompiledLeadersVariablesCanBeUsed(t *testing.T) {
	s := open(t, counter, "hoisted")
	do(t, s, "break add if n = 2", "continue", "step", "event 8", "step 2")
	converse(t, s, "print n → n = 2\n print n + 1 → n + 1 = 3\n origin n → …test.sml:10:")
}

func TestTheBasisIsSteppedOver(t *testing.T) {
	for _, name := range []string{"cls", "cont", "hoisted"} {
		var want []int64
		states := bareRun(t, compile(t, counter), name)
		for _, state := range states {
			if !state.next.Span.InLibrary() || state.next.Rule == nil || state.clock.Steps == 0 {
				want = append(want, state.clock.Steps)
			}
		}
		s := open(t, counter, name)
		for i := 1; i < len(want); i++ {
			if do(t, s, "step"); step(s) != want[i] {
				t.Fatalf("%s: step went from %d to %d, want %d", name, want[i-1], step(s), want[i])
			}
		}
		for i := len(want) - 2; i >= 0; i-- {
			if do(t, s, "back"); step(s) != want[i] {
				t.Fatalf("%s: back went from %d to %d, want %d", name, want[i+1], step(s), want[i])
			}
		}
		inside := slices.IndexFunc(states[1:], func(s state) bool { return s.next.Span.InLibrary() }) + 1
		if do(t, s, "set library on", fmt.Sprint("step ", inside)); inside == 0 || step(s) != int64(inside) {
			t.Errorf("%s: stepping into the Basis reached step %d, want %d", name, step(s), inside)
		}
	}
}

func TestInputIsReadOnce(t *testing.T) {
	var out strings.Builder
	p := compile(t, `val () = print (valOf (TextIO.inputLine TextIO.stdIn))`)
	s := openWith(t, p, stepper.Options{Stdin: strings.NewReader("first\nsecond\n"), Stdout: &out})
	do(t, s, "goto end", "goto start", "machine hoisted", "goto end")
	if got := s.Output(5); out.String() != "first\n" || !slices.Equal(got, []string{"first"}) {
		t.Errorf("wrote %q and shows %q", out.String(), got)
	}
}

func TestPrintLeavesTheRunAsItWas(t *testing.T) {
	converse(t, open(t, counter), `
		break check
		continue
		print (total := 100; !total)  → (total := 100; !total) = 100
		print !total                  → !total = 6
		info store                    → ref₁ 6
		machine hoisted
		print seen                    → seen = [|3, 1, 2|]`)
}

func TestOptimisedCodeFollowsTheOutput(t *testing.T) {
	s := openWith(t, compileWith(t, counter, compiler.Options{Optimize: true}), stepper.Options{})
	converse(t, s, "break check\n continue\n machine hoisted")
	if got := s.Output(1); !slices.Equal(got, []string{"1 3 6 "}) {
		t.Errorf("hoisted has written %q", got)
	}
	converse(t, s, "goto end\n machine cont → …halted\n goto 0\n machine hoisted → hoisted step 0")
}

// keyboard gives one line at each read, or fails if it has none.
type keyboard struct{ lines []string }

func (k *keyboard) Read(p []byte) (int, error) {
	if len(k.lines) == 0 {
		return 0, context.Canceled
	}
	n := copy(p, k.lines[0])
	k.lines = k.lines[1:]
	return n, nil
}

func TestOnlyAMoveOverAReadWaitsForInput(t *testing.T) {
	const echo = `fun echo () = print (valOf (TextIO.inputLine TextIO.stdIn))
val () = echo ()
val () = echo ()
val () = echo ()`
	eachMachine(t, func(t *testing.T, name string) {
		var out strings.Builder
		typed := &keyboard{[]string{"one\n", "two\n"}}
		s := openWith(t, compile(t, echo), stepper.Options{Machines: []string{name, "cls", "cont", "hoisted"}, Stdin: typed, Stdout: &out})
		do(t, s, "break echo", "break st_letn")
		for unread := 2; unread >= 0; unread-- {
			do(t, s, map[bool]string{true: "run", false: "continue"}[unread == 2])
			settle(t, s)
			s.Rows("cls", "hoisted", 0, 500)
			if s.Status(); len(typed.lines) != unread || s.Leader().Total != -1 {
				t.Fatalf("at call %d of echo, %q is unread", 3-unread, typed.lines)
			}
		}
		converse(t, s, "continue → …(interrupted)")
		settle(t, s)
		for _, name := range s.Shown() {
			if pane := s.Pane(name); !pane.Aligned {
				t.Errorf("%s is %+v", name, pane)
			}
		}
		typed.lines = []string{"three\n"}
		if converse(t, s, "continue → …halted"); out.String() != "one\ntwo\nthree\n" {
			t.Errorf("wrote %q", out.String())
		}
	})
}
