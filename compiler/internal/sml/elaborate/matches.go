package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
)

// match is the rules of a case, a handle or a fn, or the clauses of a fun.
type match struct {
	rules    []syntax.Rule
	params   []*typing.Type // one, or one for each curried argument
	result   *typing.Type   // nil until the first rule gives it
	patterns [][]patternCode
	bodies   []code
	forcing  code         // for the subject, if a pattern looks into a suspension
	env      *environment // outside the patterns
	handles  bool
}

var (
	likeEarlierPatterns = role{"this pattern", "the patterns before it have type"}
	likeEarlierResults  = role{"this result", "the results before it have type"}
)

// checkRules checks each rule of m. The roles are for the first; a later rule
// is blamed for differing from those before it.
func (e *elaborator) checkRules(m *match, patternRole, resultRole role) {
	m.env = e.scope.latest
	forces := false
	for _, rule := range m.rules {
		mark, binder := e.scope.mark(), e.newBinder()
		patterns := make([]patternCode, len(rule.Patterns))
		for i, p := range rule.Patterns {
			var t *typing.Type
			t, patterns[i] = binder.pattern(p)
			e.require(p, m.params[i], t, patternRole)
		}
		forces = forces || binder.forces
		e.bindVariables(binder.variables)
		if rule.Result != nil {
			e.require(rule.Result, m.result, e.annotation(rule.Result), resultRole)
			resultRole = role{"this result", "the annotation says"}
		}
		t, body := e.expression(rule.Body)
		if m.result == nil {
			m.result = t
		}
		e.require(rule.Body, m.result, t, resultRole)
		e.scope.undo(mark)
		m.patterns, m.bodies = append(m.patterns, patterns), append(m.bodies, body)
		patternRole, resultRole = likeEarlierPatterns, likeEarlierResults
	}
	if e.copy.Functor != "" && !e.inLibrary && !m.handles {
		e.library.functorMatches = append(e.library.functorMatches, m)
	}
	if forces {
		m.forcing = e.forcingRules(m)
	}
}

// span covers all the rules.
func (m *match) span() core.At {
	return core.At{Span: m.rules[0].Span.To(m.rules[len(m.rules)-1].Span)}
}

// arms builds the rules. Curried patterns become a tuple.
func (m *match) arms(b *builder) []core.Arm {
	b.matched[m.span().Span] = true
	arms := make([]core.Arm, len(m.rules))
	for i, rule := range m.rules {
		tuple := &core.TuplePattern{At: core.At{Span: rule.Patterns[0].Where().To(rule.Patterns[len(rule.Patterns)-1].Where())}}
		for _, p := range m.patterns[i] {
			tuple.Items = append(tuple.Items, p(b))
		}
		arms[i] = core.Arm{Pattern: tuple, Body: m.bodies[i](b)}
		if len(tuple.Items) == 1 {
			arms[i].Pattern = tuple.Items[0]
		}
	}
	return arms
}

func (e *elaborator) caseOf(x *syntax.Case) (*typing.Type, code) {
	t, subject := e.expression(x.Subject)
	m := &match{rules: x.Rules, params: []*typing.Type{t}}
	e.checkRules(m, role{"this pattern", "the value that it is matched against has type"}, role{})
	return m.result, func(b *builder) core.Expr {
		return &core.Case{At: at(x), Form: core.CaseOf, Subject: b.forced(m.forcing, subject(b)), Arms: m.arms(b), Type: b.lower(m.result, at(x))}
	}
}

func (e *elaborator) handle(x *syntax.Handle) (*typing.Type, code) {
	t, body := e.expression(x.Body)
	m := &match{rules: x.Rules, params: []*typing.Type{e.Exn}, result: t, handles: true}
	e.checkRules(m, role{"this pattern", "a handler matches values of type"}, role{"this handler's result", "the expression that it guards has type"})
	return t, func(b *builder) core.Expr {
		caught := generated("exn", types.Exn, m.span())
		subject := b.forced(m.forcing, &core.Use{At: m.span(), Var: caught})
		handler := &core.Case{At: m.span(), Form: core.Handlers, Subject: subject, Arms: m.arms(b), Type: b.lower(t, at(x))}
		return &core.Handle{At: at(x), Body: body(b), Var: caught, Handler: handler}
	}
}

func (e *elaborator) fn(x *syntax.Fn) (*typing.Type, code) {
	m := &match{rules: x.Rules, params: []*typing.Type{e.Fresh()}}
	e.checkRules(m, role{}, role{})
	return e.Arrow(m.params[0], m.result), func(b *builder) core.Expr { return m.function(b, at(x)) }
}

// function builds the curried functions whose clauses are m.
func (m *match) function(b *builder, whole core.At) core.Expr {
	arms := m.arms(b)
	params, body := plainParameters(arms, len(m.params)), arms[0].Body
	if params == nil {
		subject := &core.Tuple{At: m.span()}
		for i, t := range m.params {
			where := at(m.rules[0].Patterns[i])
			params = append(params, generated("arg", b.lower(t, where), where))
			subject.Items = append(subject.Items, &core.Use{At: where, Var: params[i]})
		}
		clauses := &core.Case{At: m.span(), Form: core.Clauses, Subject: subject, Arms: arms, Type: b.lower(m.result, whole)}
		if len(params) == 1 {
			clauses.Subject = subject.Items[0]
		}
		clauses.Subject = b.forced(m.forcing, clauses.Subject)
		body = clauses
	}
	for i, param := range slices.Backward(params) {
		lam := &core.Lam{At: whole, Param: param, Body: body, Curried: i}
		if i > 0 {
			lam.Span.Start = m.rules[0].Patterns[i].Where().Start
		}
		body = b.noted(lam, m.env)
	}
	return body
}

// plainParameters gives the variables of a single clause that has no other
// patterns, and so needs no Case. Otherwise it gives nil.
func plainParameters(arms []core.Arm, arity int) (params []*core.Var) {
	patterns := []core.Pattern{arms[0].Pattern}
	if arity > 1 {
		patterns = core.Subpatterns(arms[0].Pattern)
	}
	for _, p := range patterns {
		v := plainVariable(p)
		if v == nil || len(arms) > 1 {
			return nil
		}
		params = append(params, v)
	}
	return params
}

// plainVariable gives the variable that a pattern is, or nil.
func plainVariable(p core.Pattern) *core.Var {
	if v, ok := p.(*core.VarPattern); ok && v.As == nil {
		return v.Var
	}
	return nil
}
