package infer

import (
	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// check elaborates an expression whose context wants a type.
func (in *inferrer) check(e syntax.Expr, wanted *term, context string) core.Expr {
	result, found := in.infer(e, wanted)
	in.require(e.Where(), "expression", found, context, wanted)
	return result
}

// infer elaborates an expression and gives its type. The hint, which may be
// nil, is the type that the caller is about to require. It carries annotations
// inwards to the binders that need them.
func (in *inferrer) infer(e syntax.Expr, hint *term) (core.Expr, *term) {
	if ascription, ok := e.(*syntax.Ascription); ok {
		t := in.annotation(ascription.Type)
		return in.check(ascription.Body, t, "its annotation says"), t
	}
	defer in.descend(e.Where())()
	switch e := e.(type) {
	case *syntax.Name:
		return in.use(e)
	case *syntax.Zero:
		return &core.Const{At: e.At, Value: prim.Nat(0)}, natTerm()
	case *syntax.Numeral:
		result := &core.Const{At: e.At}
		return result, in.numeral(e, &result.Value)
	case *syntax.Boolean:
		return &core.Construct{At: e.At, Constructor: boolean(e)}, boolTerm()
	case *syntax.Prefix:
		return in.prefix(e, hint)
	case *syntax.Tuple:
		result, items := &core.Tuple{At: e.At, Items: make([]core.Expr, len(e.Items))}, make([]*term, len(e.Items))
		for i, item := range e.Items {
			result.Items[i], items[i] = in.infer(item, hint.part(tuple, i))
		}
		return result, tupleTerm(items...)
	case *syntax.Project:
		arg, subject := in.infer(e.Arg, nil)
		p := projection{e.Span, subject, in.unknown(), e.Index}
		if !in.project(p) {
			in.projections = append(in.projections, p)
		}
		return &core.Project{At: e.At, Arg: arg, Index: int(e.Index)}, p.item
	case *syntax.Arithmetic:
		context := e.Op.Info().Spelling + " needs"
		return &core.Prim{At: e.At, Op: e.Op, Args: []core.Expr{
			in.check(e.Left, intTerm(), context), in.check(e.Right, intTerm(), context),
		}}, intTerm()
	case *syntax.Bind:
		return in.bind(e, hint)
	case *syntax.App:
		return in.app(e)
	case *syntax.TypeApp:
		return in.typeApp(e)
	case *syntax.Let:
		return in.let(e, hint)
	default:
		return in.caseOf(e.(*syntax.Case), hint)
	}
}

func (in *inferrer) use(e *syntax.Name) (core.Expr, *term) {
	b := in.lookup(e)
	in.at = e.Span
	t, args := in.instantiate(b)
	use := &core.Use{At: e.At, Var: b.variable}
	if len(args) == 0 || !in.checked {
		return use, t
	}
	return &core.TypeApp{At: e.At, Fn: use, Args: in.typeArgs(args, e.Span), Implicit: true}, t
}

// numeral gives the type of a numeral, and stores its value once that type is solved.
func (in *inferrer) numeral(e *syntax.Numeral, place *prim.Literal) *term {
	t := &term{level: in.level, numeric: true}
	if e.Value < 0 {
		t = intTerm()
	}
	in.later(func() {
		switch {
		case t.resolved().name != types.Nat.Name:
			*place = prim.Int(e.Value)
		case e.Value > source.MaxNatNumeral:
			panic(source.Errorf(source.Limit, e.Span, "numeral limit reached: a nat is written out in s and z, so its numeral may be at most %d", source.MaxNatNumeral))
		default:
			*place = prim.Nat(e.Value)
		}
	})
	return t
}

func boolean(e *syntax.Boolean) *types.Constructor {
	if e.Value {
		return types.True
	}
	return types.False
}

// side is 0 for fst and inl, and 1 for snd and inr.
func side(e *syntax.Prefix) int {
	if e.Operator == syntax.Snd || e.Operator == syntax.Inr {
		return 1
	}
	return 0
}

func (in *inferrer) prefix(e *syntax.Prefix, hint *term) (core.Expr, *term) {
	if e.Operator == syntax.S {
		return &core.Succ{At: e.At, Arg: in.check(e.Arg, natTerm(), "s needs")}, natTerm()
	}
	sides, i := []*term{in.unknown(), in.unknown()}, side(e)
	if e.Operator == syntax.Fst || e.Operator == syntax.Snd {
		arg := in.check(e.Arg, tupleTerm(sides...), e.Operator.String()+" needs a pair")
		return &core.Project{At: e.At, Arg: arg, Index: i, Label: e.Operator.String()}, sides[i]
	}
	result := &core.Construct{At: e.At, Constructor: types.SumName.Constructors[i]}
	result.Arg, sides[i] = in.infer(e.Arg, hint.part(named, i))
	result.TypeArgs = in.typeArgs(sides, e.Span)
	return result, namedTerm(types.SumName, sides...)
}

func (in *inferrer) bind(e *syntax.Bind, hint *term) (core.Expr, *term) {
	if e.Keyword == syntax.TypeLam {
		return in.typeLam(e, hint)
	}
	t, kind := hint, core.ByName
	if e.Keyword == syntax.Lam {
		t, kind = hint.part(arrow, 0), core.Local
	}
	if e.Binder.Type != nil {
		t = in.annotation(e.Binder.Type)
	} else if t == nil {
		t = in.unknown()
	}
	b := in.monomorphic(e.Binder, kind, t)
	in.enter(b)
	defer in.leave(b)
	if e.Keyword == syntax.Lam {
		body, result := in.infer(e.Body, hint.part(arrow, 1))
		return &core.Lam{At: e.At, Param: b.variable, Body: body}, arrowTerm(t, result)
	}
	in.expectFunction(t, e.Body)
	result := &core.Fix{At: e.At, Var: b.variable, Body: in.check(e.Body, t, e.Binder.Name+" is used with type")}
	nameFunction(result, e.Binder.Name)
	return result, t
}

// expectFunction shapes the unknown type of a recursive function after its
// lams, so that a wrong recursive call is reported at the call.
func (in *inferrer) expectFunction(t *term, body syntax.Expr) {
	for {
		lam, ok := body.(*syntax.Bind)
		t = t.resolved()
		if !ok || lam.Keyword != syntax.Lam || t.shape != unknown || t.numeric {
			return
		}
		t.solution = arrowTerm(&term{level: t.level}, &term{level: t.level})
		if lam.Binder.Type != nil {
			in.require(lam.Binder.Span, "variable", in.annotation(lam.Binder.Type), "its context wants", t.solution.args[0])
		}
		t, body = t.solution.args[1], lam.Body
	}
}

func (in *inferrer) typeLam(e *syntax.Bind, hint *term) (core.Expr, *term) {
	v, leave := in.enterType(e.Binder)
	var inner *term
	in.at, in.work = e.Span, 0
	if hint.part(forall, 1) != nil {
		inner = in.open(hint.resolved(), v)
	}
	body, t := in.infer(e.Body, inner)
	leave()
	in.settleProjections(in.level)
	in.at = e.Span
	in.lower(t, in.level)
	return &core.TypeLam{At: e.At, Vars: []*types.Var{v.variable}, Body: body}, forallTerm(v, t)
}

func (in *inferrer) app(e *syntax.App) (core.Expr, *term) {
	fn, t := in.infer(e.Fn, nil)
	t = t.resolved()
	if t.shape != arrow {
		function := arrowTerm(in.unknown(), in.unknown())
		if err := in.mismatch(e.Fn.Where(), "expression", t, "it is applied as a function", function); err != nil {
			if t.shape == forall {
				err.Note("Apply a polymorphic value to a type first, as in f [int] 1.")
			}
			panic(err)
		}
		t = function
	}
	arg, found := in.infer(e.Arg, t.args[0])
	if err := in.mismatch(e.Arg.Where(), "argument", found, "the function expects", t.args[0]); err != nil {
		if name, ok := e.Fn.(*syntax.Name); ok && in.lookup(name).letVal {
			err.Note("let val is monomorphic: %s has one type for all its uses. let name would make it polymorphic.", name.Name)
		}
		panic(err)
	}
	return &core.App{At: e.At, Fn: fn, Arg: arg}, t.args[1]
}

func (in *inferrer) typeApp(e *syntax.TypeApp) (core.Expr, *term) {
	fn, t := in.infer(e.Fn, nil)
	arg := in.annotation(e.Arg)
	result := &core.TypeApp{At: e.At, Fn: fn, Args: in.typeArgs([]*term{arg}, e.Span)}
	in.at, in.work = e.Span, 0
	t = t.resolved()
	switch {
	case t.shape == forall:
		return result, in.open(t, arg)
	case !in.checked:
		return result, in.unknown()
	case t.shape == unknown && !t.numeric:
		panic(source.Errorf(source.Fault, e.Fn.Where(), "this expression is applied to a type, but is not known to be polymorphic").
			Note("A forall is never inferred. Annotate the variable, as in lam f : forall a. a -> a. …"))
	}
	panic(source.Errorf(source.Fault, e.Fn.Where(), "type mismatch: this expression has type %s, but only a forall can be applied to a type", in.typePrinter(t)(t)))
}

func (in *inferrer) let(e *syntax.Let, hint *term) (core.Expr, *term) {
	var b *binding
	var bound core.Expr
	if e.ByName {
		b, bound = in.polymorphic(e.Binder, e.Bound, core.ByName)
	} else {
		var t *term
		bound, t = in.bound(e.Binder, e.Bound)
		b = in.monomorphic(e.Binder, core.Local, t)
		param := t.part(arrow, 0)
		b.letVal = param != nil && param.resolved().shape == unknown
	}
	in.enter(b)
	defer in.leave(b)
	body, t := in.infer(e.Body, hint)
	if e.ByName {
		return &core.LetName{At: e.At, Var: b.variable, Bound: bound, Body: body}, t
	}
	return &core.Let{At: e.At, Var: b.variable, Bound: bound, Body: body}, t
}
