package cont

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/show"
)

// These methods serve a machine that is read off this one's run.

// Goal is the expression that the pending transition starts on, if it does.
func (m *Machine) Goal() (observer.Goal, bool) { return m.I.E.goal(), m.I.Op == Ev }

// Finishing reports whether the pending transition completes an evaluation.
func (m *Machine) Finishing() bool {
	return m.rule.Finishes || m.rule == stReturn && m.K.Top().Op.returns()
}

// returns reports whether a frame becomes a return when its hole is filled.
func (op Op) returns() bool {
	return op == ReturnSucc || op == ReturnPair || op == ReturnTuple || op == ReturnCon
}

// Result is what the evaluation just completed has given, or has raised.
func (m *Machine) Result() (result value.Value, isRaised bool) {
	return m.I.values.last, m.I.Op == Raised
}

// Substitution is that of the term that the pending transition works on.
func (m *Machine) Substitution() *heap.Env {
	_, env := m.place()
	return env
}

// Plugged is the state as one expression: the instruction in the hole of the
// top frame, that in the hole of the next, and so on for at most so many
// frames. It highlights the part that the pending transition works on.
func (m *Machine) Plugged(x *show.Syntax, mostFrames int) core.Expr {
	var e core.Expr
	x.Whole = true
	switch parts := m.I.operands(x); m.I.Op { // partial
	case Return, Answer:
		e = parts[0]
	case Throw, Raised:
		e = &core.Raise{Arg: parts[0]}
	default:
		e = x.Goal(m.I.E.goal(), parts...)
	}
	if !m.I.finished() {
		x.Highlight = e
	}
	for depth, frame := range m.K.From(0) {
		if depth >= mostFrames {
			break
		}
		e = x.Goal(frame.E.goal(), append(frame.operands(x), e)...)
		if x.Highlight == nil {
			x.Highlight = e
		}
	}
	return e
}
