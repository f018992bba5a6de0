package closure

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// A function is known where it goes by the name that its Fix gave it. A call
// then needs no package, and code that only calls it captures its environment.
// A function escapes if it has any other use.

func (v *variable) isKnown() bool { return v.group != nil }

// isFunction reports whether a known function has the role of a function, and is no continuation.
func (v *variable) isFunction() bool { return v.original.Func.Role() == types.Function }

// Cexp⟦f[τ̄] v⟧m = vcode[β̄, Ctype⟦τ̄⟧] ⟨venv, Cval⟦v⟧m⟩, where f is known
func (c *converter) knownCall(t *cps.Call, f *variable) *cps.Call {
	args := c.values(t.At, t.Args)
	typeArgs := append(cps.TypeArgs(f.group.typeVars), c.types.CloseAll(t.TypeArgs)...)
	return &cps.Call{At: t.At, Fn: f.code, TypeArgs: typeArgs, Args: append(f.leadingArgs(), args...)}
}

// leadingArgs is what a known function's code takes before the arguments: its
// environment, or if it was lifted its free variables.
func (v *variable) leadingArgs() []cps.Atom {
	if v.group.env != nil || v.code.Func.Env != nil {
		return []cps.Atom{v.group.environment()}
	}
	return lookupAll(v.group.captured)
}

// environment is venv, once that is made. With no free variables it is ⟨⟩.
func (g *group) environment() cps.Atom {
	if g.env == nil {
		return cps.Unit{}
	}
	return g.env.access
}

// Cexp⟦raise v to h⟧m = raise Cval⟦v⟧m to hcode[β̄](lookup m ȳ), where h is known
func (c *converter) target(to cps.Target) cps.Target {
	h := c.lookup(to.Handler.(*cps.Var))
	if !h.isKnown() {
		return cps.Target{Handler: h.access}
	}
	return cps.Target{Handler: instance(h.code, h.group.typeVars), Saved: append(h.leadingArgs(), to.Saved...)}
}

// isPackaged reports whether a known function is packed where it is defined.
// At -O0 each of the user's is, for the debugger to show. At -O1 one with no
// free variables waits for its uses, since its package costs nothing.
func (c *converter) isPackaged(f *variable) bool {
	if c.program.Optimized {
		return f.isFunction() && f.escapes && len(f.group.captured) > 0
	}
	return f.isFunction() && (f.escapes || f.original.Source != nil)
}

// packAll packs those functions of a Fix that are packed there.
func (c *converter) packAll(t *cps.Fix) {
	for _, f := range t.Funcs {
		if v := c.lookup(f.Name); c.isPackaged(v) {
			c.pack(t.At, v.access, v)
		}
	}
}

// lacksPackage reports whether x is a known function whose package is not at hand.
func (c *converter) lacksPackage(x *cps.Var) bool {
	f := c.lookup(x)
	return f.isKnown() && (f.access == nil || f.boundIn != c.current && !x.Global)
}

// Cval⟦f⟧m = pack (τenv, ⟨vcode[β̄], venv⟩), where f is known and its package is not at hand
func (c *converter) repack(at core.At, f *cps.Var) cps.Atom {
	packed := c.program.NewVar(f.Stem(), c.types.Close(f.Type))
	c.pack(at, packed, c.lookup(f))
	return packed
}

// needs lists what code must capture for one occurrence. In the paper that is
// always the variable itself, but a known function can be called without it.
func (o occurrence) needs() []*variable {
	switch {
	case o.isKnown() && o.group.env == nil: // it is lifted
		return o.group.captured
	case o.isKnown() && o.direct:
		return []*variable{o.group.env}
	}
	return []*variable{o.variable}
}
