package pretty

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"lockstep/internal/source"
)

// Layout is a rendered document.
type Layout struct {
	Text  string
	Marks []Mark // by Start; a mark comes before those inside it
}

// Mark says that Text[Start:End] came from Span.
type Mark struct {
	Start, End int
	Span       source.Span
	ID         int
	// In code that a machine runs, Address is that of the instruction here, and
	// Break is the WHERE of a breakpoint here. Either may be empty.
	Address, Break string
}

// OneLine is the width at which Render breaks no line, not even at a HardLine.
const OneLine = -1

// Flat renders a document on one line.
func Flat(doc Doc) string { return Render(doc, OneLine).Text }

// task is a document still to be rendered, with the mode it is in.
type task struct {
	doc    Doc
	indent int
	flat   bool
}

// Render lays a document out to a width, in time linear in its size.
func Render(doc Doc, width int) Layout {
	var out strings.Builder
	var marks []Mark
	var scratch []task
	column := 0
	// Indentation stops growing here, or deep nesting would print a triangle of spaces.
	maxIndent := max(width*2/3, 0)
	stack := []task{{doc: doc, flat: width == OneLine}}
	for len(stack) > 0 {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch d := t.doc.(type) {
		case Text:
			out.WriteString(string(d))
			column += Width(string(d))
		case concat:
			for i := len(d) - 1; i >= 0; i-- {
				stack = append(stack, task{d[i], t.indent, t.flat})
			}
		case *lineBreak:
			// The item itself is next on the stack.
			if t.flat || d.before != nil && fits(d.before, stack[:len(stack)-1], width-column-len(d.flat), &scratch) {
				out.WriteString(d.flat)
				column += len(d.flat)
			} else {
				column = min(t.indent, maxIndent)
				out.WriteString("\n" + strings.Repeat(" ", column))
			}
		case *group:
			flat := t.flat || fits(d.body, stack, width-column, &scratch)
			stack = append(stack, task{d.body, t.indent, flat})
		case *nest:
			indent := t.indent + d.by
			if d.aligned {
				indent = column
			}
			stack = append(stack, task{d.body, indent, t.flat})
		case *marked:
			stack = append(stack, task{doc: endMark(len(marks))}, task{d.body, t.indent, t.flat})
			marks = append(marks, Mark{Start: out.Len(), Span: d.span, ID: d.id})
		case endMark:
			marks[d].End = out.Len()
		}
	}
	return Layout{out.String(), marks}
}

// fits reports whether body on one line, and what follows it up to the next
// possible break, take no more than room columns.
func fits(body Doc, rest []task, room int, scratch *[]task) bool {
	const patience = 2000 // nodes looked at; bounds the search through documents with little text
	stack := append((*scratch)[:0], task{doc: body, flat: true})
	defer func() { *scratch = stack }()
	for seen := 0; room >= 0 && seen < patience; seen++ {
		if len(stack) == 0 {
			if len(rest) == 0 {
				return true
			}
			stack, rest = append(stack, rest[len(rest)-1]), rest[:len(rest)-1]
		}
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch d := t.doc.(type) {
		case Text:
			room -= Width(string(d))
		case concat:
			for i := min(len(d), patience) - 1; i >= 0; i-- {
				stack = append(stack, task{doc: d[i], flat: t.flat})
			}
		case *lineBreak:
			if !t.flat || d.forced {
				return !t.flat
			}
			room -= len(d.flat)
		case *group:
			stack = append(stack, task{doc: d.body, flat: t.flat})
		case *nest:
			stack = append(stack, task{doc: d.body, flat: t.flat})
		case *marked:
			stack = append(stack, task{doc: d.body, flat: t.flat})
		}
	}
	return false
}

// Width is the number of terminal columns that text takes.
func Width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return ansi.StringWidth(text)
		}
	}
	return len(text)
}
