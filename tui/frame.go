package tui

import (
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
	"lockstep/tui/internal/outline"
	"lockstep/tui/internal/syntax"
)

// frame is the picture being drawn, and what the panes read to draw it. It
// stays until the next, to answer keys and clicks.
type frame struct {
	session   *stepper.Session
	loop      *loop
	types     bool // the user has asked for them
	zoomed    bool
	pattern   pattern     // of the latest search
	inspected *inspection // nil until a pane asks

	// Set by the view, as it arranges its panes.
	showsStack     bool
	lacksVariables bool        // it has no room for their pane, and the source names those in use
	preview        source.Span // for the source to show in place of where the run is

	// Read from the session once a frame.
	about       *stepper.About
	status      stepper.Status
	breakpoints []stepper.Breakpoint
	current     stepper.Pane // the machine whose step the source and the rule show
	notation    *syntax.Language
	states      map[string]machine.View

	canvas  canvas.Region
	screen  layout.Screen
	buttons []button
	text    string // for the terminal
	stale   bool   // the session or the panes have changed since it was drawn
}

// button is a place on the screen that does something when it is clicked.
type button struct {
	area  canvas.Rect
	click func(actions)
}

func newFrame(session *stepper.Session, loop *loop, theme *canvas.Theme) *frame {
	return &frame{session: session, loop: loop, canvas: canvas.New(0, 0, theme), stale: true}
}

// begin clears the frame, and reads the session.
func (f *frame) begin(w *window, panes *workspace) {
	if f.canvas.W != w.width || f.canvas.H != w.height {
		f.canvas = canvas.New(w.width, w.height, w.theme)
	}
	f.canvas.Clear()
	f.screen, f.buttons, f.stale = layout.Screen{}, nil, false
	f.showsStack, f.lacksVariables, f.preview = false, false, source.Span{}
	f.status = f.session.Status() // first, because it moves the leader and back
	f.breakpoints = f.session.Breakpoints()
	f.current, f.zoomed = panes.current(), panes.zoomed
	f.about = f.session.Subject().About()
	f.notation = syntax.NotationOf(f.about.Files[0].Language)
	f.states = map[string]machine.View{}
}

// languageOf says how to colour code in some syntax.
func languageOf(s machine.Syntax, notation *syntax.Language) *syntax.Language {
	return [...]*syntax.Language{machine.Notation: notation, machine.C: syntax.C, machine.Assembly: syntax.Assembly}[s]
}

// button draws a label that can be clicked, and gives the column after it.
func (f *frame) button(r canvas.Region, x int, label canvas.Line, click func(actions)) int {
	f.buttons = append(f.buttons, button{canvas.Rect{X: r.X + x, Y: r.Y, W: len(label), H: 1}, click})
	return r.Put(x, 0, label)
}

// span is the source that the next step works on, or that the run failed at.
func (f *frame) span() source.Span {
	switch outcome := f.current.Machine.Outcome(); {
	case outcome == nil:
		return f.current.Machine.Next().Span
	case outcome.Error != nil:
		return outcome.Error.Span
	default:
		return source.Span{}
	}
}

// describe asks a machine for about as much text as one of so many sections can show.
func (f *frame) describe(p stepper.Pane, area canvas.Rect, sections int) machine.View {
	f.states[p.Description.Name] = p.Machine.View(f.viewOptions(area, sections))
	return f.states[p.Description.Name]
}

// viewOptions ask for about as much as an area has room for.
func (f *frame) viewOptions(area canvas.Rect, sections int) machine.ViewOptions {
	const least, most = 400, 8000
	width := outline.TextWidth(area.W, sections)
	limit := max(least, min(area.W*area.H/max(sections, 1), most))
	if f.zoomed {
		limit = most
	}
	return machine.ViewOptions{Width: width, Limit: limit, Types: f.types}
}

// currentView describes the machine whose rule is shown. A pane may have asked already.
func (f *frame) currentView() machine.View {
	if view, ok := f.states[f.current.Description.Name]; ok {
		return view
	}
	return f.describe(f.current, canvas.Rect{W: layout.MinWidth, H: layout.MinHeight}, 1)
}

// mark is the mark in the gutter for the breakpoints that are on something.
func (f *frame) mark(on func(stepper.Breakpoint) bool) canvas.Line {
	var mark canvas.Line
	for _, b := range f.breakpoints {
		if b.Watch || !on(b) {
			continue
		}
		if b.Enabled {
			return f.canvas.Line("●", canvas.Bad.Bold())
		}
		mark = f.canvas.Line("○", canvas.Bad.Style())
	}
	return mark
}

// itemMark is the mark for a rule, or for an item of a machine's state.
func (f *frame) itemMark(where string) canvas.Line {
	return f.mark(func(b stepper.Breakpoint) bool { return b.Where == where })
}

// lineMarks gives the mark for each line of a file.
func (f *frame) lineMarks(file *source.File) func(line int) canvas.Line {
	return func(line int) canvas.Line {
		return f.mark(func(b stepper.Breakpoint) bool { return isOnLine(b, file, line) })
	}
}

func isOnLine(b stepper.Breakpoint, file *source.File, line int) bool {
	return !b.Watch && b.Span.File == file && file.LineOf(int(b.Span.Start)) == line
}

// lineLocation is that of the breakpoint that is marked on a line, or of a new one there.
func (f *frame) lineLocation(file *source.File, line int) stepper.Location {
	for _, b := range f.breakpoints {
		if isOnLine(b, file, line) {
			return stepper.Location{Name: b.Where}
		}
	}
	if file == f.about.Files[0] {
		return stepper.Location{Line: line}
	}
	return stepper.Location{File: file.Name, Line: line}
}
