package unify

import (
	"slices"

	"lockstep/internal/deep"
)

// A pattern is a logic variable applied to distinct atoms, which are bound
// variables and parameters. An equation X a₁ … aₙ = M has a most general
// solution if it has any: X = [a₁] … [aₙ] M.

// Atom gives the bound variable or parameter that a term is η-equal to, or nil.
func Atom(t Term) Term {
	t = Resolve(t)
	n := 0
	for lam, ok := t.(*Lam); ok; lam, ok = t.(*Lam) {
		t = Resolve(lam.Body)
		n++
	}
	head, args := Spine(t)
	if len(args) != n {
		return nil
	}
	switch x := head.(type) { // partial
	case Bound:
		if int(x) < n {
			return nil
		}
		head = x - Bound(n)
	case *Param:
	default:
		return nil
	}
	for i, arg := range args {
		if Atom(arg) != Bound(n-1-i) {
			return nil
		}
	}
	return head
}

// Pattern gives the atoms that some arguments are, if they are distinct ones.
func Pattern(args []Term) (atoms []Term, ok bool) {
	atoms = make([]Term, 0, len(args))
	descending := true // as they are when a variable has been raised; then none is repeated
	for i, arg := range args {
		atom := Atom(arg)
		if atom == nil {
			return nil, false
		}
		descending = descending && (i == 0 || isOuter(atoms[i-1], atom))
		if !descending && slices.Contains(atoms, atom) {
			return nil, false
		}
		atoms = append(atoms, atom)
	}
	return atoms, true
}

// isOuter reports whether one atom came into scope before another.
func isOuter(a, b Term) bool {
	p, aIsParam := a.(*Param)
	q, bIsParam := b.(*Param)
	switch {
	case aIsParam && bIsParam:
		return p.Level < q.Level
	case aIsParam || bIsParam:
		return aIsParam
	}
	return a.(Bound) > b.(Bound)
}

// verdict is how an attempt to solve an equation ends.
type verdict uint8

const (
	solved verdict = iota
	stuck          // more must be known
	failed
)

// flexible deals with an equation that has a logic variable at the head of one side, or both.
func (u *Unifier) flexible(left, right Term) bool {
	f, ms := Spine(left)
	g, ns := Spine(right)
	var result verdict
	if f == g {
		result = u.intersect(f.(*Var), ms, ns)
	} else {
		first, second := left, right
		if givesWay(g, ns, f, ms) {
			first, second = right, left
		}
		result = u.solveFor(first, second)
		if result == stuck {
			result = u.solveFor(Resolve(second), first)
		}
	}
	if result == stuck {
		u.postpone(left, right)
	}
	return result != failed
}

// givesWay reports whether it is better to solve for f than for g: if it has more in scope, or else is no older.
func givesWay(f Term, ms []Term, g Term, ns []Term) bool {
	x, fIsVar := f.(*Var)
	y, gIsVar := g.(*Var)
	return fIsVar && (!gIsVar || len(ms) > len(ns) || len(ms) == len(ns) && x.Born >= y.Born)
}

// solveFor solves X a₁ … aₙ = t.
func (u *Unifier) solveFor(flexible, t Term) verdict {
	head, args := Spine(flexible)
	x, isVar := head.(*Var)
	if !isVar {
		return stuck
	}
	atoms, isPattern := Pattern(args)
	if !isPattern {
		return stuck
	}
	v := inversion{Unifier: u, x: x, atoms: atoms, whole: t}
	body := v.invert(t, 0, true, 0)
	if v.verdict == solved {
		u.bind(x, lambdas(x.Type, len(atoms), body))
	}
	return v.verdict
}

// intersect solves X a₁ … aₙ = X b₁ … bₙ: X depends only on the arguments that are the same.
func (u *Unifier) intersect(x *Var, ms, ns []Term) verdict {
	as, leftIsPattern := Pattern(ms)
	bs, rightIsPattern := Pattern(ns)
	if !leftIsPattern || !rightIsPattern || len(as) != len(bs) {
		return stuck
	}
	keep := make([]bool, len(as))
	for i := range as {
		keep[i] = as[i] == bs[i]
	}
	if !slices.Contains(keep, false) {
		return solved
	}
	return u.prune(x, keep)
}

// lambdas puts a body under binders for the first n arguments of a function of type a.
func lambdas(a Term, n int, body Term) Term {
	binders := make([]Binder, n)
	for i := range binders {
		pi := Expose(a).(*Pi)
		binders[i], a = pi.Binder, pi.Body
	}
	for _, x := range slices.Backward(binders) {
		body = NewLam(x, body)
	}
	return body
}

