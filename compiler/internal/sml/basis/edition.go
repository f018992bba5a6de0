package basis

import (
	"strings"

	"lockstep/internal/source"
)

// Edition says which TextIO, OS and CommandLine a program has.
//
// The standard streams take a few lines over the primitives, and that is all
// that most programs need, or want to step through. Files, and streams that can
// be redirected, take three layers. So there are two editions: the files of
// world/ add to the others, and replace what they declare again.
type Edition uint8

// The editions.
const (
	Small         Edition = iota
	WithArguments         // Small, with the real CommandLine
	Full
)

// Lookup finds the file that declares a top-level name, or gives nil. It
// always gives the same *File for the same file.
func (e Edition) Lookup(space Namespace, name string) *source.File {
	var file *source.File
	if e == Full || e == WithArguments && name == "CommandLine" {
		file = worldIndex()[space][name]
	}
	if file == nil {
		file = index()[space][name]
	}
	if file == nil && space != Value && space != Type && worldIndex()[space][name] == nil {
		file = smlnjIndex()[space][name]
	}
	return file
}

// Differs reports whether a name means something else in the Full edition.
func (e Edition) Differs(space Namespace, name string) bool {
	return e.Lookup(space, name) != Full.Lookup(space, name)
}

// EditionOf is the least edition in which a file of the Basis makes sense.
func EditionOf(file *source.File) Edition {
	if strings.HasPrefix(file.Name, "basis/world/") {
		return Full
	}
	return Small
}
