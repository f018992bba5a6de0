package unify

import "lockstep/internal/deep"

// Substitution puts Terms for the innermost bound variables, the last for the
// innermost. It reduces each β-redex that this makes.
type Substitution struct {
	Terms []Term
	// Missing supplies an entry of Terms that is nil.
	Missing func(i int) Term

	shift int // how many binders the other variables move out by
}

// Substitute is [M₁/x₁, …, Mₙ/xₙ]t, for a term that was under those n binders.
func Substitute(t Term, terms ...Term) Term {
	s := Substitution{Terms: terms}
	return s.In(t)
}

// Weaken moves a term under n more binders.
func Weaken(t Term, n int) Term { return weaken(t, n, 0) }

func weaken(t Term, n, calls int) Term {
	if n == 0 {
		return t
	}
	s := Substitution{shift: n}
	return s.in(t, 0, calls)
}

// In applies the substitution.
func (s *Substitution) In(t Term) Term { return s.in(t, 0, 0) }

func (s *Substitution) in(t Term, under int32, calls int) Term {
	switch t := t.(type) { // partial
	case Bound:
		return s.at(int(t), int(under), calls)
	case *App:
		if t.loose <= under {
			return t
		}
		if calls > deep.Limit {
			return s.onNewStack(t, under)
		}
		return s.inApp(t, under, calls+1)
	case *Lam:
		if t.loose <= under {
			return t
		}
		return NewLam(Binder{t.Name, s.in(t.Type, under, calls+1)}, s.in(t.Body, under+1, calls+1))
	case *Pi:
		if t.loose <= under {
			return t
		}
		return NewPi(Binder{t.Name, s.in(t.Type, under, calls+1)}, s.in(t.Body, under+1, calls+1), t.Dependent)
	}
	return t
}

func (s *Substitution) onNewStack(t Term, under int32) Term {
	own := *s // so that s itself need not be on the heap
	return deep.Continue(func() Term { return own.in(t, under, 0) })
}

func (s *Substitution) at(index, under, calls int) Term {
	i := len(s.Terms) - 1 - (index - under)
	switch {
	case index < under:
		return Bound(index)
	case i < 0:
		return Bound(index + s.shift - len(s.Terms))
	case s.Terms[i] == nil:
		return s.Missing(i)
	}
	t := follow(s.Terms[i])
	if under == 0 || t.contents().loose == 0 {
		return t
	}
	return weaken(t, under, calls)
}

func (s *Substitution) inApp(t *App, under int32, calls int) Term {
	result := newApp(len(t.Args))
	for i, arg := range t.Args {
		result.Args[i] = s.in(arg, under, calls)
	}
	x, isBound := t.Head.(Bound)
	if !isBound {
		return result.seal(t.Head)
	}
	head := s.at(int(x), int(under), calls)
	switch head.(type) { // partial
	case *Lam, *App:
		return apply(head, result.Args, calls)
	}
	return result.seal(head)
}

// follow gives the value of a logic variable that has one.
func follow(t Term) Term {
	for {
		x, isVar := t.(*Var)
		if !isVar || x.Value == nil {
			return t
		}
		t = x.Value
	}
}

// Apply applies a term to some arguments, and reduces the result if it is a β-redex.
func Apply(t Term, args ...Term) Term { return apply(t, args, 0) }

func apply(t Term, args []Term, calls int) Term {
	for len(args) > 0 {
		t = follow(t)
		n := 0
		for lam, ok := t.(*Lam); ok && n < len(args); lam, ok = t.(*Lam) {
			t = lam.Body
			n++
		}
		if n == 0 {
			head, first := Spine(t)
			result := newApp(len(first) + len(args))
			copy(result.Args[copy(result.Args, first):], args)
			return result.seal(head)
		}
		s := Substitution{Terms: args[:n]}
		t, args = s.in(t, 0, calls), args[n:]
	}
	return t
}

// Resolve gives a term whose head is not a logic variable with a value.
func Resolve(t Term) Term {
	for {
		t = follow(t)
		app, isApp := t.(*App)
		if !isApp {
			return t
		}
		x, flexible := app.Head.(*Var)
		if !flexible || x.Value == nil {
			return t
		}
		t = apply(x.Value, app.Args, 0)
	}
}

// Expose is Resolve, but it also unfolds definitions at the head.
func Expose(t Term) Term {
	for {
		t = Resolve(t)
		head, args := Spine(t)
		c, isConst := head.(*Const)
		if !isConst || c.Definition == nil {
			return t
		}
		t = Apply(c.Definition, args...)
	}
}

// Abstract turns the first n parameters into bound variables, the latest innermost.
func Abstract(t Term, n int) Term { return abstract(t, n, 0) }

func abstract(t Term, binders, calls int) Term {
	if !t.contents().hasParams {
		return t
	}
	if calls > deep.Limit {
		return deep.Continue(func() Term { return abstract(t, binders, 0) })
	}
	p, isParam := t.(*Param)
	if isParam {
		return Bound(binders - 1 - p.Level)
	}
	return rebuild(t, func(part Term, under int) Term { return abstract(part, binders+under, calls+1) })
}

// rebuild makes a term like t from its parts, each of which is under 0 or 1
// more binders than t. If f gives nil for a part, so does rebuild.
func rebuild(t Term, f func(part Term, under int) Term) Term {
	switch t := t.(type) { // partial
	case *Pi:
		a, body := f(t.Type, 0), f(t.Body, 1)
		if a == nil || body == nil {
			return nil
		}
		return NewPi(Binder{t.Name, a}, body, t.Dependent)
	case *Lam:
		a, body := f(t.Type, 0), f(t.Body, 1)
		if a == nil || body == nil {
			return nil
		}
		return NewLam(Binder{t.Name, a}, body)
	case *App:
		head, result := f(t.Head, 0), newApp(len(t.Args))
		whole := head != nil
		for i, arg := range t.Args {
			result.Args[i] = f(arg, 0)
			whole = whole && result.Args[i] != nil
		}
		if !whole {
			return nil
		}
		return result.seal(head)
	}
	return t
}

// Contract η-reduces the variables of a clause: [x] F x becomes F, which is quicker to match.
func Contract(t Term) Term {
	_, isPi := t.(*Pi)
	if !isPi && Loose(t) == 0 {
		return t
	}
	return contractOuter(rebuild(t, func(part Term, _ int) Term { return Contract(part) }))
}

func contractOuter(t Term) Term {
	lam, isLam := t.(*Lam)
	if !isLam {
		return t
	}
	head, args := Spine(lam.Body)
	_, isVariable := head.(Bound)
	if !isVariable || len(args) == 0 || args[len(args)-1] != Bound(0) {
		return t
	}
	function := Apply(head, args[:len(args)-1]...)
	if Mentions(function, 0) {
		return t
	}
	return Weaken(function, -1)
}

// Mentions reports whether a bound variable occurs in a term.
func Mentions(t Term, x Bound) bool {
	type place struct {
		Term
		x Bound
	}
	for stack := []place{{t, x}}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if Loose(top.Term) <= int(top.x) {
			continue
		}
		switch t := Resolve(top.Term).(type) { // partial
		case Bound:
			if t == top.x {
				return true
			}
		case *Pi:
			stack = append(stack, place{t.Type, top.x}, place{t.Body, top.x + 1})
		case *Lam:
			stack = append(stack, place{t.Type, top.x}, place{t.Body, top.x + 1})
		case *App:
			stack = append(stack, place{t.Head, top.x})
			for _, arg := range t.Args {
				stack = append(stack, place{arg, top.x})
			}
		}
	}
	return false
}
