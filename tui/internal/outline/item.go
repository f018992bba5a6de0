package outline

import (
	"strings"

	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
)

const (
	gutter = 3 // two marks and a space
	// foldedRows is the most rows that an item takes, unless it is current, on top or unfolded.
	foldedRows = 2
)

// layout gives the rows of a node, without the gutter.
func (n *node) layout() []canvas.Line {
	if n.rows != nil {
		return n.rows
	}
	r := n.list.section.region
	first, rest := n.guides()
	if n.Label != "" {
		label := r.Line(n.Label, canvas.Accent.Style())
		if !strings.HasSuffix(n.Label, "=") { // an equation reads better closed up
			label = canvas.Join(label, canvas.Blank(n.list.labels-len(label)))
		}
		label = canvas.Join(label, canvas.Blank(1))
		first, rest = canvas.Join(first, label), canvas.Join(rest, canvas.Blank(min(len(label), r.W/4)))
	}
	width := max(r.W-n.list.section.look.gutter()-len(first), 4)
	var rows []canvas.Line
	if note := r.Line(n.Note, canvas.Quiet.Style()); n.list.section.look.NoteColumn && width > 3*len(note) {
		width -= len(note) + 2
		rows = n.sign(n.text(width), width)
		rows[0] = canvas.Join(rows[0], canvas.Blank(width+1-len(rows[0])), note)
	} else {
		rows = n.annotate(n.sign(n.text(width), width), note, width)
	}
	for i := range rows {
		rows[i] = canvas.Join(first, rows[i])
		first = rest
	}
	n.rows = rows
	return rows
}

// allowance is the most rows that the node may take.
func (n *node) allowance() int {
	s := n.list.section
	switch {
	case n.opened() && n.Children != nil && n.Marks&machine.Current == 0: // its parts follow, and need the room
		return max(s.region.H/6, min(s.region.H-1, foldedRows), 1)
	case n.opened(), n.Marks&machine.Current != 0, n.list.parent == nil && n.list.Len == 1:
		return len(n.Text) + len(n.Note) + 1
	case n.isTop():
		return max(s.region.H-1, min(s.region.H, 3))
	case s.region.H <= 2*foldedRows:
		return 1
	default:
		return foldedRows
	}
}

// isTop reports whether the node is the top of a stack, which matters more than those under it.
func (n *node) isTop() bool {
	return n.list.parent == nil && n.index == 0 && n.list.Focus == 0 && !n.list.section.look.Unmarked
}

// text wraps the node's text, and cuts it to its allowance.
func (n *node) text(width int) []canvas.Line {
	r, allowance := n.list.section.region, n.allowance()
	text := n.Text
	// No more is coloured than could show, though a column may take several bytes.
	if most := 4 * (allowance + 1) * width; len(text) > most {
		text = strings.ToValidUTF8(text[:most], "")
	}
	var lines []canvas.Line
	start := 0
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, n.typeset(line, start))
		start += len(line) + 1
	}
	if len(lines) > allowance && !n.isTop() {
		for _, line := range lines[1:] {
			lines[0] = append(append(lines[0], canvas.Blank(1)...), line[line.Indent():]...)
		}
		lines, n.clipped = lines[:1], true
	}
	var rows []canvas.Line
	for _, line := range lines {
		rows = append(rows, line.Wrap(width, 2)...)
	}
	if len(rows) > allowance {
		last := rows[allowance-1]
		if allowance == 1 {
			last = lines[0]
		}
		more := r.Line(" …", canvas.Quiet.Style())
		rows, n.clipped = append(rows[:allowance-1], r.Clip(canvas.Join(last, more), width)), true
	}
	for i, cells := range rows {
		if len(cells) > 0 && int(cells[0].Offset) <= n.Highlight[0] && n.Highlight[1] > 0 {
			n.highlighted = i
		}
	}
	return rows
}

