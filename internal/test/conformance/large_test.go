package conformance

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
)

// randomInteger favours runs of equal bits, which try the carries and long
// division's guesses. Some are long enough for a product to split them.
func randomInteger(random *rand.Rand) *big.Int {
	n := big.NewInt(1)
	for range random.IntN([]int{3, 8, 8, 200}[random.IntN(4)]) {
		n.Lsh(n, []uint{random.UintN(100), 62, 64}[random.IntN(3)])
		n.Add(n, big.NewInt([]int64{-1, 0, 1, random.Int64()}[random.IntN(4)]))
	}
	if n.Sign() == 0 || random.IntN(2) == 0 {
		n.Sub(big.NewInt(-int64(random.IntN(2))), n.Abs(n))
	}
	return n
}

const largeOperations = `
	fun next () = TextIO.scanStream (IntInf.scan StringCvt.HEX) TextIO.stdIn
	fun shift f (a, b) = f (a, Word.fromLargeInt b mod 0w256)
	fun flag holds : IntInf.int = if holds then 1 else 0
	fun loop (SOME a, SOME b) =
	      (app (fn f => print ((IntInf.toString (f (a, b)) handle Div => "Div") ^ "\n"))
	         [op +, op -, op *, IntInf.andb, IntInf.orb, IntInf.xorb, shift IntInf.<<, shift IntInf.~>>, flag o op <,
	          IntInf.quot, IntInf.rem, op div, op mod];
	       print (IntInf.fmt StringCvt.OCT a ^ " " ^ PolyML.makestring a ^ "\n");
	       print (Real.fmt (StringCvt.FIX (SOME 0)) (Real.fromLargeInt a) ^ "\n");
	       loop (next (), next ()))
	  | loop _ = ()
	val () = loop (next (), next ())`

// largeResults writes what largeOperations prints for a pair.
func largeResults(out *strings.Builder, a, b *big.Int) {
	z := new(big.Int)
	for _, f := range []func(x, y *big.Int) *big.Int{z.Add, z.Sub, z.Mul, z.And, z.Or, z.Xor} {
		fmt.Fprintln(out, f(a, b))
	}
	count := uint(z.And(b, big.NewInt(255)).Uint64())
	fmt.Fprintln(out, z.Lsh(a, count))
	fmt.Fprintln(out, z.Rsh(a, count))
	fmt.Fprintln(out, max(0, b.Cmp(a)))
	if b.Sign() == 0 {
		out.WriteString(strings.Repeat("Div\n", 4))
	} else {
		ratio := new(big.Rat).SetFrac(a, b) // its denominator is positive, so Div rounds down
		floor := new(big.Int).Div(ratio.Num(), ratio.Denom())
		fmt.Fprintf(out, "%v\n%v\n%v\n%v\n", new(big.Int).Quo(a, b), new(big.Int).Rem(a, b), floor, z.Sub(a, z.Mul(floor, b)))
	}
	nearest, _ := a.Float64()
	fmt.Fprintf(out, "%o %v\n%.0f\n", a, a, nearest)
}

func TestIntInfAgreesWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var input, results strings.Builder
	for range 300 {
		a, b := randomInteger(random), randomInteger(random)
		fmt.Fprintf(&input, "%x %x\n", a, b)
		largeResults(&results, a, b)
	}
	want := strings.NewReplacer("+Inf", "inf", "-Inf", "~inf", "-", "~").Replace(results.String())
	program := compileText(t, largeOperations)
	printed, _ := run(t, program, "hoisted", value.NewInput(strings.NewReader(input.String())))
	expectText(t, "hoisted", printed, want)
	expectText(t, "native", runNatively(t, program, input.String()), want)
}

func runNatively(t *testing.T, program *compiler.Program, input string) string {
	t.Helper()
	testkit.Need(t, "cc")
	executable := filepath.Join(t.TempDir(), "program")
	if err := program.Build(t.Context(), executable, compiler.BuildOptions{}); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), executable)
	command.Stdin = strings.NewReader(input)
	printed, err := command.Output()
	if err != nil {
		t.Error(err)
	}
	return string(printed)
}

func TestIntInfAtItsLimits(t *testing.T) {
	for _, claim := range []string{
		`(IntInf.<< (1, 0w33554432); false) handle Overflow => true`,
		`let val n = IntInf.<< (1, 0w20000000) in (n * n; false) handle Overflow => IntInf.log2 n = 20000000 end`,
		`IntInf.<< (0, 0wx7FFFFFFFFFFFFFFF) = 0`,
		`IntInf.~>> (~99999999999999999999, 0wx7FFFFFFFFFFFFFFF) = ~1`,
		`(99999999999999999999 div (0 : IntInf.int); false) handle Div => true`,
		`(~4611686018427387904 : IntInf.int) div ~1 = 4611686018427387904`,
		`case IntInf.pow (~10, 21) of 1000000000000000000000 => false | ~1000000000000000000000 => true | _ => false`,
	} {
		expectTrue(t, claim)
	}
}
