package elaborate

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/project"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// uses gives the files that a declaration names, if all that it does is use them.
func (t *topLevel) uses(d syntax.Decl) []*syntax.Constant {
	val, ok := d.(*syntax.Val)
	if !ok || len(val.Plain) != 1 || val.Recursive != nil || t.scope.get(key{basis.Value, "use"}) != nil {
		return nil
	}
	return usedFiles(val.Plain[0].Expr)
}

func isNamed(x syntax.Expr, names ...string) bool {
	name, ok := x.(*syntax.Name)
	return ok && slices.Contains(names, name.String())
}

// asString gives an expression if it is a string constant, and otherwise nil.
func asString(x syntax.Expr) *syntax.Constant {
	if c, ok := x.(*syntax.Constant); ok && c.Value.Type() == types.String {
		return c
	}
	return nil
}

// usedFiles recognises use "a", (use "a"; use "b") and app use ["a", "b"].
func usedFiles(x syntax.Expr) (paths []*syntax.Constant) {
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
		if asString(arg) == nil {
			return nil
		}
		paths = append(paths, asString(arg))
	}
	return paths
}

// use reads the file that a use names.
func (t *topLevel) use(name *syntax.Constant) {
	file := t.Load(t.search(name), name.Span)
	project.CheckCycle(t.reading, file, name.Span, "use", "uses")
	t.read(file)
}

// search finds the file that a string names: beside the file that has the
// string, or else in the working folder, or else beside the first file being
// read, from where other compilers would have been started.
func (t *topLevel) search(name *syntax.Constant) string {
	given := string(name.Value.(prim.String))
	beside := project.Beside(name.Span, given)
	for _, path := range []string{beside, filepath.FromSlash(given), project.Beside(t.reading[0].Span(0, 0), given)} {
		for _, extension := range []string{"", ".ML", ".sml"} {
			if info, err := os.Stat(path + extension); err == nil && !info.IsDir() {
				return path + extension
			}
		}
	}
	return beside
}

// Load reads a file that is named at some place, unless it has been read under any name.
func (t *topLevel) Load(path string, at source.Span) *source.File {
	file := t.known(path, at)
	if file == nil {
		loaded, err := source.Load(path, source.StandardML)
		if err != nil {
			d := source.AsDiagnostic(err)
			if !d.Span.Known() {
				d.Span = at
			}
			panic(d)
		}
		file = t.library.recovery.trial.edited(loaded)
		t.files = append(t.files, file)
	}
	const leastCost = 1024 // so that small files cannot be used without end
	t.bytes += leastCost + len(file.Text)
	if t.bytes > source.MaxFileSize {
		panic(source.Errorf(source.Limit, at, "source size limit reached: with the files that it uses, the program is larger than %d MiB", source.MaxFileSize>>20))
	}
	return file
}

// known gives the file at a path if it has been read, and otherwise nil. It
// refuses a pipe or a device, from which a read might never return.
func (t *topLevel) known(path string, at source.Span) *source.File {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	if info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) != 0 && !strings.EqualFold(path, os.DevNull) {
		panic(source.Errorf(source.Usage, at, "cannot read %s: it is not an ordinary file", path))
	}
	for _, file := range t.files {
		if _, seen := t.onDisk[file]; !seen {
			t.onDisk[file], _ = os.Stat(file.Path) // nil for a text that is not in a file
		}
		if os.SameFile(info, t.onDisk[file]) {
			return file
		}
	}
	return nil
}
