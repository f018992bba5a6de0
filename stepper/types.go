package stepper

import (
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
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
	// DiagnosticKind says whose fault a Diagnostic is.
	DiagnosticKind = source.Kind
	// File is the text of a source file.
	File = source.File
	// Position is a line and a column.
	Position = source.Position
	// Language is the notation that a File is in.
	Language = source.Language
	// Family groups machines that run the same form of the program.
	Family = machine.Family
	// Syntax is a language that code is shown in.
	Syntax = machine.Syntax
	// Bug is a mistake that can be planted in a machine.
	Bug = machine.Bug
	// Stage is a form of the subject that can be listed.
	Stage = subject.Stage
)

// The types that a Pane's Machine leads to.
type (
	// Machine is one run of a subject.
	Machine = machine.Machine
	// Transition describes a step before it is taken.
	Transition = machine.Transition
	// MachineEvent is something that every machine does, whatever its steps are.
	MachineEvent = machine.Event
	// EventKind is a kind of MachineEvent.
	EventKind = machine.EventKind
	// MachineValue is a value as a machine holds it.
	MachineValue = value.Value
	// Snapshot is a saved state.
	Snapshot = machine.Snapshot
	// Call is a function that has been entered and has not returned.
	Call = machine.Call
	// Binding is a variable in a machine's scope.
	Binding = machine.Binding
	// Size is the length of one of a machine's stacks.
	Size = machine.Size
	// View is a state, described for people.
	View = machine.View
	// ViewOptions bound the text of a View.
	ViewOptions = machine.ViewOptions
	// Meaning is what a metavariable of a rule stands for.
	Meaning = machine.Meaning
	// Marks is a set of reasons to draw the eye to an Item.
	Marks = machine.Marks
)

// The types that a Subject's methods lead to.
type (
	// SubjectDefaults is what every Subject embeds.
	SubjectDefaults = subject.Defaults
	// SubjectVariable is a name in scope, with its MachineValue.
	SubjectVariable = subject.Variable
	// Callable is a function that a call can name.
	Callable = subject.Callable
	// Trial is the means for a Subject to see which of its declarations finish.
	Trial = subject.Trial
	// Site is a place in the source to stop at.
	Site = subject.Site
	// Condition is a test of a State.
	Condition = subject.Condition
	// State is what a Condition is tested in.
	State = subject.State
	// MachineOptions are what a Machine is started with.
	MachineOptions = machine.Options
	// Input is standard input, read once and remembered.
	Input = value.Input
	// Output receives what a program writes.
	Output = value.Output
	// Stream is standard output or standard error.
	Stream = value.Stream
	// ListingOptions say how to print a Stage.
	ListingOptions = subject.ListingOptions
	// Listing is a Stage, laid out.
	Listing = pretty.Layout
	// ListingMark is a marked stretch of a Listing.
	ListingMark = pretty.Mark
)

// NewFile makes a File for a Subject's About.
func NewFile(name, text string, language Language) *File { return source.NewFile(name, text, language) }

// The values of a DiagnosticKind.
const (
	DiagnosticFault    = source.Fault    // the program is wrong
	DiagnosticUsage    = source.Usage    // the command is wrong, or a file or tool is missing
	DiagnosticLimit    = source.Limit    // one of Lockstep's limits was reached
	DiagnosticInternal = source.Internal // Lockstep is wrong
	DiagnosticWarning  = source.Warning
)

// The values of an EventKind.
const (
	NoEvent     = machine.NoEvent
	CallEvent   = machine.CallEvent   // a function is entered
	BranchEvent = machine.BranchEvent // an arm is picked
	PrimEvent   = machine.PrimEvent   // a primitive gives its result
	EffectEvent = machine.EffectEvent // a raise, or a primitive that is used for its effect
	HaltEvent   = machine.HaltEvent   // the run ends
)

// The members of Marks.
const (
	MarkCurrent  = machine.Current  // the instruction that is due
	MarkChanged  = machine.Changed  // the last step pushed or changed it
	MarkConsumed = machine.Consumed // the next step takes it
	MarkLibrary  = machine.Library  // it belongs to the library
)

// The values of a Language.
const (
	LanguageMiniML     = source.MiniML
	LanguageStandardML = source.StandardML
	LanguageElf        = source.Elf
)

// The values of a Syntax.
const (
	SyntaxNotation = machine.Notation // the source language's, with the symbols of the machines
	SyntaxC        = machine.C
	SyntaxAssembly = machine.Assembly
)

// The values of a Family.
const (
	FamilySource   = machine.Source
	FamilyDerived  = machine.Derived
	FamilyCompiled = machine.Compiled
	FamilyNative   = machine.Native
)

// The values of a Stream.
const (
	Stdout = value.Stdout
	Stderr = value.Stderr
)
