package closure

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// The paper's map m says how the code being written gets at each variable in
// scope. There is one m, which is changed in place: bind adds to it, and leave
// undoes what was added since enter.

// entry is what m says of one variable.
type entry struct {
	access  *cps.Var  // holds the value…
	boundIn *cps.Func // …in this code
}

// variable is a variable of the program being converted, with its entry in m.
type variable struct {
	original *cps.Var // gives the name and the type
	entry
	usage

	// For the name of a function or a continuation:
	group *group
	code  *cps.Var // its name after conversion
}

func (c *converter) lookup(x *cps.Var) *variable { return &c.variables[x.ID] }

// lookupAll is lookup m ȳ.
func lookupAll(ys []*variable) []cps.Atom {
	return cps.Map(ys, func(y *variable) cps.Atom { return y.access })
}

// bind makes a variable x′ of type Ctype⟦τ⟧, and adds x ⇒ x′ to m.
func (c *converter) bind(x *variable) *cps.Var {
	x.entry = entry{c.program.CopyVar(x.original, c.types.Close(x.original.Type)), c.current}
	return x.access
}

func (c *converter) bindAll(xs []*cps.Var) []*cps.Var {
	return cps.Map(xs, func(x *cps.Var) *cps.Var { return c.bind(c.lookup(x)) })
}

// tupleType is the type of ⟨lookup m ȳ⟩.
func (c *converter) tupleType(ys []*variable) types.Type {
	return types.NewTuple(cps.Map(ys, func(y *variable) types.Type { return c.types.Close(y.original.Type) })...)
}

// context describes the code being written.
type context struct {
	current *cps.Func
	owner   string // the function that it is part of, to name things after
}

// scope is what to go back to at the end of a piece of code.
type scope struct {
	cps.Builder
	context
	rebound []*variable
	saved   []entry
}

// enter starts the body of the code for f, which will bind some variables afresh.
func (c *converter) enter(code *cps.Func, f *cps.Var, rebound []*variable) scope {
	saved := cps.Map(rebound, func(y *variable) entry { return y.entry })
	outer := scope{c.Builder, c.context, rebound, saved}
	c.Hole, c.current = &code.Body, code
	if cps.RoleOf(f.Type) == types.Function {
		c.owner = f.Stem()
	}
	return outer
}

func (c *converter) leave(outer scope) {
	for i, y := range outer.rebound {
		y.entry = outer.saved[i]
	}
	c.Builder, c.context = outer.Builder, outer.context
}
