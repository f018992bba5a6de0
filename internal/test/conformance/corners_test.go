package conformance

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"lockstep/internal/ir/prim"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
)

// The expected results of these come from the Basis Library's specification.
// They make one program, to spare the C compiler.
func TestCorners(t *testing.T) {
	var text, want strings.Builder
	for _, c := range testkit.Cases(t, "corners/*.sml") {
		text.WriteString(c.File.Text)
		want.WriteString(c.Expected)
	}
	program := compileText(t, text.String())
	for _, on := range []string{"cls", "hoisted"} {
		printed, _ := run(t, program, on, nil)
		expectText(t, on, printed, want.String())
	}
	expectText(t, "native", runNatively(t, program, ""), want.String())
}

// Each line is a function at some edges. The first few are of constants, which the C compiler can see.
const realEdges = `
	fun show x =
	  print ((if Real.signBit x then "-" else "+")
	         ^ String.map (fn #"~" => #"-" | c => c) (Real.fmt (StringCvt.SCI (SOME 16)) (abs x)) ^ " ")
	val inf = Real.posInf
	val () = app show [0.0 / 0.0, ~(0.0 / 0.0), inf - inf, inf * 0.0, inf / inf + 1.0, Math.sqrt ~1.0, Math.ln ~2.0, Real.rem (1.0, 0.0)]
	val sizes = [0.0, Real.minPos, 1E~310, 1E~300, 1E~20, 0.5, 0.99999999, 1.0, 1.0000001, 2.0, 3.0, 21.5, 308.25, 709.5, 710.4,
	             711.0, 745.1, 1023.99, 1074.0, 7E9, 1E15, 1E22, 1E300, Real.maxFinite, inf]
	val edges = 0.0 / 0.0 :: sizes @ map ~ sizes
	open Math
	val () = app (fn f => (print "\n"; app (show o f) edges))
	  [sqrt, sin, cos, tan, asin, acos, atan, exp, ln, log10, sinh, cosh, tanh, Real.realFloor, Real.realCeil, Real.realRound,
	   Real.realTrunc, Real.realMod, #man o Real.toManExp, fn x => Real.fromManExp {man = x, exp = ~1075}]
	val () = app (fn f => app (fn x => (print "\n"; app (fn y => show (f (x, y))) edges)) edges)
	  [op +, op -, op *, op /, atan2, pow, Real.rem, Real.nextAfter, Real.copySign]`

func TestRealsAgreeWithCAtTheEdges(t *testing.T) {
	program := compileText(t, realEdges)
	printed, _ := run(t, program, "hoisted", nil)
	inGo, inC := strings.Split(printed, "\n"), strings.Split(runNatively(t, program, ""), "\n")
	if len(inGo) != len(inC) || len(inGo) < 400 {
		t.Fatalf("Go prints %d lines, and C %d", len(inGo), len(inC))
	}
	for line := range inGo {
		theirs := strings.Fields(inC[line])
		for i, ours := range strings.Fields(inGo[line]) {
			if ours[0] != theirs[i][0] || !value.Same(parseReal(t, ours[1:]), parseReal(t, theirs[i][1:])) {
				t.Errorf("line %d, item %d: Go gives %s, and C %s", line+1, i+1, ours, theirs[i])
			}
		}
	}
}

func parseReal(t *testing.T, text string) prim.Real {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return prim.Real(x)
}

func TestExactIsShortestAtEveryPowerOfTwo(t *testing.T) {
	printed, _ := run(t, compileText(t, `
		fun show n = print (concat (map Int.toString (#digits (Real.toDecimal (Real.fromManExp {man = ~1.0, exp = n - 1074})))) ^ "\n")
		val _ = List.tabulate (2098, show)`), "hoisted", nil)
	var want strings.Builder
	for n := -1074; n < 1024; n++ {
		digits, _, _ := strings.Cut(strconv.FormatFloat(math.Ldexp(1, n), 'e', -1, 64), "e")
		want.WriteString(strings.Replace(digits, ".", "", 1) + "\n")
	}
	expectText(t, "Real.toDecimal", printed, want.String())
}
