package cps

import (
	"fmt"
	"slices"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Check type-checks a program in the language of its Stage. It trusts nothing
// that a pass wrote. Besides types and scope it checks that continuations stay
// in the function that they belong to, and from closure conversion on, that
// code is closed and keeps to the discipline of frames.
func Check(p *Program) (err error) {
	defer source.Catch("the checker", &err)
	c := &checker{
		program:    p,
		types:      NewTranslation(p),
		bindings:   make([]binding, p.Vars),
		typeVars:   map[*types.Var]int32{},
		wellFormed: map[types.Type]bool{},
		framed:     map[*Let]bool{},
	}
	if p.Stage != Converted {
		c.declareGlobals()
	}
	if p.Stage != Hoisted && len(p.Blocks) > 0 {
		c.fail("there are blocks before hoisting")
	}
	c.functions(p.Blocks)
	c.term(p.Main)
	return nil
}

// everywhere is the region of what any code may use.
const everywhere = -1

type checker struct {
	program    *Program
	types      *Translation
	bindings   []binding // by ID
	scope      []*binding
	typeVars   map[*types.Var]int32 // the region of each that is in scope
	wellFormed map[types.Type]bool
	framed     map[*Let]bool // the packages of continuations that follow their frame
	at         source.Span

	// region numbers the stretch of code being checked: a source function with
	// its continuations, or from closure conversion on, one piece of code.
	region, regions int32
	inFunction      bool // the region is a source function, not the main term
}

type binding struct {
	variable *Var
	region   int32
	inScope  bool
}

func (c *checker) fail(format string, args ...any) {
	panic(source.Errorf(source.Internal, c.at, format, args...))
}

func (c *checker) show(t types.Type) string {
	return (&types.Printer{KeepNames: true, Limit: 200}).Show(t)
}

func (c *checker) expect(what string, found, wanted types.Type) {
	if !types.Equal(found, wanted) {
		c.fail("%s has type %s, but must have type %s", what, c.show(found), c.show(wanted))
	}
}

// declareGlobals brings the globals into scope, since any block may use them.
func (c *checker) declareGlobals() {
	declare := func(t Term) bool {
		if let, ok := t.(*Let); ok && let.Var.Global {
			c.at = let.Span
			c.bindIn(everywhere, let.Var)
		}
		return true
	}
	Walk(c.program.Main, declare)
	for _, f := range c.program.Blocks {
		Walk(f.Body, declare)
	}
}

func (c *checker) bindIn(region int32, v *Var) {
	b := c.bindingOf(v)
	if b.variable != nil {
		c.fail("%s is bound twice, or has the ID of another variable", v.Name)
	}
	*b, c.scope = binding{v, region, true}, append(c.scope, b)
}

func (c *checker) bindingOf(v *Var) *binding {
	if v.ID < 0 || v.ID >= len(c.bindings) {
		c.fail("%s is not a variable of this program", v.Name)
	}
	return &c.bindings[v.ID]
}

// bind brings a variable that holds a value into scope.
func (c *checker) bind(v *Var) {
	if v.Global || v.Func != nil {
		c.fail("%s is marked as a global or a function, but is not bound as one", v.Name)
	}
	c.checkType(v.Type)
	c.bindIn(c.region, v)
}

func (c *checker) bindTypeVar(v *types.Var) (unbind func()) {
	outer, shadows := c.typeVars[v]
	if shadows && (c.program.Stage == Converted || outer == c.region) {
		c.fail("the type variable '%s is bound again within its scope", v.Name)
	}
	c.typeVars[v] = c.region
	if shadows {
		return func() { c.typeVars[v] = outer }
	}
	return func() { delete(c.typeVars, v) }
}

// leave ends the scope of all but the first n variables.
func (c *checker) leave(n int) {
	for _, b := range c.scope[n:] {
		b.inScope = false
	}
	c.scope = c.scope[:n]
}

// checkType checks that a value can have type t here.
func (c *checker) checkType(t types.Type) {
	c.checkForm(t)
	for _, v := range t.Free() {
		region, ok := c.typeVars[v]
		if !ok {
			c.fail("the type variable '%s is not in scope", v.Name)
		}
		if c.program.Stage != Converted && region != c.region {
			c.fail("the code is not closed: the type variable '%s is free in it", v.Name)
		}
	}
}

// checkForm checks that t is made of the forms that this stage's values have.
func (c *checker) checkForm(t types.Type) {
	if simple(t) || c.wellFormed[t] {
		return
	}
	switch t := t.(type) { // partial
	case *types.Named:
		if len(t.Args) != len(t.Name.Params) {
			c.fail("%s has the wrong number of arguments", c.show(t))
		}
		c.checkFirstClass(t.Args)
	case *types.Tuple:
		for _, item := range t.Items {
			c.checkForm(item)
		}
	default:
		code := CodeOf(t)
		_, packaged := t.(*types.Exists)
		if code == nil || packaged != (c.program.Stage != Converted) || code.Role == types.Join {
			c.fail("no value of this stage has type %s", c.show(t))
		}
		c.checkCode(code)
	}
	c.wellFormed[t] = true
}

func (c *checker) checkFirstClass(list []types.Type) {
	for _, t := range list {
		c.checkForm(t)
		if RoleOf(t) != types.Function {
			c.fail("a continuation of type %s is used as a value", c.show(t))
		}
	}
}

// checkCode checks that code takes continuations only where it should.
func (c *checker) checkCode(code *types.Code) {
	values := code.Params
	switch code.Role {
	case types.Join:
		for _, param := range values {
			c.checkForm(param)
		}
		return
	case types.Function:
		roles := []types.Role{types.Return, types.Handler}[:c.program.Continuations()]
		first := len(values) - len(roles)
		if first < 0 || !slices.EqualFunc(values[first:], roles, func(t types.Type, role types.Role) bool { return RoleOf(t) == role }) {
			c.fail("%s does not end with a function's continuations", c.show(code))
		}
		for _, k := range values[first:] {
			c.checkForm(k)
		}
		values = values[:first]
	case types.Return, types.Handler:
	}
	c.checkFirstClass(values)
}

// functions checks a group of functions, and leaves their names in scope.
func (c *checker) functions(funcs []*Func) {
	for _, f := range funcs {
		c.at = f.Span
		code, ok := f.Name.Type.(*types.Code)
		if !ok || f.Name.Func != f {
			c.fail("%s does not name its function", f.Name.Name)
		}
		c.checkCode(code)
		if c.program.Stage == Converted {
			c.bindIn(c.region, f.Name)
		} else {
			c.bindIn(everywhere, f.Name)
		}
	}
	for _, f := range funcs {
		c.function(f)
	}
}

func (c *checker) function(f *Func) {
	c.at = f.Span
	region, inFunction, scope := c.region, c.inFunction, len(c.scope)
	defer func() { c.region, c.inFunction = region, inFunction }()
	if c.program.Stage != Converted || f.Role() == types.Function {
		c.regions++
		c.region, c.inFunction = c.regions, f.Role() == types.Function
	}
	for _, v := range f.TypeVars {
		defer c.bindTypeVar(v)()
	}
	params := f.Params
	if f.Env != nil {
		if c.program.Stage == Converted {
			c.fail("%s has an environment before closure conversion", f.Name.Name)
		}
		params = append([]*Var{f.Env}, params...)
	}
	paramTypes := make([]types.Type, len(params))
	for i, param := range params {
		c.bind(param)
		paramTypes[i] = param.Type
	}
	c.expect(f.Name.Name, f.Name.Type, types.NewCode(f.Role(), f.TypeVars, paramTypes...))
	c.term(f.Body)
	c.leave(scope)
}

// operand gives the type of an atom, which may be code or a continuation.
func (c *checker) operand(a Atom) types.Type {
	switch a := a.(type) {
	case *Var:
		c.use(a)
	case *Nullary:
		c.constructor(a.Constructor, a.TypeArgs)
		if a.Constructor.Arg != nil {
			c.fail("%s lacks its argument", a.Constructor.Name)
		}
	case *Instance:
		c.use(a.Code)
		c.typeArguments(a.TypeArgs)
		if c.program.Stage == Converted || a.Code.Func == nil || len(a.TypeArgs) > len(a.Code.Func.TypeVars) {
			c.fail("%s is not closed code with %d type parameters", a.Code.Name, len(a.TypeArgs))
		}
	case nil:
		c.fail("an operand is missing")
	case Const, Unit:
	}
	return TypeOf(a)
}

func (c *checker) use(v *Var) {
	switch b := c.bindingOf(v); {
	case b.variable != v || !b.inScope:
		c.fail("%s is not in scope", v.Name)
	case b.region == c.region || b.region == everywhere:
	case c.program.Stage != Converted:
		c.fail("the code is not closed: %s is free in it", v.Name)
	case RoleOf(v.Type) != types.Function:
		c.fail("the continuation %s is used outside the function that it belongs to", v.Name)
	}
}

// value gives the type of an atom that is to be stored or computed with.
func (c *checker) value(a Atom) types.Type {
	t := c.operand(a)
	if RoleOf(t) != types.Function {
		c.fail("a continuation of type %s is used as a value", c.show(t))
	}
	return t
}

// arguments checks atoms against the types that are wanted of them.
func (c *checker) arguments(of string, args []Atom, wanted []types.Type) {
	if len(args) != len(wanted) {
		c.fail("%s takes %d arguments, but is given %d", of, len(wanted), len(args))
	}
	for i, arg := range args {
		if found := c.operand(arg); !types.Equal(found, wanted[i]) {
			c.expect(fmt.Sprintf("argument %d of %s", i+1, of), found, wanted[i])
		}
	}
}

func (c *checker) typeArguments(args []types.Type) {
	c.checkFirstClass(args)
	for _, arg := range args {
		c.checkType(arg)
	}
}

// instantiate checks type arguments, and puts them for vars in a list of types.
func (c *checker) instantiate(of string, vars []*types.Var, args, list []types.Type) []types.Type {
	if len(args) != len(vars) {
		c.fail("%s takes %d type arguments, but is given %d", of, len(vars), len(args))
	}
	c.typeArguments(args)
	return Instantiate(vars, args, list)
}

func (c *checker) constructor(constructor *types.Constructor, args []types.Type) {
	c.instantiate(constructor.Name, constructor.Of.Params, args, nil)
}
