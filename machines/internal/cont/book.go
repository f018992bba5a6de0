// Package cont is the continuation machine of Pfenning's Computation and
// Deduction, section 6.5.
//
// A state K ⋄ i has a continuation and an instruction. The instruction ev e
// evaluates an expression, and return v hands a value to the continuation,
// which is a stack of frames. The book writes a frame as λx. i. Here it is the
// instruction i with a hole, □, in the place of x.
//
// All of the book's machine is in book.go. The rules for the forms that the
// book lacks are in extended.go, and rules.go names and explains each rule.
// Substitution is in expression.go. The other files run the machine and watch it.
package cont

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/stack"
)

// State is K ⋄ i. A run of e starts in init ⋄ ev e.
type State struct {
	K stack.Stack[Instruction] // init is the empty stack
	I Instruction

	heap   *heap.Heap
	direct bool // a value is not evaluated again; the book's machine has this off
	arm    int  // the arm that st_match1 has matched
}

// Op is a kind of instruction or frame.
type Op uint8

// The instructions. Each from Case1 to App2 is a frame too, with □ for its last value.
const (
	Ev     Op = iota // ev e
	Return           // return v
	Answer           // answer v, the final state
	Case1            // case₁ v₁ of z ⇒ e₂ | s x ⇒ e₃
	Pair1            // ⟨v₁, e₂⟩₁
	Fst1             // fst₁ v
	Snd1             // snd₁ v
	App1             // app₁ v₁ e₂
	App2             // app₂ v₁ v₂

	ReturnSucc // the frame return (s □)
	ReturnPair // the frame return ⟨v₁, □⟩
	EvBody     // the frame ev ([□/x]e₂)
)

// Instruction is an instruction or a frame. Each comes from one expression E,
// and has the values of the first few parts of E. So app₁ v₁ e₂ is App1, the
// expression e₁ e₂, and v₁. A return has only the value to return.
type Instruction struct {
	Op     Op
	E      expression
	values values
}

// v is the instruction's vₖ. The v of a rule that has just one is v₁, and likewise for e.
func (m *State) v(k int) value.Value { return m.I.values.at(k) }

// e is the instruction's eₖ: part k of its expression.
func (m *State) e(k int) expression { return m.part(&m.I.E, k) }

// push adds a frame to K. It keeps the instruction's eₖ and vₖ, and its hole is
// for the next value.
func (m *State) push(frame Op) { m.K.Push(Instruction{frame, m.I.E, m.I.values}) }

// ev makes the instruction ev e.
func (m *State) ev(e expression) { m.I.Op, m.I.E, m.I.values = Ev, e, values{} }

// ret makes the instruction return v.
func (m *State) ret(v value.Value) { m.I.Op, m.I.values = Return, only(v) }

// An action turns the left side of a rule into its right side.
type action func(m *State)

// match finds the rule whose left side is the state, and leaves K and i alone:
// the debugger shows a rule before it acts. If there is no rule, the state is
// stuck. In a switch, the first case that fits is taken.
//
// stApp1 is the book's st_app₁, and so on. Its u, in let name and fix, is x here.
func (m *State) match() (*rule, action) {
	switch m.I.Op { // partial
	case Ev:
		return m.matchEv()
	case Return:
		return m.matchReturn()
	}
	return m.matchIntermediate()
}

// matchEv has no case for a variable: substitution has replaced them all. The
// form of z is Numeral, and that of any other number is Succ. The rest reads so:
//
//	E.body()                 the part of E that is under a binder for x
//	m.substitute(v, e)       [v/x]e
//	m.substituteTerm(e′, e)  [e′/x]e, where e′ is E.term or one of its Parts, from 0
//	E.abstraction()          lam x. e as a value, and bodyOf gives its e back
//	E.pair(v₁, v₂)           ⟨v₁, v₂⟩
func (m *State) matchEv() (*rule, action) {
	if m.direct && m.I.E.value != nil {
		return matchValue() // not the book's
	}
	switch m.I.E.form() { // partial
	case debruijn.Numeral: // K ⋄ ev z ⟹ K ⋄ return z
		return stZ, func(m *State) {
			m.ret(heap.Zero)
		}

	case debruijn.Succ: // K ⋄ ev (s e) ⟹ K; return (s □) ⋄ ev e
		return stS, func(m *State) {
			m.push(ReturnSucc)
			m.ev(m.e(1))
		}

	case debruijn.Case: // K ⋄ ev (case e₁ of z ⇒ e₂ | s x ⇒ e₃) ⟹ K; case₁ □ of z ⇒ e₂ | s x ⇒ e₃ ⋄ ev e₁
		return stCase, func(m *State) {
			m.push(Case1)
			m.ev(m.e(1))
		}

	case debruijn.Pair: // K ⋄ ev ⟨e₁, e₂⟩ ⟹ K; ⟨□, e₂⟩₁ ⋄ ev e₁
		return stPair, func(m *State) {
			m.push(Pair1)
			m.ev(m.e(1))
		}

	case debruijn.Fst: // K ⋄ ev (fst e) ⟹ K; fst₁ □ ⋄ ev e
		return stFst, func(m *State) {
			m.push(Fst1)
			m.ev(m.e(1))
		}

	case debruijn.Snd: // K ⋄ ev (snd e) ⟹ K; snd₁ □ ⋄ ev e
		return stSnd, func(m *State) {
			m.push(Snd1)
			m.ev(m.e(1))
		}

	case debruijn.Lam: // K ⋄ ev (lam x. e) ⟹ K ⋄ return (lam x. e)
		return stLam, func(m *State) {
			m.ret(m.I.E.abstraction())
		}

	case debruijn.App: // K ⋄ ev (e₁ e₂) ⟹ K; app₁ □ e₂ ⋄ ev e₁
		return stApp, func(m *State) {
			m.push(App1)
			m.ev(m.e(1))
		}

	case debruijn.LetVal: // K ⋄ ev (let val x = e₁ in e₂) ⟹ K; ev ([□/x]e₂) ⋄ ev e₁
		// The screen writes this frame as let val x = □ in e₂.
		return stLetV, func(m *State) {
			m.push(EvBody)
			m.ev(m.e(1))
		}

	case debruijn.LetName: // K ⋄ ev (let name x = e₁ in e₂) ⟹ K ⋄ ev ([e₁/x]e₂)
		return stLetN, func(m *State) {
			e1, e2 := m.I.E.term.Parts[0], m.I.E.body()
			m.ev(m.substituteTerm(e1, e2))
		}

	case debruijn.Fix: // K ⋄ ev (fix x. e) ⟹ K ⋄ ev ([fix x. e/x]e)
		return stFix, func(m *State) {
			fix, e := m.I.E.term, m.I.E.body()
			m.ev(m.substituteTerm(fix, e))
		}
	}
	return m.matchExtendedEv() // not the book's
}

