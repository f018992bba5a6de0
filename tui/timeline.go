package tui

import (
	"sort"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// timeline is the graph of the leader's depth over the run, as last drawn.
type timeline struct {
	moments  []stepper.Moment
	x, width int
	ended    bool // it shows the whole run
	dragging bool
}

// The heights of a bar in one row, from empty to full.
var (
	blockBars = []string{" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"}
	asciiBars = []string{" ", "_", ".", ",", "-", ":", "=", "%", "#"}
)

const (
	widestMoment = 5 // the most columns that one step of a short run takes
	leastScale   = 6 // the depth of a full bar, at least, so that a shallow run looks shallow
)

// at is the index of the moment that a column of the graph shows.
func (t *timeline) at(column int) int {
	return max(0, min(column, t.width-1)) * len(t.moments) / t.width
}

// middle is the column in the middle of a moment.
func (t *timeline) middle(index int) int {
	start := func(i int) int { return (i*t.width + len(t.moments) - 1) / len(t.moments) }
	return (start(index) + start(index+1) - 1) / 2
}

func (t *timeline) draw(session *stepper.Session, r canvas.Region) {
	const left, right = 7, 13 // columns for the labels
	leader := session.Leader()
	room := r.W - left - right
	t.moments = nil
	if r.Empty() {
		return
	}
	t.moments = session.Timeline(room)
	if len(t.moments) == 0 {
		return
	}
	t.x, t.width = r.X+left, min(room, widestMoment*len(t.moments))
	t.ended = leader.Total >= 0
	step, deepest := leader.Machine.Clock().Steps, 1
	now := max(sort.Search(len(t.moments), func(i int) bool { return t.moments[i].Step > step })-1, 0)
	for _, moment := range t.moments {
		deepest = max(deepest, moment.Depth)
	}
	for column := range t.width {
		i, ink := t.at(column), canvas.Accent
		if i == now {
			ink = canvas.Notice
		} else if i > now {
			ink = canvas.Rim
		}
		drawBar(r, left+column, t.moments[i].Depth, max(deepest, leastScale), ink.Style())
	}
	for i, moment := range t.moments {
		if moment.Hit {
			r.Write(left+t.middle(i), 0, "●", canvas.Bad.Bold())
		}
	}
	pointer := canvas.Notice.Bold()
	if r.H > 1 && 4*t.moments[now].Depth > 3*max(deepest, leastScale) { // it stands on the bar, not above it
		pointer = canvas.Notice.Badge()
	}
	r.Write(left+t.middle(now), 0, "▼", pointer)
	r.Write(1, r.H-1, "depth", canvas.Quiet.Style())
	end := "goes on"
	if t.ended {
		end = "end"
	}
	r.Write(left+t.width+1, r.H-1, end, canvas.Quiet.Style())
	if r.H > 1 {
		r.Write(left+t.width+1, 0, "max "+canvas.Count(int64(deepest)), canvas.Quiet.Style())
	}
}

// drawBar draws one column of the graph.
func drawBar(r canvas.Region, x, depth, deepest int, style canvas.Style) {
	bars := blockBars
	if r.ASCII {
		bars = asciiBars
	}
	full := len(bars) - 1
	height := 1 + depth*(full*r.H-1)/deepest
	for y := r.H - 1; y >= 0; y, height = y-1, height-full {
		r.Write(x, y, bars[max(0, min(height, full))], style)
	}
}

// stepAt is the step at a column of the screen. Past the graph of a whole run, it is the end.
func (t *timeline) stepAt(x int) int64 {
	if t.ended && x >= t.x+t.width {
		return stepper.End
	}
	return t.moments[t.at(x-t.x)].Step
}
