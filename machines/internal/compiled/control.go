package compiled

import (
	"cmp"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

// pick finds the arm of a switch that is due, and the part of the subject that
// an arm for a nat or an exception binds.
func (in *instruction) pick() (picked *arm, part value.Value) {
	last := in.arms[len(in.arms)-1]
	switch {
	case in.op == opSwitchData:
		return in.arms[in.a.boxed.(*value.Data).Constructor.Index], nil
	case in.constants != nil:
		picked = in.constants[in.a.value()]
		if picked != nil {
			return picked, nil
		}
		return last, nil
	}
	for _, a := range in.arms {
		switch {
		case a.written == nil:
		case a.written.Succ:
			if n := in.a.boxed.(prim.Nat); n > 0 {
				return a, n - 1
			}
		case a.tag != nil:
			if exception := in.a.boxed.(*value.Exception); exception.Tag == a.tag.boxed {
				return a, exception.Arg
			}
		case in.a.value() == a.written.Constant:
			return a, nil
		}
	}
	return last, nil
}

// bind gives an arm's variables the fields of the data that it matched.
func (a *arm) bind(data *value.Data) *arm {
	fields := data.Fields[:len(a.fields)]
	for i, register := range a.fields {
		register.boxed = fields[i]
	}
	return a
}

func (m *interpreter) takeArm(picked *arm) *instruction {
	if picked.event != nil {
		m.emit(picked.event, word{})
	}
	return picked.body
}

// makeClosures binds every name before it captures any, for recursion.
func (m *interpreter) makeClosures(makers []closureMaker) {
	for _, maker := range makers {
		made, items := allocate[closure, word](len(maker.captured))
		made.code, made.items = maker.code, items
		if maker.code.role != types.Function {
			made.below, made.depth, made.caller = m.top, m.top.depth+1, m.caller
		}
		maker.to.boxed = made
	}
	for _, maker := range makers {
		gather(maker.to.boxed.(*closure).items, maker.captured)
	}
}

func pass(moves []move) {
	for _, move := range moves {
		*move.to = *move.from
	}
}

// noteCaller comes before a call.
func (m *interpreter) noteCaller(call *instruction) {
	if call.from != 0 {
		m.caller = call.from
	}
}

// enter passes arguments to a block and goes to its start.
func (m *interpreter) enter(code *block, moves []move) *instruction {
	pass(moves)
	switch {
	case code.continuation != nil:
		m.runUnder(code.continuation.boxed.(*closure))
	case code.frame != nil:
		m.pop((*closure)(code.frame.boxed.(*environment)))
	}
	if code.event != nil {
		m.emit(code.event, *code.argument)
	}
	return code.entry
}

// apply enters a closure whose code has free variables.
func (m *interpreter) apply(callee *closure, moves []move) *instruction {
	entry := m.enter(callee.code, moves)
	for i, free := range callee.code.captures {
		*free.register = callee.items[i]
	}
	if callee.below != nil {
		m.pop(callee)
	}
	return entry
}

// runUnder starts a function that has this continuation.
func (m *interpreter) runUnder(top *closure) {
	m.top = top
	m.clock.Peak = max(m.clock.Peak, int(top.depth))
}

// pop starts a continuation.
func (m *interpreter) pop(k *closure) {
	m.top, m.caller = k.below, k.caller
	if int(m.top.depth) < m.floor {
		m.interrupt()
	}
}

func (m *interpreter) raise(in *instruction) *instruction {
	if in.event != nil {
		at, known := cps.Blame(in.term)
		if !known {
			at = cmp.Or(m.callers[m.caller], in.event.Site)
		}
		m.raised, m.assigned = at, nil
		m.emit(in.event, *in.b)
	}
	switch {
	case in.next != nil:
		return in.next
	case in.code != nil:
		return m.enter(in.code, in.moves)
	}
	handler := in.a.boxed.(*closure)
	if m.program.Stage == cps.Converted {
		return m.apply(handler, in.moves)
	}
	in.to.boxed = (*environment)(handler)
	return m.enter(handler.code, in.moves)
}

// end finishes the run at an instruction.
func (m *interpreter) end(in *instruction, outcome *machine.Outcome) *instruction {
	m.outcome = outcome
	m.interrupt()
	return in
}
