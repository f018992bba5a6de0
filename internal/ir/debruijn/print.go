package debruijn

import (
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// Index writes the variable under so many shifts: 1, 1↑, 1↑↑, and past a
// handful, 1↑×9.
func Index(shifts int) string {
	const mostArrows = 6
	if shifts > mostArrows || shifts < 0 {
		return "1↑×" + strconv.Itoa(shifts)
	}
	return "1" + strings.Repeat("↑", shifts)
}

// Printer writes terms in the book's notation. An integer is written #3, so
// that it cannot be taken for a variable, and • in a pattern binds an index.
type Printer struct {
	Language source.Language
	// Limit is about the most terms to write, or 0 for no limit. With a limit,
	// a top-level declaration is written without the rest of the program.
	Limit int
	// Names puts the user's name beside each index and binder: 1↑{f}.
	Names bool
	// Name names a global variable or a definition. A definition that it gives
	// no name is written out.
	Name func(*core.Var) string
	// Primitive names an operation.
	Primitive func(prim.Op) string

	written int
}

// How tightly a place in a term binds.
const (
	loose = iota
	operand
	function
	argument
)

type text = pretty.Text

// Doc writes a term.
func (p Printer) Doc(t *Term) pretty.Doc { return p.term(t, loose) }

// Arms writes the arms of a Match.
func (p Printer) Arms(t *Term) pretty.Doc { return pretty.Group(p.arms(t)) }

func (p *Printer) full() bool { return p.Limit > 0 && p.written > p.Limit }

func (p *Printer) term(t *Term, place int) pretty.Doc {
	p.written++
	if p.full() {
		return text("…")
	}
	if definition := t.Definition(); definition != nil && p.Name(definition) != "" {
		return pretty.Marked(t.Written.Where(), 0, text(p.Name(definition)))
	}
	doc, binding := p.form(t)
	return pretty.Parenthesize(binding < place, pretty.Marked(t.Span, 0, pretty.Group(doc)))
}

// form writes a term, and says how tightly it holds together.
func (p *Printer) form(t *Term) (pretty.Doc, int) {
	if t.TopLevel && p.Limit > 0 {
		return pretty.Concat(p.declaration(t), text(" in …")), loose
	}
	if t.Declares() {
		return pretty.Concat(p.declaration(t), text(" in"), pretty.Line, p.term(t.Last(), loose)), loose
	}
	switch t.Form {
	case Variable:
		return text(Index(t.Index) + p.names(t.Var())), argument
	case Global:
		return text(p.Name(t.Var())), argument
	case Numeral:
		if t.Index == 0 {
			return text("z"), argument
		}
		return text(numeral(t.Index)), function
	case Constant:
		return text(p.constant(t)), argument
	case Pair, Tuple:
		return p.tuple(t), argument
	case Lam, TypeLam, Fix:
		keyword := map[Form]string{Lam: "Λ", TypeLam: "Λ*", Fix: "fix"}[t.Form]
		keyword += p.names(t.Last().Binds[0])
		if keyword == "Λ" {
			return pretty.Concat(text(keyword), p.term(t.Last(), loose)), loose
		}
		return pretty.Nest(2, text(keyword), pretty.Line, p.term(t.Last(), loose)), loose
	case App:
		return pretty.Nest(2, p.term(t.Parts[0], function), pretty.Line, p.term(t.Parts[1], argument)), function
	case TypeApp:
		return pretty.Concat(p.term(t.Last(), function), text(" ["+p.Type(t.Source.(*core.TypeApp).Args[0])+"]")), function
	case Match:
		return pretty.Nest(2, text("match "), p.term(t.Parts[0], operand), text(" of"), pretty.Line, p.arms(t)), loose
	case Handle:
		return pretty.Concat(p.term(t.Parts[0], operand), pretty.Line, text("handle "), p.term(t.Last(), loose)), loose
	case Construct, Prim:
		if operands := infixOperands(t); operands != nil {
			return pretty.Concat(p.term(operands[0], function), text(" "+p.Head(t)), pretty.Line, p.term(operands[1], function)), operand
		}
	case Succ, Case, Fst, Snd, Project, NewTag, Raise:
	case LetVal, LetName, LetRec: // written above
	}
	return pretty.Nest(2, text(p.Head(t)), pretty.Line, pretty.Join(pretty.Line, p.terms(t.Parts, argument))), function
}

func (p *Printer) terms(list []*Term, place int) (docs []pretty.Doc) {
	for _, t := range list {
		docs = append(docs, p.term(t, place))
		if p.full() {
			break
		}
	}
	return docs
}

func infixOperands(t *Term) []*Term {
	switch e := t.Source.(type) { // partial
	case *core.Prim:
		if e.Op.Info().Infix() {
			return t.Parts
		}
	case *core.Construct:
		if e.Constructor.Infix && t.Last().Form == Pair {
			return t.Last().Parts
		}
	}
	return nil
}

// Head is the word that a term puts before its parts, such as a constructor.
func (p *Printer) Head(t *Term) string {
	switch e := t.Source.(type) { // partial
	case *core.Project:
		switch {
		case t.Form != Project:
			return e.Label
		case e.Label == "":
			return "." + strconv.Itoa(e.Index)
		}
		return "#" + e.Label
	case *core.Construct:
		return e.Constructor.Name
	case *core.Exception:
		return p.tag(e.Tag)
	case *core.Prim:
		return p.Primitive(e.Op)
	case *core.NewTag:
		return "exception " + e.Name
	}
	return map[Form]string{Succ: "s", Case: "case", Raise: "raise"}[t.Form]
}

// Type writes the argument of a type application.
func (p *Printer) Type(t types.Type) string {
	return (&types.Printer{Language: p.Language, KeepNames: true, Limit: 4 * p.Limit}).Show(t)
}

func numeral(n int) string {
	const mostSuccessors = 6
	if n > mostSuccessors {
		return "s×" + strconv.Itoa(n) + " z"
	}
	return strings.Repeat("s (", n-1) + "s z" + strings.Repeat(")", n-1)
}

func (p *Printer) constant(t *Term) string {
	if e, isConst := t.Source.(*core.Const); isConst {
		return p.literal(e.Value)
	}
	if t.Value == nil {
		return p.Head(t)
	}
	return t.Value.Show(p.Language)
}

func (p *Printer) literal(l prim.Literal) string {
	switch l := l.(type) {
	case prim.Int:
		return "#" + l.Show(p.Language)
	case prim.String:
		if most := 4 * p.Limit; most > 0 && len(l) > most {
			return l[:most].Show(p.Language) + "…"
		}
	}
	return l.Show(p.Language)
}

func (p *Printer) tag(e core.Expr) string {
	if use, isUse := core.Erase(e).(*core.Use); isUse {
		return p.Name(use.Var)
	}
	return core.Erase(e).(*core.Const).Value.Show(p.Language)
}

func (p *Printer) tuple(t *Term) pretty.Doc {
	e, items := t.Source.(*core.Tuple), p.terms(t.Parts, loose)
	return p.bracket(items, e.Record, e.Slots)
}

func (p *Printer) bracket(items []pretty.Doc, record *types.Tuple, slots []int) pretty.Doc {
	switch {
	case record != nil && record.Labels != nil:
		for i, item := range items {
			slot := i
			if slots != nil {
				slot = slots[i]
			}
			items[i] = pretty.Concat(text(record.Labels[slot]+" = "), item)
		}
		return pretty.List("{", items, "}")
	case p.Language == source.StandardML:
		return pretty.List("(", items, ")")
	}
	return pretty.List("⟨", items, "⟩")
}

// declaration writes a let, up to its "in".
func (p *Printer) declaration(t *Term) pretty.Doc {
	if t.Form == Match {
		return pretty.Group(pretty.Nest(2, text("let val "), p.pattern(t.Pattern(0), false), text(" ="), pretty.Line, p.term(t.Parts[0], loose)))
	}
	keyword := map[Form]string{LetVal: "let val", LetName: "let name", LetRec: "let rec"}[t.Form]
	var docs []pretty.Doc
	for i, bound := range p.terms(t.Parts[:len(t.Parts)-1], loose) {
		v := t.Last().Binds[i]
		name := p.names(v)
		if v.Kind == core.Global {
			name = " " + p.Name(v) + " ="
		}
		docs = append(docs, pretty.Group(pretty.Nest(2, text(keyword+name), pretty.Line, bound)))
		keyword = "and"
	}
	return pretty.Join(pretty.Line, docs)
}

func (p *Printer) names(v *core.Var) string {
	if !p.Names {
		return ""
	}
	return "{" + v.Name + "}"
}

// Listing writes the whole program, with the user's names alongside the
// indices, and with the Basis declarations if library is set.
func (p *Program) Listing(library bool) pretty.Doc {
	names := core.NewPrinter(p.Core)
	printer := Printer{Language: p.Core.Language, Names: true, Name: names.Name, Primitive: names.Primitive}
	var lines []pretty.Doc
	for i, definition := range p.Definitions {
		lines = append(lines, pretty.Group(pretty.Nest(2, text(printer.Name(p.Core.Definitions[i])+" ="), pretty.Line, printer.Doc(definition), text(";"))))
	}
	body := p.Start
	if library {
		body = p.Body
	}
	for ; body.TopLevel; body = body.Last() {
		lines = append(lines, pretty.Marked(body.Span, 0, pretty.Group(printer.declaration(body), text(" in"))))
	}
	return pretty.Join(pretty.HardLine, append(lines, printer.Doc(body)))
}
