package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// outline is what a call needs to know of the top-level declarations.
type outline struct {
	options      Options
	declarations []source.Span
	// rewind goes back to just before the first declaration that did not finish.
	rewind func()
}

var milestone = step{wrap: func(_ *builder, rest core.Expr, result types.Type) core.Expr {
	return core.AfterMilestone(rest, result)
}}

// begin notes that a top-level declaration comes next. Those that a call will
// leave out are still checked, since they may settle the types of earlier ones.
func (t *topLevel) begin(d syntax.Node) {
	if len(t.waiting) > 0 {
		return // a whole .cm file counts as one
	}
	if t.options.Milestones {
		t.steps = append(t.steps, milestone)
	}
	if t.options.Call != nil && len(t.declarations) == t.options.Finished {
		scope, fixities, steps := t.scope.clone(), t.fixities.Clone(), slices.Clone(t.steps)
		t.rewind = func() { t.scope, t.fixities, t.steps = scope, fixities, steps }
	}
	t.declarations = append(t.declarations, d.Where())
}

// call checks the expression that is to end the spine.
func (t *topLevel) call(text *source.File) (*core.Call, *typing.Type, code) {
	if t.rewind != nil {
		t.rewind()
	}
	t.files, t.steps = append(t.files, text), append(t.steps, milestone)
	t.Allow(len(text.Text))
	x, vars := syntax.ParseExpression(text, t.fixities)
	defer t.scope.undo(t.scope.mark())
	t.bindTypeVars(vars)
	var typ *typing.Type
	var build code
	t.within(func() { typ, build = t.expression(x) })
	t.Settle(0)
	return &core.Call{Span: x.Where(), Type: t.newPrinter().Show(typ)}, typ, build
}

// Functions lists the user's functions that are in scope after the last
// declaration, with those of the user's structures, in the order declared.
func (p *Program) Functions() (functions []core.Function) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	const most = 1000 // structures that share their parts can have far more names than the program has lines
	visited := 0
	var list func(path string, entries []entry)
	list = func(path string, entries []entry) {
		for _, item := range entries {
			switch m := item.meaning.(type) { // partial
			case *structure:
				visited++
				if visited <= most {
					list(qualify(path, item.name), m.entries)
				}
			case *value:
				if isUsersFunction(m) && len(functions) < most {
					functions = append(functions, p.top.function(qualify(path, item.name), m))
				}
			}
		}
	}
	list("", newStructure(p.top.scope.since(0)).entries)
	return functions
}

func isUsersFunction(v *value) bool {
	declared, ok := v.origin.(*variable)
	return ok && !declared.span.InLibrary() && v.scheme.Body.Resolve().Kind == typing.Arrow
}

func (t *topLevel) function(name string, v *value) core.Function {
	if t.fixities.IsInfix(name) {
		name = "op " + name
	}
	t.Refill()
	return core.Function{Name: name, Type: t.newPrinter().Show(v.scheme.Body), Span: v.origin.(*variable).span}
}