// typeset colours the line of the node's text that starts at an offset.
func (n *node) typeset(line string, start int) canvas.Line {
	s := n.list.section
	inks, indent := s.look.Language.Inks(line), len(line)-len(strings.TrimLeft(line, " "))
	cells := s.region.Typeset(line, func(i int) canvas.Style {
		style := canvas.Style{Ink: inks[i], Bold: n.Marks&(machine.Current|machine.Changed) != 0}
		if n.Marks&machine.Library != 0 {
			style.Ink = canvas.Quiet
		}
		if i >= indent && n.Highlight[0] <= start+i && start+i < n.Highlight[1] {
			style.Paper = canvas.Marked
		}
		return style
	})
	for i := range cells {
		cells[i].Offset += int32(start)
	}
	return cells
}

// sign adds the sign of a fold, if there is room.
func (n *node) sign(rows []canvas.Line, width int) []canvas.Line {
	sign, last := n.list.section.region.Line(" ▸", canvas.Quiet.Style()), len(rows)-1
	if n.Children != nil && n.below() == nil && len(rows[last])+len(sign) <= width {
		rows[last] = canvas.Join(rows[last], sign)
	}
	return rows
}

// annotate puts the note after the text or under it, as far as there is room.
func (n *node) annotate(rows []canvas.Line, note canvas.Line, width int) []canvas.Line {
	r, last := n.list.section.region, len(rows)-1
	room := width - len(rows[last]) - 2
	switch {
	case len(note) == 0:
	case len(note) <= room:
		column := min(width/2, width-len(note), 24)
		rows[last] = canvas.Join(rows[last], canvas.Blank(max(column-len(rows[last]), 2)), note)
	case n.opened():
		rows = append(rows, canvas.Join(canvas.Blank(2), note).Wrap(width, 0)...)
	case len(rows) < n.allowance() && room < width/2:
		rows, n.clipped = append(rows, r.Clip(canvas.Join(canvas.Blank(2), note), width)), n.clipped || len(note)+2 > width
	default:
		n.clipped = true
		if room >= 6 {
			rows[last] = canvas.Join(rows[last], canvas.Blank(2), r.Clip(note, room))
		}
	}
	return rows
}

// guides gives the lines of the tree, for the node's first row and for its others.
func (n *node) guides() (first, rest canvas.Line) {
	s := n.list.section
	var head, tail string
	for a, drawn := n, 0; a.list.depth > s.hiddenDepth && drawn < s.deepest()+2; a, drawn = a.list.parent, drawn+1 {
		fork, through := "├ ", "│ "
		if a.index == a.list.Len-1 {
			fork, through = "└ ", "  "
		}
		if a != n {
			fork = through
		}
		head, tail = fork+head, through+tail
	}
	return s.region.Line(head, canvas.Rim.Style()), s.region.Line(tail, canvas.Rim.Style())
}

// The marks differ in shape as well as in colour.
const (
	currentMark  = "▶"
	changedMark  = "+"
	consumedMark = "▷"
)

// Legend explains the marks.
func Legend(theme *canvas.Theme) canvas.Line {
	quiet := canvas.Quiet.Style()
	return canvas.Join(
		theme.Line(currentMark, canvas.Notice.Bold()), theme.Line(" runs next   ", quiet),
		theme.Line(consumedMark, canvas.Bad.Bold()), theme.Line(" is used next   ", quiet),
		theme.Line(changedMark, canvas.Good.Bold()), theme.Line(" is new", quiet))
}

func (n *node) drawMarks(y int) {
	s := n.list.section
	if n.Marks&machine.Changed != 0 {
		s.region.Write(0, y, changedMark, canvas.Good.Bold())
	}
	if n.Break != "" && s.look.Breakpoint != nil {
		s.region.Put(0, y, s.look.Breakpoint(n.Break))
	}
	if n.Marks&machine.Current != 0 {
		s.region.Write(1, y, currentMark, canvas.Notice.Bold())
	} else if n.Marks&machine.Consumed != 0 {
		s.region.Write(1, y, consumedMark, canvas.Bad.Bold())
	}
}
