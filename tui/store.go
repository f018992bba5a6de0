package tui

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
)

// storeKey is the key of a machine's section that the store pane stands in for.
const storeKey = "store"

// storePane shows the references and arrays.
type storePane struct {
	itemPane
	wanted bool
}

// hasStore reports whether a program makes references or arrays.
func hasStore(program *core.Program) (found bool) {
	program.Walk(func(e core.Expr) bool {
		if p, ok := e.(*core.Prim); ok && (p.Op == prim.RefNew || p.Op == prim.ArrayNew || p.Op == prim.ArrayFromList) {
			found = found || p.Op != prim.RefNew || !p.Span.InLibrary() // the Basis keeps its references to itself
		}
		return !found
	})
	return found
}

func (p *storePane) draw(f *frame, r canvas.Region, focused bool) {
	look := itemLook(f, focused)
	look.Untitled = true
	p.items.Draw(inside(r), []machine.Section{f.session.Store()}, look)
	r.Frame(canvas.Box{Title: "Store", Focused: focused, FootAside: r.Line(p.items.OutOfView(), canvas.Quiet.Style())})
}
