// Package closure makes every function closed, as in section 6 of Guillemette
// and Monnier. It finds a function's free variables, closes its code over them
// by passing them in an environment, and packs the two under a type that hides
// the environment's.
//
//	fun add(y, k) =          fun add_code(env, y, k) =
//	  let v = x + y            let x = env.0
//	  k(v)                     let v = x + y
//	                           unpack (code, env1) = k
//	                           code(env1, v)
//	                         let env = {x}
//	                         let add = pack (add_code, env)
//
// Read scope.go, which has the map m, and then figure8.go, which has the
// paper's equations. Those for the forms that it lacks are in instructions.go,
// and free.go finds the free variables. Three refinements spare closures, and
// this file picks between them and the figure: known.go calls code directly,
// lift.go passes free variables as parameters, and frames.go keeps
// continuations on a stack.
package closure

import (
	"fmt"
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

type converter struct {
	cps.Builder // where the next instruction goes
	context
	program   *cps.Program
	types     *cps.Translation
	variables []variable // by ID
}

// Convert translates a program that is in CPS.
func Convert(converted *cps.Program) *cps.Program {
	program := converted.Next(cps.Closed)
	c := &converter{
		Builder:   cps.Builder{Hole: &program.Main},
		context:   context{current: &cps.Func{}, owner: "main"},
		program:   program,
		types:     cps.NewTranslation(program),
		variables: analyse(converted),
	}
	c.term(converted.Main)
	cps.Name(program)
	return program
}

// term is Cexp⟦t⟧m: it picks the equation for each instruction. An equation
// that ends in Cexp⟦e⟧m leaves that to this loop.
func (c *converter) term(t cps.Term) {
	for next := &t; next != nil; next = cps.Rest(*next) {
		switch t := (*next).(type) {
		case *cps.Fix:
			c.definition(t)
		case *cps.Call:
			c.callWithFrame(t)
		case *cps.Let:
			c.let(t)
		case *cps.Switch:
			c.branch(t)
		case *cps.Chosen, *cps.Raise, *cps.Halt, *cps.Uncaught:
			c.Add(c.operands(t))
		case *cps.Unpack:
			panic("the program is closed already")
		}
	}
}

// definition picks the equation for a Fix.
func (c *converter) definition(t *cps.Fix) {
	g := c.freeVariables(t)
	switch {
	case c.lookup(t.Funcs[0].Name).isFrame(): // frameCode converts it, at the call that passes it
	case c.liftable(t, g):
		c.lift(t, g)
	default:
		c.fix(t)
	}
}

// application picks the equation for a call.
func (c *converter) application(t *cps.Call) *cps.Call {
	if f := c.lookup(t.Fn.(*cps.Var)); f.isKnown() {
		return c.knownCall(t, f)
	}
	return c.call(t)
}

// value is Cval⟦a⟧m: it picks the equation for an operand.
func (c *converter) value(at core.At, a cps.Atom) cps.Atom {
	switch a := a.(type) {
	case *cps.Var:
		if c.lacksPackage(a) {
			return c.repack(at, a)
		}
		return c.variable(a)
	case *cps.Nullary:
		return &cps.Nullary{Constructor: a.Constructor, TypeArgs: c.types.CloseAll(a.TypeArgs)}
	case cps.Const, cps.Unit:
		return a
	case *cps.Instance: // only closed programs have one
	}
	panic(fmt.Sprintf("no conversion for %T", a))
}

func (c *converter) values(at core.At, atoms []cps.Atom) []cps.Atom {
	return cps.Map(atoms, func(a cps.Atom) cps.Atom { return c.value(at, a) })
}

// declare writes fix f[β̄, ᾱ] □ for each function of a group, and gives these
// pieces of code to be filled in. It comes first because they may call each other.
func (c *converter) declare(t *cps.Fix, g *group) []*cps.Func {
	fix := &cps.Fix{At: t.At}
	for _, f := range t.Funcs {
		v := c.lookup(f.Name)
		code := c.newCode(f, c.codeName(v), g.typeVars)
		v.code = code.Name
		if c.isPackaged(v) {
			c.bind(v)
		} else if f.Role() == types.Function {
			code.Name.Source = f.Name.Source // the debugger shows the code for it
		}
		fix.Funcs = append(fix.Funcs, code)
	}
	c.Add(fix)
	return fix.Funcs
}

// newCode starts the code for f, which takes the type variables β̄ before f's own.
func (c *converter) newCode(f *cps.Func, name string, beta []*types.Var) *cps.Func {
	code := *f
	code.Name = c.program.NewVar(name, nil)
	code.Name.Func = &code
	code.TypeVars, code.Params = slices.Concat(beta, f.TypeVars), nil
	return &code
}

// codeName is add_code for a function add that has a package, and add_k for its k.
func (c *converter) codeName(f *variable) string {
	switch stem := f.original.Stem(); {
	case !f.isFunction() || f.original.Source == nil && stem == "fn":
		return c.owner + "_" + stem
	case c.isPackaged(f):
		return stem + "_code"
	default:
		return stem
	}
}

// instance is vcode[β̄].
func instance(code *cps.Var, beta []*types.Var) cps.Atom {
	if len(beta) == 0 {
		return code
	}
	return &cps.Instance{Code: code, TypeArgs: cps.TypeArgs(beta)}
}
