package cont

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

// expression is a closed expression: a term with a substitution still to be
// carried out, or a value that has been substituted for the term.
//
// Copying e for each [v/x]e would make a step as slow as e is large. So a
// substitution is kept beside its term, and carried out only where the machine,
// or the printer, reaches a variable. No step and no state shows the difference.
type expression struct {
	term  *debruijn.Term
	env   *heap.Env
	value value.Value
	inner bool // value is only a part of what was substituted
}

// body is an expression in which one variable, x, is free.
type body struct {
	term *debruijn.Term
	env  *heap.Env
}

// body is e's last part, which must be under a binder.
func (e *expression) body() body { return body{e.term.Last(), e.env} }

// bodyOf is the e of the value lam x. e.
func bodyOf(function value.Value) body {
	closure := function.(*heap.Closure)
	return body{closure.Body(), closure.Env}
}

// substitute is [v/x]e.
func (m *State) substitute(v value.Value, e body) expression {
	return m.closed(e.term, m.heap.Bind(e.env, e.term.Binds[0], heap.New(v)))
}

// substituteTerm is [e′/x]e, where e′ is in the scope that x is bound in.
func (m *State) substituteTerm(term *debruijn.Term, e body) expression {
	return m.closed(e.term, m.heap.Suspend(e.env, e.term.Binds[0], term))
}

// closed carries out just enough of a substitution to show a term's form. The
// result is never a variable, so a variable takes no step.
func (m *State) closed(term *debruijn.Term, env *heap.Env) expression {
	for term.Form == debruijn.Variable {
		entry := env.At(term.Index)
		if !entry.Suspended() {
			return expression{term: term, env: env, value: entry.Value}
		}
		term, env = entry.Term, entry.Outer
	}
	e := expression{term: term, env: env}
	switch term.Form { // partial
	case debruijn.Numeral:
		e.value = term.Value
	case debruijn.Global:
		e.value = m.heap.Global(term.Index).Value
	}
	return e
}

// form is the kind of expression that e is. Only z is a Numeral: any other
// number is a Succ.
func (e *expression) form() debruijn.Form {
	switch v := e.value.(type) { // partial
	case nil:
		return e.term.Form
	case prim.Nat:
		if v > 0 {
			return debruijn.Succ
		}
		return debruijn.Numeral
	case *heap.Closure:
		return v.Term.Form
	case *value.Tuple:
		if len(v.Items) == 2 {
			return debruijn.Pair
		} else if len(v.Items) > 0 {
			return debruijn.Tuple
		}
	case *value.Data:
		if len(v.Fields) > 0 {
			return debruijn.Construct
		}
	}
	return debruijn.Constant
}

// parts is the number of e's parts.
func (e *expression) parts() int {
	switch v := e.value.(type) { // partial
	case nil:
		return len(e.term.Parts)
	case *value.Tuple:
		return len(v.Items)
	}
	return 1
}

// part is part k of e, from 1, which must be under no binder of e's.
func (m *State) part(e *expression, k int) expression {
	if e.value == nil {
		return m.closed(e.term.Parts[k-1], e.env)
	}
	return expression{term: e.term, env: e.env, value: heap.Part(e.value, k-1), inner: true}
}

// abstraction is a lam or a Lam as a value.
func (e *expression) abstraction() value.Value {
	if e.value != nil {
		return e.value
	}
	return &heap.Closure{Term: e.term, Env: e.env}
}

// pair is ⟨v₁, v₂⟩, the value of e. A value that is evaluated again is not copied.
func (e *expression) pair(v1, v2 value.Value) value.Value {
	if e.value != nil {
		return e.value
	}
	return heap.Pair(v1, v2)
}

func (e *expression) goal() observer.Goal {
	goal := observer.Goal{Term: e.term, Scope: e.env, Value: e.value}
	if e.inner {
		goal.Peeled = 1
	}
	return goal
}

// values is a short list that grows at its end, and shares its start.
type values struct {
	count   int
	last    value.Value
	earlier *values
}

func only(v value.Value) values { return values{count: 1, last: v} }

// at is value k, from 1.
func (vs *values) at(k int) value.Value {
	for vs.count > k {
		vs = vs.earlier
	}
	return vs.last
}

func (vs values) and(v value.Value) values {
	if vs.count == 0 {
		return only(v)
	}
	earlier := vs
	return values{vs.count + 1, v, &earlier}
}

// into fills the start of a slice.
func (vs *values) into(slice []value.Value) []value.Value {
	for at := vs; at != nil && at.count > 0; at = at.earlier {
		slice[at.count-1] = at.last
	}
	return slice
}

func (vs *values) slice() []value.Value { return vs.into(make([]value.Value, vs.count)) }
