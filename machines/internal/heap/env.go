package heap

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Env is an environment, which the continuation machine reads as a
// substitution. It is nil, or its last entry: (Outer, Value), or with no value
// (Outer + Term), where Term is to be evaluated in Outer.
type Env struct {
	Outer *Env
	Var   *core.Var
	Value value.Value
	Term  *debruijn.Term
	// Number counts environments in order of creation: this one shows as ηₙ.
	Number int64
	Made   Stamp
}

// IsEnvironment makes it a machine.Environment.
func (*Env) IsEnvironment() {}

// Suspended reports whether the last entry is an expression: η + F.
func (e *Env) Suspended() bool { return e.Term != nil }

// Last is the W of (η, W).
func (e *Env) Last() Tracked { return Tracked{e.Value, e.Made} }

// At is the entry for the variable under so many shifts.
func (e *Env) At(shifts int) *Env {
	for range shifts {
		e = e.Outer
	}
	return e
}

// Find is the entry for a variable, or nil.
func (e *Env) Find(v *core.Var) *Env {
	for e != nil && e.Var != v {
		e = e.Outer
	}
	return e
}

// Closure is a function or a type abstraction, with the environment that it
// was evaluated in.
type Closure struct {
	Term *debruijn.Term
	Env  *Env
}

// Body is the F of {η; ΛF}.
func (c *Closure) Body() *debruijn.Term { return c.Term.Last() }

// Show writes the closure as a result.
func (*Closure) Show(source.Language) string { return "fn" }

// Source is the expression that defines it.
func (c *Closure) Source() core.Expr { return c.Term.Source }

// Captured lists the values in the closure's environment.
func (c *Closure) Captured() iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for entry := c.Env; entry != nil; entry = entry.Outer {
			if !yield(entry.Value) {
				return
			}
		}
	}
}

// TypeArgument is the entry that applying a type abstraction adds. No rule
// reads it; it lets a state be shown with its types filled in.
type TypeArgument struct {
	Var  *types.Var
	Type types.Type
	Env  *Env // for the variables of Type
}

// Show writes the type as it was given.
func (a *TypeArgument) Show(language source.Language) string {
	return (&types.Printer{Language: language, KeepNames: true, Limit: machine.ExceptionLimit}).Show(a.Type)
}

// Bind is (η, W), where W is the value of v. A global goes to its slot instead.
func (h *Heap) Bind(env *Env, v *core.Var, w Tracked) *Env {
	h.Stamp(&w)
	if v.Kind == core.Global {
		if slot, isGlobal := h.Program.Slots[v]; isGlobal {
			h.Store.Set(&h.globals[slot].value, w.Value)
			h.globals[slot].made = w.Made
			return env
		}
	}
	h.envs++
	return &Env{Outer: env, Var: v, Value: w.Value, Number: h.envs, Made: w.Made}
}

// Suspend is (η + F), where v stands for F.
func (h *Heap) Suspend(env *Env, v *core.Var, term *debruijn.Term) *Env {
	h.envs++
	return &Env{Outer: env, Var: v, Term: term, Number: h.envs}
}

// BindRecursive adds the functions of a LetRec, closed over the environment
// that holds them.
func (h *Heap) BindRecursive(env *Env, letRec *debruijn.Term) *Env {
	closures := make([]Closure, len(letRec.Parts)-1)
	for i, v := range letRec.Last().Binds {
		env = h.Bind(env, v, New(&closures[i]))
	}
	for i := range closures {
		closures[i] = Closure{letRec.Parts[i], env}
	}
	return env
}

// BindType is the environment for the body of a type abstraction, which a
// TypeApp in scope applies.
func (h *Heap) BindType(abstraction *Closure, typeApp *debruijn.Term, scope *Env) *Env {
	argument := &TypeArgument{abstraction.Source().(*core.TypeLam).Vars[0], typeApp.Source.(*core.TypeApp).Args[0], scope}
	return h.Bind(abstraction.Env, abstraction.Body().Binds[0], New(argument))
}

// Global is the value in a slot, which is nil until its declaration has run.
func (h *Heap) Global(slot int) Tracked {
	return Tracked{h.globals[slot].value.Get(), h.globals[slot].made}
}

// Lookup is the value of any variable, which is nil if it has none.
func (h *Heap) Lookup(env *Env, v *core.Var) Tracked {
	if slot, isGlobal := h.Program.Slots[v]; isGlobal {
		return h.Global(slot)
	}
	if entry := env.Find(v); entry != nil {
		return entry.Last()
	}
	return Tracked{}
}

// ScopeOf lists the user's variables that are in scope at a term. In the Basis
// that is every global bound so far.
func (h *Heap) ScopeOf(term *debruijn.Term, env *Env) iter.Seq[machine.Binding] {
	return func(yield func(machine.Binding) bool) {
		for entry := env; entry != nil; entry = entry.Outer {
			if !entry.Var.Generated && !yield(machine.Binding{Var: entry.Var, Value: entry.Value}) {
				return
			}
		}
		globals := term.Globals
		if term.Span.InLibrary() {
			globals = len(h.globals)
		}
		for slot := globals - 1; slot >= 0; slot-- {
			v := h.Program.Globals[slot]
			w := h.Global(slot).Value
			if w != nil && !v.Generated && !v.Span.InLibrary() && !yield(machine.Binding{Var: v, Value: w}) {
				return
			}
		}
	}
}
