package syntax

import "lockstep/internal/source"

// What the files that describe a project need of the syntax.

// StringAt reads the string constant at an offset.
func StringAt(file *source.File, offset int) (text string, span source.Span) {
	l := lexer{file: file, offset: offset}
	text = l.quoted()
	return text, l.since(offset)
}

// Directives is some changes of fixity, in order.
type Directives []fixityChange

// Afresh gives the fixities of the Basis, for another file of the same program.
func (f *Fixities) Afresh() *Fixities {
	fresh := StandardFixities()
	fresh.history, fresh.lazy = f.history, f.lazy
	return fresh
}

// Mark notes the present moment, for Take.
func (f *Fixities) Mark() int { return f.mark() }

// Take undoes the changes since a mark, and gives the last one for each name.
func (f *Fixities) Take(mark int) (taken Directives) {
	seen := map[string]bool{}
	for _, change := range f.changes[mark:] {
		if !seen[change.name] {
			seen[change.name], taken = true, append(taken, fixityChange{name: change.name, after: f.current[change.name]})
		}
	}
	f.undo(mark)
	return taken
}

// Apply makes some changes.
func (f *Fixities) Apply(changes Directives) {
	for _, change := range changes {
		f.set(change.name, change.after)
	}
}
