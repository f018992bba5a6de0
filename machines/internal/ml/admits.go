package ml

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// A breakpoint is refused if some test of its condition makes sense at none of its places.

// admits gives the check for a site with some scopes.
func (s *Subject) admits(scopes func(text string) []core.Scope, evaluates bool) func(subject.Condition) error {
	return func(given subject.Condition) error {
		c := given.(*condition)
		for _, t := range c.tests {
			if t.counts != nil {
				continue
			}
			err := inSome(scopes(t.text), func(in core.Scope) error {
				r := c.read(t, in)
				if r.err == nil && !evaluates && !r.isDirect() {
					return source.Misuse("compiled code cannot evaluate %s", t.text).Note("It can compare variables, constants, depth and step.")
				}
				return r.err
			})
			if err != nil {
				return err
			}
		}
		return nil
	}
}

// inSome succeeds if try does in some scope. Otherwise it gives the first
// error that is about more than a missing name, if there is one.
func inSome(scopes []core.Scope, try func(core.Scope) error) error {
	var missing, other error
	for _, in := range scopes {
		err := try(in)
		if err == nil {
			return nil
		}
		message := source.AsDiagnostic(err).Message
		if strings.Contains(message, "not declared") || strings.Contains(message, "in scope") {
			missing = cmp.Or(missing, err)
		} else {
			other = cmp.Or(other, err)
		}
	}
	return cmp.Or(other, missing)
}

// admitsAt is the check for the starts of some expressions.
func (s *Subject) admitsAt(starts ...core.Expr) func(subject.Condition) error {
	return s.admits(func(string) (scopes []core.Scope) {
		for _, e := range starts {
			scopes = append(scopes, core.Scope{At: e})
			if e.Where().InLibrary() {
				scopes[len(scopes)-1].Behind = s.lastExpression()
			}
		}
		return scopes
	}, true)
}

// admitsIn is the check for the calls of some functions.
func (s *Subject) admitsIn(functions []*core.Lam) func(subject.Condition) error {
	return s.admits(func(string) (scopes []core.Scope) {
		for _, lam := range functions {
			scopes = append(scopes, s.clauseScopes(lam)...)
		}
		return scopes
	}, true)
}

// clauseScopes lists the scopes that a function's breakpoint may have: that of
// each clause, with the variables of the later ones behind.
func (s *Subject) clauseScopes(lam *core.Lam) []core.Scope {
	head := s.index().heads[lam]
	plain := core.Scope{At: lam, Inner: head.plain}
	if lam.Span.InLibrary() {
		plain.Behind = s.lastExpression()
	}
	if head.clauses == nil {
		return []core.Scope{plain}
	}
	var scopes []core.Scope
	for _, vars := range slices.Backward(head.clauses) {
		plain.Inner = slices.Concat(vars, plain.Inner)
		scopes = append(scopes, plain)
	}
	slices.Reverse(scopes)
	return scopes
}

// lastExpression has in scope all that a call of the Basis may have behind it.
func (s *Subject) lastExpression() core.Expr {
	program, err := s.program.DeBruijn()
	if err != nil {
		return nil
	}
	return program.End.Written
}

// Anywhere is the site of a breakpoint that is on no one place in the source.
func (s *Subject) Anywhere(evaluates bool) subject.Site {
	return subject.Site{Admits: s.admits(s.likelyScopes, evaluates)}
}

// likelyScopes lists scopes in which a text may make sense: the program's end,
// where each name in it has just been bound, and the bodies of the user's functions.
func (s *Subject) likelyScopes(text string) []core.Scope {
	const most = 300 // of each kind, so that a mistake is reported promptly
	words := tokenPattern.FindAllString(text, -1)
	var own, library, bodies []core.Scope
	s.program.Core.Walk(func(e core.Expr) bool {
		for _, part := range core.Parts(e) {
			in := core.Scope{At: part.Expr, Inner: named(part.Binders)}
			_, isBody := e.(*core.Lam)
			binds := slices.ContainsFunc(in.Inner, func(v *core.Var) bool { return slices.Contains(words, v.Name) })
			switch inLibrary := e.Where().InLibrary(); {
			case binds && inLibrary:
				in.Behind = s.lastExpression()
				library = append(library, in)
			case binds:
				own = append(own, in)
			case isBody && !inLibrary:
				bodies = append(bodies, in)
			}
		}
		return true
	})
	first := func(scopes []core.Scope) []core.Scope { return scopes[:min(len(scopes), most)] }
	return slices.Concat([]core.Scope{{}}, first(own), first(bodies), first(library))
}
