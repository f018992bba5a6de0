package ml

import (
	"iter"
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

// place is where in the source a question is asked. The front end says which
// variable a name means there, and the machine what that variable's value is.
type place struct {
	machine machine.Machine
	scope   core.Scope
	// A source machine has these, and so can evaluate expressions.
	run  *observer.Observer
	term *debruijn.Term
	env  *heap.Env
	// entered is the function whose parameters are the scope, at its breakpoint.
	entered *core.Lam
}

// placeOf gives the place of a machine, or of one of its frames.
func (s *Subject) placeOf(m machine.Machine) place {
	frame, isFrame := m.(machine.Frame)
	if isFrame {
		m = frame.Machine
	}
	observed, ok := m.(observer.Observed)
	if !ok {
		return place{machine: m, scope: s.compiledScope(m)}
	}
	if !isFrame {
		frame.Place = observed.Place()
	}
	at := place{machine: m, run: observed.Observation(), term: frame.Place.Term, env: frame.Place.Env.(*heap.Env)}
	at.scope.At = at.term.Written
	if frame.Bound {
		at.scope.Inner = named(at.term.Binds)
	}
	if frame.Entered || at.term.Span.InLibrary() {
		call := innermostCall(m)
		if call.Entry != nil {
			at.scope.Behind = call.Entry.Called().Site.Term.Written
		}
		if frame.Entered && call.Function != nil {
			s.enter(&at, call)
		}
	}
	return at
}

func innermostCall(m machine.Machine) machine.Call {
	for call := range m.Calls() {
		return call
	}
	return machine.Call{}
}

// named gives the user's variables among some that are bound in order, innermost first.
func named(binders []*core.Var) []*core.Var {
	vars := slices.DeleteFunc(slices.Clone(binders), func(v *core.Var) bool { return v.Generated })
	slices.Reverse(vars)
	return vars
}

// enter makes the scope that of a function's parameters. With clauses, those
// are the variables of each clause that the arguments match, and the first
// clause to have a name decides. So n is 0 in fact 0, if a later clause is fact n.
func (s *Subject) enter(at *place, call machine.Call) {
	head := s.index().heads[call.Function]
	at.scope.At, at.scope.Inner, at.entered = call.Function, head.plain, call.Function
	if head.clauses == nil {
		return
	}
	matched := call.Argument
	if call.Function.Curried > 0 {
		matched = &value.Tuple{Items: argumentsOf(call)}
	}
	for i, arm := range clausesOf(call.Function).Arms {
		vars := head.clauses[i]
		if len(vars) == 0 {
			continue
		}
		if at.env.Find(vars[0]) == nil { // the machine has not taken this clause
			if !at.run.Matches(arm.Pattern, at.env, matched) {
				continue
			}
			aside := at.run.Shared(new(int64)) // so that the run's environments keep their numbers
			at.env = aside.BindPattern(at.env, arm.Pattern, heap.New(matched))
		}
		at.scope.Inner = slices.Concat(at.scope.Inner, vars)
	}
}

// binding finds a variable's value. It fails for a definition, and for what compiled code has dropped.
func (at place) binding(v *core.Var) (machine.Binding, bool) {
	if entry := at.env.Find(v); entry != nil {
		return machine.Binding{Var: v, Value: entry.Value}, true
	}
	if at.run == nil {
		for binding := range at.machine.Scope() {
			if binding.Var == v {
				return binding, true
			}
		}
		return machine.Binding{}, false
	}
	w := at.run.Lookup(nil, v).Value
	return machine.Binding{Var: v, Value: w}, w != nil
}

// bindings lists all the variables that the machine has here, whether or not they can be named.
func (at place) bindings() iter.Seq[machine.Binding] {
	if at.run == nil {
		return at.machine.Scope()
	}
	return at.run.ScopeOf(at.term, at.env)
}
