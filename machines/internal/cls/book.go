// Package cls is the CLS machine of Pfenning's Computation and Deduction,
// section 6.3.
//
// A state ⟨Ξ, P, S⟩ has a stack of environments, a program and a stack of
// values. An instruction that is an expression takes the top environment, and
// in the end leaves its value on S. A compound expression gets there by
// replacing itself with its parts, each with a copy of the environment, and a
// special instruction that combines their values.
//
// All of the book's machine is in book.go. The rules for the forms that the
// book lacks are in extended.go, and rules.go names and explains each rule. The
// other files run the machine and watch it.
package cls

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/stack"
)

// State is ⟨Ξ, P, S⟩. A run of F starts in ⟨·; ·, F & done, ·⟩. The book's star on
// a value, as in z* and ⟨W₁, W₂⟩*, is left out.
//
// An environment η is nil for ·, or has a last entry after η.Outer. The heap
// makes them: Bind is (η, W) and Suspend is (η + F). Each takes the user's
// variable too, only to name the entry.
type State struct {
	Envs stack.Stack[*heap.Env]    // Ξ
	P    stack.Stack[Instruction]  // Prepend(I₁, I₂) makes I₁ & I₂ & P; done is the empty stack
	S    stack.Stack[heap.Tracked] // each holds its W in Value; heap.New wraps a W

	heap *heap.Heap
	arm  int // the arm that c_select has matched
}

// Op is a kind of instruction.
type Op uint8

// I ::= F | add1 | branch | mkpair | getfst | getsnd | apply | bind
const (
	Eval Op = iota // an expression F
	Add1
	Branch
	MkPair
	GetFst
	GetSnd
	Apply
	Bind
)

// Instruction is an expression, or a special instruction that finishes one.
type Instruction struct {
	Op   Op
	Term *debruijn.Term // that expression
	// A variable 1↑…↑ or a numeral s (… z) is a single Term, whose Index counts
	// its ↑ or its s. Peeled counts those that the rules have taken off, so 1
	// and z are the terms with Peeled = Index.
	Peeled int
	scope  *heap.Env // the η that Term started in, for the debugger; the book's rules never read it
}

// eval is the instruction F.
func eval(f *debruijn.Term) Instruction { return Instruction{Op: Eval, Term: f} }

// F is the part of an expression that the book calls Fₖ.
func (i Instruction) F(k int) Instruction { return Instruction{Eval, i.Term.Parts[k-1], 0, i.scope} }

// then is the special instruction that is to finish an expression.
func (i Instruction) then(op Op) Instruction { return Instruction{op, i.Term, 0, i.scope} }

// inner is the F of F↑ or of s F. A Succ is an s F that is no numeral.
func (i Instruction) inner() Instruction {
	if i.Term.Form == debruijn.Succ {
		return i.F(1)
	}
	i.Peeled++
	return i
}

// variable is the user's name for the 1 of an expression that is under a binder.
func (i Instruction) variable() *core.Var { return i.Term.Binds[0] }

// copyEnv turns Ξ; η into Ξ; η; η.
func (m *State) copyEnv() { m.Envs.Push(*m.Envs.Top()) }

// An action turns the left side of a rule into its right side. The first
// instruction, i, has been taken off P. What it does not touch stays as it is.
// Some pop an η only to push it again, so that the screen marks it as changed.
type action func(m *State, i Instruction)

// match finds the rule whose left side is the state, and leaves Ξ, P and S
// alone: the debugger shows a rule before it acts. If there is no rule, the
// state is stuck. In a switch, the first case that fits is taken.
//
// cApply is the book's c_apply, and so on; cShift is c_↑, and cLetV is c_let.
// The four rules that mention (η + F) are Exercise 6.11: cFix, cLetN, c1Plus
// and cShiftPlus. They follow the environment semantics of section 6.2.
func (m *State) match() (*rule, action) {
	if m.P.Empty() { // ⟨·, done, (·, W)⟩ is final
		return cDone, nil // not the book's: it only announces the result
	}
	i := m.P.Top()
	if i.Op == Eval {
		return m.matchExpression(i)
	}
	return m.matchSpecial(i)
}

