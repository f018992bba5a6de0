package cont

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// The instructions and frames for the forms that the book lacks.
const (
	Tuple1 Op = EvBody + 1 + iota // ⟨v₁, …, e, …⟩₁
	Proj1                         // (v.i)₁
	TApp1                         // (v [τ])₁
	Match1                        // case₁ v of arms
	Prim1                         // (op v₁ … e …)₁
	Prim2                         // (op v₁ … vₙ)₂
	Throw                         // throw v
	Raised                        // raised v, which is like return with an exception

	ReturnTuple // the frame return ⟨v₁, …, □⟩
	ReturnCon   // the frame return (C □)
	Handle      // the frame □ handle arms
)

// matchValue returns a substituted value at once, where the book's machine
// evaluates it again (Exercise 2.12).
func matchValue() (*rule, action) { // K ⋄ ev v ⟹ K ⋄ return v
	return stValue, func(m *State) { m.ret(m.I.E.value) }
}

// matchExtendedEv goes on from matchEv.
func (m *State) matchExtendedEv() (*rule, action) {
	switch m.I.E.form() {
	case debruijn.Constant: // K ⋄ ev c ⟹ K ⋄ return c
		return stConst, func(m *State) { m.ret(m.constant()) }

	case debruijn.Tuple: // K ⋄ ev ⟨e₁, e₂, …⟩ ⟹ K; ⟨□, e₂, …⟩₁ ⋄ ev e₁
		return stTuple, func(m *State) { m.evNextPart(Tuple1, ReturnTuple) }

	case debruijn.Project: // K ⋄ ev (e.i) ⟹ K; (□.i)₁ ⋄ ev e
		return stProj, func(m *State) { m.evFirstPart(Proj1) }

	case debruijn.Construct: // K ⋄ ev (C e) ⟹ K; return (C □) ⋄ ev e
		return stCon, func(m *State) { m.evFirstPart(ReturnCon) }

	case debruijn.TypeLam: // K ⋄ ev (Lam a. e) ⟹ K ⋄ return (Lam a. e)
		return stTLam, func(m *State) { m.ret(m.I.E.abstraction()) }

	case debruijn.TypeApp: // K ⋄ ev (e [τ]) ⟹ K; (□ [τ])₁ ⋄ ev e
		return stTApp, func(m *State) { m.evFirstPart(TApp1) }

	case debruijn.LetRec: // K ⋄ ev (let fun f … in e) ⟹ K ⋄ ev ([the functions/f …]e)
		return stLetRec, func(m *State) {
			let := m.I.E
			m.ev(m.closed(let.term.Last(), m.heap.BindRecursive(let.env, let.term)))
		}

	case debruijn.Match: // K ⋄ ev (case e of arms) ⟹ K; case₁ □ of arms ⋄ ev e
		return stMatch, func(m *State) { m.evFirstPart(Match1) }

	case debruijn.Prim: // K ⋄ ev (op e₁ e₂ …) ⟹ K; (op □ e₂ …)₁ ⋄ ev e₁
		return stPrim, func(m *State) { m.evNextPart(Prim1, Prim2) }

	case debruijn.NewTag: // K ⋄ ev (exception E) ⟹ K ⋄ return a new tag
		return stException, func(m *State) { m.ret(heap.NewTag(m.I.E.term)) }

	case debruijn.Raise: // K ⋄ ev (raise e) ⟹ K; throw □ ⋄ ev e
		return stRaise, func(m *State) { m.evFirstPart(Throw) }

	case debruijn.Handle: // K ⋄ ev (e handle arms) ⟹ K; □ handle arms ⋄ ev e
		return stHandle, func(m *State) { m.evFirstPart(Handle) }

	case debruijn.Variable, debruijn.Global: // substituted
	case debruijn.Numeral, debruijn.Succ, debruijn.Case, debruijn.Pair, debruijn.Fst, debruijn.Snd,
		debruijn.Lam, debruijn.App, debruijn.LetVal, debruijn.LetName, debruijn.Fix: // the book's
	}
	return nil, nil
}

