// Package textpane shows a file in a pane: coloured, wrapped, scrolled to keep
// one place in view, and with a cursor. It reads only the lines that it shows.
package textpane

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/syntax"
)

// longestLine is the most bytes of one line that are shown at once.
const longestLine = 2000

// Pane is a file, and how far it is scrolled.
type Pane struct {
	File *source.File
	// Cursor is the offset that the user has selected, or -1 while the pane follows the run.
	Cursor int

	colours  *syntax.Document
	numbered bool
	top      place
	scrolled bool // by the wheel, so that nothing is kept in view

	// What was last drawn.
	region canvas.Region
	look   Look
	rows   []row
	lines  map[int][]canvas.Line
}

// Look is what to point out in the file.
type Look struct {
	Focus  int                   // the offset to keep in view
	Arrow  int                   // the line to point at, or 0
	Marked func(offset int) bool // may be nil
	// Found tells which bytes of some text a search matches. It may be nil.
	Found   func(text string) func(offset int) bool
	Gutter  func(line int) canvas.Line
	Focused bool // show the cursor
}

// place is one of the rows that a line wraps into.
type place struct{ line, part int }

type row struct {
	place
	cells canvas.Line
}

// New makes a pane. A numbered one has a gutter for line numbers and breakpoints.
func New(file *source.File, language *syntax.Language, numbered bool) *Pane {
	return &Pane{File: file, Cursor: -1, colours: syntax.NewDocument(file, language), numbered: numbered, top: place{line: 1}}
}

// Reset drops the cursor, so that the pane keeps the Focus in view again.
func (p *Pane) Reset() { p.Cursor, p.scrolled = -1, false }

// Offset is the cursor, or else the place that the pane follows.
func (p *Pane) Offset() int {
	if p.Cursor >= 0 {
		return p.Cursor
	}
	return max(0, min(p.look.Focus, len(p.File.Text)))
}

// Line is the line of Offset.
func (p *Pane) Line() int { return p.File.LineOf(p.Offset()) }

// Select puts the cursor at an offset.
func (p *Pane) Select(offset int) { p.Cursor, p.scrolled = offset, false }

// Move takes the cursor down by some lines, or up, to the first word there.
func (p *Pane) Move(lines int) {
	line := max(1, min(p.Line()+lines, p.File.Lines()))
	text := p.File.Line(line)
	p.Select(p.File.LineStart(line) + len(text) - len(strings.TrimLeft(text, " \t")))
}

// Scroll moves the text by some rows, and leaves the cursor where it is.
func (p *Pane) Scroll(rows int) {
	if p.lines != nil {
		p.top, p.scrolled = p.shift(p.top, rows), true
	}
}

// Click selects what is drawn at a cell of the screen, and reports whether the cell is in the gutter of a line.
func (p *Pane) Click(x, y int) (inGutter bool) {
	if !p.region.Contains(x, y) || y-p.region.Y >= len(p.rows) {
		return false
	}
	r, column := p.rows[y-p.region.Y], x-p.region.X-p.gutterWidth()
	if len(r.cells) == 0 {
		p.Select(p.File.LineStart(r.line))
	} else {
		p.Select(int(r.cells[max(0, min(column, len(r.cells)-1))].Offset))
	}
	return column < 0
}

// Shown says which lines are in view, or is "" if all are.
func (p *Pane) Shown() string {
	if len(p.rows) == 0 {
		return ""
	}
	first, last := p.rows[0].line, p.rows[len(p.rows)-1].line
	if first == 1 && last == p.File.Lines() {
		return ""
	}
	return fmt.Sprintf("%d–%d of %d", first, last, p.File.Lines())
}

// OutOfView counts the lines above and below those that are wholly in view.
func (p *Pane) OutOfView() (above, below int) {
	if len(p.rows) == 0 {
		return 0, 0
	}
	first, last := p.rows[0], p.rows[len(p.rows)-1]
	above, below = first.line-1+min(first.part, 1), p.File.Lines()-last.line
	if last.part+1 < len(p.wrapped(last.line)) {
		below++
	}
	return above, below
}

// Rows is about the number of rows that a file takes in a numbered pane of a width, up to a limit.
func Rows(file *source.File, width, limit int) int {
	rows, room := 0, max(width-numbersWidth(file), 8)
	for n := 1; n <= file.Lines() && rows < limit; n++ {
		line := file.Line(n)
		rows += 1 + max(utf8.RuneCountInString(line[:min(len(line), longestLine)])-1, 0)/room
	}
	return min(rows, limit)
}

func numbersWidth(file *source.File) int { return len(strconv.Itoa(file.Lines())) + 4 }

func (p *Pane) gutterWidth() int {
	if !p.numbered {
		return 1
	}
	return numbersWidth(p.File)
}

