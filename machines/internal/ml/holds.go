package ml

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Holds tests the condition. A test is false where it makes no sense, or fails.
func (c *condition) Holds(in subject.State) bool {
	trial := trial{condition: c, State: in}
	if c.NeedsScope() {
		trial.at = c.subject.placeOf(in.Machine)
	}
	return trial.holds(c.root)
}

// trial is a condition being tested in one state.
type trial struct {
	*condition
	subject.State
	at place
}

func (t *trial) holds(f *formula) bool {
	if f.test == nil {
		return slices.ContainsFunc(f.alternatives, func(all []*formula) bool {
			return !slices.ContainsFunc(all, func(part *formula) bool { return !t.holds(part) })
		})
	}
	r := t.read(f.test, t.at.scope)
	if r.err != nil {
		return false
	}
	if r.whole.Expr == nil || r.operator != "" && r.isDirect() {
		left, right := t.value(r.operands[0]), t.value(r.operands[1])
		if _, ordered := orderOf(left, right); ordered || r.whole.Expr == nil || t.at.run == nil {
			return left != nil && compare(left, r.operator, right)
		}
	}
	result, ok := t.value(r.whole).(*value.Data)
	return ok && result.Constructor == types.True
}

// isDirect reports whether a test can be decided without running a machine.
func (r *reading) isDirect() bool {
	if r.operator == "" {
		return isAtom(r.whole.Expr)
	}
	return isAtom(r.operands[0].Expr) && isAtom(r.operands[1].Expr)
}

func isAtom(e core.Expr) bool {
	switch e := core.Erase(e).(type) { // partial
	case *core.Const, *core.Use:
		return true
	case *core.Construct:
		return e.Arg == nil
	}
	return false
}

// value is that of a phrase, or nil if it has none.
func (t *trial) value(phrase core.Phrase) value.Value {
	switch e := core.Erase(phrase.Expr).(type) { // partial
	case *core.Const:
		return e.Value
	case *core.Construct:
		if e.Arg == nil {
			return value.Construct(e.Constructor, nil)
		}
	case *core.Use:
		if slices.Contains(counters, e.Var) {
			return t.counter(e.Var)
		}
		if binding, _ := t.at.binding(e.Var); binding.Value != nil {
			return binding.Value
		}
	}
	at := t.at
	for _, v := range counters {
		if t.mentions(v.Name) {
			at.env = &heap.Env{Outer: at.env, Var: v, Value: t.counter(v)}
		}
	}
	v, _ := t.subject.evaluate(at, phrase)
	return v
}

func (t *trial) counter(v *core.Var) value.Value {
	if strings.HasPrefix(v.Name, "step") {
		return prim.Int(t.Step)
	}
	return prim.Int(t.Depth)
}

// compare applies a condition's operator. Numbers, characters and strings are
// ordered, and other values are only equal or not.
func compare(a value.Value, operator string, b value.Value) bool {
	if b == nil {
		return false
	}
	order, ordered := orderOf(a, b)
	switch operator {
	case "=", "<>":
		return (ordered && order == 0 || !ordered && equal(a, b)) == (operator == "=")
	case "<":
		return ordered && order < 0
	case "<=":
		return ordered && order <= 0
	case ">":
		return ordered && order > 0
	}
	return ordered && order >= 0
}

// orderOf compares two constants. A numeral in a condition has no type to
// guide it, so all the kinds of number compare with each other.
func orderOf(a, b value.Value) (int, bool) {
	if x, ok := a.(prim.Word); ok {
		if y, ok := b.(prim.Word); ok {
			return cmp.Compare(x, y), true
		}
	}
	if x, ok := whole(a); ok {
		if y, ok := whole(b); ok {
			return cmp.Compare(x, y), true
		}
		a = prim.Real(x)
	} else if y, ok := whole(b); ok {
		b = prim.Real(y)
	}
	switch a := a.(type) {
	case prim.Real:
		b, ok := b.(prim.Real)
		return cmp.Compare(a, b), ok && (a <= b || a > b)
	case prim.Char:
		b, ok := b.(prim.Char)
		return cmp.Compare(a, b), ok
	case prim.String:
		b, ok := b.(prim.String)
		return cmp.Compare(a, b), ok
	}
	return 0, false
}

func whole(v value.Value) (int64, bool) {
	switch v := v.(type) {
	case prim.Nat:
		return int64(v), true
	case prim.Int:
		return int64(v), true
	case prim.Word:
		return int64(v), true
	}
	return 0, false
}

// equal is structural equality, with references and functions by identity.
func equal(a, b value.Value) bool {
	for pending := [][2]value.Value{{a, b}}; len(pending) > 0; {
		a, b = pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		if order, ordered := orderOf(a, b); ordered && order == 0 || a == b {
			continue
		}
		headA, partsA := open(a)
		headB, partsB := open(b)
		if headA == nil || headA != headB || len(partsA) != len(partsB) {
			return false
		}
		for i := range partsA {
			pending = append(pending, [2]value.Value{partsA[i], partsB[i]})
		}
	}
	return true
}

// open takes an immutable value apart. Its head is nil if it has no parts.
func open(v value.Value) (head value.Value, parts []value.Value) {
	switch v := v.(type) {
	case *value.Tuple:
		return value.Unit, v.Items
	case *value.Vector:
		return value.Unit, v.Items
	case *value.Data:
		return prim.String(v.Constructor.Name), v.Fields
	case *value.Exception:
		return v.Tag, []value.Value{v.Arg}
	}
	return nil, nil
}
