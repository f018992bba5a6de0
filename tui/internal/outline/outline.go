// Package outline draws the sections of a machine's view as lists of items
// that can be selected, scrolled and unfolded into trees.
//
// It asks the machine only for the items that it shows, so a stack of a
// million frames costs no more than a stack of ten. The items of one frame are
// kept until the next, to answer keys and clicks; the machine must not move in between.
package outline

import (
	"slices"
	"strings"

	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/syntax"
)

// Pane is what the user has selected, scrolled and unfolded. The zero Pane is ready to use.
type Pane struct {
	byKey  map[string]*section
	shown  []*section
	cursor *section // nil while the pane follows the run
	grown  *section // has most of the room, because the user has unfolded something in it
	at     place    // of the cursor
}

// Look is how to draw a pane.
type Look struct {
	Language   *syntax.Language
	Breakpoint func(where string) canvas.Line // its mark, if there is one there; may be nil
	Focused    bool                           // show the cursor
	NoteColumn bool                           // notes stand at the right edge
	Unmarked   bool                           // it is no stack, and its items have no marks: the first takes no more rows than the others
	Untitled   bool                           // the border already names the only section
}

// gutter is the width of the marks before the items.
func (l Look) gutter() int {
	if l.Unmarked {
		return 1
	}
	return gutter
}

const (
	sideBySide = 36 // the width that each section needs for them to stand in a row
	growth     = 8  // multiplies the weight of a section in which something is unfolded
)

// TextWidth is the width that items have for their text, in a pane of this
// width with so many sections.
func TextWidth(width, sections int) int {
	if sections > 1 && width >= sections*sideBySide {
		width = width/sections - 1
	}
	return max(width-gutter, 10)
}

// Draw fills a region with sections. Each has a place that depends only on
// the weights, so that nothing jumps from step to step.
func (p *Pane) Draw(r canvas.Region, sections []machine.Section, look Look) {
	if p.byKey == nil {
		p.byKey = map[string]*section{}
	}
	p.shown = p.shown[:0]
	weights := make([]int, len(sections))
	for i, content := range sections {
		weights[i] = max(content.Weight, 1)
		if p.grown != nil && p.byKey[content.Key] == p.grown {
			weights[i] *= growth
		}
	}
	for i, area := range areas(r.Rect, weights) {
		content := sections[i]
		s := p.byKey[content.Key]
		if s == nil {
			s = &section{folds: map[uint64]bool{}}
			p.byKey[content.Key] = s
		}
		p.shown = append(p.shown, s)
		var cursor *place
		if p.cursor == s {
			cursor = &p.at
		}
		switch {
		case look.Untitled:
			s.draw(r.At(area), content, look, cursor)
		case area.H == 1:
			label, body := area.CutLeft(3)
			r.At(label).Write(1, 0, symbol(content.Title), canvas.Accent.Bold())
			s.draw(r.At(body), content, look, cursor)
		default:
			title, body := area.CutTop(1)
			s.draw(r.At(body), content, look, cursor)
			drawTitle(r.At(title.Inset(1, 0)), content.Title, s.outOfView())
		}
	}
}

// symbol shortens a title to a letter: the book's, as in "Values S", or else its first.
func symbol(title string) string {
	if last := []rune(title[strings.LastIndex(title, " ")+1:]); len(last) == 1 {
		return string(last)
	}
	for _, first := range title {
		return string(first)
	}
	return ""
}

func drawTitle(r canvas.Region, title, aside string) {
	end := r.Write(0, 0, title+" ", canvas.Accent.Bold())
	r.Put(end, 0, slices.Repeat(r.Line("─", canvas.Rim.Style()), r.W))
	if line := r.Line(aside, canvas.Quiet.Style()); end+len(line) <= r.W {
		r.PutRight(0, line)
	}
}

// areas shares a rectangle among sections of some weights.
func areas(whole canvas.Rect, weights []int) []canvas.Rect {
	n := len(weights)
	if n > 1 && whole.W >= n*sideBySide {
		return whole.Columns(n)
	}
	least, total := min(whole.H/max(n, 1), 2), 0
	for _, weight := range weights {
		total += weight
	}
	result := make([]canvas.Rect, n)
	spare := whole.H - n*least
	for i, weight := range weights {
		share := (spare*weight + total/2) / total
		if least == 0 {
			share = 1
		}
		spare, total = spare-share, total-weight
		result[i], whole = whole.CutTop(least + share)
	}
	return result
}