func (m *State) matchExpression(i *Instruction) (*rule, action) {
	switch i.Term.Form { // partial
	case debruijn.Variable:
		shifted, suspended := i.Peeled < i.Term.Index, (*m.Envs.Top()).Suspended()
		switch {
		case !shifted && !suspended: // ⟨Ξ; (η, W), 1 & P, S⟩ ⟹ ⟨Ξ, P, (S, W)⟩
			return c1, func(m *State, _ Instruction) {
				m.S.Push(m.Envs.Pop().Last())
			}
		case shifted && !suspended: // ⟨Ξ; (η, W′), F↑ & P, S⟩ ⟹ ⟨Ξ; η, F & P, S⟩
			return cShift, func(m *State, i Instruction) {
				m.Envs.Push(m.Envs.Pop().Outer)
				m.P.Push(i.inner())
			}
		case !shifted && suspended: // ⟨Ξ; (η + F), 1 & P, S⟩ ⟹ ⟨Ξ; η, F & P, S⟩
			return c1Plus, func(m *State, _ Instruction) {
				env := m.Envs.Pop()
				m.Envs.Push(env.Outer)
				m.P.Push(eval(env.Term))
			}
		default: // ⟨Ξ; (η + F′), F↑ & P, S⟩ ⟹ ⟨Ξ; η, F & P, S⟩
			return cShiftPlus, func(m *State, i Instruction) {
				m.Envs.Push(m.Envs.Pop().Outer)
				m.P.Push(i.inner())
			}
		}

	case debruijn.Numeral, debruijn.Succ:
		if i.Term.Form == debruijn.Numeral && i.Peeled == i.Term.Index {
			// ⟨Ξ; η, z & P, S⟩ ⟹ ⟨Ξ, P, (S, z)⟩
			return cZ, func(m *State, _ Instruction) {
				m.Envs.Pop()
				m.S.Push(heap.New(heap.Zero))
			}
		}
		// ⟨Ξ; η, s F & P, S⟩ ⟹ ⟨Ξ; η, F & add1 & P, S⟩
		return cS, func(m *State, i Instruction) {
			m.P.Prepend(i.inner(), i.then(Add1))
		}

	case debruijn.Case: // ⟨Ξ; η, case F₁ F₂ F₃ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & branch & F₂ & F₃ & P, S⟩
		return cCase, func(m *State, i Instruction) {
			m.copyEnv()
			m.P.Prepend(i.F(1), i.then(Branch), i.F(2), i.F(3))
		}

	case debruijn.Pair: // ⟨Ξ; η, ⟨F₁, F₂⟩ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & F₂ & mkpair & P, S⟩
		return cPair, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.Envs.Prepend(env, env)
			m.P.Prepend(i.F(1), i.F(2), i.then(MkPair))
		}

	case debruijn.Fst: // ⟨Ξ; η, fst F & P, S⟩ ⟹ ⟨Ξ; η, F & getfst & P, S⟩
		return cFst, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.Envs.Push(env)
			m.P.Prepend(i.F(1), i.then(GetFst))
		}

	case debruijn.Snd: // ⟨Ξ; η, snd F & P, S⟩ ⟹ ⟨Ξ; η, F & getsnd & P, S⟩
		return cSnd, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.Envs.Push(env)
			m.P.Prepend(i.F(1), i.then(GetSnd))
		}

	case debruijn.Lam: // ⟨Ξ; η, ΛF & P, S⟩ ⟹ ⟨Ξ, P, (S, {η; ΛF})⟩
		return cLam, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.S.Push(heap.New(&heap.Closure{Env: env, Term: i.Term}))
		}

	case debruijn.App: // ⟨Ξ; η, F₁ F₂ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & F₂ & apply & P, S⟩
		return cApp, func(m *State, i Instruction) {
			env := m.Envs.Pop()
			m.Envs.Prepend(env, env)
			m.P.Prepend(i.F(1), i.F(2), i.then(Apply))
		}

	case debruijn.LetVal: // ⟨Ξ; η, let val F₁ in F₂ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & bind & F₂ & P, S⟩
		return cLetV, func(m *State, i Instruction) {
			m.copyEnv()
			m.P.Prepend(i.F(1), i.then(Bind), i.F(2))
		}

	case debruijn.LetName: // ⟨Ξ; η, let name F₁ in F₂ & P, S⟩ ⟹ ⟨Ξ; (η + F₁), F₂ & P, S⟩
		return cLetN, func(m *State, i Instruction) {
			env, f1, f2 := m.Envs.Pop(), i.F(1), i.F(2)
			m.Envs.Push(m.heap.Suspend(env, f2.variable(), f1.Term))
			m.P.Push(f2)
		}

	case debruijn.Fix: // ⟨Ξ; η, fix F & P, S⟩ ⟹ ⟨Ξ; (η + fix F), F & P, S⟩
		return cFix, func(m *State, i Instruction) {
			env, f := m.Envs.Pop(), i.F(1)
			m.Envs.Push(m.heap.Suspend(env, f.variable(), i.Term))
			m.P.Push(f)
		}
	}
	return matchExtendedExpression(i) // not the book's
}

