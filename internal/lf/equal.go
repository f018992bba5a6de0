package lf

import "lockstep/internal/deep"

// reduce gives the weak head normal form: (λx:A. M) N ⟶ [N/x]M, at the head.
func reduce(t Term) Term {
	for {
		head, args := spine(t)
		n := 0
		for lam, ok := head.(*Lam); ok && n < len(args); lam, ok = head.(*Lam) {
			head = lam.Body
			n++
		}
		if n == 0 {
			return t
		}
		t = NewApp(substitute(head, args[:n]...), args[n:]...)
	}
}

// unfold replaces a defined constant at the head by its definition.
func unfold(t Term) (_ Term, defined bool) {
	head, args := spine(t)
	c, constant := head.(*Const)
	if !constant || c.Definition == nil {
		return t, false
	}
	return reduce(NewApp(c.Definition, args...)), true
}

// expose reduces and unfolds until the outermost form of a term is known.
func expose(t Term) Term {
	t = reduce(t)
	for defined := true; defined; {
		t, defined = unfold(t)
	}
	return t
}

// Equal decides definitional equality, M ≡ N, of two valid terms of one
// classifier. That is β, η, and the unfolding of definitions.
func Equal(m, n Term) bool { return comparison{}.equal(m, n, 0) }

// comparison remembers its verdicts, since shared terms meet again and again.
type comparison map[[2]Term]bool

func (c comparison) equal(m, n Term, calls int) bool {
	if m == n {
		return true
	}
	if calls > deep.Limit {
		return deep.Continue(func() bool { return c.equal(m, n, 0) })
	}
	verdict, known := c[[2]Term{m, n}]
	if !known {
		verdict = c.equalHeadNormal(reduce(m), reduce(n), calls+1)
		c[[2]Term{m, n}] = verdict
	}
	return verdict
}

func (c comparison) equalHeadNormal(m, n Term, calls int) bool {
	_, mIsLam := m.(*Lam)
	_, nIsLam := n.(*Lam)
	if mIsLam || nIsLam { // η: functions are equal if they are at a new variable
		return c.equal(atNewVariable(m), atNewVariable(n), calls)
	}
	p, mIsPi := m.(*Pi)
	q, nIsPi := n.(*Pi)
	if mIsPi && nIsPi {
		return c.equal(p.Type, q.Type, calls) && c.equal(p.Body, q.Body, calls)
	}
	if c.equalSpines(m, n, calls) {
		return true
	}
	m, mDefined := unfold(m)
	n, nDefined := unfold(n)
	return (mDefined || nDefined) && c.equal(m, n, calls)
}

func (c comparison) equalSpines(m, n Term, calls int) bool {
	f, ms := spine(m)
	g, ns := spine(n)
	if f != g || len(ms) != len(ns) {
		return false
	}
	for i := range ms {
		if !c.equal(ms[i], ns[i], calls) {
			return false
		}
	}
	return true
}

// atNewVariable is M x, under a binder for x.
func atNewVariable(m Term) Term {
	lam, isLam := m.(*Lam)
	if isLam {
		return lam.Body
	}
	return NewApp(weaken(m, 1), Var(0))
}
