package machines

import (
	"io"
	"strings"

	"lockstep/compiler"
	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/machines/internal/compiled"
	"lockstep/machines/internal/ml"
)

// program is a compiled program together with the machines that run it.
type program struct {
	*ml.Subject
	about *subject.About
}

// Subject gives a program as something for the stepper to debug.
func Subject(p *compiler.Program) subject.Subject {
	about := &subject.About{
		Files: p.Core.Files, Warnings: p.Warnings,
		HasResult: p.Core.Language == source.MiniML || p.Core.Call != nil, HasOutput: p.Core.Language == source.StandardML,
		Shown: []string{"cls", "cont", "hoisted"}, Fastest: "hoisted", HasBug: p.Options.Bug != "",
	}
	if about.HasResult {
		about.ResultType = strings.TrimSpace(p.Signature)
	}
	if p.Options.NoCheck { // the compiler needs types
		about.Shown, about.Fastest = []string{"cls", "cont"}, "cls"
	}
	for _, kind := range All() {
		description, compiled := kind.Description, kind.Family >= machine.Compiled
		description.Optimized = compiled && p.Options.Optimize
		about.Machines = append(about.Machines, &description)
		if !compiled || !p.Options.NoCheck {
			about.Compared = append(about.Compared, kind.Name)
		}
	}
	syntaxes := map[string]machine.Syntax{"c": machine.C, "asm": machine.Assembly}
	for _, name := range compiler.Stages() {
		about.Stages = append(about.Stages, subject.Stage{Name: name, Syntax: syntaxes[name], Featured: name == "cps", Machine: runnerOf(p, name)})
	}
	return program{ml.New(p), about}
}

func (p program) About() *subject.About { return p.about }

func (p program) Start(name string, options Options) (Machine, error) {
	kind, err := Named(name)
	if err != nil {
		return nil, err
	}
	options.Bug = p.Program().Options.Bug
	return kind.Start(p.Program(), options)
}

func (p program) Certify(w io.Writer, maxSteps int64) error {
	return WriteElf(w, p.Program(), maxSteps)
}

// runnerOf names the compiled machine that runs a stage, or is "".
func runnerOf(p *compiler.Program, stage string) string {
	inCPS := "cps"
	if p.Options.Optimize {
		inCPS = "optimized"
	}
	return map[string]string{inCPS: "cps", "closure": "closure", "hoisted": "hoisted"}[stage]
}

// Listing prints a stage, with its addresses if a machine runs it.
func (p program) Listing(stage string, options subject.ListingOptions) (pretty.Layout, error) {
	to, isRun := map[string]cps.Stage{"cps": cps.Converted, "closure": cps.Closed, "hoisted": cps.Hoisted}[runnerOf(p.Program(), stage)]
	if !isRun {
		return p.Subject.Listing(stage, options)
	}
	lowered, err := p.Program().Lowered(to)
	if err != nil {
		return pretty.Layout{}, err
	}
	return compiled.Listing(lowered, options)
}
