package cls

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

// EvaluateIn evaluates an expression on a machine of its own, in an
// environment of another run, which it leaves as it was.
func EvaluateIn(run *observer.Observer, env *heap.Env, e core.Expr, maxSteps int64) (value.Value, error) {
	var vars []*core.Var
	for entry := env; entry != nil; entry = entry.Outer {
		vars = append(vars, entry.Var)
	}
	term, err := run.Program.Translate(e, vars)
	if err != nil {
		return nil, err
	}
	if unbound := unboundGlobal(run, term); unbound != nil {
		return nil, source.Errorf(source.Fault, unbound.Span, "%s has no value yet", unbound.Var().Name)
	}
	aside, undo := run.Aside()
	defer undo()
	m := start(aside, term, env)
	m.Run(machine.AtStep(maxSteps))
	switch outcome := m.Outcome(); {
	case outcome == nil:
		return nil, source.Errorf(source.Limit, source.Span{}, "step limit reached: the expression has no value after %d steps", maxSteps)
	case outcome.Error != nil:
		return nil, outcome.Error
	case outcome.Result == nil:
		return nil, source.Errorf(source.Fault, source.Span{}, "the expression exits with status %d", outcome.Exit)
	default:
		return outcome.Result, nil
	}
}

// unboundGlobal finds a use of a variable whose declaration is still to come.
func unboundGlobal(run *observer.Observer, term *debruijn.Term) *debruijn.Term {
	if term.Form == debruijn.Global {
		if run.Global(term.Index).Value == nil {
			return term
		}
	}
	if term.Definition() != nil {
		return nil
	}
	for _, part := range term.Parts {
		if unbound := unboundGlobal(run, part); unbound != nil {
			return unbound
		}
	}
	return nil
}
