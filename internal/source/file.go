// Package source holds program text, positions in it, and the diagnostics
// that point at those positions.
package source

import (
	"fmt"
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// Language is one of the languages that Lockstep reads.
type Language uint8

// The languages.
const (
	MiniML Language = iota
	StandardML
	Elf
)

// String gives the language's file extension, without the dot.
func (l Language) String() string {
	return [...]string{MiniML: "mml", StandardML: "sml", Elf: "elf"}[l]
}

// LanguageOf is the language that a file's extension suggests.
func LanguageOf(path string) Language {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".sml", ".sig", ".fun", ".ml", ".cm", ".mlb":
		return StandardML
	case ".elf", ".quy", ".thm", ".cfg":
		return Elf
	}
	return MiniML
}

// File is the decoded text of one source file. Lines end in "\n" alone.
type File struct {
	Name     string // as diagnostics show it
	Path     string // where it is on disk; empty for demos, the Basis and standard input
	Text     string
	Language Language
	Library  bool // part of the Basis, which the debugger steps over

	lineStarts []int
}

// NewFile makes a file from text that is already decoded.
func NewFile(name, text string, language Language) *File {
	starts := []int{0}
	for i := range len(text) - 1 {
		if text[i] == '\n' {
			starts = append(starts, i+1)
		}
	}
	return &File{Name: name, Text: text, Language: language, lineStarts: starts}
}

// MainFirst lists each of a program's files once, starting with the main one,
// which is loaded last.
func MainFirst(loaded []*File) []*File {
	files := []*File{loaded[len(loaded)-1]}
	for _, file := range loaded {
		if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return files
}

// Lines is the number of lines, which is at least one.
func (f *File) Lines() int { return len(f.lineStarts) }

// LineStart is the offset of the first byte of line n, counted from 1.
func (f *File) LineStart(n int) int { return f.lineStarts[n-1] }

// Line is the text of line n, counted from 1, without its newline.
func (f *File) Line(n int) string {
	line, _, _ := strings.Cut(f.Text[f.LineStart(n):], "\n")
	return line
}

// LineOf is the number of the line that holds a byte offset.
func (f *File) LineOf(offset int) int { return sort.SearchInts(f.lineStarts, offset+1) }

// Position is a line and a column, both from 1. A column counts characters.
type Position struct{ Line, Column int }

// Position locates a byte offset.
func (f *File) Position(offset int) Position {
	line := f.LineOf(offset)
	return Position{line, 1 + utf8.RuneCountInString(f.Text[f.LineStart(line):offset])}
}

// Span covers the bytes from start up to end.
func (f *File) Span(start, end int) Span { return Span{f, int32(start), int32(end)} }

// Span is a range of bytes in a file. The zero Span is nowhere. Spans compare
// with ==, and so serve as the sites of events.
type Span struct {
	File       *File
	Start, End int32
}

// Known reports whether the span is somewhere.
func (s Span) Known() bool { return s.File != nil }

// InLibrary reports whether the span is in the Basis.
func (s Span) InLibrary() bool { return s.File != nil && s.File.Library }

// To is the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.Known() && s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}

// Text is the source text that the span covers.
func (s Span) Text() string {
	if !s.Known() {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// Position is where a known span starts.
func (s Span) Position() Position { return s.File.Position(int(s.Start)) }

// String gives FILE:LINE:COL.
func (s Span) String() string {
	if !s.Known() {
		return ""
	}
	at := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.File.Name, at.Line, at.Column)
}
