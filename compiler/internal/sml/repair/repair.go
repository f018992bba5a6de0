// Package repair names the cause of a beginner's mistake.
//
// Such a mistake often makes a text that parses as something else, so that the
// error is far from its cause. For each known kind, this package proposes the
// edits that would undo it, and has the edited program checked. A cause is
// named only if its edit removes the error.
package repair

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/source"
)

// Fault is an error in a declaration.
type Fault struct {
	Declaration source.Span
	At          source.Span // unknown if the declaration failed because another did
	Syntax      bool
	Undeclared  bool // At is a name with no meaning
}

// Check checks the program again with one file edited, and gives the fault
// in a declaration of that file, or nil if it has none.
type Check func(declaration source.Span) *Fault

// proposal is a way to undo a mistake.
type proposal struct {
	edits []edit
	cause string
	// evident says that the text can hardly mean anything else, so the edit
	// need only remove this error, and not all those of the declaration.
	evident bool
}

// edit puts text in place of the bytes from start up to end.
type edit struct {
	start, end int32
	text       string
}

// kind makes the proposals for one kind of mistake, the likeliest first.
type kind func(*declaration) []proposal

// kinds are tried in order, because a later one may also mend, by accident,
// what an earlier one explains.
var kinds = []kind{valForFun, missingBar, missingKeyword, andForAndalso, bracketedCons, innerMatch, missingSemicolon, currying, consOrAppend}

const (
	maxProposals = 6 // of one kind, for one error
	maxRepeats   = 8 // of one mistake in a declaration
)

// Cause gives the cause of a fault, or "" if it is of no known kind.
func Cause(fault Fault, check Check) string {
	d := newDeclaration(fault)
	for _, propose := range kinds {
		if cause := d.mend(propose, check, maxRepeats); cause != "" {
			return cause
		}
	}
	return ""
}

// mend tries the proposals of one kind. Where one only uncovers another error,
// the same mistake may have been made again.
func (d *declaration) mend(propose kind, check Check, repeats int) string {
	proposals := propose(d)
	for _, p := range proposals[:min(len(proposals), maxProposals)] {
		edited, moved := apply(d.Declaration.File, p.edits)
		left := check(edited.Span(moved(d.Declaration.Start, false), moved(d.Declaration.End, true)))
		if left == nil {
			return p.cause
		}
		if !left.At.Known() {
			continue
		}
		further := int(left.At.Start) >= moved(max(d.At.End, p.edits[0].end), true)
		if !further && (!d.Syntax || left.Syntax) {
			continue
		}
		if p.evident && further && !left.Syntax || repeats > 0 && newDeclaration(*left).mend(propose, check, repeats-1) != "" {
			return p.cause
		}
	}
	return ""
}

// apply gives the edited file, and where each offset has moved to: before or
// after what was inserted there.
func apply(file *source.File, edits []edit) (edited *source.File, moved func(offset int32, after bool) int) {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.start, b.start) })
	var text strings.Builder
	var copied int32
	for _, e := range edits {
		text.WriteString(file.Text[copied:e.start] + e.text)
		copied = e.end
	}
	edited = source.NewFile(file.Name, text.String()+file.Text[copied:], file.Language)
	edited.Path = file.Path
	return edited, func(offset int32, after bool) int {
		to := int(offset)
		for _, e := range edits {
			if e.start < offset || after && e.end == offset {
				to += len(e.text) - int(min(e.end, offset)-e.start)
			}
		}
		return to
	}
}
