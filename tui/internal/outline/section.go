package outline

import (
	"fmt"
	"slices"

	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
)

// section is what the pane remembers about one section.
type section struct {
	folds    map[uint64]bool // what the user has opened or closed
	top      place
	scrolled bool // by the wheel, so that nothing is kept in view

	// What was last drawn.
	list        *list
	region      canvas.Region
	look        Look
	rows        []row
	hiddenDepth int // the levels of a deep tree that are not indented
}

// deepest is the number of levels that there is room to indent.
func (s *section) deepest() int { return max(s.region.W/7, 2) }

// draw shows the items. The cursor is nil unless it is in this section.
func (s *section) draw(r canvas.Region, content machine.Section, look Look, cursor *place) {
	s.region, s.look, s.rows = r, look, nil
	s.list = newList(content, s, nil)
	if r.Empty() {
		return
	}
	focus := s.list.focus()
	if focus == nil {
		r.Write(look.gutter(), 0, "empty", canvas.Rim.Style())
		return
	}
	if cursor != nil {
		focus = s.list.nearest(*cursor)
	}
	s.hiddenDepth = max(focus.list.depth-min(s.deepest(), max(2*r.H/3, 4)), 0)
	focus.layout()
	target := row{focus, focus.highlighted}
	if cursor != nil {
		target = s.list.find(*cursor)
	}
	s.rows = s.scroll(target, cursor != nil)
	s.top = s.rows[0].place()
	for y, at := range s.rows {
		r.Put(look.gutter(), y, at.layout()[at.part])
		if at.part == 0 || y == 0 {
			at.drawMarks(y)
		}
		if cursor != nil && look.Focused && at == target {
			r.Select(y)
		}
	}
}

// scroll chooses the rows to show. It moves the items only when it must.
func (s *section) scroll(target row, chosen bool) []row {
	height, old := s.region.H, s.list.find(s.top)
	if s.scrolled {
		return s.fill(old)
	}
	// What comes just after the target should show too, such as the parts of an item just unfolded.
	ahead := target.shift(min(max(len(target.layout())-1-target.part, height/4), height/2))
	starts := []row{{s.list.at(0), 0}, old}
	if chosen {
		starts, ahead = starts[1:], target.shift(min(height/3, 2))
	}
	for _, start := range starts {
		if rows := s.window(start); slices.Contains(rows, target) && slices.Contains(rows, ahead) {
			return s.fill(start)
		}
	}
	switch {
	case !chosen:
		return s.fill(target.shift(-height / 3))
	case target.place().before(s.top):
		return s.fill(target)
	default:
		return s.fill(ahead.shift(1 - height))
	}
}

// window gives the rows that show from a top row on.
func (s *section) window(top row) []row {
	rows := []row{top}
	for len(rows) < s.region.H {
		next := top.shift(1)
		if next == top {
			break
		}
		rows, top = append(rows, next), next
	}
	return rows
}

// fill is a window that leaves no row blank while there are rows above it.
func (s *section) fill(top row) []row {
	rows := s.window(top)
	if spare := s.region.H - len(rows); spare > 0 {
		return s.window(top.shift(-spare))
	}
	return rows
}

// outOfView says how many entries are above and below those shown, or is "".
func (s *section) outOfView() string {
	if len(s.rows) == 0 {
		return ""
	}
	first, last := s.rows[0], s.rows[len(s.rows)-1]
	text := ""
	side := func(arrow string, entries int, more bool) {
		if entries > 0 {
			text += fmt.Sprintf(" %s%s", arrow, canvas.Count(int64(entries)))
		} else if more {
			text += " " + arrow
		}
	}
	side("↑", first.place().path[0], first.shift(-1) != first)
	side("↓", s.list.Len-1-last.place().path[0], last.shift(1) != last)
	if text == "" {
		return ""
	}
	return text + " more"
}
