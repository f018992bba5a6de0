package value

import (
	"math"
	"slices"
	"testing"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

func TestShow(t *testing.T) {
	cyclic, shared := &Ref{}, &Ref{Slot: Slot{value: Unit}}
	cyclic.value = listOf(cyclic)
	record := types.NewRecord([]string{"a", "b"}, []types.Type{types.Char, types.Word})
	for want, v := range map[string]Value{
		`[(~1, "a\n\^A\200")]`:  listOf(tupleOf(prim.Int(-1), prim.String("a\n\x01\xc8"))),
		`{a = #"x", b = 0wxFF}`: &Tuple{[]Value{prim.Char('x'), prim.Word(255)}, record},
		"E (ref ())":            &Exception{&Tag{Name: "E"}, shared},
		"ref [...]":             cyclic,
		"#[ref (), ref ()]":     &Vector{[]Value{shared, shared}},
		// These are as Poly/ML's Real.toString has them.
		"(0.000001, 1E~7, ~0.0)":       tupleOf(prim.Real(1e-6), prim.Real(1e-7), prim.Real(math.Copysign(0, -1))),
		"(123456789012.0, 1E12, ~inf)": tupleOf(prim.Real(123456789012), prim.Real(999999999999.9), prim.Real(math.Inf(-1))),
		"(0.333333333333, ~1.5E12)":    tupleOf(prim.Real(1.0/3), prim.Real(-1.5e12)),
	} {
		if got := v.Show(source.StandardML); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestShowWithinALimit(t *testing.T) {
	long := listOf(slices.Repeat([]Value{prim.Int(7)}, 1000)...)
	if got, want := (Printer{Language: source.StandardML, Limit: 8}).Show(tupleOf(long, long)), "([7, 7, …, …], …)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSame(t *testing.T) {
	wrapped := func(depth int, v Value) Value {
		for range depth {
			v = tupleOf(v, Unit)
		}
		return v
	}
	for _, c := range []struct {
		why  string
		a, b Value
		want bool
	}{
		{"a difference within the depth", wrapped(ComparedDepth-1, True), wrapped(ComparedDepth-1, False), false},
		{"a difference below it", wrapped(ComparedDepth, True), wrapped(ComparedDepth, False), true},
		{"reals a bit apart", prim.Real(1), prim.Real(math.Nextafter(1, 2)), true},
		{"different reals", prim.Real(1), prim.Real(1.000001), false},
		{"a character and its code", prim.Char('a'), Immediate('a'), true},
		{"a cell and a number", listOf(Unit), Immediate(1), false},
		{"exceptions of one name", &Exception{Tag: &Tag{Name: "E"}}, &Exception{Tag: &Tag{Name: "E"}}, true},
		{"exceptions of two names", Builtin(prim.Div), Builtin(prim.Size), false},
	} {
		if Same(c.a, c.b) != c.want || Same(c.b, c.a) != c.want {
			t.Errorf("%s: Same should be %v", c.why, c.want)
		}
	}
}
