package compiled

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
)

func (m *interpreter) Next() machine.Transition {
	if m.outcome != nil {
		return machine.Transition{}
	}
	var picked *arm
	if m.due.arms != nil {
		picked, _ = m.due.pick()
	}
	return m.due.transition(picked, m.due.callee())
}

// callee is the block that an instruction is about to enter, if any.
func (in *instruction) callee() *block {
	switch {
	case in.op == opJump || in.op == opRaise && in.a == nil:
		return in.code
	case in.op == opCall:
		return in.a.boxed.(*block)
	case in.op == opApply || in.op == opRaise:
		return in.a.boxed.(*closure).code
	}
	return nil
}

// transition describes an instruction, given the arm that it picks or the block that it enters.
func (in *instruction) transition(picked *arm, callee *block) machine.Transition {
	t := machine.Transition{Rule: &ruleOf[in.op].Rule, Span: in.term.Where(), Starts: in.starts, Binds: in.binds, Address: in.address()}
	event := in.event
	t.Raises = in.op == opRaise && event != nil
	if picked != nil {
		event, t.Binds = picked.event, picked.binds
	}
	if callee != nil {
		t.Label, t.Binds, t.Enters = callee.label, in.bindsIn(callee), callee.enters
		if callee.event != nil {
			event = callee.event
		}
	}
	if event != nil {
		t.Emits = event.Kind
	}
	return t
}

// bindsIn lists the user's variables that entering a block binds. Those that a
// join is merely passed again were bound before.
func (in *instruction) bindsIn(callee *block) []*core.Var {
	bound := userVariables(callee.fn.Params...)
	if callee.role != types.Join || callee.event != nil {
		return bound
	}
	var passed []cps.Atom
	switch term := in.term.(type) { // partial
	case *cps.Call:
		passed = term.Args
	case *cps.Raise:
		passed = term.To.Saved
	case *cps.Let:
		passed = term.Value.(*cps.Prim).OnRaise.Saved
	}
	again := map[*core.Var]bool{}
	for _, atom := range passed {
		if v, ok := atom.(*cps.Var); ok {
			again[v.Source] = true
		}
	}
	return slices.DeleteFunc(bound, func(v *core.Var) bool { return again[v] })
}
