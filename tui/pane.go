package tui

import (
	"context"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/outline"
)

// pane is a box on the screen. Its methods are called only while the session
// is free, and all but draw and reset only after it has been drawn.
type pane interface {
	draw(f *frame, r canvas.Region, focused bool)
	reset() // the run has moved: drop the selection and show what is current
	move(rows int)
	scroll(a actions, x, y, rows int)
	// click reports whether it was in the gutter, beside a place for a breakpoint.
	click(a actions, x, y int) (inGutter bool)
	activate(a actions)                 // Enter
	jump(a actions, places int)         // [ and ]
	selectWord(direction int)           // , and .
	location(f *frame) stepper.Location // of a breakpoint on the selection, or else zero
}

// folder is a pane that is a tree. While it has the keys, → and ← unfold and fold it, and do not step.
type folder interface {
	unfold(a actions)
	fold()
}

// shifter is a pane whose selection is the session's, and so takes a job to move.
type shifter interface {
	shift(a actions, rows int)
}

// actions are what a pane or a view may do in answer to a key or a click.
type actions interface {
	say(ink canvas.Ink, text string)
	focus(p pane)
	goTo(step int64)
	lead(machine string)
	leadNext(places int)
	shiftFrame(outwards int)
	// visit makes a move to something in the program, says a note, and shows the source there.
	visit(note string, move func(context.Context) (stepper.Stop, error))
	run(kind jobKind, do work)
	fail(title string, err error)
	align() // start the machines that the view now reads
}

// plainPane is for a pane to embed, for the keys that mean nothing to it.
type plainPane struct{}

func (plainPane) click(actions, int, int) bool     { return false }
func (plainPane) activate(actions)                 {}
func (plainPane) jump(actions, int)                {}
func (plainPane) selectWord(int)                   {}
func (plainPane) location(*frame) stepper.Location { return stepper.Location{} }

// scroller is for a pane whose rows scroll but are not selected.
type scroller struct {
	plainPane
	top int
}

func (s *scroller) reset()                           { s.top = 0 }
func (s *scroller) move(rows int)                    { s.top += rows }
func (s *scroller) scroll(_ actions, _, _, rows int) { s.top += rows }

// clamp keeps the scroll within the rows, and says in which directions there are more.
func (s *scroller) clamp(theme *canvas.Theme, rows, height int) canvas.Line {
	s.top = max(0, min(s.top, rows-height))
	arrows := ""
	if s.top > 0 {
		arrows = "↑"
	}
	if s.top+height < rows {
		arrows += "↓"
	}
	if arrows == "" {
		return nil
	}
	return theme.Line(arrows+" more", canvas.Quiet.Style())
}

// outOfView says how many rows are above and below those that show.
func outOfView(theme *canvas.Theme, above, below int) canvas.Line {
	text := ""
	if above > 0 {
		text += "↑" + canvas.Count(int64(above)) + " "
	}
	if below > 0 {
		text += "↓" + canvas.Count(int64(below)) + " "
	}
	if text == "" {
		return nil
	}
	return theme.Line(text+"more", canvas.Quiet.Style())
}

// show draws rows in a box.
func (s *scroller) show(r canvas.Region, box canvas.Box, rows []canvas.Line) {
	box.FootAside = s.clamp(r.Theme, len(rows), r.H-2)
	r.Frame(box)
	padded(r).PutRows(rows[min(s.top, len(rows)):])
}

// padded is the inside of a box, with a blank column on each side.
func padded(r canvas.Region) canvas.Region { return r.At(r.Inset(2, 1)) }

// inside is all of the inside of a box.
func inside(r canvas.Region) canvas.Region { return r.At(r.Inset(1, 1)) }

// itemPane is for a pane of a machine's items.
type itemPane struct {
	plainPane
	items outline.Pane
}

func (p *itemPane) reset()                           { p.items.Reset() }
func (p *itemPane) move(rows int)                    { p.items.Move(rows) }
func (p *itemPane) scroll(_ actions, x, y, rows int) { p.items.Scroll(x, y, rows) }
func (p *itemPane) jump(_ actions, places int)       { p.items.Jump(places) }

func (p *itemPane) activate(a actions) {
	toggled := p.items.Toggle()
	if !toggled {
		a.say(canvas.Quiet, "There is nothing to unfold here. An item with more inside ends in ▸ or …")
	}
}

func (p *itemPane) location(*frame) stepper.Location {
	item, _ := p.items.Selected()
	return stepper.Location{Name: item.Break}
}

func (p *itemPane) click(_ actions, x, y int) bool {
	inGutter, again, ok := p.items.Click(x, y)
	item, _ := p.items.Selected()
	if ok && inGutter && item.Break != "" {
		return true
	}
	if ok && again {
		p.items.Toggle()
	}
	return false
}

// itemLook is how a machine's items are usually drawn.
func itemLook(f *frame, focused bool) outline.Look {
	return outline.Look{Language: f.notation, Focused: focused, Breakpoint: f.itemMark}
}
