package reconstruct

import (
	"slices"

	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// The second pass checks dependent types. Each object that is left out is a
// logic variable, and two types are made equal by unification.

// infer gives a term, and its type or its kind.
func (r *reconstructor) infer(t syntax.Term) (term, class unify.Term) {
	switch t := t.(type) {
	case *syntax.Type:
		return unify.Type, unify.Kind
	case *syntax.Hole:
		return r.inferHole(t, r.holes[t].class)
	case *syntax.Name:
		return r.inferName(t)
	case *syntax.App:
		return r.inferApp(t)
	case *syntax.Arrow:
		// What is left out of B in A -> B cannot depend on the A.
		from := r.check(t.From, unify.Type)
		to, sort := r.class(t.To)
		return unify.NewPi(unify.Binder{Type: from}, unify.Weaken(to, 1), false), sort
	case *syntax.Pi:
		x := r.bind(t.Binder)
		defer r.leave()
		body, sort := r.class(t.Body)
		return unify.NewPi(x, body, true), sort
	case *syntax.Lam:
		x := r.bind(t.Binder)
		defer r.leave()
		body, class := r.infer(t.Body)
		if class == unify.Kind {
			fail(t.Body.At(), "a kind cannot be the body of a function")
		}
		return unify.NewLam(x, body), unify.NewPi(unify.Binder{Type: x.Type}, class, true)
	case *syntax.Ascription:
		class, _ := r.class(t.Class)
		return r.check(t.Term, class), class
	}
	return nil, nil
}

// class gives what must be a type or a kind, and which it is.
func (r *reconstructor) class(t syntax.Term) (term, sort unify.Term) {
	hole, isHole := t.(*syntax.Hole)
	if isHole {
		return r.omittedClass(hole)
	}
	term, sort = r.infer(t)
	if sort != unify.Type && sort != unify.Kind {
		panic(r.mismatch(t, r.describe(unify.Type), r.describe(sort)))
	}
	return term, sort
}

// check gives a term that must have some type or kind.
func (r *reconstructor) check(t syntax.Term, expected unify.Term) unify.Term {
	switch t := t.(type) { // partial
	case *syntax.Hole:
		if unify.Family(expected) != nil {
			return r.newVariable(expected)
		}
	case *syntax.Lam:
		function, isFunction := unify.Expose(expected).(*unify.Pi)
		if isFunction {
			return r.checkLam(t, function)
		}
	}
	term, found := r.infer(t)
	r.agree(t, expected, found)
	return term
}

func (r *reconstructor) checkLam(t *syntax.Lam, function *unify.Pi) unify.Term {
	x := unify.Binder{Name: t.Variable.Text, Type: function.Type}
	if _, omitted := t.Type.(*syntax.Hole); !omitted {
		x.Type = r.check(t.Type, unify.Type)
		r.agree(t.Variable, function.Type, x.Type)
	}
	r.enter(variable{name: x.Name, class: x.Type})
	defer r.leave()
	return unify.NewLam(x, r.check(t.Body, function.Body))
}

// agree makes the type that a term has equal to the one that it needs.
func (r *reconstructor) agree(t syntax.Term, expected, found unify.Term) {
	before := r.Mark()
	r.Cause = t.At()
	if r.Unify(expected, found) {
		return
	}
	r.Undo(before)
	err := r.mismatch(t, r.describe(expected), r.describe(found))
	r.Unify(expected, found) // again, to see the clash as it was
	panic(r.explainClash(err))
}

func (r *reconstructor) bind(x syntax.Binder) unify.Binder {
	a := r.check(x.Type, unify.Type)
	r.enter(variable{name: x.Variable.Text, class: a})
	return unify.Binder{Name: x.Variable.Text, Type: a}
}

func (r *reconstructor) inferName(name *syntax.Name) (term, class unify.Term) {
	level, bound := r.levelOf(name.Text)
	if bound {
		index := len(r.scope) - 1 - level
		return unify.Bound(index), unify.Weaken(r.scope[level].class, index+1)
	}
	term, class = r.lookupGiven(name)
	if class != nil {
		return term, class
	}
	e := r.sig.Lookup(name.Text)
	if e == nil {
		x := r.freeVariable(name)
		if x.term == nil {
			r.declareFree(x)
		}
		return x.term, unify.TypeOfUnknown(x.term)
	}
	term, class = e.Const, e.Class
	if e.Abbreviation {
		term = e.Definition
	}
	implicit := make([]unify.Term, e.Implicit)
	for i := range implicit {
		pi := class.(*unify.Pi)
		implicit[i], class = r.newVariable(unify.Substitute(pi.Type, implicit[:i]...)), pi.Body
	}
	return unify.Apply(term, implicit...), unify.Substitute(class, implicit...)
}

// declareFree gives a free variable its type, which cannot mention a bound variable.
func (r *reconstructor) declareFree(x *free) {
	defer func(scope []variable) { r.scope = scope }(r.scope)
	r.scope = nil
	a := r.typeOfShape(x.shape, x.first)
	if r.existential {
		x.term = r.NewVar(x.first.Text, a)
	} else {
		x.term = &unify.Free{Name: x.first.Text, Type: a}
	}
}

func (r *reconstructor) inferApp(t *syntax.App) (term, class unify.Term) {
	head, class := r.infer(t.Head)
	args, from := make([]unify.Term, len(t.Args)), 0 // the arguments from there on are yet to be substituted in class
	for i, arg := range t.Args {
		pi, isPi := class.(*unify.Pi)
		if !isPi {
			class, from = unify.Substitute(class, args[from:i]...), i
			pi, isPi = unify.Expose(class).(*unify.Pi)
		}
		if !isPi {
			panic(r.withDeclaration(tooManyArguments(t, i, r.printer().Term(class)), t))
		}
		args[i], class = r.check(arg, unify.Substitute(pi.Type, args[from:i]...)), pi.Body
	}
	return unify.Apply(head, args...), unify.Substitute(class, args[from:]...)
}

// inferHole fills a hole whose class has some shape. A family's is a λ for each of its arguments, around a type.
func (r *reconstructor) inferHole(hole *syntax.Hole, s *shape) (term, class unify.Term) {
	s = s.resolve()
	if _, isSort := s.result().atom.(unify.Sort); !isSort {
		a := r.typeOfShape(s, hole)
		return r.newVariable(a), a
	}
	if s.from == nil {
		return r.omittedClass(hole)
	}
	x := unify.Binder{Type: r.typeOfShape(s.from, hole)}
	r.enter(variable{class: x.Type})
	defer r.leave()
	body, class := r.inferHole(hole, s.to)
	return unify.NewLam(x, body), unify.NewPi(x, class, true)
}

func (r *reconstructor) omittedClass(hole *syntax.Hole) (term, sort unify.Term) {
	s, ofBinder := r.holes[hole], hole.Span.Text() != "_"
	if s.self.result().atom == unify.Type && !ofBinder {
		return r.classOfShape(s.self, hole), unify.Kind
	}
	return r.typeOfShape(s.self, hole), unify.Type
}

// typeOfShape makes the most general type of some shape, for the term at a place.
func (r *reconstructor) typeOfShape(s *shape, of syntax.Term) unify.Term {
	if _, isSort := s.result().atom.(unify.Sort); isSort {
		panic(source.Errorf(source.Fault, of.At(), "%s is used as a type, but a variable can only stand for an object", quote(of)).
			Note("LF has no polymorphism. If this is meant to be a constant, it is not declared."))
	}
	return r.classOfShape(s, of)
}

func (r *reconstructor) classOfShape(s *shape, of syntax.Term) unify.Term {
	s = s.resolve()
	if s.from != nil {
		x := unify.Binder{Type: r.typeOfShape(s.from, of)}
		r.enter(variable{class: x.Type})
		defer r.leave()
		return unify.NewPi(x, r.classOfShape(s.to, of), true)
	}
	if s.isUnknown() || s.atom == unify.Kind {
		panic(r.undetermined(of))
	}
	family, isFamily := s.atom.(*unify.Const)
	if !isFamily {
		return s.atom
	}
	var indices []unify.Term
	for _, x := range r.sig.Of(family).Arguments() {
		indices = append(indices, r.newVariable(unify.Substitute(x.Type, indices...)))
	}
	return unify.Apply(family, indices...)
}

// newVariable stands for an object of type a, which may mention any variable in scope.
func (r *reconstructor) newVariable(a unify.Term) unify.Term {
	args := make([]unify.Term, len(r.scope))
	for i, x := range slices.Backward(r.scope) {
		a = unify.NewPi(unify.Binder{Type: x.class}, a, true)
		args[i] = unify.Bound(len(r.scope) - 1 - i)
	}
	r.Now++
	return unify.Apply(r.NewVar("", a), args...)
}
