package compiler

import (
	"sync"

	translate "lockstep/compiler/internal/debruijn"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/pretty"
)

// deBruijnStage is the translation for the source machines. It branches off
// before the passes, since it needs no types.
type deBruijnStage struct {
	once    sync.Once
	program *debruijn.Program
	err     error
}

// DeBruijn gives the program with its variables numbered, as the source
// machines run it. All callers share the result, and must not change it.
func (p *Program) DeBruijn() (*debruijn.Program, error) {
	stage := &p.deBruijn
	stage.once.Do(func() {
		stage.program, stage.err = translate.Translate(p.Core)
		if stage.err == nil {
			stage.err = debruijn.Check(stage.program)
		}
	})
	return stage.program, stage.err
}

func (p *Program) deBruijnListing(options ListingOptions) (pretty.Layout, error) {
	numbered, err := p.DeBruijn()
	if err != nil {
		return pretty.Layout{}, err
	}
	return pretty.Render(numbered.Listing(options.Library), options.Width), nil
}
