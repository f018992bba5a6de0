package compiler

import (
	"regexp"
	"slices"
	"strings"

	"lockstep/compiler/internal/miniml/infer"
	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// readMiniML is the Mini-ML front end: parse, then infer.
func (p *Program) readMiniML(files []*source.File, to purpose) error {
	checked := !p.Options.NoCheck
	parsed, err := parseMiniML(files, p.Options.ForCalls)
	if err == nil && to.call != nil {
		parsed.Body, err = syntax.ParseExpression(to.call)
	}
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
	if to.call != nil {
		p.Core.Files, p.Core.Call = append(p.Core.Files, to.call), &core.Call{Span: parsed.Body.Where(), Type: p.Signature}
	}
	p.functions = func() []core.Function { return functionsAmong(p.Core.Definitions) }
	p.scopes = infer.NewScopes(p.Core, checked)
	return nil
}

// parseMiniML joins the definitions of some files, and the expression of the last.
func parseMiniML(files []*source.File, forCalls bool) (*syntax.Program, error) {
	whole := &syntax.Program{}
	for i, file := range files {
		parsed, err := syntax.ParseDefinitions(file)
		if err == nil && parsed.Body == nil && i == len(files)-1 {
			if forCalls && len(parsed.Definitions) > 0 {
				end := len(strings.TrimRight(file.Text, " \t\n"))
				parsed.Body = &syntax.Tuple{At: core.At{Span: file.Span(end, end)}}
			} else {
				_, err = syntax.Parse(file) // which says what is missing
			}
		}
		if err != nil {
			return nil, noteStandardML(file, err)
		}
		whole.Definitions, whole.Body = append(whole.Definitions, parsed.Definitions...), parsed.Body
	}
	return whole, nil
}

// functionsAmong lists the definitions of functions that no later one hides.
// With no types to go by, it lists every definition.
func functionsAmong(definitions []*core.Var) (functions []core.Function) {
	seen := map[string]bool{}
	for _, v := range slices.Backward(definitions) {
		t := v.Type
		if scheme, ok := t.(*types.Forall); ok && v.Scheme {
			t = scheme.Body
		}
		_, isData := t.(*types.Named)
		_, isTuple := t.(*types.Tuple)
		if !seen[v.Name] && !isData && !isTuple {
			f := core.Function{Name: v.Name, Span: v.Span}
			if t != nil {
				f.Type = types.Show(t, source.MiniML)
			}
			functions = append(functions, f)
		}
		seen[v.Name] = true
	}
	slices.Reverse(functions)
	return functions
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
