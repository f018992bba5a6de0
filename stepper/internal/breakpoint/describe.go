package breakpoint

import (
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/stepper/internal/inspect"
)

// Describe says what a breakpoint is on, and when it stops.
func (p *Point) Describe() string {
	text := string(p.Kind) + " " + p.Name
	switch p.Kind { // partial
	case Instruction, Rule, Label, Address:
		text += " of " + strings.Join(subject.Names(p.machines), ", ")
	case Line:
		text = "line " + strconv.Itoa(p.Span.Position().Line) + " of " + p.Span.File.Name
	case Position:
		text = p.Span.Brief(40) + inspect.At(p.Span)
	case Function:
		text += inspect.At(p.Span)
		if p.site.Namesakes > 0 {
			text += " and " + inspect.Count(int64(p.site.Namesakes), "other") + " of that name"
		}
	case Raise:
		text = "any raise"
		if p.picks != nil {
			text += " of " + p.Name
		}
	}
	if p.Condition != "" {
		text += " if " + p.Condition
	}
	if p.Temporary {
		text += " (temporary)"
	}
	return source.Printable(text)
}

// Covers reports whether toggling a breakpoint at t should delete one at other.
func (t *Target) Covers(other *Target) bool {
	switch {
	case t.Kind == Line && other.Span.Known():
		return t.Span.File == other.Span.File && t.Span.Position().Line == other.Span.Position().Line
	case t.Kind == Position:
		return other.Kind == Position && t.Span == other.Span
	}
	return t.Kind == other.Kind && t.Name == other.Name && slices.Equal(t.machines, other.machines)
}

// whereIn is the WHERE for the same place in an edited program. A breakpoint
// on a line stays with the line's text when lines are added or removed above it.
func (t *Target) whereIn(old, edited []*source.File) string {
	if t.Kind != Line && t.Kind != Position {
		return t.Where
	}
	from, to := t.Span.File, edited[0]
	prefix := ""
	if from != old[0] {
		i := slices.IndexFunc(edited, func(file *source.File) bool { return file.Name == from.Name })
		if i < 0 {
			return t.Where
		}
		to, prefix = edited[i], from.Name+":"
	}
	at := t.Span.Position()
	where := prefix + strconv.Itoa(movedLine(from, to, at.Line))
	if t.Kind == Position {
		where += ":" + strconv.Itoa(at.Column)
	}
	return where
}

// movedLine finds a line again: by counting from the end if only what is above
// it has changed, else by its text or that of a line just above, else by its number.
func movedLine(from, to *source.File, line int) int {
	const neighbours = 4
	above, below := from.Text[:from.LineStart(line)], from.Text[from.LineStart(line):]
	if !strings.HasPrefix(to.Text, above+from.Line(line)) && strings.HasSuffix(to.Text, below) {
		return line + to.Lines() - from.Lines()
	}
	for up := range min(neighbours, line) {
		if n := nearestLine(to, strings.TrimSpace(from.Line(line-up)), line-up); n > 0 {
			return n + up
		}
	}
	return line
}

// nearestLine is the line with some text that is nearest to another, or 0.
func nearestLine(file *source.File, text string, line int) int {
	for distance := 0; text != "" && distance < max(file.Lines(), line); distance++ {
		for _, n := range []int{line + distance, line - distance} {
			if 1 <= n && n <= file.Lines() && strings.TrimSpace(file.Line(n)) == text {
				return n
			}
		}
	}
	return 0
}
