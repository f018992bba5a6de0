// Package compiler takes a Mini-ML or Standard ML program through the
// type-preserving pipeline, as far as each caller needs.
package compiler

import (
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// Options say how to compile.
type Options struct {
	Optimize bool   // -O1
	NoCheck  bool   // skip type checking; only the source machines can run the result
	Echo     bool   // make a Standard ML program print its top-level bindings
	Bug      string // the name of a mistake to plant, if it is one of the compiler's
	// ForCalls lets a Mini-ML program be only definitions. Its expression is then <>.
	ForCalls bool
	// Arguments makes CommandLine ask for the arguments. Otherwise there are none.
	Arguments bool
	// Progress, if set, is told the name of each pass as it starts.
	Progress func(pass string)
}

// Program is a checked program. Each later stage is made when it is first
// asked for. It is safe for concurrent use.
type Program struct {
	Core     *core.Program
	Options  Options
	Warnings []*source.Diagnostic
	// Signature is what check prints: the type of a Mini-ML program, or a line
	// for each top-level binding of a Standard ML one.
	Signature string

	files        []*source.File // as they were named
	declarations []source.Span
	functions    func() []core.Function
	scopes       scopes
	unapplied    []core.Expr // the matches of functors that have no instance
	deBruijn     deBruijnStage
	stages
}

// Compile parses and checks a file.
func Compile(file *source.File, options Options) (*Program, error) {
	return CompileFiles([]*source.File{file}, options)
}

// CompileFiles parses and checks some files as one program. Each sees what
// those before it declare, and the last is the main one.
func CompileFiles(files []*source.File, options Options) (*Program, error) {
	return compile(files, options, purpose{})
}

func compile(files []*source.File, options Options, to purpose) (*Program, error) {
	if len(files) == 0 {
		return nil, source.Misuse("a program needs a file")
	}
	for _, file := range files {
		if file.Language != files[0].Language {
			return nil, source.Misuse("%s and %s are in different languages", files[0].Name, file.Name)
		}
	}
	p := &Program{Options: options, files: files}
	read := p.readMiniML
	if files[0].Language == source.StandardML {
		read = p.readStandardML
	}
	if err := read(files, to); err != nil {
		return nil, err
	}
	if err := p.prepare(); err != nil {
		return nil, err
	}
	return p, nil
}

// CompileText parses and checks a program. Its name is for diagnostics, and
// the name's extension gives the language.
func CompileText(name, text string, options Options) (*Program, error) {
	file, err := source.Read(name, strings.NewReader(text), source.LanguageOf(name))
	if err != nil {
		return nil, err
	}
	return Compile(file, options)
}
