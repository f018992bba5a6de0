package conformance

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"lockstep/internal/value"
)

// Where Poly/ML 5.7.1 departs from the Basis Library's specification, or
// crashes, the expected results come from the specification.
func TestWhereTheSpecificationOverrulesPolyML(t *testing.T) {
	for _, claim := range []string{
		`Real.== (valOf (Real.fromString "~Infinity"), Real.negInf)`,
		`Real.isNan (valOf (Real.fromString "nan"))`,
		`not (isSome (Real.fromString "."))`,
		`IEEEReal.fromString "0.0120" = SOME {class = IEEEReal.NORMAL, sign = false, digits = [1, 2], exp = ~1}`,
		`Real.isNan (Real.rem (Real.negInf, Real.negInf))`,
		`Real.rem (~7.0, 0.1) < ~0.09`,
		`Real.== (Real.realRound 0.49999999999999994, 0.0)`,
		`Real.signBit (Real.realRound ~0.0)`,
		`Word.fromString "0w11" = SOME 0w0`,
		`Word64.fromInt ~1 = 0wxFFFFFFFFFFFFFFFF`,
		`(Word64.toIntX 0wx7FFFFFFFFFFFFFFF; false) handle Overflow => true`,
		`Word64.~>> (0wx8000000000000000, 0w200) = 0wxFFFFFFFFFFFFFFFF`,
		`Time.toSeconds (Time.fromMilliseconds ~1500) = ~1`,
		`(Time.fmt ~1 Time.zeroTime; false) handle Size => true`,
		`Char.fromCString "\"" = NONE andalso String.fromCString "a\"b" = SOME "a"`,
		`Char.scan List.getItem (explode "a\\ \\b") = SOME (#"a", [#"b"])`,
		`Array2.dimensions (Array2.fromList [] : int Array2.array) = (0, 0)`,
		`Array2.dimensions (Array2.array (0, 3, 0)) = (0, 3)`,
		`map OS.Path.getParent ["a/.", "a/.."] = ["a/..", "a/../.."]`,
		`(OS.Process.sleep (Time.fromSeconds ~5); true)`,
		`let val s = TextIO.openString "ab" in TextIO.canInput (s, 1); TextIO.closeIn s; TextIO.input s = "" end`,
	} {
		expectTrue(t, claim)
	}
}

func TestWhatPolyMLDoesNotHave(t *testing.T) {
	for _, claim := range []string{
		`Int64.maxInt = SOME 9223372036854775807 andalso Int64.minInt = SOME ~9223372036854775808`,
		`OS.Process.isSuccess 0 andalso not (OS.Process.isSuccess 2)`,
		`OS.Process.system "true" = OS.Process.failure andalso OS.Process.failure > 0`, // an overlay starts nothing
		`Int64.precision = SOME 64`,
		`Int64.toString (~4294967296 * 2147483648) = "~9223372036854775808"`,
		`(4294967296 * 2147483648 : Int64.int; false) handle Overflow => true`,
		`PolyML.makestring [~5, 0x7FFFFFFFFFFFFFFF : Int64.int] = "[~5, 9223372036854775807]"`,
		`(Control.Print.printDepth := 100; Control.polyEqWarn := false; !Control.Print.printDepth = 100)`,
	} {
		expectTrue(t, claim)
	}
}

func expectTrue(t *testing.T, claim string) {
	t.Helper()
	if printed, _ := run(t, compileText(t, "val () = print (Bool.toString ("+claim+"))"), "hoisted", nil); printed != "true" {
		t.Errorf("not true: %s", claim)
	}
}

func TestExitGivesItsStatus(t *testing.T) {
	program := compileText(t, "val () = OS.Process.exit OS.Process.failure")
	for _, on := range []string{"cls", "cont", "hoisted"} {
		if _, outcome := run(t, program, on, nil); outcome.Exit != 1 || outcome.Error != nil {
			t.Errorf("%s: status %d and error %v, want status 1 alone", on, outcome.Exit, outcome.Error)
		}
	}
}

func TestWord64AgreesWithGo(t *testing.T) {
	program := compileText(t, `
		fun next () = TextIO.scanStream (Word64.scan StringCvt.DEC) TextIO.stdIn
		fun shift f (a, b) = f (a, Word.fromLarge (b mod 0w70))
		fun loop (SOME a, SOME b) =
		      (app (fn f => print (Word64.toString (f (a, b)) ^ "\n"))
		         [op +, op -, op *, op div, op mod, Word64.xorb, shift Word64.<<, shift Word64.>>, shift Word64.~>>];
		       loop (next (), next ()))
		  | loop _ = ()
		val () = loop (next (), next ())`)
	random := rand.New(rand.NewPCG(3, 4))
	var input, want strings.Builder
	for range 200 {
		a, b := random.Uint64(), max(1, random.Uint64()>>(random.UintN(2)*random.UintN(64)))
		fmt.Fprintln(&input, a, b)
		count := b % 70
		for _, result := range []uint64{a + b, a - b, a * b, a / b, a % b, a ^ b, a << count, a >> count, uint64(int64(a) >> count)} {
			fmt.Fprintf(&want, "%X\n", result)
		}
	}
	printed, _ := run(t, program, "hoisted", value.NewInput(strings.NewReader(input.String())))
	expectText(t, "Word64", printed, want.String())
}
