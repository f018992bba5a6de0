package elaborate

import (
	"cmp"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

func (e *elaborator) declarations(decls []syntax.Decl) {
	for _, d := range decls {
		e.attempt(d)
	}
}

// declaration binds what d declares, and adds its steps.
func (e *elaborator) declaration(d syntax.Decl) {
	e.Place = d.Where()
	defer e.placeSteps(len(e.steps), e.scope.latest)
	switch d := d.(type) {
	case *syntax.Val:
		e.val(d)
	case *syntax.Fun:
		e.fun(d)
	case *syntax.Types:
		e.abbreviations(d.Bindings, distinct{})
	case *syntax.Datatypes:
		e.datatypes(d, false)
	case *syntax.Replication:
		e.replicate(d)
	case *syntax.Abstype:
		defer e.leave(e.enter(d))
		e.abstype(d)
	case *syntax.Exceptions:
		e.exceptions(d)
	case *syntax.Local:
		defer e.leave(e.enter(d))
		outside := e.scope.mark()
		e.declarations(d.Hidden)
		inside := e.scope.mark()
		e.declarations(d.Body)
		body := e.scope.since(inside)
		e.scope.undo(outside)
		e.export(body)
	case *syntax.Open:
		var entries []entry
		for _, name := range d.Names {
			opened := lookup[*structure](e, name).entries
			e.Spend(len(opened))
			entries = append(entries, opened...)
		}
		e.scope.bindAll(entries)
	case *syntax.Broken:
		panic(consequence{})
	case *syntax.Structures:
		e.structures(d)
	case *syntax.Functors:
		e.functors(d)
	case *syntax.Funsigs:
		e.funsigs(d)
	case *syntax.Signatures:
		e.signatures(d)
	}
}

// placeSteps gives an environment to the steps since some one, but for those of inner declarations.
func (e *elaborator) placeSteps(first int, env *environment) {
	for i := first; i < len(e.steps); i++ {
		e.steps[i].env = cmp.Or(e.steps[i].env, env)
	}
}

// export binds again what was declared in a scope that has ended.
func (e *elaborator) export(entries []entry) {
	e.Spend(len(entries))
	e.scope.bindAll(entries)
}

func (e *elaborator) exceptions(d *syntax.Exceptions) {
	var entries []entry
	seen := distinct{}
	for _, binding := range d.Bindings {
		seen.add(binding.Name, "declaration")
		e.checkConstructorName(binding.Name)
		if binding.Same == nil {
			entries = append(entries, entry{binding.Name.Text, e.newException(binding)})
			continue
		}
		same := lookup[*value](e, binding.Same)
		if same.status != isException {
			panic(fault(binding.Same.Span, "%s is not an exception", binding.Same))
		}
		entries = append(entries, entry{binding.Name.Text, same})
	}
	e.scope.bindAll(entries)
}

// exceptionType gives the type of an exception constructor, and of what it carries.
func (e *elaborator) exceptionType(binding syntax.Constructor) (whole, carried *typing.Type) {
	if binding.Arg == nil {
		return e.Exn, e.Unit
	}
	carried = e.annotation(binding.Arg)
	return e.Arrow(carried, e.Exn), carried
}

func (e *elaborator) newException(binding syntax.Constructor) *value {
	t, carried := e.exceptionType(binding)
	tag := e.newVariable(binding.Name, e.Apply(e.Tag, carried))
	*tag.value = value{scheme: typing.Scheme{Body: t}, status: isException, origin: exception{tag: tag, carries: binding.Arg != nil}}
	e.steps = append(e.steps, step{binds: []*variable{tag}, wrap: func(b *builder, rest core.Expr, _ types.Type) core.Expr {
		made := &core.NewTag{At: at(binding), Name: tag.name}
		if binding.Arg != nil {
			made.Arg = b.lower(carried, made.At)
		}
		return &core.Let{At: made.At, Var: b.variable(tag), Bound: made, Body: rest}
	}})
	return tag.value
}
