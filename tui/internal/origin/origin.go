// Package origin relates the text of a compiler stage to the source that it came from.
package origin

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// Map gives each byte of a text the span of the innermost mark round it.
type Map struct {
	runs []run // by start; the first starts at 0
}

// run is a stretch of text with one origin. It ends where the next starts.
type run struct {
	start int
	span  source.Span
}

// New makes the map of a listing from its marks, which are in order of their starts, outer ones first.
func New(marks []pretty.Mark) *Map {
	m := &Map{runs: []run{{}}}
	var open []pretty.Mark
	closeUpTo := func(offset int) {
		for len(open) > 0 && open[len(open)-1].End <= offset {
			end := open[len(open)-1].End
			var outer source.Span
			open = open[:len(open)-1]
			if len(open) > 0 {
				outer = open[len(open)-1].Span
			}
			m.add(end, outer)
		}
	}
	for _, mark := range marks {
		closeUpTo(mark.Start)
		open = append(open, mark)
		m.add(mark.Start, mark.Span)
	}
	closeUpTo(math.MaxInt)
	return m
}

func (m *Map) add(start int, span source.Span) {
	if last := &m.runs[len(m.runs)-1]; last.start >= start {
		last.span = span
	} else {
		m.runs = append(m.runs, run{start, span})
	}
}

// OfSource makes the map of a source file, whose parts are the spans that a listing of it is marked with.
func OfSource(file *source.File, marks []pretty.Mark) *Map {
	var own []pretty.Mark
	for _, mark := range marks {
		if mark.Span.File == file {
			own = append(own, pretty.Mark{Start: int(mark.Span.Start), End: int(mark.Span.End), Span: mark.Span})
		}
	}
	slices.SortFunc(own, func(a, b pretty.Mark) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	return New(own)
}

// At is the origin of a byte. It is unknown for text that the compiler made up.
func (m *Map) At(offset int) source.Span {
	return m.runs[max(sort.Search(len(m.runs), func(i int) bool { return m.runs[i].start > offset })-1, 0)].span
}

// Match is the text that stands for some source.
type Match struct {
	Found bool
	First int // the offset to look at

	in    *Map
	span  source.Span
	exact bool // only text with this very span, and not that of its parts
}

// Find gives the text that came from a span or from its parts. If there is
// none, as for a variable that a pass has inlined, it gives the text of the
// smallest expression round the span.
func (m *Map) Find(span source.Span) Match {
	var within, around Match
	for _, r := range m.runs {
		switch {
		case span.Known() && r.span == span:
			return Match{Found: true, First: r.start, in: m, span: span}
		case span.Contains(r.span):
			if !within.Found {
				within = Match{Found: true, First: r.start, in: m, span: span}
			}
		case r.span.Contains(span) && (!around.Found || r.span != around.span && around.span.Contains(r.span)):
			around = Match{Found: true, First: r.start, in: m, span: r.span, exact: true}
		}
	}
	if within.Found {
		return within
	}
	return around
}

// Covers reports whether a byte is part of the match.
func (m Match) Covers(offset int) bool {
	if !m.Found {
		return false
	}
	at := m.in.At(offset)
	return at == m.span || !m.exact && m.span.Contains(at)
}
