package tui

import (
	"cmp"
	"fmt"
	"slices"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// tracesView shows the steps of two machines side by side, with their events on the same rows.
type tracesView struct {
	plainView
	plainPane
	session  *stepper.Session
	shared   *sharedPanes
	pair     [2]string // one of them leads
	cursor   int       // in rows from the current one
	selected bool

	// What was last drawn.
	area canvas.Rect
	rows []stepper.Row
	from int // the first of rows, counted from the current one
}

func (*tracesView) name() string  { return "traces" }
func (v *tracesView) first() pane { return v }

func (*tracesView) hints(pane) []hint {
	return []hint{{"e", "event", 7}, {"d", "first difference", 2}, {"enter", "go there", 6}, {"]", "other machine", 4}, {"tab", "lead", 8}}
}

// machines settles the pair: the leader, and the one chosen or else the next that is shown.
func (v *tracesView) machines() []string {
	leader := v.session.Leader().Description.Name
	if v.pair[1] == "" {
		v.pair[1] = cycle(v.session.Shown(), leader, 1)
		if v.pair[1] == leader {
			v.pair[1] = cycle(v.session.Subject().About().MachineNames(), leader, 1)
		}
	}
	if v.pair[1] != leader {
		v.pair[0] = leader
	}
	return []string{v.pair[0], v.pair[1]}
}

func (v *tracesView) leaderSide() int {
	return max(slices.Index(v.pair[:], v.session.Leader().Description.Name), 0)
}

func (v *tracesView) arrange(_ *frame, body canvas.Rect, _ pane) []slot {
	return v.shared.above(body, v)
}

func (v *tracesView) reset()                           { v.cursor, v.selected = 0, false }
func (v *tracesView) move(rows int)                    { v.cursor, v.selected = v.cursor+rows, true }
func (v *tracesView) scroll(_ actions, _, _, rows int) { v.move(rows) }

func (v *tracesView) click(a actions, x, y int) bool {
	if !v.area.Contains(x, y) {
		return false
	}
	if at := v.from + y - v.area.Y; v.selected && at == v.cursor {
		v.activate(a)
	} else {
		v.cursor, v.selected = at, true
	}
	return false
}

// jump changes the machine that does not lead.
func (v *tracesView) jump(a actions, places int) {
	side := v.leaderSide()
	others := slices.DeleteFunc(v.session.Subject().About().MachineNames(), func(name string) bool { return name == v.pair[side] })
	v.pair[1-side] = cycle(others, v.pair[1-side], places)
	v.reset()
	a.align()
}

// cell is the leader's first transition at or after the cursor.
func (v *tracesView) cell() (stepper.Cell, bool) {
	for _, row := range v.rows[max(0, min(v.cursor-v.from, len(v.rows))):] {
		if cell := row.Cells[v.leaderSide()]; cell.Rule != "" {
			return cell, true
		}
	}
	return stepper.Cell{}, false
}

func (v *tracesView) activate(a actions) {
	if cell, ok := v.cell(); ok {
		a.goTo(cell.Step)
	}
}

func (v *tracesView) location(*frame) stepper.Location {
	cell, _ := v.cell()
	return stepper.Location{Name: cell.Rule}
}

// fetch reads a window of rows round the cursor, and brings the cursor back within the run.
func (v *tracesView) fetch(height int) {
	const farthest = 2000
	v.cursor = max(-farthest, min(v.cursor, farthest))
	// The current row is always read, because the others are counted from it.
	first, last := min(v.cursor, 0)-height, max(v.cursor, 0)+height
	rows := v.session.Rows(v.pair[0], v.pair[1], first, last-first)
	now := slices.IndexFunc(rows, func(row stepper.Row) bool { return row.Cells[v.leaderSide()].Current })
	if now < 0 {
		now = len(rows)
	}
	at := max(0, min(now+v.cursor, len(rows)-1))
	top := max(0, min(at-height/2, len(rows)-height))
	v.cursor, v.from, v.rows = at-now, top-now, rows[top:min(top+height, len(rows))]
}

func (v *tracesView) draw(f *frame, r canvas.Region, focused bool) {
	v.machines()
	v.rows = nil
	r.Frame(canvas.Box{Title: "Traces, aligned on events", Focused: focused, Strong: true, Ink: canvas.Accent})
	states := [2]stepper.Pane{v.session.Pane(v.pair[0]), v.session.Pane(v.pair[1])}
	for _, state := range states {
		if !ready(state) {
			drawAbsent(r, state)
			return
		}
	}
	head, body := r.Inset(1, 1).CutTop(1)
	v.area = body
	v.fetch(body.H)
	titles, table := traceColumns(r.At(head)), traceColumns(r.At(body))
	titles.event.Write(1, 0, "event", canvas.Accent.Bold())
	for side, state := range states {
		title := state.Description.Title
		if state.Leads {
			title += " (leads)"
		}
		titles.sides[side].Write(2, 0, title, canvas.Accent.Bold())
	}
	digits := 3
	for _, row := range v.rows {
		digits = max(digits, len(fmt.Sprint(max(row.Cells[0].Step, row.Cells[1].Step))))
	}
	for y, row := range v.rows {
		drawEvent(table.event, y, row)
		for side, cell := range row.Cells {
			v.drawCell(f, table.sides[side], y, cell, digits)
		}
		if focused && v.selected && v.from+y == v.cursor {
			r.At(body).Select(y)
		}
	}
}

type traceTable struct {
	sides [2]canvas.Region
	event canvas.Region
}

func traceColumns(r canvas.Region) traceTable {
	middle := max(r.W/4, 6)
	left, rest := r.CutLeft((r.W - middle) / 2)
	event, right := rest.CutLeft(middle)
	return traceTable{[2]canvas.Region{r.At(left), r.At(right)}, r.At(event)}
}

func drawEvent(r canvas.Region, y int, row stepper.Row) {
	text, style := "", canvas.Good.Style()
	switch {
	case row.Differs:
		text, style = fmt.Sprintf("✗ %d differs", row.Event), canvas.Bad.Bold()
	case row.Event > 0:
		text = fmt.Sprintf("%d %s", row.Event, cmp.Or(row.Cells[0].Event, row.Cells[1].Event))
	default:
		return
	}
	r.Put(1, y, slices.Repeat(r.Line("─", canvas.Rim.Style()), max(r.W-2, 0)))
	r.Put(1, y, canvas.Join(r.Clip(r.Line(text, style), r.W-3), canvas.Blank(1)))
}

func (v *tracesView) drawCell(f *frame, r canvas.Region, y int, cell stepper.Cell, digits int) {
	const ruleColumn = 12
	if cell.Rule == "" {
		return
	}
	style := canvas.Style{Bold: cell.Event != ""}
	if cell.Current {
		style = canvas.Notice.Bold()
		r.Write(1, y, "▶", style)
	}
	r.Put(0, y, f.itemMark(cell.Rule))
	x := r.Write(2, y, fmt.Sprintf("%*d ", digits, cell.Step), canvas.Quiet.Style())
	x = max(r.Write(x, y, cell.Rule, style)+1, x+ruleColumn)
	text := f.notation.Typeset(r.Theme, oneLine(cell.Span.Text(), 2*r.W))
	if v.rows[y].Differs {
		text = r.Line(cmp.Or(cell.Event, "no event"), canvas.Bad.Bold())
	}
	if r.W-x > 5 {
		r.Put(x, y, r.Clip(text, r.W-x-1))
	}
}
