package ml

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

const (
	storeVisits    = 4000 // values looked at
	storeItemLimit = 200  // bytes
)

// HasStore reports whether the program makes references or arrays.
func (s *Subject) HasStore() (found bool) {
	s.program.Core.Walk(func(e core.Expr) bool {
		if p, ok := e.(*core.Prim); ok {
			// The Basis keeps its references to itself.
			found = found || p.Op == prim.ArrayNew || p.Op == prim.ArrayFromList || p.Op == prim.RefNew && !p.Span.InLibrary()
		}
		return !found
	})
	return found
}

// Store lists the references and arrays that the variables in scope reach,
// in the order that they were made.
func (s *Subject) Store(m machine.Machine) machine.Section {
	var roots []value.Value
	var holders []*core.Var
	for binding := range s.placeOf(m).bindings() {
		if !binding.Var.Span.InLibrary() && binding.Value != nil {
			roots, holders = append(roots, binding.Value), append(holders, binding.Var)
		}
		if len(roots) == storeVisits {
			break
		}
	}
	cells := value.ReachableCells(roots, storeVisits)
	items := machine.ValueItems{Printer: s.printer(storeItemLimit)}
	var assigned int64
	if m.Clock().AtEvent() {
		assigned = value.CellID(m.LastEvent().Target)
	}
	return machine.Indexed(len(cells), func(i int) machine.Item {
		cell, holder := cells[i].Value, holders[cells[i].Root]
		contents := cell
		if ref, ok := cell.(*value.Ref); ok {
			contents = ref.Get()
		}
		item := items.Item(value.CellName(cell), contents)
		item.Note, item.Span = holder.Name, holder.Span
		if roots[cells[i].Root] != cell {
			item.Note = "in " + item.Note
		}
		if value.CellID(cell) == assigned {
			item.Marks = machine.Changed
		}
		return item
	}).Named(machine.StoreKey, "Store", 1)
}
