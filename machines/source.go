package machines

import (
	"io"

	"lockstep/compiler"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/machines/internal/cls"
	"lockstep/machines/internal/cont"
	"lockstep/machines/internal/derived"
	"lockstep/machines/internal/elf"
)

var sourceKinds = []*Kind{
	sourceKind(cls.Description, cls.New),
	sourceKind(cont.Description, cont.New),
	sourceKind(derived.ReductionDescription, derived.NewReduction),
	sourceKind(derived.NaturalDescription, derived.NewNatural),
	sourceKind(derived.NaturalEnvDescription, derived.NewNaturalEnv),
}

// sourceKind is a machine that runs the program as it was written.
func sourceKind[M Machine](description machine.Description, start func(*debruijn.Program, Options) M) *Kind {
	return &Kind{description, func(p *compiler.Program, options Options) (Machine, error) {
		numbered, err := p.DeBruijn()
		if err != nil {
			return nil, err
		}
		m := start(numbered, options)
		if err := options.Cancelled(); err != nil {
			return nil, err
		}
		return m, nil
	}}
}

// WriteElf writes a program of the book's language as one file that Twelf can
// check: the signature, the program, and its typing and evaluation derivations.
// It writes nothing unless the derivation is complete within maxSteps nodes; 0
// lifts the bound.
func WriteElf(w io.Writer, p *compiler.Program, maxSteps int64) error {
	numbered, err := p.DeBruijn()
	if err != nil {
		return err
	}
	text, err := elf.File(numbered, maxSteps)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, text)
	return err
}
