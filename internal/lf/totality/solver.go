package totality

import (
	"slices"

	"lockstep/internal/lf/unify"
)

// solver unifies and matches terms for one check. It is not the unifier of
// search, since it must know the parameters of blocks, hold a goal's variables
// fixed, and tell "no solution" from "cannot say": a case that is wrongly
// found impossible is a hole in a proof.
type solver struct {
	*Checker
	level   int                  // of the next parameter
	members map[*variable]member // the variables that stand for parameters of the world
	// patterns are the variables that matching may bind. Unification may bind any but members.
	patterns variables
	trail    []*variable

	matching  bool
	visible   int // a parameter below this level may occur in any value
	postponed []equation
}

type equation struct{ left, right term }

// outcome is what came of some equations.
type outcome uint8

const (
	solved     outcome = iota // the bindings are their most general solution
	undecided                 // they are beyond the pattern fragment
	impossible                // they have no solution
)

func (c *Checker) solver() *solver {
	return &solver{Checker: c, members: map[*variable]member{}, patterns: variables{}}
}

func (s *solver) bind(x *variable, value term) {
	x.Value = value
	s.trail = append(s.trail, x)
}

// undo takes back the bindings since the trail had some length.
func (s *solver) undo(mark int) {
	for _, x := range s.trail[mark:] {
		x.Value = nil
	}
	s.trail = s.trail[:mark]
}

// unify solves equations for all of their variables.
func (s *solver) unify(visible int, equations ...equation) outcome {
	s.matching, s.visible = false, visible
	return s.solve(equations)
}

// match solves equations for the variables of patterns only.
func (s *solver) match(visible int, equations ...equation) bool {
	s.matching, s.visible = true, visible
	return s.solve(equations) == solved
}

func (s *solver) solve(equations []equation) outcome {
	for len(equations) > 0 {
		mark := len(s.trail)
		s.postponed = nil
		for _, e := range equations {
			if !s.equate(e.left, e.right) {
				return impossible
			}
		}
		equations = s.postponed
		if len(equations) > 0 && len(s.trail) == mark {
			return undecided
		}
	}
	return solved
}

func pairs(left, right []term) (equations []equation) {
	for i := range left {
		equations = append(equations, equation{left[i], right[i]})
	}
	return equations
}

// flexible gives the head of a term if that may be bound, or else nil.
func (s *solver) flexible(head term) *variable {
	x, isVariable := head.(*variable)
	if !isVariable || s.isMember(x) || s.matching && !s.patterns[x] {
		return nil
	}
	return x
}

// underLambda applies two terms to a new parameter, if either is a λ.
func (s *solver) underLambda(m, n term) (_, _ term, ok bool) {
	lam, ok := m.(*unify.Lam)
	if !ok {
		lam, ok = n.(*unify.Lam)
	}
	if !ok {
		return m, n, false
	}
	x := s.parameter(lam.Name, lam.Type)
	return unify.Apply(m, x), unify.Apply(n, x), true
}

// equate solves an equation or postpones it. It is false only if there is no solution.
func (s *solver) equate(m, n term) bool {
	m, n = unify.Resolve(m), unify.Resolve(n)
	if m == n {
		return true
	}
	m, n, isFunction := s.underLambda(unify.Expose(m), unify.Expose(n))
	if isFunction {
		return s.equate(m, n)
	}
	p, mIsPi := m.(*unify.Pi)
	q, nIsPi := n.(*unify.Pi)
	if mIsPi && nIsPi {
		x := s.parameter(p.Name, p.Type)
		return s.equate(p.Type, q.Type) && s.equate(unify.Substitute(p.Body, x), unify.Substitute(q.Body, x))
	}
	f, ms := unify.Spine(m)
	g, ns := unify.Spine(n)
	if s.flexible(f) != nil || s.flexible(g) != nil {
		return s.equateFlexible(m, n)
	}
	if f != g && !s.identify(f, g) || len(ms) != len(ns) {
		return false
	}
	for i := range ms {
		if !s.equate(ms[i], ns[i]) {
			return false
		}
	}
	return true
}

