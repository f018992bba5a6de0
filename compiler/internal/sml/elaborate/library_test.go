package elaborate

import (
	"testing"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Any file of the Basis can be the first that a program needs, and every
// declaration in it must be well typed in the core, used or not.
func TestBasisIsWellTyped(t *testing.T) {
	for _, file := range basis.Files() {
		if err := checkWhole(file); err != nil {
			t.Errorf("%s:\n%s", file.Name, source.AsDiagnostic(err).Report())
		}
	}
}

func checkWhole(file *source.File) (err error) {
	defer source.Catch("test", &err)
	l := newLibrary()
	l.edition = basis.EditionOf(file)
	l.load(file)
	body := newBuilder(l).chain(l.steps, &core.Tuple{}, types.Unit)
	return core.Check(&core.Program{Language: source.StandardML, Body: body, Type: types.Unit})
}

// The Basis is declared before step 0. An event there would be counted by the
// machines that cannot skip it, and compare would find a difference.
func TestDeclaringTheBasisEmitsNoEvent(t *testing.T) {
	for _, file := range basis.Files() {
		l := newLibrary()
		l.edition = basis.EditionOf(file)
		l.load(file)
		b := newBuilder(l)
		for _, s := range l.steps {
			for _, v := range s.binds {
				b.variable(v) // so that the declaration counts as used
			}
		}
		core.Walk(b.withLibrary(&core.Tuple{}, types.Unit), func(e core.Expr) bool {
			if emitsEvent(e) && e.Where().File == file {
				t.Errorf("%s: %s", e.Where(), e.Where().Brief(60))
			}
			_, isFunction := e.(*core.Lam)
			return !isFunction
		})
	}
}

func emitsEvent(e core.Expr) bool {
	switch e := e.(type) { // partial
	case *core.App, *core.Raise:
		return true
	case *core.Prim:
		return !e.Silent
	case *core.Case:
		return e.Branches()
	}
	return false
}
