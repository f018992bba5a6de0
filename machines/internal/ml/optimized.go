package ml

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/subject"
)

// OptimizedAway reports whether some test of an admitted condition is one that
// optimised code can never pass: it takes evaluation, or names a variable that is gone.
func (s *Subject) OptimizedAway(given subject.Condition) bool {
	if !s.program.Options.Optimize || !given.NeedsScope() {
		return false
	}
	kept := s.keptVariables()
	isGone := func(phrase core.Phrase) bool {
		use, ok := core.Erase(phrase.Expr).(*core.Use)
		return ok && !kept[use.Var] && !slices.Contains(counters, use.Var)
	}
	canDecide := func(r *reading) bool {
		return r.err == nil && r.isDirect() && !slices.ContainsFunc([]core.Phrase{r.whole, r.operands[0], r.operands[1]}, isGone)
	}
	return slices.ContainsFunc(given.(*condition).tests, func(t *test) bool {
		for _, readings := range t.readings {
			if slices.ContainsFunc(readings, canDecide) {
				return false
			}
		}
		return t.counts == nil
	})
}

// keptVariables gives the source's variables that the compiled program binds.
func (s *Subject) keptVariables() map[*core.Var]bool {
	kept := map[*core.Var]bool{}
	if program, err := s.program.Lowered(cps.Converted); err == nil {
		cps.Walk(program.Main, func(t cps.Term) bool {
			cps.Binders(t, func(v *cps.Var) { kept[v.Source] = true })
			return true
		})
	}
	return kept
}
