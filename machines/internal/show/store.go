package show

import (
	"iter"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// searchLimit is how many values are looked at to find the store.
const searchLimit = 600

// Store gives the section for the store, if the language has one. It lists the
// references and arrays that are within easy reach of the variables in scope
// and of the values at hand. The machine's own item function describes what
// they hold.
func (s *State) Store(scope iter.Seq[machine.Binding], atHand []value.Value, item func(string, value.Value) machine.Item) []machine.Section {
	if s.Language() != source.StandardML {
		return nil
	}
	holders := map[value.Value]string{}
	var cells []value.Reached
	if s.context.Store.Cells > 0 {
		roots := append(slices.Clip(atHand), s.context.LastEvent().Target)
		for binding := range scope {
			roots = append(roots, binding.Value)
			if len(roots) > searchLimit/2 {
				break
			}
			if holders[binding.Value] == "" {
				holders[binding.Value] = s.names.printer.Name(binding.Var)
			}
		}
		cells = value.ReachableCells(roots, searchLimit)
	}
	clock := s.context.Clock()
	section := machine.Indexed(len(cells), func(i int) machine.Item {
		cell := s.cellItem(cells[i].Value, item)
		cell.Note = holders[cells[i].Value]
		if clock.EventStep == clock.Steps && s.context.LastEvent().Target == cells[i].Value {
			cell.Marks |= machine.Changed
		}
		return cell
	})
	return []machine.Section{section.Named(machine.StoreKey, "Store", 1)}
}

func (s *State) cellItem(cell value.Value, item func(string, value.Value) machine.Item) machine.Item {
	if ref, isRef := cell.(*value.Ref); isRef {
		return item(value.CellName(cell), ref.Get())
	}
	array := item(value.CellName(cell), cell)
	array.Text = value.Printer{Language: s.Language(), Limit: s.budget() * bytesPerNode, Leaf: func(w value.Value) (string, bool) {
		if w == cell {
			return "", false
		}
		return s.leaf(w)
	}}.Show(cell)
	return array
}