// matchExtendedIntermediate goes on from matchIntermediate.
func (m *State) matchExtendedIntermediate() (*rule, action) {
	e, v := &m.I.E, m.I.values.last
	switch m.I.Op {
	case Tuple1: // K ⋄ ⟨v₁, …, e, …⟩₁ ⟹ K; ⟨v₁, …, □, …⟩₁ ⋄ ev e
		return stTuple1, func(m *State) { m.evNextPart(Tuple1, ReturnTuple) }

	case Proj1: // K ⋄ (⟨…, v, …⟩.i)₁ ⟹ K ⋄ return v
		if heap.HasItem(v, e.term.Index) {
			return stProj1, func(m *State) { m.ret(heap.Item(m.v(1), m.I.E.term.Index)) }
		}

	case TApp1: // K ⋄ ((Lam a. e) [τ])₁ ⟹ K ⋄ ev ([τ/a]e)
		if heap.IsTypeAbstraction(v) {
			return stTApp1, func(m *State) {
				abstraction := m.v(1).(*heap.Closure)
				m.ev(m.closed(abstraction.Body(), m.heap.BindType(abstraction, m.I.E.term, m.I.E.env)))
			}
		}

	case Match1:
		m.arm = m.heap.PickArm(e.term, e.env, v)
		switch {
		case m.arm >= 0: // K ⋄ case₁ v of … | p ⇒ e | … ⟹ K ⋄ ev ([v/p]e), where v matches p first
			return stMatch1, func(m *State) {
				p, e := m.I.E.term.Pattern(m.arm), m.I.E.term.Parts[1+m.arm]
				m.ev(m.closed(e, m.heap.BindPattern(m.I.E.env, p, heap.New(m.v(1)))))
			}
		case m.arm == heap.NoArm: // K ⋄ case₁ v of arms ⟹ K ⋄ raised Match, where v matches none
			return stMatch1Fail, func(m *State) {
				m.I.Op, m.I.values = Raised, only(heap.Unmatched(m.I.E.term, heap.New(m.v(1))).Value)
			}
		}

	case Prim1: // K ⋄ (op v₁ … e …)₁ ⟹ K; (op v₁ … □ …)₁ ⋄ ev e
		return stPrim1, func(m *State) { m.evNextPart(Prim1, Prim2) }

	case Prim2: // K ⋄ (op v₁ … vₙ)₂ ⟹ K ⋄ return v, or K ⋄ throw v if it fails
		if !m.heap.Unchecked() || heap.IllTypedOperand(e.term, m.I.values.slice()) == nil {
			return stPrim2, func(m *State) {
				var operands heap.Operands
				m.I.values.into(operands[:])
				v, raises := m.heap.Operate(m.I.E.term, &operands)
				m.ret(v)
				if raises {
					m.I.Op = Throw
				}
			}
		}

	case Throw: // K ⋄ throw v ⟹ K ⋄ raised v
		return stThrow, func(m *State) { m.I.Op = Raised }

	case Raised:
		switch {
		case m.K.Len() == 0: // init ⋄ raised v is final
			return stUncaught, func(*State) {}
		case m.K.Top().Op == Handle: // K; □ handle arms ⋄ raised v ⟹ K ⋄ ev (case v of arms)
			return stCatch, func(m *State) {
				handler := m.K.Pop().E
				m.ev(m.substitute(m.v(1), handler.body()))
			}
		default: // K; i ⋄ raised v ⟹ K ⋄ raised v
			return stUnwind, func(m *State) { m.K.Pop() }
		}

	case Ev, Return, Answer, Case1, Pair1, Fst1, Snd1, App1, App2: // the book's
	case ReturnSucc, ReturnPair, EvBody, ReturnTuple, ReturnCon, Handle: // only frames
	}
	return nil, nil
}

// matchHandler goes on from matchReturn.
func matchHandler() (*rule, action) { // K; □ handle arms ⋄ return v ⟹ K ⋄ return v
	return stUnhandle, func(m *State) { m.K.Pop() }
}

// evFirstPart evaluates e₁ under a frame.
func (m *State) evFirstPart(frame Op) {
	m.push(frame)
	m.ev(m.e(1))
}

// evNextPart evaluates the first part that has no value yet. The last part has
// a frame of its own kind.
func (m *State) evNextPart(frame, last Op) {
	k := m.I.values.count + 1
	if k == m.I.E.parts() {
		frame = last
	}
	m.push(frame)
	m.ev(m.e(k))
}

// constant is the c of ev c.
func (m *State) constant() value.Value {
	if m.I.E.value != nil {
		return m.I.E.value
	}
	return m.heap.Constant(m.I.E.term, m.I.E.env)
}

// construct is ⟨v₁, …, v⟩ or C v, for the frame that has become the instruction.
func (m *State) construct(v value.Value) value.Value {
	switch e := &m.I.E; {
	case e.value != nil:
		return e.value
	case m.I.Op == ReturnTuple:
		items := m.I.values.and(v)
		return heap.Tuple(e.term, items.slice())
	default:
		return m.heap.Construct(e.term, e.env, v)
	}
}
