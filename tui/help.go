package tui

import (
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/outline"
)

const (
	helpKeyWidth    = 10
	helpColumnWidth = 46
	helpIntro       = "Each machine runs the same program. You move the one with the heavy border, and the others keep level " +
		"with it at every event: a call, a branch, a primitive, an effect or the end."
	helpNumbers = "A number before a key repeats it: 20→ takes twenty steps. A machine's number alone makes it lead."
	helpMouse   = "The wheel scrolls. A click selects, a second unfolds, and one in the gutter sets a breakpoint. " +
		"Click or drag on the timeline to go there."
)

// helpRows sets the keys in as many columns as fit, between the notes on how to read the screen.
func helpRows(r canvas.Region) []canvas.Line {
	groups := keyGroups()
	columns := make([][]canvas.Line, max(1, min(r.W/(helpColumnWidth-8), 3)))
	width := min(r.W/len(columns), helpColumnWidth)
	for _, group := range groups {
		shortest := 0
		for i, column := range columns {
			if len(column) < len(columns[shortest]) {
				shortest = i
			}
		}
		columns[shortest] = append(columns[shortest], groupRows(r.Theme, group, width-1)...)
	}
	area, _ := r.CutLeft(width * len(columns))
	r = r.At(area)
	rows := r.Paragraphs(helpIntro, canvas.Style{})
	rows = append(rows, canvas.Join(r.Line("●", canvas.Bad.Bold()), r.Line(" breakpoint   ", canvas.Quiet.Style()), outline.Legend(r.Theme)).Wrap(r.W, 0)...)
	for y, more := 0, true; more; y++ {
		var row canvas.Line
		more = false
		for i, column := range columns {
			if y < len(column) {
				row, more = canvas.Join(row, canvas.Blank(i*width-len(row)), column[y]), true
			}
		}
		rows = append(rows, row)
	}
	return append(rows, r.Paragraphs(helpNumbers+"\n"+helpMouse, canvas.Style{})...)
}

func groupRows(theme *canvas.Theme, group keyGroup, width int) []canvas.Line {
	rows := []canvas.Line{nil, theme.Line(group.title, canvas.Plain.Bold())}
	for _, b := range group.bindings {
		keys := theme.Line(b.Help().Key, canvas.Accent.Bold())
		for _, row := range theme.Line(b.Help().Desc, canvas.Style{}).Wrap(width-helpKeyWidth, 0) {
			rows, keys = append(rows, canvas.Join(keys, canvas.Blank(max(helpKeyWidth-len(keys), 1)), row)), nil
		}
	}
	return rows
}
