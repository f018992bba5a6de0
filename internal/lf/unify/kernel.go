package unify

import (
	"slices"

	"lockstep/internal/deep"
	"lockstep/internal/lf"
)

// These functions pass terms to the kernel and back. Both keep shared terms shared.

// Unknowns lists the free variables of some terms, and their logic variables
// that have no value. Each comes after those of its type. If that cannot be,
// circular is one whose type depends on itself.
func Unknowns(terms ...Term) (unknowns []Term, circular Term) {
	c := collector{finished: map[Term]bool{}}
	for _, t := range terms {
		c.collect(t, 0)
	}
	return c.unknowns, c.circular
}

type collector struct {
	finished map[Term]bool // false for an unknown whose type is being looked through
	unknowns []Term
	circular Term
}

func (c *collector) collect(t Term, calls int) {
	if !t.contents().hasVars || c.circular != nil {
		return
	}
	if calls > deep.Limit {
		deep.Continue(func() Term { c.collect(t, 0); return nil })
		return
	}
	finished, begun := c.finished[t]
	if finished {
		return
	}
	switch resolved := Resolve(t).(type) { // partial
	case *Var, *Free:
		if resolved != t {
			c.collect(resolved, calls+1)
			break
		}
		if begun {
			c.circular = t
			return
		}
		c.finished[t] = false
		c.collect(TypeOfUnknown(t), calls+1)
		c.unknowns = append(c.unknowns, t)
	case *Pi:
		c.collect(resolved.Type, calls+1)
		c.collect(resolved.Body, calls+1)
	case *Lam:
		c.collect(resolved.Type, calls+1)
		c.collect(resolved.Body, calls+1)
	case *App:
		c.collect(resolved.Head, calls+1)
		for _, arg := range resolved.Args {
			c.collect(arg, calls+1)
		}
	}
	c.finished[t] = true
}

// TypeOfUnknown is the type of a *Var or a *Free.
func TypeOfUnknown(t Term) Term {
	x, isVar := t.(*Var)
	if isVar {
		return x.Type
	}
	return t.(*Free).Type
}

// Exporter writes terms for the kernel, under a binder for each of their unknowns.
type Exporter struct {
	Binders []lf.Binder

	levels map[Term]int
	known  map[placed]lf.Term
}

// placed is a term under a number of binders, or under any number if that is -1.
type placed struct {
	term  Term
	depth int
}

// NewExporter binds what Unknowns gave.
func NewExporter(unknowns []Term, name func(unknown Term) string) *Exporter {
	e := &Exporter{levels: map[Term]int{}, known: map[placed]lf.Term{}}
	for i, x := range unknowns {
		e.Binders = append(e.Binders, lf.Binder{Name: name(x), Type: e.Export(TypeOfUnknown(x))})
		e.levels[x] = i
	}
	return e
}

// Export writes a term that has no parameters.
func (e *Exporter) Export(t Term) lf.Term { return e.export(t, len(e.Binders), 0) }

func (e *Exporter) export(t Term, depth, calls int) lf.Term {
	if calls > deep.Limit {
		return deep.Continue(func() lf.Term { return e.export(t, depth, 0) })
	}
	t = follow(t)
	_, isApp := t.(*App)
	if !isApp || Loose(t) > 0 {
		return e.convert(Resolve(t), depth, calls+1)
	}
	result, known := e.known[placed{t, -1}]
	if !known {
		result, known = e.known[placed{t, depth}]
	}
	if !known {
		result = e.convert(Resolve(t), depth, calls+1)
		if lf.IsClosed(result) {
			depth = -1
		}
		e.known[placed{t, depth}] = result
	}
	return result
}

func (e *Exporter) convert(t Term, depth, calls int) lf.Term {
	switch t := t.(type) {
	case Sort:
		return lf.Sort(t)
	case *Const:
		return t.Kernel
	case Bound:
		return lf.Var(t)
	case *Var, *Free, *Param:
		level, bound := e.levels[t]
		if bound {
			return lf.Var(depth - 1 - level)
		}
	case *Pi:
		x := lf.Binder{Type: e.export(t.Type, depth, calls)}
		if t.Dependent {
			x.Name = t.Name
		}
		return lf.NewPi(x, e.export(t.Body, depth+1, calls))
	case *Lam:
		return lf.NewLam(lf.Binder{Name: t.Name, Type: e.export(t.Type, depth, calls)}, e.export(t.Body, depth+1, calls))
	case *App:
		args := make([]lf.Term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = e.export(arg, depth, calls)
		}
		return lf.NewApp(e.convert(t.Head, depth, calls), args...)
	}
	return lf.Var(depth) // out of scope, which the kernel will report
}

// Importer reads closed terms from the kernel.
type Importer struct {
	Const func(*lf.Const) *Const
	// AsWritten makes {x:A} B Dependent even if B does not mention x.
	AsWritten bool

	used  []bool // for each binder in scope
	known map[lf.Term]Term
}

// Import reads a term.
func (m Importer) Import(t lf.Term) Term {
	m.known = map[lf.Term]Term{}
	return m.read(t, 0)
}

func (m *Importer) read(t lf.Term, calls int) Term {
	if calls > deep.Limit {
		return deep.Continue(func() Term { return m.read(t, 0) })
	}
	switch t := t.(type) {
	case lf.Sort:
		return Sort(t)
	case *lf.Const:
		return m.Const(t)
	case lf.Var:
		m.used[len(m.used)-1-int(t)] = true
		return Bound(t)
	case *lf.Pi:
		x, body, used := m.readUnder(t.Binder, t.Body, calls+1)
		return NewPi(x, body, used || m.AsWritten && x.Name != "")
	case *lf.Lam:
		x, body, _ := m.readUnder(t.Binder, t.Body, calls+1)
		return NewLam(x, body)
	case *lf.App:
		result, known := m.known[t]
		if known {
			return result
		}
		args := make([]Term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = m.read(arg, calls+1)
		}
		result = Apply(m.read(t.Head, calls+1), args...)
		if lf.IsClosed(t) {
			m.known[t] = result
		}
		return result
	}
	return nil
}

func (m *Importer) readUnder(x lf.Binder, body lf.Term, calls int) (_ Binder, _ Term, used bool) {
	binder, level := Binder{x.Name, m.read(x.Type, calls)}, len(m.used)
	m.used = append(m.used, false)
	result := m.read(body, calls)
	used = m.used[level]
	m.used = slices.Delete(m.used, level, level+1)
	return binder, result, used
}
