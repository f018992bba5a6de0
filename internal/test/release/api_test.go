package release_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
)

// apidiff compares the public packages, but does not look inside the internal
// types that they lead to. An embedder can use those all the same.
func TestReachableFieldsAndMethodsStay(t *testing.T) {
	checkKept(t, "reachable.txt", reachable(t, testkit.Root(t)))
}

// A type is of little use to an embedder who cannot tell its values apart.
func TestTheStepperNamesTheConstantsOfItsTypes(t *testing.T) {
	public := publicPackages(t, testkit.Root(t))
	stepper := public[slices.IndexFunc(public, func(p *types.Package) bool { return p.Name() == "stepper" })]
	for _, object := range exported(stepper) {
		named, isNamed := types.Unalias(object.Type()).(*types.Named)
		if _, isType := object.(*types.TypeName); !isType || !isNamed {
			continue
		}
		offered := constants(stepper, named)
		for value, name := range constants(named.Obj().Pkg(), named) {
			if offered[value] == "" {
				t.Errorf("stepper.%s has no name for %s", object.Name(), name)
			}
		}
	}
}

// constants gives a package's name for each of its constants of a type, by value.
func constants(p *types.Package, of types.Type) map[string]string {
	names := map[string]string{}
	for _, object := range exported(p) {
		if c, ok := object.(*types.Const); ok && types.Identical(c.Type(), of) {
			names[c.Val().ExactString()] = c.Name()
		}
	}
	return names
}

// reachable lists the exported fields and methods of each type that the public
// packages of a module lead to. An interface leads to its implementations.
func reachable(t *testing.T, module string) []string {
	w := walker{seen: map[*types.TypeName]bool{}}
	for _, p := range publicPackages(t, module) {
		for _, object := range exported(p) {
			w.describe(object.Type())
		}
	}
	slices.Sort(w.lines)
	return w.lines
}

func publicPackages(t *testing.T, module string) (public []*types.Package) {
	list := exec.Command(testkit.Need(t, "go"), "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}",
		"./compiler", "./demos", "./machines", "./stepper", "./tui")
	list.Dir, list.Stderr = module, os.Stderr
	listing, err := list.Output()
	must(t, err)
	exports := map[string]string{}
	for _, line := range splitLines(string(listing)) {
		path, file, _ := strings.Cut(line, " ")
		exports[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, path := range slices.Sorted(maps.Keys(exports)) {
		if strings.HasPrefix(path, "lockstep/") {
			p, err := packages.Import(path) // only this loads all of a package's names
			must(t, err)
			if !strings.Contains(path, "/internal/") {
				public = append(public, p)
			}
		}
	}
	return public
}

func exported(p *types.Package) (objects []types.Object) {
	for _, name := range p.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, p.Scope().Lookup(name))
		}
	}
	return objects
}

type walker struct {
	seen  map[*types.TypeName]bool
	lines []string
}

// describe writes a type without its aliases or the names of its parameters,
// which may change, and visits the named types in it.
func (w *walker) describe(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		w.visit(t.Origin())
		if t.TypeArgs().Len() > 0 {
			return nameOf(t) + "[" + w.describeAll(slices.Collect(t.TypeArgs().Types())) + "]"
		}
		return nameOf(t)
	case *types.Pointer:
		return "*" + w.describe(t.Elem())
	case *types.Slice:
		return "[]" + w.describe(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), w.describe(t.Elem()))
	case *types.Map:
		return "map[" + w.describe(t.Key()) + "]" + w.describe(t.Elem())
	case *types.Tuple:
		var parts []types.Type
		for v := range t.Variables() {
			parts = append(parts, v.Type())
		}
		return "(" + w.describeAll(parts) + ")"
	case *types.Signature:
		if t.Variadic() {
			return "variadic func" + w.describe(t.Params()) + w.describe(t.Results())
		}
		return "func" + w.describe(t.Params()) + w.describe(t.Results())
	default:
		return types.TypeString(t, (*types.Package).Name)
	}
}

func (w *walker) describeAll(list []types.Type) string {
	var texts []string
	for _, t := range list {
		texts = append(texts, w.describe(t))
	}
	return strings.Join(texts, ", ")
}

// nameOf leaves out the package's path, since an internal package may move.
func nameOf(t *types.Named) string {
	if t.Obj().Pkg() == nil {
		return t.Obj().Name()
	}
	return t.Obj().Pkg().Name() + "." + t.Obj().Name()
}

func (w *walker) visit(t *types.Named) {
	home := t.Obj().Pkg()
	if w.seen[t.Obj()] || home == nil || !strings.HasPrefix(home.Path(), "lockstep/") {
		return
	}
	w.seen[t.Obj()] = true
	switch underlying := t.Underlying().(type) {
	case *types.Interface:
		w.visitInterface(t, underlying)
		return
	case *types.Struct:
		w.visitFields(t, underlying)
	default:
		w.add(t, " is "+w.describe(underlying))
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		w.addMember(t, method.Obj())
	}
}

func (w *walker) visitFields(t *types.Named, fields *types.Struct) {
	for field := range fields.Fields() {
		w.addMember(t, field)
		if promoted, ok := field.Type().Underlying().(*types.Struct); ok && field.Embedded() {
			w.visitFields(t, promoted)
		}
	}
}

func (w *walker) visitInterface(t *types.Named, methods *types.Interface) {
	open := true
	for method := range methods.Methods() {
		w.addMember(t, method)
		open = open && method.Exported()
	}
	if open { // an embedder's implementation would lack a new method
		w.add(t, fmt.Sprintf(" has %d methods", methods.NumMethods()))
	}
	for _, object := range exported(t.Obj().Pkg()) {
		if _, ok := object.(*types.TypeName); ok && !methods.Empty() && types.Implements(types.NewPointer(object.Type()), methods) {
			w.describe(object.Type())
		}
	}
}

func (w *walker) addMember(t *types.Named, member types.Object) {
	if member.Exported() {
		w.add(t, "."+member.Name()+" "+w.describe(member.Type()))
	}
}

func (w *walker) add(t *types.Named, fact string) { w.lines = append(w.lines, nameOf(t)+fact) }