// matchIntermediate tests the values too, so that an ill-typed program gets stuck.
func (m *State) matchIntermediate() (*rule, action) {
	op, first := m.I.Op, m.v(1)
	switch {
	case op == Case1 && heap.IsZero(first): // K ⋄ case₁ z of z ⇒ e₂ | s x ⇒ e₃ ⟹ K ⋄ ev e₂
		return stCase1Z, func(m *State) {
			m.ev(m.e(2))
		}

	case op == Case1 && heap.IsNat(first): // K ⋄ case₁ (s v) of z ⇒ e₂ | s x ⇒ e₃ ⟹ K ⋄ ev ([v/x]e₃)
		return stCase1S, func(m *State) {
			v, e3 := heap.Predecessor(m.v(1)), m.I.E.body()
			m.ev(m.substitute(v, e3))
		}

	case op == Pair1: // K ⋄ ⟨v₁, e₂⟩₁ ⟹ K; return ⟨v₁, □⟩ ⋄ ev e₂
		return stPair1, func(m *State) {
			m.push(ReturnPair)
			m.ev(m.e(2))
		}

	case op == Fst1 && heap.IsPair(first): // K ⋄ fst₁ ⟨v₁, v₂⟩ ⟹ K ⋄ return v₁
		return stFst1, func(m *State) {
			v1, _ := heap.Unpair(m.v(1))
			m.ret(v1)
		}

	case op == Snd1 && heap.IsPair(first): // K ⋄ snd₁ ⟨v₁, v₂⟩ ⟹ K ⋄ return v₂
		return stSnd1, func(m *State) {
			_, v2 := heap.Unpair(m.v(1))
			m.ret(v2)
		}

	case op == App1: // K ⋄ app₁ v₁ e₂ ⟹ K; app₂ v₁ □ ⋄ ev e₂
		return stApp1, func(m *State) {
			m.push(App2)
			m.ev(m.e(2))
		}

	case op == App2 && heap.IsFunction(first): // K ⋄ app₂ (lam x. e) v₂ ⟹ K ⋄ ev ([v₂/x]e)
		return stApp2, func(m *State) {
			e, v2 := bodyOf(m.v(1)), m.v(2)
			m.ev(m.substitute(v2, e))
		}
	}
	return m.matchExtendedIntermediate() // not the book's
}

func (m *State) matchReturn() (*rule, action) {
	switch {
	case m.K.Empty(): // init ⋄ return v ⟹ answer v
		return stInit, func(m *State) {
			m.I.Op = Answer
		}

	case m.K.Top().Op == ReturnSucc && !heap.IsNat(m.v(1)): // stuck, unlike the book's: s v would be no value
		return nil, nil

	// None of the book's frames is a Handle.
	case m.K.Top().Op != Handle: // K; i ⋄ return v ⟹ K ⋄ [v/□]i
		return stReturn, func(m *State) {
			v := m.v(1)
			m.I = m.K.Pop()
			m.fill(v)
		}
	}
	return matchHandler() // not the book's
}

// fill is [v/□]i, for the frame that has just become the instruction.
func (m *State) fill(v value.Value) {
	switch m.I.Op { // partial
	case ReturnSucc: // return (s v)
		m.ret(heap.Successor(v))
	case ReturnPair: // return ⟨v₁, v⟩
		m.ret(m.I.E.pair(m.v(1), v))
	case EvBody: // ev ([v/x]e₂)
		m.ev(m.substitute(v, m.I.E.body()))
	case ReturnTuple, ReturnCon: // not the book's
		m.ret(m.construct(v))
	default: // the same instruction, with one more value
		m.I.values = m.I.values.and(v)
	}
}
