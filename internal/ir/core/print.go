package core

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// Env is a substitution that is applied as an expression is printed. A
// machine's state is printed by giving its pending substitution as an Env.
type Env interface {
	// Lookup says what a free variable stands for: an expression, under its own
	// Env. If the expression is nil, the variable is printed by its name.
	Lookup(v *Var) (Expr, Env)
}

// TypeEnv is an Env that also substitutes for type variables.
type TypeEnv interface {
	Env
	// LookupType gives nil for a variable that it does not replace.
	LookupType(v *types.Var) (types.Type, Env)
}

// HighlightID is the ID of the mark on Printer.Highlight.
const HighlightID = 1

// Printer writes core expressions in the syntax of their source language.
//
// What it prints is true: it renames a binder that would capture a free name,
// and unfolds a definition whose name is shadowed. Make one with NewPrinter,
// and copy it to vary the options.
type Printer struct {
	// Budget is the most nodes to print, beyond which there is "…"; 0 for no limit.
	Budget int
	// Types shows the type of every binder, and what inference made implicit.
	Types bool
	// Parseable prints Mini-ML that reads back with the same meaning: in
	// ASCII, with definitions unfolded and the annotations that System F needs.
	Parseable bool
	// Highlight is a node to mark with HighlightID.
	Highlight Expr

	program *Program
	names   *programNames
}

// NewPrinter makes a printer for the expressions of a program. It takes time
// in proportion to the program, so keep it.
func NewPrinter(program *Program) Printer {
	return Printer{program: program, names: nameProgram(program)}
}

// Name is what a variable is called where it is free. No two globals or
// definitions have the same name.
func (p Printer) Name(v *Var) string { return p.names.of(v) }

// Primitive is what an operation is called. It differs from any of the user's names.
func (p Printer) Primitive(op prim.Op) string { return p.names.ofPrimitive(op) }

// Expr prints an expression. The env may be nil. The expression itself is not
// folded to the name of a definition, but what its variables stand for is.
func (p Printer) Expr(e Expr, env Env) pretty.Doc {
	return p.print(func(w *writer) pretty.Doc { return w.expr(e, w.scope(env), loosest) })
}

// Operand prints an expression as the argument of a function, in parentheses
// unless it is atomic.
func (p Printer) Operand(e Expr, env Env) pretty.Doc {
	return p.print(func(w *writer) pretty.Doc { return w.expr(e, w.scope(env), atomic) })
}

// Arms prints the arms of a Case.
func (p Printer) Arms(c *Case, env Env) pretty.Doc {
	return p.print(func(w *writer) pretty.Doc { return pretty.Group(w.arms(c.Arms, w.scope(env))) })
}

// Pattern prints a pattern.
func (p Printer) Pattern(pattern Pattern) pretty.Doc {
	return p.print(func(w *writer) pretty.Doc { return w.pattern(pattern, w.scope(nil), loosest) })
}

// Program prints a whole program, which may be a later stage of the printer's
// own. Declarations of the Basis are left out unless library is set.
func (p Printer) Program(program *Program, library bool) pretty.Doc {
	return p.print(func(w *writer) pretty.Doc {
		top := w.scope(nil)
		if program.Language == source.StandardML {
			return w.topLevel(program.Body, top, library)
		}
		var lines []pretty.Doc
		for _, v := range program.Definitions {
			head := pretty.Concat(pretty.Text(w.names.of(v)), w.annotation(v, top), pretty.Text(" ="))
			lines = append(lines, pretty.Concat(hang(head, w.expr(v.Definition, top, loosest)), pretty.Text(";")))
		}
		return pretty.Join(pretty.HardLine, append(lines, w.expr(program.Body, top, loosest)))
	})
}

// print runs a writer, and if a binder turned out to capture a name, runs it
// again with those binders renamed.
func (p Printer) print(write func(*writer) pretty.Doc) pretty.Doc {
	first := p.newWriter()
	doc := write(first)
	if len(first.captors) == 0 {
		return doc
	}
	second := p.newWriter()
	second.renamed, second.seen = first.captors, first.seen
	return write(second)
}

func (p Printer) newWriter() *writer {
	return &writer{
		Printer:  p,
		language: p.program.Language,
		binders:  newBinders(),
		types:    &types.Printer{Language: p.program.Language, KeepNames: true, Limit: 10 * p.Budget},
		rigid:    map[*types.Var]int{},
	}
}

// writer is one run of a Printer.
type writer struct {
	Printer
	binders
	language source.Language
	types    *types.Printer
	rigid    map[*types.Var]int // the type variables that a printed Lam binds
	nodes    int
	depth    int
	scopes   int
}

// scope is one substituted copy of an expression. A function can be printed
// inside itself, so a binder is known by its variable and its scope.
type scope struct {
	env Env
	id  int
}

func (w *writer) scope(env Env) scope {
	w.scopes++
	return scope{env, w.scopes}
}

// precedence is how tightly a place in an expression binds.
type precedence int

const (
	loosest     precedence = iota
	guarded                // not last: a lam, a let or a case here would swallow what follows
	disjunction            // orelse
	conjunction            // andalso
	infix                  // infix + n is an operator of precedence n
	application = infix + 10
	atomic      = application + 1
)

var ellipsis = pretty.Text("…")

