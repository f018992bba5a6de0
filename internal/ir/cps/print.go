package cps

import (
	"slices"

	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
)

// Printer writes a program or its parts, an instruction a line. Each line is
// marked with the span that it came from.
//
// A return continuation is written after the code that leads to it, and is
// not indented, so that a listing reads in the order in which it runs:
//
//	double(n, k1)
//	where cont k1(v) =
//	let v1 = s v
//	k(v1)
type Printer struct {
	Types   bool // show the type of every binder, and type arguments
	Library bool // include the Basis code in use
	// TermID and FuncID give the ID of the mark on an instruction and on a header.
	TermID func(Term) int
	FuncID func(*Func) int

	program *Program
	types   types.Printer
}

// NewPrinter makes a printer for the parts of a program.
func NewPrinter(program *Program) *Printer {
	const longestType = 200
	return &Printer{
		TermID: func(Term) int { return 0 }, FuncID: func(*Func) int { return 0 },
		program: program, types: types.Printer{Language: program.Source.Language, KeepNames: true, Limit: longestType},
	}
}

// Program writes the whole program.
func (p *Printer) Program() pretty.Doc {
	if p.program.Stage != Hoisted {
		return p.Term(p.program.Main)
	}
	var parts []pretty.Doc
	for _, f := range p.program.Blocks {
		if !p.hides(f) {
			parts = append(parts, p.Func(f), pretty.HardLine, pretty.HardLine)
		}
	}
	return pretty.Concat(append(parts, pretty.Text("main ="), indented(p.Term(p.program.Main)))...)
}

// hides reports whether f is Basis code to leave out. Optimisation mixes that
// code with the user's, and then all of it is shown.
func (p *Printer) hides(f *Func) bool {
	library := f.Span.InLibrary() && (f.Role() == types.Function || f.Within != nil)
	return library && !p.Library && !p.program.Optimized
}

// Func writes a function with its body.
func (p *Printer) Func(f *Func) pretty.Doc {
	return pretty.Concat(p.markedHeader("", f), indented(p.Term(f.Body)))
}

func (p *Printer) markedHeader(prefix string, f *Func) pretty.Doc {
	return pretty.Marked(f.Span, p.FuncID(f), pretty.Concat(pretty.Text(prefix), p.Header(f)))
}

// Term writes a term.
func (p *Printer) Term(t Term) pretty.Doc {
	var lines []pretty.Doc
	for t != nil {
		lines, t = p.appendFirst(lines, t)
	}
	return pretty.Join(pretty.HardLine, lines)
}

// appendFirst writes the start of t, and gives what is to be written under it.
func (p *Printer) appendFirst(lines []pretty.Doc, t Term) ([]pretty.Doc, Term) {
	switch t := t.(type) { // partial
	case *Fix:
		return p.appendFix(lines, t)
	case *Switch:
		lines = append(lines, p.markedHead(t))
		for i := range t.Arms {
			lines = append(lines, p.arm(p.Arm(&t.Arms[i]), t.Arms[i].Body))
		}
		if t.Default != nil {
			lines = append(lines, p.arm(p.Arm(nil), t.Default))
		}
		return lines, nil
	case *Let:
		if t.Var.Global && t.Span.InLibrary() && !p.Library && !p.program.Optimized {
			return lines, t.Body
		}
	}
	lines = append(lines, p.markedHead(t))
	if rest := Rest(t); rest != nil {
		return lines, *rest
	}
	return lines, nil
}

func (p *Printer) markedHead(t Term) pretty.Doc {
	return pretty.Marked(t.Where(), p.TermID(t), p.Head(t))
}

func (p *Printer) appendFix(lines []pretty.Doc, fix *Fix) ([]pretty.Doc, Term) {
	if k := fix.Funcs[0]; k.Role() == types.Return && len(fix.Funcs) == 1 {
		before := p.Term(fix.Body)
		if !straight(fix.Body) {
			before = pretty.Concat(pretty.Text("do"), indented(before))
		}
		return append(lines, before, p.markedHeader("where ", k)), k.Body
	}
	for i, f := range slices.DeleteFunc(slices.Clone(fix.Funcs), p.hides) {
		prefix := ""
		if i > 0 {
			prefix = "and "
		}
		lines = append(lines, pretty.Concat(p.markedHeader(prefix, f), indented(p.Term(f.Body))))
	}
	return lines, fix.Body
}

// straight reports whether t neither branches nor binds a function.
func straight(t Term) bool {
	for {
		switch t.(type) { // partial
		case *Fix, *Switch:
			return false
		}
		rest := Rest(t)
		if rest == nil {
			return true
		}
		t = *rest
	}
}

func (p *Printer) arm(head pretty.Doc, body Term) pretty.Doc {
	if chosen, ok := body.(*Chosen); ok {
		head, body = pretty.Concat(head, pretty.Text(" "), p.markedHead(chosen)), chosen.Body
	}
	if _, branches := body.(*Switch); Rest(body) == nil && !branches {
		return pretty.Concat(head, pretty.Text(" "), p.markedHead(body))
	}
	return pretty.Concat(head, pretty.Nest(2, indented(p.Term(body))))
}

func indented(doc pretty.Doc) pretty.Doc { return pretty.Nest(2, pretty.HardLine, doc) }
