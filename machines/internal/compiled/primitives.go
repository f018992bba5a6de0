package compiled

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

// setResult ends a primitive with its result.
func (m *interpreter) setResult(in *instruction, result word) *instruction {
	*in.to = result
	m.emit(in.event, result)
	return in.next
}

// primitive applies the meaning that all the machines share.
func (m *interpreter) primitive(in *instruction) *instruction {
	var args [3]value.Value
	box(args[:], in.operands)
	result, failure := value.Meaning(in.primitive)(&m.runtime, args[0], args[1], args[2])
	carried, next := result, in.next
	if in.event != nil && in.event.Kind == machine.EffectEvent {
		carried, m.assigned = args[len(in.operands)-1], nil
		if in.primitive.Info().Effect == prim.Assigns && failure == nil {
			m.assigned = args[0]
		}
	}
	switch failure := failure.(type) {
	case nil:
		in.to.boxed = result
	case *value.Exception:
		carried, next = failure, in.failure
		next.b.boxed = failure
	case value.Waiting:
		m.clock.Steps--
		m.interrupt()
		return in
	case value.Exit:
		next = m.end(in, &machine.Outcome{Exit: int(failure)})
	default:
		return m.end(in, machine.OutOfMemory(in.term.Where(), m.runtime.MaxBytes))
	}
	if in.event != nil {
		m.emit(in.event, word{boxed: carried})
	}
	return next
}

// branch ends a comparison, and the switch on it if its fast path includes that.
func (m *interpreter) branch(in *instruction, result *value.Data, next *instruction) *instruction {
	in.to.boxed = result
	m.emit(in.event, word{boxed: result})
	m.clock.Steps += int64(in.length - 1)
	return next
}

func (m *interpreter) decide(in *instruction, holds bool) *instruction {
	if holds {
		return m.branch(in, value.True, in.ifTrue)
	}
	return m.branch(in, value.False, in.ifFalse)
}

// assign stores an operand in a slot of the first.
func (m *interpreter) assign(in *instruction, slot *value.Slot, operand *word) *instruction {
	stored := operand.value()
	m.runtime.Set(slot, stored)
	m.assigned, in.to.boxed = in.a.boxed, value.Unit
	m.emit(in.event, word{boxed: stored})
	return in.next
}
