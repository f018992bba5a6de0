// Package project reads the files that describe a program of many sources:
// SML/NJ's .cm files, as the CM manual has them, and MLton's .mlb files.
//
// It says which sources there are and what each may see. Checking them, and so
// putting those of a .cm file in order, is left to package elaborate.
//
// Errors are panics with a *source.Diagnostic, for source.Catch.
package project

import (
	"path/filepath"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/internal/source"
)

// IsCM reports whether a file is a description for CM.
func IsCM(path string) bool { return strings.EqualFold(filepath.Ext(path), ".cm") }

// IsMLB reports whether a file is an ML Basis file.
func IsMLB(path string) bool { return strings.EqualFold(filepath.Ext(path), ".mlb") }

// Symbol is the name of a module, in its namespace.
type Symbol struct {
	Space basis.Namespace
	Name  string
}

var spaces = map[string]basis.Namespace{
	"structure": basis.Structure, "signature": basis.Signature, "functor": basis.Functor, "funsig": basis.Funsig,
}

func (s Symbol) String() string {
	for word, space := range spaces {
		if space == s.Space {
			return word + " " + s.Name
		}
	}
	return s.Name
}

// Library is one that comes with a compiler, and so is not on the disk.
type Library uint8

// The libraries.
const (
	Lacking  Library = iota // any that Lockstep does not have
	Standard                // the Basis and SML/NJ's library, which are always in scope
	MLYacc                  // what the parsers that ml-yacc makes need
)

// LibraryNamed gives the library whose description has this path.
func LibraryNamed(path string) Library {
	name := filepath.Base(path)
	switch strings.TrimSuffix(name, filepath.Ext(name)) {
	case "basis", "basis-2002", "basis-2004", "default", "smlnj-lib", "unsafe", "sml-nj",
		"pervasive", "pervasive-types", "pervasive-exns", "pervasive-vals", "equal", "infixes", "overloads":
		return Standard
	case "ml-yacc-lib", "mlyacc-lib":
		return MLYacc
	}
	return Lacking
}

// maxNesting is far above what any description needs.
const maxNesting = 500

func fault(at source.Span, format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Fault, at, format, args...)
}

// Beside gives the file that a path names, when the text at some place has it.
func Beside(at source.Span, path string) string {
	path = filepath.FromSlash(path)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(at.File.Path), path)
}
