package tui

import (
	"lockstep/internal/machine"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// storeKey is the key of a machine's section that the store pane stands in for.
const storeKey = "store"

// storePane shows the references and arrays, and what has been done to files.
type storePane struct {
	itemPane
	wanted       bool // the program makes some
	cells, files machine.Section
}

// fetch reads the store, and reports whether there is anything to show.
func (p *storePane) fetch(session *stepper.Session) bool {
	p.cells, p.files = machine.Section{}, session.FileSection()
	if p.wanted {
		p.cells = session.Store()
	}
	return p.cells.Len+p.files.Len > 0
}

func (p *storePane) draw(f *frame, r canvas.Region, focused bool) {
	look := itemLook(f, focused)
	title, sections := "Store", []machine.Section{p.cells}
	switch {
	case p.files.Len > 0 && p.cells.Len > 0:
		title, sections = "Files and store", []machine.Section{p.files, p.cells}
	case p.files.Len > 0:
		title, sections = "Files", []machine.Section{p.files}
	}
	look.Untitled = len(sections) == 1
	p.items.Draw(inside(r), sections, look)
	box := canvas.Box{Title: title, Focused: focused}
	if look.Untitled {
		box.FootAside = r.Line(p.items.OutOfView(), canvas.Quiet.Style())
	}
	r.Frame(box)
}
