package closure

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// entry is one entry of the paper's map m, which says how the code being
// written gets at each variable in scope. The environment of a group has an
// entry too. There is one m, and it is changed in place.
type entry struct {
	original *cps.Var  // gives the name and the type
	access   *cps.Var  // holds the value…
	boundIn  *cps.Func // …in this code
	listed   *entrySet
}

// lookup finds x's entry, with all else that is known of x.
func (c *converter) lookup(x *cps.Var) *variable { return &c.variables[x.ID] }

func lookupAll(entries []*entry) []cps.Atom {
	var atoms []cps.Atom
	for _, y := range entries {
		atoms = append(atoms, y.access)
	}
	return atoms
}

// bind makes a variable x′ of type Ctype⟦τ⟧, and adds x ⇒ x′ to m.
func (c *converter) bind(x *entry) *cps.Var {
	x.access, x.boundIn = c.program.CopyVar(x.original, c.types.Close(x.original.Type)), c.current
	return x.access
}

func (c *converter) bindAll(vars []*cps.Var) []*cps.Var {
	var bound []*cps.Var
	for _, x := range vars {
		bound = append(bound, c.bind(&c.lookup(x).entry))
	}
	return bound
}

// tupleType is the type of a tuple of the entries' values.
func (c *converter) tupleType(entries []*entry) types.Type {
	items := make([]types.Type, len(entries))
	for i, y := range entries {
		items[i] = c.types.Close(y.original.Type)
	}
	return types.NewTuple(items...)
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
	rebound []*entry
	saved   []entry
}

// enter starts the body of the code for f, which will bind some entries afresh.
func (c *converter) enter(code *cps.Func, f *cps.Var, rebound []*entry) scope {
	outer := scope{c.Builder, c.context, rebound, make([]entry, len(rebound))}
	for i, y := range rebound {
		outer.saved[i] = *y
	}
	c.Hole, c.current = &code.Body, code
	if cps.RoleOf(f.Type) == types.Function {
		c.owner = f.Stem()
	}
	return outer
}

func (c *converter) leave(outer scope) {
	for i, y := range outer.rebound {
		*y = outer.saved[i]
	}
	c.Builder, c.context = outer.Builder, outer.context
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
			c.bind(&v.entry)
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
	code.Name, code.TypeVars, code.Params = c.program.NewVar(name, nil), slices.Concat(beta, f.TypeVars), nil
	code.Name.Func = &code
	return &code
}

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
