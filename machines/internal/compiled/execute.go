package compiled

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

// execute gives each instruction its meaning: it carries one out, and gives the
// one that is due next. The caller has counted the step.
func (m *interpreter) execute(in *instruction) *instruction {
	switch in.op {
	case opMove:
		*in.to = *in.a
	case opTuple:
		in.to.boxed = in.tuple()
	case opConstruct:
		in.to.boxed = in.construct()
	case opSucc:
		in.to.boxed = in.a.boxed.(prim.Nat) + 1
	case opNewTag:
		tag := in.term.(*cps.Let).Value.(*cps.NewTag)
		in.to.boxed = &value.Tag{Name: tag.Name, Declaration: tag.Source}
	case opException:
		exception := &value.Exception{Tag: in.a.boxed}
		if in.b != nil {
			exception.Arg = in.b.value()
		}
		in.to.boxed = exception
	case opContents:
		in.to.boxed = in.a.boxed.(*value.Ref).Get()
	case opProject:
		in.to.boxed = in.a.boxed.(*value.Tuple).Items[in.index]

	case opEnvironment:
		in.to.boxed = in.environment()
	case opFrame:
		in.to.boxed = m.newFrame(nil, in.operands)
	case opCaptured:
		*in.to = in.a.boxed.(*environment).items[in.index]
	case opPack:
		in.to.boxed = pack(in.code, in.a.boxed)
	case opUnpack:
		opened := in.a.boxed.(*closure)
		in.to.boxed, in.b.boxed = opened.code, (*environment)(opened)
	case opFix:
		m.makeClosures(in.closures)

	case opSwitchData:
		data := in.a.boxed.(*value.Data)
		return m.takeArm(in.arms[data.Constructor.Index].bind(data))
	case opSwitch:
		picked, part := in.pick()
		if len(picked.fields) > 0 {
			picked.fields[0].boxed = part
		}
		return m.takeArm(picked)
	case opChosen:
		m.emit(in.event, word{})

	case opJump:
		m.noteCaller(in)
		return m.enter(in.code, in.moves)
	case opCall:
		m.noteCaller(in)
		return m.enter(in.a.boxed.(*block), in.moves)
	case opApply:
		m.noteCaller(in)
		return m.apply(in.a.boxed.(*closure), in.moves)
	case opRaise:
		return m.raise(in)
	case opHalt:
		m.emit(in.event, *in.a)
		return m.end(in, &machine.Outcome{Result: in.a.value()})
	case opUncaught:
		m.emit(in.event, *in.a)
		return m.end(in, machine.Uncaught(m.program.Source.Language, in.a.boxed.(*value.Exception), m.raised))
	case opDefine:
		m.clock.Steps--
		m.define(in.scope)

	case opPrim:
		return m.primitive(in)
	}
	return in.next
}

func (in *instruction) tuple() *value.Tuple {
	tuple, items := allocate[value.Tuple, value.Value](len(in.operands))
	tuple.Items, tuple.Record = box(items, in.operands), in.record
	return tuple
}

func (in *instruction) construct() *value.Data {
	data, fields := allocate[value.Data, value.Value](len(in.operands))
	data.Constructor, data.Fields = in.constructor, box(fields, in.operands)
	return data
}

func (in *instruction) environment() *environment {
	env, items := allocate[environment, word](len(in.operands))
	env.items = gather(items, in.operands)
	return env
}

func box(items []value.Value, operands []*word) []value.Value {
	for i, operand := range operands {
		items[i] = operand.value()
	}
	return items
}

func gather(items []word, operands []*word) []word {
	for i, operand := range operands {
		items[i] = *operand
	}
	return items
}

func (m *interpreter) emit(event *machine.Event, carried word) {
	m.event, m.carried = event, carried
	m.clock.Events++
	m.clock.EventStep = m.clock.Steps
}
