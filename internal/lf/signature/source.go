package signature

import (
	"lockstep/internal/lf/syntax"
	"lockstep/internal/source"
)

// Source follows a reconstructed type through the text that it came from, to
// find where its parts were written. Where the two part ways, as inside an
// abbreviation, it keeps the last span that it knew.
type Source struct {
	Span     source.Span
	written  syntax.Term // nil once they have parted
	implicit int         // the quantifiers to come that were not written
}

// Source is where a constant's class was written.
func (e *Entry) Source() Source {
	s := Source{Span: e.Span}.at(e.Written)
	s.implicit = e.Implicit
	return s
}

// SourceOf starts at a term that has no implicit quantifiers.
func SourceOf(t syntax.Term) Source { return Source{}.at(t) }

func (s Source) at(t syntax.Term) Source {
	for ascription, ok := t.(*syntax.Ascription); ok; ascription, ok = t.(*syntax.Ascription) {
		t = ascription.Term
	}
	if t == nil {
		return Source{Span: s.Span}
	}
	return Source{Span: t.At(), written: t}
}

// Domain is the A of {x:A} B or A -> B.
func (s Source) Domain() Source {
	if s.implicit > 0 {
		return s.at(nil)
	}
	switch t := s.written.(type) { // partial
	case *syntax.Pi:
		return s.at(t.Type)
	case *syntax.Arrow:
		return s.at(t.From)
	}
	return s.at(nil)
}

// Body is the B of {x:A} B or A -> B.
func (s Source) Body() Source {
	if s.implicit > 0 {
		s.implicit--
		return s
	}
	switch t := s.written.(type) { // partial
	case *syntax.Pi:
		return s.at(t.Body)
	case *syntax.Arrow:
		return s.at(t.To)
	}
	return s.at(nil)
}

// Argument is an explicit argument of an application, counted from 0. For any other number it is the application.
func (s Source) Argument(i int) Source {
	app, isApp := s.written.(*syntax.App)
	if !isApp || i < 0 || i >= len(app.Args) {
		return s
	}
	return s.at(app.Args[i])
}

// Find gives the first occurrence of a name in an object, or else the span of the whole.
func (s Source) Find(name string) (_ source.Span, found bool) {
	var parts []syntax.Term
	switch t := s.written.(type) { // partial
	case *syntax.Name:
		return s.Span, t.Text == name
	case *syntax.App:
		parts = append([]syntax.Term{t.Head}, t.Args...)
	case *syntax.Lam:
		parts = []syntax.Term{t.Body}
	}
	for _, part := range parts {
		at, found := s.at(part).Find(name)
		if found {
			return at, true
		}
	}
	return s.Span, false
}
