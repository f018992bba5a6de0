package value

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// The edges of every primitive are also tested through the Basis, against
// Poly/ML, in package conformance.

func apply(w *Runtime, op prim.Op, args ...Value) (Value, Failure) {
	args = append(args, nil, nil)
	return Meaning(op)(w, args[0], args[1], args[2])
}

// outcome is the result of an operation as it prints, or why there is none.
func outcome(w *Runtime, op prim.Op, args ...Value) string {
	result, failure := apply(w, op, args...)
	switch failure := failure.(type) {
	case nil:
		return result.Show(source.StandardML)
	case *Exception:
		return failure.Show(source.StandardML)
	default:
		return fmt.Sprintf("%T", failure)
	}
}

func expect(t *testing.T, want string, w *Runtime, op prim.Op, args ...Value) {
	t.Helper()
	if got := outcome(w, op, args...); got != want {
		t.Errorf("%v gives %s, want %s", op, got, want)
	}
}

func listOf(items ...Value) Value {
	list := Nil
	for _, item := range slices.Backward(items) {
		list = &Data{types.Cons, []Value{item, list}}
	}
	return list
}

func tupleOf(items ...Value) Value { return &Tuple{Items: items} }

func TestEveryPrimitiveHasAMeaning(t *testing.T) {
	for op := range prim.Count {
		if Meaning(op) == nil {
			t.Errorf("%v has no meaning", op)
		}
	}
}

func TestIntegersAgreeWithExactArithmetic(t *testing.T) {
	floorDiv := func(z, x, y *big.Int) *big.Int {
		ratio := new(big.Rat).SetFrac(x, y) // its denominator is positive, so Div rounds down
		return z.Div(ratio.Num(), ratio.Denom())
	}
	exact := map[prim.Op]func(z, x, y *big.Int) *big.Int{
		prim.IntAdd: (*big.Int).Add, prim.IntSub: (*big.Int).Sub, prim.IntMul: (*big.Int).Mul,
		prim.IntQuot: (*big.Int).Quo, prim.IntRem: (*big.Int).Rem, prim.IntDiv: floorDiv,
		prim.IntMod: func(z, x, y *big.Int) *big.Int { return z.Sub(x, z.Mul(floorDiv(z, x, y), y)) },
	}
	edges := []int64{prim.MinInt}
	for _, n := range []int64{0, 1, 2, 7, 128, 129, 3967, 3968, 1<<31 - 1, 1 << 31, 1 << 32, 1 << 61, prim.MaxInt} {
		edges = append(edges, n, -n)
	}
	for op, f := range exact {
		for _, x := range edges {
			for _, y := range edges {
				want := "Div"
				if y != 0 || !slices.Contains(op.Info().Raises, prim.Div) {
					z := f(new(big.Int), big.NewInt(x), big.NewInt(y))
					want = strings.ReplaceAll(z.String(), "-", "~")
					if !z.IsInt64() || z.Int64() < prim.MinInt || z.Int64() > prim.MaxInt {
						want = "Overflow"
					}
				}
				if got := outcome(nil, op, prim.Int(x), prim.Int(y)); got != want {
					t.Errorf("%v(%d, %d) = %s, want %s", op, x, y, got, want)
				}
			}
		}
	}
}

func TestMiniMLArithmeticRejectsOtherValues(t *testing.T) {
	for _, op := range []prim.Op{prim.IntAdd, prim.IntSub, prim.IntMul} {
		expect(t, "value.IllTyped", nil, op, prim.Nat(1), prim.Int(1))
		expect(t, "value.IllTyped", nil, op, prim.Int(1), Unit)
	}
}

func TestPowersAreCorrectlyRounded(t *testing.T) {
	for _, x := range []float64{10, 1.05, -3, 0.999, 7e-3} {
		exact := big.NewFloat(1).SetPrec(10_000)
		for n := 1.0; n <= 22; n++ {
			want, _ := exact.Mul(exact, big.NewFloat(x)).Float64()
			inverse, _ := new(big.Float).Quo(big.NewFloat(1), exact).Float64()
			if pow(x, n) != want || pow(x, -n) != inverse {
				t.Errorf("%v to the ±%v = %v and %v, want %v and %v", x, n, pow(x, n), pow(x, -n), want, inverse)
			}
		}
	}
	for n := -300; n <= 300; n++ {
		if got := log10(math.Pow10(n)); got != float64(n) {
			t.Errorf("log10 1e%d = %v", n, got)
		}
	}
}

