package elaborate

import (
	"io/fs"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/project"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// topLevel elaborates a program's own files.
type topLevel struct {
	unit
	outline
	projects
	echo    bool
	files   []*source.File
	onDisk  map[*source.File]fs.FileInfo
	reading []*source.File // each used by the one before
	bytes   int            // read so far, counting a file each time that it is used

	descriptions []string
	warnings     []*source.Diagnostic
}

// unit is the state of the top level that each source of a .cm file has to itself.
type unit struct {
	*elaborator
	fixities  *syntax.Fixities
	unsettled []*announcement // the bindings since the last semicolon
	settled   int             // the mark for Settle
}

func newTopLevel(echo bool) *topLevel {
	t := &topLevel{echo: echo, onDisk: map[*source.File]fs.FileInfo{}}
	t.unit = unit{elaborator: newLibrary().newElaborator(), fixities: syntax.StandardFixities()}
	t.projects = projects{cm: project.Reader{Host: t}, spine: t.elaborator, members: map[*project.Source]*member{}, bases: map[*source.File]*mlBasis{}}
	return t
}

// read elaborates a source, or the project that a file describes.
func (t *topLevel) read(file *source.File) {
	whole := syntax.At{Span: file.Span(0, 0)}
	switch {
	case project.IsCM(file.Name):
		t.begin(whole)
		t.makeGroup(file, whole.Span)
	case project.IsMLB(file.Name):
		t.openBasis(t.basisFile(file, whole.Span))
	default:
		t.readSource(file)
	}
}

func (t *topLevel) readSource(file *source.File) {
	t.Allow(len(file.Text))
	t.reading = append(t.reading, file)
	parser := syntax.NewParser(file, t.fixities)
	parser.Recover()
	r := t.library.recovery
	for d := parser.Next(); d != nil; d = parser.Next() {
		for _, broken := range parser.TakeErrors() {
			t.misparsed(broken)
		}
		if paths := t.uses(d); paths != nil {
			t.finish()
			for _, path := range paths {
				t.use(path)
			}
			continue
		}
		t.begin(d)
		t.makes(d)
		mark := t.scope.mark()
		t.attempt(d)
		if _, isOpen := d.(*syntax.Open); !isOpen && r.failures == nil && len(t.waiting) == 0 {
			t.announce(newStructure(t.scope.since(mark)).entries, d)
		}
		if parser.AtBreak() {
			t.finish()
		}
	}
	t.finish()
	t.warnings = append(t.warnings, parser.Warnings...)
	t.reading = t.reading[:len(t.reading)-1]
}

// finish ends a top-level declaration in the sense of the Definition, which
// reaches to a semicolon. No type stays unknown beyond it.
func (t *topLevel) finish() {
	r := t.library.recovery
	if !r.succeeds(source.Span{}, func() { t.Settle(t.settled) }) {
		t.AbandonRecords()
		t.Settle(t.settled)
	}
	if r.failures != nil {
		t.unsettled = nil
	}
	for _, v := range t.ungeneralized {
		t.Place = v.span
		if t.Freeze(v.typ, t.library.nextFrozen) {
			if r.failures != nil && t.scope.get(key{basis.Value, v.name}) == v.value {
				t.scope.bind(v.name, r.anything) // what failed might have settled it
			}
			t.warnings = append(t.warnings,
				source.Errorf(source.Warning, v.span, "the type of %s is not fully known, and cannot be polymorphic: it is %s", v.name, t.newPrinter().Show(v.typ)).
					Note("what it is bound to is not a value (the value restriction); give it a type, or make it a function"))
		}
	}
	for _, a := range t.unsettled {
		t.describe(a)
	}
	t.ungeneralized, t.unsettled = nil, nil
}

func (l *library) nextFrozen() string {
	l.frozen++
	return "_" + types.Letters(l.frozen-1)
}