// spent reports whether the budget has run out.
func (w *writer) spent() bool { return w.Budget > 0 && w.nodes >= w.Budget }

// resolve looks through variables that stand for something, and through what
// inference made implicit. It stops at a definition that can be folded.
func (w *writer) resolve(e Expr, in scope) (Expr, scope) {
	for {
		switch node := e.(type) { // partial
		case *TypeLam:
			if !node.Implicit || w.Types {
				return e, in
			}
			e = node.Body
		case *TypeApp:
			if !node.Implicit || w.Types {
				return e, in
			}
			e = node.Fn
		case *Use:
			v := node.Var
			if v.Kind == Defined && !w.foldable(v) {
				e, in = v.Definition, w.scope(nil)
				continue
			}
			if v.Kind == Defined || in.env == nil || w.isBound(v, in) {
				return e, in
			}
			meaning, env := in.env.Lookup(v)
			if meaning == nil {
				return e, in
			}
			if definition := w.names.definitions[Erase(meaning)]; definition != nil && w.foldable(definition) && meaning != w.Highlight {
				return &Use{node.At, definition}, in
			}
			e, in = meaning, w.scope(env)
			if e == w.Highlight {
				return e, in
			}
		default:
			return e, in
		}
	}
}

func (w *writer) foldable(definition *Var) bool {
	return !w.Parseable && !w.shadows(w.names.of(definition))
}

// expr prints an expression in a place of the given precedence.
func (w *writer) expr(e Expr, in scope, at precedence) pretty.Doc {
	// A value can be far deeper than any program, so depth is bounded even with no budget.
	if w.spent() || w.depth > 50*source.MaxNesting {
		return ellipsis
	}
	w.nodes++
	w.depth++
	defer func() { w.depth-- }()

	span, id := e.Where(), 0
	for {
		if e == w.Highlight {
			id = HighlightID
		}
		resolved, inner := w.resolve(e, in)
		if resolved == e && inner.id == in.id {
			break
		}
		e, in = resolved, inner
	}
	doc, level := w.form(e, in, at)
	if span.Known() || id != 0 {
		doc = pretty.Marked(span, id, doc)
	}
	return pretty.Parenthesize(level < at, doc)
}

// each prints the items of a list for as long as the budget lasts.
func each[T any](w *writer, items []T, print func(T) pretty.Doc) []pretty.Doc {
	var docs []pretty.Doc
	for _, item := range items {
		if w.spent() {
			return append(docs, ellipsis)
		}
		docs = append(docs, print(item))
	}
	return docs
}

func (w *writer) exprs(list []Expr, in scope) []pretty.Doc {
	return each(w, list, func(e Expr) pretty.Doc { return w.expr(e, in, loosest) })
}

// hang puts body after head, or indented on the next line.
func hang(head, body pretty.Doc) pretty.Doc {
	return pretty.Group(head, pretty.Nest(2, pretty.Line, body))
}

func words(docs ...pretty.Doc) pretty.Doc { return pretty.Join(pretty.Text(" "), docs) }

// pick chooses a spelling by the language.
func (w *writer) pick(miniML, standardML string) pretty.Text {
	if w.language == source.MiniML {
		return pretty.Text(miniML)
	}
	return pretty.Text(standardML)
}

func (w *writer) arrow() pretty.Text {
	if w.Parseable || w.Types {
		return "=>"
	}
	return w.pick("⇒", "=>")
}

func (w *writer) tuple(items []pretty.Doc, record *types.Tuple, slots []int) pretty.Doc {
	switch {
	case record != nil:
		for i := range items {
			slot := i
			if slots != nil {
				slot = slots[i]
			}
			items[i] = pretty.Concat(pretty.Text(record.Labels[slot]+" = "), items[i])
		}
		return pretty.List("{", items, "}")
	case w.language == source.StandardML:
		return pretty.List("(", items, ")")
	case w.Parseable || w.Types:
		return pretty.List("<", items, ">")
	}
	return pretty.List("⟨", items, "⟩")
}

// annotation is " : TYPE" where a binder should show its type.
func (w *writer) annotation(v *Var, in scope) pretty.Doc {
	needed := w.Parseable && w.names.systemF && !v.Scheme && v.Kind != Defined
	if v.Type == nil || !w.Types && !needed && (!v.Annotated || v.Scheme) {
		return nil
	}
	return pretty.Text(" : " + w.showType(v.Type, in.env))
}

func (w *writer) showType(t types.Type, env Env) string {
	if t == nil {
		return "_"
	}
	return w.types.Show(w.substituted(t, env))
}

// anyType is Mini-ML's _, a type left to inference.
var anyType = types.NewNamed(&types.Name{Text: "_"})

func (w *writer) substituted(t types.Type, env Env) types.Type {
	typeEnv, _ := env.(TypeEnv)
	s := types.Substitution{}
	for _, v := range t.Free() {
		if w.rigid[v] > 0 {
			continue
		}
		if w.Parseable {
			s[v] = anyType
		}
		if typeEnv != nil {
			if meaning, inner := typeEnv.LookupType(v); meaning != nil {
				rigid := w.rigid
				w.rigid = nil // what a variable stands for is closed
				s[v] = w.substituted(meaning, inner)
				w.rigid = rigid
			}
		}
	}
	return s.Apply(t)
}
