package core

import (
	"slices"

	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// let prints a run of declarations and the expression that they scope over.
func (w *writer) let(e Expr, in scope) (pretty.Doc, precedence) {
	declarations, body, leave := w.declarations(e, in, true)
	defer leave()
	if w.language == source.StandardML {
		return pretty.Align(pretty.Group(
			pretty.Text("let "), pretty.Nest(4, pretty.Join(pretty.Line, declarations)),
			pretty.Line, pretty.Text("in "), pretty.Nest(3, w.expr(body, in, loosest)), pretty.Line, pretty.Text("end"))), atomic
	}
	for i, declaration := range declarations {
		declarations[i] = pretty.Concat(pretty.Text("let "), declaration, pretty.Text(" in"))
	}
	return pretty.Align(pretty.Group(pretty.Join(pretty.Line, append(declarations, w.expr(body, in, loosest))))), loosest
}

// topLevel prints the spine of a Standard ML program.
func (w *writer) topLevel(e Expr, in scope, library bool) pretty.Doc {
	lines, rest, leave := w.declarations(e, in, library)
	defer leave()
	if end, ok := rest.(*Tuple); !ok || len(end.Items) > 0 {
		lines = append(lines, w.expr(rest, in, loosest))
	}
	return pretty.Join(pretty.HardLine, lines)
}

// declarations prints the declarations that e starts with. Their variables
// stay in scope for what is left, until leave is called.
func (w *writer) declarations(e Expr, in scope, library bool) (docs []pretty.Doc, rest Expr, leave func()) {
	var leaves []func()
	bind := func(vars ...*Var) { leaves = append(leaves, w.bind(in, vars...)) }
	for len(docs) == 0 || !w.spent() && e != w.Highlight {
		doc, body := w.declaration(e, in, bind)
		if body == nil {
			break
		}
		if library || !e.Where().InLibrary() {
			docs = append(docs, pretty.Marked(e.Where(), 0, doc))
		}
		e = body
	}
	return docs, e, func() {
		for _, leave := range slices.Backward(leaves) {
			leave()
		}
	}
}

// declaration prints the declaration at the head of e, and gives what follows
// it, which is nil if e is not a declaration.
func (w *writer) declaration(e Expr, in scope, bind func(...*Var)) (pretty.Doc, Expr) {
	equation := func(keyword pretty.Text, v *Var, bound Expr) pretty.Doc {
		right := w.expr(bound, in, loosest)
		bind(v)
		return hang(words(keyword, w.binder(v, in), pretty.Text("=")), right)
	}
	switch e := e.(type) { // partial
	case *Let:
		if tag, ok := e.Bound.(*NewTag); ok && e.Bound != w.Highlight {
			bind(e.Var)
			text := "exception " + w.use(e.Var, in)
			if tag.Arg != nil {
				text += " of " + w.showType(tag.Arg, in.env)
			}
			return pretty.Text(text), e.Body
		}
		return equation("val", e.Var, e.Bound), e.Body
	case *LetName:
		return equation("name", e.Var, e.Bound), e.Body
	case *LetRec:
		bind(e.Vars...)
		return w.functions(e, in), e.Body
	case *Case:
		if e.Form == Binding {
			right, arm := w.expr(e.Subject, in, loosest), e.Arms[0]
			bind(PatternVars(nil, arm.Pattern)...)
			return hang(words(pretty.Text("val"), w.pattern(arm.Pattern, in, loosest), pretty.Text("=")), right), arm.Body
		}
	case *Join:
		defer w.bind(in, e.Params...)()
		params := each(w, e.Params, func(v *Var) pretty.Doc { return w.binder(v, in) })
		return hang(words(pretty.Text("join "+e.Label.Name), pretty.List("(", params, ")"), pretty.Text("=")), w.expr(e.Bound, in, loosest)), e.Body
	}
	return nil, nil
}

func (w *writer) functions(e *LetRec, in scope) pretty.Doc {
	i := -1
	return pretty.Join(pretty.Line, each(w, e.Vars, func(v *Var) pretty.Doc {
		i++
		keyword := pretty.Text("and ")
		if i == 0 {
			keyword = "fun "
		}
		lam, ok := Erase(e.Bound[i]).(*Lam)
		if !ok || w.Types {
			return hang(pretty.Concat(keyword, w.binder(v, in), pretty.Text(" =")), w.expr(e.Bound[i], in, loosest))
		}
		return pretty.Marked(lam.Span, 0, pretty.Group(keyword, w.clauses(lam, in, pretty.Concat(w.binder(v, in), pretty.Text(" ")), " =")))
	}))
}
