package tui

import (
	"bytes"
	"context"
	"strconv"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/textpane"
)

// outputPane shows what the program had written by the current step.
type outputPane struct {
	plainPane
	session *stepper.Session
	text    *textpane.Pane // the end of the output, or nil if that is yet to be fetched
	// The text is of the bytes from start up to written, and has so many lines before it.
	start, written, linesBefore int
	most                        int // the bytes that were asked for
}

// Only the last few bytes are fetched for each step, and many once the user selects the pane.
const (
	outputInView   = 16 << 10
	outputScrolled = 16 << 20
)

// invalidate has the text fetched again, for a new program.
func (p *outputPane) invalidate() { *p = outputPane{session: p.session} }

func (p *outputPane) fetch(most int) {
	all := p.session.Written()
	if p.text != nil && len(all) == p.written && most <= p.most {
		return
	}
	start := max(len(all)-most, 0)
	if start > 0 {
		start += bytes.IndexByte(all[start:len(all)-1], '\n') + 1
	}
	if start < p.start {
		p.start, p.linesBefore = 0, 0
	}
	p.linesBefore += bytes.Count(all[p.start:start], []byte("\n"))
	text := strings.TrimSuffix(string(all[start:]), "\n")
	p.text = textpane.New(source.NewFile("output", text, source.MiniML), nil, false)
	p.start, p.written, p.most = start, len(all), most
}

func (p *outputPane) draw(f *frame, r canvas.Region, focused bool) {
	look := textpane.Look{Focused: focused}
	if focused {
		p.fetch(outputScrolled)
		look.Found = f.pattern.covers
	}
	p.fetch(outputInView)
	look.Focus = len(p.text.File.Text)
	if focused && p.text.Cursor < 0 && p.written > 0 { // so that it is plain which line Enter means
		p.text.Move(0)
	}
	p.text.Draw(inside(r), look)
	if p.written == 0 {
		padded(r).Write(0, 0, "nothing printed yet", canvas.Rim.Style())
	}
	above, below := p.text.OutOfView()
	r.Frame(canvas.Box{Title: "Output", Focused: focused, FootAside: outOfView(r.Theme, p.linesBefore+above, below)})
}

func (p *outputPane) reset() {
	if p.text != nil {
		p.text.Reset()
	}
}

func (p *outputPane) move(rows int) { p.text.Move(rows) }

// scroll takes the keys too, because only then are the earlier lines fetched.
func (p *outputPane) scroll(a actions, _, _, rows int) {
	a.focus(p)
	p.text.Scroll(rows)
}

func (p *outputPane) click(_ actions, x, y int) bool {
	p.text.Click(x, y)
	return false
}

// activate goes to the step that prints the start of the selected line.
func (p *outputPane) activate(a actions) {
	if p.written == 0 {
		a.say(canvas.Quiet, "Nothing has been printed yet. c continues the run.")
		return
	}
	const longest = 200
	file, line := p.text.File, p.text.Line()
	offset := int64(p.start + file.LineStart(line))
	a.visit("About to print line "+strconv.Itoa(p.linesBefore+line)+": "+oneLine(file.Line(line), longest),
		func(ctx context.Context) (stepper.Stop, error) { return p.session.GotoOutput(ctx, offset) })
}

func (p *outputPane) search(a actions, wanted pattern) {
	wanted.searchText(a, p.text, "the output so far")
}
