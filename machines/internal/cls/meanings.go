package cls

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/show"
)

// legend collects what the metavariables of a rule stand for in one state.
type legend struct {
	show.Meanings
	*Machine
	show *show.State
	i    Instruction // the first of P
}

// meanings says what the metavariables of the pending rule stand for. By
// convention Fₖ is part k of an expression, Wₖ is operand k of a special
// instruction, and η is the top environment. The table entry of a rule that
// departs from this has one of the functions below.
func (m *Machine) meanings(s *show.State) show.Meanings {
	if m.rule == nil {
		return nil
	}
	l := &legend{Machine: m, show: s}
	if m.P.Len() == 0 {
		l.Add("W", s.Value(m.topValue()))
		return l.Meanings
	}
	l.i = *m.P.Top()
	switch {
	case m.rule.Meanings != nil:
		m.rule.Meanings(l)
	case l.i.Op == Eval:
		l.AddEach("F", len(l.i.Term.Parts), func(k int) string { return l.term(l.i.Term.Parts[k]) })
	default:
		l.AddEach("W", l.i.arity().values, func(k int) string { return s.Value(m.operand(k).Value) })
	}
	if m.consumed().envs > 0 {
		l.Add("η", s.Env(*m.Envs.Top()))
	}
	s.AddHead(&l.Meanings, l.i.Term)
	return l.In(m.rule.Notation)
}

func (l *legend) term(f *debruijn.Term) string { return l.show.Term(f, l.i.scope) }

// variable is for 1 and F↑, whose η is what comes before the last entry.
func (l *legend) variable() {
	env, suspended := *l.Envs.Top(), "F"
	if shifts := l.i.Term.Index - l.i.Peeled; shifts > 0 {
		l.Add("F", debruijn.Index(shifts-1))
		suspended = "F′"
	}
	if env.Suspended() {
		l.Add(suspended, l.show.Term(env.Term, env.Outer))
	} else {
		l.Add("W", l.show.Value(env.Value))
	}
	l.Add("η", l.show.Env(env.Outer))
}

func (l *legend) successor() { l.Add("F", instructionText(l.show, l.i.inner())) }

func (l *legend) constant() { l.Add("c", l.term(l.i.Term)) }

func (l *legend) global() {
	l.Add("x", l.term(l.i.Term))
	l.Add("W", l.show.Value(l.Global(l.i.Term.Index).Value))
}

func (l *legend) letRec() {
	l.Add("F₁", l.term(l.i.Term.Parts[0]))
	l.Add("F", l.term(l.i.Term.Last()))
}

func (l *legend) branch() {
	l.Add("F₂", l.term(l.i.Term.Parts[1]))
	if n := l.topValue(); n != heap.Zero {
		l.Add("W", l.show.Value(heap.Predecessor(n)))
	}
	l.Add("F₃", l.term(l.i.Term.Parts[2]))
}

func (l *legend) pair() {
	l.AddEach("W", 2, func(k int) string { return l.show.Value(heap.Item(l.topValue(), k)) })
}

func (l *legend) item() { l.Add("W", l.show.Value(heap.Item(l.topValue(), l.i.Term.Index))) }

func (l *legend) closure() {
	closure := l.operand(0).Value.(*heap.Closure)
	l.Add("η", l.show.Env(closure.Env))
	l.Add("F", l.show.Term(closure.Body(), closure.Env))
	l.Add("W", l.show.Value(l.topValue()))
}

func (l *legend) selection() {
	l.Add("W", l.show.Value(l.topValue()))
	l.Add("F", l.term(l.Pending.Into))
}

// binding is for an instruction that is followed by an F₂ under a variable.
func (l *legend) binding() {
	body := l.Pending.Term.Last()
	l.Add("W", l.show.Value(l.topValue()))
	l.Add("F₂", l.term(body))
	l.Add("x", body.Binds[0].Name)
}
