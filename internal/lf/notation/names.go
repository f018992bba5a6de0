package notation

import (
	"cmp"
	"strconv"
	"strings"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/unify"
)

// Reserve gives a name to a logic variable, a free variable or a parameter, or to none, and keeps it from any other.
func (p *Printer) Reserve(variable unify.Term, name string) {
	p.prepare()
	p.taken[name] = true
	if variable != nil && p.names[variable] == "" {
		p.names[variable] = name
	}
}

func (p *Printer) prepare() {
	if p.names == nil {
		p.names, p.taken, p.counts = map[unify.Term]string{}, map[string]bool{}, map[string]int{}
	}
}

// NameOf is the name of a logic variable, a free variable or a parameter. One
// that has none is given one, after the %name of its type.
func (p *Printer) NameOf(variable unify.Term) string {
	name := p.names[variable]
	if name != "" {
		return name
	}
	p.prepare()
	switch x := variable.(type) { // partial
	case *unify.Free:
		name = x.Name
	case *unify.Param:
		_, preferred := p.preferred(x.Type)
		name = cmp.Or(strings.TrimPrefix(x.Name, "_"), preferred)
		if p.ParamSuffix != nil {
			name += p.ParamSuffix(x)
		}
		name = p.Fresh(name)
	case *unify.Var:
		if p.VarName != nil {
			name = p.VarName(x)
		}
		if name == "" {
			preferred, _ := p.preferred(x.Type)
			name = p.numbered(preferred)
		}
		for p.isTaken(name) {
			name += "'"
		}
	}
	p.Reserve(variable, name)
	return name
}

// preferred gives the names for a logic variable and for a bound variable of some type.
func (p *Printer) preferred(a unify.Term) (variable, parameter string) {
	family := p.Signature.Of(unify.Family(a))
	return cmp.Or(family.Variable, "X"), cmp.Or(family.Parameter, "x")
}

func (p *Printer) isTaken(name string) bool { return p.taken[name] || p.lookup(name) != nil }

func (p *Printer) lookup(name string) *signature.Entry {
	e := p.Signature.Lookup(name)
	for e != nil && p.Before > 0 && e.Index >= p.Before {
		e = e.Shadows
	}
	return e
}

// numbered is the first of stem1, stem2, … that is free.
func (p *Printer) numbered(stem string) string {
	for {
		p.counts[stem]++
		name := stem + strconv.Itoa(p.counts[stem])
		if !p.isTaken(name) {
			return name
		}
	}
}

// reserveBound gives a bound variable a name that hides no other.
func (p *Printer) reserveBound(x unify.Binder) binding {
	p.prepare()
	name := x.Name
	if name == "" || name == "_" {
		_, name = p.preferred(x.Type)
	}
	b := binding{name: name}
	if p.isTaken(name) {
		b.stem = cmp.Or(strings.TrimRight(name, "0123456789"), "x")
		b.count = p.counts[b.stem]
		b.name = p.numbered(b.stem)
	}
	p.taken[b.name] = true
	return b
}

// Assume goes under a binder that the user wrote, and keeps its name.
func (p *Printer) Assume(name string) {
	p.prepare()
	p.taken[name] = true
	p.scope = append(p.scope, binding{name: name})
}

// binding is a bound variable's name. If that was numbered, count is how far its stem had been counted before.
type binding struct {
	name, stem string
	count      int
}

func (p *Printer) leave() {
	b := p.scope[len(p.scope)-1]
	p.scope = p.scope[:len(p.scope)-1]
	delete(p.taken, b.name)
	if b.stem != "" {
		p.counts[b.stem] = b.count
	}
}

// variableName names any variable. A bound one whose binder is not known, as in a clash, is x with primes.
func (p *Printer) variableName(t unify.Term) string {
	x, isBound := t.(unify.Bound)
	if !isBound {
		return p.NameOf(t)
	}
	i := len(p.scope) - 1 - int(x)
	if i < 0 {
		return "x" + strings.Repeat("'", min(-i, 8))
	}
	return p.scope[i].name
}

// constantName writes a shadowed constant as %c%, as Twelf does.
func (p *Printer) constantName(c *unify.Const) (name string, visible bool) {
	e := p.Signature.Of(c)
	if !p.NoShadows && p.lookup(e.Name) != e {
		return "%" + e.Name + "%", false
	}
	return e.Name, true
}

// Fresh is a name that is not in use: stem itself, or else stem with a number.
func (p *Printer) Fresh(stem string) string {
	p.prepare()
	if p.isTaken(stem) {
		return p.numbered(stem)
	}
	return stem
}
