package elaborate

import (
	"fmt"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

func (e *elaborator) application(x *syntax.Apply) (*typing.Type, code) {
	c := call{fn: x.Fn, arg: x.Arg, infix: x.Infix}
	switch fn := untyped(x.Fn).(type) { // partial
	case *syntax.Selector:
		if fn == x.Fn {
			return e.selection(fn, x)
		}
	case *syntax.Name:
		// The argument comes first, so that its type is older than the function's
		// unknowns, and solving them need not look into it.
		v := lookup[*value](e, fn)
		given, arg := e.argument(x.Arg)
		o := e.occurrence(v, fn)
		e.annotate(x.Fn, o.typ)
		if x.Infix {
			o.value.usedInfix(fn)
		}
		if fn.Text == "force" && fn.String() == "Susp'.force" { // which the user did not write
			e.require(x.Arg, o.typ.Resolve().Args[0], given, role{"this result", "a lazy declaration needs"})
		}
		result := c.apply(e, o.typ, given)
		return result, func(b *builder) core.Expr {
			b.lower(result, at(x)) // to check its size
			return b.applied(o, arg(b), at(x))
		}
	}
	t, fn := e.expression(x.Fn)
	given, arg := e.argument(x.Arg)
	result := c.apply(e, t, given)
	return result, func(b *builder) core.Expr { return &core.App{At: at(x), Fn: fn(b), Arg: arg(b)} }
}

// annotate checks the annotations around an expression whose type is known.
func (e *elaborator) annotate(x syntax.Expr, t *typing.Type) {
	for typed, ok := x.(*syntax.Typed); ok; typed, ok = typed.Expr.(*syntax.Typed) {
		e.require(typed.Expr, e.annotation(typed.Type), t, role{"this expression", "its annotation says"})
	}
}

// call is an application, in an expression or in a pattern.
type call struct {
	fn    syntax.Expr
	arg   syntax.Node
	infix bool
}

// argument infers the type of an argument. A function with its tuple of
// arguments is one level of nesting.
func (e *elaborator) argument(x syntax.Expr) (*typing.Type, code) {
	if tuple, ok := x.(*syntax.Tuple); ok {
		return e.tuple(tuple)
	}
	return e.expression(x)
}

// apply gives the type of the result of a function of type t.
func (c call) apply(e *elaborator, t, given *typing.Type) *typing.Type {
	if t.Resolve().Kind != typing.Arrow && e.Unify(t, e.Arrow(e.Fresh(), e.Fresh())) != nil {
		panic(c.notFunction(e, t))
	}
	c.check(e, t.Resolve(), given)
	return t.Resolve().Args[1]
}

// check unifies the parameter of a function with the type of the argument. It
// takes a tuple item by item, so as to blame the one at fault.
func (c call) check(e *elaborator, function, given *typing.Type) {
	e.Place = c.arg.Where()
	param, items := function.Args[0].Resolve(), tupleItems(c.arg)
	if len(items) == 0 || len(param.Args) != len(items) || !param.IsTuple() {
		if m := e.Unify(function.Args[0], given); m != nil {
			panic(c.mismatch(e, function, "the argument", clash{c.arg, function.Args[0], given, m}))
		}
		return
	}
	for i, item := range items {
		if m := e.Unify(param.Args[i], given.Args[i]); m != nil {
			which := fmt.Sprintf("argument %d", i+1)
			if c.infix {
				which = [...]string{"the left operand", "the right operand"}[i]
			}
			panic(c.mismatch(e, function, which, clash{item, param.Args[i], given.Args[i], m}))
		}
	}
}

func tupleItems(node syntax.Node) (items []syntax.Node) {
	switch tuple := node.(type) {
	case *syntax.Tuple:
		for _, item := range tuple.Items {
			items = append(items, item)
		}
	case *syntax.TuplePattern:
		for _, item := range tuple.Items {
			items = append(items, item)
		}
	}
	return items
}

// head gives the name at the head of a curried call, if there is one, and how
// many arguments come before this one.
func (c call) head() (name *syntax.Name, before int) {
	fn := c.fn
	for inner, ok := fn.(*syntax.Apply); ok && !inner.Infix; inner, ok = fn.(*syntax.Apply) {
		fn, before = inner.Fn, before+1
	}
	name, _ = fn.(*syntax.Name)
	return name, before
}

func (c call) mismatch(e *elaborator, function *typing.Type, which string, found clash) *source.Diagnostic {
	name, before := c.head()
	if name == nil {
		return e.mismatch(found, role{which, "the function expects"})
	}
	if before > 0 && found.node == c.arg {
		which = fmt.Sprintf("argument %d", before+1)
	}
	d := e.mismatch(found, role{which + " of " + name.String(), name.String() + " expects"})
	e.explainRestriction(d, name)
	if items := tupleItems(c.arg); len(items) > 0 && items[0] != found.node {
		e.explainRestriction(d, items[0]) // as in r := x
	}
	v := lookup[*value](e, name)
	if hint := operatorHint(e, name, v, found); hint != "" {
		return d.Guess("%s", hint)
	}
	if _, isCall := found.node.(*syntax.Apply); isCall && c.infix && found.got.Resolve().IsTuple() && len(found.got.Resolve().Args) == 0 {
		return d.Guess("application binds more tightly than %s; are parentheses missing, as in f (a %s b)?", name, name)
	}
	if _, ok := v.origin.(*overloaded); !ok && !name.Is("=") && !name.Is("<>") {
		d.Note("%s has type %s", name, e.newPrinter().Show(v.scheme.Body))
	}
	param, curried := function.Args[0].Resolve(), function.Args[1].Resolve().Kind == typing.Arrow
	switch isTuple := len(tupleItems(c.arg)) > 1; {
	case found.node != c.arg:
	case isTuple && curried && !param.IsTuple():
		d.Guess("it is curried: give the arguments one after another, as in %s x y, not as a tuple", name)
	case !isTuple && len(param.Args) > 1 && param.IsTuple() && found.got.Resolve().Kind != typing.Record:
		d.Guess("it takes its arguments together in a tuple, as in %s (x, y)", name)
	}
	return d
}

// operatorHint explains the common misuses of the built-in operators.
func operatorHint(e *elaborator, name *syntax.Name, v *value, found clash) string {
	if e.scope.get(key{v.space(), name.Text}) != nil {
		return ""
	}
	isList, isString := found.got.Is(e.List), found.got.Is(e.String.Name)
	switch {
	case name.Is("/") && e.isInt(found.got):
		return "/ divides reals; integers are divided by div"
	case name.Is("div") && found.got.Is(e.Real.Name):
		return "div divides integers; reals are divided by /"
	case name.Is("+") && (isString || isList), name.Is("@") && isString, name.Is("^") && isList:
		return "strings are joined by ^, and lists by @"
	case name.Is("-") && (found.got.Resolve().Kind == typing.Arrow || found.want.Resolve().IsTuple()):
		return "negation is written ~, as in f ~1"
	case name.Is("::") && (!isList || found.Want.Is(e.List) || found.Got.Is(e.List)):
		return ":: puts one item before a list of such items; two lists are joined by @"
	case name.Is("@") && !isList:
		return "@ joins two lists; one item is put before a list by ::"
	}
	return ""
}

func (c call) notFunction(e *elaborator, t *typing.Type) *source.Diagnostic {
	shown := e.newPrinter().Reserve(t).Show(t)
	name, before := c.head()
	if name != nil && before > 0 {
		d := fault(c.arg.Where(), "%s is given too many arguments: after %s its result has type %s, which is not a function", name, count(before, "argument"), shown).
			Note("%s has type %s", name, e.newPrinter().Show(lookup[*value](e, name).scheme.Body))
		if _, isName := c.fn.(*syntax.Apply).Arg.(*syntax.Name); isName {
			d.Guess("application groups to the left: f g x is (f g) x, not f (g x)")
		}
		return d
	}
	subject := "this"
	if name != nil {
		subject = name.String()
	}
	d := fault(c.fn.Where(), "%s has type %s, which is not a function, but it is applied to an argument", subject, shown)
	if arg := c.arg.Where(); !c.infix && arg.Position().Line > arg.File.LineOf(int(c.fn.Where().End)-1) {
		d.Guess("the argument is on line %d; is a semicolon, a comma or an operator missing before it?", arg.Position().Line)
	}
	return d
}

// selector is #label as a function.
func (e *elaborator) selector(x *syntax.Selector) (*typing.Type, code) {
	field := e.Fresh()
	record := e.Flexible(typing.Fields{x.Label: field}, x.Span)
	return e.Arrow(record, field), func(b *builder) core.Expr {
		param := generated("r", b.lower(record, at(x)), at(x))
		return &core.Lam{At: at(x), Param: param, Body: projection(&core.Use{At: at(x), Var: param}, record, x.Label, at(x))}
	}
}

// selection is #label applied.
func (e *elaborator) selection(selector *syntax.Selector, x *syntax.Apply) (field *typing.Type, _ code) {
	record, arg := e.expression(x.Arg)
	if known := record.Resolve(); known.Kind == typing.Record {
		if index, ok := known.Field(selector.Label); ok {
			field = known.Args[index]
		}
	}
	if field == nil {
		field = e.Fresh()
		wanted := e.Flexible(typing.Fields{selector.Label: field}, selector.Span)
		e.require(x.Arg, wanted, record, role{"the argument of #" + selector.Label, "#" + selector.Label + " expects"})
	}
	return field, func(b *builder) core.Expr { return projection(arg(b), record, selector.Label, at(x)) }
}

func projection(arg core.Expr, record *typing.Type, label string, at core.At) core.Expr {
	index, _ := record.Resolve().Field(label)
	return &core.Project{At: at, Arg: arg, Index: index, Label: label}
}
