package optimize

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
)

// counter takes a census. It counts a term from its end to its start, so a
// binding whose uses were all dead is seen to be dead too.
type counter struct {
	*optimizer
	home   *cps.Func
	order  int32
	size   int         // instructions counted so far
	places []*cps.Term // the instructions that it has passed on the way down
}

// census counts the uses of every variable. It also removes dead code, applies
// aliases, and splits each Fix into groups that are truly recursive.
func (o *optimizer) census() {
	o.fixes, o.tests, o.refs = o.fixes[:0], o.tests[:0], o.refs[:0]
	(&counter{optimizer: o}).term(&o.program.Main)
}

func (c *counter) bind(v *cps.Var, scope *cps.Term) *facts {
	known := c.of(v)
	c.order++
	*known = facts{order: c.order, home: c.home, scope: scope, sites: known.sites[:0], function: known.function}
	return known
}

func (c *counter) term(place *cps.Term) {
	outer := len(c.places)
	for rest := cps.Rest(*place); rest != nil; rest = cps.Rest(*place) {
		switch t := (*place).(type) { // partial
		case *cps.Chosen:
			*place = t.Body
			continue
		case *cps.Let:
			c.bind(t.Var, nil).value = t.Value
		case *cps.Fix:
			for _, f := range t.Funcs {
				known := c.bind(f.Name, &t.Body)
				f.Announces = false
				if known.function == nil {
					known.function = new(function)
				}
				*known.function = function{}
			}
		}
		c.places, place = append(c.places, place), rest
	}
	c.last(*place)
	for i := len(c.places) - 1; i >= outer; i-- {
		place = c.places[i]
		switch t := (*place).(type) { // partial
		case *cps.Let:
			c.let(place, t)
		case *cps.Fix:
			c.fix(place, t)
		}
	}
	c.places = c.places[:outer]
}

// last counts an instruction that branches or ends a term.
func (c *counter) last(t cps.Term) {
	c.size++
	cps.Operands(t, c.use)
	switch t := t.(type) { // partial
	case *cps.Call:
		callee := c.of(t.Fn.(*cps.Var))
		callee.sites = append(callee.sites, t)
	case *cps.Switch:
		c.open(t.Subject)
		cps.Binders(t, func(v *cps.Var) { c.bind(v, nil) })
		t.Branches(c.term)
	}
}

func (c *counter) use(place *cps.Atom) {
	*place = c.resolve(*place)
	v, ok := (*place).(*cps.Var)
	if !ok {
		return
	}
	known := c.of(v)
	known.uses++
	known.captured = known.captured || known.home != c.home
	if known.function != nil && known.search != nil {
		known.search.mentioned = append(known.search.mentioned, v.Func)
	}
}

func (c *counter) open(a cps.Atom) {
	if v, ok := a.(*cps.Var); ok {
		c.of(v).opened++
	}
}

func (c *counter) let(place *cps.Term, t *cps.Let) {
	if c.of(t.Var).uses == 0 && removable(t.Value) {
		*place = t.Body
		return
	}
	c.size++
	cps.Operands(t, c.use)
	switch op := t.Value.(type) { // partial
	case *cps.Project:
		c.open(op.From)
	case *cps.Prim:
		switch op.Op {
		case prim.Equal, prim.NotEqual:
			c.tests = append(c.tests, t)
		case prim.RefNew:
			c.refs = append(c.refs, t)
		}
	}
}

// removable reports whether an operation can be dropped if its result is not needed.
func removable(op cps.Operation) bool {
	p, ok := op.(*cps.Prim)
	if !ok {
		return true
	}
	info := p.Op.Info()
	return len(info.Raises) == 0 && (info.Effect == prim.Pure || p.Op == prim.RefNew || p.Op == prim.RefGet)
}

func (c *counter) function(f *cps.Func) {
	outer, before := c.home, c.size
	c.home = f
	for _, param := range f.Params {
		c.bind(param, &f.Body)
	}
	c.term(&f.Body)
	c.home = outer
	if c.of(f.Name).function != nil {
		c.of(f.Name).size = c.size - before
	}
}

// fix counts the functions that what follows can reach, and drops the others.
func (c *counter) fix(place *cps.Term, t *cps.Fix) {
	for _, f := range t.Funcs {
		c.of(f.Name).outside = len(c.of(f.Name).sites)
	}
	if len(t.Funcs) == 1 {
		known := c.of(t.Funcs[0].Name)
		if before := known.uses; before > 0 {
			c.function(t.Funcs[0])
			known.recursive, known.usesInside, c.fixes = known.uses > before, known.uses-before, append(c.fixes, t)
			return
		}
	}
	groups := c.groups(t.Funcs)
	if len(groups) == 1 && len(groups[0]) == len(t.Funcs) {
		c.fixes = append(c.fixes, t)
		return
	}
	*place = t.Body
	for _, group := range slices.Backward(groups) {
		fix := &cps.Fix{At: t.At, Funcs: group, Body: *place}
		for _, f := range group {
			c.of(f.Name).scope, c.changed = &fix.Body, true
		}
		*place = fix
	}
}

// groupSearch is the state of Tarjan's search for strongly connected components.
type groupSearch struct {
	mentioned []*cps.Func // by the function being counted
	stack     []*cps.Func
	index     map[*cps.Func]int // in the stack, from 1; or finished
	groups    [][]*cps.Func
}

const finished = -1

// groups counts the live functions of a Fix, and lists them in groups that
// call each other. No group mentions a later one.
func (c *counter) groups(funcs []*cps.Func) [][]*cps.Func {
	search := &groupSearch{index: map[*cps.Func]int{}}
	for _, f := range funcs {
		c.of(f.Name).search = search
	}
	for _, f := range funcs {
		if c.of(f.Name).uses > 0 && search.index[f] == 0 {
			c.visit(search, f)
		}
	}
	for _, f := range funcs {
		c.of(f.Name).search = nil
	}
	return search.groups
}

// visit gives the lowest index that f leads back to.
func (c *counter) visit(search *groupSearch, f *cps.Func) int {
	search.stack = append(search.stack, f)
	own := len(search.stack)
	search.index[f], search.mentioned = own, nil
	c.function(f)
	mentioned, lowest := search.mentioned, own
	for _, g := range mentioned {
		switch index := search.index[g]; index {
		case 0:
			lowest = min(lowest, c.visit(search, g))
		case finished:
		default:
			lowest = min(lowest, index)
		}
	}
	if lowest == own {
		group := slices.Clone(search.stack[own-1:])
		for _, g := range group {
			search.index[g], c.of(g.Name).recursive = finished, len(group) > 1 || slices.Contains(mentioned, f)
		}
		search.stack, search.groups = search.stack[:own-1], append(search.groups, group)
	}
	return lowest
}
