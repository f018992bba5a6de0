package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// Expression elaborates a text for the debugger. It sees the variables in
// scope, innermost first, and behind them the program's final environment.
// Declarations of the Basis that the program lacks are bound around it.
func (p *Program) Expression(text *source.File, scope []*core.Var) (expr core.Expr, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	defer source.Catch("Standard ML front end", &err)
	x, vars := syntax.ParseExpression(text, p.top.fixities)

	e := p.top.library.newElaborator()
	e.scope, e.local = p.top.scope, true
	defer e.scope.undo(e.scope.mark())
	e.Refill()
	p.bindScope(e, scope)
	unsettled := e.Unsettled()
	e.bindTypeVars(vars)
	t, build := e.expression(x)
	e.Settle(unsettled)

	b := newBuilder(e.library)
	b.program = p.builder
	return b.withLibrary(build(b), b.lower(t, at(x))), nil
}

// bindScope binds the names of the core's variables to what they meant.
func (p *Program) bindScope(e *elaborator, scope []*core.Var) {
	if p.variables == nil {
		p.variables = make(map[*core.Var]*variable, len(p.builder.vars))
		for v, made := range p.builder.vars {
			p.variables[made] = v
		}
	}
	for _, made := range slices.Backward(scope) {
		v := p.variables[made]
		if v == nil || v.generated || v.global && v.span.InLibrary() {
			continue
		}
		// A structure's component is in scope by its short name only inside the
		// structure, so it must not hide a name that the top level has.
		if v.structure == "" || e.find(key{basis.Value, v.name}) == nil {
			e.scope.bind(v.name, v.value)
		}
	}
}
