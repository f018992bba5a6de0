package reconstruct

import (
	"slices"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// These terms are never declared, so what is unknown in them stays open, and the kernel does not see them.

// Outline reconstructs a type of which only the outline matters, as in a full
// %mode. As in Twelf, it may leave equations unsolved.
func Outline(sig *signature.Signature, t syntax.Term) (a unify.Term, err error) {
	defer source.Catch("reconstruction", &err)
	r := newReconstructor(sig)
	r.sketchAs(t, typeShape)
	r.secondPass(func() { a = r.check(t, unify.Type) })
	return a, nil
}

// Given gives the value and the type of a name in a search, or nil for both.
type Given func(name string) (term, class unify.Term)

// Term reconstructs a term whose variables are those of a search. They were
// all born by some step, and it gives a value to none of them.
func Term(sig *signature.Signature, t syntax.Term, given Given, step int64) (term unify.Term, err error) {
	r := newReconstructor(sig)
	r.given, r.Now = given, step+1
	start := r.Mark()
	defer func() {
		if err != nil {
			r.Undo(start)
		}
	}()
	defer source.Catch("reconstruction", &err)
	r.sketch(t)
	r.secondPass(func() { term, _ = r.infer(t) })
	if r.Postponed != nil || slices.ContainsFunc(r.Trail, func(x *unify.Var) bool { return x.Born <= step }) {
		fail(t.At(), "whether this has a type depends on what the search has yet to find")
	}
	return term, nil
}

func (r *reconstructor) lookupGiven(name *syntax.Name) (term, class unify.Term) {
	if r.given == nil {
		return nil, nil
	}
	return r.given(name.Text)
}
