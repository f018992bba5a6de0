package compiler

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// scopes is a front end's record of the static environment at each expression of a program.
type scopes interface {
	Read(text *source.File, in core.Scope, asCondition bool) (core.Phrase, error)
	Variable(name string, in core.Scope) *core.Var
	Variables(in core.Scope) []core.Named
}

// Read checks an expression as if it stood at some place in the program.
func (p *Program) Read(text string, in core.Scope) (core.Phrase, error) {
	return p.scopes.Read(source.NewFile("expression", text, p.Core.Language), in, false)
}

// ReadCondition is Read for an expression that must be a bool. Mini-ML has none.
func (p *Program) ReadCondition(text string, in core.Scope) (core.Phrase, error) {
	return p.scopes.Read(source.NewFile("condition", text, p.Core.Language), in, true)
}

// Expression elaborates text where the given variables, innermost first, are in
// scope, and behind them all that is in scope at the program's end.
func (p *Program) Expression(text string, scope []*core.Var) (core.Expr, error) {
	phrase, err := p.Read(text, core.Scope{Inner: scope})
	return phrase.Expr, err
}

// Variable gives the variable that a name means, or nil if it means anything else.
func (p *Program) Variable(name string, in core.Scope) *core.Var { return p.scopes.Variable(name, in) }

// Variables lists those that can be named, innermost first, but for the top level of the Basis.
func (p *Program) Variables(in core.Scope) []core.Named { return p.scopes.Variables(in) }
