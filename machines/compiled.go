package machines

import (
	"lockstep/compiler"
	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/machines/internal/compiled"
)

var compiledKinds = []*Kind{
	compiledKind(cps.Converted, "cps", "Compiled (CPS)", "the program in continuation-passing style, where nothing returns"),
	compiledKind(cps.Closed, "closure", "Compiled (closures)", "the program after closure conversion, where functions are closed"),
	compiledKind(cps.Hoisted, "hoisted", "Compiled (hoisted)", "the program as flat blocks of code, just as it becomes C"),
}

func compiledKind(stage cps.Stage, name, title, summary string) *Kind {
	return &Kind{
		Description: machine.Description{
			Name: name, Title: title, Summary: summary, Family: machine.Compiled, Rules: compiled.Rules(stage),
			Can:  machine.Abilities{MarkLines: true, NestCalls: true, Return: true, Draw: true, Label: true},
			Pace: 1 << 19,
		},
		Start: func(p *compiler.Program, options Options) (Machine, error) {
			lowered, err := p.Lowered(stage)
			if err != nil {
				return nil, err
			}
			return compiled.Start(lowered, options)
		},
	}
}
