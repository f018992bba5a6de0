package elaborate

import (
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

// A functor that is never applied has no code, but its author should still hear
// of a missing case. That takes only the patterns of its matches.

// unapplied builds each match of a functor that the program lacks, as a function whose rules give ().
func (b *builder) unapplied() (functions []core.Expr) {
	apart := newBuilder(b.library) // so that it brings in nothing of the Basis
	for _, m := range b.functorMatches {
		where := m.span()
		if b.matched[where.Span] || apart.matched[where.Span] {
			continue
		}
		hollow := *m
		hollow.forcing = nil
		hollow.bodies = slices.Repeat([]code{func(*builder) core.Expr { return &core.Tuple{At: where} }}, len(m.rules))
		if !mixesDatatypes(hollow.arms(apart)) {
			functions = append(functions, hollow.function(apart, where))
		}
	}
	return functions
}

// mixesDatatypes reports whether some patterns have two datatypes with a
// constructor of one name. Sharing may have made them one, which the core cannot know.
func mixesDatatypes(arms []core.Arm) bool {
	var patterns []core.Pattern
	for _, arm := range arms {
		patterns = append(patterns, arm.Pattern)
	}
	owners := map[string]*types.Name{}
	for i := 0; i < len(patterns); i++ {
		patterns = append(patterns, core.Subpatterns(patterns[i])...)
		p, ok := patterns[i].(*core.ConstructorPattern)
		if !ok {
			continue
		}
		of := p.Constructor.Of
		least := slices.MinFunc(of.Constructors, func(a, b *types.Constructor) int { return strings.Compare(a.Name, b.Name) }).Name
		if owners[least] != nil && owners[least] != of {
			return true
		}
		owners[least] = of
	}
	return false
}
