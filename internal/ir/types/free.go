package types

import "slices"

// freeVars is what a type remembers of its free variables: all of them, oldest
// first, or only that they are many. Remembering long lists at every node of a
// deep type would take quadratic space.
type freeVars struct {
	vars []*Var
	many bool
}

const fewVars = 32

func (f freeVars) known() freeVars { return f }
func (v *Var) known() freeVars     { return freeVars{vars: v.free} }

// mayHave is false only if no free variable passes the test.
func (f freeVars) mayHave(test func(*Var) bool) bool {
	return f.many || slices.ContainsFunc(f.vars, test)
}

func freeIn(parts ...Type) freeVars {
	var all []*Var
	merged := false
	for _, part := range parts {
		switch free := part.known(); {
		case free.many:
			return free
		case len(all) == 0:
			all = slices.Clip(free.vars)
		case len(free.vars) > 0 && !slices.Equal(all, free.vars):
			all, merged = append(all, free.vars...), true
		}
	}
	if merged {
		all = inOrder(all)
	}
	if len(all) > fewVars {
		return freeVars{many: true}
	}
	return freeVars{vars: all}
}

func inOrder(vars []*Var) []*Var {
	slices.SortFunc(vars, func(a, b *Var) int { return int(a.age - b.age) })
	return slices.Compact(vars)
}

func (f freeVars) without(bound []*Var) freeVars {
	if len(bound) > 0 {
		f.vars = slices.DeleteFunc(slices.Clone(f.vars), func(v *Var) bool { return slices.Contains(bound, v) })
	}
	return f
}

func (v *Var) Free() []*Var    { return v.free }
func (t *Named) Free() []*Var  { return free(t) }
func (t *Tuple) Free() []*Var  { return free(t) }
func (t *Arrow) Free() []*Var  { return free(t) }
func (t *Forall) Free() []*Var { return free(t) }
func (t *Code) Free() []*Var   { return free(t) }
func (t *Exists) Free() []*Var { return free(t) }

func free(t Type) []*Var {
	if known := t.known(); !known.many {
		return known.vars
	}
	return inOrder(collectFree(nil, t, map[*Var]int{}))
}

// collectFree appends the variables that are free in t, and not counted in bound.
func collectFree(found []*Var, t Type, bound map[*Var]int) []*Var {
	if known := t.known(); !known.many {
		for _, v := range known.vars {
			if bound[v] == 0 {
				found = append(found, v)
			}
		}
		return found
	}
	binds, parts := shape(t)
	for _, v := range binds {
		bound[v]++
	}
	for _, part := range parts {
		found = collectFree(found, part, bound)
	}
	for _, v := range binds {
		bound[v]--
	}
	return found
}

// shape gives the types directly inside t, and the variables that t binds in them.
func shape(t Type) (binds []*Var, parts []Type) {
	switch t := t.(type) {
	case *Named:
		return nil, t.Args
	case *Tuple:
		return nil, t.Items
	case *Arrow:
		return nil, []Type{t.From, t.To}
	case *Forall:
		return t.Vars, []Type{t.Body}
	case *Code:
		return t.Vars, t.Params
	case *Exists:
		return t.Var.Free(), []Type{t.Body}
	case *Var:
	}
	return nil, nil
}
