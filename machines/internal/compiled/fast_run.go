package compiled

import (
	"math"

	"lockstep/internal/ir/prim"
	"lockstep/internal/value"
)

// runFast runs from an instruction to step m.fastUntil, or up to one fast path
// further, and gives the instruction that is then due. A fast path leaves the
// registers, the clock and the latest event as execute would. One that does not
// apply, as when a sum overflows, leaves the switch, and execute takes the step.
func (m *interpreter) runFast(in *instruction) *instruction {
	for m.clock.Steps < m.fastUntil {
		m.clock.Steps++
		switch in.path {
		case slow:
		case unchosen:
			m.clock.Steps--
			m.choosePath(in)
			continue
		case guarded:
			if m.trapped(in) {
				m.clock.Steps--
				m.interrupt()
				continue
			}

		case project:
			in.to.boxed = in.a.boxed.(*value.Tuple).Items[in.index]
			in = in.next
			continue
		case construct:
			in.to.boxed = in.construct()
			in = in.next
			continue
		case readFrame:
			items, reads := in.a.boxed.(*environment).items, in.length
			m.clock.Steps += int64(reads - 1)
			for range reads {
				*in.to = items[in.index]
				in = in.next
			}
			continue
		case jump:
			m.noteCaller(in)
			in = m.enter(in.code, in.moves)
			continue
		case jumpToJoin:
			pass(in.moves)
			in = in.code.entry
			continue
		case searchData:
			data := in.a.boxed.(*value.Data)
			in = m.takeArm(in.search(int64(data.Constructor.Index)).bind(data))
			continue
		case searchInt:
			in = m.takeArm(in.search(int64(in.a.int())))
			continue
		case searchChar:
			in = m.takeArm(in.search(int64(in.a.char())))
			continue

		case intAdd:
			if n, ok := value.Add(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case intSub:
			if n, ok := value.Subtract(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case intMul:
			if n, ok := value.Multiply(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case intDiv:
			if n, ok := value.Div(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case intMod:
			if n, ok := value.Mod(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case intQuot:
			if n, ok := value.Quot(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case intRem:
			if n, ok := value.Rem(in.a.int(), in.b.int()); ok {
				in = m.setResult(in, intWord(n))
				continue
			}
		case realAdd:
			in = m.setResult(in, realWord(value.RealArithmetic(prim.RealAdd, in.a.real(), in.b.real())))
			continue
		case realSub:
			in = m.setResult(in, realWord(value.RealArithmetic(prim.RealSub, in.a.real(), in.b.real())))
			continue
		case realMul:
			in = m.setResult(in, realWord(value.RealArithmetic(prim.RealMul, in.a.real(), in.b.real())))
			continue
		case realDivide:
			in = m.setResult(in, realWord(value.RealArithmetic(prim.RealDivide, in.a.real(), in.b.real())))
			continue
		case realNegate:
			in = m.setResult(in, realWord(-in.a.real()))
			continue
		case realSqrt:
			in = m.setResult(in, realWord(prim.Real(math.Sqrt(float64(in.a.real())))))
			continue
		case realFromInt:
			in = m.setResult(in, realWord(prim.Real(in.a.int())))
			continue
		case wordArithmetic:
			in = m.setResult(in, unsignedWord(value.WordArithmetic(in.primitive, in.a.unsigned(), in.b.unsigned())))
			continue
		case wordFromInt:
			in = m.setResult(in, unsignedWord(value.Unsigned(in.a.int())))
			continue
		case wordToInt:
			in = m.setResult(in, intWord(value.Signed(in.a.unsigned())))
			continue
		case refGet:
			in = m.setResult(in, word{boxed: in.a.boxed.(*value.Ref).Get()})
			continue
		case refSet:
			in = m.assign(in, &in.a.boxed.(*value.Ref).Slot, in.b)
			continue
		case arraySub:
			if slots, i := in.a.boxed.(*value.Array).Slots, in.b.int(); value.InBounds(i, len(slots)) {
				in = m.setResult(in, word{boxed: slots[i].Get()})
				continue
			}
		case arrayUpdate:
			if slots, i := in.a.boxed.(*value.Array).Slots, in.b.int(); value.InBounds(i, len(slots)) {
				in = m.assign(in, &slots[i], in.operands[2])
				continue
			}
		case arrayLength:
			in = m.setResult(in, intWord(prim.Int(len(in.a.boxed.(*value.Array).Slots))))
			continue
		case vectorSub:
			if items, i := in.a.boxed.(*value.Vector).Items, in.b.int(); value.InBounds(i, len(items)) {
				in = m.setResult(in, word{boxed: items[i]})
				continue
			}
		case stringSub:
			if text, i := in.a.text(), in.b.int(); value.InBounds(i, len(text)) {
				in = m.setResult(in, word{boxed: prim.Char(text[i])})
				continue
			}
		case stringSize:
			in = m.setResult(in, intWord(prim.Int(len(in.a.text()))))
			continue
		case charOrd:
			in = m.setResult(in, intWord(prim.Int(in.a.char())))
			continue
		case charChr:
			if c, ok := value.Chr(in.a.int()); ok {
				in = m.setResult(in, word{boxed: c})
				continue
			}

		case compareInts:
			if in.accepted&value.Order(in.a.int(), in.b.int()) != 0 {
				in = m.branch(in, value.True, in.ifTrue)
			} else {
				in = m.branch(in, value.False, in.ifFalse)
			}
			continue
		case compareReals:
			in = m.decide(in, in.accepted&value.Order(in.a.real(), in.b.real()) != 0)
			continue
		case compareWords:
			in = m.decide(in, in.accepted&value.Order(in.a.unsigned(), in.b.unsigned()) != 0)
			continue
		case compareChars:
			in = m.decide(in, in.accepted&value.Order(in.a.char(), in.b.char()) != 0)
			continue
		case equateStrings:
			in = m.decide(in, (in.a.text() == in.b.text()) == (in.accepted == value.Equal))
			continue
		case push:
			frame := m.newFrame(in.next.code, in.operands)
			in.to.boxed, in.next.to.boxed = frame, (*closure)(frame)
			m.clock.Steps++
			in = in.next.next
			continue
		case pushAndCall:
			frame := m.newFrame(in.next.code, in.operands)
			in.to.boxed, in.next.to.boxed = frame, (*closure)(frame)
			m.clock.Steps += 2
			m.noteCaller(in.next.next)
			in = m.enter(in.next.next.code, in.next.next.moves)
			continue
		case makeClosure:
			env := in.environment()
			env.code = in.next.code
			in.to.boxed, in.next.to.boxed = env, (*closure)(env)
			m.clock.Steps++
			in = in.next.next
			continue
		case unpackAndReturn:
			if k := in.a.boxed.(*closure); k.code.frame != nil && k.code.event == nil && m.hasPassed(in.next, k.code) {
				*k.code.argument = *in.next.operands[1]
				k.code.frame.boxed = (*environment)(k)
				m.pop(k)
				m.clock.Steps++
				in = k.code.entry
				continue
			}
			fallthrough
		case unpackAndCall:
			if opened := in.a.boxed.(*closure); m.hasPassed(in.next, opened.code) {
				in.b.boxed = (*environment)(opened)
				m.clock.Steps++
				m.noteCaller(in.next)
				in = m.enter(opened.code, in.next.moves)
				continue
			}
		}
		in = m.execute(in)
	}
	return in
}
