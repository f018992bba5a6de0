package cls

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// The special instructions for the forms that the book lacks.
const (
	MkTuple Op = Bind + 1 + iota
	GetItem
	MkCon
	Instantiate
	Select
	Compute
	Throw
	Unhandle
	Unwind
)

// matchExtendedExpression goes on from matchExpression. In its rules and the
// next function's, the parts of Ξ, P and S that stay as they are are not written.
func matchExtendedExpression(i *Instruction) (*rule, action) {
	switch i.Term.Form {
	case debruijn.Global: // ⟨η, x, ·⟩ ⟹ ⟨·, ·, W⟩, where x = W was declared
		return cGlobal, func(m *State, i Instruction) {
			m.Envs.Pop()
			m.S.Push(m.heap.Global(i.Term.Index))
		}

	case debruijn.Constant: // ⟨η, c, ·⟩ ⟹ ⟨·, ·, c⟩
		return cConst, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.S.Push(heap.New(m.heap.Constant(i.Term, env)))
		}

	case debruijn.Tuple: // ⟨η, ⟨F₁, …, Fₙ⟩, ·⟩ ⟹ ⟨η; …; η, F₁ & … & Fₙ & mktuple, ·⟩
		return cTuple, func(m *State, i Instruction) { m.partsThen(i, MkTuple) }

	case debruijn.Project: // ⟨η, F.i, ·⟩ ⟹ ⟨η, F & getitem i, ·⟩
		return cProj, func(m *State, i Instruction) { m.partsThen(i, GetItem) }

	case debruijn.Construct: // ⟨η, C F, ·⟩ ⟹ ⟨η, F & mkcon C, ·⟩
		return cCon, func(m *State, i Instruction) { m.partsThen(i, MkCon) }

	case debruijn.TypeLam: // ⟨η, Λ* F, ·⟩ ⟹ ⟨·, ·, {η; Λ* F}⟩
		return cTLam, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.S.Push(heap.New(&heap.Closure{Env: env, Term: i.Term}))
		}

	case debruijn.TypeApp: // ⟨η, F [τ], ·⟩ ⟹ ⟨η, F & instantiate τ, ·⟩
		return cTApp, func(m *State, i Instruction) { m.partsThen(i, Instantiate) }

	case debruijn.LetRec: // ⟨η, let rec F₁ … Fₙ in F, ·⟩ ⟹ ⟨η′, F, ·⟩, where η′ = (η, {η′; F₁}, …, {η′; Fₙ})
		return cLetRec, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.Envs.Push(m.heap.BindRecursive(env, i.Term))
			m.P.Push(eval(i.Term.Last()))
		}

	case debruijn.Match: // ⟨η, match F of arms, ·⟩ ⟹ ⟨η; η, F & select arms, ·⟩
		return cMatch, func(m *State, i Instruction) {
			m.copyEnv()
			m.P.Prepend(i.F(1), i.then(Select))
		}

	case debruijn.Prim: // ⟨η, op F₁ … Fₙ, ·⟩ ⟹ ⟨η; …; η, F₁ & … & Fₙ & compute op, ·⟩
		return cPrim, func(m *State, i Instruction) { m.partsThen(i, Compute) }

	case debruijn.NewTag: // ⟨η, exception E, ·⟩ ⟹ ⟨·, ·, a new tag⟩
		return cNewTag, func(m *State, i Instruction) {
			m.Envs.Pop()
			m.S.Push(heap.New(heap.NewTag(i.Term)))
		}

	case debruijn.Raise: // ⟨η, raise F, ·⟩ ⟹ ⟨η, F & throw, ·⟩
		return cRaise, func(m *State, i Instruction) { m.partsThen(i, Throw) }

	case debruijn.Handle: // ⟨η, F₁ handle F₂, ·⟩ ⟹ ⟨η; η, F₁ & unhandle & F₂, ·⟩
		return cHandle, func(m *State, i Instruction) {
			m.copyEnv()
			m.P.Prepend(i.F(1), i.then(Unhandle), i.F(2))
		}

	case debruijn.Variable, debruijn.Numeral, debruijn.Succ, debruijn.Case, debruijn.Pair, debruijn.Fst, debruijn.Snd,
		debruijn.Lam, debruijn.App, debruijn.LetVal, debruijn.LetName, debruijn.Fix: // the book's
	}
	return nil, nil
}

