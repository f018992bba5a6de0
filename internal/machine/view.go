package machine

import (
	"iter"

	"lockstep/internal/source"
)

// ViewOptions bound the text of a view.
type ViewOptions struct {
	Width int  // columns to lay code out in, or 0 to keep each item on one line
	Limit int  // about the most bytes in one item, beyond which it has "…"; 0 for no limit
	Types bool // add the type of the state and of each entry, where the machine can
	// Parseable asks for ASCII source syntax that reads back, where the state
	// is a program.
	Parseable bool
	// Derivation asks for the section DerivationKey from a machine that leaves it out otherwise.
	Derivation bool
}

// View is a state, described for people. Its text is in Unicode notation.
// Making a view, and reading the first rows of its sections, costs the same
// whatever the depth of a stack or the size of a value.
type View struct {
	// Sections has the same keys, in the same order, in every state of a run.
	Sections []Section
	// Meanings says what the metavariables of the next rule stand for now.
	Meanings []Meaning
	// RuledOut names the rules that were tried first, each with why it does not apply.
	RuledOut []Meaning
	// Type is the type of the whole state, if it was asked for and is known.
	Type string
}

// StoreKey is the key of a section that lists references and arrays.
const StoreKey = "store"

// Meaning is what a metavariable stands for.
type Meaning struct{ Name, Text string }

// Section is a named list of items, top of the stack first.
type Section struct {
	Key    string // its key in a JSONL trace
	Title  string
	Len    int
	Focus  int // the item to keep in view
	Weight int // its share of a pane's height, against the other sections'
	// Items yields the items from an index on. It is nil if there are none.
	Items func(from int) iter.Seq[Item]
}

// Item is one entry of a section.
type Item struct {
	Label string // a short prefix, such as η₃ or 1↑
	Text  string // may have several lines
	Note  string // a quiet aside, such as the user's names or a type
	// Highlight is the range of bytes of Text that the next step works on, if any.
	Highlight [2]int
	Span      source.Span
	Marks     Marks
	// Break is the WHERE of a breakpoint on this item, or "" if it can have none.
	Break string
	// Children gives the parts of the item, or is nil if it has none.
	Children func() Section
	Unfolded bool // its children show unless the user folds it
}

// Marks is a set of reasons to draw the eye to an item.
type Marks uint8

// The marks.
const (
	Current  Marks = 1 << iota // the instruction that is due
	Changed                    // the last step pushed or changed it
	Consumed                   // the next step takes it
	Library                    // it belongs to the Basis
)

// Diagrammer is a machine that can draw its environments and closures.
type Diagrammer interface {
	// Diagram gives at most limit boxes, those nearest the current environment first.
	Diagram(limit int) []Box
}

// Box is an environment or a closure. Something shared is one box.
type Box struct {
	Title   string
	Closure bool
	Current bool
	Rows    []BoxRow
}

// BoxRow is a line of a Box.
type BoxRow struct {
	Text   string
	Target int // the index of the box that it points to, or -1
}
