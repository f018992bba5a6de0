package match

import (
	"cmp"
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// redundantShown is the most redundant arms of one match that get a warning.
const redundantShown = 10

// Warnings finds the missing and the redundant cases in the user's matches,
// in the order of the source. It needs no types, and so can also look at some
// fragments that are no part of the program.
func Warnings(program *core.Program, fragments []core.Expr) []*source.Diagnostic {
	var warnings []*source.Diagnostic
	aliases, topLevel := tagAliases(program), topLevelBindings(program)
	visit := func(e core.Expr) bool {
		c, ok := e.(*core.Case)
		if !ok || c.Span.InLibrary() || topLevel[c] {
			return true
		}
		m := newMatch(c, aliases)
		root, ok := m.decide()
		if ok {
			warnings = append(warnings, m.missing(root, program.Language)...)
			warnings = append(warnings, m.redundant(root, program.Language)...)
		}
		return true
	}
	program.Walk(visit)
	for _, fragment := range fragments {
		core.Walk(fragment, visit)
	}
	slices.SortStableFunc(warnings, func(a, b *source.Diagnostic) int {
		return cmp.Or(cmp.Compare(slices.Index(program.Files, a.Span.File), slices.Index(program.Files, b.Span.File)),
			cmp.Compare(a.Span.Start, b.Span.Start))
	})
	// A front end may elaborate one match more than once.
	return slices.CompactFunc(warnings, func(a, b *source.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message })
}

// topLevelBindings finds the bindings on the spine. The Definition of Standard
// ML asks for no warning when those are not exhaustive.
func topLevelBindings(program *core.Program) map[*core.Case]bool {
	found := map[*core.Case]bool{}
	for e := program.Body; program.Language == source.StandardML; {
		switch node := e.(type) { // partial
		case *core.Let:
			e = node.Body
		case *core.LetRec:
			e = node.Body
		case *core.Case:
			if node.Branches() || node.Form == core.Clauses {
				return found
			}
			if taken, ok := node.Subject.(*core.Case); ok && taken.Span == node.Span {
				found[taken] = true // one declaration, in two matches
			}
			found[node], e = true, node.Arms[0].Body
		default:
			return found
		}
	}
	return found
}

func (m *match) missing(root *tree, language source.Language) []*source.Diagnostic {
	facts := example{}
	if m.source.Form == core.Handlers || !facts.findFailure(root) {
		return nil
	}
	what := "this match is not exhaustive: a case is missing for"
	if m.source.Form == core.Binding {
		what = "this binding is not exhaustive: it fails for"
	}
	warning := source.Errorf(source.Warning, m.source.Span, "%s %s", what, m.show(facts, language))
	if language == source.StandardML {
		m.explainBrackets(warning)
	}
	return []*source.Diagnostic{warning}
}

func (m *match) redundant(root *tree, language source.Language) (warnings []*source.Diagnostic) {
	for i, c := range m.clauses {
		another := i > 0 && m.clauses[i-1].arm == c.arm
		if another || m.leaves[c.arm] > 0 || len(warnings) == redundantShown {
			continue
		}
		facts := example{}
		facts.assume(c.tests)
		taken := facts.armTaken(root)
		warning := source.Errorf(source.Warning, m.source.Arms[c.arm].Pattern.Where(), "this case is redundant: earlier cases match all that it does")
		warning.Note("For example, case %d matches %s.", taken+1, m.show(facts, language))
		if language == source.StandardML {
			m.explainLayout(warning)
		}
		warnings = append(warnings, warning)
	}
	return warnings
}
