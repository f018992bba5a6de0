package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// code builds an expression, and patternCode a pattern, once types are known.
type (
	code        func(*builder) core.Expr
	patternCode func(*builder) core.Pattern
)

// step is a declaration that does something at run time.
type step struct {
	binds []*variable
	// wrap builds it around what follows, which has the type given.
	wrap func(b *builder, rest core.Expr, result types.Type) core.Expr
	// optional says that it comes from a functor of the Basis, and is left out if unused.
	optional bool
	env      *environment // just before the declaration
}

// builder makes the core of a program, or of one expression for the debugger.
type builder struct {
	*library
	vars map[*variable]*core.Var // those that have been mentioned
	// program is the builder of the program that an expression is evaluated in.
	program *builder
	notes   []note
	matched map[source.Span]bool // the matches that have been built
}

func newBuilder(l *library) *builder {
	return &builder{library: l, vars: map[*variable]*core.Var{}, matched: map[source.Span]bool{}}
}

func (b *builder) lower(t *typing.Type, at core.At) types.Type {
	b.Place = at.Span
	return b.Lower(t)
}

// variable gives the core's variable for v, and makes it at the first mention.
func (b *builder) variable(v *variable) *core.Var {
	if b.program != nil && b.program.vars[v] != nil {
		return b.program.vars[v]
	}
	if b.vars[v] == nil {
		made := &core.Var{Name: v.name, Span: v.span, Structure: v.structure, Infix: v.infix, Generated: v.generated}
		made.Type = b.lower(v.typ, core.At{Span: v.span})
		if vars := v.typeVars(); vars != nil {
			made.Type = types.NewForall(vars, made.Type)
		}
		if v.global && b.program == nil {
			made.Kind = core.Global
		}
		b.vars[v] = made
	}
	return b.vars[v]
}

func (v *variable) typeVars() []*types.Var { return v.value.scheme.Quantifier.CoreVars() }

// nameFunction calls a function, with all its curried parts, by the variable's name.
func (v *variable) nameFunction(function core.Expr) core.Expr {
	lam := function.(*core.Lam)
	for {
		lam.Name, lam.Copy = v.name, v.copy
		inner, ok := lam.Body.(*core.Lam)
		if !ok || inner.Curried == 0 {
			return function
		}
		lam = inner
	}
}

// abstract makes what is bound to v as polymorphic as v is.
func (v *variable) abstract(bound core.Expr) core.Expr {
	if vars := v.typeVars(); vars != nil {
		return &core.TypeLam{At: at(bound), Vars: vars, Body: bound, Implicit: true}
	}
	return bound
}

// instantiate is a use of a variable, at some types if it is polymorphic.
func instantiate(v *core.Var, args []types.Type, at core.At) core.Expr {
	use := &core.Use{At: at, Var: v}
	if len(args) == 0 {
		return use
	}
	return &core.TypeApp{At: at, Fn: use, Args: args, Implicit: true}
}

// generated makes a variable that the user did not write.
func generated(name string, t types.Type, at core.At) *core.Var {
	return &core.Var{Name: name, Type: t, Span: at.Span, Generated: true}
}

func (b *builder) all(items []code) []core.Expr {
	built := make([]core.Expr, len(items))
	for i, item := range items {
		built[i] = item(b)
	}
	return built
}

// chain puts declarations around a body.
func (b *builder) chain(steps []step, body core.Expr, result types.Type) core.Expr {
	for _, s := range slices.Backward(steps) {
		if !s.optional || b.reaches(s) {
			body = b.noted(s.wrap(b, body, result), s.env)
		}
	}
	return body
}

// reaches reports whether what has been built uses a declaration.
func (b *builder) reaches(s step) bool {
	return slices.ContainsFunc(s.binds, func(v *variable) bool { return b.vars[v] != nil })
}

// omitted lists the declarations that chain left out.
func (b *builder) omitted(steps []step) []step {
	return slices.DeleteFunc(slices.Clone(steps), func(s step) bool { return !s.optional || b.reaches(s) })
}

// withLibrary puts around a body the declarations of the Basis that it reaches.
func (b *builder) withLibrary(body core.Expr, result types.Type) core.Expr {
	for _, s := range slices.Backward(b.steps) {
		if b.reaches(s) {
			rest := body
			body = b.noted(s.wrap(b, rest, result), s.env)
			silenceReferences(body, rest)
		}
	}
	return body
}

// silenceReferences keeps the references that a declaration of the Basis makes
// from being events, because they are made before step 0.
func silenceReferences(declaration, rest core.Expr) {
	core.Walk(declaration, func(e core.Expr) bool {
		if p, ok := e.(*core.Prim); ok && p.Op == prim.RefNew {
			p.Silent = true
		}
		_, isFunction := e.(*core.Lam)
		return e != rest && !isFunction
	})
}

// matchOne is a Case with one arm.
func matchOne(form core.CaseForm, at core.At, subject core.Expr, p core.Pattern, body core.Expr, result types.Type) core.Expr {
	return &core.Case{At: at, Form: form, Subject: subject, Arms: []core.Arm{{Pattern: p, Body: body}}, Type: result}
}

// choose is a Case on a boolean.
func choose(form core.CaseForm, where core.At, test, yes, no core.Expr, result types.Type) core.Expr {
	return &core.Case{At: where, Form: form, Subject: test, Type: result, Arms: []core.Arm{
		{Pattern: &core.ConstructorPattern{At: at(yes), Constructor: types.True}, Body: yes},
		{Pattern: &core.ConstructorPattern{At: at(no), Constructor: types.False}, Body: no},
	}}
}

// recordOf gives a type if it is a record with labels, and otherwise nil.
func recordOf(t types.Type) *types.Tuple {
	if record := t.(*types.Tuple); record.Labels != nil {
		return record
	}
	return nil
}
