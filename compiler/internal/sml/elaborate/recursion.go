package elaborate

import (
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

// recursive is one function of a fun or a val rec.
type recursive struct {
	*variable
	names []string // what it is bound to; a val rec can give it none, or several
	check func() code
}

// recursion checks mutually recursive functions, which declare makes once
// their type variables are in scope. They are monomorphic until all are checked.
func (e *elaborator) recursion(d syntax.Decl, vars syntax.TypeVars, declare func() []recursive) {
	mark, start := e.scope.mark(), e.Now()
	e.bindTypeVars(vars)
	group := declare()
	var entries []entry
	variables, roots, bodies := make([]*variable, len(group)), make([]*typing.Type, len(group)), make([]code, len(group))
	for i, f := range group {
		variables[i], roots[i] = f.variable, f.typ
		for _, name := range f.names {
			entries = append(entries, entry{name, f.value})
		}
	}
	e.scope.bindAll(entries)
	e.within(func() {
		for i, f := range group {
			bodies[i] = f.check()
		}
	})
	e.scope.undo(mark)
	e.scope.bindAll(entries)

	e.Place = d.Where()
	quantifier := e.Generalize(start, roots...)
	e.Spend(quantifier.Len() * len(group))
	for _, v := range variables {
		v.value.scheme.Quantifier = quantifier
	}
	e.steps = append(e.steps, step{binds: variables, wrap: func(b *builder, rest core.Expr, _ types.Type) core.Expr {
		letRec := &core.LetRec{At: at(d), Body: rest}
		for i, v := range variables {
			letRec.Vars, letRec.Bound = append(letRec.Vars, b.variable(v)), append(letRec.Bound, v.abstract(bodies[i](b)))
		}
		return letRec
	}})
}

func (e *elaborator) fun(d *syntax.Fun) {
	e.recursion(d, d.TypeVars, func() (group []recursive) {
		seen := distinct{}
		for _, f := range d.Functions {
			e.checkValueName(f.Name)
			seen.add(f.Name, "declaration")
			group = append(group, e.function(f))
		}
		return group
	})
}

func (e *elaborator) function(f syntax.Function) recursive {
	m := &match{rules: f.Clauses, result: e.Fresh(), params: make([]*typing.Type, len(f.Clauses[0].Patterns))}
	t := m.result
	for i := len(m.params) - 1; i >= 0; i-- {
		m.params[i] = e.Fresh()
		t = e.Arrow(m.params[i], t)
	}
	v := e.newVariable(f.Name, t)
	return recursive{v, []string{f.Name.Text}, func() code {
		e.checkRules(m, role{"this pattern", "the uses of " + f.Name.Text + " pass it"},
			role{"this result", "the uses of " + f.Name.Text + " need"})
		return func(b *builder) core.Expr { return v.nameFunction(m.function(b, at(f))) }
	}}
}

func (e *elaborator) valRec(d *syntax.Val, seen distinct) {
	e.recursion(d, d.TypeVars, func() (group []recursive) {
		for _, binding := range d.Recursive {
			group = append(group, e.recursiveBinding(binding, seen))
		}
		return group
	})
}

func (e *elaborator) recursiveBinding(binding syntax.ValBinding, seen distinct) recursive {
	if _, ok := untyped(binding.Expr).(*syntax.Fn); !ok {
		panic(fault(binding.Expr.Where(), "val rec can bind only a fn expression"))
	}
	t := e.Fresh()
	names := e.recursiveNames(binding.Pattern, t)
	f := recursive{variable: e.newVariable(&syntax.Name{At: binding.At, Text: "unnamed"}, t)}
	f.generated = true
	for i, name := range names {
		e.checkValueName(name)
		seen.add(name, "declaration")
		f.names = append(f.names, name.Text)
		if i == 0 {
			f.variable = e.newVariable(name, t)
		}
	}
	f.check = func() code {
		bound := e.check(binding.Expr, t, role{"this function", "its annotation or its uses make it"})
		return func(b *builder) core.Expr { return f.nameFunction(bound(b)) }
	}
	return f
}

// recursiveNames checks that the pattern of a val rec can match a function of
// type t, and gives its variables. It binds them even if they were constructors.
func (e *elaborator) recursiveNames(p syntax.Pattern, t *typing.Type) []*syntax.Name {
	switch p := p.(type) { // partial
	case *syntax.Wildcard:
		return nil
	case *syntax.Name:
		if len(p.Path) == 0 {
			return []*syntax.Name{p}
		}
	case *syntax.Layered:
		return append(e.recursiveNames(p.Pattern, t), p.Name)
	case *syntax.TypedPattern:
		e.require(p.Pattern, e.annotation(p.Type), t, role{"this pattern", "its annotation says"})
		return e.recursiveNames(p.Pattern, t)
	}
	panic(fault(p.Where(), "val rec can bind only a variable"))
}
