package observer

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Events is the number of events emitted.
func (o *Observer) Events() int64 { return o.clock.Events }

// LastEvent is the latest event.
func (o *Observer) LastEvent() machine.Event { return o.event }

func (o *Observer) emit(kind machine.EventKind, site source.Span, carries value.Value) {
	o.event = machine.Event{Kind: kind, Site: site, Value: carries}
	o.clock.Events++
	o.clock.EventStep = o.clock.Steps + 1
}

// Record emits the event of the pending transition, which has just been taken.
// The result is the value or the exception that the machine now has at hand.
func (o *Observer) Record(result value.Value) {
	term := o.Pending.Term
	switch o.Pending.Effect {
	case Silent, Binds, Calls:
	case Picks:
		if term.Source.(*core.Case).Branches() {
			o.emit(machine.BranchEvent, term.Span, nil)
			o.event.Arm = int(o.Pending.Arm)
		}
	case Operates:
		o.recordPrimitive(term)
	case Raises:
		if raisesAfresh(term) {
			o.emit(machine.EffectEvent, term.Span, result)
			o.noteRaise(term.Span)
		}
	case Halts:
		o.emit(machine.HaltEvent, source.Span{}, result)
		o.outcome = &machine.Outcome{Result: result}
	case Fails:
		o.emit(machine.HaltEvent, source.Span{}, result)
		o.outcome = machine.Uncaught(o.Language(), result.(*value.Exception), o.raised)
		if o.backtrace != nil {
			o.calls = callStack{frames: o.backtrace.frames, topLevel: o.backtrace.topLevel}
		}
	}
}

func (o *Observer) recordPrimitive(term *debruijn.Term) {
	op := prim.Op(term.Index)
	kind, carried := machine.EventOf(op), o.Latest.Result
	if kind == machine.EffectEvent {
		carried = o.Latest.Operands[len(term.Parts)-1]
	}
	switch failure := o.Latest.Failure.(type) {
	case nil:
		if isSilent(term) {
			return
		}
		o.emit(kind, term.Span, carried)
		if op.Info().Effect == prim.Assigns {
			o.event.Target = o.Latest.Operands[0]
		}
	case *value.Exception:
		o.emit(kind, term.Span, failure)
	case value.Exit:
		o.emit(kind, term.Span, carried)
		o.outcome = &machine.Outcome{Exit: int(failure)}
	case value.TooLarge:
		o.outcome = machine.OutOfMemory(term.Span, o.Store.MaxBytes)
	case value.IllTyped:
		o.Stuck(op.Info().Spelling, "arguments of the right types", nil)
	}
}

func isSilent(primitive *debruijn.Term) bool { return primitive.Source.(*core.Prim).Silent }

// raisesAfresh is false of what only passes an exception on.
func raisesAfresh(site *debruijn.Term) bool {
	switch e := site.Source.(type) { // partial
	case *core.Raise:
		return !e.Again
	case *core.Case:
		return e.Form != core.Handlers
	}
	return true
}
