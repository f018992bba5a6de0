package tui

import (
	"path/filepath"
	"slices"
	"strconv"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// stackPane shows the calls under way, the innermost first. Its cursor is the session's selected frame.
type stackPane struct {
	plainPane
	top      int
	selected int
	area     canvas.Rect // as last drawn
}

func (p *stackPane) reset()   { p.top = 0 }
func (p *stackPane) move(int) {} // see shift

// shift takes the place of move, because selecting a frame is a job of the session's.
func (p *stackPane) shift(a actions, rows int)        { a.shiftFrame(rows) }
func (p *stackPane) scroll(a actions, _, _, rows int) { a.shiftFrame(rows / wheelRows) }

func (p *stackPane) click(a actions, x, y int) bool {
	if by := p.top + y - p.area.Y - p.selected; p.area.Contains(x, y) && by != 0 {
		a.shiftFrame(by)
	}
	return false
}

func (p *stackPane) draw(f *frame, r canvas.Region, focused bool) {
	box, seen := canvas.Box{Title: "Stack", Focused: focused}, f.inspect()
	if drawUninspected(r, seen) {
		r.Frame(box)
		return
	}
	if seen.Stack.Raised {
		box.Aside = r.Line("at the raise", canvas.Bad.Style())
	}
	if seen.Stack.Optimized {
		box.Aside = r.Line("without inlined calls", canvas.Notice.Style())
	}
	frames, list := seen.Stack.Frames, inside(r)
	count := len(frames) + int(seen.Stack.More) + 1
	if seen.Stack.More == 0 {
		frames = append(slices.Clone(frames), stepper.Frame{At: seen.Stack.TopLevel})
	}
	p.area, p.selected = list.Rect, seen.Selected
	p.top = max(0, min(max(p.top, p.selected+min(2, list.H)-list.H), p.selected, len(frames)-list.H))
	for y, frame := range frames[p.top:min(p.top+list.H, len(frames))] {
		drawFrame(f, list, y, frame)
	}
	list.Write(0, p.selected-p.top, "▶", canvas.Notice.Bold())
	if focused {
		list.Select(p.selected - p.top)
	}
	box.FootAside = outOfView(r.Theme, p.top, count-p.top-list.H)
	r.Frame(box)
}

func drawFrame(f *frame, r canvas.Region, y int, frame stepper.Frame) {
	call, place := f.notation.Typeset(r.Theme, frame.Call), ""
	switch at := frame.Place(); {
	case frame.Library:
		call, place = r.Line(frame.Call, canvas.Quiet.Style()), "library"
	case !at.Known():
	case at.File == f.about.Files[0]:
		place = "line " + strconv.Itoa(at.Position().Line)
	default:
		place = filepath.Base(at.File.Name) + ":" + strconv.Itoa(at.Position().Line)
	}
	if frame.Call == "" {
		call = r.Line("the top level", canvas.Quiet.Style())
	}
	end := r.PutRight(y, r.Clip(r.Line(place+" ", canvas.Quiet.Style()), r.W/2))
	r.Put(2, y, r.Clip(call, end-3))
}
