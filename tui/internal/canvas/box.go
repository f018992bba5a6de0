package canvas

import (
	"slices"

	"github.com/charmbracelet/lipgloss"
)

// Box is the border of a pane, and the text set into it.
type Box struct {
	Title string
	// Aside is at the top right, Foot at the bottom left and FootAside at the
	// bottom right. The asides give way when there is no room.
	Aside, Foot, FootAside Line
	Strong                 bool // a heavy border
	Focused                bool // the keys go to this pane
	Ink                    Ink  // of the title, and of a heavy border
}

var strongASCII = lipgloss.Border{
	Top: "=", Bottom: "=", Left: "#", Right: "#", TopLeft: "#", TopRight: "#", BottomLeft: "#", BottomRight: "#",
}

// Frame draws a box round the edge of the region, and gives the inside.
func (r Region) Frame(box Box) Region {
	if r.W < 2 || r.H < 2 {
		return r.At(Rect{})
	}
	border, style := lipgloss.RoundedBorder(), Rim.Style()
	if box.Strong {
		border, style = lipgloss.ThickBorder(), box.Ink.Style()
		if r.ASCII {
			border = strongASCII
		}
	}
	edge := func(y int, first, middle, last string) {
		r.Put(0, y, Join(r.Line(first, style), slices.Repeat(r.Line(middle, style), r.W-2), r.Line(last, style)))
	}
	edge(0, border.TopLeft, border.Top, border.TopRight)
	edge(r.H-1, border.BottomLeft, border.Bottom, border.BottomRight)
	side := r.Line(border.Left, style)
	for y := 1; y < r.H-1; y++ {
		r.Put(0, y, side)
		r.Put(r.W-1, y, side)
	}
	title := box.Ink.Bold()
	if box.Focused {
		title = box.Ink.Badge()
	}
	labels := r.At(r.Inset(2, 0))
	labels.label(0, r.Line(box.Title, title), box.Aside)
	labels.label(r.H-1, box.Foot, box.FootAside)
	return r.At(r.Inset(1, 1))
}

// label sets text into a border, at the left and at the right.
func (r Region) label(y int, left, right Line) {
	end := 0
	left = r.Clip(left, r.W-2)
	if len(left) > 0 {
		space := Line{{Text: " ", Style: left[0].Style}}
		end = r.Put(0, y, Join(space, left, space))
	}
	if room := r.W - end - 3; len(right) > 0 && room >= min(len(right), 12) {
		r.PutRight(y, Join(Blank(1), r.Clip(right, room), Blank(1)))
	}
}
