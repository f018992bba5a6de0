package machines

import (
	"slices"

	"lockstep/compiler"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/machines/internal/compiled"
)

func (p program) Callable() (functions []subject.Callable) {
	for _, f := range p.Program().Functions() {
		functions = append(functions, subject.Callable(f))
	}
	return functions
}

func (p program) Invoke(expression string, trial subject.Trial) (subject.Subject, error) {
	declarations := p.Program().Declarations()
	finished, why, err := finishing(p.Program(), trial)
	if err != nil {
		return nil, err
	}
	call, err := p.Program().Call(expression, finished)
	if err != nil && why != "" {
		err = source.AsDiagnostic(err).Note("The declaration at %s %s, so it and those after it are not in scope.", declarations[finished], why)
	}
	if err != nil {
		return nil, err
	}
	// The program's own warnings have been given already.
	call.Warnings = slices.DeleteFunc(call.Warnings, func(w *source.Diagnostic) bool { return w.Span.File != call.Core.Call.Span.File })
	if why != "" {
		call.Warnings = append(call.Warnings,
			source.Errorf(source.Warning, declarations[finished], "this declaration %s, so the call sees only those before it", why))
	}
	return Subject(call), nil
}

// finishing runs a program, to count the declarations that finish. If one does
// not, it says what that does instead.
func finishing(p *compiler.Program, trial subject.Trial) (finished int, why string, err error) {
	if len(p.Declarations()) == 0 {
		return 0, "", nil
	}
	m, err := startWithMilestones(p, trial.Options)
	if err != nil {
		return 0, "", err
	}
	defer m.Close()
	isMilestone := func(next *machine.Transition) bool {
		return next.Span == core.Milestone && next.Emits == machine.EffectEvent
	}
	m.SetTrap(isMilestone)
	begun := 0
	for m.Outcome() == nil && why == "" && err == nil {
		next := m.Next()
		if isMilestone(&next) {
			begun++
		}
		why, err = trial.Advance(m)
	}
	switch outcome := m.Outcome(); {
	case outcome == nil:
	case outcome.Result != nil:
		return begun, "", err
	case outcome.Error != nil:
		why = "fails (" + outcome.Error.Message + ")"
	default:
		why = "exits"
	}
	return max(begun-1, 0), why, err
}

func startWithMilestones(p *compiler.Program, options Options) (Machine, error) {
	marked, err := p.WithMilestones()
	if err != nil {
		return nil, err
	}
	hoisted, err := marked.Lowered(cps.Hoisted)
	if err != nil {
		return nil, err
	}
	return compiled.Start(hoisted, options)
}
