package ml

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/subject"
	"lockstep/internal/value"
)

// Holds tests the condition. A comparison is false where an operand is out of scope or fails.
func (c *condition) Holds(in subject.State) bool {
	return slices.ContainsFunc(c.alternatives, func(all []comparison) bool {
		return !slices.ContainsFunc(all, func(test comparison) bool {
			left := c.evaluate(test.left, in)
			return left == nil || !compare(left, test.operator, c.evaluate(test.right, in))
		})
	})
}

func (c *condition) evaluate(o *operand, in subject.State) value.Value {
	if o.constant != nil {
		return o.constant
	}
	if o.isName {
		var binding machine.Binding
		if c.mentions(o.text) {
			binding, _ = lookup(in.Machine, o.text)
		}
		switch {
		case binding.Value != nil:
			return binding.Value
		case binding.Var != nil || !isCounter(o.text): // an unevaluated expression, or perhaps a definition
		case strings.HasSuffix(o.text, "step"):
			return prim.Int(in.Step)
		default:
			return prim.Int(in.Depth)
		}
	}
	scope := []*core.Var{}
	for _, name := range c.variables {
		if binding, ok := lookup(in.Machine, name); ok {
			scope = append(scope, binding.Var)
		}
	}
	if o.scope == nil || !slices.Equal(scope, o.scope) {
		o.scope = scope
		o.expression, _ = c.program.Expression(o.text, scope)
	}
	if o.expression == nil {
		return nil
	}
	v, _ := evaluate(in.Machine, o.expression)
	return v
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
