package compiler

import (
	"regexp"
	"slices"

	"lockstep/compiler/internal/miniml/infer"
	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// readMiniML is the Mini-ML front end: parse, then infer.
func (p *Program) readMiniML(files []*source.File) error {
	checked := !p.Options.NoCheck
	parsed, err := parseMiniML(files)
	if err != nil {
		return err
	}
	main := files[len(files)-1]
	p.Core, err = infer.Program(main, parsed, checked)
	if err != nil {
		return noteStandardML(main, err)
	}
	p.Core.Files = source.MainFirst(files)
	if checked {
		p.Signature = types.Show(p.Core.Type, source.MiniML)
	}
	p.expression = func(text *source.File, scope []*core.Var) (core.Expr, error) {
		parsed, err := syntax.Parse(text)
		if err != nil {
			return nil, err
		}
		if len(parsed.Definitions) > 0 {
			return nil, source.Errorf(source.Fault, parsed.Definitions[0].Name.Span, "expected an expression, but found a definition")
		}
		definitions := slices.Clone(p.Core.Definitions)
		slices.Reverse(definitions)
		return infer.Expression(parsed.Body, slices.Concat(scope, definitions), checked)
	}
	return nil
}

// parseMiniML joins the definitions of some files, and the expression of the last.
func parseMiniML(files []*source.File) (*syntax.Program, error) {
	whole := &syntax.Program{}
	for i, file := range files {
		parse, last := syntax.ParseDefinitions, i == len(files)-1
		if last {
			parse = syntax.Parse
		}
		parsed, err := parse(file)
		if err != nil {
			return nil, noteStandardML(file, err)
		}
		whole.Definitions, whole.Body = append(whole.Definitions, parsed.Definitions...), parsed.Body
	}
	return whole, nil
}

// noteStandardML adds to an error in a file that is plainly in the other language.
func noteStandardML(file *source.File, err error) error {
	declaration := regexp.MustCompile(`(?m)^(fun|val|datatype|structure|signature|exception|print)\s+[^\s=]|\bfn\s+\w+\s*=>`)
	diagnostic := source.AsDiagnostic(err)
	if diagnostic.Kind == source.Fault && declaration.MatchString(file.Text) {
		diagnostic.Note("This looks like Standard ML, but was read as Mini-ML. Name the file .sml, or pass --lang sml.")
	}
	return diagnostic
}