// matchSpecial tests the values too, so that an ill-typed program gets stuck.
// That goes beyond the book only in c_add1, where W must be a number.
func (m *State) matchSpecial(i *Instruction) (*rule, action) {
	top := m.S.Top().Value // m.S.At(1) is the one below it
	switch {
	case i.Op == Add1 && heap.IsNat(top): // ⟨Ξ, add1 & P, (S, W)⟩ ⟹ ⟨Ξ, P, (S, s W)⟩
		return cAdd1, func(m *State, _ Instruction) {
			w := m.S.Pop().Value
			m.S.Push(heap.New(heap.Successor(w)))
		}

	case i.Op == Branch && heap.IsZero(top): // ⟨Ξ; η, branch & F₂ & F₃ & P, (S, z)⟩ ⟹ ⟨Ξ; η, F₂ & P, S⟩
		return cBranchZ, func(m *State, _ Instruction) {
			f2, _ := m.P.Pop(), m.P.Pop()
			m.S.Pop()
			m.P.Push(f2)
		}

	case i.Op == Branch && heap.IsNat(top): // ⟨Ξ; η, branch & F₂ & F₃ & P, (S, s W)⟩ ⟹ ⟨Ξ; (η, W), F₃ & P, S⟩
		return cBranchS, func(m *State, _ Instruction) {
			env := m.Envs.Pop()
			_, f3 := m.P.Pop(), m.P.Pop()
			w := heap.Predecessor(m.S.Pop().Value)
			m.Envs.Push(m.heap.Bind(env, f3.variable(), heap.New(w)))
			m.P.Push(f3)
		}

	case i.Op == MkPair: // ⟨Ξ, mkpair & P, (S, W₁, W₂)⟩ ⟹ ⟨Ξ, P, (S, ⟨W₁, W₂⟩)⟩
		return cMkPair, func(m *State, _ Instruction) {
			w2, w1 := m.S.Pop().Value, m.S.Pop().Value
			m.S.Push(heap.New(heap.Pair(w1, w2)))
		}

	case i.Op == GetFst && heap.IsPair(top): // ⟨Ξ, getfst & P, (S, ⟨W₁, W₂⟩)⟩ ⟹ ⟨Ξ, P, (S, W₁)⟩
		return cGetFst, func(m *State, _ Instruction) {
			w1, _ := heap.Unpair(m.S.Pop().Value)
			m.S.Push(heap.New(w1))
		}

	case i.Op == GetSnd && heap.IsPair(top): // ⟨Ξ, getsnd & P, (S, ⟨W₁, W₂⟩)⟩ ⟹ ⟨Ξ, P, (S, W₂)⟩
		return cGetSnd, func(m *State, _ Instruction) {
			_, w2 := heap.Unpair(m.S.Pop().Value)
			m.S.Push(heap.New(w2))
		}

	case i.Op == Apply && heap.IsFunction(m.S.At(1).Value): // ⟨Ξ, apply & P, (S, {η; ΛF}, W)⟩ ⟹ ⟨Ξ; (η, W), F & P, S⟩
		return cApply, func(m *State, _ Instruction) {
			w, closure := m.S.Pop(), m.S.Pop().Value.(*heap.Closure)
			f := eval(closure.Body())
			m.Envs.Push(m.heap.Bind(closure.Env, f.variable(), w))
			m.P.Push(f)
		}

	// Only Standard ML has globals: its top-level variables, which are in no η.
	case i.Op == Bind && !i.declaresGlobal(): // ⟨Ξ; η, bind & F₂ & P, (S, W)⟩ ⟹ ⟨Ξ; (η, W), F₂ & P, S⟩
		return cBind, func(m *State, _ Instruction) {
			env, f2, w := m.Envs.Pop(), m.P.Pop(), m.S.Pop()
			m.Envs.Push(m.heap.Bind(env, f2.variable(), w))
			m.P.Push(f2)
		}
	}
	return m.matchExtendedSpecial(i) // not the book's
}
