package optimize

import (
	"slices"

	"lockstep/compiler/internal/constant"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/value"
)

// fold gives an atom that already holds what a Let would compute, or nil.
func (s *simplifier) fold(t *cps.Let) cps.Atom {
	switch op := t.Value.(type) { // partial
	case *cps.Move:
		s.forgetUse(op.From)
		return op.From
	case *cps.Project:
		if tuple, ok := s.valueOf(op.From).(*cps.Tuple); ok {
			s.forgetUse(op.From)
			return s.resolve(tuple.Items[op.Index])
		}
	case *cps.Succ:
		if n, ok := literal(op.Arg).(prim.Nat); ok && n < prim.MaxInt {
			return cps.Const{Value: n + 1}
		}
	case *cps.Tuple:
		return ofType(t.Var.Type, s.wholeTuple(op))
	case *cps.Construct:
		return ofType(t.Var.Type, s.wholeData(op))
	case *cps.Prim:
		return foldPrim(op)
	}
	return nil
}

func ofType(t types.Type, a cps.Atom) cps.Atom {
	if a == nil || !types.Equal(cps.TypeOf(a), t) {
		return nil
	}
	return a
}

// wholeTuple finds the tuple that all of op's items were taken from, in order.
func (s *simplifier) wholeTuple(op *cps.Tuple) (whole cps.Atom) {
	for i, item := range op.Items {
		taken, ok := s.valueOf(item).(*cps.Project)
		if !ok || taken.Index != i || i > 0 && taken.From != whole {
			return nil
		}
		whole = taken.From
	}
	return s.resolve(whole)
}

// wholeData finds the value that a Switch took apart into what op puts together.
func (s *simplifier) wholeData(op *cps.Construct) cps.Atom {
	first, ok := op.Fields[0].(*cps.Var)
	if !ok || s.of(first).origin == nil {
		return nil
	}
	whole := s.of(first).origin
	if known, ok := s.of(whole).value.(*cps.Construct); ok && known.Constructor == op.Constructor && slices.Equal(known.Fields, op.Fields) {
		return s.resolve(whole)
	}
	return nil
}

// literal gives the value of a constant or of a constructor with no argument, or nil.
func literal(a cps.Atom) value.Value {
	switch a := a.(type) { // partial
	case cps.Const:
		return a.Value
	case cps.Unit:
		return value.Unit
	case *cps.Nullary:
		return &value.Data{Constructor: a.Constructor}
	}
	return nil
}

func boolean(b bool) cps.Atom {
	return &cps.Nullary{Constructor: value.Bool(b).Constructor}
}

func foldPrim(op *cps.Prim) cps.Atom {
	var args [3]value.Value
	for i, arg := range op.Args {
		args[i] = literal(arg)
	}
	zero, one := value.Value(prim.Int(0)), value.Value(prim.Int(1))
	switch {
	case (op.Op == prim.IntAdd || op.Op == prim.IntSub) && args[1] == zero, op.Op == prim.IntMul && args[1] == one:
		return op.Args[0]
	case op.Op == prim.IntAdd && args[0] == zero, op.Op == prim.IntMul && args[0] == one:
		return op.Args[1]
	case slices.Contains(args[:len(op.Args)], nil):
		return nil
	}
	switch result := constant.Apply(op.Op, args).(type) {
	case prim.Literal:
		return cps.Const{Value: result}
	case *value.Data:
		return boolean(result == value.True)
	}
	return nil
}

// shape is the outermost form of a value, as far as a Switch can tell.
type shape struct {
	constant    prim.Literal
	succ        bool
	constructor *types.Constructor
	fields      []cps.Atom
}

func (o *optimizer) shapeOf(a cps.Atom) (shape, bool) {
	switch a := a.(type) { // partial
	case cps.Const:
		if n, ok := a.Value.(prim.Nat); ok && n > 0 {
			return shape{constant: n, succ: true, fields: []cps.Atom{cps.Const{Value: n - 1}}}, true
		}
		return shape{constant: a.Value}, true
	case *cps.Nullary:
		return shape{constructor: a.Constructor}, true
	}
	switch op := o.valueOf(a).(type) { // partial
	case *cps.Move:
		return o.shapeOf(op.From)
	case *cps.Succ:
		return shape{succ: true, fields: []cps.Atom{op.Arg}}, true
	case *cps.Construct:
		return shape{constructor: op.Constructor, fields: op.Fields}, true
	}
	return shape{}, false
}

// decide gives the branch that a Switch is known to take, or nil.
func (s *simplifier) decide(t *cps.Switch) cps.Term {
	if len(t.Arms) == 1 && t.Default == nil && !slices.ContainsFunc(t.Arms[0].Binds, func(v *cps.Var) bool { return s.of(v).uses > 0 }) {
		return t.Arms[0].Body
	}
	known, ok := s.shapeOf(t.Subject)
	if !ok {
		return nil
	}
	for _, arm := range t.Arms {
		if arm.Constant != nil && arm.Constant != prim.Nat(0) && known.constant == nil {
			return nil // some successor, but which is not known
		}
		if arm.Succ && known.succ || arm.Constant != nil && arm.Constant == known.constant || arm.Constructor != nil && arm.Constructor == known.constructor {
			for i, v := range arm.Binds {
				s.replace(v, s.resolve(known.fields[i]))
			}
			return arm.Body
		}
	}
	return t.Default
}
