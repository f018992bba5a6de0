package core

import "lockstep/internal/ir/types"

// Typer reads the types of well-typed expressions off their annotations. It
// checks nothing, and remembers its answers so that asking about every node
// takes linear time. The zero Typer is ready to use.
type Typer struct{ known map[Expr]types.Type }

// Of is the type of e.
func (ty *Typer) Of(e Expr) types.Type {
	if use, ok := e.(*Use); ok { // too common to be worth remembering
		return use.Var.Type
	}
	t, ok := ty.known[e]
	if !ok {
		t = ty.compute(e)
		if ty.known == nil {
			ty.known = map[Expr]types.Type{}
		}
		ty.known[e] = t
	}
	return t
}

func (ty *Typer) compute(e Expr) types.Type {
	switch e := e.(type) {
	case *Use:
		return e.Var.Type
	case *Const:
		return e.Value.Type()
	case *Succ:
		return types.Nat
	case *Exception:
		return types.Exn
	case *Fix:
		return e.Var.Type
	case *Case:
		return e.Type
	case *Switch:
		return e.Type
	case *Jump:
		return e.Type
	case *Raise:
		return e.Type
	case *Tuple:
		return ty.ofTuple(e)
	case *Project:
		return ty.Of(e.Arg).(*types.Tuple).Items[e.Index]
	case *Construct:
		return types.NewNamed(e.Constructor.Of, e.TypeArgs...)
	case *Lam:
		return types.NewArrow(e.Param.Type, ty.Of(e.Body))
	case *App:
		return ty.Of(e.Fn).(*types.Arrow).To
	case *TypeLam:
		return types.NewForall(e.Vars, ty.Of(e.Body))
	case *TypeApp:
		forall := ty.Of(e.Fn).(*types.Forall)
		return types.Bind(forall.Vars, e.Args).Apply(forall.Body)
	case *Prim:
		return types.Bind(e.Op.Info().Vars, e.TypeArgs).Apply(e.Op.Info().Result)
	case *NewTag:
		if e.Arg == nil {
			return types.NewNamed(types.TagName, types.Unit)
		}
		return types.NewNamed(types.TagName, e.Arg)
	case *Contents:
		return ty.Of(e.Ref).(*types.Named).Args[0]
	case *Let, *LetName, *LetRec, *Handle, *Join, *Chosen: // that of the last part
		parts := Children(e)
		return ty.Of(parts[len(parts)-1])
	}
	panic(unknownForm(e))
}

func (ty *Typer) ofTuple(e *Tuple) types.Type {
	if len(e.Items) == 0 {
		return types.Unit
	}
	items := make([]types.Type, len(e.Items))
	for i, item := range e.Items {
		items[e.Slot(i)] = ty.Of(item)
	}
	if e.Record != nil {
		return types.NewRecord(e.Record.Labels, items)
	}
	return types.NewTuple(items...)
}

// Slot is the place in the value of the item that is written ith.
func (t *Tuple) Slot(i int) int {
	if t.Slots == nil {
		return i
	}
	return t.Slots[i]
}
