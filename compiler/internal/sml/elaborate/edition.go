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
	if top.library.recovery.errors == nil || !top.library.mayNeedFull {
		program, err := elaborate(top, files, options) // which checks a call, and that too may need more
		if err == nil || !top.library.mayNeedFull {
			return program, err
		}
	}
	return elaborate(check(files, options, basis.Full, nil), files, options)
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

// checkEdition reports a missing name as the full edition would, or else that only that has it.
// This is for the debugger's expressions, because a program is tried again.
func checkEdition[T meaning](e *elaborator, name *syntax.Name) {
	first, l := keysOf[T](name)[0], e.library
	if l.recovery != nil || e.scope.get(first) != nil || !l.edition.Differs(first.space, first.name) {
		return
	}
	full := newLibrary()
	full.edition = basis.Full
	lookup[T](full.newElaborator(), name)
	panic(fault(name.Span, "this program uses no files, so it was compiled without %s", name).
		Note("to try an expression that needs it, use the command call"))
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
