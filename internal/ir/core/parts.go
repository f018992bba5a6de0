package core

// place is a field that holds an expression, with what is bound around it:
// one variable, several, or those of a pattern.
type place struct {
	expr      *Expr
	variable  *Var
	variables []*Var
	pattern   Pattern
}

// eachPlace visits the places directly inside e, in the order written. It is
// the one listing of each form's parts: every generic traversal derives from it.
func eachPlace(e Expr, visit func(place)) {
	plain := func(expr *Expr) {
		if *expr != nil {
			visit(place{expr: expr})
		}
	}
	list := func(exprs []Expr, variables []*Var) {
		for i := range exprs {
			visit(place{expr: &exprs[i], variables: variables})
		}
	}
	switch e := e.(type) {
	case *Use, *Const, *NewTag:
	case *Succ:
		plain(&e.Arg)
	case *Tuple:
		list(e.Items, nil)
	case *Project:
		plain(&e.Arg)
	case *Construct:
		plain(&e.Arg)
	case *Lam:
		visit(place{expr: &e.Body, variable: e.Param})
	case *App:
		plain(&e.Fn)
		plain(&e.Arg)
	case *TypeLam:
		plain(&e.Body)
	case *TypeApp:
		plain(&e.Fn)
	case *Let:
		plain(&e.Bound)
		visit(place{expr: &e.Body, variable: e.Var})
	case *LetName:
		plain(&e.Bound)
		visit(place{expr: &e.Body, variable: e.Var})
	case *Fix:
		visit(place{expr: &e.Body, variable: e.Var})
	case *LetRec:
		list(e.Bound, e.Vars)
		visit(place{expr: &e.Body, variables: e.Vars})
	case *Case:
		plain(&e.Subject)
		for i := range e.Arms {
			visit(place{expr: &e.Arms[i].Body, pattern: e.Arms[i].Pattern})
		}
	case *Prim:
		list(e.Args, nil)
	case *Exception:
		plain(&e.Tag)
		plain(&e.Arg)
	case *Raise:
		plain(&e.Arg)
	case *Handle:
		plain(&e.Body)
		visit(place{expr: &e.Handler, variable: e.Var})
	case *Switch:
		plain(&e.Subject)
		for i := range e.Arms {
			plain(&e.Arms[i].Tag)
			visit(place{expr: &e.Arms[i].Body, variables: e.Arms[i].Binds})
		}
		plain(&e.Default)
	case *Join:
		visit(place{expr: &e.Bound, variables: e.Params})
		plain(&e.Body)
	case *Jump:
		list(e.Args, nil)
	case *Chosen:
		plain(&e.Body)
	case *Contents:
		plain(&e.Ref)
	default:
		panic(unknownForm(e))
	}
}

func (p place) binders() []*Var {
	switch {
	case p.variable != nil:
		return []*Var{p.variable}
	case p.pattern != nil:
		return PatternVars(nil, p.pattern)
	}
	return p.variables
}

// Part is an expression directly inside another, with the variables that the
// outer one binds around it.
type Part struct {
	Expr    Expr
	Binders []*Var
}

// Parts lists the expressions directly inside e, in the order written. Unlike
// Children, it leaves out the tags in patterns.
func Parts(e Expr) []Part {
	count := 0
	eachPlace(e, func(place) { count++ })
	parts := make([]Part, 0, count)
	eachPlace(e, func(p place) { parts = append(parts, Part{*p.expr, p.binders()}) })
	return parts
}

// Binders lists the variables that e itself binds.
func Binders(e Expr) (vars []*Var) {
	if rec, ok := e.(*LetRec); ok {
		return rec.Vars // every part has them all
	}
	eachPlace(e, func(p place) { vars = append(vars, p.binders()...) })
	return vars
}

// Children lists the expressions directly inside e, in the order written. It
// includes the tags in exception patterns, and does not enter definitions.
func Children(e Expr) []Expr { return appendChildren(nil, e) }

func appendChildren(children []Expr, e Expr) []Expr {
	eachPlace(e, func(p place) {
		if p.pattern != nil {
			children = appendTags(children, p.pattern)
		}
		children = append(children, *p.expr)
	})
	return children
}

func appendTags(tags []Expr, p Pattern) []Expr {
	if p, ok := p.(*ExceptionPattern); ok {
		tags = append(tags, p.Tag)
	}
	for _, inner := range Subpatterns(p) {
		tags = appendTags(tags, inner)
	}
	return tags
}
