package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"lockstep/tui/internal/canvas"
)

// overlay is a box over the panes, which has the keys and the mouse until it closes.
type overlay interface {
	draw(over canvas.Region)
	press(key string)
	point(msg tea.MouseMsg)
}

// centred clears a region of about a size in the middle of another.
func centred(over canvas.Region, width, height int) canvas.Region {
	width, height = min(width, over.W), min(height, over.H)
	r := over.At(canvas.Rect{X: over.X + (over.W-width)/2, Y: over.Y + (over.H-height)/2, W: width, H: height})
	r.Clear()
	return r
}

// rowsFor is how many rows a key moves down a list by, if it is a key that does.
func rowsFor(key string, page int) (int, bool) {
	const all = 1 << 20
	rows, ok := map[string]int{
		"down": 1, "j": 1, "up": -1, "k": -1, "pgdown": page, "pgup": -page, "end": all, "G": all, "home": -all, "g": -all,
	}[key]
	return rows, ok
}

// page is an overlay of text to read.
type page struct {
	scroller
	notices *notices
	title   string
	rows    func(r canvas.Region) []canvas.Line // for a region of the greatest width
}

func (p *page) draw(over canvas.Region) {
	rows, width := p.rows(padded(over)), 34
	for _, row := range rows {
		width = max(width, len(row))
	}
	r := centred(over, width+4, len(rows)+2)
	p.show(r, canvas.Box{Title: p.title, Strong: true, Ink: canvas.Accent, Foot: r.Line("Esc closes", canvas.Quiet.Style())}, rows)
}

func (p *page) press(key string) {
	screenful := max(p.notices.window.height-5, 1)
	if rows, ok := rowsFor(key, screenful); ok {
		p.move(rows)
	} else if key == " " {
		p.move(screenful)
	} else {
		p.notices.closeOverlay()
	}
}

func (p *page) point(msg tea.MouseMsg) {
	p.move(wheel(msg))
	if isClick(msg) {
		p.notices.closeOverlay()
	}
}

// drawMenu draws a list with a cursor, scrolled as little as it can be from a top row, and gives the new top.
func drawMenu(r canvas.Region, rows []canvas.Line, cursor, top int) int {
	top = max(0, min(max(min(top, cursor), cursor-r.H+1), len(rows)-r.H))
	for y, row := range rows[min(top, len(rows)):] {
		r.Put(3, y, r.Clip(row, r.W-4))
	}
	r.Write(1, cursor-top, "▶", canvas.Notice.Bold())
	r.Select(cursor - top)
	return top
}
