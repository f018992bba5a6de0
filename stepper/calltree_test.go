package stepper_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/stepper"
)

const loop = "fun loop (0, sum) = sum\n  | loop (n, sum) = loop (n - 1, sum + n)\nval r = loop (%d, 0)\n"

func TestCallsPrintsTheTree(t *testing.T) {
	for name, c := range map[string]struct{ program, command, want string }{
		"recursion": {double, "calls", "double 1 = 2\n  double 0 = 0"},
		"a loop":    {fmt.Sprintf(loop, 2), "calls", "loop (2, 0) = 3\n↳ loop (1, 2) = 3\n↳ loop (0, 3) = 3"},
		"a loop of two, with calls inside": {
			"fun less n = n - 1\nfun even 0 = true | even n = odd (less n)\nand odd 0 = false | odd n = even (less n)\nval b = even 2", "calls",
			"even 2 = true\n  less 2 = 1\n↳ odd 1 = true\n    less 1 = 0\n↳ even 0 = true",
		},
		"a loop, to a depth": {
			"fun id n = n\nfun less n = id n - 1\nfun down 0 = 0 | down n = down (less (less n))\nval b = down 4", "calls 2",
			"down 4 = 0\n  less 4 = 3 ▸\n  less 3 = 2 ▸\n↳ down 2 = 0 ▸\n↳ down 0 = 0",
		},
		"called back": {
			"fun sq x = x * x\nfun all xs = map sq xs\nval r = all [2, 3]", "calls",
			"all [2, 3] = [4, 9]\n  sq 2 = 4\n  sq 3 = 9",
		},
		"exceptions": {
			"fun first xs = hd xs + 1\nfun safe xs = first xs handle Empty => 0\nval a = safe []\nval b = 1 + first []", "calls",
			"safe [] = 0\n  first [] raised Empty\nfirst [] raised Empty",
		},
		"values as they were": {
			"fun bump r = (r := !r + 1; r)\nval r = bump (bump (ref 0))", "calls",
			"bump (ref 0) = ref 1\nbump (ref 1) = ref 2",
		},
		"curried, in a structure": {
			"val z = 0\nstructure S = struct fun add a b = a + b end\nval inc = S.add 1\nval r = map inc [5]", "calls", "S.add 1 5 = 6",
		},
		"exit":    {"fun leave n : int = OS.Process.exit OS.Process.success\nval n = leave 1", "calls", "leave 1 never returned"},
		"a depth": {"fun f 0 = 0 | f n = 1 + f (n - 1)\nval n = f 5", "calls 2", "f 5 = 5\n  f 4 = 4 ▸"},
		"no call": {"val n = length [1]", "calls", "The run calls none of the program's own functions."},
	} {
		for _, leader := range []string{"cls", "cont", "hoisted"} {
			s := open(t, c.program, leader)
			before := do(t, s, "step 2")
			if got := do(t, s, c.command); got != c.want {
				t.Errorf("%s, under %s:\n%s\nwant\n%s", name, leader, got, c.want)
			}
			if after := do(t, s, "step 0"); after != before {
				t.Errorf("%s: calls moved the run from %q to %q", name, before, after)
			}
		}
	}
}

