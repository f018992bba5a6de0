package phoas

import (
	"lockstep/compiler/internal/constant"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/phoas"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/value"
)

// Fold does at compile time the arithmetic and the tests whose operands are
// constants, and reduces lam x. f x to f. An operation that would fail is left
// to fail when it runs.
func Fold(program *core.Program) *core.Program {
	return transform(program, func(d *phoas.DeBruijn) term {
		f := folder{}
		findEta(phoas.FromDeBruijn[*core.Var](d), f)
		return f.fold(phoas.FromDeBruijn[result](d))
	})
}

// folder is the set of functions to eta-reduce, by their parameters.
type folder map[*core.Var]bool

// findEta finds each lam x. f x where f is a variable. Any other f would be
// evaluated once, and too soon, instead of at each call.
func findEta(t phoas.Term[*core.Var], found folder) {
	for i, binders := range t.Binders {
		part := t.Part(i, binders...)
		if lam, ok := part.Node.(*core.Lam); ok && !needsLam(t.Node, i) {
			body := part.Part(0, lam.Param)
			if _, applies := body.Node.(*core.App); applies && isAtom(body.Part(0).Form) && phoas.CanEta(part, lam.Param) {
				found[lam.Param] = true
			}
		}
		findEta(part, found)
	}
}

// needsLam reports whether part i of a node is compiled as a function only if it is written as one.
func needsLam(node core.Expr, i int) bool {
	switch node := node.(type) { // partial
	case *core.LetRec:
		return i < len(node.Bound)
	case *core.TypeLam:
		return node.Implicit
	case *core.Fix:
		return true
	}
	return false
}

func (f folder) fold(t term) term {
	switch node := t.Node.(type) { // partial
	case *core.Use:
		if t.Bound && t.Var.Form != nil {
			return term{Form: t.Var.Form}
		}
	case *core.Lam:
		if f[node.Param] {
			return f.fold(t.Part(0, result{}).Part(0))
		}
	case *core.Let:
		return f.let(t)
	case *core.Succ:
		arg := f.fold(t.Part(0))
		if n, ok := literal(arg).(prim.Nat); ok && n < prim.MaxInt {
			return leaf(node.At, n+1)
		}
		return t.With(arg)
	case *core.Prim:
		return f.primitive(t, node)
	case *core.Switch:
		return f.test(t, node)
	}
	return phoas.Map(t, f.fold)
}

// let tags a variable with the constant that it is bound to. Unlet then removes the let.
func (f folder) let(t term) term {
	bound := f.fold(t.Part(0))
	known := literal(bound)
	_, isText := known.(prim.String)
	return term{Form: t.Form, Part: func(i int, vars ...result) term {
		switch {
		case i == 0:
			return bound
		case known != nil && !isText:
			return f.fold(t.Part(1, result{Form: bound.Form}))
		}
		return f.fold(t.Part(1, vars...))
	}}
}

// literal is the value of a constant or of a boolean, or nil.
func literal(t term) value.Value {
	switch node := t.Node.(type) { // partial
	case *core.Const:
		return node.Value
	case *core.Construct:
		if node.Constructor.Of == types.BoolName {
			return value.Bool(node.Constructor == types.True)
		}
	}
	return nil
}

func leaf(at core.At, c prim.Literal) term {
	return phoas.Leaf[result](&core.Const{At: at, Value: c})
}

func (f folder) primitive(t term, node *core.Prim) term {
	args := make([]term, len(t.Binders))
	var values [3]value.Value
	known := true
	for i := range args {
		args[i] = f.fold(t.Part(i))
		values[i] = literal(args[i])
		known = known && values[i] != nil
	}
	if known {
		switch folded := constant.Apply(node.Op, values).(type) {
		case prim.Literal:
			return leaf(node.At, folded)
		case *value.Data:
			return phoas.Leaf[result](&core.Construct{At: node.At, Constructor: folded.Constructor})
		}
	}
	return t.With(args...)
}

// test replaces a switch on a constant by the arm that it picks.
func (f folder) test(t term, node *core.Switch) term {
	subject := f.fold(t.Part(0))
	known := literal(subject)
	if known == nil {
		return phoas.Map(t, f.fold).With(subject)
	}
	for i, arm := range node.Arms {
		switch known := known.(type) {
		case *value.Data:
			if arm.Constructor == known.Constructor {
				return f.fold(t.Part(1 + i))
			}
		case prim.Nat:
			if arm.Succ && known > 0 {
				return f.fold(t.Part(1+i, result{Form: leaf(node.At, known-1).Form}))
			}
		}
		if arm.Constant == known {
			return f.fold(t.Part(1 + i))
		}
	}
	return f.fold(t.Part(1 + len(node.Arms)))
}
