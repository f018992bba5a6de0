package tui

import (
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/textpane"
)

// outputPane shows what the program had written by the current step.
type outputPane struct {
	plainPane
	text    *textpane.Pane
	written int64 // the bytes that text was made from
	lines   int   // how many of the last lines it holds
}

// Only the last few lines are fetched for each step, and many once the user scrolls.
const (
	outputInView      = 100
	outputScrolled    = 10_000
	longestOutputLine = 1900 // bytes; of a longer one only the end shows
)

// invalidate has the text fetched again, for a new program.
func (p *outputPane) invalidate() { p.lines = 0 }

func (p *outputPane) fetch(session *stepper.Session, lines int) {
	written := session.Leader().Machine.Clock().Written
	if written != p.written || lines > p.lines {
		tail := session.Output(lines)
		for i, line := range tail {
			if len(line) > longestOutputLine {
				tail[i] = "…" + strings.ToValidUTF8(line[len(line)-longestOutputLine:], "")
			}
		}
		text := strings.Join(tail, "\n")
		p.text = textpane.New(source.NewFile("output", text, source.MiniML), nil, false)
		p.written, p.lines = written, lines
	}
}

func (p *outputPane) draw(f *frame, r canvas.Region, focused bool) {
	if focused {
		p.fetch(f.session, outputScrolled)
	}
	p.fetch(f.session, outputInView)
	p.text.Draw(inside(r), textpane.Look{Focus: len(p.text.File.Text), Focused: focused})
	if p.written == 0 {
		padded(r).Write(0, 0, "nothing printed yet", canvas.Rim.Style())
	}
	r.Frame(canvas.Box{Title: "Output", Focused: focused})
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
