package compiled

import (
	"slices"

	"lockstep/internal/machine"
)

// traps remembers which transitions the trap has let pass, so that a run asks
// about each only once. Most instructions have one transition, and note the
// answer themselves.
type traps struct {
	trap      func(*machine.Transition) bool
	trapID    uint32 // 0 if there is no trap; each has a higher one than the last
	trapsSeen uint32
	// passed is a cache of the answers for calls whose callee varies.
	passed *[1 << 12]passage
	chosen []*instruction // those whose path was chosen for this trap
}

type passage struct{ trap, instruction, callee uint32 }

func (t *traps) SetTrap(trap func(*machine.Transition) bool) {
	for _, in := range t.chosen {
		in.path = unchosen
	}
	t.trap, t.trapID, t.chosen = trap, 0, t.chosen[:0]
	if trap == nil {
		return
	}
	t.trapsSeen++
	t.trapID = t.trapsSeen
	if t.passed == nil {
		t.passed = new([1 << 12]passage)
	}
}

// choosePath decides how runFast takes an instruction. As a debugger of machine
// code plants its breakpoints, it marks the places where the trap may stop; the
// rest run at full speed.
func (t *traps) choosePath(in *instruction) {
	in.path, t.chosen = in.fastPath, append(t.chosen, in)
	if t.trap == nil || in.op == opDefine {
		return
	}
	steps := in.length
	if in.fastPath == unpackAndCall || in.fastPath == unpackAndReturn {
		steps-- // it asks about each callee itself
	}
	for step := in; steps > 0; step, steps = step.next, steps-1 {
		if t.mayTrap(step) {
			in.path = guarded
		}
	}
}

// mayTrap reports whether the run could have to stop before an instruction, in some state.
func (t *traps) mayTrap(in *instruction) bool {
	if in.arms != nil {
		return slices.ContainsFunc(in.arms, func(a *arm) bool { return a != nil && t.trappedArm(in, a) })
	}
	return in.calleeVaries() || t.trapped(in)
}

func (in *instruction) calleeVaries() bool {
	return in.op == opCall || in.op == opApply || in.op == opRaise && in.a != nil
}

// trapped reports whether the run must stop before an instruction, in this state.
func (t *traps) trapped(in *instruction) bool {
	switch {
	case in.passedBy == t.trapID:
		return false
	case in.arms != nil:
		picked, _ := in.pick()
		return t.trappedArm(in, picked)
	case in.calleeVaries():
		return t.trappedCall(in, in.callee())
	case t.accepts(in, nil, in.callee()):
		return true
	}
	in.passedBy = t.trapID
	return false
}

func (t *traps) trappedArm(in *instruction, picked *arm) bool {
	if picked.passedBy != t.trapID && t.accepts(in, picked, nil) {
		return true
	}
	picked.passedBy = t.trapID
	return false
}

func (t *traps) trappedCall(in *instruction, callee *block) bool {
	if !t.hasPassed(in, callee) && t.accepts(in, nil, callee) {
		return true
	}
	*t.cached(in, callee) = passage{t.trapID, in.id, callee.id}
	return false
}

// hasPassed reports whether a call is already known not to be trapped.
func (t *traps) hasPassed(in *instruction, callee *block) bool {
	return t.trap == nil || *t.cached(in, callee) == passage{t.trapID, in.id, callee.id}
}

func (t *traps) cached(in *instruction, callee *block) *passage {
	return &t.passed[(in.id*61+callee.id)%uint32(len(t.passed))]
}

func (t *traps) accepts(in *instruction, picked *arm, callee *block) bool {
	transition := in.transition(picked, callee)
	return t.trap(&transition)
}
