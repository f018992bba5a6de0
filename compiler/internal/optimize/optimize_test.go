package optimize_test

import (
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// tally is what the hoisted form of an optimised program has in it.
type tally struct {
	functions, frames, closures, unknownCalls, tuples, data, switches int

	prims []prim.Op
}

// optimised compiles declarations that use an unknown n and define a result.
func optimised(t *testing.T, text string) (counts tally, listing string) {
	t.Helper()
	text = "val n = size (TextIO.inputAll TextIO.stdIn)\n" + text + "\nval () = print (Int.toString result)"
	p, err := compiler.Compile(source.NewFile("test.sml", text, source.StandardML), compiler.Options{Optimize: true})
	if err != nil {
		t.Fatal(err)
	}
	program, err := p.Lowered(cps.Hoisted)
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range program.Blocks {
		if block.Role() == types.Function {
			counts.functions++
		}
		cps.Walk(block.Body, counts.add)
	}
	repeated := counts.data // what the main term builds is built once
	cps.Walk(program.Main, counts.add)
	counts.data = repeated
	layout, err := p.Listing("optimized", compiler.ListingOptions{Width: 100})
	if err != nil {
		t.Fatal(err)
	}
	return counts, layout.Text
}

func (c *tally) add(t cps.Term) bool {
	switch t := t.(type) { // partial
	case *cps.Switch:
		c.switches++
	case *cps.Unpack:
		if cps.RoleOf(t.Code.Type) == types.Function {
			c.unknownCalls++
		}
	case *cps.Let:
		switch op := t.Value.(type) { // partial
		case *cps.Environment:
			if op.Frame {
				c.frames++
			} else {
				c.closures++
			}
		case *cps.Tuple:
			c.tuples++
		case *cps.Construct:
			c.data++
		case *cps.Prim:
			c.prims = append(c.prims, op.Op)
		}
	}
	return true
}

// TestWhatIsRemoved also requires of every program that it have no closure,
// unknown call or tuple left.
func TestWhatIsRemoved(t *testing.T) {
	isLoop := func(c tally) bool { return c.functions == 0 && c.frames == 0 && c.data == 0 }
	lacks := func(op prim.Op) func(tally) bool {
		return func(c tally) bool { return !slices.Contains(c.prims, op) }
	}
	for _, c := range []struct {
		name, text string
		holds      func(tally) bool
	}{
		{"constants", "fun square x = x * x val result = square 3 + square 4", lacks(prim.IntMul)},
		{"dead code", `val unused = Int.toString n ^ "!" val result = 1`, lacks(prim.StringAppend)},
		{"known constructor", "val result = case SOME (n, 1) of SOME (a, b) => a + b | NONE => 0", func(c tally) bool { return c.switches == 0 && c.data == 0 }},
		{"tuple arguments", "fun ack (0, y) = y + 1 | ack (x, 0) = ack (x - 1, 1) | ack (x, y) = ack (x - 1, ack (x, y - 1)) val result = ack (n, n)",
			func(c tally) bool { return c.functions == 1 }},
		{"base case", "fun fib i = if i < 2 then i else fib (i - 1) + fib (i - 2) val result = fib n", func(c tally) bool { return c.switches == 3 }},
		{"currying", "fun tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) z else z val result = tak n 2 n",
			func(c tally) bool { return c.functions == 1 }},
		{"loop", "fun sum (0, total) = total | sum (i, total) = sum (i - 1, total + i) val result = sum (n, 0)", isLoop},
		{"mutual loop", "fun even 0 = 1 | even i = odd (i - 1) and odd 0 = 0 | odd i = even (i - 1) val result = even n", isLoop},
		{"local references", "val result = let val i = ref 0 val s = ref 0 in while !i < n do (s := !s + !i; i := !i + 1); !s end",
			func(c tally) bool { return isLoop(c) && lacks(prim.RefNew)(c) }},
		{"higher-order Basis", "val result = foldl op+ 0 (map (fn x => x * n) (List.tabulate (n, fn i => i + n))) + length (map ~ [n])", nil},
		{"higher-order recursion", "fun each f [] = [] | each f (x :: r) = f x :: each f r val result = hd (each (fn x => x + n) (each (fn x => x * n) [n]))", nil},
		{"array traversals", "val result = Array.foldl (fn (x, s) => x + s * n) 0 (Array.tabulate (n, fn i => i * n))", isLoop},
		{"pair as accumulator", "val (a, b) = foldl (fn (x, (a, b)) => (b, a + x)) (0, n) (List.tabulate (n, fn i => i)) val result = a - b", nil},
		{"pair as result", "fun fibs 0 = (0, 1) | fibs i = let val (a, b) = fibs (i - 1) in (b, a + b) end val result = #1 (fibs n)", nil},
		{"single constructor", "datatype p = P of int * int fun go (P (x, y)) = if x > n then y else go (P (x + 1, y + x)) val result = go (P (0, n))", isLoop},
		{"option from a loop", "fun find i = if i > n then NONE else if i * i = n then SOME i else find (i + 1) val result = getOpt (find 0, 0)", isLoop},
		{"equality of tuples", "val result = if (n, n + 1) = (n * 2, 1) then 1 else 0", isLoop},
		{"constant data", "fun table i = if i = 0 then [1, 2] else if hd (table (i - 1)) = n then [] else [3] val result = length (table n)",
			func(c tally) bool { return c.data == 0 }},
	} {
		counts, listing := optimised(t, c.text)
		if counts.closures+counts.unknownCalls+counts.tuples > 0 || c.holds != nil && !c.holds(counts) {
			t.Errorf("%s: %+v in\n%s", c.name, counts, listing)
		}
	}
}

func TestWhatIsKept(t *testing.T) {
	for text, want := range map[string]string{
		"val unused = n + n":                                "n + n",
		"val unused = 1 div 0":                              "1 div 0",
		"val unused = 4611686018427387903 + 1":              "4611686018427387903 + 1",
		"fun spin x = spin x val unused : int = spin n":     "spin(n)",
		"val unused = TextIO.inputLine TextIO.stdIn":        "TextIO.readLine",
		`fun f x = (print "a"; fn y => x) val unused = f n`: `print("a")`,
	} {
		if _, listing := optimised(t, text+" val result = 0"); !strings.Contains(listing, want) {
			t.Errorf("%s: no %s in\n%s", text, want, listing)
		}
	}
}
