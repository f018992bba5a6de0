// Package lf is the logical framework LF of sections 3.8 and 3.9 of
// Computation and Deduction, with definitions.
//
// It is the kernel that everything else in Elf answers to. It checks fully
// explicit terms, infers nothing that is left out, and shares no code with
// reconstruction or search, which are in the packages below it.
//
//	Kinds     K ::= type | Πx:A. K
//	Families  A ::= a | A M | Πx:A₁. A₂ | λx:A₁. A₂
//	Objects   M ::= c | x | λx:A. M | M₁ M₂
//
// One Go type serves for all three levels, and the checker keeps them apart.
// A family is a λ only in a definition.
package lf

import "lockstep/internal/deep"

// Term is a kind, a family or an object. It is never changed, so it can be shared.
//
//sumtype:decl
type Term interface {
	// loose is the number of binders that the term needs around it.
	loose() int
}

// Sort is Type or Kind.
type Sort uint8

// The sorts.
const (
	Type Sort = iota // the kind of types
	Kind             // what classifies a kind; it is never written
)

// Const is a constant. Its identity is its address.
type Const struct {
	Name       string
	Class      Term // its type, or its kind
	Definition Term // nil unless it is defined
}

// Var is a bound variable, as the number of binders between it and its own.
type Var int

// Binder declares a variable. Its name matters only to people.
type Binder struct {
	Name string
	Type Term
}

// Pi is Πx:A. Body.
type Pi struct {
	Binder
	Body  Term
	needs int
}

// Lam is λx:A. Body.
type Lam struct {
	Binder
	Body  Term
	needs int
}

// App is Head applied to each of Args in turn.
type App struct {
	Head  Term
	Args  []Term
	needs int
}

func (Sort) loose() int   { return 0 }
func (*Const) loose() int { return 0 }
func (v Var) loose() int  { return int(v) + 1 }
func (t *Pi) loose() int  { return t.needs }
func (t *Lam) loose() int { return t.needs }
func (t *App) loose() int { return t.needs }

// IsClosed reports whether a term binds all of its variables.
func IsClosed(t Term) bool { return t.loose() == 0 }

// NewPi makes Πx:A. body.
func NewPi(x Binder, body Term) Term { return &Pi{x, body, max(x.Type.loose(), body.loose()-1)} }

// NewLam makes λx:A. body.
func NewLam(x Binder, body Term) Term { return &Lam{x, body, max(x.Type.loose(), body.loose()-1)} }

// NewApp applies head to some arguments, which may be none.
func NewApp(head Term, args ...Term) Term {
	if len(args) == 0 {
		return head
	}
	app, applied := head.(*App)
	if applied {
		head, args = app.Head, append(app.Args[:len(app.Args):len(app.Args)], args...)
	}
	needs := head.loose()
	for _, arg := range args {
		needs = max(needs, arg.loose())
	}
	return &App{head, args, needs}
}

// Close puts a term under binders, the outermost first. bind is NewPi or NewLam.
func Close(bind func(Binder, Term) Term, binders []Binder, body Term) Term {
	for i := len(binders) - 1; i >= 0; i-- {
		body = bind(binders[i], body)
	}
	return body
}

// spine takes a term apart into its head and its arguments.
func spine(t Term) (head Term, args []Term) {
	app, applied := t.(*App)
	if applied {
		return app.Head, app.Args
	}
	return t, nil
}

// substitution puts terms for the innermost variables, the last for the
// innermost, and moves the other variables out by shift binders.
type substitution struct {
	terms []Term
	shift int
}

// substitute is [M₁/x₁, …, Mₙ/xₙ]t, for a term that was under those n binders.
func substitute(t Term, terms ...Term) Term { return substitution{terms: terms}.apply(t, 0, 0) }

// weaken moves a term under n more binders.
func weaken(t Term, n int) Term {
	if n == 0 {
		return t
	}
	return substitution{shift: n}.apply(t, 0, 0)
}

func (s substitution) apply(t Term, under, calls int) Term {
	if t.loose() <= under {
		return t
	}
	if calls > deep.Limit {
		return deep.Continue(func() Term { return s.apply(t, under, 0) })
	}
	switch t := t.(type) {
	case Var:
		i := int(t) - under
		if i < len(s.terms) {
			return weaken(s.terms[len(s.terms)-1-i], under)
		}
		return t + Var(s.shift-len(s.terms))
	case *Pi:
		return NewPi(Binder{t.Name, s.apply(t.Type, under, calls+1)}, s.apply(t.Body, under+1, calls+1))
	case *Lam:
		return NewLam(Binder{t.Name, s.apply(t.Type, under, calls+1)}, s.apply(t.Body, under+1, calls+1))
	case *App:
		args := make([]Term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = s.apply(arg, under, calls+1)
		}
		return NewApp(s.apply(t.Head, under, calls+1), args...)
	case Sort, *Const:
	}
	return t
}
