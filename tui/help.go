package tui

import (
	"slices"

	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/outline"
)

const (
	helpKeyWidth    = 7
	helpColumnWidth = 38
	helpIntro       = "Each machine runs the same program. You move the one with the heavy border, and the others keep level " +
		"with it at every event: a call, a branch, a primitive, an effect or the end."
	helpMouse = "The wheel scrolls. A click selects, a second unfolds, and one in the gutter sets a breakpoint. " +
		"Click or drag on the timeline to go there."
)

// helpRows sets the keys in two columns, which fit a terminal of 80×24, and adds
// the notes on how to read the screen if those would not push them out of view.
func helpRows(r canvas.Region) []canvas.Line {
	groups := keyGroups()
	columns := make([][]canvas.Line, max(1, min(r.W/helpColumnWidth, 2)))
	width := min(r.W/len(columns), helpColumnWidth)
	for i, group := range groups {
		at := i * len(columns) / len(groups)
		columns[at] = append(columns[at], groupRows(r.Theme, group, width-1)...)
	}
	var rows []canvas.Line
	for i, column := range columns {
		for y, row := range column {
			if y == len(rows) {
				rows = append(rows, nil)
			}
			rows[y] = canvas.Join(rows[y], canvas.Blank(i*width-len(rows[y])), row)
		}
	}
	area, _ := r.CutLeft(width * len(columns))
	r = r.At(area)
	marks := canvas.Join(r.Line("●", canvas.Bad.Bold()), r.Line(" breakpoint   ", canvas.Quiet.Style()), outline.Legend(r.Theme)).Wrap(r.W, 0)
	blank := []canvas.Line{nil}
	whole := slices.Concat(r.Paragraphs(helpIntro, canvas.Style{}), blank, rows, blank, marks, r.Paragraphs(helpMouse, canvas.Style{}))
	if brief := slices.Concat(rows, marks); len(brief) <= r.H && len(whole) > r.H {
		return brief
	}
	return whole
}

func groupRows(theme *canvas.Theme, group keyGroup, width int) []canvas.Line {
	rows := []canvas.Line{theme.Line(group.title, canvas.Plain.Bold())}
	for _, entry := range group.entries {
		keys := theme.Line(entry.keys, canvas.Accent.Bold())
		for _, row := range theme.Line(entry.help, canvas.Style{}).Wrap(width-helpKeyWidth, 0) {
			rows, keys = append(rows, canvas.Join(keys, canvas.Blank(max(helpKeyWidth-len(keys), 1)), row)), nil
		}
	}
	return rows
}
