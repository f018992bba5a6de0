package compiler

import (
	"sync"

	"lockstep/compiler/internal/bundle"
	"lockstep/compiler/internal/closure"
	convert "lockstep/compiler/internal/cps"
	"lockstep/compiler/internal/hoist"
	"lockstep/compiler/internal/match"
	"lockstep/compiler/internal/optimize"
	"lockstep/compiler/internal/phoas"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/source"
)

// stage gives the program after some pass. The first call runs the pass.
type stage[T any] func() (T, error)

// stages holds the pipeline. Whatever the options, fold, unlet and optimized
// are those of -O1.
type stages struct {
	matched, folded, unlet                stage[*core.Program]
	converted, optimized, closed, hoisted stage[*cps.Program]
}

// connect spells out the pipeline. Each pass is followed by its language's checker.
func (p *Program) connect() {
	toCPS := func(matched *core.Program) *cps.Program { return convert.Convert(matched, p.Core) }
	toClosures := func(converted *cps.Program) *cps.Program { return closure.Convert(bundle.FarVariables(converted)) }

	p.matched = pass(p, "match", p.typed, match.Compile, core.Check)
	p.folded = pass(p, "fold", p.matched, phoas.Fold, core.Check)
	p.unlet = pass(p, "unlet", p.folded, phoas.Unlet, core.Check)
	p.converted = pass(p, "cps", p.unlet, toCPS, cps.Check)
	p.optimized = pass(p, "optimize", p.converted, optimize.Optimize, cps.Check)
	if !p.Options.Optimize {
		p.converted = pass(p, "cps", p.matched, toCPS, cps.Check)
	}
	p.closed = pass(p, "closure", p.inCPS, p.withBug(toClosures), cps.Check)
	p.hoisted = pass(p, "hoist", p.closed, hoist.Hoist, cps.Check)
}

// pass makes the stage that transforms the one before it, and checks the result.
func pass[From, To any](p *Program, name string, before stage[From], transform func(From) To, check func(To) error) stage[To] {
	return sync.OnceValues(func() (checked To, err error) {
		input, err := before()
		if err != nil {
			return checked, err
		}
		if p.Options.Progress != nil {
			p.Options.Progress(name)
		}
		defer source.Catch("the "+name+" pass", &err)
		output := transform(input)
		if err := check(output); err != nil {
			return checked, p.blameBug(illTyped(name, err))
		}
		return output, nil
	})
}

func illTyped(pass string, err error) error {
	d := source.AsDiagnostic(err)
	if d.Kind != source.Internal {
		return d
	}
	return source.Errorf(source.Internal, d.Span, "the output of the %s pass fails its type check: %s", pass, d.Message)
}

// prepare checks the core, and finds the warnings about its matches.
func (p *Program) prepare() (err error) {
	p.connect()
	if p.Options.NoCheck {
		return nil
	}
	if err := core.Check(p.Core); err != nil {
		return illTyped("elaboration", err)
	}
	defer source.Catch("the match pass", &err)
	p.Warnings = append(p.Warnings, match.Warnings(p.Core, p.unapplied)...)
	return nil
}

// typed is the stage that the pipeline starts from.
func (p *Program) typed() (*core.Program, error) {
	if p.Options.NoCheck {
		return nil, source.Errorf(source.Usage, source.Span{}, "the compiler needs types, so with --no-check only the source machines can run")
	}
	return p.Core, nil
}

// inCPS is the last stage before closure conversion.
func (p *Program) inCPS() (*cps.Program, error) {
	if p.Options.Optimize {
		return p.optimized()
	}
	return p.converted()
}

// Lowered gives the program after CPS conversion (and at -O1 optimisation),
// after closure conversion, or after hoisting.
func (p *Program) Lowered(to cps.Stage) (*cps.Program, error) {
	return [...]stage[*cps.Program]{cps.Converted: p.inCPS, cps.Closed: p.closed, cps.Hoisted: p.hoisted}[to]()
}
