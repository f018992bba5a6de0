package core

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
)

// bar separates the arms of a match.
var bar = pretty.Concat(pretty.Line, pretty.Text("| "))

func (w *writer) caseForm(e *Case, in scope) (pretty.Doc, precedence) {
	switch e.Form {
	case If, IfZero:
		keyword := pretty.Text("if ")
		if e.Form == IfZero {
			keyword = "if0 "
		}
		return pretty.Align(pretty.Group(keyword, pretty.Align(w.expr(e.Subject, in, loosest)),
			pretty.Line, hang(pretty.Text("then"), w.expr(e.Arms[0].Body, in, loosest)),
			pretty.Line, hang(pretty.Text("else"), w.expr(e.Arms[1].Body, in, loosest)))), loosest
	case AndAlso:
		return hang(words(w.expr(e.Subject, in, conjunction), pretty.Text("andalso")), w.expr(e.Arms[0].Body, in, conjunction)), conjunction
	case OrElse:
		return hang(words(w.expr(e.Subject, in, disjunction), pretty.Text("orelse")), w.expr(e.Arms[1].Body, in, disjunction)), disjunction
	case Sequence:
		steps, rest := []Expr{}, Expr(e)
		for next, ok := e, true; ok && next.Form == Sequence && (next == e || rest != w.Highlight); next, ok = rest.(*Case) {
			steps, rest = append(steps, next.Subject), next.Arms[0].Body
		}
		separator := pretty.Concat(pretty.Text(";"), pretty.Line)
		return pretty.Parenthesize(true, pretty.Group(pretty.Join(separator, w.exprs(append(steps, rest), in)))), atomic
	case Binding:
		return w.let(e, in)
	case CaseOf, Clauses, Handlers:
	}
	return caseLayout("case", w.expr(e.Subject, in, guarded), w.arms(e.Arms, in)), loosest
}

func caseLayout(keyword pretty.Text, subject, arms pretty.Doc) pretty.Doc {
	return pretty.Align(pretty.Group(words(keyword, subject, pretty.Text("of")), pretty.Nest(4, pretty.Line), pretty.Nest(2, arms)))
}

func (w *writer) arms(arms []Arm, in scope) pretty.Doc {
	return w.rules(arms, in, " "+w.arrow(), func(p Pattern) pretty.Doc { return w.pattern(p, in, loosest) })
}

// rules prints arms as HEAD SIGN BODY, with bars between.
func (w *writer) rules(arms []Arm, in scope, sign pretty.Text, head func(Pattern) pretty.Doc) pretty.Doc {
	left := len(arms)
	return pretty.Join(bar, each(w, arms, func(arm Arm) pretty.Doc {
		defer w.bind(in, PatternVars(nil, arm.Pattern)...)()
		at := guarded
		left--
		if left == 0 {
			at = loosest
		}
		return pretty.Nest(2, hang(pretty.Concat(head(arm.Pattern), sign), w.expr(arm.Body, in, at)))
	}))
}

// clauses prints a Standard ML function as it was written: each clause is the
// name, if there is one, then patterns, the sign and the body.
func (w *writer) clauses(e *Lam, in scope, name pretty.Doc, sign pretty.Text) pretty.Doc {
	params, body := []*Var{e.Param}, e.Body
	for inner, ok := body.(*Lam); ok && inner.Curried > 0 && body != w.Highlight; inner, ok = body.(*Lam) {
		params, body = append(params, inner.Param), inner.Body
	}
	match, ok := body.(*Case)
	if !ok || match.Form != Clauses || !matchesOn(match, params) || w.Types {
		if name == nil {
			params, body = params[:1], e.Body
		}
		defer w.bind(in, params...)()
		heads := each(w, params, func(v *Var) pretty.Doc { return pretty.Parenthesize(w.Types, w.binder(v, in)) })
		return hang(pretty.Concat(name, words(heads...), sign), w.expr(body, in, loosest))
	}
	return pretty.Nest(2, w.rules(match.Arms, in, sign, func(p Pattern) pretty.Doc {
		patterns := []Pattern{p}
		if tuple, ok := p.(*TuplePattern); ok && len(params) > 1 {
			patterns = tuple.Items
		} else if name == nil {
			return w.pattern(p, in, loosest)
		}
		return pretty.Concat(name, words(each(w, patterns, func(p Pattern) pretty.Doc { return w.pattern(p, in, atomic) })...))
	}))
}

// matchesOn reports whether the subject is exactly these generated parameters.
func matchesOn(match *Case, params []*Var) bool {
	subjects := []Expr{match.Subject}
	if tuple, ok := match.Subject.(*Tuple); ok {
		subjects = tuple.Items
	}
	if len(subjects) != len(params) {
		return false
	}
	for i, subject := range subjects {
		if use, ok := subject.(*Use); !ok || use.Var != params[i] || !use.Var.Generated {
			return false
		}
	}
	return true
}

