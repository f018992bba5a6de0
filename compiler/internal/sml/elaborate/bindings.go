package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

// within runs infer as the inside of an expression.
func (e *elaborator) within(infer func()) {
	outer := e.local
	e.local = true
	infer()
	e.local = outer
}

func (e *elaborator) val(d *syntax.Val) {
	var entries []entry
	seen := distinct{}
	for _, binding := range d.Plain {
		entries = append(entries, e.plainBinding(binding, d.TypeVars, seen)...)
	}
	if d.Recursive != nil {
		e.valRec(d, seen)
	}
	e.scope.bindAll(entries)
}

// plainBinding checks pattern = expression, and gives what it declares.
func (e *elaborator) plainBinding(binding syntax.ValBinding, vars syntax.TypeVars, seen distinct) (entries []entry) {
	defer e.scope.undo(e.scope.mark())
	start, binder := e.Now(), &binder{elaborator: e, seen: seen}
	e.bindTypeVars(vars)
	t, pattern := binder.pattern(binding.Pattern)
	alias := e.alias(binding, t, start)
	if alias != nil {
		return []entry{{binder.variables[0].name, alias}}
	}
	var bound code
	e.within(func() { bound = e.check(binding.Expr, t, role{"this expression", "the pattern has type"}) })
	if binder.forces {
		forcing, unforced := e.forcing(t, binding.Pattern), bound
		bound = func(b *builder) core.Expr { return b.forced(forcing, unforced(b)) }
	}

	var quantifier *typing.Quantifier
	if e.isValue(binding.Expr) && !binder.forces {
		quantifier = e.Generalize(start, t)
	} else {
		e.restrict(binder.variables, start)
	}
	for _, v := range binder.variables {
		if v.typ.Resolve() == t.Resolve() || e.Mentions(v.typ, quantifier) {
			v.value.scheme.Quantifier = quantifier
		}
		entries = append(entries, entry{v.name, v.value})
	}
	e.Spend(quantifier.Len() * len(binder.variables))
	val := &valStep{binding, binder.variables, t, quantifier, pattern, bound, !e.local}
	e.steps = append(e.steps, step{binds: binder.variables, wrap: val.wrap})
	return entries
}

// alias gives the meaning of x in the Basis's val x = y, which needs no code.
// So a primitive stays a primitive under its public name. For any other
// binding it gives nil.
func (e *elaborator) alias(binding syntax.ValBinding, t *typing.Type, start typing.Time) *value {
	if !e.inLibrary || e.local {
		return nil
	}
	pattern := binding.Pattern
	if typed, ok := pattern.(*syntax.TypedPattern); ok {
		pattern = typed.Pattern
	}
	original, isName := binding.Expr.(*syntax.Name)
	if name, ok := pattern.(*syntax.Name); !ok || !isName || e.constructorNamed(name) != nil {
		return nil
	}
	o := e.occurrence(lookup[*value](e, original), original)
	e.require(original, t, o.typ, role{"this expression", "the pattern has type"})
	return &value{scheme: typing.Scheme{Quantifier: e.Generalize(start, t), Body: t}, origin: o.value.origin, alias: o.value, instance: o.instance}
}

// restrict applies the value restriction to the variables of an expansive binding.
func (e *elaborator) restrict(variables []*variable, start typing.Time) {
	for _, v := range variables {
		if !e.Generalizable(v.typ, start) {
			continue
		}
		if explicit := e.ExplicitIn(v.typ, start); explicit != nil {
			panic(fault(v.span, "%s cannot be polymorphic in %s, because what it is bound to is not a value", v.name, explicit.Text).
				Note("this is the value restriction; give it a type with no variables, or make it a function"))
		}
		v.restricted = true
		if v.global {
			e.ungeneralized = append(e.ungeneralized, v)
		}
	}
}

// valStep is pattern = expression, checked.
type valStep struct {
	syntax.ValBinding
	variables  []*variable
	typ        *typing.Type
	quantifier *typing.Quantifier
	pattern    patternCode
	bound      code
	global     bool
}

func (s *valStep) wrap(b *builder, rest core.Expr, result types.Type) core.Expr {
	pattern, bound := s.pattern(b), s.bound(b)
	if v := plainVariable(pattern); v != nil {
		if _, ok := untyped(s.Expr).(*syntax.Fn); ok {
			s.variables[0].nameFunction(bound)
		}
		return &core.Let{At: at(s), Var: v, Bound: s.variables[0].abstract(bound), Body: rest}
	}
	if s.quantifier.CoreVars() == nil {
		return s.bind(bound, pattern, rest, result)
	}
	return s.wrapPolymorphic(b, pattern, bound, rest, result)
}

