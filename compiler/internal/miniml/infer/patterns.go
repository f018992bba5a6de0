package infer

import (
	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

func (in *inferrer) caseOf(e *syntax.Case, hint *term) (core.Expr, *term) {
	result := &core.Case{At: e.At, Form: e.Form}
	var subject, t *term
	switch e.Form { // partial
	case core.If:
		subject = boolTerm()
		result.Subject = in.check(e.Subject, subject, "if needs")
	case core.IfZero:
		subject = intTerm()
		result.Subject = in.check(e.Subject, subject, "if0 needs")
	default:
		result.Subject, subject = in.infer(e.Subject, nil)
	}
	for _, arm := range e.Arms {
		bound := map[string]*binding{}
		pattern := in.pattern(arm.Pattern, subject, bound)
		var body core.Expr
		if t == nil {
			body, t = in.infer(arm.Body, hint)
		} else {
			body = in.check(arm.Body, t, "the branch before it has type")
		}
		for _, b := range bound {
			in.leave(b)
		}
		result.Arms = append(result.Arms, core.Arm{Pattern: pattern, Body: body})
	}
	in.fill(&result.Type, t, e.Span)
	return result, t
}

// pattern elaborates a pattern for values of a type. It brings the pattern's
// variables into scope, and records them in bound.
func (in *inferrer) pattern(p syntax.Expr, subject *term, bound map[string]*binding) core.Pattern {
	defer in.descend(p.Where())()
	matches := func(t *term) { in.require(p.Where(), "pattern", t, "the value it tests has type", subject) }
	switch p := p.(type) {
	case *syntax.Zero:
		matches(natTerm())
		return &core.ConstPattern{At: p.At, Value: prim.Nat(0)}
	case *syntax.Numeral:
		result := &core.ConstPattern{At: p.At}
		matches(in.numeral(p, &result.Value))
		return result
	case *syntax.Boolean:
		matches(boolTerm())
		return &core.ConstructorPattern{At: p.At, Constructor: boolean(p)}
	case *syntax.Tuple:
		result, items := &core.TuplePattern{At: p.At}, make([]*term, len(p.Items))
		for i := range items {
			items[i] = in.unknown()
		}
		matches(tupleTerm(items...))
		for i, item := range p.Items {
			result.Items = append(result.Items, in.pattern(item, items[i], bound))
		}
		return result
	case *syntax.Prefix:
		if p.Operator == syntax.S {
			matches(natTerm())
			return &core.SuccPattern{At: p.At, Arg: in.pattern(p.Arg, natTerm(), bound)}
		}
		sides := []*term{in.unknown(), in.unknown()}
		matches(namedTerm(types.SumName, sides...))
		return &core.ConstructorPattern{At: p.At, Constructor: types.SumName.Constructors[side(p)], Arg: in.pattern(p.Arg, sides[side(p)], bound)}
	}
	name := p.(*syntax.Name)
	if name.Name == "_" {
		return &core.WildPattern{At: name.At}
	}
	if bound[name.Name] != nil {
		panic(source.Errorf(source.Fault, name.Span, "%s is bound twice in this pattern", name.Name))
	}
	b := in.monomorphic(syntax.Binder{At: name.At, Name: name.Name}, core.Local, subject)
	bound[name.Name] = b
	in.enter(b)
	return &core.VarPattern{At: name.At, Var: b.variable}
}
