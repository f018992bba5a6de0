// Package typing gives types to the parts of a source machine's state
// (Pfenning, section 6.6 and Exercise 6.14).
//
// The program has been checked, so the type of a term can be read off its
// annotations, provided that its environment gives each free variable a value
// of the right type. But machines erase the types that inference found: a term
// inside a polymorphic function does not say what its type variables stand for
// in this call. So each becomes an unknown, which is solved by unification with
// the types of the values in the state.
package typing

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

// Annotations remembers what has been read off a program. The zero value is
// ready for use.
type Annotations struct {
	typer core.Typer
	free  map[*debruijn.Term][]freeVar
}

// freeVar is a variable that a term uses, under so many shifts.
type freeVar struct {
	shifts   int
	variable *core.Var
}

// freeIn lists the local variables that a term uses, nearest first.
func (a *Annotations) freeIn(term *debruijn.Term) []freeVar {
	if term.Form == debruijn.Variable {
		return []freeVar{{term.Index, term.Var()}}
	}
	free, known := a.free[term]
	if known || term.Definition() != nil {
		return free
	}
	for _, part := range term.Parts {
		free = append(free, a.outside(part)...)
	}
	slices.SortFunc(free, func(a, b freeVar) int { return a.shifts - b.shifts })
	free = slices.Compact(free)
	a.free[term] = free
	return free
}

// outside is freeIn a part, as seen from outside the binders around it.
func (a *Annotations) outside(part *debruijn.Term) (free []freeVar) {
	binders := 0
	for _, v := range part.Binds {
		if v.Kind != core.Global {
			binders++
		}
	}
	for _, v := range a.freeIn(part) {
		if v.shifts >= binders {
			free = append(free, freeVar{v.shifts - binders, v.variable})
		}
	}
	return free
}

// Checker types one state. It reports an ill-typed one by panicking with a
// diagnostic, which Check and Glance recover.
type Checker struct {
	*Annotations
	solver
	context *observer.Observer
	// budget is how many more values may be looked into.
	budget    int
	values    map[value.Value]types.Type
	suspended map[*heap.Env]types.Type
	printer   types.Printer
}

func (a *Annotations) checker(context *observer.Observer, budget int) *Checker {
	if a.free == nil {
		a.free = map[*debruijn.Term][]freeVar{}
	}
	return &Checker{
		Annotations: a, solver: solver{map[*types.Var]*unknown{}}, context: context, budget: budget,
		values: map[value.Value]types.Type{}, suspended: map[*heap.Env]types.Type{},
		printer: types.Printer{Language: context.Language(), Limit: longestType},
	}
}

const longestType = 200 // bytes

// Check checks preservation and progress for the present state of a run, given
// a function that works out its type.
func (a *Annotations) Check(context *observer.Observer, stateType func(*Checker) types.Type) (err error) {
	defer source.Catch("state checker", &err)
	if context.Unchecked() {
		return source.Errorf(source.Usage, source.Span{}, "a program that is not type-checked has no typed states")
	}
	if outcome := context.Outcome(); outcome != nil && outcome.Stuck {
		return outcome.Error
	}
	c := a.checker(context, int(^uint(0)>>1))
	c.Expect(stateType(c), context.Program.Core.Type, source.Span{})
	return nil
}

// Glance types as much of a state as a view has time for. It gives the type of
// the whole, or "" if stateType gave nil because it stopped short. The Checker
// is nil if the state has no type.
func (a *Annotations) Glance(context *observer.Observer, stateType func(*Checker) types.Type) (_ *Checker, whole string) {
	const budget = 1000
	if context.Unchecked() {
		return nil, ""
	}
	c := a.checker(context, budget)
	err := func() (err error) {
		defer source.Catch("state checker", &err)
		if t := stateType(c); t != nil {
			c.Expect(t, context.Program.Core.Type, source.Span{})
			whole = c.Show(t)
		}
		return nil
	}()
	if err != nil {
		return nil, "ill-typed"
	}
	return c, whole
}

// GlanceDepth is how many entries of a stack a view gives types to.
const GlanceDepth = 200

// Show writes a type, as far as it is known.
func (c *Checker) Show(t types.Type) string { return c.printer.Show(c.solved(t)) }

