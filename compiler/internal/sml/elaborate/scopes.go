package elaborate

import (
	"iter"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Modules, local and open leave no trace in the core, so the core cannot say
// what a name means at some place. The builder notes that for the debugger.

// environment is a scope at one moment: a list of entries, the latest first.
// It ends in one with no outer, which is no entry.
type environment struct {
	entry
	outer *environment
}

func (env *environment) all(yield func(entry) bool) {
	for ; env != nil && env.outer != nil && yield(env.entry); env = env.outer {
	}
}

// note says that an expression of the core is in some environment.
type note struct {
	expr core.Expr
	env  *environment
}

// noted gives x back. A let builds no node of its own, so the first note on a node is the true one.
func (b *builder) noted(x core.Expr, env *environment) core.Expr {
	if b.program == nil && env != nil {
		b.notes = append(b.notes, note{x, env})
	}
	return x
}

// locate makes the tables that only the debugger needs.
func (p *Program) locate() {
	if p.environments != nil {
		return
	}
	p.variables = make(map[*core.Var]*variable, len(p.builder.vars))
	for v, made := range p.builder.vars {
		p.variables[made] = v
	}
	p.environments = map[core.Expr]*environment{nil: p.top.scope.latest}
	for _, n := range p.builder.notes {
		if p.environments[n.expr] == nil {
			p.environments[n.expr] = n.env
		}
	}
	// A node that the user did not write is in the environment of the one around it.
	core.Walk(p.Core.Body, func(x core.Expr) bool {
		if at := x.Where(); p.environments[x] == nil && at.Known() && at.Start == at.End {
			p.environments[x] = p.environments[nil] // the () that ends the spine
		}
		for _, child := range core.Children(x) {
			if at := child.Where(); p.environments[child] == nil && (!at.Known() || at.Start < at.End) {
				p.environments[child] = p.environments[x]
			}
		}
		return true
	})
}

// entries lists what a scope holds, innermost first, with what is hidden.
func (p *Program) entries(in core.Scope) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for _, v := range in.Inner {
			if !yield(p.entryOf(v)) {
				return
			}
		}
		for e := range p.environments[in.At].all {
			if !in.Bare && !yield(e) {
				return
			}
		}
		for e := range p.environments[in.Behind].all {
			if in.Behind == nil {
				break
			}
			if v := e.variable(); (v == nil || v.global) && !yield(e) {
				return
			}
		}
		for _, v := range in.Outer {
			if !yield(p.entryOf(v)) {
				return
			}
		}
	}
}

// entryOf gives a variable of the core its own name. One that is not the
// program's is a counter of the debugger's, and so an int.
func (p *Program) entryOf(made *core.Var) entry {
	if p.variables[made] == nil {
		v := &variable{name: made.Name, typ: p.top.Import(types.Int, nil)}
		v.value = &value{origin: v}
		v.value.scheme.Body = v.typ
		p.variables[made], p.builder.vars[v] = v, made
	}
	return entry{made.Name, p.variables[made].value}
}

// variable gives the variable that an entry is a name for, or nil.
func (e entry) variable() *variable {
	if named, ok := e.meaning.(*value); ok {
		v, _ := named.origin.(*variable)
		return v
	}
	return nil
}

// Variable gives the variable that a name means, or nil if it means anything else.
func (p *Program) Variable(name string, in core.Scope) *core.Var {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.locate()
	first, rest := firstKey(name)
	for e := range p.entries(in) {
		if e.name == first.name && e.key() == first {
			for rest != "" && e.meaning != nil {
				var k key
				k, rest = firstKey(rest)
				e.meaning = e.meaning.(*structure).meanings[k]
			}
			return p.builder.vars[e.variable()]
		}
	}
	return nil
}

// firstKey splits a name of a value at its first dot.
func firstKey(name string) (first key, rest string) {
	head, rest, _ := strings.Cut(name, ".")
	if rest == "" {
		return key{basis.Value, name}, ""
	}
	return key{basis.Structure, head}, rest
}

// Variables lists those that can be named, innermost first. It includes the
// components of structures, and leaves out the top level of the Basis.
func (p *Program) Variables(in core.Scope) (named []core.Named) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.locate()
	// Structures that share their parts can have far more names than the program has lines.
	room := source.MaxNesting
	var list func(path string, e entry)
	list = func(path string, e entry) {
		if v := e.variable(); v != nil && p.builder.vars[v] != nil && (!v.global || !v.span.InLibrary()) {
			named = append(named, core.Named{Name: qualify(path, e.name), Var: p.builder.vars[v]})
		}
		if s, ok := e.meaning.(*structure); ok && room > 0 {
			room--
			for i := len(s.entries) - 1; i >= 0; i-- {
				list(qualify(path, e.name), s.entries[i])
			}
		}
	}
	seen := map[key]bool{}
	for e := range p.entries(in) {
		if !seen[e.key()] {
			seen[e.key()] = true
			list("", e)
		}
	}
	return named
}
