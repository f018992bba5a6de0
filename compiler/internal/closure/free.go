package closure

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// The paper's fvs and ftvs. One walk finds them for every Fix, in time linear
// in their number: each use makes its variable free in the groups between the
// binder and the use, and stops at the first that has it already.

// usage is what the walk finds of a variable.
type usage struct {
	uses              int
	escapes           bool   // some use does not call it or raise to it
	asValue, asCallee binder // for the occurrences that are not direct, and those that are
}

// binder says which of the groups around the walk do not yet have a variable as free.
type binder struct {
	depth   int // how many groups are around the binder
	lastUse int // how many groups had begun at its latest use
}

// group is the functions of one Fix, which share their free variables.
type group struct {
	number   int          // how many groups had begun when it did, counting itself
	free     []occurrence // as the walk found them; nil once they are in captured
	typeVars []*types.Var // β̄
	captured []*variable  // ȳ
	env      *variable    // holds ȳ; nil if the group is lifted
}

// occurrence is a use of a variable.
type occurrence struct {
	*variable
	// direct is set if it is a known function whose package the use can do
	// without: it is called, or is a continuation, or is inside its own group.
	direct bool
}

// freeVariables gives t's group with its ȳ and β̄. In the paper ȳ is g.free as it
// stands. Here a known function in it gives way to what a call of that needs,
// which is settled only once the conversion has passed that function.
func (c *converter) freeVariables(t *cps.Fix) *group {
	g := c.lookup(t.Funcs[0].Name).group
	for _, o := range g.free {
		g.captured = append(g.captured, o.needs()...)
		if o.isKnown() {
			g.typeVars = append(g.typeVars, o.group.typeVars...)
		}
	}
	g.free, g.captured, g.typeVars = nil, distinct(g.captured), distinct(g.typeVars)
	return g
}

// distinct keeps the first of each item of a list.
func distinct[T comparable](list []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(list, func(item T) bool {
		twice := seen[item]
		seen[item] = true
		return twice
	})
}

// analysis is the state of the walk.
type analysis struct {
	variables []variable             // by ID
	typeVars  map[*types.Var]*binder // those in scope
	enclosing []*group
	groups    int // how many have begun
}

func analyse(p *cps.Program) []variable {
	a := &analysis{variables: make([]variable, p.Vars), typeVars: map[*types.Var]*binder{}}
	a.term(p.Main)
	return a.variables
}

func (a *analysis) term(t cps.Term) {
	for next := &t; next != nil; next = cps.Rest(*next) {
		a.operands(*next)
		switch t := (*next).(type) {
		case *cps.Let:
			a.bind(t.Var)
		case *cps.Fix:
			a.fix(t)
		case *cps.Switch:
			cps.Binders(t, func(x *cps.Var) { a.bind(x) })
			t.Branches(func(branch *cps.Term) { a.term(*branch) })
		case *cps.Chosen, *cps.Call, *cps.Raise, *cps.Halt, *cps.Uncaught: // these bind nothing
		case *cps.Unpack: // only closed programs have one
		}
	}
}

func (a *analysis) fix(t *cps.Fix) {
	g := &group{}
	for _, f := range t.Funcs {
		a.bind(f.Name)
		a.variables[f.Name.ID].group = g
	}
	a.groups++
	g.number = a.groups
	a.enclosing = append(a.enclosing, g)
	for _, f := range t.Funcs {
		for _, v := range f.TypeVars {
			a.typeVars[v] = &binder{depth: len(a.enclosing)}
		}
		a.bind(f.Params...)
		a.term(f.Body)
		for _, v := range f.TypeVars {
			delete(a.typeVars, v)
		}
	}
	a.enclosing = a.enclosing[:len(a.enclosing)-1]
}

func (a *analysis) bind(vars ...*cps.Var) {
	for _, x := range vars {
		v, here := &a.variables[x.ID], binder{depth: len(a.enclosing)}
		v.original, v.asValue, v.asCallee = x, here, here
		a.useTypes(x.Type)
	}
}

// operands notes the uses in t's first instruction.
func (a *analysis) operands(t cps.Term) {
	var callee *cps.Atom
	if call, ok := t.(*cps.Call); ok {
		callee = &call.Fn
	} else if to := cps.TargetOf(t); to != nil {
		callee = &to.Handler
	}
	cps.Operands(t, func(place *cps.Atom) {
		switch atom := (*place).(type) {
		case *cps.Var:
			a.use(atom, place == callee)
			a.useTypes(atom.Type)
		case *cps.Nullary:
			a.useTypes(atom.TypeArgs...)
		case cps.Const, cps.Unit, *cps.Instance: // only closed programs have an Instance
		}
	})
	if args := cps.TypeArgsOf(t); args != nil {
		a.useTypes(*args...)
	}
}

// use makes x free in each group between its binder and here, other than its own.
func (a *analysis) use(x *cps.Var, called bool) {
	v := &a.variables[x.ID]
	v.uses++
	v.escapes = v.escapes || !called
	if x.Global { // no closure captures it
		return
	}
	depth := v.asValue.depth
	recursive := depth < len(a.enclosing) && a.enclosing[depth] == v.group
	o := occurrence{variable: v, direct: v.isKnown() && (called || recursive || !v.isFunction())}
	b := &v.asValue
	if o.direct {
		b = &v.asCallee
	}
	for _, g := range a.newlyFreeIn(b) {
		if g != v.group {
			g.free = append(g.free, o)
		}
	}
}

func (a *analysis) useTypes(list ...types.Type) {
	for i := 0; i < len(list) && len(a.typeVars) > 0; i++ {
		for _, v := range list[i].Free() {
			for _, g := range a.newlyFreeIn(a.typeVars[v]) {
				g.typeVars = append(g.typeVars, v)
			}
		}
	}
}

// newlyFreeIn notes a use, and gives the groups inside the binder that have
// begun since the last one.
func (a *analysis) newlyFreeIn(b *binder) []*group {
	first := len(a.enclosing)
	for first > b.depth && a.enclosing[first-1].number > b.lastUse {
		first--
	}
	b.lastUse = a.groups
	return a.enclosing[first:]
}
