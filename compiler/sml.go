package compiler

import (
	"lockstep/compiler/internal/sml/elaborate"
	"lockstep/internal/source"
)

// readStandardML is the front end for Standard ML.
func (p *Program) readStandardML(files []*source.File) error {
	if p.Options.NoCheck {
		return source.Errorf(source.Usage, source.Span{}, "--no-check works only for Mini-ML: what a Standard ML program means depends on its types")
	}
	program, err := elaborate.Files(files, elaborate.Options{Echo: p.Options.Echo})
	if err != nil {
		return err
	}
	p.Core, p.Signature, p.expression = program.Core, program.Signature, program.Expression
	p.Warnings = append(p.Warnings, program.Warnings...)
	return nil
}
