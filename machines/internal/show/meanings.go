package show

import (
	"slices"
	"strings"
	"unicode"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
)

// Meanings collects what the metavariables of a rule stand for.
type Meanings []machine.Meaning

// Add gives a metavariable its meaning.
func (m *Meanings) Add(name, text string) { *m = append(*m, machine.Meaning{Name: name, Text: text}) }

// AddEach gives meanings to the first few of a family, such as F₁, F₂, …. The
// first is also plain F.
func (m *Meanings) AddEach(stem string, count int, text func(i int) string) {
	const most = 3
	for i := range min(count, most) {
		meaning := text(i)
		m.Add(stem+pretty.Subscript(i+1), meaning)
		if i == 0 {
			m.Add(stem, meaning)
		}
	}
}

// AddHead gives the meaning of what a term has besides its parts: an operation,
// a constructor, a label or a type.
func (s *State) AddHead(m *Meanings, term *debruijn.Term) {
	printer := s.Numbered(nil)
	switch term.Form { // partial
	case debruijn.Prim:
		m.Add("op", printer.Head(term))
	case debruijn.Construct:
		m.Add("C", printer.Head(term))
	case debruijn.Project:
		m.Add("i", strings.TrimLeft(printer.Head(term), "#."))
	case debruijn.TypeApp:
		m.Add("τ", printer.Type(term.Source.(*core.TypeApp).Args[0]))
	}
}

// In keeps the first meaning of each metavariable that a rule's notation has.
func (m Meanings) In(notation string) (used Meanings) {
	words := strings.FieldsFunc(notation, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '′' })
	for _, meaning := range m {
		if slices.Contains(words, meaning.Name) || slices.Contains(words, "Λ"+meaning.Name) {
			used = append(used, meaning)
			words = slices.DeleteFunc(words, func(word string) bool { return strings.TrimPrefix(word, "Λ") == meaning.Name })
		}
	}
	return used
}
