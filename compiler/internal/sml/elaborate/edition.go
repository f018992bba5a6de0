package elaborate

import (
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/source"
)

// Files elaborates some files, in order, as one program.
//
// The program has the small edition of the Basis if that will do. No test of
// its text can tell, because a name may come through open, an alias or a
// functor. So it is tried with that edition first.
func Files(files []*source.File, options Options) (*Program, error) {
	edition := basis.Small
	if options.Arguments {
		edition = basis.WithArguments
	}
	top := check(files, options, edition, nil)
	if top.library.recovery.errors != nil && top.library.mayNeedFull {
		top = check(files, options, basis.Full, nil)
	}
	return elaborate(top, files, options)
}

// declaring finds the file of the Basis that declares a name.
func (l *library) declaring(k key) *source.File {
	small := basis.Small.Lookup(k.space, k.name)
	if done, started := l.declared[small]; started && done == nil {
		return small // which is about to declare it, and must not be led to the file that replaces it
	}
	if k.space != basis.Value && l.edition.Differs(k.space, k.name) {
		l.mayNeedFull = true
	}
	return l.edition.Lookup(k.space, k.name)
}

// explainEdition adds to the error for a missing name, if it may be missing only from the
// small edition. Only the debugger shows that, because a program is tried again.
func (e *elaborator) explainEdition(name *syntax.Name, d *source.Diagnostic) *source.Diagnostic {
	if len(name.Path) == 0 {
		return d
	}
	first := key{basis.Structure, name.Path[0]}
	if e.scope.meanings[first] == nil && e.library.edition.Differs(first.space, first.name) {
		d.Note("this program uses no files, so it was compiled without the part of the Basis for them; the command call can use that")
	}
	return d
}

// runExitActions ends a program that may call OS.Process.atExit with what it has registered.
func (t *topLevel) runExitActions() {
	mentions := func(file *source.File) bool { return strings.Contains(file.Text, "atExit") }
	if t.library.edition != basis.Full || t.options.Call != nil || !slices.ContainsFunc(t.files, mentions) {
		return
	}
	file := source.NewFile("basis/world/end.sml", "val () = Process'.runActions ()\n", source.StandardML)
	file.Library = true
	t.declaration(syntax.NewParser(file, syntax.StandardFixities()).Next())
	t.library.files = append(t.library.files, file)
}
