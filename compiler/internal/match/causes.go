package match

import (
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Two of a beginner's mistakes in Standard ML may pass the type checker, and show only as warnings.

// explainBrackets adds to the warning for a missing case, if a pattern is written [x :: xs].
func (m *match) explainBrackets(warning *source.Diagnostic) {
	var patterns []core.Pattern
	for _, arm := range m.source.Arms {
		patterns = append(patterns, arm.Pattern)
	}
	for i := 0; i < len(patterns); i++ {
		patterns = append(patterns, core.Subpatterns(patterns[i])...)
		p, ok := patterns[i].(*core.ConstructorPattern)
		if !ok || p.Constructor != types.Cons || strings.HasPrefix(p.Span.Text(), "[") {
			continue
		}
		before := strings.TrimRight(p.Span.File.Text[:p.Span.Start], " ")
		after := strings.TrimLeft(p.Span.File.Text[p.Span.End:], " ")
		if strings.HasSuffix(before, "[") && strings.HasPrefix(after, "]") && strings.Contains(p.Span.Text(), "::") {
			warning.Note("[%s] is a list of one item, which is itself a list; for a first item and the rest, write parentheses in place of the square brackets", p.Span.Brief(40))
			return
		}
	}
}

// explainLayout adds to the warning for a redundant rule, if its case is
// the body of another rule, and it is laid out to the left of that case.
func (m *match) explainLayout(warning *source.Diagnostic) {
	rule, whole := warning.Span.Position(), m.source.Span.Position()
	followsArrow := strings.HasSuffix(strings.TrimRight(m.source.Span.File.Text[:m.source.Span.Start], " \t\r\n"), "=>")
	if m.source.Form == core.CaseOf && followsArrow && rule.Line > whole.Line && rule.Column < whole.Column {
		warning.Note("the case at %d:%d takes every rule after it, whatever the layout; if this one belongs to an outer match, put that case in parentheses", whole.Line, whole.Column)
	}
}
