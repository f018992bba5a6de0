package closure

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// Lambda lifting: code whose every call is known can take its free variables as
// parameters, and then needs no environment. Join points always do, and so,
// trivially, do functions that have no free variables.

// Other functions are lifted at -O1, within these bounds.
const (
	maxLifted = 6
	maxParams = 12
)

// liftable reports whether the functions of a Fix can do without an environment.
func (c *converter) liftable(t *cps.Fix, g *group) bool {
	if t.Funcs[0].Role() != types.Function || len(g.captured) == 0 {
		return true
	}
	needsEnvironment := func(f *cps.Func) bool {
		return c.lookup(f.Name).escapes || len(g.captured)+len(f.Params)-c.program.Continuations() > maxParams
	}
	return c.program.Optimized && len(g.captured) <= maxLifted && !slices.ContainsFunc(t.Funcs, needsEnvironment)
}

// lift is fix for a group that has no environment. A function of it that is
// ever packed has no free variables, and takes ⟨⟩ as its environment. That is
// settled for all of them first, since their calls of each other must pass it.
func (c *converter) lift(t *cps.Fix, g *group) {
	codes := c.declare(t, g)
	for i, f := range t.Funcs {
		if v := c.lookup(f.Name); v.isFunction() && v.escapes || c.isPackaged(v) {
			codes[i].Env = c.program.NewVar("env", types.Unit)
		}
	}
	for i, f := range t.Funcs {
		c.liftedCode(codes[i], f, g)
	}
	c.packAll(t)
}

// vcode = fix f[β̄, ᾱ] ⟨ȳ′, x′⟩. Cexp⟦e⟧(x ⇒ x′, ȳ ⇒ ȳ′)
func (c *converter) liftedCode(code, f *cps.Func, g *group) {
	outer := c.enter(code, f.Name, g.captured)
	code.Params = append(cps.Map(g.captured, c.bind), c.bindAll(f.Params)...)
	if f.Role() == types.Function {
		code.Retype(types.Function)
	} else {
		code.Retype(types.Join)
	}
	c.term(f.Body)
	c.leave(outer)
}