func TestCallsOfARunThatNeverEnds(t *testing.T) {
	s := openWith(t, compile(t, "fun f n = f (n + 1)\nval n : int = f 0"), stepper.Options{MaxSteps: 20_000})
	got := do(t, s, "calls")
	for _, want := range []string{"f 0 has not returned\n↳ f 1 has not returned\n", "… more calls", "The run goes on"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if tree, err := s.CallTree(ctx, 0, stepper.WholeRun); err != nil || tree.Seen == stepper.End {
		t.Errorf("an interrupted tree is said to be whole (%v)", err)
	}
}

func TestALongLoopIsListedInPagesAndSearchedWhole(t *testing.T) {
	const n = 1000
	ctx, s := t.Context(), open(t, fmt.Sprintf(loop, n))
	line := func(left int) string {
		return fmt.Sprintf("loop (%d, %d) = %d", left, n*(n+1)/2-left*(left+1)/2, n*(n+1)/2)
	}
	tree, err := s.CallTree(ctx, 0, stepper.Nearby)
	if err != nil {
		t.Fatal(err)
	}
	head := tree.Root.Children[0]
	for pages := 1; head.Later != 0; pages++ {
		if err := s.ListCalls(ctx, &tree, head); err != nil || len(head.Children) > 100*(pages+1) {
			t.Fatalf("%d children after %d pages (%v)", len(head.Children), pages+1, err)
		}
	}
	if len(head.Children) != n {
		t.Fatalf("%d tail calls", len(head.Children))
	}
	for i, call := range head.Children {
		if call.String() != line(n-1-i) {
			t.Fatalf("child %d is %s", i, call)
		}
	}

	step, err := s.FindCall(ctx, tree, 0, line(300))
	if err != nil {
		t.Fatal(err)
	}
	tree, err = s.CallTree(ctx, step+1, stepper.Nearby)
	if err != nil {
		t.Fatal(err)
	}
	head = tree.Root.Children[0]
	at := slices.IndexFunc(head.Children, func(call *stepper.CallNode) bool { return call.Contains(step + 1) })
	if at < 0 || head.Children[at].String() != line(300) || !head.Earlier || head.Later == 0 || len(head.Children) > 100 {
		t.Fatalf("the call is child %d of %d", at, len(head.Children))
	}
	for _, optimize := range []bool{false, true} {
		s = openWith(t, compileWith(t, fmt.Sprintf(loop, n), compiler.Options{Optimize: optimize}), stepper.Options{Machines: []string{"hoisted"}})
		do(t, s, "calls 1")
		if _, err := s.GotoCall(ctx, head.Children[at]); err != nil {
			t.Fatal(err)
		}
		if got := do(t, s, "print n"); got != "n = 300" {
			t.Errorf("at the call, %s", got)
		}
	}
}

func TestListingAheadLeavesNoCallOut(t *testing.T) {
	const program = "fun row i = List.tabulate (150, fn j => i * j)\nval rows = List.tabulate (30, row)"
	ctx, s := t.Context(), open(t, program)
	tree, err := s.CallTree(ctx, 0, stepper.Nearby)
	if err != nil || len(tree.Root.Children) != 30 {
		t.Fatalf("%d rows (%v)", len(tree.Root.Children), err)
	}
	for i, row := range tree.Root.Children {
		for err == nil && (len(row.Children) == 0 || row.Later != 0) {
			err = s.ListCalls(ctx, &tree, row)
		}
		if err != nil || len(row.Children) != 150 || row.Children[149].String() != fmt.Sprint("fn 149 = ", 149*i) {
			t.Fatalf("row %d has %d calls (%v)", i, len(row.Children), err)
		}
	}
}

func TestFindCallTakesCallsInTheOrderThatTheyBegin(t *testing.T) {
	ctx, s := t.Context(), open(t, "fun f 0 = 7 | f n = 0 + f (n - 1)\nval a = f 2\nval b = f 7")
	tree, err := s.CallTree(ctx, 0, stepper.Nearby)
	if err != nil {
		t.Fatal(err)
	}
	var found []int64
	for from := int64(0); ; {
		step, err := s.FindCall(ctx, tree, from, "= 7")
		if err != nil || step < 0 {
			break
		}
		found, from = append(found, step), step+1
	}
	if len(found) != 3+8 || found[0] != tree.Root.Children[0].Step || found[3] != tree.Root.Children[1].Step {
		t.Errorf("found %v", found)
	}
}

func TestGotoOutputFindsThePrint(t *testing.T) {
	for _, leader := range []string{"cls", "cont", "hoisted"} {
		s := open(t, "val _ = print \"one\\n\"\nval _ = print \"two\\n\\n\"\nval _ = print \"three\"", leader)
		do(t, s, "continue")
		stop, err := s.GotoOutput(t.Context(), int64(len("one\n")))
		if err != nil || stop.Span.InLibrary() || stop.Span.Position().Line != 2 || string(s.Written()) != "one\n" {
			t.Errorf("%s (%v)", stop, err)
		}
	}
}
