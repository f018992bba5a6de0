package compiler

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// purpose says what a program is compiled for, if not to be run as it is written.
type purpose struct {
	call       *source.File // the expression to evaluate
	finished   int          // how many top-level declarations come before it
	milestones bool
}

// Declarations lists the top-level declarations of a Standard ML program, in the order that they run.
func (p *Program) Declarations() []source.Span { return p.declarations }

// Functions lists the user's functions that are in scope after the last declaration.
func (p *Program) Functions() []core.Function { return p.functions() }

// WithMilestones gives the program with a core.Milestone before each of its
// Declarations. A run of that shows how many of them finish.
func (p *Program) WithMilestones() (*Program, error) {
	return compile(p.files, Options{}, purpose{milestones: true})
}

// Call gives the program that evaluates an expression, after so many of the
// Declarations, or in the scope of Mini-ML's definitions.
func (p *Program) Call(expression string, finished int) (*Program, error) {
	options := p.Options
	options.Echo = false
	return compile(p.files, options, purpose{call: source.NewFile("<call>", expression, p.Core.Language), finished: finished})
}