func (s *solver) equateFlexible(m, n term) bool {
	result := s.assign(m, n)
	if result == undecided {
		result = s.assign(unify.Expose(n), unify.Expose(m))
	}
	if result == undecided && !same(m, n) {
		s.postponed = append(s.postponed, equation{m, n})
	}
	return result != impossible
}

// same reports whether two terms are equal as they stand.
func same(m, n term) bool {
	m, n = unify.Expose(m), unify.Expose(n)
	p, mIsLam := m.(*unify.Lam)
	q, nIsLam := n.(*unify.Lam)
	if mIsLam && nIsLam {
		return same(p.Body, q.Body)
	}
	f, ms := unify.Spine(m)
	g, ns := unify.Spine(n)
	return f == g && slices.EqualFunc(ms, ns, same)
}

// localPattern gives the arguments if they are distinct variables that a value could mention in no other way.
func (s *solver) localPattern(args []term) (atoms []term, ok bool) {
	atoms, ok = unify.Pattern(args)
	return atoms, ok && !slices.ContainsFunc(atoms, func(atom term) bool {
		x, isParameter := atom.(*parameter)
		return isParameter && x.Level < s.visible
	})
}

// assign solves X x₁ … xₙ = t, if the left side has that form.
func (s *solver) assign(left, t term) outcome {
	head, args := unify.Spine(left)
	x := s.flexible(head)
	atoms, ok := s.localPattern(args)
	if x == nil || !ok {
		return undecided
	}
	other, otherArgs := unify.Spine(t)
	if other == head {
		others, ok := s.localPattern(otherArgs)
		if !ok {
			return undecided
		}
		return s.prune(x, len(atoms), func(i int) bool { return atoms[i] == others[i] })
	}
	params := make([]*parameter, len(atoms))
	for i, atom := range atoms {
		params[i] = atom.(*parameter)
	}
	result := s.confine(t, x, params, true)
	if result == solved && x.Value != nil { // pruning has reached it through a type
		return undecided
	}
	if result == solved {
		s.bind(x, lambdasOf(x.Type, len(params), abstract(t, params, 0)))
	}
	return result
}

// lambdasOf puts a body under a λ for each of the first n binders of a type.
func lambdasOf(a term, n int, body term) term {
	if n == 0 {
		return body
	}
	pi := unify.Expose(a).(*unify.Pi)
	return unify.NewLam(pi.Binder, lambdasOf(pi.Body, n-1, body))
}

// confine makes sure that a term mentions neither x nor a parameter that is not
// allowed. A place is rigid if no value of any variable can make it vanish.
func (s *solver) confine(t term, x *variable, allowed []*parameter, rigid bool) (result outcome) {
	refuse := func(certainly bool) {
		result = max(result, undecided)
		if certainly && rigid {
			result = impossible
		}
	}
	isForbidden := func(head term) bool {
		y, isParameter := head.(*parameter)
		return isParameter && y.Level >= s.visible && !slices.Contains(allowed, y)
	}
	walk(t, func(head term, args []term) bool {
		y := s.flexible(head)
		if y == nil {
			if isForbidden(head) || s.precedes(x, head) {
				refuse(true)
			}
			return true
		}
		atoms, ok := s.localPattern(args)
		switch {
		case y == x:
			refuse(ok)
		case ok && rigid:
			result = max(result, s.prune(y, len(atoms), func(i int) bool { return !isForbidden(atoms[i]) }))
		default:
			for _, arg := range args {
				result = max(result, s.confine(arg, x, allowed, false))
			}
		}
		return false
	})
	return result
}

// prune makes a variable ignore those of its n arguments that are not to be kept.
func (s *solver) prune(x *variable, n int, keep func(i int) bool) outcome {
	dropped := 0
	for i := range n {
		if !keep(i) {
			dropped++
		}
	}
	if dropped == 0 {
		return solved
	}
	params, target := s.open(x.Type)
	var kept []*parameter
	for i, y := range params {
		if i < n && !keep(i) {
			continue
		}
		if s.confine(y.Type, x, kept, false) != solved {
			return undecided
		}
		kept = append(kept, y)
	}
	if s.confine(target, x, kept, true) != solved {
		return undecided
	}
	narrower := newVariable(x.Name, product(kept, target))
	s.patterns[narrower] = s.patterns[x]
	s.bind(x, lambda(params, s.apply(narrower, kept)))
	return solved
}