// Fail rejects the state.
func (c *Checker) Fail(at source.Span, format string, args ...any) {
	panic(source.Errorf(source.Fault, at, "the state is ill-typed: "+format, args...))
}

// Expect rejects the state unless the two types can be the same.
func (c *Checker) Expect(found, wanted types.Type, at source.Span) {
	if !c.unify(found, wanted) {
		c.Fail(at, "it has a %s where a %s is needed", c.Show(found), c.Show(wanted))
	}
}

// Any is a type that nothing constrains yet: that of a raised exception's place.
func (c *Checker) Any() types.Type { return c.fresh() }

// Instance is one occurrence of a piece of the program in the state, with its
// own unknowns for the type variables.
type Instance struct {
	checker  *Checker
	unknowns types.Substitution
}

// Instance starts an occurrence.
func (c *Checker) Instance() Instance { return Instance{c, types.Substitution{}} }

func (in Instance) of(t types.Type) types.Type {
	for _, v := range t.Free() {
		if in.unknowns[v] == nil {
			in.unknowns[v] = in.checker.fresh()
		}
	}
	return in.unknowns.Apply(t)
}

// Type is the type of a term's value. A term that inference generalised has
// any instance of its scheme.
func (in Instance) Type(term *debruijn.Term) types.Type {
	e := term.Written
	if general, ok := e.(*core.TypeLam); ok && general.Implicit {
		e = general.Body
	}
	return in.of(in.checker.typer.Of(e))
}

// Wanted is the type that part k of a term must give it.
func (in Instance) Wanted(term *debruijn.Term, k int) types.Type {
	if term.Form == debruijn.LetVal {
		return in.variable(term.Last().Binds[0])
	}
	return in.Type(term.Parts[k])
}

// variable is the type that the value of a variable must have. Where that is a
// scheme, the value must have it for types that nothing is known about.
func (in Instance) variable(v *core.Var) types.Type {
	t := in.of(v.Type)
	if scheme, ok := t.(*types.Forall); ok && (v.Scheme || in.checker.context.Language() == source.StandardML) {
		return types.Bind(scheme.Vars, rigidFor(scheme)).Apply(scheme.Body)
	}
	return t
}

// Term is the type of a term in an environment, which has lost its first so
// many entries to shifts.
func (c *Checker) Term(term *debruijn.Term, env *heap.Env, shifted int) types.Type {
	in := c.Instance()
	in.covers(env, shifted, c.freeIn(term), term.Span)
	return in.Type(term)
}

// Awaits checks env against the parts of a term from k on, which are still to
// be evaluated in it.
func (in Instance) Awaits(term *debruijn.Term, k int, env *heap.Env) {
	for _, part := range term.Parts[k:] {
		in.covers(env, 0, in.checker.outside(part), term.Span)
	}
}

// covers checks that an environment has the right type for each variable.
func (in Instance) covers(env *heap.Env, shifted int, free []freeVar, at source.Span) {
	c := in.checker
	for _, v := range free {
		for ; env != nil && shifted < v.shifts; shifted++ {
			env = env.Outer
		}
		if env == nil {
			c.Fail(at, "the environment has no entry for %s", v.variable.Name)
		}
		c.Expect(c.entry(env), in.variable(v.variable), at)
	}
}

func (c *Checker) entry(env *heap.Env) types.Type {
	if env.Term == nil {
		return c.Value(env.Value)
	}
	if c.suspended[env] == nil {
		c.budget--
		if c.budget < 0 {
			return c.fresh()
		}
		c.suspended[env] = c.Term(env.Term, env.Outer, 0)
	}
	return c.instance(c.suspended[env])
}

// Shown is the types of the top entries of a stack, to be written on demand.
type Shown []func() string

// At is the type of the entry at a depth, or "".
func (s Shown) At(depth int) string {
	if depth >= len(s) || s[depth] == nil {
		return ""
	}
	return s[depth]()
}

// Add notes the type of the next entry: that of its result, after those of
// the values that it takes.
func (s *Shown) Add(c *Checker, result types.Type, takes ...types.Type) {
	if len(*s) > GlanceDepth {
		return
	}
	*s = append(*s, func() (text string) {
		for i, t := range takes[:min(len(takes), 4)] {
			if i > 0 {
				text += ", "
			}
			text += c.Show(t)
		}
		if text != "" {
			text += " ⇒ "
		}
		return text + c.Show(result)
	})
}
