// Package cps converts the matched core to continuation-passing style, as in
// section 4 of Guillemette and Monnier.
//
//	lam x. s (f x)    becomes    fun fn(x, k) =
//	                               f(x, k1)
//	                               where cont k1(v) =
//	                               let v1 = s v
//	                               k(v1)
//
// Each equation K⟦e⟧κ = … is one method, which writes its right side, an
// instruction at a time. Read continuation.go, which says what κ is, and then
// figure6.go, which has the paper's equations. Those for the forms that the
// paper lacks are in data.go, control.go and bindings.go. In this code, core.X
// is the paper's λ→ and cps.X, from internal/ir/cps, is its λK.
package cps

import (
	"fmt"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

type converter struct {
	cps.Builder // where the next instruction goes
	context
	program  *cps.Program
	typer    core.Typer
	types    *cps.Translation
	meanings map[*core.Var]meaning // the paper's higher-order syntax needs no such map
	joins    map[*core.Label]*cps.Var
	sources  sources
	latest   temporary
}

// context is what the code being written is inside of.
type context struct {
	within    *core.Lam // the user's function
	handler   *cps.Var  // h; nil if the program has no Handle
	pending   int       // how many branches and handlers are around it in its function
	sequenced int       // how many continuations are around it, for cps.MaxNesting
}

// Convert translates a program. The original is the same program before match
// compilation, which the result refers to for the user's functions.
func Convert(matched, original *core.Program) *cps.Program {
	program := &cps.Program{Stage: cps.Converted, Source: original, Handlers: hasHandle(matched)}
	c := &converter{
		Builder:  cps.Builder{Hole: &program.Main},
		program:  program,
		types:    cps.NewTranslation(program),
		meanings: map[*core.Var]meaning{},
		joins:    map[*core.Label]*cps.Var{},
		sources:  findSources(original),
	}
	if program.Handlers {
		c.handler = c.uncaught()
	}
	for _, v := range matched.Definitions {
		c.letName(core.At{Span: v.Span}, v, v.Definition)
	}
	c.prog(matched.Body)
	cps.Name(program)
	return program
}

// convert is K⟦e⟧κ: it picks the equation for e. If κ is rest, it gives the
// atom that holds e's value, and otherwise nil.
//
// An equation that ends in K⟦body⟧κ leaves that to this loop, so that a long
// chain of declarations takes no stack.
func (c *converter) convert(e core.Expr, k continuation) cps.Atom {
	for {
		switch node := e.(type) {
		case *core.Use:
			return c.use(node, k)
		case *core.Lam, *core.TypeLam, *core.Fix:
			return c.anonymous(node, k)
		case *core.App:
			if f, typeArgs := c.generic(node.Fn); f != nil {
				return c.genericApp(node, f, typeArgs, k)
			}
			return c.app(node, k)
		case *core.TypeApp:
			if f, typeArgs := c.generic(node); f != nil {
				return c.genericValue(node, f, typeArgs, k)
			}
			return c.typeApp(node, k)
		case *core.Const, *core.Succ, *core.Tuple, *core.Project, *core.Construct,
			*core.Prim, *core.Contents, *core.NewTag, *core.Exception:
			return c.data(node, k)

		case *core.Switch:
			return c.branch(node, k)
		case *core.Join:
			return c.join(node, k)
		case *core.Jump:
			return c.jump(node)
		case *core.Raise:
			return c.raise(node, k)
		case *core.Handle:
			return c.handle(node, k)
		case *core.Chosen: // K⟦(* arm i *) e⟧κ = (* arm i *) K⟦e⟧κ
			c.Add(&cps.Chosen{At: node.At, Arm: node.Arm})
			e = node.Body

		case *core.Let:
			c.let(node)
			e = node.Body
		case *core.LetName:
			c.letName(node.At, node.Var, node.Bound)
			e = node.Body
		case *core.LetRec:
			c.letRec(node.At, node.Vars, node.Bound)
			e = node.Body

		case *core.Case: // match compilation leaves none
			panic("a case has not been compiled")
		default:
			panic(fmt.Sprintf("no conversion for %T", e))
		}
	}
}

// use picks the equation for a variable.
func (c *converter) use(e *core.Use, k continuation) cps.Atom {
	switch m := c.meanings[e.Var]; {
	case m.thunk:
		return c.force(e, k)
	case m.generic != nil:
		return c.genericValue(e, m.generic, m.typeArgs, k)
	default:
		return c.variable(e, k)
	}
}

// anonymous picks the equation for an abstraction that no declaration names.
func (c *converter) anonymous(e core.Expr, k continuation) cps.Atom {
	switch a := takeApart(e); {
	case a.param != nil:
		return c.function(a, k)
	case a.isThunk():
		return c.fixThunk(a, k)
	default:
		return c.typeLam(a, k)
	}
}

// convertAt writes K⟦e⟧κ at another place, and comes back.
func (c *converter) convertAt(hole *cps.Term, e core.Expr, k continuation) {
	builder, outer := c.Builder, c.context
	c.Hole = hole
	c.convert(e, k)
	c.Builder, c.context = builder, outer
}

// typeOf is Ktype⟦τ⟧, where e has type τ.
func (c *converter) typeOf(e core.Expr) types.Type { return c.types.FromCore(c.typer.Of(e)) }

// typeArgs is Ktype⟦τ⟧ for each of a list of types.
func (c *converter) typeArgs(args []types.Type) []types.Type { return cps.Map(args, c.types.FromCore) }

func at(e core.Expr) core.At { return core.At{Span: e.Where()} }
