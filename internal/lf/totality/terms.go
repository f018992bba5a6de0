package totality

import (
	"slices"

	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
)

// Terms here are η-long. A binder is entered by putting a *unify.Param for its
// variable. A *unify.Var stands for an object that may mention the world's
// parameters, but a local one only if it is applied to it.

type (
	term      = unify.Term
	variable  = unify.Var
	parameter = unify.Param
)

func newVariable(name string, a term) *variable {
	return &variable{Binder: &unify.Binder{Name: name, Type: a}}
}

func unnamed(a term) *variable { return newVariable("", a) }

// atom is a family with its arguments.
type atom struct {
	*family
	args []term
	at   signature.Source
}

// having lists the arguments of some modes.
func (a atom) having(mode []syntax.Mode, which func(syntax.Mode) bool) (args []term) {
	for i, arg := range a.args {
		if which(mode[i]) {
			args = append(args, arg)
		}
	}
	return args
}

func isInput(m syntax.Mode) bool { return m == syntax.Input }

// clause is the type of a constant or of a hypothesis, with a variable for each quantifier.
type clause struct {
	head      atom
	variables []*variable
	premises  []premise // in the order in which they are solved
}

// premise is a goal under some parameters and hypotheses.
type premise struct {
	atom
	locals []local
	from   int // the level of its first parameter, if it has one
}

// local is a parameter of a premise, or the label of a hypothesis.
type local struct {
	*parameter
	assumed bool // search may use it
	at      signature.Source
}

func (p premise) parameters() (params []*parameter) {
	for _, x := range p.locals {
		params = append(params, x.parameter)
	}
	return params
}

// instantiate goes under each binder of a class in turn, and gives what is left.
func instantiate(class term, with func(pi *unify.Pi, a term) term) term {
	var args []term
	for pi, ok := unify.Expose(class).(*unify.Pi); ok; pi, ok = unify.Expose(class).(*unify.Pi) {
		args = append(args, with(pi, unify.Substitute(pi.Type, args...)))
		class = pi.Body
	}
	return unify.Expose(unify.Substitute(class, args...))
}

func (s *solver) atom(t term, at signature.Source) atom {
	_, args := unify.Spine(t)
	return atom{s.familyOf(t), args, at}
}

func (s *solver) clause(class term, at signature.Source) (c clause) {
	head := instantiate(class, func(pi *unify.Pi, a term) term {
		x := newVariable(pi.Name, a)
		if pi.Dependent {
			c.variables = append(c.variables, x)
		} else {
			c.premises = append(c.premises, s.premise(a, at.Domain()))
		}
		at = at.Body()
		return x
	})
	c.head = s.atom(head, at)
	slices.Reverse(c.premises)
	return c
}

func (s *solver) premise(goal term, at signature.Source) premise {
	p := premise{from: s.level}
	body := instantiate(goal, func(pi *unify.Pi, a term) term {
		x := s.parameter(pi.Name, a)
		p.locals = append(p.locals, local{x, !pi.Dependent, at.Domain()})
		at = at.Body()
		return x
	})
	p.atom = s.atom(body, at)
	return p
}

// parameter makes one whose level is above that of every other.
func (s *solver) parameter(name string, a term) *parameter {
	s.level++
	return &parameter{Name: name, Type: a, Level: s.level - 1}
}

// open takes {x₁:A₁} … {xₙ:Aₙ} B apart.
func (s *solver) open(a term) (params []*parameter, target term) {
	target = instantiate(a, func(pi *unify.Pi, a term) term {
		params = append(params, s.parameter(pi.Name, a))
		return params[len(params)-1]
	})
	return params, target
}

// expand is the η-long form of a term of some type, whose arguments are η-long already.
func (s *solver) expand(t, a term) term {
	params, _ := s.open(a)
	return lambda(params, s.apply(t, params))
}

func (s *solver) apply(t term, params []*parameter) term {
	args := make([]term, len(params))
	for i, x := range params {
		args[i] = s.expand(x, x.Type)
	}
	return unify.Apply(t, args...)
}

