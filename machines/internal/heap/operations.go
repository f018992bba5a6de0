package heap

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/value"
)

// IsNat reports whether w is z or s W. In a well-typed program this test, and
// those like it, never fail.
func IsNat(w value.Value) bool {
	_, ok := w.(prim.Nat)
	return ok
}

// IsZero reports whether w is z.
func IsZero(w value.Value) bool { return w == prim.Nat(0) }

// IsPair reports whether w is ⟨W₁, W₂⟩.
func IsPair(w value.Value) bool {
	tuple, ok := w.(*value.Tuple)
	return ok && len(tuple.Items) == 2
}

// HasItem reports whether w is a tuple or a record with an item at the index.
func HasItem(w value.Value, index int) bool {
	tuple, ok := w.(*value.Tuple)
	return ok && index < len(tuple.Items)
}

// IsFunction reports whether w is the value of a Lam.
func IsFunction(w value.Value) bool {
	closure, ok := w.(*Closure)
	return ok && closure.Term.Form == debruijn.Lam
}

// IsTypeAbstraction reports whether w is the value of a TypeLam.
func IsTypeAbstraction(w value.Value) bool {
	closure, ok := w.(*Closure)
	return ok && closure.Term.Form == debruijn.TypeLam
}

// Zero is z.
var Zero value.Value = prim.Nat(0)

// Successor is s W, given a natural number W.
func Successor(n value.Value) value.Value { return n.(prim.Nat) + 1 }

// Pair is ⟨first, second⟩, in one allocation.
func Pair(first, second value.Value) *value.Tuple {
	pair := &struct {
		value.Tuple
		items [2]value.Value
	}{items: [2]value.Value{first, second}}
	pair.Items = pair.items[:]
	return &pair.Tuple
}

// Unpair is W₁ and W₂, given a value that is known to be ⟨W₁, W₂⟩.
func Unpair(pair value.Value) (first, second value.Value) { return Item(pair, 0), Item(pair, 1) }

// Tuple is the value of a Tuple term, given its items in the order written.
func Tuple(term *debruijn.Term, written []value.Value) *value.Tuple {
	e, items := term.Source.(*core.Tuple), written
	if e.Slots != nil {
		items = make([]value.Value, len(written))
		for i, slot := range e.Slots {
			items[slot] = written[i]
		}
	}
	return &value.Tuple{Items: items, Record: e.Record}
}

// Predecessor is W, given a value that is known to be s W.
func Predecessor(n value.Value) value.Value { return n.(prim.Nat) - 1 }

// Item is an item of a value that is known to be a tuple.
func Item(tuple value.Value, index int) value.Value { return tuple.(*value.Tuple).Items[index] }

// Constant is the value of a Constant term.
func (h *Heap) Constant(term *debruijn.Term, env *Env) value.Value {
	if term.Value != nil {
		return term.Value
	}
	return h.Construct(term, env, nil)
}

// Construct applies the constructor or the exception that a term names.
func (h *Heap) Construct(term *debruijn.Term, env *Env, argument value.Value) value.Value {
	if e, isData := term.Source.(*core.Construct); isData {
		return value.Construct(e.Constructor, argument)
	}
	return &value.Exception{Tag: h.tag(term.Source.(*core.Exception).Tag, env), Arg: argument}
}

func (h *Heap) tag(e core.Expr, env *Env) value.Value {
	if use, isUse := e.(*core.Use); isUse {
		return h.Lookup(env, use.Var).Value
	}
	return e.(*core.Const).Value
}

// NewTag is the value of a NewTag term.
func NewTag(term *debruijn.Term) value.Value {
	declaration := term.Source.(*core.NewTag)
	return &value.Tag{Name: declaration.Name, Declaration: declaration}
}

// Operands are the arguments of a primitive, and nil for those it lacks.
type Operands [3]value.Value

// IllTypedOperand finds an operand that a Prim term cannot take, or gives nil.
// It knows only integers, since only Mini-ML can go unchecked.
func IllTypedOperand(term *debruijn.Term, operands []value.Value) value.Value {
	for k, param := range prim.Op(term.Index).Info().Params {
		if _, isInt := operands[k].(prim.Int); param == types.Int && !isInt {
			return operands[k]
		}
	}
	return nil
}

// Operation is one use of a primitive.
type Operation struct {
	Operands Operands
	Result   value.Value
	Failure  value.Failure
}

// Operate applies the primitive of a Prim term. It gives the result, or the
// exception that is to be raised. If it ends the run, the result is unit.
func (h *Heap) Operate(term *debruijn.Term, operands *Operands) (result value.Value, raises bool) {
	result, failure := value.Meaning(prim.Op(term.Index))(h.Store, operands[0], operands[1], operands[2])
	h.Latest = Operation{*operands, result, failure}
	if failure == nil {
		return result, false
	}
	if exception, ok := failure.(*value.Exception); ok {
		return exception, true
	}
	return value.Unit, false
}
