package elaborate

import (
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// Read elaborates a text for the debugger, as if it stood at some place in the
// program. Declarations of the Basis that the program lacks are bound around it.
func (p *Program) Read(text *source.File, in core.Scope, asCondition bool) (phrase core.Phrase, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	defer source.Catch("Standard ML front end", &err)
	p.locate()
	x, vars := syntax.ParseExpression(text, p.fixitiesIn(in))

	e := p.top.library.newElaborator()
	e.local = true
	e.Refill()
	for _, item := range slices.Backward(slices.Collect(p.entries(in))) {
		e.scope.bind(item.name, item.meaning)
	}
	start, unsettled := e.Now(), e.Unsettled()
	defer e.Abandon(unsettled)
	loosening, loosened := e.loosen(text.Text)
	e.bindTypeVars(vars)
	t, build := e.expression(x)
	if asCondition {
		e.require(x, e.Bool, t, condition)
	}
	e.Settle(unsettled)

	b := newBuilder(e.library)
	b.program = p.builder
	for _, v := range loosened {
		e.Generalize(start, v.scheme.Body) // what is still unknown may be any type
	}
	if loosening.Narrowed() {
		for _, v := range loosened {
			phrase.Assumes = append(phrase.Assumes, core.Assumption{Var: b.variable(v.origin.(*variable)), Type: b.lower(v.scheme.Body, at(x))})
		}
	}
	phrase.Type = b.lower(t, at(x))
	phrase.Expr = b.withLibrary(build(b), phrase.Type)
	return phrase, nil
}

func (p *Program) fixitiesIn(in core.Scope) *syntax.Fixities {
	switch {
	case in.At == nil:
		return p.top.fixities.Latest()
	case in.Behind != nil:
		return p.top.fixities.At(in.Behind.Where())
	}
	return p.top.fixities.At(in.At.Where())
}

// loosen binds again the local variables that a text may mention, with unknown
// types for the type variables of the functions around them. So x = 3 can be
// asked in a function that takes any x.
func (e *elaborator) loosen(text string) (loosening typing.Loosening, loosened []*value) {
	loosening = typing.Loosening{}
	for _, item := range newStructure(e.scope.since(0)).entries {
		if v := item.variable(); v == nil || v.global || !strings.Contains(text, item.name) {
			continue
		}
		loose := *item.meaning.(*value)
		rigid := loose.scheme
		loose.scheme = e.Loosen(loosening, rigid)
		if loose.scheme != rigid {
			e.scope.bind(item.name, &loose)
			loosened = append(loosened, &loose)
		}
	}
	return loosening, loosened
}
