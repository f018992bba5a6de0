package cps

import (
	"slices"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

func (c *checker) term(t Term) {
	defer c.leave(len(c.scope))
	for {
		if t == nil {
			c.fail("a term is missing")
		}
		c.at = t.Where()
		switch t := t.(type) {
		case *Let:
			c.let(t)
		case *Fix:
			if c.program.Stage == Hoisted {
				c.fail("%s is defined inside a block", t.Funcs[0].Name.Name)
			}
			c.functions(t.Funcs)
		case *Unpack:
			defer c.unpack(t)()
		case *Switch:
			c.branch(t)
		case *Call:
			c.call(t)
		case *Raise:
			c.expect("the exception", c.operand(t.Exception), types.Exn)
			c.target(t.To)
		case *Halt:
			c.expect("the result", c.value(t.Result), c.types.FromCore(c.program.Source.Type))
		case *Uncaught:
			c.expect("the exception", c.operand(t.Exception), types.Exn)
		case *Chosen:
		}
		rest := Rest(t)
		if rest == nil {
			return
		}
		t = *rest
	}
}

func (c *checker) let(t *Let) {
	if found := c.operation(t); !types.Equal(found, t.Var.Type) {
		c.expect("the value of "+t.Var.Name, found, t.Var.Type)
	}
	if !t.Var.Global {
		c.bind(t.Var)
		return
	}
	c.checkType(t.Var.Type)
	if c.inFunction {
		c.fail("the global %s is bound in a function", t.Var.Name)
	}
	if c.program.Stage == Converted {
		c.bindIn(c.region, t.Var)
	}
}

// unpack opens a package. Its hidden type is new, and ends with the term, so
// nothing can be learnt of the environment but that the code accepts it.
func (c *checker) unpack(t *Unpack) (unbind func()) {
	packaged, ok := c.operand(t.Package).(*types.Exists)
	if !ok {
		c.fail("what is unpacked is not a package")
	}
	unbind = c.bindTypeVar(t.Hidden)
	c.expect(t.Code.Name, t.Code.Type, Open(packaged, t.Hidden))
	c.expect(t.Env.Name, t.Env.Type, t.Hidden)
	c.bindIn(c.region, t.Code)
	c.bindIn(c.region, t.Env)
	if RoleOf(packaged) != types.Function {
		if call, ok := t.Body.(*Call); !ok || call.Fn != t.Code {
			c.fail("a continuation is unpacked, but not called at once")
		}
	}
	return unbind
}

func (c *checker) call(t *Call) {
	name := "the callee"
	if v, ok := t.Fn.(*Var); ok {
		name = v.Name
	}
	code, ok := c.operand(t.Fn).(*types.Code)
	if !ok {
		c.fail("%s is called, but is not code", name)
	}
	if v, ok := t.Fn.(*Var); ok && v.Func != nil && v.Func.Env != nil && (code.Role == types.Return || code.Role == types.Handler) {
		c.fail("%s takes a frame, but is called directly", name)
	}
	c.arguments(name, t.Args, c.instantiate(name, code.Vars, t.TypeArgs, code.Params))
}

func (c *checker) target(to Target) {
	if to.Handler == nil {
		return
	}
	t := c.operand(to.Handler)
	if RoleOf(t) == types.Handler {
		c.expect("the handler", t, c.types.handlerType())
		c.arguments("the handler", to.Saved, nil)
		return
	}
	join, ok := t.(*types.Code)
	if !ok || join.Role != types.Join || len(join.Vars) > 0 || len(join.Params) == 0 {
		c.fail("an exception goes to something of type %s", c.show(t))
	}
	last := len(join.Params) - 1
	c.arguments("the handler", to.Saved, join.Params[:last])
	c.expect("the handler's parameter", join.Params[last], types.Exn)
}

func (c *checker) branch(t *Switch) {
	subject := c.value(t.Subject)
	type outcome struct {
		constant    prim.Literal
		succ        bool
		constructor *types.Constructor
	}
	seen := map[outcome]bool{}
	for i := range t.Arms {
		arm := &t.Arms[i]
		c.at = t.Span
		if this := (outcome{arm.Constant, arm.Succ, arm.Constructor}); arm.Tag == nil {
			if seen[this] {
				c.fail("a switch has two arms for one value")
			}
			seen[this] = true
		}
		scope := len(c.scope)
		fields := c.armFields(arm, subject)
		for _, v := range arm.Binds {
			c.bind(v)
		}
		c.arguments("the arm", Atoms(arm.Binds), fields)
		c.term(arm.Body)
		c.leave(scope)
	}
	if t.Default != nil {
		c.term(t.Default)
		return
	}
	c.at = t.Span
	named, ok := subject.(*types.Named)
	coversData := ok && len(seen) > 0 && len(seen) == len(named.Name.Constructors)
	coversNat := seen[outcome{succ: true}] && seen[outcome{constant: prim.Nat(0)}]
	if !coversData && !coversNat {
		c.fail("a switch has no default, and its arms do not cover %s", c.show(subject))
	}
}

// armFields gives the types of what an arm binds.
func (c *checker) armFields(arm *Arm, subject types.Type) []types.Type {
	switch {
	case arm.Constant != nil:
		c.expect("the subject", subject, arm.Constant.Type())
		return nil
	case arm.Succ:
		c.expect("the subject", subject, types.Nat)
		return []types.Type{types.Nat}
	case arm.Constructor != nil:
		return c.types.Fields(arm.Constructor, c.argumentsOf(arm.Constructor.Of, subject))
	}
	c.expect("the subject", subject, types.Exn)
	arg := c.argumentsOf(types.TagName, c.value(arm.Tag))
	if len(arm.Binds) == 0 {
		return nil
	}
	return arg
}

// argumentsOf gives the arguments of t, which must be an instance of name.
func (c *checker) argumentsOf(name *types.Name, t types.Type) []types.Type {
	named, ok := t.(*types.Named)
	if !ok || named.Name != name {
		c.fail("a value of type %s is used as a %s", c.show(t), name.Text)
	}
	return named.Args
}

// operation gives the type of what a Let computes.
func (c *checker) operation(let *Let) types.Type {
	switch op := let.Value.(type) {
	case *Move:
		return c.value(op.From)
	case *Tuple:
		items := make([]types.Type, len(op.Items))
		for i, item := range op.Items {
			items[i] = c.value(item)
		}
		if declared, ok := let.Var.Type.(*types.Tuple); ok && len(declared.Labels) == len(items) {
			return types.NewRecord(declared.Labels, items)
		}
		return types.NewTuple(items...)
	case *Environment:
		return c.environment(let, op)
	case *Project:
		item := c.item(op.From, op.Index)
		c.checkFirstClass([]types.Type{item})
		return item
	case *Captured:
		c.needClosures()
		return c.item(op.From, op.Index)
	case *Succ:
		c.arguments("s", []Atom{op.Arg}, []types.Type{types.Nat})
		return types.Nat
	case *Construct:
		c.constructor(op.Constructor, op.TypeArgs)
		if len(op.Fields) == 0 {
			c.fail("%s is constructed with no fields", op.Constructor.Name)
		}
		c.arguments(op.Constructor.Name, op.Fields, c.types.Fields(op.Constructor, op.TypeArgs))
		return types.NewNamed(op.Constructor.Of, op.TypeArgs...)
	case *Prim:
		info := op.Op.Info()
		c.arguments(info.Name, op.Args, c.instantiate(info.Name, info.Vars, op.TypeArgs, info.Params))
		c.target(op.OnRaise)
		return Instantiate(info.Vars, op.TypeArgs, []types.Type{info.Result})[0]
	case *Contents:
		return c.argumentsOf(types.RefName, c.value(op.Ref))[0]
	case *NewTag:
		// Arg is only for printing: it is not instantiated with the code around it.
		return types.NewNamed(types.TagName, c.argumentsOf(types.TagName, let.Var.Type)...)
	case *Exception:
		arg := op.Arg
		if arg == nil {
			arg = Unit{}
		}
		c.arguments("the exception", []Atom{arg}, c.argumentsOf(types.TagName, c.value(op.Tag)))
		return types.Exn
	case *Pack:
		return c.pack(let, op)
	}
	c.fail("an operation is missing")
	return nil
}

func (c *checker) item(from Atom, index int) types.Type {
	t := c.value(from)
	tuple, ok := t.(*types.Tuple)
	if !ok || index < 0 || index >= len(tuple.Items) {
		c.fail("a value of type %s has no item %d", c.show(t), index)
	}
	return tuple.Items[index]
}

func (c *checker) needClosures() {
	if c.program.Stage == Converted {
		c.fail("there is a closure before closure conversion")
	}
}

func (c *checker) environment(let *Let, env *Environment) types.Type {
	c.needClosures()
	typeOf := c.value
	if env.Frame {
		c.frame(let)
		typeOf = c.operand
	}
	items := make([]types.Type, len(env.Items))
	for i, item := range env.Items {
		items[i] = typeOf(item)
	}
	return types.NewTuple(items...)
}

// frame checks that a frame is followed at once by the Return package over it,
// perhaps a Handler package, and the call of a function that they are passed to.
func (c *checker) frame(frame *Let) {
	var packages []Atom
	next := frame.Body
	for let, ok := next.(*Let); ok; let, ok = next.(*Let) {
		if pack, ok := let.Value.(*Pack); !ok || pack.Env != frame.Var || RoleOf(let.Var.Type) == types.Function {
			break
		}
		c.framed[let], packages, next = true, append(packages, let.Var), let.Body
	}
	call, ok := next.(*Call)
	if !ok || len(packages) == 0 || RoleOf(TypeOf(call.Fn)) != types.Function || slices.Contains(call.Args, Atom(frame.Var)) {
		c.fail("the frame %s is not made directly before a call that passes its continuations", frame.Var.Name)
	}
	passed := call.Args[max(len(call.Args)-c.program.Continuations(), 0):]
	if len(packages) > len(passed) || !slices.Equal(packages, passed[:len(packages)]) {
		c.fail("the continuations over %s are not those that the call passes", frame.Var.Name)
	}
}

func (c *checker) pack(let *Let, pack *Pack) types.Type {
	c.needClosures()
	packaged, ok := let.Var.Type.(*types.Exists)
	if !ok || CodeOf(packaged) == nil {
		c.fail("%s is a package, but has type %s", let.Var.Name, c.show(let.Var.Type))
	}
	if RoleOf(packaged) != types.Function && !c.framed[let] {
		c.fail("the continuation %s is not made from a frame, directly before a call", let.Var.Name)
	}
	c.expect("the code of "+let.Var.Name, c.operand(pack.Code), Open(packaged, c.value(pack.Env)))
	return packaged
}
