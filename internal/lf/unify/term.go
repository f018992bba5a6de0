// Package unify has LF terms with logic variables, and solves equations
// between them: higher-order pattern unification, with the occurs check, after
// Miller (1991) and Pfenning (1991). Reconstruction and search share it.
//
// A logic variable stands for a closed term. One that may depend on some bound
// variables or parameters is raised: it stands for a function, and is applied to them.
package unify

import "lockstep/internal/lf"

// Term is a kind, a family or an object. Only a *Var ever changes.
//
//sumtype:decl
type Term interface{ contents() summary }

// summary lets a traversal pass over a term that holds nothing of interest.
type summary struct {
	loose              int32 // the number of binders that it needs around it
	hasVars, hasParams bool
}

func (s summary) join(t summary) summary {
	return summary{max(s.loose, t.loose), s.hasVars || t.hasVars, s.hasParams || t.hasParams}
}

// Sort is Type or Kind.
type Sort lf.Sort

// The sorts.
const (
	Type = Sort(lf.Type)
	Kind = Sort(lf.Kind)
)

// Const is a constant.
type Const struct {
	Kernel *lf.Const
	Index  int  // its place in the signature
	Class  Term // its type, or its kind
	// Definition is nil unless it is defined. It is strict, so that two uses
	// of the constant are equal only if their arguments are.
	Definition Term
}

// Bound is a bound variable, as the number of binders between it and its own.
type Bound int

// Free is a free variable of a declaration. It is rigid, and in scope everywhere.
type Free struct {
	Name string
	Type Term
}

// Param is a parameter of a search, or the label of a hypothesis. It is rigid,
// and a logic variable can stand for it only through an argument.
type Param struct {
	Name  string
	Type  Term
	Level int // the number of parameters that were in scope before it
}

// Var is a logic variable.
type Var struct {
	*Binder       // its name and its type, which many may share
	Value   Term  // nil while it is unknown
	Born    int64 // the Unifier's Now when it was made
}

// Binder declares a bound variable.
type Binder struct {
	Name string
	Type Term
}

// Pi is {x:A} Body, or A -> Body if it is not Dependent. Either way Body is under a binder.
type Pi struct {
	Binder
	Body      Term
	Dependent bool
	summary
}

// Lam is [x:A] Body.
type Lam struct {
	Binder
	Body Term
	summary
}

// App is a constant or a variable with some arguments.
type App struct {
	Head Term
	Args []Term
	summary
}

func (Sort) contents() summary    { return summary{} }
func (*Const) contents() summary  { return summary{} }
func (*Free) contents() summary   { return summary{hasVars: true} } // its type may have some
func (b Bound) contents() summary { return summary{loose: int32(b) + 1} }
func (*Param) contents() summary  { return summary{hasParams: true} }
func (*Var) contents() summary    { return summary{hasVars: true} }

func (t *Pi) contents() summary  { return t.summary }
func (t *Lam) contents() summary { return t.summary }
func (t *App) contents() summary { return t.summary }

// Loose is the number of binders that a term needs around it, at most.
func Loose(t Term) int { return int(t.contents().loose) }

func underBinder(x Binder, body Term) summary {
	inside := body.contents()
	inside.loose = max(inside.loose-1, 0)
	return inside.join(x.Type.contents())
}

// NewPi makes {x:A} body, or A -> body.
func NewPi(x Binder, body Term, dependent bool) *Pi {
	return &Pi{x, body, dependent, underBinder(x, body)}
}

// NewLam makes [x:A] body.
func NewLam(x Binder, body Term) *Lam { return &Lam{x, body, underBinder(x, body)} }

// newApp makes room for n arguments, in one allocation if they are few. The
// caller fills them in, and calls seal.
func newApp(n int) *App {
	switch n {
	case 1:
		both := new(struct {
			App
			args [1]Term
		})
		both.Args = both.args[:]
		return &both.App
	case 2:
		both := new(struct {
			App
			args [2]Term
		})
		both.Args = both.args[:]
		return &both.App
	}
	return &App{Args: make([]Term, n)}
}

func (t *App) seal(head Term) *App {
	t.Head, t.summary = head, head.contents()
	for _, arg := range t.Args {
		t.summary = t.join(arg.contents())
	}
	return t
}

// Spine takes a term apart into its head and its arguments.
func Spine(t Term) (head Term, args []Term) {
	app, applied := t.(*App)
	if applied {
		return app.Head, app.Args
	}
	return t, nil
}

// Family is the constant at the head of what a type gives in the end, or nil
// for a kind. It looks through the definitions of families.
func Family(t Term) *Const {
	for {
		switch exposed := Expose(t).(type) { // partial
		case *Pi:
			t = exposed.Body
		case *Lam:
			t = exposed.Body
		default:
			head, _ := Spine(exposed)
			family, _ := head.(*Const)
			return family
		}
	}
}
