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

// close puts a query's terms under its unknowns, by way of the kernel.
func (r *reconstructor) close(q *Query, at source.Span) error {
	terms := []unify.Term{q.Goal}
	for _, x := range slices.Concat(q.Variables, q.Defines) {
		terms = append(terms, x.Class, x.Term)
	}
	exporter := r.generalize(at, terms...)
	importer := r.sig.Importer()
	importer.AsWritten = true
	class := lf.Close(lf.NewPi, exporter.Binders, exporter.Export(q.Goal))
	err := r.sig.Kernel.Check(nil, class)
	if err != nil {
		return signature.Rejected(at, err)
	}
	q.Goal = importer.Import(lf.Canonical(class, lf.Type))
	for range exporter.Binders {
		pi := q.Goal.(*unify.Pi)
		q.Unknowns, q.Goal = append(q.Unknowns, pi.Binder), pi.Body
	}
	under := func(t unify.Term) unify.Term {
		t = importer.Import(lf.Close(lf.NewLam, exporter.Binders, exporter.Export(t)))
		for range exporter.Binders {
			t = t.(*unify.Lam).Body
		}
		return t
	}
	for _, list := range [][]Named{q.Variables, q.Defines} {
		for i, x := range list {
			list[i].Term, list[i].Class = under(x.Term), under(x.Class)
		}
	}
	return nil
}
