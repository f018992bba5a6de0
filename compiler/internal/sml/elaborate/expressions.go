package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

// expression infers the type of an expression.
func (e *elaborator) expression(x syntax.Expr) (*typing.Type, code) {
	defer e.leave(e.enter(x))
	env := e.scope.latest
	t, build := e.form(x)
	return t, func(b *builder) core.Expr { return b.noted(build(b), env) }
}

func (e *elaborator) form(x syntax.Expr) (*typing.Type, code) {
	switch x := x.(type) {
	case *syntax.Constant:
		return e.constant(x)
	case *syntax.Name:
		o := e.occurrence(lookup[*value](e, x), x)
		return o.typ, func(b *builder) core.Expr { return b.reference(o) }
	case *syntax.Apply:
		return e.application(x)
	case *syntax.Selector:
		return e.selector(x)
	case *syntax.Tuple:
		return e.tuple(x)
	case *syntax.Record:
		return e.record(x)
	case *syntax.List:
		return e.list(x)
	case *syntax.Vector:
		return e.vector(x)
	case *syntax.Sequence:
		return e.sequence(x)
	case *syntax.Let:
		return e.let(x)
	case *syntax.Typed:
		stated := e.annotation(x.Type)
		return stated, e.check(x.Expr, stated, role{"this expression", "its annotation says"})
	case *syntax.Logical:
		return e.Bool, e.logical(x)
	case *syntax.If:
		return e.conditional(x)
	case *syntax.While:
		return e.Unit, e.while(x)
	case *syntax.Raise:
		t, arg := e.Fresh(), e.check(x.Arg, e.Exn, role{"what is raised", "an exception has type"})
		return t, func(b *builder) core.Expr { return &core.Raise{At: at(x), Arg: arg(b), Type: b.lower(t, at(x))} }
	case *syntax.Handle:
		return e.handle(x)
	case *syntax.Case:
		return e.caseOf(x)
	case *syntax.Fn:
		return e.fn(x)
	}
	panic(unknownForm(x))
}

// check requires an expression to have a type.
func (e *elaborator) check(x syntax.Expr, want *typing.Type, why role) code {
	got, c := e.expression(x)
	e.require(x, want, got, why)
	return c
}

func (e *elaborator) tuple(x *syntax.Tuple) (*typing.Type, code) {
	itemTypes, items := make([]*typing.Type, len(x.Items)), make([]code, len(x.Items))
	for i, item := range x.Items {
		itemTypes[i], items[i] = e.expression(item)
	}
	t := e.Tuple(itemTypes...)
	return t, func(b *builder) core.Expr {
		b.lower(t, at(x)) // to check its size
		return &core.Tuple{At: at(x), Items: b.all(items)}
	}
}

func (e *elaborator) record(x *syntax.Record) (*typing.Type, code) {
	fields, items := typing.Fields{}, make([]code, len(x.Fields))
	for i, field := range x.Fields {
		fields[field.Label], items[i] = e.expression(field.Value)
	}
	t, slots := e.Record(fields), make([]int, len(items))
	for i, field := range x.Fields {
		slots[i], _ = t.Field(field.Label)
	}
	if slices.IsSorted(slots) {
		slots = nil
	}
	return t, func(b *builder) core.Expr {
		return &core.Tuple{At: at(x), Items: b.all(items), Record: recordOf(b.lower(t, at(x))), Slots: slots}
	}
}

// listItems checks that the items of a list, or of a list pattern, have one type.
func listItems[N syntax.Node, C any](e *elaborator, nodes []N, infer func(N) (*typing.Type, C)) (*typing.Type, []C) {
	if len(nodes) == 0 {
		return e.Fresh(), nil
	}
	var element *typing.Type
	items := make([]C, len(nodes))
	for i, node := range nodes {
		var t *typing.Type
		t, items[i] = infer(node)
		if i == 0 {
			element = t
		}
		e.require(node, element, t, role{"this item of the list", "the items before it have type"})
	}
	return element, items
}

// suffix is the place of the items of a list or a sequence from the ith on.
func suffix[N syntax.Node](whole syntax.Node, items []N, i int) core.At {
	if i == 0 {
		return at(whole)
	}
	return core.At{Span: items[i].Where().To(items[len(items)-1].Where())}
}

func (e *elaborator) list(x *syntax.List) (*typing.Type, code) {
	element, items := listItems(e, x.Items, e.expression)
	return e.Apply(e.List, element), func(b *builder) core.Expr {
		typeArgs := []types.Type{b.lower(element, at(x))}
		list := &core.Construct{At: at(x), Constructor: types.Nil, TypeArgs: typeArgs}
		if len(items) > 0 {
			list.Span.Start = list.Span.End - 1 // the closing bracket
		}
		for i, item := range slices.Backward(items) {
			rest := suffix(x, x.Items, i)
			pair := &core.Tuple{At: rest, Items: []core.Expr{item(b), list}}
			list = &core.Construct{At: rest, Constructor: types.Cons, TypeArgs: typeArgs, Arg: pair}
		}
		return list
	}
}

