package reconstruct

import (
	"slices"

	"lockstep/internal/lf"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// Query is a goal with logic variables. It can be searched any number of
// times, since its terms are under a binder for each of its Unknowns.
type Query struct {
	Unknowns []unify.Binder
	Goal     unify.Term
	// Variables are those that the user named, in the order of their first appearance.
	Variables []Named
	// Defines are the terms that %define names.
	Defines []Named
	// Constraints are the equations that reconstruction has left for search to solve.
	Constraints [][2]unify.Term
}

// Named is a term of a query, with its type.
type Named struct {
	Name        string
	Span        source.Span
	Term, Class unify.Term
}

// Goal reconstructs the goal of a query, together with the definitions that share its variables.
func Goal(sig *signature.Signature, goal syntax.Term, defines []*syntax.Constant) (_ *Query, err error) {
	defer source.Catch("reconstruction", &err)
	r := newReconstructor(sig)
	r.existential = true
	r.sketchAs(goal, typeShape)
	for _, d := range defines {
		r.sketchConstant(d)
	}
	q := &Query{}
	r.secondPass(func() {
		q.Goal = r.check(goal, unify.Type)
		for _, d := range defines {
			class, definition := r.constant(d)
			q.Defines = append(q.Defines, Named{d.Name.Text, d.Span, definition, class})
		}
	})
	for _, x := range r.inOrderOfAppearance() {
		q.Variables = append(q.Variables, Named{x.first.Text, x.first.Span, x.term, unify.TypeOfUnknown(x.term)})
	}
	return q, r.close(q, goal.At())
}

// inOrderOfAppearance lists the free variables from left to right. The first pass meets B before A in A <- B.
func (r *reconstructor) inOrderOfAppearance() []*free {
	return slices.SortedFunc(slices.Values(r.order), func(x, y *free) int { return int(x.leftmost - y.leftmost) })
}

// close puts a query's terms under its unknowns. The kernel checks the goal,
// unless that is valid only once search has solved some constraints.
func (r *reconstructor) close(q *Query, at source.Span) error {
	terms := []*unify.Term{&q.Goal}
	for _, list := range [][]Named{q.Variables, q.Defines} {
		for i := range list {
			terms = append(terms, &list[i].Class, &list[i].Term)
		}
	}
	q.Constraints = closedSides(r.Postponed)
	for i := range q.Constraints {
		terms = append(terms, &q.Constraints[i][0], &q.Constraints[i][1])
	}
	var all []unify.Term
	for _, t := range terms {
		all = append(all, *t)
	}
	exporter, importer := r.generalize(at, all...), r.sig.Importer()
	importer.AsWritten = true
	for i, t := range terms {
		closed := lf.Close(lf.NewPi, exporter.Binders, exporter.Export(*t))
		if i == 0 && r.Postponed == nil {
			err := r.sig.Kernel.Check(nil, closed)
			if err != nil {
				return signature.Rejected(at, err)
			}
			closed = lf.Canonical(closed, lf.Type)
		}
		*t, q.Unknowns = importer.Import(closed), nil
		for range exporter.Binders {
			pi := (*t).(*unify.Pi)
			*t, q.Unknowns = pi.Body, append(q.Unknowns, pi.Binder)
		}
	}
	return nil
}

// closedSides puts the sides of each constraint under a λ for each bound
// variable that they mention. Unification does not look at the type of a λ.
func closedSides(constraints *unify.Constraint) (sides [][2]unify.Term) {
	for c := constraints; c != nil; c = c.Next {
		left, right, x := c.Left, c.Right, unify.Binder{Type: unify.Type}
		for range max(unify.Loose(left), unify.Loose(right)) {
			left, right = unify.NewLam(x, left), unify.NewLam(x, right)
		}
		sides = append(sides, [2]unify.Term{left, right})
	}
	return sides
}
