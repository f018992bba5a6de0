package observer

import (
	"slices"
	"strings"

	"lockstep/internal/machine"
)

// Rule is what the observer knows of a rule.
type Rule struct {
	machine.Rule
	Effect Effect
	Number int // its place in the table
}

// Entry is a Rule with what its own machine needs to know. A Legend is where
// that machine collects the meanings of metavariables.
type Entry[Legend any] struct {
	*Rule
	Finishes bool          // it completes the evaluation of an expression
	Meanings func(*Legend) // nil if its metavariables are the usual ones
}

// Finishing sets Finishes.
func (e *Entry[Legend]) Finishing() *Entry[Legend] {
	e.Finishes = true
	return e
}

// With sets Meanings.
func (e *Entry[Legend]) With(meanings func(*Legend)) *Entry[Legend] {
	e.Meanings = meanings
	return e
}

// Effect is what a rule does that shows outside the machine.
type Effect uint8

// The effects.
const (
	Silent   Effect = iota
	Binds           // binds the variables of its term's last part
	Calls           // enters a function
	Picks           // goes on with one arm of a case
	Operates        // applies a primitive
	Raises          // raises an exception
	Halts           // ends the run with a result
	Fails           // ends the run with an exception
)

// Table is a machine's rules, in the order that they were added.
type Table []*Rule

// Add makes an entry.
func (t *Table) Add(name, instruction string, effect Effect, notation, sentence string) *Rule {
	rule := &Rule{machine.Rule{Name: name, Instruction: instruction, Notation: notation, Sentence: sentence}, effect, len(*t)}
	*t = append(*t, rule)
	return rule
}

// Rules lists the rules for a machine's Description.
func (t Table) Rules() (rules []*machine.Rule) {
	for _, rule := range t {
		rules = append(rules, &rule.Rule)
	}
	return rules
}

// Named finds a rule that is known to be there.
func (t Table) Named(name string) *Rule {
	return t[slices.IndexFunc(t, func(rule *Rule) bool { return rule.Name == name })]
}

// NamesFor names the rules by which an instruction can succeed, as "a or b".
func (t Table) NamesFor(instruction string) string {
	var names []string
	for _, rule := range t {
		if rule.Instruction == instruction && rule.Effect != Raises {
			names = append(names, rule.Name)
		}
	}
	return strings.Join(names, " or ")
}
