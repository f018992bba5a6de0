package totality

import (
	"slices"

	"lockstep/internal/lf/unify"
)

// isSmaller reports whether small < big, or small ≤ big, in each of the cases that are known to be possible.
func (s *solver) isSmaller(small, big size, strict bool, known [][]fact) bool {
	for _, facts := range known {
		if !s.isSmallerGiven(small, big, strict, facts) {
			return false
		}
	}
	return true
}

func (s *solver) isSmallerGiven(small, big size, strict bool, facts []fact) bool {
	if small.name != "" {
		return s.follows(small.term(), big.term(), strict, facts)
	}
	shrinks := false
	for i := range small.parts {
		if s.isSmallerGiven(small.part(i), big.part(i), true, facts) {
			shrinks = true
		} else if !s.isSmallerGiven(small.part(i), big.part(i), false, facts) {
			return false
		}
		if shrinks && !small.simultaneous {
			return true
		}
	}
	return shrinks || !strict
}

// follows reports whether m < n, or m ≤ n, by the subterm order and a chain of facts.
func (s *solver) follows(m, n term, strict bool, facts []fact) bool {
	m = s.body(m)
	if s.isSubterm(m, n, strict, nil, func() bool { return true }) {
		return true
	}
	for i, f := range facts {
		earlier := facts[:i] // the premise that gave f had its inputs from these
		if s.followsBy(f, m, n, strict, earlier) {
			return true
		}
	}
	return false
}

// followsBy tries m ≤ f.small ≤ f.big ≤ n, where one step must be strict if the whole is.
func (s *solver) followsBy(f fact, m, n term, strict bool, rest []fact) bool {
	small, big := lambda(f.params, f.small), lambda(f.params, f.big)
	var holes []*variable
	for range f.params {
		hole := s.hole(small.(*unify.Lam).Type)
		holes = append(holes, hole)
		small, big = unify.Apply(small, hole), unify.Apply(big, hole)
	}
	onwards := func(strict bool) func() bool {
		return func() bool {
			for _, hole := range holes {
				if hole.Value == nil {
					s.bind(hole, s.parameter("", hole.Type))
				}
			}
			return s.follows(big, n, strict && !f.strict, rest) || f.strict && s.partsFollow(big, n, strict, rest)
		}
	}
	return s.isSubterm(m, small, false, holes, onwards(strict)) ||
		strict && s.isSubterm(m, small, true, holes, onwards(false))
}

// partsFollow is for a term that is known to be inside big: it is below n if each part of big is.
func (s *solver) partsFollow(big, n term, strict bool, facts []fact) bool {
	head, args := unify.Spine(unify.Expose(big))
	_, isConstant := head.(*unify.Const)
	return isConstant && len(args) > 0 && !slices.ContainsFunc(args, func(arg term) bool { return !s.follows(arg, n, strict, facts) })
}

// isSubterm looks for m in n, and for a place at which then holds too.
//
// The variable of a λ in n may be replaced on the way. If objects like the
// λ's body can occur in its type, only a parameter is sure not to make the body
// larger. Renamings are the holes that must be filled with parameters.
func (s *solver) isSubterm(m, n term, strict bool, renamings []*variable, then func() bool) bool {
	n = unify.Expose(n)
	lam, isLam := n.(*unify.Lam)
	if isLam {
		hole := s.hole(lam.Type)
		if s.isBelow(s.familyOfObject(n), s.familyOf(lam.Type)) {
			renamings = append(slices.Clip(renamings), hole)
		}
		return s.isSubterm(m, unify.Apply(n, hole), strict, renamings, then)
	}
	if !strict && s.familyOfObject(m) == s.familyOfObject(n) { // a hole fits only what has its type
		mark := len(s.trail)
		found := s.match(s.level, equation{n, m}) && !slices.ContainsFunc(renamings, isNoParameter) && then()
		s.undo(mark)
		if found {
			return true
		}
	}
	head, args := unify.Spine(n)
	x, isVariable := head.(*variable)
	if isVariable && !slices.Contains(renamings, x) { // its value may drop its arguments
		return false
	}
	return slices.ContainsFunc(args, func(arg term) bool { return s.isSubterm(m, arg, false, renamings, then) })
}

func (s *solver) hole(a term) *variable {
	x := newVariable("", a)
	s.patterns[x] = true
	return x
}

func isNoParameter(hole *variable) bool { return hole.Value != nil && unify.Atom(hole.Value) == nil }

// body goes under the λs that a term begins with.
func (s *solver) body(m term) term {
	for lam, ok := unify.Expose(m).(*unify.Lam); ok; lam, ok = unify.Expose(m).(*unify.Lam) {
		m = unify.Apply(lam, s.parameter(lam.Name, lam.Type))
	}
	return unify.Expose(m)
}

func (s *solver) familyOfObject(m term) *family {
	head, _ := unify.Spine(s.body(m))
	switch head := head.(type) { // partial
	case *variable:
		return s.familyOf(head.Type)
	case *parameter:
		return s.familyOf(head.Type)
	default:
		return s.familyOf(head.(*unify.Const).Class)
	}
}
