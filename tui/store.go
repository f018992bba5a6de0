package tui

import (
	"lockstep/internal/machine"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// storeKey is the key of a machine's section that the store pane stands in for.
const storeKey = "store"

// storePane shows the references and arrays.
type storePane struct {
	itemPane
	wanted bool // the program makes some
	cells  machine.Section
}

// fetch reads the store, and reports whether there is anything to show.
func (p *storePane) fetch(session *stepper.Session) bool {
	p.cells = machine.Section{}
	if p.wanted {
		p.cells = session.Store()
	}
	return p.cells.Len > 0
}

func (p *storePane) draw(f *frame, r canvas.Region, focused bool) {
	look := itemLook(f, focused)
	look.Untitled = true
	p.items.Draw(inside(r), []machine.Section{p.cells}, look)
	r.Frame(canvas.Box{Title: "Store", Focused: focused, FootAside: r.Line(p.items.OutOfView(), canvas.Quiet.Style())})
}
