package observer

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Transition is a step that is yet to be taken, in a form that costs nothing
// to make.
type Transition struct {
	Rule *Rule          // nil if the run is over, or stuck
	Term *debruijn.Term // what it works on
	Into *debruijn.Term // the function, the arm or the body of a let that it enters
	Arm  int32          // the arm that it picks, from 0
	// Effect is the rule's, or Halts if a silent rule leaves a final state.
	Effect Effect
	Starts bool // it begins the evaluation of Term
}

// Enter notes the function that the transition calls.
func (t *Transition) Enter(function value.Value) { t.Into = function.(*heap.Closure).Term }

// Pick notes the arm that the transition takes. A Case goes by its subject,
// and a Match has matched the given arm.
func (t *Transition) Pick(subject value.Value, matched int) {
	t.Arm = int32(matched)
	if t.Term.Form == debruijn.Case {
		t.Arm = int32(min(subject.(prim.Nat), 1))
	}
	t.Into = t.Term.Parts[1+t.Arm]
}

// Describe spells the transition out.
func (t *Transition) Describe() machine.Transition {
	if t.Rule == nil {
		return machine.Transition{Span: t.Term.Span}
	}
	next := machine.Transition{Rule: &t.Rule.Rule, Span: t.Term.Span, Starts: t.Starts}
	switch t.Effect {
	case Silent:
		if t.Into != nil {
			next.Binds = usersOf(t.Into.Binds)
		}
	case Binds:
		next.Binds = usersOf(t.Term.Last().Binds)
	case Calls:
		next.Emits, next.Enters, next.Binds = machine.CallEvent, t.Into.Source.(*core.Lam), usersOf(t.Into.Last().Binds)
	case Picks:
		next.Binds = usersOf(t.Into.Binds)
		if t.Term.Source.(*core.Case).Branches() {
			next.Emits = machine.BranchEvent
		}
	case Operates:
		if !isSilent(t.Term) {
			next.Emits = machine.EventOf(prim.Op(t.Term.Index))
		}
	case Raises:
		if raisesAfresh(t.Term) {
			next.Emits, next.Raises = machine.EffectEvent, true
		}
	case Halts, Fails:
		next.Emits = machine.HaltEvent
	}
	return next
}

// usersOf keeps the variables that the user wrote.
func usersOf(vars []*core.Var) []*core.Var {
	generated := func(v *core.Var) bool { return v.Generated }
	if !slices.ContainsFunc(vars, generated) {
		return vars
	}
	return slices.DeleteFunc(slices.Clone(vars), generated)
}

// Goal is an expression whose evaluation is about to start.
type Goal struct {
	Term  *debruijn.Term
	Scope *heap.Env // the environment that Term is in
	// Peeled counts the shifts gone from a variable, or the s from a numeral.
	Peeled int
	// Value is set if the expression is a value, or part of one, that was
	// substituted for Term.
	Value value.Value
}

// Remaining is what is left of the term after its peeling.
func (g Goal) Remaining() *debruijn.Term {
	if g.Peeled == 0 {
		return g.Term
	}
	rest := *g.Term
	rest.Index, rest.Written = rest.Index-g.Peeled, rest.Source
	return &rest
}
