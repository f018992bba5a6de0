package elaborate

import (
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// occurrence is one use of a value identifier.
type occurrence struct {
	core.At
	value    *value
	typ      *typing.Type
	instance typing.Instance
}

func (e *elaborator) occurrence(v *value, node syntax.Node) *occurrence {
	t, instance := e.Instantiate(v.scheme)
	if _, ok := v.origin.(*overloaded); ok && e.inLibrary {
		e.operators = append(e.operators, t)
	}
	return &occurrence{at(node), v, t, instance}
}

// usedInfix records that a value is written between its arguments, which may
// have been arranged after its declaration.
func (v *value) usedInfix(name *syntax.Name) {
	switch from := v.origin.(type) {
	case *variable:
		from.infix = from.infix || from.name == name.Text
	case exception:
		if from.tag != nil {
			from.tag.infix = true
		}
	case constructor:
		if !from.Infix && from.Arg != nil {
			from.Infix = true
		}
	}
}

// typeArgs gives the types at which an occurrence uses the origin of its value.
func (b *builder) typeArgs(o *occurrence) []types.Type {
	b.Place = o.Span
	args := b.CoreArgs(o.value.scheme.Quantifier, o.instance)
	for v := o.value; v.alias != nil; v = v.alias {
		args = types.Bind(v.scheme.Quantifier.CoreVars(), args).ApplyAll(b.CoreArgs(v.alias.scheme.Quantifier, v.instance))
	}
	return args
}

// resolved is a value's origin at some types, with any overloading settled.
type resolved struct {
	origin   origin
	typeArgs []types.Type
}

// negateWord is ~ on words, which has no primitive.
type negateWord struct{}

func (negateWord) isOrigin() {}

func (b *builder) resolve(o *occurrence) resolved {
	args := b.typeArgs(o)
	operator, ok := o.value.origin.(*overloaded)
	if !ok {
		return resolved{o.value.origin, args}
	}
	// The core's type would not tell Word8.word from word.
	instance := o.instance
	for v := o.value; v.alias != nil; v = v.alias {
		instance = v.instance
	}
	operand := instance[0].Resolve().Name
	if op, ok := operator.ops[operand.Core]; ok {
		return resolved{origin: primitive{op}}
	}
	if operand.Core == types.Word.Name {
		return resolved{origin: negateWord{}}
	}
	return b.resolve(&occurrence{At: o.At, value: b.member(operand, operator.name)})
}

// reference builds an occurrence that is not applied. A primitive or a
// constructor then needs a function around it.
func (b *builder) reference(o *occurrence) core.Expr {
	r := b.resolve(o)
	arity := 1
	switch from := r.origin.(type) {
	case *variable:
		return instantiate(b.variable(from), r.typeArgs, o.At)
	case constructor:
		if from.Arg == nil {
			return b.applied(o, nil, o.At)
		}
	case exception:
		if !from.carries {
			return b.applied(o, nil, o.At)
		}
	case primitive:
		arity = len(from.op.Info().Params)
	}
	function := b.lower(o.typ, o.At).(*types.Arrow)
	lam := &core.Lam{At: o.At, Param: generated("x", function.From, o.At)}
	param := &core.Use{At: o.At, Var: lam.Param}
	if arity == 1 {
		lam.Body = b.applied(o, param, o.At)
		return lam
	}
	pattern, args := &core.TuplePattern{At: o.At}, &core.Tuple{At: o.At}
	for i, t := range function.From.(*types.Tuple).Items {
		item := generated(types.Letters(i), t, o.At)
		pattern.Items = append(pattern.Items, &core.VarPattern{At: o.At, Var: item})
		args.Items = append(args.Items, &core.Use{At: o.At, Var: item})
	}
	lam.Body = matchOne(core.Clauses, o.At, param, pattern, b.applied(o, args, o.At), function.To)
	return lam
}

// applied builds an occurrence with its argument, which is nil for a constant constructor.
func (b *builder) applied(o *occurrence, arg core.Expr, at core.At) core.Expr {
	r := b.resolve(o)
	switch from := r.origin.(type) {
	case constructor:
		return &core.Construct{At: at, Constructor: from.Constructor, TypeArgs: r.typeArgs, Arg: arg}
	case exception:
		return &core.Exception{At: at, Tag: b.tag(from, o.At), Arg: arg}
	case negateWord:
		return &core.Prim{At: at, Op: prim.WordSub, Args: []core.Expr{&core.Const{At: o.At, Value: prim.Word(0)}, arg}}
	case primitive:
		if len(from.op.Info().Params) == 1 {
			return &core.Prim{At: at, Op: from.op, TypeArgs: r.typeArgs, Args: []core.Expr{arg}}
		}
		if tuple, ok := arg.(*core.Tuple); ok && tuple.Slots == nil {
			return &core.Prim{At: at, Op: from.op, TypeArgs: r.typeArgs, Args: tuple.Items}
		}
	}
	return &core.App{At: at, Fn: b.reference(o), Arg: arg}
}

func (b *builder) tag(of exception, at core.At) core.Expr {
	if of.tag == nil {
		return &core.Const{At: at, Value: of.builtin}
	}
	return &core.Use{At: at, Var: b.variable(of.tag)}
}
