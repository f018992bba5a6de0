package cls

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/stack"
)

// bugs are the mistakes that can be planted.
var bugs = []machine.Bug{
	{Name: dynamicScope, Summary: "a function's free variables are looked up where it is called, not where it was written"},
	{Name: argumentsFirst, Summary: "an application evaluates its argument before its function"},
}

const (
	dynamicScope   = "dynamic-scope"
	argumentsFirst = "arguments-first"
)

// Each bug applies the real rules, and tampers with the state around some of them.
var planted = map[string]func(*Machine){
	dynamicScope:   (*Machine).actWithDynamicScope,
	argumentsFirst: (*Machine).actArgumentsFirst,
}

// act applies the real rule, as a step does when no bug is planted.
func (m *Machine) act() {
	if m.action != nil {
		m.action(&m.State, m.P.Pop())
		m.stamp()
	}
}

// actArgumentsFirst swaps F₁ and F₂, and swaps their values back for apply.
func (m *Machine) actArgumentsFirst() {
	m.act()
	if m.rule == cApp {
		swap(&m.P)
	}
	if m.rule.Finishes && m.P.Len() > 0 && m.P.Top().Op == Apply {
		swap(&m.S)
	}
}

func swap[T any](s *stack.Stack[T]) {
	top, second := s.Pop(), s.Pop()
	s.Prepend(second, top)
}

// actWithDynamicScope gives a variable the latest binding of its name.
func (m *Machine) actWithDynamicScope() {
	term, scope := m.place()
	switch {
	case m.rule == cApply && !m.Pending.Into.Span.InLibrary():
		argument, closure := m.S.Pop(), m.S.Pop().Value.(*heap.Closure)
		m.S.Prepend(argument, heap.New(&heap.Closure{Term: closure.Term, Env: m.rebound(closure.Env, scope)}))
		m.act()
	case m.rule == cGlobal && !term.Var().Span.InLibrary():
		m.act()
		for binding := range m.ScopeOf(m.Program.End, scope) {
			if v := term.Var(); binding.Var.Name == v.Name && binding.Var.Structure == v.Structure && binding.Value != nil {
				m.S.Top().Value = binding.Value
				break
			}
		}
	case m.operandsFit():
		m.act()
	default:
		m.Stuck(m.rule.Name, "values of the right types", nil)
	}
}

// operandsFit reports whether the pending rule can take the values on S. The
// wrong binding may have the wrong type. Most rules then do not match, but
// these three count on the type checker.
func (m *Machine) operandsFit() bool {
	switch m.rule {
	case cUncaught:
		return fits(m.topValue(), types.Exn)
	case cMkCon:
		e, isData := m.Pending.Term.Source.(*core.Construct)
		return !isData || !e.Constructor.Flat() || fitsFields(m.topValue(), e.Constructor)
	case cCompute:
		op := prim.Op(m.Pending.Term.Index)
		if op == prim.IntAdd || op == prim.IntSub || op == prim.IntMul || op == prim.IntToString {
			return true // these take any value, if only to refuse it
		}
		for k, param := range op.Info().Params {
			if !fits(m.operand(k).Value, param) {
				return false
			}
		}
	}
	return true
}

// fitsFields reports whether a value has an item for each field of a flat
// constructor, and for :: whether the second is a list.
func fitsFields(w value.Value, c *types.Constructor) bool {
	tuple, ok := w.(*value.Tuple)
	if !ok || len(tuple.Items) != len(c.Arg.(*types.Tuple).Items) {
		return false
	}
	return c.Of != types.ListName || isList(tuple.Items[1])
}

func isList(w value.Value) bool {
	data, ok := w.(*value.Data)
	return ok && data.Constructor.Of == types.ListName
}

// fits reports whether a value has the type of a primitive's parameter, as far
// as the primitive looks into it.
func fits(w value.Value, t types.Type) bool {
	named, isNamed := t.(*types.Named)
	if !isNamed {
		return true
	}
	switch w := w.(type) { // partial
	case prim.Literal:
		return w.Type() == t
	case *value.Data:
		if named.Name != types.ListName || !isList(w) {
			return false
		}
		for len(w.Fields) > 0 && fits(w.Fields[0], named.Args[0]) {
			w = w.Fields[1].(*value.Data)
		}
		return len(w.Fields) == 0
	case *value.Ref:
		return named.Name == types.RefName
	case *value.Array:
		return named.Name == types.ArrayName
	case *value.Vector:
		return named.Name == types.VectorName
	case *value.Exception:
		return t == types.Exn
	}
	return false
}

// rebound is a closure's environment with the caller's bindings of the same
// names. The caller's other bindings go underneath, where no index reaches,
// for the functions that are called in turn.
func (m *Machine) rebound(own, caller *heap.Env) *heap.Env {
	var entries []heap.Env // innermost first
	named := func(name string) func(heap.Env) bool {
		return func(e heap.Env) bool { return e.Var.Name == name }
	}
	for e := own; e != nil; e = e.Outer {
		entries = append(entries, *e)
	}
	seen := map[string]bool{}
	for e := caller; e != nil; e = e.Outer {
		if e.Var.Generated || e.Var.Span.InLibrary() || seen[e.Var.Name] {
			continue
		}
		seen[e.Var.Name] = true
		switch at := slices.IndexFunc(entries, named(e.Var.Name)); {
		case e.Value == nil: // an expression would be lost outside its own environment
		case at >= 0:
			entries[at].Value, entries[at].Term, entries[at].Made = e.Value, nil, e.Made
		default:
			entries = append(entries, *e)
		}
	}
	var env *heap.Env
	for _, e := range slices.Backward(entries) {
		if e.Term != nil {
			env = m.Suspend(env, e.Var, e.Term)
		} else {
			env = m.Bind(env, e.Var, e.Last())
		}
	}
	return env
}
