package compiler

import (
	"lockstep/compiler/internal/sml/elaborate"
	"lockstep/internal/source"
)

// readStandardML is the front end for Standard ML.
func (p *Program) readStandardML(files []*source.File, to purpose) error {
	if p.Options.NoCheck {
		return source.Errorf(source.Usage, source.Span{}, "--no-check works only for Mini-ML: what a Standard ML program means depends on its types")
	}
	program, err := elaborate.Files(files, elaborate.Options{
		Echo: p.Options.Echo, Arguments: p.Options.Arguments,
		Milestones: to.milestones, Call: to.call, Finished: to.finished,
	})
	if err != nil {
		return err
	}
	p.Core, p.Signature, p.scopes = program.Core, program.Signature, program
	p.declarations, p.functions, p.unapplied = program.Declarations, program.Functions, program.Unapplied
	if p.Core.Call != nil {
		p.Signature = p.Core.Call.Type
	}
	p.Warnings = append(p.Warnings, program.Warnings...)
	return nil
}
