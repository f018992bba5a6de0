package project

import (
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
)

// CM tracks only modules. But a source that uses a module of another in the same
// description also sees that one's other top-level names and its fixities, and
// real projects depend on it. A fixity is needed before the source can be parsed,
// so such uses are found from the words of the text.

// untrackedBy lists the values and types that a top-level declaration may bind.
func untrackedBy(d syntax.Decl) (names []string) {
	if _, isLocal := d.(*syntax.Local); !isLocal && definedBy(d) != nil {
		return nil
	}
	declared, _ := syntax.MayDeclare(d.Where())
	for _, name := range declared {
		if name.Space == basis.Value || name.Space == basis.Type {
			names = append(names, name.Name)
		}
	}
	return names
}

// findLenders sets the Lenders of each source, and parses again those that borrow a fixity.
func (g *Group) findLenders() {
	lenders := slices.DeleteFunc(slices.Clone(g.sources), func(s *Source) bool { return s.untracked == nil || s.Defines == nil })
	if len(lenders) == 0 {
		return
	}
	for _, s := range g.sources {
		words, structures := wordsOf(s)
		isWritten := func(word string) bool { return words[word] }
		isUsed := func(module Symbol) bool {
			return module.Space == basis.Structure && structures[module.Name] || module.Space != basis.Structure && words[module.Name]
		}
		for _, lender := range lenders {
			if lender != s && slices.ContainsFunc(lender.Defines, isUsed) && slices.ContainsFunc(lender.untracked, isWritten) {
				s.Lenders = append(s.Lenders, lender)
			}
		}
		if slices.ContainsFunc(s.Lenders, func(lender *Source) bool { return lender.fixities.Changed() != nil }) {
			_, s.faulty = s.parse(s.BorrowFixities(syntax.StandardFixities()))
		}
	}
}

// wordsOf gives the words of a source, and the structures that it opens, renames or selects from.
func wordsOf(s *Source) (words, structures map[string]bool) {
	words, structures = map[string]bool{}, map[string]bool{}
	keyword := "" // the latest that starts a declaration
	for t := range syntax.Tokens(s.File.Span(0, len(s.File.Text))) {
		first, _, isQualified := strings.Cut(t.Word, ".")
		switch {
		case t.StartsDeclaration() || t.Word == "in" || t.Word == "end":
			keyword = t.Word
		case t.IsName && (isQualified || keyword == "open" || keyword == "structure"):
			structures[first] = true
		}
		words[t.Word] = true
	}
	return words, structures
}

// BorrowFixities adds to some fixities those of the source's lenders, and gives them back.
func (s *Source) BorrowFixities(into *syntax.Fixities) *syntax.Fixities {
	for _, lender := range s.Lenders {
		into.Adopt(lender.fixities)
	}
	return into
}