func (e *elaborator) sequence(x *syntax.Sequence) (last *typing.Type, _ code) {
	items := make([]code, len(x.Items))
	for i, item := range x.Items {
		last, items[i] = e.expression(item)
	}
	return last, func(b *builder) core.Expr {
		built, result := b.all(items), b.lower(last, at(x))
		rest := built[len(built)-1]
		for i, item := range slices.Backward(built[:len(built)-1]) {
			rest = matchOne(core.Sequence, suffix(x, x.Items, i), item, &core.WildPattern{At: at(item)}, rest, result)
		}
		return rest
	}
}

func (e *elaborator) let(x *syntax.Let) (*typing.Type, code) {
	defer e.scope.undo(e.scope.mark())
	start, outer := e.Now(), e.steps
	e.steps = nil
	e.declarations(x.Decls)
	steps := e.steps
	e.steps = outer
	t, body := e.expression(x.Body)
	if name := e.LocalName(t, start); name != nil {
		panic(fault(x.Body.Where(), "this result has type %s, but the datatype %s is local to the let", e.newPrinter().Show(t), name.Text).
			Note("declare the datatype outside the let"))
	}
	return t, func(b *builder) core.Expr { return b.chain(steps, body(b), b.lower(t, at(x))) }
}

func (e *elaborator) logical(x *syntax.Logical) code {
	why := role{"this operand", x.Operator + " needs"}
	left, right := e.check(x.Left, e.Bool, why), e.check(x.Right, e.Bool, why)
	return func(b *builder) core.Expr {
		if x.Operator == "andalso" {
			return choose(core.AndAlso, at(x), left(b), right(b), &core.Construct{At: at(x), Constructor: types.False}, types.Bool)
		}
		return choose(core.OrElse, at(x), left(b), &core.Construct{At: at(x), Constructor: types.True}, right(b), types.Bool)
	}
}

var condition = role{"this condition", "a condition must have type"}

func (e *elaborator) conditional(x *syntax.If) (*typing.Type, code) {
	test := e.check(x.Test, e.Bool, condition)
	t, yes := e.expression(x.Then)
	no := e.check(x.Else, t, role{"the else branch", "the then branch has type"})
	return t, func(b *builder) core.Expr { return choose(core.If, at(x), test(b), yes(b), no(b), b.lower(t, at(x))) }
}

// while is let fun loop () = if test then (body; loop ()) else () in loop () end.
func (e *elaborator) while(x *syntax.While) code {
	test := e.check(x.Test, e.Bool, condition)
	_, body := e.expression(x.Body)
	return func(b *builder) core.Expr {
		loop := generated("loop", types.NewArrow(types.Unit, types.Unit), at(x))
		again := func() core.Expr {
			return &core.App{At: at(x), Fn: &core.Use{At: at(x), Var: loop}, Arg: &core.Tuple{At: at(x)}}
		}
		inside := core.At{Span: x.Test.Where().To(x.Span)}
		turn := matchOne(core.Sequence, inside, body(b), &core.WildPattern{At: at(x.Body)}, again(), types.Unit)
		lam := &core.Lam{At: at(x), Name: loop.Name, Param: generated("u", types.Unit, at(x)),
			Body: choose(core.If, inside, test(b), turn, &core.Tuple{At: at(x)}, types.Unit)}
		return &core.LetRec{At: at(x), Vars: []*core.Var{loop}, Bound: []core.Expr{lam}, Body: again()}
	}
}

// isValue reports whether an expression is non-expansive, so that its type can be generalised.
func (e *elaborator) isValue(x syntax.Expr) bool {
	all := func(items []syntax.Expr) bool {
		return !slices.ContainsFunc(items, func(item syntax.Expr) bool { return !e.isValue(item) })
	}
	switch x := x.(type) { // partial
	case *syntax.Constant, *syntax.Name, *syntax.Fn, *syntax.Selector:
		return true
	case *syntax.Typed:
		return e.isValue(x.Expr)
	case *syntax.Tuple:
		return all(x.Items)
	case *syntax.List:
		return all(x.Items)
	case *syntax.Vector:
		return all(x.Items)
	case *syntax.Record:
		return !slices.ContainsFunc(x.Fields, func(field syntax.Field[syntax.Expr]) bool { return !e.isValue(field.Value) })
	case *syntax.Apply:
		if name, ok := untyped(x.Fn).(*syntax.Name); ok {
			v := lookup[*value](e, name)
			return v.status != isVariable && !v.isRef() && e.isValue(x.Arg)
		}
	}
	return false
}

// untyped is an expression without its annotations.
func untyped(x syntax.Expr) syntax.Expr {
	for {
		typed, ok := x.(*syntax.Typed)
		if !ok {
			return x
		}
		x = typed.Expr
	}
}