// raise makes an unknown object of some type, over those parameters that can occur in it.
func (s *solver) raise(a term, params []*parameter) term {
	below := s.below(s.familyOf(a))
	params = slices.DeleteFunc(slices.Clone(params), func(x *parameter) bool { return !below[unify.Family(x.Type)] })
	return s.expand(s.apply(newVariable("", product(params, a)), params), a)
}

// lambda is [x₁:A₁] … [xₙ:Aₙ] body.
func lambda(params []*parameter, body term) term {
	body = abstract(body, params, 0)
	for i, x := range slices.Backward(params) {
		body = unify.NewLam(unify.Binder{Name: x.Name, Type: abstract(x.Type, params[:i], 0)}, body)
	}
	return body
}

// product is {x₁:A₁} … {xₙ:Aₙ} body.
func product(params []*parameter, body term) term {
	body = abstract(body, params, 0)
	for i, x := range slices.Backward(params) {
		body = unify.NewPi(unify.Binder{Name: x.Name, Type: abstract(x.Type, params[:i], 0)}, body, true)
	}
	return body
}

// abstract turns parameters into bound variables, the last innermost, in a term that is under some binders.
func abstract(t term, params []*parameter, under int) term {
	if len(params) == 0 {
		return t
	}
	switch t := unify.Resolve(t).(type) { // partial
	case *parameter:
		i := slices.Index(params, t)
		if i < 0 {
			return t
		}
		return unify.Bound(under + len(params) - 1 - i)
	case *unify.Lam:
		return unify.NewLam(unify.Binder{Name: t.Name, Type: abstract(t.Type, params, under)}, abstract(t.Body, params, under+1))
	case *unify.Pi:
		return unify.NewPi(unify.Binder{Name: t.Name, Type: abstract(t.Type, params, under)}, abstract(t.Body, params, under+1), t.Dependent)
	case *unify.App:
		args := make([]term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = abstract(arg, params, under)
		}
		return unify.Apply(abstract(t.Head, params, under), args...)
	default:
		return t
	}
}

// walk visits the applications in a term, and enters the arguments of those
// that visit approves. It passes over the types of λs, which the rest implies.
func walk(t term, visit func(head term, args []term) bool) {
	switch t := unify.Resolve(t).(type) { // partial
	case *unify.Lam:
		walk(t.Body, visit)
	case *unify.Pi:
		walk(t.Type, visit)
		walk(t.Body, visit)
	default:
		head, args := unify.Spine(t)
		if visit(head, args) {
			for _, arg := range args {
				walk(arg, visit)
			}
		}
	}
}

// variables is a set of them.
type variables map[*variable]bool

// addStrict adds the variables whose values can be read off the values of some terms.
func (s *solver) addStrict(set variables, terms ...term) {
	for _, t := range terms {
		walk(t, func(head term, args []term) bool {
			x := s.unknown(head)
			if x != nil && isPattern(args) {
				set[x] = true
			}
			return x == nil
		})
	}
}

func isPattern(args []term) bool {
	_, ok := unify.Pattern(args)
	return ok
}

// firstVariable finds a variable in some terms that passes a test, or gives nil.
func firstVariable(test func(*variable) bool, terms ...term) (found *variable) {
	for _, t := range terms {
		walk(t, func(head term, _ []term) bool {
			x, isVariable := head.(*variable)
			if isVariable && found == nil && test(x) {
				found = x
			}
			return found == nil
		})
	}
	return found
}

// firstOutside finds a variable in some terms that is not in the set, or gives nil.
func (set variables) firstOutside(terms ...term) *variable {
	return firstVariable(func(x *variable) bool { return !set[x] }, terms...)
}

// printer writes terms as the user would, and keeps the names of a clause's variables.
func (s *solver) printer(named ...*variable) *notation.Printer {
	p := &notation.Printer{Signature: s.sig, Brief: true, Limit: 2000}
	p.VarName = func(x *variable) string { return x.Name }
	for _, x := range named {
		p.Reserve(x, x.Name)
	}
	return p
}

func (a atom) term() term { return unify.Apply(a.Const, a.args...) }
