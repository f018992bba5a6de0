package elaborate

import (
	"fmt"
	"slices"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

// This file has the patterns that force SML/NJ's suspensions.
//
// A pattern of the core has no effects, so a match is made in two parts. Its
// subject first passes through a function that tries the rules in order, and
// forces what they need. Then $ p has only to look at the stored result.

// isSuspend reports whether a value is the constructor $. It may be nil.
func (v *value) isSuspend() bool {
	if v == nil {
		return false
	}
	c, ok := v.origin.(constructor)
	return ok && c.Of.Suspension && c.Constructor == c.Of.Constructors[0]
}

// lazyConstructors declares each C of a lazy datatype as fn x => $ (C! x).
func (e *elaborator) lazyConstructors(constructors []syntax.Constructor) {
	for _, c := range constructors {
		suspend := func(x syntax.Expr) syntax.Expr { return &syntax.Apply{At: c.At, Fn: syntax.Susp(c.At, "$"), Arg: x} }
		bound := suspend(syntax.Strict(c.Name))
		if c.Arg != nil {
			arg := &syntax.Name{At: c.At, Text: "arg#"}
			bound = syntax.Lambda(c.At, arg, suspend(&syntax.Apply{At: c.At, Fn: syntax.Strict(c.Name), Arg: arg}))
		}
		mark := e.scope.mark()
		e.scope.bind(c.Name.Text, &value{}) // so that the name is not taken for an older constructor
		made := e.plainBinding(syntax.ValBinding{At: c.At, Pattern: c.Name, Expr: bound}, syntax.TypeVars{}, distinct{})
		e.scope.undo(mark)
		made[0].meaning.(*value).lazy = true
		e.scope.bindAll(made)
	}
}

// expandLazy gives $ (C! p) for a lazy constructor's pattern C p, and any other pattern as it is.
func (e *elaborator) expandLazy(p syntax.Pattern) syntax.Pattern {
	strict := syntax.Constructed{At: syntax.At{Span: p.Where()}}
	switch p := p.(type) { // partial
	case *syntax.Name:
		strict.Constructor = p
	case *syntax.Constructed:
		strict.Constructor, strict.Arg = p.Constructor, p.Arg
	default:
		return p
	}
	name := strict.Constructor
	v, _ := e.scope.get(key{basis.Value, name.Text}).(*value)
	if len(name.Path) > 0 {
		v = lookup[*value](e, name)
	}
	if v == nil || !v.lazy {
		return p
	}
	strict.Constructor = syntax.Strict(name)
	return &syntax.Constructed{At: strict.At, Constructor: syntax.Susp(strict.At, "$"), Arg: &strict}
}

// forcedPattern is what $ p becomes: ($ p | Delayed' (ref (Forced p))).
func forcedPattern(here core.At, susp *types.Name, arg func() core.Pattern) core.Pattern {
	ready, delayed := susp.Constructors[0], susp.Constructors[1]
	cell := delayed.Arg.(*types.Named).Args[0].(*types.Named).Name
	stored := &core.ConstructorPattern{At: here, Constructor: cell.Constructors[0], Arg: arg()}
	return &core.OrPattern{At: here, Alternatives: []core.Pattern{
		&core.ConstructorPattern{At: here, Constructor: ready, Arg: arg()},
		&core.ConstructorPattern{At: here, Constructor: delayed, Arg: &core.RefPattern{At: here, Arg: stored}},
	}}
}

// forcing gives the function that forces as much of a value of type t as it
// takes to choose among some patterns, and then returns the value. It has its
// place in the library, so that the debugger steps over it.
func (e *elaborator) forcing(t *typing.Type, patterns ...syntax.Pattern) code {
	force := lookup[*value](e, syntax.Susp(syntax.At{Span: e.Place}, "force")).origin.(*variable)
	f := &forcer{elaborator: e, At: syntax.At{Span: force.span}}
	subject := f.fresh()
	body := &syntax.Sequence{At: f.At, Items: []syntax.Expr{f.anyMatches(subject, patterns), subject}}
	var function code
	e.within(func() { function = e.check(syntax.Lambda(f.At, subject, body), e.Arrow(t, t), role{}) })
	return function
}

// forced applies a function from forcing, if there is one.
func (b *builder) forced(forcing code, subject core.Expr) core.Expr {
	if forcing == nil {
		return subject
	}
	return &core.App{At: at(subject), Fn: forcing(b), Arg: subject}
}

// forcer writes the body of such a function.
type forcer struct {
	*elaborator
	syntax.At
	names int
}

func (f *forcer) fresh() *syntax.Name {
	f.names++
	return &syntax.Name{At: f.At, Text: fmt.Sprintf("part#%d", f.names)}
}

// anyMatches tries patterns in turn. It halves them, so that many do not nest deeply.
func (f *forcer) anyMatches(subject syntax.Expr, patterns []syntax.Pattern) syntax.Expr {
	if half := len(patterns) / 2; half > 0 {
		return &syntax.Logical{At: f.At, Operator: "orelse", Left: f.anyMatches(subject, patterns[:half]), Right: f.anyMatches(subject, patterns[half:])}
	}
	var tests []syntax.Expr
	shape := f.shape(patterns[0], &tests)
	var rest syntax.Expr = syntax.Susp(f.At, "yes")
	for _, test := range slices.Backward(tests) {
		rest = &syntax.Logical{At: f.At, Operator: "andalso", Left: test, Right: rest}
	}
	return &syntax.Case{At: f.At, Subject: subject, Rules: []syntax.Rule{
		{At: f.At, Patterns: []syntax.Pattern{shape}, Body: rest},
		{At: f.At, Patterns: []syntax.Pattern{&syntax.Wildcard{At: f.At}}, Body: syntax.Susp(f.At, "no")},
	}}
}

// shape gives what can be matched of a pattern without forcing, and adds tests for the rest.
func (f *forcer) shape(p syntax.Pattern, tests *[]syntax.Expr) syntax.Pattern {
	all := func(items []syntax.Pattern) (shapes []syntax.Pattern) {
		for _, item := range items {
			shapes = append(shapes, f.shape(item, tests))
		}
		return shapes
	}
	switch p := f.expandLazy(p).(type) {
	case *syntax.Constructed:
		if p.Arg == nil {
			return p
		}
		if !f.constructorNamed(p.Constructor).isSuspend() {
			return &syntax.Constructed{At: f.At, Constructor: p.Constructor, Arg: f.shape(p.Arg, tests)}
		}
		part := f.fresh()
		result := &syntax.Apply{At: f.At, Fn: syntax.Susp(f.At, "force"), Arg: part}
		*tests = append(*tests, f.anyMatches(result, []syntax.Pattern{p.Arg}))
		return part
	case *syntax.OrPattern:
		part := f.fresh()
		*tests = append(*tests, f.anyMatches(part, p.Alternatives))
		return part
	case *syntax.Name:
		if f.constructorNamed(p) != nil {
			return p
		}
	case *syntax.Constant:
		return p
	case *syntax.Layered:
		return f.shape(p.Pattern, tests)
	case *syntax.TypedPattern:
		return f.shape(p.Pattern, tests)
	case *syntax.TuplePattern:
		return &syntax.TuplePattern{At: f.At, Items: all(p.Items)}
	case *syntax.ListPattern:
		return &syntax.ListPattern{At: f.At, Items: all(p.Items)}
	case *syntax.VectorPattern:
		return &syntax.VectorPattern{At: f.At, Items: all(p.Items)}
	case *syntax.RecordPattern:
		record := &syntax.RecordPattern{At: p.At, Flexible: p.Flexible}
		for _, field := range p.Fields {
			field.Value = f.shape(field.Value, tests)
			record.Fields = append(record.Fields, field)
		}
		return record
	case *syntax.Wildcard:
	}
	return &syntax.Wildcard{At: f.At}
}

// forcingRules is forcing for the rules of a match. Curried patterns become a tuple.
func (e *elaborator) forcingRules(m *match) code {
	var patterns []syntax.Pattern
	if len(m.params) == 1 {
		for _, rule := range m.rules {
			patterns = append(patterns, rule.Patterns[0])
		}
		return e.forcing(m.params[0], patterns...)
	}
	for _, rule := range m.rules {
		patterns = append(patterns, &syntax.TuplePattern{At: rule.At, Items: rule.Patterns})
	}
	return e.forcing(e.Tuple(m.params...), patterns...)
}