func TestEquality(t *testing.T) {
	one, two := prim.Int(1), prim.Int(2)
	distinct := func() []Value {
		return []Value{
			one, two, prim.String("a"), prim.String("b"), Unit, listOf(), listOf(one), listOf(one, two), listOf(one, one),
			tupleOf(listOf(one), one), tupleOf(listOf(one), two), tupleOf(listOf(two), one),
			&Vector{}, &Vector{[]Value{one}}, &Vector{[]Value{one, one}},
		}
	}
	for i, a := range distinct() {
		for j, b := range distinct() {
			if equal(a, b) != (i == j) {
				t.Errorf("%s = %s is %v", a.Show(source.StandardML), b.Show(source.StandardML), i != j)
			}
		}
	}
	cell := &Ref{}
	if !equal(tupleOf(cell), tupleOf(cell)) || equal(cell, &Ref{}) || equal(&Array{}, &Array{}) {
		t.Error("references and arrays must equal only themselves")
	}
}

func TestEqualityOfHugeValues(t *testing.T) {
	const size = 300_000
	nested := func(core Value) Value {
		for range size {
			core = tupleOf(core, Unit)
		}
		return core
	}
	if !equal(nested(True), nested(True)) || equal(nested(True), nested(False)) {
		t.Error("equality is wrong on deep values")
	}
	items := slices.Repeat([]Value{Unit}, size)
	a, b := listOf(items...), listOf(items...)
	if allocations := testing.AllocsPerRun(1, func() { equal(a, b) }); allocations > 0 || !equal(a, b) {
		t.Errorf("equal lists compare as %v, with %v allocations", equal(a, b), allocations)
	}
}

func TestAllocationIsBounded(t *testing.T) {
	w := &Runtime{MaxBytes: 100, Input: NewInput(strings.NewReader(strings.Repeat("x", 101)))}
	half := prim.String(strings.Repeat("x", 51))
	const tooLarge = "value.TooLarge"
	expect(t, tooLarge, w, prim.StringAppend, half, half)
	expect(t, tooLarge, w, prim.StringConcat, listOf(half, half))
	expect(t, tooLarge, w, prim.ArrayNew, prim.Int(prim.MaxLength), Unit)
	expect(t, "Size", w, prim.ArrayNew, prim.Int(prim.MaxLength+1), Unit)
	expect(t, tooLarge, w, prim.ExnMessage, &Exception{&Tag{Name: "E"}, tupleOf(half, half)})
	expect(t, tooLarge, w, prim.ReadLine, Unit)
	expect(t, "[|(), ()|]", w, prim.ArrayNew, prim.Int(2), Unit)
}

// transcript notes what is written, and when it is flushed.
type transcript []string

func (t *transcript) Write(stream Stream, offset int64, text string) {
	*t = append(*t, fmt.Sprintf("%d@%d %s", stream, offset, text))
}
func (t *transcript) Flush() { *t = append(*t, "flush") }

func TestARuntimeCanBeReplayed(t *testing.T) {
	var seen transcript
	w := &Runtime{Input: NewInput(strings.NewReader("ab\ncd")), Output: &seen}
	cell, _ := apply(w, prim.RefNew, True)
	start := w.Save()
	for range 2 {
		seen = nil
		expect(t, "()", w, prim.Echo, prim.String("<"), cell, prim.String(">"))
		expect(t, "()", w, prim.RefSet, cell, False)
		expect(t, "()", w, prim.Write, prim.Int(Stderr), prim.String("?"))
		expect(t, `"ab\n"`, w, prim.ReadLine, Unit)
		expect(t, "100", w, prim.Peek, prim.Int(1))
		expect(t, `"cd"`, w, prim.Read, prim.Int(prim.MaxInt))
		expect(t, "~1", w, prim.Peek, prim.Int(0))
		if want := (transcript{"1@0 <ref true>", "2@10 ?", "flush", "flush", "flush", "flush"}); !slices.Equal(seen, want) {
			t.Errorf("the output is %q, want %q", seen, want)
		}
		if array, _ := apply(w, prim.ArrayFromList, Nil); array.(*Array).ID != 2 {
			t.Errorf("the second cell is number %d", array.(*Array).ID)
		}
		w.Restore(start)
	}
}
