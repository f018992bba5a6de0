package stepper_test

import (
	"testing"

	"lockstep/compiler"
	"lockstep/stepper"
)

const namesakes = `structure A = struct exception E of int fun f n = if n > 0 then raise E n else n end
structure B : sig val g : int -> int end = struct exception E fun g n = raise E end
functor F () = struct exception E fun h () : int = raise E end
structure C = F () structure D = F ()
exception Alias = A.E
exception Zero = Div
val a = (A.f 1 handle _ => 0) + (B.g 2 handle _ => 0)
val b = (C.h () handle _ => 0) + (D.h () handle _ => 0) + (1 div a handle _ => 0)
val c = hd [] handle _ => 0
`

func TestBreakRaiseTellsExceptionsOfOneNameApart(t *testing.T) {
	for _, name := range leaders() {
		t.Run(name, func(t *testing.T) {
			expectReplies(t, sessionOfText(t, "a.sml", namesakes, name), `
				tbreak raise B.E
				run → (breakpoint 1)
				where → B.g 2
				tbreak raise D.E
				run → (breakpoint 2)
				where → D.h ()
				tbreak raise Zero
				run → (breakpoint 3) at a.sml:8:60
				tbreak raise List.Empty
				run → raise Empty
				break raise Alias
				run → raise E 1
				continue → halted
				delete
				break raise E
				run
				continue 3
				where → D.h ()
				break raise Nowhere.E → error: lockstep: error: there is no exception`)
		})
	}
}

const entering = `structure S = struct fun add a b c = a + b + c + 0 end
fun firsts pairs =
  let val first = fn (x, _) => x
  in map first pairs end
fun f 0 = 0 | f n = n
fun g k = let val n = "text" in f k + size n end
val a = S.add 1 2 3
val b = firsts [(4, 5)]
val c = g 6
`

func TestAFunctionsBreakpointWhicheverMachineLeads(t *testing.T) {
	for _, name := range leaders() {
		t.Run(name, func(t *testing.T) {
			s := sessionOfText(t, "a.sml", entering, name)
			expectReplies(t, s, `
				break S.add
				break first
				break f
				continue → call S.add 1 2 3
				continue → call first (4, 5)
				continue → call f 6
				print n → n = 6
				print size n → error
				print (n, k) → error
				print k → That is in the caller
				origin k → that is the caller's k
				delete
				continue → halted`)
			stack, err := s.Stack(t.Context(), 1)
			if err != nil || stack.TopLevel.Known() {
				t.Errorf("after the end, the top level is at %v (%v)", stack.TopLevel, err)
			}
		})
	}
}

func TestNamesAreTheUsers(t *testing.T) {
	expectReplies(t, sessionOfText(t, "a.sml", `structure S = struct fun loop () = () end
fun loop n = while n > 0 do raise Div
val _ = map Int.toString (map #1 (map (fn x => (foldl op+ 0 [x], x)) [7]))
val _ = loop 1
`, "cls"), `
		break loop → and 1 other of that name
		continue 2
		where → #0  while n > 0 do raise Div at
		calls → fn 7 = (7, 7)
		calls → op+ (7, 0) = 7
		calls → #1 (7, 7) = 7
		calls → Int.toString 7 = "7"
		calls → ↳ while n > 0 do raise Div raised Div`)
}

func TestOptimisedCodeLeavesToTheSourceWhatItCannotTest(t *testing.T) {
	p, err := compiler.CompileText("a.sml", `fun fact 0 = 1
  | fact n = n * fact (n - 1)
fun sum ([], a) = a
  | sum (x :: xs, a) = sum (xs, a + x)
val _ = print (Int.toString (sum ([1, 2], 0) + fact 4))
`, compiler.Options{Optimize: true})
	if err != nil {
		t.Fatal(err)
	}
	s, err := stepper.Open(p, stepper.Options{Machines: []string{"hoisted"}})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	expectReplies(t, s, `
		tbreak fact if n = 0 → cannot test this condition
		continue → (breakpoint 1)
		print n → n = 0
		up 2 → fact 2
		print n → n = 2
		tbreak sum if x + a = 3
		run → (breakpoint 2)
		where → sum ([2], 1)
		break 2 if n mod 2 = 0 → may never stop
		break raise → only where the optimiser has kept
		break fact
		run → (breakpoint 5)
		continue
		where → inlined are not listed`)
	stack, err := s.Stack(t.Context(), 10)
	if err != nil || len(stack.Frames) != 2 {
		t.Errorf("sum has returned and fact has been called twice, but the stack is %v (%v)", stack.Frames, err)
	}
}
