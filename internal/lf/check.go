package lf

import (
	"errors"
	"fmt"

	"lockstep/internal/deep"
)

// Signature is Σ: the constants that have been found valid. The zero value is empty.
type Signature struct {
	declared map[*Const]bool
}

// Declare checks a constant against those before it, and adds it.
func (s *Signature) Declare(c *Const) error {
	err := s.Check(c.Definition, c.Class)
	if err != nil {
		return fmt.Errorf("%s: %w", c.Name, err)
	}
	if s.declared == nil {
		s.declared = map[*Const]bool{}
	}
	s.declared[c] = true
	return nil
}

// Check decides that class is a valid type or kind and, unless m is nil, that ⊢ m : class.
func (s *Signature) Check(m, class Term) error {
	c := checker{s, map[Term]Term{}}
	_, err := c.sortOf(nil, class, 0)
	if err != nil || m == nil {
		return err
	}
	return c.check(nil, m, class, 0)
}

// context is Γ, innermost first. The nil context is empty.
type context struct {
	Binder
	outer *context
}

// typeOf is Γ(x), or nil.
func (g *context) typeOf(x Var) Term {
	for i := x; i > 0 && g != nil; i-- {
		g = g.outer
	}
	if g == nil || x < 0 {
		return nil
	}
	return weaken(g.Type, int(x)+1)
}

type checker struct {
	*Signature
	closed map[Term]Term // what classifies each closed term, so that a shared one is checked once
}

// check is Γ ⊢ M : A, by the rule of conversion.
func (c checker) check(g *context, m, a Term, calls int) error {
	found, err := c.infer(g, m, calls)
	if err == nil && !Equal(found, a) {
		return errors.New("a term does not have the type that is needed")
	}
	return err
}

// sortOf tells a valid type from a valid kind, and rejects anything else.
func (c checker) sortOf(g *context, t Term, calls int) (Sort, error) {
	class, err := c.infer(g, t, calls)
	if err != nil {
		return 0, err
	}
	sort, isSort := reduce(class).(Sort)
	if !isSort {
		return 0, errors.New("a term is neither a type nor a kind")
	}
	return sort, nil
}

// infer finds the A of Γ ⊢ M : A, the K of Γ ⊢ A : K, or Kind for a valid kind.
func (c checker) infer(g *context, t Term, calls int) (Term, error) {
	if calls > deep.Limit {
		var err error
		class := deep.Continue(func() (class Term) {
			class, err = c.infer(g, t, 0)
			return class
		})
		return class, err
	}
	app, isApp := t.(*App)
	if !isApp || !IsClosed(app) {
		return c.byRule(g, t, calls+1)
	}
	class, known := c.closed[t]
	if known {
		return class, nil
	}
	class, err := c.byRule(nil, t, calls+1)
	if err == nil {
		c.closed[t] = class
	}
	return class, err
}

// byRule has a case for each form of term, as section 3.8 has a rule.
func (c checker) byRule(g *context, t Term, calls int) (Term, error) {
	switch t := t.(type) {
	case Sort: // Γ ⊢ type : kind
		if t == Type {
			return Kind, nil
		}
	case *Const: // Γ ⊢ c : A, if c:A is in Σ
		if c.declared[t] {
			return t.Class, nil
		}
		return nil, fmt.Errorf("%s is not declared", t.Name)
	case Var: // Γ ⊢ x : A, if x:A is in Γ
		a := g.typeOf(t)
		if a != nil {
			return a, nil
		}
		return nil, errors.New("a variable is not bound")
	case *Pi: // Γ ⊢ Πx:A. B : s, if Γ ⊢ A : type and Γ, x:A ⊢ B : s
		err := c.check(g, t.Type, Type, calls)
		if err != nil {
			return nil, err
		}
		return c.sortOf(&context{t.Binder, g}, t.Body, calls)
	case *Lam: // Γ ⊢ λx:A. M : Πx:A. B, if Γ ⊢ A : type and Γ, x:A ⊢ M : B
		err := c.check(g, t.Type, Type, calls)
		if err != nil {
			return nil, err
		}
		b, err := c.infer(&context{t.Binder, g}, t.Body, calls)
		if err != nil {
			return nil, err
		}
		if b != Kind {
			return NewPi(t.Binder, b), nil
		}
	case *App:
		return c.application(g, t, calls)
	}
	return nil, errors.New("a kind stands where it may not")
}

// application is Γ ⊢ M N : [N/x]B, if Γ ⊢ M : Πx:A. B and Γ ⊢ N : A, for each argument N.
func (c checker) application(g *context, t *App, calls int) (Term, error) {
	class, err := c.infer(g, t.Head, calls)
	if err != nil {
		return nil, err
	}
	from := 0 // the arguments from here on are yet to be substituted in class
	for i, arg := range t.Args {
		pi, isPi := class.(*Pi)
		if !isPi {
			pi, isPi = expose(substitute(class, t.Args[from:i]...)).(*Pi)
			from = i
		}
		if !isPi {
			return nil, errors.New("a term that is not a function has an argument")
		}
		err := c.check(g, arg, substitute(pi.Type, t.Args[from:i]...), calls)
		if err != nil {
			return nil, err
		}
		class = pi.Body
	}
	return substitute(class, t.Args[from:]...), nil
}
