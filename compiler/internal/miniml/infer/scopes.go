package infer

import (
	"slices"
	"sync"

	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// Scopes knows the variables in scope at each expression of a program. The core
// of Mini-ML has just the binders of its source, so they are read off that.
type Scopes struct {
	checked bool
	at      func() map[core.Expr]*binder // nil is the key for the program's end
}

// binder is a list of variables, innermost first.
type binder struct {
	variable *core.Var
	outer    *binder
}

// NewScopes does no work until it is asked something.
func NewScopes(p *core.Program, checked bool) *Scopes {
	return &Scopes{checked, sync.OnceValue(func() map[core.Expr]*binder { return bindersIn(p) })}
}

func bindersIn(p *core.Program) map[core.Expr]*binder {
	at := map[core.Expr]*binder{}
	var walk func(core.Expr, *binder)
	walk = func(e core.Expr, around *binder) {
		at[e] = around
		for _, part := range core.Parts(e) {
			inside := around
			for _, v := range part.Binders {
				inside = &binder{v, inside}
			}
			walk(part.Expr, inside)
		}
	}
	var defined *binder
	taken := map[string]bool{}
	for _, v := range p.Definitions {
		earlier := defined
		defined = &binder{v, earlier}
		// In a definition its own name can mean nothing else, so it may as well be of use.
		if !taken[v.Name] {
			earlier = defined
		}
		taken[v.Name] = true
		walk(v.Definition, earlier)
	}
	walk(p.Body, defined)
	at[nil] = defined
	return at
}

// visible lists the variables of a scope, innermost first, with those that are hidden.
func (s *Scopes) visible(in core.Scope) []*core.Var {
	vars := slices.Clone(in.Inner)
	for b := s.at()[in.At]; b != nil && !in.Bare; b = b.outer {
		if !b.variable.Generated {
			vars = append(vars, b.variable)
		}
	}
	return append(vars, in.Outer...)
}

// Read parses and checks an expression in a scope.
func (s *Scopes) Read(text *source.File, in core.Scope, asCondition bool) (phrase core.Phrase, err error) {
	parsed, err := syntax.ParseExpression(text)
	switch {
	case err != nil:
		return phrase, err
	case asCondition:
		return phrase, source.Misuse("Mini-ML has no bool")
	}
	phrase.Expr, err = Expression(parsed, s.visible(in), s.checked)
	if err == nil && s.checked {
		phrase.Type = new(core.Typer).Of(phrase.Expr)
	}
	return phrase, err
}

// Variable gives the variable that a name means, or nil.
func (s *Scopes) Variable(name string, in core.Scope) *core.Var {
	for _, v := range s.visible(in) {
		if v.Name == name {
			return v
		}
	}
	return nil
}

// Variables lists those that can be named, innermost first.
func (s *Scopes) Variables(in core.Scope) (named []core.Named) {
	seen := map[string]bool{}
	for _, v := range s.visible(in) {
		if !seen[v.Name] {
			named = append(named, core.Named{Name: v.Name, Var: v})
		}
		seen[v.Name] = true
	}
	return named
}