// OutOfView says how much of the first section is out of view, for an Untitled pane.
func (p *Pane) OutOfView() string {
	if len(p.shown) == 0 {
		return ""
	}
	return strings.TrimSpace(p.shown[0].outOfView())
}

// Reset drops the cursor, so that the pane keeps the current items in view again.
func (p *Pane) Reset() {
	if p.grown != nil && !slices.ContainsFunc(p.grown.rows, row.opened) {
		p.grown = nil
	}
	p.cursor = nil
	for _, s := range p.byKey {
		s.scrolled = false
	}
}

// selected is the row under the cursor, or else the current item's.
func (p *Pane) selected() (row, bool) {
	if slices.Contains(p.shown, p.cursor) && len(p.cursor.rows) > 0 {
		return p.cursor.list.find(p.at), true
	}
	var first row
	for _, s := range p.shown {
		if len(s.rows) == 0 {
			continue
		}
		focus := s.list.focus()
		if focus.Marks&machine.Current != 0 {
			return row{focus, 0}, true
		}
		if first.node == nil {
			first = row{focus, 0}
		}
	}
	return first, first.node != nil
}

// Selected is the item under the cursor, or else the current item.
func (p *Pane) Selected() (machine.Item, bool) {
	at, ok := p.selected()
	if !ok {
		return machine.Item{}, false
	}
	return at.Item, true
}

func (p *Pane) choose(at row) {
	if p.cursor != nil {
		p.cursor.scrolled = true // the section that the cursor leaves stays as it is
	}
	p.cursor, p.at = at.list.section, at.place()
	p.cursor.scrolled = false
}

// Move takes the cursor down by some rows, or up, and from the end of one section into the next.
func (p *Pane) Move(rows int) {
	from, ok := p.selected()
	if !ok {
		return
	}
	to := from.shift(rows)
	if s := p.neighbour(from.list.section, rows); to == from && s != nil {
		if rows < 0 {
			to = s.rows[len(s.rows)-1]
		} else {
			to = s.rows[0]
		}
	}
	p.choose(to)
}

// Jump takes the cursor to the next section, or with a negative direction the one before.
func (p *Pane) Jump(direction int) {
	if from, ok := p.selected(); ok {
		if s := p.neighbour(from.list.section, direction); s != nil {
			p.choose(s.rows[0])
		}
	}
}

// neighbour is the nearest section in a direction that shows any item, or nil.
func (p *Pane) neighbour(from *section, direction int) *section {
	step := 1
	if direction < 0 {
		step = -1
	}
	for i := slices.Index(p.shown, from) + step; 0 <= i && i < len(p.shown); i += step {
		if len(p.shown[i].rows) > 0 {
			return p.shown[i]
		}
	}
	return nil
}

// Toggle folds or unfolds the selected item. It reports false if there is no more of it to see.
func (p *Pane) Toggle() bool {
	at, ok := p.selected()
	if !ok {
		return false
	}
	at.layout()
	p.choose(row{at.node, 0})
	open := at.opened() || at.below() != nil
	if !open && at.Children == nil && !at.clipped {
		return false
	}
	p.cursor.folds[at.key] = !open
	if !open {
		p.grown = p.cursor
	} else if at.list.parent == nil {
		p.grown = nil
	}
	return true
}

// Click selects the row at a cell of the screen. It reports whether the cell
// is in the gutter, and whether the row was selected already.
func (p *Pane) Click(x, y int) (inGutter, again, ok bool) {
	for _, s := range p.shown {
		if s.region.Contains(x, y) && y-s.region.Y < len(s.rows) {
			at := s.rows[y-s.region.Y]
			before, _ := p.selected()
			again = p.cursor != nil && before.node == at.node
			p.choose(at)
			return x-s.region.X < s.look.gutter()-1, again, true
		}
	}
	return false, false, false
}

// Scroll moves the section at a cell of the screen by some rows.
func (p *Pane) Scroll(x, y, rows int) {
	for _, s := range p.shown {
		if s.region.Contains(x, y) && len(s.rows) > 0 {
			s.top, s.scrolled = s.rows[0].shift(rows).place(), true
		}
	}
}
