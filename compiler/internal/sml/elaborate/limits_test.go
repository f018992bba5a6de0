package elaborate

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/internal/source"
)

// repeat joins n lines. In the format, %[1]d counts from 1 and %[2]d from 0.
func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format+"\n", i+1, i)
	}
	return b.String()
}

func nested(n int, before, inside, after string) string {
	return strings.Repeat(before, n) + inside + strings.Repeat(after, n)
}

func TestLimits(t *testing.T) {
	const over, nesting, size = source.MaxNesting + 1, "nesting limit", "type size limit"
	for name, c := range map[string]struct{ program, want string }{
		"parentheses":       {"val x = " + nested(over, "(", "1", ")"), nesting},
		"left operators":    {"val x = " + nested(over, "1 + ", "1", ""), nesting},
		"right operators":   {"val x = " + nested(over, "1 :: ", "[]", ""), nesting},
		"chains of chains":  {"val x = " + nested(3, "(", "1", strings.Repeat(" + 1", over/2)+")"), nesting},
		"andalso":           {"val x = " + nested(over, "true andalso ", "true", ""), nesting},
		"arguments":         {"fun f" + strings.Repeat(" _", over) + " = 1", nesting},
		"patterns":          {"val " + nested(over, "[", "x", "]") + " = []", nesting},
		"types":             {"type t = int" + strings.Repeat(" list", over), nesting},
		"structures":        {nested(over, "structure S = struct ", "", " end"), nesting},
		"signatures":        {"signature S = " + nested(over, "sig include ", "sig end", " end"), nesting},
		"doubling function": {"fun f0 x = (x, x)\n" + repeat(40, "fun f%[1]d x = f%[2]d (f%[2]d x)"), size},
		"doubling value":    {"val x = let val a0 = ()\n" + repeat(99, "val a%[1]d = (a%[2]d, a%[2]d)") + "in a99 = a99 end", size},
		"doubling type":     {"type t0 = int\n" + repeat(99, "type t%[1]d = t%[2]d * t%[2]d"), size},
		"doubling instance": {"fun id x = x val y = " + strings.Repeat("id ", 99) + "1", size},
		"doubling behind signatures": {"structure S0 = struct type 'a t = 'a * 'a end\n" +
			repeat(99, "structure S%[1]d :> sig type 'a t end = struct type 'a t = 'a S%[2]d.t S%[2]d.t end") + "datatype t = T of int S99.t", size},
		"doubling signature": {"signature S0 = sig end\n" + repeat(99, "signature S%[1]d = sig structure A : S%[2]d and B : S%[2]d end"), size},
		"doubling functor":   {"functor F0 () = struct end\n" + repeat(99, "functor F%[1]d () = struct structure A = F%[2]d () and B = F%[2]d () end"), "source size limit"},
		"curried functor":    {"functor F " + strings.Repeat("() ", over) + "= struct end", nesting},
		"int":                {"val x = 4611686018427387904", "numeral limit"},
		"word":               {"val x = 0wx8000000000000000", "numeral limit"},
		"large integer":      {"val x : IntInf.int = " + strings.Repeat("9", 1_000_000), "numeral limit"},
	} {
		_, err := File(text(c.program), false)
		if err == nil || source.AsDiagnostic(err).Kind != source.Limit || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want the %s", name, err, c.want)
		}
	}
}

// shapes are programs that can be made any size, with n parts.
var shapes = map[string]func(n int) string{
	"declarations": func(n int) string {
		return "fun f0 x = x\n" + repeat(n, "fun f%[1]d [] = f%[2]d [] | f%[1]d (x :: xs) = if x > %[1]d then x :: f%[2]d xs else xs")
	},
	"functors": func(n int) string {
		return "structure S0 = struct val x = 0 end\n" + repeat(n, "functor F%[1]d () = struct open S%[2]d end structure S%[1]d = F%[1]d ()")
	},
	"list":     func(n int) string { return "val x = [" + strings.Repeat("NONE, ", n) + "SOME 1]" },
	"sequence": func(n int) string { return "val x = (" + strings.Repeat("(); ", n) + "1)" },
	"match": func(n int) string {
		return "datatype t = " + repeat(n, "C%[1]d |") + "C fun " + repeat(n, "f C%[1]d = %[2]d |") + "f C = 0"
	},
	"operators":    func(n int) string { return "val x = " + nested(n, "1 + ", "1", "") },
	"constructors": func(n int) string { return "val x = " + nested(n, "SOME (", "NONE", ")") + " val y = 1" },
	"lets": func(n int) string {
		return "val x = " + repeat(n, "let val x%[1]d = %[2]d in") + nested(n, "", "1", " end")
	},
}

func TestWithinLimits(t *testing.T) {
	for name, n := range map[string]int{"functors": 15_000, "list": 100_000, "sequence": 30_000, "operators": source.MaxNesting - 10, "lets": source.MaxNesting - 10} {
		if _, err := File(text(shapes[name](n)), false); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func BenchmarkFile(b *testing.B) {
	run := func(name, program string) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := File(text(program), false); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("one line", `val () = print (String.concatWith ", " (map Int.toString [1, 2]) ^ Real.toString 1.5)`)
	for name, shape := range shapes {
		run(name+"/1000", shape(1000))
		run(name+"/10000", shape(10_000))
	}
}
