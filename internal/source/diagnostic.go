package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Kind says whose fault a diagnostic is, which decides the exit status.
type Kind uint8

// The kinds of diagnostic.
const (
	Fault    Kind = iota // the program is wrong
	Usage                // the command is wrong, or a file or tool is missing
	Limit                // one of Lockstep's limits was reached
	Internal             // Lockstep is wrong
	Warning
)

// Diagnostic is an error or a warning, usually about a place in a file.
type Diagnostic struct {
	Kind    Kind
	Span    Span
	Message string
	Notes   []string // shown under the excerpt, one a line
	// Further are the errors found after this one, which do not follow from it.
	Further []*Diagnostic

	guesses []string // the notes that Cause takes back
}

// Errorf makes a diagnostic of the given kind. The span may be unknown.
func Errorf(kind Kind, at Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Kind: kind, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Note adds a line of explanation, and returns d.
func (d *Diagnostic) Note(format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
	return d
}

// Guess adds a note on what the cause may be, and returns d.
func (d *Diagnostic) Guess(format string, args ...any) *Diagnostic {
	d.guesses = append(d.guesses, fmt.Sprintf(format, args...))
	return d.Note(format, args...)
}

// Cause adds a note on what the cause is known to be, in place of any guesses.
func (d *Diagnostic) Cause(note string) {
	d.Notes = slices.DeleteFunc(d.Notes, func(old string) bool { return slices.Contains(d.guesses, old) })
	d.Notes = append(d.Notes, strings.Split(note, "\n")...)
}

// MaxErrors is how many errors are reported together.
const MaxErrors = 20

// Together gives the first of some errors, with the others as its Further ones.
func Together(errs []*Diagnostic) *Diagnostic {
	first := errs[0]
	first.Further = errs[1:min(len(errs), MaxErrors)]
	if len(errs) > MaxErrors {
		errs[MaxErrors-1].Note("there are more errors; only the first %d are shown", MaxErrors)
	}
	return first
}

// Each lists the diagnostic and its further ones, each by itself.
func (d *Diagnostic) Each() []*Diagnostic {
	first := *d
	first.Further = nil
	return append([]*Diagnostic{&first}, d.Further...)
}

// Error is the diagnostic's first line: FILE:LINE:COL: error: MESSAGE.
func (d *Diagnostic) Error() string {
	severity := "error"
	switch d.Kind {
	case Warning:
		severity = "warning"
	case Internal:
		severity = "internal error"
	}
	place := "lockstep"
	if d.Span.Known() {
		place = d.Span.String()
	}
	return Printable(place + ": " + severity + ": " + d.Message)
}

// Report is the whole diagnostic: its first line, the source line with the
// span marked, the notes, and then any further errors. It ends in a newline.
func (d *Diagnostic) Report() string {
	var b strings.Builder
	b.WriteString(d.Error() + "\n" + d.Span.Excerpt())
	for _, note := range d.Notes {
		for line := range strings.SplitSeq(note, "\n") {
			b.WriteString("  " + Printable(line) + "\n")
		}
	}
	for _, further := range d.Further {
		b.WriteString(further.Report())
	}
	return b.String()
}

// Excerpt is the span's first line over a row of carets, or "" for an unknown
// span. A very long line is cut to the part around the span.
func (s Span) Excerpt() string {
	if !s.Known() {
		return ""
	}
	const context = 70 // columns kept on each side of the span's start
	number := s.File.LineOf(int(s.Start))
	line, offset := s.File.Line(number), s.File.LineStart(number)
	start, end := min(int(s.Start)-offset, len(line)), min(int(s.End)-offset, len(line))
	const window = 8 * context // bytes; only so much is looked at, however long the line
	from, to := max(start-window, 0), min(start+window, len(line))
	end = min(end, to)
	before, marked, after := Printable(line[from:start]), Printable(line[start:end]), Printable(line[end:to])
	if excess := ansi.StringWidth(before) - context; excess > 0 {
		before = ansi.TruncateLeft(before, excess, "...")
	}
	rest := ansi.Truncate(marked+after, context+20, "...")
	carets := max(1, min(ansi.StringWidth(marked), ansi.StringWidth(rest)))
	gutter := fmt.Sprintf("%4d", number)
	return fmt.Sprintf("%s | %s%s\n%s | %s%s\n", gutter, before, rest, strings.Repeat(" ", len(gutter)),
		strings.Repeat(" ", ansi.StringWidth(before)), strings.Repeat("^", carets))
}

// AsDiagnostic gives any error as a diagnostic. One that is not a diagnostic
// already comes from the system, such as an unreadable file, and counts as Usage.
func AsDiagnostic(err error) *Diagnostic {
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		return d
	}
	return &Diagnostic{Kind: Usage, Message: err.Error()}
}

// Status is the exit status that a diagnostic of this kind leads to.
func (k Kind) Status() int {
	switch k {
	case Warning:
		return 0
	case Usage:
		return 2
	case Limit:
		return 3
	default:
		return 1
	}
}