// pattern prints a pattern whose variables have been bound, or are free.
func (w *writer) pattern(p Pattern, in scope, at precedence) pretty.Doc {
	if w.spent() {
		return ellipsis
	}
	doc, level := w.patternForm(p, in)
	return pretty.Parenthesize(level < at, pretty.Marked(p.Where(), 0, doc))
}

func (w *writer) patterns(list []Pattern, in scope) []pretty.Doc {
	return each(w, list, func(p Pattern) pretty.Doc { return w.pattern(p, in, loosest) })
}

func (w *writer) patternForm(p Pattern, in scope) (pretty.Doc, precedence) {
	applied := func(head pretty.Doc, arg Pattern) (pretty.Doc, precedence) {
		if arg == nil {
			return head, atomic
		}
		return words(head, w.pattern(arg, in, atomic)), application
	}
	w.nodes++
	switch p := p.(type) {
	case *VarPattern:
		name := pretty.Text(nonfix(w.use(p.Var, in), p.Var.Infix))
		if p.As != nil {
			return words(name, pretty.Text("as"), w.pattern(p.As, in, loosest)), loosest
		}
		return name, atomic
	case *ConstPattern:
		if n, ok := p.Value.(prim.Nat); ok && n > longestUnary && w.Parseable {
			return pretty.Text("s " + (n - 1).Show(w.language)), application // a bare numeral could be an int
		}
		return w.constant(p.Value)
	case *SuccPattern:
		return applied(pretty.Text("s"), p.Arg)
	case *TuplePattern:
		return w.tuple(w.patterns(p.Items, in), p.Record, nil), atomic
	case *ConstructorPattern:
		if items, ok := listPattern(p); ok {
			return pretty.List("[", w.patterns(items, in), "]"), atomic
		}
		if plain, ok := p.Arg.(*ConstPattern); ok && p.Constructor.Of.Numeric && p.Constructor.Index == 0 {
			return w.pattern(plain, in, atomic), atomic
		}
		if limbs, ok := p.Arg.(*ConstPattern); ok && p.Constructor.Of.Numeric && limbs.Value.Type() == types.String {
			return pretty.Text(limbs.Value.(prim.String).Numeral(10)), atomic
		}
		if pair, ok := p.Arg.(*TuplePattern); ok && p.Constructor.Infix && len(pair.Items) == 2 {
			whole, left, right := fixity(p.Constructor.Name)
			return words(w.pattern(pair.Items[0], in, left), pretty.Text(p.Constructor.Name), w.pattern(pair.Items[1], in, right)), whole
		}
		return applied(pretty.Text(nonfix(p.Constructor.Name, p.Constructor.Infix)), p.Arg)
	case *ExceptionPattern:
		return applied(w.expr(p.Tag, in, atomic), p.Arg)
	case *RefPattern:
		return applied(pretty.Text("ref"), p.Arg)
	case *VectorPattern:
		return pretty.List("#[", w.patterns(p.Items, in), "]"), atomic
	case *OrPattern:
		return pretty.Parenthesize(true, pretty.Group(pretty.Join(bar, w.patterns(p.Alternatives, in)))), atomic
	case *WildPattern:
		return pretty.Text("_"), atomic
	}
	panic(unknownForm(p))
}

// listPattern gives the elements of a chain of :: that ends in nil.
func listPattern(p Pattern) (items []Pattern, ok bool) {
	for {
		cell, ok := p.(*ConstructorPattern)
		if !ok || cell.Constructor.Of != types.ListName {
			return nil, false
		}
		pair, ok := cell.Arg.(*TuplePattern)
		if !ok {
			return items, cell.Arg == nil
		}
		items, p = append(items, pair.Items[0]), pair.Items[1]
	}
}

func (w *writer) switchForm(e *Switch, in scope) pretty.Doc {
	subject := w.expr(e.Subject, in, guarded)
	arms := make([]Arm, len(e.Arms), len(e.Arms)+1)
	for i, arm := range e.Arms {
		arms[i] = Arm{arm.asPattern(), arm.Body}
	}
	if e.Default != nil {
		arms = append(arms, Arm{&WildPattern{}, e.Default})
	}
	return caseLayout("switch", subject, w.arms(arms, in))
}

// asPattern is the flat pattern that makes the same test.
func (arm SwitchArm) asPattern() Pattern {
	var arg Pattern
	binds := &TuplePattern{}
	for _, v := range arm.Binds {
		arg = &VarPattern{At: At{v.Span}, Var: v}
		binds.Items = append(binds.Items, arg)
	}
	if len(arm.Binds) > 1 {
		arg = binds
	}
	switch {
	case arm.Constant != nil:
		return &ConstPattern{Value: arm.Constant}
	case arm.Succ:
		return &SuccPattern{Arg: arg}
	case arm.Constructor != nil:
		return &ConstructorPattern{Constructor: arm.Constructor, Arg: arg}
	}
	return &ExceptionPattern{Tag: arm.Tag, Arg: arg}
}
