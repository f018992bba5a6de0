package core

import (
	"slices"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Check is the core's type checker. It trusts nothing from the pass that made
// the program, and infers nothing: each node says enough to give its type. A
// failure is a bug in that pass.
func Check(p *Program) (err error) {
	defer source.Catch("core type checker", &err)
	c := &checker{inScope: map[*Var]bool{}, typeVars: map[*types.Var]int{}, joins: map[*Label]joinPoint{}}
	for _, definition := range p.Definitions {
		c.expect(definition.Definition, definition.Type)
		c.bind(definition.Definition, definition)
	}
	c.expect(p.Body, p.Type)
	return nil
}

type checker struct {
	inScope  map[*Var]bool // false once its scope has ended
	typeVars map[*types.Var]int
	joins    map[*Label]joinPoint
	// tail numbers the expression whose tail position is being checked, so that
	// a Jump can be compared with its Join; tails counts the numbers given out.
	tail, tails int
}

// node is an expression or a pattern.
type node interface{ Where() source.Span }

func failf(at node, format string, args ...any) {
	panic(source.Errorf(source.Internal, at.Where(), "ill-typed core: "+format, args...))
}

func (c *checker) same(at node, found, wanted types.Type) {
	if !types.Equal(found, wanted) {
		printer := types.Printer{KeepNames: true, Limit: 300}
		failf(at, "found %s where %s is needed", printer.Show(found), printer.Show(wanted))
	}
}

// shaped requires a type to have the form T.
func shaped[T types.Type](at node, t types.Type, form string) T {
	shape, ok := t.(T)
	if !ok {
		failf(at, "found %s where %s is needed", (&types.Printer{Limit: 300}).Show(t), form)
	}
	return shape
}

// argsOf requires a type to be an instance of a type name.
func argsOf(at node, t types.Type, name *types.Name) []types.Type {
	named := shaped[*types.Named](at, t, name.Text)
	if named.Name != name {
		failf(at, "found %s where %s is needed", named.Name.Text, name.Text)
	}
	return named.Args
}

func (c *checker) wellFormed(at node, t types.Type) types.Type {
	if t == nil {
		failf(at, "a type is missing")
	}
	for _, v := range t.Free() {
		if c.typeVars[v] == 0 {
			failf(at, "the type variable %s is not in scope", v.Name)
		}
	}
	return t
}

func (c *checker) instance(at node, vars []*types.Var, args []types.Type) types.Substitution {
	if len(vars) != len(args) {
		failf(at, "%d type arguments for %d parameters", len(args), len(vars))
	}
	for _, arg := range args {
		c.wellFormed(at, arg)
	}
	return types.Bind(vars, args)
}

func (c *checker) bind(at node, vars ...*Var) {
	for _, v := range vars {
		if _, seen := c.inScope[v]; seen {
			failf(at, "%s has two binders", v.Name)
		}
		c.wellFormed(at, v.Type)
		c.inScope[v] = true
	}
}

func (c *checker) unbind(vars ...*Var) {
	for _, v := range vars {
		c.inScope[v] = false
	}
}

// under gives the type of body, in tail position, with vars in scope.
func (c *checker) under(body Expr, vars ...*Var) types.Type {
	c.bind(body, vars...)
	defer c.unbind(vars...)
	return c.typeOf(body)
}

// operand gives the type of an expression that is not in tail position.
func (c *checker) operand(e Expr, vars ...*Var) types.Type {
	outer := c.tail
	c.tails++
	c.tail = c.tails
	t := c.under(e, vars...)
	c.tail = outer
	return t
}

func (c *checker) expect(e Expr, wanted types.Type) { c.same(e, c.operand(e), wanted) }

func (c *checker) expectAll(at node, list []Expr, wanted []types.Type) {
	if len(list) != len(wanted) {
		failf(at, "%d arguments for %d parameters", len(list), len(wanted))
	}
	for i, e := range list {
		c.expect(e, wanted[i])
	}
}

func (c *checker) typeOf(e Expr) types.Type {
	switch e := e.(type) {
	case *Use:
		if !c.inScope[e.Var] {
			failf(e, "%s is not in scope", e.Var.Name)
		}
		return e.Var.Type
	case *Const:
		return e.Value.Type()
	case *Succ:
		c.expect(e.Arg, types.Nat)
		return types.Nat
	case *Tuple:
		return c.tuple(e)
	case *Project:
		tuple := shaped[*types.Tuple](e, c.operand(e.Arg), "a tuple")
		if e.Index < 0 || e.Index >= len(tuple.Items) {
			failf(e, "no item %d in a tuple of %d", e.Index, len(tuple.Items))
		}
		return tuple.Items[e.Index]
	case *Construct:
		instance := c.instance(e, e.Constructor.Of.Params, e.TypeArgs)
		if (e.Arg == nil) != (e.Constructor.Arg == nil) {
			failf(e, "%s has the wrong number of arguments", e.Constructor.Name)
		}
		if e.Arg != nil {
			c.expect(e.Arg, instance.Apply(e.Constructor.Arg))
		}
		return types.NewNamed(e.Constructor.Of, e.TypeArgs...)
	case *Lam:
		return types.NewArrow(e.Param.Type, c.operand(e.Body, e.Param))
	case *App:
		function := shaped[*types.Arrow](e, c.operand(e.Fn), "a function")
		c.expect(e.Arg, function.From)
		return function.To
	case *TypeLam:
		return c.typeLam(e)
	case *TypeApp:
		forall := shaped[*types.Forall](e, c.operand(e.Fn), "a forall")
		return c.instance(e, forall.Vars, e.Args).Apply(forall.Body)
	case *Let:
		c.expect(e.Bound, e.Var.Type)
		return c.under(e.Body, e.Var)
	case *LetName:
		c.expect(e.Bound, e.Var.Type)
		return c.under(e.Body, e.Var)
	case *Fix:
		c.same(e, c.operand(e.Body, e.Var), e.Var.Type)
		return e.Var.Type
	case *LetRec:
		return c.letRec(e)
	case *Case:
		subject := c.operand(e.Subject)
		for _, arm := range e.Arms {
			c.pattern(arm.Pattern, subject)
			c.same(arm.Body, c.under(arm.Body, PatternVars(nil, arm.Pattern)...), e.Type)
		}
		return c.wellFormed(e, e.Type)
	case *Prim:
		info := e.Op.Info()
		instance := c.instance(e, info.Vars, e.TypeArgs)
		c.expectAll(e, e.Args, instance.ApplyAll(info.Params))
		return instance.Apply(info.Result)
	case *NewTag:
		if e.Arg == nil {
			return types.NewNamed(types.TagName, types.Unit)
		}
		return types.NewNamed(types.TagName, c.wellFormed(e, e.Arg))
	case *Exception:
		if carried := c.carried(e.Tag); e.Arg != nil {
			c.expect(e.Arg, carried)
		} else {
			c.same(e, types.Unit, carried)
		}
		return types.Exn
	case *Raise:
		c.expect(e.Arg, types.Exn)
		return c.wellFormed(e, e.Type)
	case *Handle:
		t := c.operand(e.Body)
		c.same(e, e.Var.Type, types.Exn)
		c.same(e.Handler, c.under(e.Handler, e.Var), t)
		return t
	case *Switch:
		c.switchOn(e)
		return c.wellFormed(e, e.Type)
	case *Join:
		return c.join(e)
	case *Jump:
		return c.jump(e)
	case *Chosen:
		return c.typeOf(e.Body)
	case *Contents:
		return argsOf(e, c.operand(e.Ref), types.RefName)[0]
	}
	panic(unknownForm(e))
}

// carried is the type of the argument that a tag takes.
func (c *checker) carried(tag Expr) types.Type { return argsOf(tag, c.operand(tag), types.TagName)[0] }

func (c *checker) tuple(e *Tuple) types.Type {
	items := make([]types.Type, len(e.Items))
	for i, item := range e.Items {
		if e.Slots != nil {
			i = e.Slots[i]
		}
		items[i] = c.operand(item)
	}
	if slices.Contains(items, nil) || e.Record != nil && len(e.Record.Labels) != len(items) {
		failf(e, "the fields of a record are not given once each")
	}
	if e.Record != nil {
		return types.NewRecord(e.Record.Labels, items)
	}
	return types.NewTuple(items...)
}

func (c *checker) typeLam(e *TypeLam) types.Type {
	for _, v := range e.Vars {
		c.typeVars[v]++
		if c.typeVars[v] > 1 {
			failf(e, "the type variable %s is bound inside its own scope", v.Name)
		}
	}
	body := c.operand(e.Body)
	for _, v := range e.Vars {
		c.typeVars[v]--
	}
	return types.NewForall(e.Vars, body)
}

func (c *checker) letRec(e *LetRec) types.Type {
	c.bind(e, e.Vars...)
	defer c.unbind(e.Vars...)
	for i, bound := range e.Bound {
		if _, ok := Erase(bound).(*Lam); !ok {
			failf(bound, "%s is recursive, but is not a function", e.Vars[i].Name)
		}
		c.expect(bound, e.Vars[i].Type)
	}
	return c.typeOf(e.Body)
}
