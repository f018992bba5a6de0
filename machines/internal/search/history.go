package search

import "lockstep/internal/lf/unify"

// A logic variable holds its value, so that reading it is quick. The bindings
// form a tree: a state has the path to the root, and the machine goes from one
// state to another by undoing the bindings on one path and redoing those on the
// other. That serves backtracking, and also the debugger, which goes both ways.
//
// A variable that is younger than every state to which the machine may return
// is in none of them, so its binding is not recorded.

// binding is the latest of a list of bindings.
type binding struct {
	variable *unify.Var
	value    unify.Term
	earlier  *binding
	count    int
}

func (b *binding) size() int {
	if b == nil {
		return 0
	}
	return b.count
}

// remember notes that the machine may return to its state at some step.
func (m *Machine) remember(step int64) { m.remembered = max(m.remembered, step) }

// commit records the bindings that unification has made.
func (m *Machine) commit() {
	for _, x := range m.Trail {
		if x.Born <= m.remembered {
			m.bindings = &binding{x, x.Value, m.bindings, m.bindings.size() + 1}
		}
	}
	m.Trail = m.Trail[:0]
}

// moveTo gives the variables the values that they have in another state.
func (m *Machine) moveTo(target *binding) {
	here, common := m.bindings, target
	for here != common {
		if here.size() >= common.size() {
			here.variable.Value, here = nil, here.earlier
		} else {
			common = common.earlier
		}
	}
	for b := target; b != common; b = b.earlier {
		b.variable.Value = b.value
	}
	m.bindings = target
}