// wrapPolymorphic builds a polymorphic binding of a pattern. System F can
// abstract only an expression over types, so the whole value is named, it is
// matched once to see that it fits, and each polymorphic variable is taken
// from it by a match of its own.
func (s *valStep) wrapPolymorphic(b *builder, pattern core.Pattern, bound, rest core.Expr, result types.Type) core.Expr {
	here, typeVars := at(s), s.quantifier.CoreVars()
	whole := b.variable(&variable{name: "value", span: s.Span, typ: s.typ, generated: true, global: s.global,
		value: &value{scheme: typing.Scheme{Quantifier: s.quantifier}}})
	monomorphic := map[*core.Var]*core.Var{}
	for _, v := range slices.Backward(s.variables) {
		declared := b.variable(v)
		if v.typeVars() == nil {
			monomorphic[declared] = declared
			continue
		}
		part := generated(v.name, b.lower(v.typ, here), core.At{Span: v.span})
		only := narrow(pattern, map[*core.Var]*core.Var{declared: part}, nil)
		taken := matchOne(core.Binding, here, instantiate(whole, asTypes(typeVars), here), only, &core.Use{At: here, Var: part}, part.Type)
		rest = &core.Let{At: here, Var: declared, Bound: v.abstract(taken), Body: rest}
	}
	if len(monomorphic) > 0 || refutable(pattern) {
		units := slices.Repeat([]types.Type{types.Unit}, len(typeVars))
		rest = s.bind(instantiate(whole, units, here), narrow(pattern, monomorphic, types.Bind(typeVars, units)), rest, result)
	}
	return &core.Let{At: here, Var: whole, Bound: &core.TypeLam{At: at(bound), Vars: typeVars, Body: bound, Implicit: true}, Body: rest}
}

// narrow copies a pattern at other types. It keeps the variables that are in
// the map, as what they map to, and drops the others.
func narrow(p core.Pattern, keep map[*core.Var]*core.Var, instance types.Substitution) core.Pattern {
	all := func(list []core.Pattern) (narrowed []core.Pattern) {
		for _, item := range list {
			narrowed = append(narrowed, narrow(item, keep, instance))
		}
		return narrowed
	}
	switch p := p.(type) {
	case *core.VarPattern:
		inner := narrow(p.As, keep, instance)
		switch {
		case keep[p.Var] != nil:
			return &core.VarPattern{At: p.At, Var: keep[p.Var], As: inner}
		case inner == nil:
			return &core.WildPattern{At: p.At}
		}
		return inner
	case *core.TuplePattern:
		tuple := &core.TuplePattern{At: p.At, Items: all(p.Items)}
		if p.Record != nil {
			tuple.Record = recordOf(instance.Apply(p.Record))
		}
		return tuple
	case *core.ConstructorPattern:
		return &core.ConstructorPattern{At: p.At, Constructor: p.Constructor, Arg: narrow(p.Arg, keep, instance)}
	case *core.ExceptionPattern:
		return &core.ExceptionPattern{At: p.At, Tag: p.Tag, Arg: narrow(p.Arg, keep, instance)}
	case *core.RefPattern:
		return &core.RefPattern{At: p.At, Arg: narrow(p.Arg, keep, instance)}
	case *core.VectorPattern:
		return &core.VectorPattern{At: p.At, Items: all(p.Items)}
	case *core.OrPattern:
		return &core.OrPattern{At: p.At, Alternatives: all(p.Alternatives)}
	case *core.WildPattern, *core.ConstPattern:
	case *core.SuccPattern: // only in Mini-ML
	}
	return p
}

func refutable(p core.Pattern) bool {
	switch p := p.(type) {
	case *core.ConstPattern, *core.SuccPattern, *core.ExceptionPattern, *core.VectorPattern:
		return true
	case *core.ConstructorPattern:
		if len(p.Constructor.Of.Constructors) > 1 {
			return true
		}
	case *core.WildPattern, *core.VarPattern, *core.TuplePattern, *core.RefPattern, *core.OrPattern:
	}
	return slices.ContainsFunc(core.Subpatterns(p), refutable)
}
