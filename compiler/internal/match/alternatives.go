package match

import (
	"slices"

	"lockstep/internal/ir/core"
)

// alternatives gives patterns with no OrPattern in them that together match
// what p does, in the order that it tries them. (1 | 2, x) gives (1, x) and (2, x).
func (m *match) alternatives(p core.Pattern) (all []core.Pattern) {
	if or, ok := p.(*core.OrPattern); ok {
		for _, alternative := range or.Alternatives {
			all = append(all, m.alternatives(alternative)...)
		}
		return all
	}
	all = []core.Pattern{p}
	for i, inner := range core.Subpatterns(p) {
		choices := m.alternatives(inner)
		if len(choices) == 1 {
			continue
		}
		m.fuel -= len(all) * len(choices) * (fuelPerNode + len(core.Subpatterns(p)))
		if m.fuel < 0 {
			return []core.Pattern{p}
		}
		var chosen []core.Pattern
		for _, whole := range all {
			for _, choice := range choices {
				chosen = append(chosen, withSubpattern(whole, i, choice))
			}
		}
		all = chosen
	}
	return all
}

// withSubpattern copies a pattern, with another as the ith of its Subpatterns.
func withSubpattern(p core.Pattern, i int, inner core.Pattern) core.Pattern {
	items := slices.Clone(core.Subpatterns(p))
	items[i] = inner
	switch p := p.(type) {
	case *core.VarPattern:
		return &core.VarPattern{At: p.At, Var: p.Var, As: inner}
	case *core.TuplePattern:
		return &core.TuplePattern{At: p.At, Items: items, Record: p.Record}
	case *core.VectorPattern:
		return &core.VectorPattern{At: p.At, Items: items}
	case *core.OrPattern:
		return &core.OrPattern{At: p.At, Alternatives: items}
	case *core.SuccPattern:
		return &core.SuccPattern{At: p.At, Arg: inner}
	case *core.ConstructorPattern:
		return &core.ConstructorPattern{At: p.At, Constructor: p.Constructor, Arg: inner}
	case *core.ExceptionPattern:
		return &core.ExceptionPattern{At: p.At, Tag: p.Tag, Arg: inner}
	case *core.RefPattern:
		return &core.RefPattern{At: p.At, Arg: inner}
	case *core.WildPattern, *core.ConstPattern:
	}
	return p
}

// size counts the parts of a pattern.
func size(p core.Pattern) int {
	total := 1
	for _, inner := range core.Subpatterns(p) {
		total += size(inner)
	}
	return total
}