// prune makes y independent of the arguments that are not to be kept.
func (u *Unifier) prune(y *Var, keep []bool) verdict {
	var binders []Binder
	var kept []int
	// keptAt gives the kept arguments as they are seen from under n of y's binders.
	keptAt := func(n int) []Term {
		atoms := make([]Term, len(kept))
		for i, position := range kept {
			atoms[i] = Bound(n - 1 - position)
		}
		return atoms
	}
	v, a := inversion{Unifier: u, x: y, whole: y.Type}, y.Type
	for i := range keep {
		pi := Expose(a).(*Pi)
		if keep[i] {
			v.atoms = keptAt(i)
			binders = append(binders, Binder{pi.Name, v.invert(pi.Type, 0, true, 0)})
			kept = append(kept, i)
		}
		a = pi.Body
	}
	v.atoms = keptAt(len(keep))
	a = v.invert(a, 0, true, 0)
	if v.verdict != solved {
		return v.verdict
	}
	for _, x := range slices.Backward(binders) {
		a = NewPi(x, a, true)
	}
	u.bind(y, lambdas(y.Type, len(keep), Apply(u.NewVar(y.Name, a), v.atoms...)))
	return solved
}

// Raise makes a logic variable of type a that may depend on some parameters,
// which are in the order of their scopes and include all that a mentions.
func (u *Unifier) Raise(name string, a Term, params []Term) Term {
	v := inversion{Unifier: u, atoms: params}
	a = v.invert(a, 0, true, 0)
	for i, p := range slices.Backward(params) {
		v.atoms = params[:i]
		a = NewPi(Binder{p.(*Param).Name, v.invert(p.(*Param).Type, 0, true, 0)}, a, true)
	}
	return Apply(u.NewVar(name, a), params...)
}

// inversion rewrites a term as the body of a function of some atoms, for the value of x.
type inversion struct {
	*Unifier
	x       *Var
	atoms   []Term
	whole   Term
	verdict verdict
	suspect bool // x may occur, so every part must be looked at
}

// invert gives nil, and sets the verdict, if that cannot be done. A rigid
// place is not in an argument of a logic variable, which might discard it.
func (v *inversion) invert(t Term, under int, rigid bool, calls int) Term {
	if v.verdict == failed {
		return nil
	}
	if v.isFineAsItIs(t, under) {
		return t
	}
	if calls > deep.Limit {
		return deep.Continue(func() Term { return v.invert(t, under, rigid, 0) })
	}
	t = Resolve(t)
	head, args := Spine(t)
	y, isFlexible := head.(*Var)
	switch {
	case isFlexible && y == v.x:
		return v.refuse(rigid, Clash{Occurs, v.x, v.whole})
	case isFlexible && rigid:
		atoms, isPattern := Pattern(args)
		if isPattern {
			return v.invertPattern(y, atoms, under)
		}
	}
	switch t.(type) { // partial
	case Bound, *Param:
		renamed := v.rename(t, under)
		if renamed == nil {
			return v.refuse(rigid, Clash{Escapes, v.x, t})
		}
		return renamed
	}
	return rebuild(t, func(part Term, more int) Term { return v.invert(part, under+more, rigid && !isFlexible, calls+1) })
}

func (v *inversion) isFineAsItIs(t Term, under int) bool {
	holds := t.contents()
	if int(holds.loose) > under || holds.hasParams {
		return false
	}
	if holds.hasVars && !v.suspect && v.x != nil {
		v.suspect = v.occurs(v.x, t)
	}
	return !holds.hasVars || !v.suspect
}

// rename gives what an atom is called in the function's body, or nil if it is out of scope there.
func (v *inversion) rename(atom Term, under int) Term {
	x, isBound := atom.(Bound)
	if isBound && int(x) < under {
		return x
	}
	if isBound {
		atom = x - Bound(under)
	}
	i := slices.Index(v.atoms, atom)
	if i < 0 {
		return nil
	}
	return Bound(under + len(v.atoms) - 1 - i)
}

// invertPattern inverts Y b₁ … bₘ, after pruning the arguments that are out of scope.
func (v *inversion) invertPattern(y *Var, atoms []Term, under int) Term {
	var renamed []Term
	keep := make([]bool, len(atoms))
	for i, atom := range atoms {
		atom = v.rename(atom, under)
		keep[i] = atom != nil
		if keep[i] {
			renamed = append(renamed, atom)
		}
	}
	if len(renamed) == len(atoms) {
		return Apply(y, renamed...)
	}
	result := v.prune(y, keep)
	if result != solved {
		v.verdict = max(v.verdict, result)
		return nil
	}
	pruned, _ := Spine(Apply(y, atoms...))
	return Apply(pruned, renamed...)
}

func (v *inversion) refuse(rigid bool, clash Clash) Term {
	v.verdict = stuck
	if rigid {
		v.verdict, v.Clash = failed, clash
	}
	return nil
}