// Draw fills a region with the part of the file that is in view.
func (p *Pane) Draw(r canvas.Region, look Look) {
	p.region, p.look, p.rows, p.lines = r, look, p.rows[:0], map[int][]canvas.Line{}
	if r.Empty() {
		return
	}
	p.scroll()
	cursor := p.Line()
	for y, at := 0, p.top; y < r.H; y++ {
		cells := p.wrapped(at.line)[at.part]
		p.rows = append(p.rows, row{at, cells})
		r.Put(p.gutterWidth(), y, cells)
		if p.numbered && (at.part == 0 || y == 0) {
			p.drawGutter(y, at.line, at.line == look.Arrow)
		}
		if look.Focused && p.Cursor >= 0 && at.line == cursor {
			r.Select(y)
		}
		next := p.shift(at, 1)
		if next == at {
			break
		}
		at = next
	}
}

func (p *Pane) drawGutter(y, line int, current bool) {
	r, style := p.region, canvas.Quiet.Style()
	if p.look.Gutter != nil {
		r.Put(0, y, p.look.Gutter(line))
	}
	if current {
		style = canvas.Notice.Bold()
		r.Write(1, y, "▶", style)
	}
	number := strconv.Itoa(line)
	r.Write(p.gutterWidth()-1-len(number), y, number, style)
}

// scroll moves the text only when it must: a little for the cursor, and by
// enough to show what follows for the run.
func (p *Pane) scroll() {
	height := p.region.H
	p.top.part = min(p.top.part, len(p.wrapped(p.top.line))-1)
	if !p.scrolled {
		target := p.placeOf(p.Offset())
		margin := min(height/4, 2)
		above := target.before(p.top)
		below := !above && (target.line-p.top.line >= height || p.shift(p.top, height-1-margin).before(target))
		switch {
		case !above && !below:
		case p.Cursor < 0:
			p.top = p.shift(target, -height/3)
		case above:
			p.top = target
		default:
			p.top = p.shift(target, margin+1-height)
		}
	}
	// The end of the file stays at the foot of the pane.
	if last := p.File.Lines(); last-p.top.line < height {
		if lowest := p.shift(place{last, len(p.wrapped(last)) - 1}, 1-height); lowest.before(p.top) {
			p.top = lowest
		}
	}
}

func (a place) before(b place) bool { return a.line < b.line || a.line == b.line && a.part < b.part }

func (p *Pane) placeOf(offset int) place {
	at := place{line: p.File.LineOf(offset)}
	for i, cells := range p.wrapped(at.line) {
		if len(cells) > 0 && int(cells[0].Offset) <= offset {
			at.part = i
		}
	}
	return at
}

// shift goes down by some rows, or up, and stops at the ends of the file.
func (p *Pane) shift(at place, rows int) place {
	for ; rows > 0; rows-- {
		if at.part+1 < len(p.wrapped(at.line)) {
			at.part++
		} else if at.line < p.File.Lines() {
			at = place{line: at.line + 1}
		}
	}
	for ; rows < 0; rows++ {
		if at.part > 0 {
			at.part--
		} else if at.line > 1 {
			at = place{at.line - 1, len(p.wrapped(at.line-1)) - 1}
		}
	}
	return at
}

// wrapped gives the rows of a line. Their cells have offsets in the file.
func (p *Pane) wrapped(line int) []canvas.Line {
	if rows, ok := p.lines[line]; ok {
		return rows
	}
	first := p.File.LineStart(line)
	last := first + len(p.File.Line(line))
	start, end := p.window(first, last)
	text := p.File.Text[start:end]
	inks, indent := p.colours.Inks(start, end), len(text)-len(strings.TrimLeft(text, " \t"))
	found := func(int) bool { return false }
	if p.look.Found != nil {
		found = p.look.Found(text)
	}
	cells := p.region.Typeset(text, func(i int) canvas.Style {
		if found(i) {
			return canvas.Accent.Badge()
		}
		style := inks[i].Style()
		if i >= indent && p.look.Marked != nil && p.look.Marked(start+i) {
			style.Paper = canvas.Marked
		}
		return style
	})
	if start > first {
		cells = canvas.Join(p.region.Line("…", canvas.Quiet.Style()), cells)
	}
	if end < last {
		cells = canvas.Join(cells, p.region.Line("…", canvas.Quiet.Style()))
	}
	for i := range cells {
		cells[i].Offset += int32(start)
	}
	hang := 0
	if p.numbered {
		hang = 2
	}
	p.lines[line] = cells.Wrap(p.region.W-p.gutterWidth(), hang)
	return p.lines[line]
}

// window is the part of a line to show: all of it, or of a very long one the part in use.
func (p *Pane) window(first, last int) (start, end int) {
	const stride = longestLine / 2
	start = first
	if at := p.Offset(); last-first > longestLine && first <= at && at <= last {
		start += max(at-first-stride/2, 0) / stride * stride
	}
	end = min(start+longestLine, last)
	for start > first && !utf8.RuneStart(p.File.Text[start]) {
		start--
	}
	for end < last && !utf8.RuneStart(p.File.Text[end]) {
		end++
	}
	return start, end
}
