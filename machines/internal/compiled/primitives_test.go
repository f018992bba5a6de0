package compiled

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// edges gives values of a type at and around the places where primitives fail or wrap.
func edges(t types.Type) (values []value.Value) {
	add := func(more ...value.Value) { values = append(values, more...) }
	var store value.Store
	switch t.(*types.Named).Name {
	case types.Int.Name:
		add(prim.Int(prim.MinInt))
		for _, n := range []prim.Int{0, 1, 2, 7, 255, 256, 1 << 31, 1 << 32, prim.MaxInt} {
			add(n, -n)
		}
	case types.Real.Name:
		for _, x := range []float64{0, 1, 2.5, math.SmallestNonzeroFloat64, math.MaxFloat64, math.Inf(1), math.NaN()} {
			add(prim.Real(x), prim.Real(-x))
		}
	case types.Word.Name:
		for _, w := range []prim.Word{0, 1, 5, 62, 63, 64, 1 << 62, 1<<63 - 1} {
			add(w)
		}
	case types.Char.Name:
		add(prim.Char(0), prim.Char('a'), prim.Char(255))
	case types.String.Name:
		add(prim.String(""), prim.String("a\xff"), prim.String("b"))
	case types.RefName:
		add(&value.Ref{Slot: store.NewSlot(prim.Int(3))})
	case types.ArrayName:
		add(&value.Array{}, &value.Array{Slots: []value.Slot{store.NewSlot(prim.Int(3)), store.NewSlot(prim.Int(4))}})
	case types.VectorName:
		add(&value.Vector{}, &value.Vector{Items: []value.Value{prim.Int(3), prim.Int(4)}})
	}
	return values
}

// tuples lists every way to pick an index into the edges of each type.
func tuples(params []types.Type) (all [][]int) {
	if len(params) == 0 {
		return [][]int{nil}
	}
	for _, rest := range tuples(params[1:]) {
		for i := range edges(params[0]) {
			all = append(all, slices.Concat([]int{i}, rest))
		}
	}
	return all
}

func unboxed(v value.Value) word {
	switch v := v.(type) { // partial
	case prim.Int:
		return intWord(v)
	case prim.Real:
		return realWord(v)
	case prim.Word:
		return unsignedWord(v)
	}
	return word{boxed: v}
}

func boxed(v value.Value) word { return word{boxed: v} }

// loadPrimitive makes one instruction, on fresh operands.
func loadPrimitive(op prim.Op, params []types.Type, picks []int, represent func(value.Value) word) *instruction {
	in := &instruction{op: opPrim, primitive: op, length: 1, to: &word{}, event: &machine.Event{Kind: machine.EventOf(op)}}
	in.next, in.failure = &instruction{}, &instruction{b: &word{}}
	in.term = &cps.Let{Value: &cps.Prim{Op: op, Args: []cps.Atom{&cps.Var{Type: params[0]}}}}
	for i, pick := range picks {
		operand := represent(edges(params[i])[pick])
		in.operands = append(in.operands, &operand)
	}
	in.a, in.b = in.operands[0], in.operands[min(1, len(picks)-1)]
	in.findFastPath()
	return in
}

// effects takes an instruction by a path, and describes all that it did.
func effects(in *instruction, by path) string {
	m := &interpreter{fastUntil: 1}
	in.path = by
	next := m.runFast(in)
	text := fmt.Sprintln(m.clock, next == in.failure, m.assigned != nil)
	for _, w := range append(in.operands, in.to, &m.carried) {
		v := w.value()
		text += v.Show(source.StandardML) + " "
		if x, ok := v.(prim.Real); ok && !math.IsNaN(float64(x)) {
			text += fmt.Sprintf("(%x) ", float64(x))
		}
	}
	return text
}

func TestFastPrimitivesAgreeWithTheirMeaning(t *testing.T) {
	for op := range prim.Count {
		if primitiveFastPaths[op] == slow && value.Comparison(op) == 0 {
			continue
		}
		instances := []types.Type{types.Int}
		if op == prim.Equal || op == prim.NotEqual {
			instances = append(instances, types.Word, types.Char, types.String)
		}
		for _, instance := range instances {
			params := slices.Clone(op.Info().Params)
			for i, param := range params {
				if _, ok := param.(*types.Var); ok {
					params[i] = instance
				}
			}
			for _, picks := range tuples(params) {
				want := effects(loadPrimitive(op, params, picks, boxed), slow)
				for _, represent := range []func(value.Value) word{boxed, unboxed} {
					in := loadPrimitive(op, params, picks, represent)
					if got := effects(in, in.fastPath); got != want {
						t.Fatalf("%v:\nfast: %s\nslow: %s", op, got, want)
					}
				}
			}
		}
	}
}

func TestEveryStepHasARule(t *testing.T) {
	for op := range opcodeCount {
		if ruleOf[op] == nil && op != opDefine {
			t.Errorf("opcode %d is in no rule", op)
		}
	}
}
