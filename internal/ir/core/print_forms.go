package core

import (
	"strconv"
	"strings"
	"unicode"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// form prints one node, and says how tightly its text holds together.
func (w *writer) form(e Expr, in scope, at precedence) (pretty.Doc, precedence) {
	switch e := e.(type) {
	case *Use:
		return pretty.Text(nonfix(w.use(e.Var, in), e.Var.Infix)), atomic
	case *Const:
		return w.constant(e.Value)
	case *Succ:
		return w.apply(pretty.Text("s"), e.Arg, in)
	case *Tuple:
		return w.tuple(w.exprs(e.Items, in), e.Record, e.Slots), atomic
	case *Project:
		if e.Label == "" {
			return pretty.Concat(w.expr(e.Arg, in, atomic), pretty.Text("."+strconv.Itoa(e.Index))), atomic
		}
		return w.apply(w.pick(e.Label, "#"+e.Label), e.Arg, in)
	case *Construct:
		if e.Constructor == types.Cons {
			return w.list(e, in)
		}
		if plain, ok := e.Arg.(*Const); ok && e.Constructor.Of.Numeric && e.Constructor.Index == 0 {
			return w.expr(plain, in, atomic), atomic
		}
		if limbs, ok := e.Arg.(*Const); ok && e.Constructor.Of.Numeric && limbs.Value.Type() == types.String {
			return pretty.Text(limbs.Value.(prim.String).Numeral(10)), atomic
		}
		doc, level := w.call(e.Constructor.Name, e.Constructor.Infix, e.Arg, in)
		if w.Parseable && w.names.systemF && len(e.TypeArgs) > 0 && e.TypeArgs[0] != nil {
			// Under a Lam, inference cannot guess that the other side of a sum is its variable.
			sum := w.showType(types.NewNamed(e.Constructor.Of, e.TypeArgs...), in.env)
			return pretty.Parenthesize(true, pretty.Concat(doc, pretty.Text(" : "+sum))), atomic
		}
		return doc, level
	case *App:
		return w.app(e, in)
	case *Prim:
		return w.primitive(e, in)
	case *Lam:
		return w.lam(e, in), loosest
	case *TypeLam:
		return w.typeLam(e, in), loosest
	case *TypeApp:
		args := each(w, e.Args, func(t types.Type) pretty.Doc { return pretty.Text(w.showType(t, in.env)) })
		return hang(w.expr(e.Fn, in, application), pretty.List("[", args, "]")), application
	case *Fix:
		defer w.bind(in, e.Var)()
		return hang(pretty.Concat(pretty.Text("fix "), w.binder(e.Var, in), pretty.Text(".")), w.expr(e.Body, in, loosest)), loosest
	case *Let, *LetName, *LetRec, *Join:
		return w.let(e, in)
	case *Case:
		return w.caseForm(e, in)
	case *NewTag:
		return pretty.Text("exception " + e.Name), loosest
	case *Exception:
		if e.Arg == nil {
			return w.expr(e.Tag, in, at), atomic
		}
		return w.apply(w.expr(e.Tag, in, atomic), e.Arg, in)
	case *Raise:
		return hang(pretty.Text("raise"), w.expr(e.Arg, in, loosest)), loosest
	case *Handle:
		return w.handle(e, in), loosest
	case *Switch:
		return w.switchForm(e, in), loosest
	case *Jump:
		return words(pretty.Text("jump "+e.Label.Name), pretty.List("(", w.exprs(e.Args, in), ")")), application
	case *Chosen:
		return hang(pretty.Text("(* arm "+strconv.Itoa(e.Arm+1)+" *)"), w.expr(e.Body, in, loosest)), loosest
	case *Contents:
		return w.apply(pretty.Text("!"), e.Ref, in)
	}
	panic(unknownForm(e))
}

// longestUnary is the greatest nat that is written out as s (… z).
const longestUnary = 3

func (w *writer) constant(literal prim.Literal) (pretty.Doc, precedence) {
	text := literal.Show(w.language)
	switch n := literal.(type) {
	case prim.Nat:
		switch {
		case n == 0:
			return pretty.Text("z"), atomic
		case n <= longestUnary:
			return pretty.Text(strings.Repeat("s (", int(n)-1) + "s z" + strings.Repeat(")", int(n)-1)), application
		case w.Parseable:
			text = "(" + text + " : nat)"
		}
	case prim.Int:
		if n < 0 && w.language == source.MiniML {
			return pretty.Text(text), guarded
		}
	case prim.String:
		if longest := 4 * w.Budget; w.Budget > 0 && len(n) > longest {
			text = n[:longest].Show(w.language) + "…"
		}
	}
	return pretty.Text(text), atomic
}

func (w *writer) apply(fn pretty.Doc, arg Expr, in scope) (pretty.Doc, precedence) {
	return pretty.Concat(fn, pretty.Text(" "), w.expr(arg, in, atomic)), application
}

// call prints a name applied to an argument, which may be nil; between the
// halves of a pair, if the name is infix.
func (w *writer) call(name string, isInfix bool, arg Expr, in scope) (pretty.Doc, precedence) {
	if arg == nil && name == types.Nil.Name {
		return pretty.Text("[]"), atomic
	}
	if arg == nil {
		return pretty.Text(name), atomic
	}
	if pair, inner := w.pair(arg, in); isInfix && pair != nil && nonfix(name, true) != name {
		return w.between(name, pair.Items, inner)
	}
	return w.apply(pretty.Text(nonfix(name, isInfix)), arg, in)
}

// pair is e if it is written as a pair, or else nil.
func (w *writer) pair(e Expr, in scope) (*Tuple, scope) {
	e, in = w.resolve(e, in)
	if pair, ok := e.(*Tuple); ok && len(pair.Items) == 2 && pair.Record == nil && e != w.Highlight {
		return pair, in
	}
	return nil, in
}

func (w *writer) between(operator string, operands []Expr, in scope) (pretty.Doc, precedence) {
	whole, left, right := fixity(operator)
	return pretty.Group(w.expr(operands[0], in, left), pretty.Text(" "+operator), pretty.Nest(2, pretty.Line, w.expr(operands[1], in, right))), whole
}

func (w *writer) app(e *App, in scope) (pretty.Doc, precedence) {
	fn, inner := w.resolve(e.Fn, in)
	if use, ok := fn.(*Use); ok && use.Var.Infix {
		return w.call(w.use(use.Var, inner), true, e.Arg, in)
	}
	return hang(w.expr(e.Fn, in, application), w.expr(e.Arg, in, atomic)), application
}

func (w *writer) primitive(e *Prim, in scope) (pretty.Doc, precedence) {
	name := w.names.ofPrimitive(e.Op)
	switch info := e.Op.Info(); {
	case info.Infix() && name == info.Spelling:
		return w.between(name, e.Args, in)
	case name == "!" && !w.isSymbolic(e.Args[0], in):
		return pretty.Concat(pretty.Text(name), w.expr(e.Args[0], in, atomic)), application
	case len(e.Args) == 1:
		return w.apply(pretty.Text(name), e.Args[0], in)
	}
	return words(pretty.Text(name), pretty.List("(", w.exprs(e.Args, in), ")")), application
}

// isSymbolic reports whether e is a name that would run together with an operator before it.
func (w *writer) isSymbolic(e Expr, in scope) bool {
	e, _ = w.resolve(e, in)
	use, ok := e.(*Use)
	return ok && strings.IndexFunc(use.Var.Name, unicode.IsLetter) != 0
}

// list prints a chain of :: in brackets if it ends in nil.
func (w *writer) list(e *Construct, in scope) (pretty.Doc, precedence) {
	type element struct {
		expr Expr
		in   scope
	}
	var elements []element
	rest := element{e, in}
	for w.Budget == 0 || len(elements) <= w.Budget {
		resolved, inner := w.resolve(rest.expr, rest.in)
		cell, ok := resolved.(*Construct)
		if ok && cell.Constructor == types.Nil {
			break
		}
		var pair *Tuple
		if ok && cell.Constructor == types.Cons && (resolved != w.Highlight || len(elements) == 0) {
			pair, inner = w.pair(cell.Arg, inner)
		}
		if pair == nil && len(elements) == 0 {
			return w.call(cell.Constructor.Name, true, cell.Arg, in)
		}
		if pair == nil {
			whole, left, right := fixity(types.Cons.Name)
			docs := each(w, elements, func(item element) pretty.Doc { return w.expr(item.expr, item.in, left) })
			docs = append(docs, w.expr(rest.expr, rest.in, right))
			return pretty.Nest(2, pretty.Fill(" ::", docs)), whole
		}
		elements, rest = append(elements, element{pair.Items[0], inner}), element{pair.Items[1], inner}
	}
	return pretty.List("[", each(w, elements, func(item element) pretty.Doc { return w.expr(item.expr, item.in, loosest) }), "]"), atomic
}

// binder prints a variable that has just been bound.
func (w *writer) binder(v *Var, in scope) pretty.Doc {
	return pretty.Concat(pretty.Marked(v.Span, 0, pretty.Text(nonfix(w.name[binder{v, in.id}], v.Infix))), w.annotation(v, in))
}

func (w *writer) lam(e *Lam, in scope) pretty.Doc {
	if w.language == source.StandardML {
		return pretty.Align(pretty.Group(pretty.Text("fn "), w.clauses(e, in, nil, " =>")))
	}
	defer w.bind(in, e.Param)()
	return hang(pretty.Concat(pretty.Text("lam "), w.binder(e.Param, in), pretty.Text(".")), w.expr(e.Body, in, loosest))
}

func (w *writer) typeLam(e *TypeLam, in scope) pretty.Doc {
	head := "Lam"
	for _, v := range e.Vars {
		w.rigid[v]++
		defer func() { w.rigid[v]-- }()
		head += " " + w.types.Var(v)
	}
	return hang(pretty.Text(head+"."), w.expr(e.Body, in, loosest))
}

func (w *writer) handle(e *Handle, in scope) pretty.Doc {
	body := w.expr(e.Body, in, disjunction)
	defer w.bind(in, e.Var)()
	if handlers, ok := e.Handler.(*Case); ok && handlers.Form == Handlers {
		return pretty.Align(pretty.Group(body, pretty.Line, pretty.Text("handle "), pretty.Nest(5, pretty.Group(w.arms(handlers.Arms, in)))))
	}
	return pretty.Align(pretty.Group(body, pretty.Line, hang(words(pretty.Text("handle"), w.binder(e.Var, in), w.arrow()), w.expr(e.Handler, in, loosest))))
}
