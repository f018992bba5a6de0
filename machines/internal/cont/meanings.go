package cont

import (
	"lockstep/internal/pretty"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/show"
)

// legend collects what the metavariables of a rule stand for in one state.
type legend struct {
	show.Meanings
	*State
	show *show.State
}

// Meanings says what the metavariables of the pending rule stand for. By
// convention vₖ and eₖ are the value and the expression of part k, v is the
// last value, and e is the first part that has none. The table entry of a rule
// that departs from this has one of the functions below.
func (m *Machine) Meanings(s *show.State) show.Meanings {
	if m.rule == nil {
		return nil
	}
	l := &legend{State: &m.State, show: s}
	switch {
	case m.rule.Meanings != nil:
		m.rule.Meanings(l)
	case m.I.finished():
		l.value("v", m.v(1))
		if m.K.Len() > 0 {
			l.Add("i", describe(s, *m.K.Top(), true).Text)
		}
	default:
		l.parts(m.I.values.count)
	}
	s.AddHead(&l.Meanings, m.I.E.term)
	return l.In(m.rule.Notation)
}

func (l *legend) value(name string, v value.Value) { l.Add(name, l.show.Substituted(v)) }

// part gives a meaning to part k, from 0.
func (l *legend) part(name string, k int) {
	x, e := l.show.Syntax(), &l.I.E
	if e.value != nil {
		l.Add(name, x.Text(x.Value(heap.Part(e.value, k))))
	} else {
		l.Add(name, x.Text(x.Term(e.term.Parts[k], e.env)))
	}
}

// parts follows the convention, with the given part for e.
func (l *legend) parts(focus int) {
	e, held := &l.I.E, l.I.values.count
	if held > 0 {
		l.value("v", l.v(held))
	}
	const most = 3
	for k := range min(e.parts(), most) {
		if k < held {
			l.value("v"+pretty.Subscript(k+1), l.v(k+1))
		} else {
			l.part("e"+pretty.Subscript(k+1), k)
		}
	}
	if focus < e.parts() {
		l.part("e", focus)
	}
	if e.value == nil && len(e.term.Last().Binds) > 0 {
		l.Add("x", l.show.Parameter(e.term.Last()))
	}
}

func (*legend) none() {}

func (l *legend) arm() { l.parts(1 + l.State.arm) }

func (l *legend) letRec() { l.parts(l.I.E.parts() - 1) }

func (l *legend) predecessor() {
	l.value("v", heap.Predecessor(l.v(1)))
	l.parts(1)
}

func (l *legend) constant() {
	l.value("v", l.State.constant())
	l.value("c", l.State.constant())
}

func (l *legend) pair() {
	l.AddEach("v", 2, func(k int) string { return l.show.Substituted(heap.Item(l.v(1), k)) })
}

func (l *legend) item() { l.value("v", heap.Item(l.v(1), l.I.E.term.Index)) }

func (l *legend) abstraction() { l.body(bodyOf(l.I.E.abstraction())) }

func (l *legend) application() {
	l.body(bodyOf(l.v(1)))
	l.value("v₂", l.I.values.last)
}

func (l *legend) body(e body) {
	x := l.show.Syntax()
	l.Add("x", l.show.Parameter(e.term))
	l.Add("e", x.Text(x.Term(e.term, e.env)))
}
