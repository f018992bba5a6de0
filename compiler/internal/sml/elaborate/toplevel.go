package elaborate

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// topLevel elaborates a program's own files.
type topLevel struct {
	*elaborator
	outline
	echo     bool
	fixities *syntax.Fixities
	files    []*source.File
	reading  []*source.File // each used by the one before
	bytes    int            // read so far, counting a file each time that it is used

	unsettled    []*announcement // the bindings since the last semicolon
	descriptions []string
	warnings     []*source.Diagnostic
}

func newTopLevel(echo bool) *topLevel {
	return &topLevel{elaborator: newLibrary().newElaborator(), echo: echo, fixities: syntax.StandardFixities()}
}

func (t *topLevel) read(file *source.File) {
	if !slices.Contains(t.files, file) {
		t.files = append(t.files, file)
	}
	t.Allow(len(file.Text))
	t.reading, t.bytes = append(t.reading, file), t.bytes+len(file.Text)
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
				t.read(t.open(path))
			}
			continue
		}
		t.begin(d)
		mark := t.scope.mark()
		t.attempt(d)
		if _, isOpen := d.(*syntax.Open); !isOpen && r.failures == nil {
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
	if !r.succeeds(source.Span{}, func() { t.Settle(0) }) {
		t.AbandonRecords()
		t.Settle(0)
	}
	if r.failures != nil {
		t.unsettled = nil
	}
	for _, v := range t.ungeneralized {
		t.Place = v.span
		if t.Freeze(v.typ, t.library.nextFrozen) {
			if r.failures != nil && t.scope.meanings[key{basis.Value, v.name}] == v.value {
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

// uses gives the files that a declaration names, if all that it does is use them.
func (t *topLevel) uses(d syntax.Decl) []*syntax.Constant {
	val, ok := d.(*syntax.Val)
	if !ok || len(val.Plain) != 1 || val.Recursive != nil || t.scope.meanings[key{basis.Value, "use"}] != nil {
		return nil
	}
	return usedFiles(val.Plain[0].Expr)
}

// usedFiles recognises use "a", (use "a"; use "b") and app use ["a", "b"].
func usedFiles(x syntax.Expr) (paths []*syntax.Constant) {
	isNamed := func(x syntax.Expr, names ...string) bool {
		name, ok := x.(*syntax.Name)
		return ok && slices.Contains(names, name.String())
	}
	var args []syntax.Expr
	switch x := x.(type) { // partial
	case *syntax.Sequence:
		for _, item := range x.Items {
			more := usedFiles(item)
			if more == nil {
				return nil
			}
			paths = append(paths, more...)
		}
	case *syntax.Apply:
		each, curried := x.Fn.(*syntax.Apply)
		if list, ok := x.Arg.(*syntax.List); ok && curried && isNamed(each.Fn, "app", "map", "List.app", "List.map") && isNamed(each.Arg, "use") {
			args = list.Items
		} else if isNamed(x.Fn, "use", "PolyML.use") {
			args = []syntax.Expr{x.Arg}
		}
	}
	for _, arg := range args {
		path, ok := arg.(*syntax.Constant)
		if !ok || path.Value.Type() != types.String {
			return nil
		}
		paths = append(paths, path)
	}
	return paths
}

// open finds the file that a use names, relative to the file that says it.
func (t *topLevel) open(name *syntax.Constant) *source.File {
	path := filepath.FromSlash(string(name.Value.(prim.String)))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(name.Span.File.Path), path)
	}
	file := t.load(withExtension(path), name.Span)
	if first := slices.Index(t.reading, file); first >= 0 {
		var cycle []string
		for _, user := range t.reading[first:] {
			cycle = append(cycle, user.Name)
		}
		panic(fault(name.Span, "this use makes a cycle: %s uses %s", strings.Join(cycle, " uses "), file.Name))
	}
	const leastCost = 1024 // so that small files cannot be used without end
	t.bytes += leastCost
	if t.bytes+len(file.Text) > source.MaxFileSize {
		panic(source.Errorf(source.Limit, name.Span, "source size limit reached: with the files that it uses, the program is larger than %d MiB", source.MaxFileSize>>20))
	}
	return file
}

// withExtension adds one of the usual extensions to a path, if only then is there a file.
func withExtension(path string) string {
	for _, extension := range []string{"", ".ML", ".sml"} {
		if info, err := os.Stat(path + extension); err == nil && !info.IsDir() {
			return path + extension
		}
	}
	return path
}

// load reads a file, unless it has been read under any name.
func (t *topLevel) load(path string, use source.Span) *source.File {
	if info, err := os.Stat(path); err == nil {
		for _, file := range t.files {
			if known, err := os.Stat(file.Path); err == nil && os.SameFile(info, known) {
				return file
			}
		}
	}
	file, err := source.Load(path, source.StandardML)
	if err != nil {
		d := source.AsDiagnostic(err)
		if !d.Span.Known() {
			d.Span = use
		}
		panic(d)
	}
	return t.library.recovery.trial.edited(file)
}
