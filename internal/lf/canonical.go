package lf

import "lockstep/internal/deep"

// Canonical converts a closed, valid term of some class to the canonical form
// of section 3.9: it has no β-redex, and every function in it is a λ. Defined
// constants stay as they are. The class of a type is Type, and of a kind Kind.
func Canonical(t, class Term) Term { return converter{}.canonical(nil, t, class, 0) }

// converter remembers the forms of closed applications, which keeps shared terms shared.
type converter map[Term]Term

// canonical is Γ ⊢ M ⇑ M′ : A.
func (c converter) canonical(g *context, t, class Term, calls int) Term {
	if calls > deep.Limit {
		return deep.Continue(func() Term { return c.canonical(g, t, class, 0) })
	}
	function, isFunction := expose(class).(*Pi)
	if isFunction {
		x := function.Binder
		lam, isLam := reduce(t).(*Lam)
		if isLam {
			x = lam.Binder
		}
		x.Type = c.canonical(g, x.Type, Type, calls+1)
		return NewLam(x, c.canonical(&context{x, g}, atNewVariable(reduce(t)), function.Body, calls+1))
	}
	switch reduced := reduce(t).(type) { // partial
	case *Pi:
		x := Binder{reduced.Name, c.canonical(g, reduced.Type, Type, calls+1)}
		return NewPi(x, c.canonical(&context{x, g}, reduced.Body, class, calls+1))
	case *App:
		if !IsClosed(t) {
			return c.atomic(g, reduced, calls+1)
		}
		if c[t] == nil {
			c[t] = c.atomic(nil, reduced, calls+1)
		}
		return c[t]
	default:
		return reduced
	}
}

// atomic is Γ ⊢ M ↓ M′ : A, for a constant or a variable with all of its arguments.
func (c converter) atomic(g *context, t *App, calls int) Term {
	var class Term
	switch head := t.Head.(type) { // partial
	case *Const:
		class = head.Class
	case Var:
		class = g.typeOf(head)
	}
	args, from := make([]Term, len(t.Args)), 0
	for i, arg := range t.Args {
		pi, isPi := class.(*Pi)
		if !isPi {
			pi, from = expose(substitute(class, args[from:i]...)).(*Pi), i
		}
		args[i] = c.canonical(g, arg, substitute(pi.Type, args[from:i]...), calls)
		class = pi.Body
	}
	return NewApp(t.Head, args...)
}
