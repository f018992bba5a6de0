package ml

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// index finds the parts of a program by name and by site.
type index struct {
	program *core.Program
	// variables lists the variables of each name that the user can write.
	variables map[string][]*core.Var
	// functions lists, for each name, the outermost Lam of each function so called.
	functions map[string][]*core.Lam

	// structures has the one that declares each of the user's functions, for each of its arguments.
	structures map[*core.Lam]string

	declarations map[source.Span]bool
	bound        map[*core.Var]*core.Lam
	lams         map[source.Span]bool
	cases        map[source.Span]*core.Case
	prims        map[source.Span]*core.Prim
	heads        map[*core.Lam]head
	exceptions   map[*core.Var]*core.NewTag // by the variables that hold their tags
}

// newIndex reads a program.
func newIndex(p *core.Program) *index {
	x := &index{
		program: p, variables: map[string][]*core.Var{}, functions: map[string][]*core.Lam{},
		structures:   map[*core.Lam]string{},
		declarations: map[source.Span]bool{}, bound: map[*core.Var]*core.Lam{},
		lams: map[source.Span]bool{}, cases: map[source.Span]*core.Case{}, prims: map[source.Span]*core.Prim{},
		heads: map[*core.Lam]head{}, exceptions: map[*core.Var]*core.NewTag{},
	}
	for _, definition := range p.Definitions {
		x.bind(definition, definition.Definition)
	}
	p.Walk(func(e core.Expr) bool {
		x.add(e)
		return true
	})
	return x
}

func (x *index) add(e core.Expr) {
	switch e := e.(type) { // partial
	case *core.Lam:
		x.lams[e.Span] = true
		x.addHead(e)
		x.bind(e.Param, nil)
	case *core.Let:
		x.bind(e.Var, e.Bound)
		x.declare(e, e.Body)
		if tag, ok := e.Bound.(*core.NewTag); ok {
			x.exceptions[e.Var] = tag
		}
	case *core.LetName:
		x.bind(e.Var, e.Bound)
	case *core.Fix:
		x.bind(e.Var, e.Body)
	case *core.LetRec:
		x.declare(e, e.Body)
		for i, v := range e.Vars {
			x.bind(v, e.Bound[i])
		}
	case *core.Case:
		if e.Branches() {
			x.cases[e.Span] = e
		} else if e.Form == core.Binding {
			x.declare(e, e.Arms[0].Body)
		}
		for _, arm := range e.Arms {
			for _, v := range core.PatternVars(nil, arm.Pattern) {
				x.bind(v, nil)
			}
		}
	case *core.Prim:
		// What a functor takes from its parameter may be another primitive in each instance.
		if other, seen := x.prims[e.Span]; seen && e.Span.Known() && (other == nil || other.Op != e.Op) {
			x.prims[e.Span] = nil
		} else {
			x.prims[e.Span] = e
		}
	}
}

// head is the variables that a function has once it is entered, innermost first.
type head struct {
	plain   []*core.Var   // its parameters that are not patterns, with the curried ones before it
	clauses [][]*core.Var // those of each clause
}

func (x *index) addHead(lam *core.Lam) {
	h := head{plain: slices.Concat(named([]*core.Var{lam.Param}), x.heads[lam].plain)}
	if inner, ok := core.Erase(lam.Body).(*core.Lam); ok && inner.Curried > 0 {
		x.heads[inner] = h
	}
	if clauses := clausesOf(lam); clauses != nil {
		for _, arm := range clauses.Arms {
			h.clauses = append(h.clauses, named(core.PatternVars(nil, arm.Pattern)))
		}
	}
	x.heads[lam] = h
}

func (x *index) declare(e, rest core.Expr) {
	if x.program.Language == source.StandardML && !e.Where().Contains(rest.Where()) {
		x.declarations[e.Where()] = true
	}
}

// bind notes a variable, and the function that it names if bound is one.
func (x *index) bind(v *core.Var, bound core.Expr) {
	if v.Generated {
		return
	}
	names := []string{v.Name}
	if v.Structure != "" {
		names = append(names, v.Structure+"."+v.Name)
	}
	lam := x.denoted(bound)
	x.bound[v] = lam
	for own := functionOf(bound); own != nil && own.FullName() == v.Name && v.Kind == core.Global && !v.Span.InLibrary(); own = functionOf(own.Body) {
		x.structures[own] = v.Structure
	}
	if own := functionOf(bound); own != nil && own.Copy.Functor != "" {
		names = append(names, own.Copy.Functor+"."+v.Name)
		if v.Structure == "" {
			names = append(names, own.FullName())
		}
	}
	for _, name := range names {
		x.variables[name] = append(x.variables[name], v)
		if lam != nil {
			x.functions[name] = append(x.functions[name], lam)
		}
	}
}

// denoted is the function that e is, or is a name for, or nil.
func (x *index) denoted(e core.Expr) *core.Lam {
	if use, ok := core.Erase(e).(*core.Use); ok {
		return x.bound[use.Var]
	}
	return functionOf(e)
}

// isCalled reports whether name is a way to write a variable: alone, or with its structure.
func isCalled(v *core.Var, name string) bool {
	return v.Name == name || v.Structure != "" && v.Structure+"."+v.Name == name
}

// functionOf is the function that e is, under any fix and type abstraction, or nil.
func functionOf(e core.Expr) *core.Lam {
	for {
		switch node := core.Erase(e).(type) { // partial
		case *core.Lam:
			return node
		case *core.Fix:
			e = node.Body
		case *core.TypeLam:
			e = node.Body
		default:
			return nil
		}
	}
}