// matchExtendedSpecial goes on from matchSpecial.
func (m *State) matchExtendedSpecial(i *Instruction) (*rule, action) {
	top := m.S.Top().Value
	switch i.Op {
	case Bind: // ⟨η, define x & F₂, W⟩ ⟹ ⟨η, F₂, ·⟩, declaring x = W
		return cDefine, func(m *State, _ Instruction) { m.bindNext() }

	case MkTuple: // ⟨·, mktuple, (W₁, …, Wₙ)⟩ ⟹ ⟨·, ·, ⟨W₁, …, Wₙ⟩⟩
		return cMkTuple, func(m *State, i Instruction) {
			items := make([]value.Value, len(i.Term.Parts))
			m.popInto(items)
			m.S.Push(heap.New(heap.Tuple(i.Term, items)))
		}

	case GetItem: // ⟨·, getitem i, ⟨…, Wᵢ, …⟩⟩ ⟹ ⟨·, ·, Wᵢ⟩
		if heap.HasItem(top, i.Term.Index) {
			return cGetItem, func(m *State, i Instruction) {
				tuple := m.S.Pop().Value
				m.S.Push(heap.New(heap.Item(tuple, i.Term.Index)))
			}
		}

	case MkCon: // ⟨·, mkcon C, W⟩ ⟹ ⟨·, ·, C W⟩, where an exception C is looked up in its scope
		return cMkCon, func(m *State, i Instruction) {
			w := m.S.Pop().Value
			m.S.Push(heap.New(m.heap.Construct(i.Term, i.scope, w)))
		}

	case Instantiate: // ⟨·, instantiate τ, {η; Λ* F}⟩ ⟹ ⟨(η, τ), F, ·⟩
		if heap.IsTypeAbstraction(top) {
			return cInstantiate, func(m *State, i Instruction) {
				closure := m.S.Pop().Value.(*heap.Closure)
				m.Envs.Push(m.heap.BindType(closure, i.Term, i.scope))
				m.P.Push(eval(closure.Body()))
			}
		}

	case Select:
		m.arm = m.heap.PickArm(i.Term, *m.Envs.Top(), top)
		switch {
		case m.arm >= 0: // ⟨η, select (… | p ⇒ F | …), W⟩ ⟹ ⟨(η, W₁, …, Wₙ), F, ·⟩, where W matches p first
			return cSelect, func(m *State, i Instruction) {
				env, w := m.Envs.Pop(), m.S.Pop()
				m.Envs.Push(m.heap.BindPattern(env, i.Term.Pattern(m.arm), w))
				m.P.Push(eval(i.Term.Parts[1+m.arm]))
			}
		case m.arm == heap.NoArm: // ⟨η, select arms, W⟩ ⟹ ⟨·, unwind, Match⟩
			return cSelectFail, func(m *State, i Instruction) {
				m.Envs.Pop()
				m.S.Push(heap.Unmatched(i.Term, m.S.Pop()))
				m.P.Push(i.then(Unwind))
			}
		}

	case Compute: // ⟨·, compute op, (W₁, …, Wₙ)⟩ ⟹ ⟨·, ·, W⟩, or ⟨·, throw, W⟩ if it fails
		if !m.heap.Unchecked() || heap.IllTypedOperand(i.Term, m.operands()) == nil {
			return cCompute, func(m *State, i Instruction) {
				var operands heap.Operands
				m.popInto(operands[:len(i.Term.Parts)])
				w, raises := m.heap.Operate(i.Term, &operands)
				m.S.Push(heap.New(w))
				if raises {
					m.P.Push(i.then(Throw))
				}
			}
		}

	case Throw: // ⟨·, throw, W⟩ ⟹ ⟨·, unwind, W⟩
		return cThrow, func(m *State, i Instruction) { m.P.Push(i.then(Unwind)) }

	case Unhandle: // ⟨η, unhandle & F₂, W⟩ ⟹ ⟨·, ·, W⟩
		return cUnhandle, func(m *State, _ Instruction) {
			m.Envs.Pop()
			m.P.Pop()
		}

	case Unwind:
		switch {
		case m.P.Len() == 1: // ⟨·, unwind & done, W⟩ is final
			return cUncaught, func(m *State, i Instruction) { m.P.Push(i) }
		case m.P.At(1).Op == Unhandle: // ⟨η, unwind & unhandle & F₂, W⟩ ⟹ ⟨(η, W), F₂, ·⟩
			return cCatch, func(m *State, _ Instruction) {
				m.P.Pop()
				m.bindNext()
			}
		default: // ⟨η; …; η, unwind & F & … & I, (W₁, …, W)⟩ ⟹ ⟨·, unwind, W⟩
			return cUnwind, func(m *State, i Instruction) {
				exception := m.S.Pop()
				m.abandon()
				m.S.Push(exception)
				m.P.Push(i)
			}
		}

	case Eval, Add1, Branch, MkPair, GetFst, GetSnd, Apply: // the book's
	}
	return nil, nil
}

