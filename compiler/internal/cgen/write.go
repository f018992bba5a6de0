package cgen

import (
	"cmp"
	"fmt"
	"strings"

	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// writer writes one file of C.
type writer struct {
	*outline
	options Options
	linkage string // of what the file defines
	out     strings.Builder
	marks   []pretty.Mark
	indent  int

	span     source.Span // where the lines being written come from
	site     int
	lastFile *source.File // of the latest #line

	function *label
	outcomes int // counts the variables made for results that only a test needs
}

func (w *writer) line(format string, args ...any) {
	if w.options.Lines && w.span.Known() {
		file := w.span.File
		fmt.Fprintf(&w.out, "#line %d", file.LineOf(int(w.span.Start)))
		if file != w.lastFile {
			w.out.WriteString(" " + quote(cmp.Or(file.Path, file.Name)))
			w.lastFile = file
		}
		w.out.WriteByte('\n')
	}
	if format != "" {
		w.out.WriteString(strings.Repeat("  ", w.indent))
	}
	start := w.out.Len()
	fmt.Fprintf(&w.out, format, args...)
	if w.span.Known() && format != "" {
		w.marks = append(w.marks, pretty.Mark{Start: start, End: w.out.Len(), Span: w.span, ID: w.site})
	}
	w.out.WriteByte('\n')
}

func (w *writer) table(declaration string, rows []string) {
	w.line("%s = {", declaration)
	for _, row := range rows {
		w.line("  %s,", row)
	}
	w.line("};")
}

func operandText(o *operand) string { return o.text }

func declaration(o *operand) string { return o.rep.cType() + " " + o.text }

// A C compiler makes a tail call into a jump only if every argument travels
// in a register. These many do on x86-64, and more on arm64.
const valueRegisters, doubleRegisters = 6, 8

// overflowPlaces names the global variable that each argument travels in, or
// gives "" for one that has a register.
func overflowPlaces(args []*operand) []string {
	places := make([]string, len(args))
	values, doubles := 0, 0
	for i, arg := range args {
		if arg.rep == double {
			doubles++
			if doubles > doubleRegisters {
				places[i] = fmt.Sprint("real", doubles)
			}
		} else {
			values++
			if values > valueRegisters {
				places[i] = fmt.Sprint("argument", values)
			}
		}
	}
	return places
}

// resultPlaces does the same for results, of which C returns just the first.
func resultPlaces(results []*operand) []string {
	places := make([]string, len(results))
	for i := 1; i < len(results); i++ {
		if results[i] != nil {
			places[i] = fmt.Sprint("result", i+1)
		}
	}
	return places
}

func inRegisters(args []*operand) []*operand {
	var kept []*operand
	for i, place := range overflowPlaces(args) {
		if place == "" {
			kept = append(kept, args[i])
		}
	}
	return kept
}

func (w *writer) signature(f *label) string {
	linkage := w.linkage
	if linkage != "" && w.recursive[f] {
		linkage += "inline " // which invites the C compiler to unroll a small one
	}
	return fmt.Sprintf("%svalue %s(%s)", linkage, f.name, cmp.Or(joined(inRegisters(f.params), declaration), "void"))
}

// cFunction writes an entry and the labels that it owns.
func (w *writer) cFunction(f *label) {
	members := w.members[f]
	w.function, w.span = f, source.Span{}
	w.line("")
	w.span = f.span
	if !w.span.Known() {
		w.span = f.body.code[0].span
	}
	w.line("%s {", w.signature(f))
	w.indent++
	read := map[*operand]bool{}
	for _, l := range members {
		l.body.walk(func(in *instruction) {
			for i, arg := range in.args {
				read[arg] = read[arg] || !w.isGoto(in) || in.target.params[i] != arg
			}
		})
	}
	for i, place := range overflowPlaces(f.params) {
		if place != "" {
			w.line("%s = %s;", declaration(f.params[i]), place)
		}
	}
	for _, l := range members {
		for _, param := range l.params {
			if l != f {
				w.line("%s;", declaration(param))
			}
			if !read[param] {
				w.line("(void)%s;", param.text)
			}
		}
	}
	for _, l := range members {
		if !w.targets[l] {
			w.block(l.body, nil)
			continue
		}
		w.span = l.body.code[0].span
		w.braced(l.body, nil, "%s: {", l.name)
	}
	w.indent--
	w.line("}")
}
