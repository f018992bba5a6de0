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
