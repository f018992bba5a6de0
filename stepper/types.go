package stepper

import (
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// The types that a Session's methods lead to, under names that another module can use.
type (
	// Subject is something to debug. SubjectOf makes one of a compiled program.
	Subject = subject.Subject
	// About is what is known of a subject before it runs.
	About = subject.About
	// Description is what is known of a machine before it starts.
	Description = machine.Description
	// Abilities say what a machine can do besides taking steps.
	Abilities = machine.Abilities
	// Rule is one of a machine's transition rules.
	Rule = machine.Rule
	// Outcome says how a run ended.
	Outcome = machine.Outcome
	// Clock counts what a run has done.
	Clock = machine.Clock
	// Section is a list of items, which are made on demand.
	Section = machine.Section
	// Item is an entry of a Section.
	Item = machine.Item
	// Span is a stretch of a source file.
	Span = source.Span
	// Diagnostic is an error that says where the fault is, and of what kind.
	Diagnostic = source.Diagnostic
)
