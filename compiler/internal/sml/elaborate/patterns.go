package elaborate

import (
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// binder collects the variables of some patterns, which must all differ.
type binder struct {
	*elaborator
	seen      distinct
	variables []*variable
	forces    bool                 // a pattern looks into a suspension
	shared    map[string]*variable // in a later alternative, the variables of the first
}

func (e *elaborator) newBinder() *binder { return &binder{elaborator: e, seen: distinct{}} }

func (e *elaborator) newVariable(name *syntax.Name, t *typing.Type) *variable {
	v := &variable{name: name.Text, span: name.Span, typ: t, global: !e.local, infix: name.Infix}
	if v.global {
		v.structure = e.path
	}
	if e.copy.Functor != "" {
		v.copy = core.Copy{Instance: e.path, Functor: e.copy.Functor + strings.TrimPrefix(e.path, e.copy.Instance)}
	}
	v.value = &value{scheme: typing.Scheme{Body: t}, origin: v}
	return v
}

func (e *binder) add(name *syntax.Name, t *typing.Type) *variable {
	e.checkValueName(name)
	e.seen.add(name, "pattern")
	v := e.newVariable(name, t)
	if e.shared != nil {
		v = e.sharedVariable(name, t)
	}
	e.variables = append(e.variables, v)
	return v
}

func (e *elaborator) bindVariables(variables []*variable) {
	for _, v := range variables {
		e.scope.bind(v.name, v.value)
	}
}

func (e *binder) pattern(p syntax.Pattern) (*typing.Type, patternCode) {
	defer e.leave(e.enter(p))
	switch p := e.expandLazy(p).(type) {
	case *syntax.Constant:
		t, constant := e.constant(p)
		return t, func(b *builder) core.Pattern { return asPattern(constant(b)) }
	case *syntax.Name:
		if c := e.constructorNamed(p); c != nil {
			return e.constructed(c, &syntax.Constructed{At: p.At, Constructor: p})
		}
		v := e.add(p, e.Fresh())
		return v.typ, func(b *builder) core.Pattern { return &core.VarPattern{At: at(p), Var: b.variable(v)} }
	case *syntax.Constructed:
		c := e.constructorNamed(p.Constructor)
		if c == nil {
			panic(e.notConstructor(p.Constructor))
		}
		return e.constructed(c, p)
	case *syntax.Layered:
		if e.constructorNamed(p.Name) != nil {
			panic(fault(p.Name.Span, "%s is a constructor, but only a variable can stand before `as`", p.Name))
		}
		t, inner := e.pattern(p.Pattern)
		v := e.add(p.Name, t)
		return t, func(b *builder) core.Pattern { return &core.VarPattern{At: at(p), Var: b.variable(v), As: inner(b)} }
	case *syntax.TypedPattern:
		t, inner := e.pattern(p.Pattern)
		stated := e.annotation(p.Type)
		e.require(p.Pattern, stated, t, role{"this pattern", "its annotation says"})
		return stated, inner
	case *syntax.TuplePattern:
		return e.tuplePattern(p)
	case *syntax.RecordPattern:
		return e.recordPattern(p)
	case *syntax.ListPattern:
		return e.listPattern(p)
	case *syntax.VectorPattern:
		return e.vectorPattern(p)
	case *syntax.OrPattern:
		return e.orPattern(p)
	case *syntax.Wildcard:
		return e.Fresh(), func(*builder) core.Pattern { return &core.WildPattern{At: at(p)} }
	}
	panic(unknownForm(p))
}

// constructed checks a constructor with its argument, if it has one.
func (e *binder) constructed(c *value, p *syntax.Constructed) (*typing.Type, patternCode) {
	t, _ := e.Instantiate(c.scheme)
	arg := func(*builder) core.Pattern { return nil }
	switch function := t.Resolve(); {
	case function.Kind == typing.Arrow && p.Arg == nil:
		panic(fault(p.Span, "the constructor %s takes an argument, but this pattern gives it none", p.Constructor).
			Note("it has type %s; write (%s _), in parentheses where it is an argument of a fun", e.newPrinter().Show(t), p.Constructor))
	case function.Kind != typing.Arrow && p.Arg != nil:
		panic(fault(p.Span, "the constructor %s takes no argument, but this pattern gives it one", p.Constructor))
	case p.Arg != nil:
		var given *typing.Type
		given, arg = e.pattern(p.Arg)
		call{fn: p.Constructor, arg: p.Arg, infix: p.Infix}.check(e.elaborator, function, given)
		t = function.Args[1]
	}
	if p.Infix {
		c.usedInfix(p.Constructor)
	}
	forces := c.isSuspend() && !e.inLibrary
	e.forces = e.forces || forces
	return t, func(b *builder) core.Pattern {
		switch from := c.origin.(type) {
		case constructor:
			if forces {
				return forcedPattern(at(p), from.Of, func() core.Pattern { return arg(b) })
			}
			return &core.ConstructorPattern{At: at(p), Constructor: from.Constructor, Arg: arg(b)}
		case exception:
			return &core.ExceptionPattern{At: at(p), Tag: b.tag(from, at(p.Constructor)), Arg: arg(b)}
		case nil: // an exception of the parameter of a functor that is never applied, which may be any
			return &core.ExceptionPattern{At: at(p), Tag: &core.Use{Var: generated(p.Constructor.Text, nil, at(p))}, Arg: arg(b)}
		}
		return &core.RefPattern{At: at(p), Arg: arg(b)}
	}
}

func (e *binder) tuplePattern(p *syntax.TuplePattern) (*typing.Type, patternCode) {
	itemTypes, items := make([]*typing.Type, len(p.Items)), make([]patternCode, len(p.Items))
	for i, item := range p.Items {
		itemTypes[i], items[i] = e.pattern(item)
	}
	return e.Tuple(itemTypes...), func(b *builder) core.Pattern {
		return &core.TuplePattern{At: at(p), Items: b.allPatterns(items)}
	}
}

func (e *binder) recordPattern(p *syntax.RecordPattern) (*typing.Type, patternCode) {
	fields, items := typing.Fields{}, map[string]patternCode{}
	for _, field := range p.Fields {
		fields[field.Label], items[field.Label] = e.pattern(field.Value)
	}
	t := e.Record(fields)
	if p.Flexible {
		t = e.Flexible(fields, p.Span)
	}
	return t, func(b *builder) core.Pattern {
		record := &core.TuplePattern{At: at(p), Record: recordOf(b.lower(t, at(p)))}
		for _, label := range t.Resolve().Labels {
			if item := items[label]; item != nil {
				record.Items = append(record.Items, item(b))
			} else {
				record.Items = append(record.Items, &core.WildPattern{At: at(p)})
			}
		}
		return record
	}
}

func (e *binder) listPattern(p *syntax.ListPattern) (*typing.Type, patternCode) {
	element, items := listItems(e.elaborator, p.Items, e.pattern)
	return e.Apply(e.List, element), func(b *builder) core.Pattern {
		list := &core.ConstructorPattern{At: at(p), Constructor: types.Nil}
		for i, item := range slices.Backward(items) {
			rest := suffix(p, p.Items, i)
			pair := &core.TuplePattern{At: rest, Items: []core.Pattern{item(b), list}}
			list = &core.ConstructorPattern{At: rest, Constructor: types.Cons, Arg: pair}
		}
		return list
	}
}

// notConstructor is the error for a name that is applied in a pattern, but is not a constructor.
func (e *elaborator) notConstructor(name *syntax.Name) *source.Diagnostic {
	if k := (key{basis.Value, name.Text}); e.find(k) == nil {
		d := e.unbound(name, k)
		d.Message = strings.Replace(d.Message, "the value", "the constructor", 1)
		return d
	}
	return fault(name.Span, "%s is not a constructor, so it cannot be applied in a pattern", name).
		Guess("a pattern is made of constructors, constants and variables; it cannot call a function")
}
