package typing

import (
	"slices"

	"lockstep/internal/source"
)

// Reason is why two types do not unify.
type Reason uint8

// The reasons.
const (
	Clash        Reason = iota // Want and Got differ
	Circular                   // the variable Want occurs in Got
	NoEquality                 // Got does not admit equality
	NotInClass                 // Got is not among the types of the overloaded Want
	MissingField               // Got lacks the Label of Want
	Escapes                    // Got, a Variable or an application of a name, would leave its scope
)

// Mismatch is the innermost place where two types differ.
type Mismatch struct {
	Reason    Reason
	Want, Got *Type
	Label     string
}

// Unify makes two types equal, or says why they cannot be.
func (u *Universe) Unify(want, got *Type) *Mismatch {
	return (&unifier{Universe: u}).unify(want, got)
}

type unifier struct {
	*Universe
	steps int // at most the size of the result, written out
}

func (u *unifier) unify(want, got *Type) *Mismatch {
	a, b := want.Resolve(), got.Resolve()
	u.steps++
	if u.steps > source.MaxTypeSize {
		panic(source.TypeTooLarge(u.Place))
	}
	switch {
	case a == b:
		return nil
	case b.Kind == Unknown && !b.constrained():
		return u.solve(b, want)
	case a.Kind == Unknown:
		return u.solve(a, got)
	case b.Kind == Unknown:
		return u.solve(b, want)
	case a.Kind != b.Kind || a.Kind == Variable || a.Name != b.Name || !slices.Equal(a.Labels, b.Labels):
		return &Mismatch{Reason: Clash, Want: a, Got: b}
	}
	for i := range a.Args {
		if m := u.unify(a.Args[i], b.Args[i]); m != nil {
			return m
		}
	}
	return nil
}

func (t *Type) constrained() bool { return t.Class != 0 || t.shape != nil }

// solve makes the Unknown v stand for t.
func (u *unifier) solve(v, t *Type) *Mismatch {
	if v.shape != nil {
		return u.solveRecord(v, t)
	}
	if v.Class != 0 && !u.restrict(t.Resolve(), v.Class) {
		return &Mismatch{Reason: NotInClass, Want: v, Got: t.Resolve()}
	}
	if m := u.admit(v, t); m != nil {
		return m
	}
	v.linkTo(t)
	return nil
}

func (t *Type) linkTo(other *Type) { *t = Type{Kind: linked, link: other.solution()} }

// admit checks that t may become, or become part of, what v stands for. It
// passes v's age and its need for equality on to the variables in t.
func (u *Universe) admit(v, t *Type) (m *Mismatch) {
	u.walk(v.time-1, func(part *Type) bool {
		switch {
		case m != nil:
		case part == v:
			m = &Mismatch{Reason: Circular, Want: v, Got: t}
		case part.Kind == Unknown:
			part.time = v.time
		case part.Kind == Variable && part.time > v.time, part.Kind == Applied && part.Name.time > v.time:
			m = &Mismatch{Reason: Escapes, Want: v, Got: part}
		}
		return m == nil
	}, t)
	if m == nil && v.Equality {
		if culprit := u.requireEquality(t); culprit != nil {
			return &Mismatch{Reason: NoEquality, Want: v, Got: culprit}
		}
	}
	return m
}

// requireEquality makes t admit equality, or gives the part of it that cannot.
func (u *Universe) requireEquality(t *Type) *Type {
	return u.withoutEquality(t, func(v *Type) bool {
		if v.Kind == Unknown {
			v.Equality, v.Class = true, v.Class&^RealClass
		}
		return v.Equality
	})
}

// AdmitsEquality reports whether t admits equality when its variables do.
func (u *Universe) AdmitsEquality(t *Type) bool {
	return u.withoutEquality(t, func(*Type) bool { return true }) == nil
}

// withoutEquality gives a part of t that keeps it from admitting equality, or nil.
func (u *Universe) withoutEquality(t *Type, variableAdmits func(*Type) bool) (culprit *Type) {
	u.walk(beforeAll, func(part *Type) bool {
		switch {
		case culprit != nil, part.Kind == Applied && part.Name.Equality == Always:
			return false
		case part.Kind == Arrow, part.Kind == Applied && part.Name.Equality == Never,
			(part.Kind == Unknown || part.Kind == Variable) && !variableAdmits(part):
			culprit = part
		}
		return true
	}, t)
	return culprit
}