// declaresGlobal reports whether a bind is for a top-level variable of a
// Standard ML program. It is then written define x.
func (i Instruction) declaresGlobal() bool { return i.F(2).variable().Kind == core.Global }

// partsThen replaces an expression by its parts, each with a copy of the
// environment, and then a special instruction.
func (m *State) partsThen(i Instruction, op Op) {
	env := m.Envs.Pop()
	m.P.Push(i.then(op))
	for k := len(i.Term.Parts); k >= 1; k-- {
		m.Envs.Push(env)
		m.P.Push(i.F(k))
	}
}

// bindNext gives the top value to the variable of the next instruction.
func (m *State) bindNext() {
	env, f, w := m.Envs.Pop(), m.P.Pop(), m.S.Pop()
	m.Envs.Push(m.heap.Bind(env, f.variable(), w))
	m.P.Push(f)
}

// popInto fills a slice from S, the top value last.
func (m *State) popInto(values []value.Value) {
	for k := len(values) - 1; k >= 0; k-- {
		values[k] = m.S.Pop().Value
	}
}

// operand is value k, from 0, of those that the first instruction takes from S.
func (m *State) operand(k int) heap.Tracked { return m.S.At(m.P.Top().arity().values - 1 - k) }

// operands are all of those values.
func (m *State) operands() (values []value.Value) {
	for k := range m.P.Top().arity().values {
		values = append(values, m.operand(k).Value)
	}
	return values
}

// abandon drops the innermost expression under way, one of whose parts has
// raised an exception: its later parts, its special instruction, and all that
// those would have taken from Ξ and S.
func (m *State) abandon() {
	unmade := 1
	for ; m.P.Top().Op == Eval; unmade++ {
		m.P.Pop()
		m.Envs.Pop()
	}
	takes := m.P.Pop().arity()
	for range takes.code {
		m.P.Pop()
	}
	for range takes.envs {
		m.Envs.Pop()
	}
	for range takes.values - unmade {
		m.S.Pop()
	}
}

// arity is how much an instruction takes from Ξ, from the rest of P, and from S.
type arity struct{ envs, code, values int }

func (i Instruction) arity() arity {
	switch i.Op {
	case Eval:
		return arity{envs: 1}
	case Branch:
		return arity{envs: 1, code: 2, values: 1}
	case Bind, Unhandle:
		return arity{envs: 1, code: 1, values: 1}
	case Select:
		return arity{envs: 1, values: 1}
	case Add1, Throw, Unwind:
		return arity{values: 1}
	case MkPair, GetFst, GetSnd, Apply, MkTuple, GetItem, MkCon, Instantiate, Compute:
	}
	return arity{values: len(i.Term.Parts)}
}
