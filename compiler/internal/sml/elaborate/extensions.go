package elaborate

import (
	"maps"
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// This file has what SML/NJ adds to the core language: vectors and or-patterns.

func (e *elaborator) vector(x *syntax.Vector) (*typing.Type, code) {
	t, list := e.list(&syntax.List{At: x.At, Items: x.Items})
	element := t.Args[0]
	return e.Apply(e.Vector, element), func(b *builder) core.Expr {
		return &core.Prim{At: at(x), Op: prim.VectorFromList, TypeArgs: []types.Type{b.lower(element, at(x))},
			Args: []core.Expr{list(b)}, Silent: true}
	}
}

func (e *binder) vectorPattern(p *syntax.VectorPattern) (*typing.Type, patternCode) {
	element, items := listItems(e.elaborator, p.Items, e.pattern)
	return e.Apply(e.Vector, element), func(b *builder) core.Pattern {
		return &core.VectorPattern{At: at(p), Items: b.allPatterns(items)}
	}
}

// orPattern checks alternatives. The first declares the variables, and each
// of the others must bind those same ones.
func (e *binder) orPattern(p *syntax.OrPattern) (*typing.Type, patternCode) {
	before := len(e.variables)
	t, first := e.pattern(p.Alternatives[0])
	shared := map[string]*variable{}
	for _, v := range e.variables[before:] {
		shared[v.name] = v
	}
	alternatives := []patternCode{first}
	for _, alternative := range p.Alternatives[1:] {
		other := &binder{elaborator: e.elaborator, seen: distinct{}, shared: shared}
		got, build := other.pattern(alternative)
		e.forces = e.forces || other.forces
		e.require(alternative, t, got, role{"this alternative", "those before it have type"})
		for _, name := range slices.Sorted(maps.Keys(shared)) {
			if !other.seen[name] {
				panic(fault(alternative.Where(), "this alternative does not bind %s, but the first one does", name).Note(sameVariables))
			}
		}
		alternatives = append(alternatives, build)
	}
	return t, func(b *builder) core.Pattern {
		return &core.OrPattern{At: at(p), Alternatives: b.allPatterns(alternatives)}
	}
}

const sameVariables = "all the alternatives of a pattern bind the same variables, at the same types"

// sharedVariable gives the variable that an earlier alternative has declared.
func (e *binder) sharedVariable(name *syntax.Name, t *typing.Type) *variable {
	v := e.shared[name.Text]
	if v == nil {
		panic(fault(name.Span, "this alternative binds %s, but the first one does not", name).Note(sameVariables))
	}
	e.require(name, v.typ, t, role{"this variable", "in the first alternative it has type"})
	return v
}

func (b *builder) allPatterns(items []patternCode) []core.Pattern {
	built := make([]core.Pattern, len(items))
	for i, item := range items {
		built[i] = item(b)
	}
	return built
}

// bind matches the pattern of a val. The spine cannot fork, so there a pattern
// with alternatives is matched first, and gives a tuple of its variables.
func (s *valStep) bind(bound core.Expr, pattern core.Pattern, rest core.Expr, result types.Type) core.Expr {
	here := at(s)
	if !s.global || !core.HasAlternatives(pattern) {
		return matchOne(core.Binding, here, bound, pattern, rest, result)
	}
	locals := map[*core.Var]*core.Var{}
	parts, globals := &core.Tuple{At: here}, &core.TuplePattern{At: here}
	var itemTypes []types.Type
	for _, v := range core.PatternVars(nil, pattern) {
		locals[v] = generated(v.Name, v.Type, core.At{Span: v.Span})
		parts.Items = append(parts.Items, &core.Use{At: here, Var: locals[v]})
		globals.Items = append(globals.Items, &core.VarPattern{At: core.At{Span: v.Span}, Var: v})
		itemTypes = append(itemTypes, v.Type)
	}
	taken := matchOne(core.Binding, here, bound, narrow(pattern, locals, nil), parts, types.NewTuple(itemTypes...))
	return matchOne(core.Binding, here, taken, globals, rest, result)
}
