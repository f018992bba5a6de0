package observer

import "lockstep/internal/machine"

// SetFloor makes the run stop once its nesting is below floor.
func (o *Observer) SetFloor(floor int) { o.floor = floor }

// SetTrap makes the run stop before each transition that ask accepts.
func (o *Observer) SetTrap(ask func(*machine.Transition) bool) {
	o.trap = nil
	if ask != nil {
		o.trap = &trap{ask: ask}
	}
}

// Pauses reports whether the floor or the trap stops the run after the step just taken.
func (o *Observer) Pauses() bool {
	return o.nesting < o.floor || o.trap != nil && o.trap.accepts(&o.Pending)
}

// trap remembers its answers, so that an armed breakpoint costs a run one
// lookup a step.
type trap struct {
	ask     func(*machine.Transition) bool
	answers *[1 << answerBits]answer // a cache, by a hash of the transition
}

type answer struct {
	about    Transition
	accepted bool
}

const answerBits = 11

func (t *trap) accepts(next *Transition) bool {
	if next.Rule == nil {
		return false
	}
	if t.answers == nil {
		t.answers = new([1 << answerBits]answer)
	}
	key := next.Term.ID<<7 | uint32(next.Rule.Number)<<1
	if next.Starts {
		key++
	}
	if next.Into != nil {
		key ^= next.Into.ID << 17
	}
	const goldenRatio = 0x9E3779B9
	known := &t.answers[key*goldenRatio>>(32-answerBits)]
	if known.about != *next {
		described := next.Describe()
		*known = answer{*next, t.ask(&described)}
	}
	return known.accepted
}
