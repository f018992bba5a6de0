package tui

import (
	"fmt"
	"slices"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

func (*callsView) legend(theme *canvas.Theme) canvas.Line {
	quiet := canvas.Quiet.Style()
	return canvas.Join(
		theme.Line("▶", canvas.Notice.Bold()), theme.Line(" the run is here   ", quiet),
		theme.Line("▸", canvas.Accent.Bold()), theme.Line(" has calls inside   ", quiet),
		theme.Line("↳", canvas.Accent.Bold()), theme.Line(" tail call", quiet))
}

func (v *callsView) draw(f *frame, r canvas.Region, focused bool) {
	box := canvas.Box{Title: "Calls", Focused: focused, Strong: true, Ink: canvas.Accent}
	v.area, v.drawn = r.Inset(1, 1), nil
	switch rows, state := v.rows(), v.session.Pane(v.machine); {
	case v.about == f.about && len(rows) > 0:
		v.drawRows(f, inside(r), rows, focused)
		box.FootAside = outOfView(r.Theme, v.top, len(rows)-v.top-len(slices.Compact(slices.Clone(v.drawn))))
		if depth := rows[v.cursorIn(rows)].depth; depth > indentedLevels(v.area.W) {
			box.Foot = r.Line(fmt.Sprintf("%d calls deep", depth), canvas.Quiet.Style())
		}
	case v.about == f.about && v.tree.Root != nil:
		padded(r).PutRows(padded(r).Paragraphs("The run calls none of your functions. Press a to call one.", canvas.Quiet.Style()))
	case !ready(state):
		drawAbsent(r, state)
	default:
		padded(r).Write(0, 0, "Replaying the run…", canvas.Quiet.Style())
	}
	r.Frame(box)
}

// indentedLevels is how many levels there is room to indent.
func indentedLevels(width int) int { return width / 8 }

func (v *callsView) drawRows(f *frame, r canvas.Region, rows []callRow, focused bool) {
	const mostRows, margin = 5, 2 // of the selected call, and round it
	cursor := v.cursorIn(rows)
	hidden := max(rows[cursor].depth-indentedLevels(r.W), 0)
	selected := v.layOut(f, r, rows[cursor], hidden, min(mostRows, r.H))
	room := r.H - len(selected) + 1
	spare := min(margin, (room-1)/2)
	v.top = max(0, min(max(v.top, cursor+spare+1-room), cursor-spare, len(rows)-room))
	step, known := v.present()
	for i := v.top; i < len(rows) && len(v.drawn) < r.H; i++ {
		row, lines := rows[i], selected
		if i != cursor {
			lines = v.layOut(f, r, row, hidden, 1)
		}
		if known && row.kind == oneCall && v.isInnermost(row.call, step) {
			r.Write(0, len(v.drawn), "▶", canvas.Notice.Bold())
		}
		for _, line := range lines {
			r.Put(2, len(v.drawn), line)
			if i == cursor && focused {
				r.Select(len(v.drawn))
			}
			v.drawn = append(v.drawn, row.key())
		}
	}
}

// isInnermost reports whether a step is in a call, and in none that shows under it.
func (v *callsView) isInnermost(call *stepper.CallNode, step int64) bool {
	contains := func(c *stepper.CallNode) bool { return c.Contains(step) }
	return contains(call) && (!v.isUnfolded(call) || !slices.ContainsFunc(call.Children, contains))
}

// layOut sets a row in at most so many lines, without its outermost levels of indentation.
func (v *callsView) layOut(f *frame, r canvas.Region, row callRow, hidden, most int) []canvas.Line {
	guides := slices.Repeat(r.Line("│ ", canvas.Rim.Style()), max(min(row.depth-hidden, 2*indentedLevels(r.W)), 0))
	if row.kind != oneCall {
		return []canvas.Line{r.Clip(canvas.Join(guides, r.Line(v.absence(row), canvas.Quiet.Style())), r.W-3)}
	}
	lead, sign := guides, "  "
	if row.call.Tail {
		lead = canvas.Join(guides[:max(len(guides)-2, 0)], r.Line("↳", canvas.Accent.Style()), canvas.Blank(1))
	}
	if v.isUnfolded(row.call) {
		sign = "▾ "
	} else if row.call.Inner {
		sign = "▸ "
	}
	lead = canvas.Join(lead, r.Line(sign, canvas.Accent.Bold()))
	lines := fitCall(r.Theme, callLine(f, row.call), len(row.call.Text), r.W-3-len(lead), most)
	for i := range lines {
		lines[i] = canvas.Join(lead, lines[i])
		lead = canvas.Join(guides, canvas.Blank(len(lead)-len(guides)))
	}
	return lines
}

// callLine colours a call and what it gave.
func callLine(f *frame, call *stepper.CallNode) canvas.Line {
	text, result := call.String(), len(call.Text)
	inks, found := f.notation.Inks(text), f.pattern.covers(text)
	return f.canvas.Typeset(text, func(i int) canvas.Style {
		switch how := call.Return.How; {
		case found(i):
			return canvas.Accent.Badge()
		case i < result:
			return inks[i].Style()
		case how == stepper.CallReturned:
			return canvas.Style{Ink: inks[i], Bold: true}
		case how == stepper.CallRaised:
			return canvas.Bad.Bold()
		default:
			return canvas.Notice.Style()
		}
	})
}

// fitCall fits a call into some lines. If it must be cut, the arguments and the
// result, which starts at an offset, share the room.
func fitCall(theme *canvas.Theme, line canvas.Line, offset, width, most int) []canvas.Line {
	at := slices.IndexFunc(line, func(cell canvas.Cell) bool { return int(cell.Offset) >= offset })
	call, result := line[:at], line[at:]
	switch {
	case len(line) <= width:
		return []canvas.Line{line}
	case most == 1:
		result = theme.Clip(result, max(width*2/5, width-len(call)))
		return []canvas.Line{canvas.Join(theme.Clip(call, width-len(result)), result)}
	}
	cut := func(lines []canvas.Line, most int) []canvas.Line {
		if len(lines) > most {
			lines = lines[:most]
			lines[most-1] = theme.Clip(canvas.Join(lines[most-1], theme.Line(" …", canvas.Quiet.Style())), width)
		}
		return lines
	}
	above, below := call.Wrap(width, 2), canvas.Join(canvas.Blank(1), result).Wrap(width, 2)
	below = cut(below, max(most/2, most-len(above)))
	return append(cut(above, most-len(below)), below...)
}

// absence says what calls a row stands for.
func (v *callsView) absence(row callRow) string {
	switch {
	case row.kind == earlierCalls:
		return "… earlier calls: Enter lists them"
	case row.kind == laterCalls:
		return "… more calls: Enter lists them"
	case v.tree.Why != nil:
		return "… " + source.AsDiagnostic(v.tree.Why).Message
	}
	return "… the run goes on after step " + canvas.Count(v.tree.Seen) + ": Enter looks further"
}
