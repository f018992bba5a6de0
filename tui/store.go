package tui

import (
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

func (p *storePane) draw(f *frame, r canvas.Region, focused bool) {
	look := itemLook(f, focused)
	look.Untitled = true
	p.items.Draw(inside(r), []machine.Section{f.session.Store()}, look)
	r.Frame(canvas.Box{Title: "Store", Focused: focused, FootAside: r.Line(p.items.OutOfView(), canvas.Quiet.Style())})
}
