package stepper_test

import (
	"strings"
	"testing"
)

// shadows binds names again, with no event in between to align the machines on.
const shadows = `val x = 1
val y = (x, x)
val x = 2
val z = [x]
fun f x =
  let val a = x + 1
      val b = (a, x)
      val a = b
      val x = a
  in
    #1 x
  end
val w = f 5
val u = (w, w)
`

func TestANameMeansTheSameWhicheverMachineLeads(t *testing.T) {
	eachMachine(t, func(t *testing.T, name string) {
		s := open(t, shadows, name)
		converse(t, s, `
			break 4
			break 9
			break 11
			break 14
			continue      → …(breakpoint 1)
			print x       → x = 2
			continue      → …(breakpoint 2)
			print (a, x)  → (a, x) = ((6, 5), 5)
			continue      → …(breakpoint 3)
			print (x, 0)  → (x, 0) = ((6, 5), 0)
			continue      → …(breakpoint 4)
			origin w      → `+name+` step
			goto end
			rc 4          → …(breakpoint 1)
			print x       → x = 2
			rc            → `+name+` step 0,`)
		if reply := do(t, s, "rc"); strings.Contains(reply, "breakpoint") {
			t.Errorf("there is a breakpoint before the start: %s", reply)
		}
	})
}

func TestEachReturnOfARecursionHasItsOwnVariables(t *testing.T) {
	const text = "fun copy [] = [] | copy (x :: rest) = x :: copy rest\nval l = copy [1, 2, 3, 4, 5, 6]\n"
	for _, name := range []string{"cps", "closure", "hoisted"} {
		s := open(t, text, name)
		do(t, s, "break copy", "continue 7", "delete")
		var seen []string
		for s.Leader().Machine.Outcome() == nil {
			do(t, s, "step")
			reply, err := s.Execute(t.Context(), "print length rest")
			if length, _ := strings.CutPrefix(reply.Text, "length rest = "); err == nil && (seen == nil || seen[len(seen)-1] != length) {
				seen = append(seen, length)
			}
		}
		if got := strings.Join(seen, " "); got != "0 1 2 3 4 5" {
			t.Errorf("%s returned through lengths %s", name, got)
		}
	}
}

func TestABreakpointOnTheFirstEventStops(t *testing.T) {
	eachMachine(t, func(t *testing.T, name string) {
		converse(t, open(t, "let val f = lam x. x in f z", name), `
			break f
			continue → …(breakpoint 1)
			continue → …halted`)
	})
}

func TestWhereFindsTheUsersCallOfTheBasis(t *testing.T) {
	const text = "val count = ref 7\nfun first n (SOME l) = n + hd l\n  | first n NONE = n\nval bad = first 1 (SOME [])\n"
	const stack = "#0  hd [] in the Basis, called at test.sml:2:28\n#1  first 1 (SOME []) at test.sml:2:28\n    the top level at test.sml:4:11"
	eachMachine(t, func(t *testing.T, name string) {
		s := open(t, text, name)
		if got := do(t, s, "break raise", "continue", "where"); got != stack {
			t.Errorf("at the raise:\n%s", got)
		}
		converse(t, s, "print !count → !count = 7")
		wantParts(t, do(t, s, "continue", "where"), "The run has ended.", stack)
		wantParts(t, do(t, s, "info store"), "count")
	})
}

func TestDereferenceIsWrittenAsInTheSource(t *testing.T) {
	wantParts(t, do(t, open(t, "val r = ref 1 val ++ = r val n = !r + ! ++", "reduce"), "state"), "!r + ! ++")
}
