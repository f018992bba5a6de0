package elaborate

import (
	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// functor is a body that waits for its argument.
//
// It is checked once, where it is declared, and that code is thrown away. Each
// application elaborates the body again, and so has its own variables,
// datatypes and exceptions. The argument's types stay abstract until the body
// ends, so that it is typed just as it was when checked.
type functor struct {
	name string
	parameter
	syntax *syntax.Functor
	scope  *scope       // where it was declared
	view   *functorView // in place of those two, if it is known through a funsig
	// formal and result are the parameter and the body as they were checked.
	formal, result *structure
}

// parameter is what a functor takes.
type parameter struct {
	syntax.Parameter
	*signature
}

func (e *elaborator) functors(d *syntax.Functors) {
	var entries []entry
	seen := distinct{}
	for _, binding := range d.Bindings {
		seen.add(binding.Name, "declaration")
		entries = append(entries, entry{binding.Name.Text, e.functor(binding.Name.Text, binding.To)})
	}
	e.scope.bindAll(entries)
}

func (e *elaborator) functor(name string, x syntax.FunctorExpr) *functor {
	defer e.leave(e.enter(x))
	defer e.scope.undo(e.scope.mark())
	switch x := x.(type) {
	case *syntax.Functor:
		if name == syntax.Curried {
			name = e.copy.Functor
		}
		f := &functor{name: name, parameter: e.parameter(x.Parameter), syntax: x, scope: e.scope.clone()}
		if !x.Span.InLibrary() { // the tests check those
			e.checkFunctor(f, x.Span)
		}
		return f
	case *syntax.Name:
		return lookup[*functor](e, x)
	case *syntax.LetFunctor:
		e.declarations(x.Decls)
		return e.functor(name, x.Body)
	case *syntax.FunctorAscription:
		return e.ascribeFunctor(name, x)
	case *syntax.Application:
		if rest := e.applyFunctor(x).curried(); rest != nil {
			return rest
		}
		panic(fault(x.Span, "this is a structure, not a functor").Note("declare it with structure"))
	}
	panic(unknownForm(x))
}

func (e *elaborator) parameter(x syntax.Parameter) parameter {
	return parameter{x, e.signature(x.Signature)}
}

func (e *elaborator) bindParameter(p parameter, argument *structure) {
	if p.Name == "" {
		e.export(argument.entries)
	} else {
		e.scope.bind(p.Name, argument)
	}
}

// checkFunctor applies a functor to an argument of which nothing is known but its signature.
func (e *elaborator) checkFunctor(f *functor, at source.Span) {
	m := e.newMatcher(f.signature, at, at)
	m.opaque, m.owner, m.passing = true, f.Name, true
	f.formal = m.match(e.realize(nil, f.body))

	trial := e.enterFunctor(f)
	if f.name != syntax.Curried && f.name != e.copy.Functor {
		trial.path = qualify(e.path, f.name)
	}
	if f.view != nil {
		f.result = trial.applyView(f, f.formal, at, at)
		return
	}
	f.result = trial.functorBody(f, f.formal)
	e.ungeneralized = append(e.ungeneralized, trial.ungeneralized...)
}

// enterFunctor gives an elaborator for the inside of a functor, which starts with no steps.
func (e *elaborator) enterFunctor(f *functor) *elaborator {
	inner := e.library.newElaborator()
	inner.path, inner.depth, inner.loading = e.path, e.depth, e.loading
	if f.syntax != nil {
		inner.scope, inner.inLibrary = f.scope.clone(), f.syntax.Span.InLibrary()
		inner.copy = core.Copy{Instance: e.path, Functor: f.name}
	}
	return inner
}

// functorBody elaborates the body of a functor, with its parameter bound.
// Nothing outside it can settle its overloading or its flexible records.
func (e *elaborator) functorBody(f *functor, argument *structure) *structure {
	e.bindParameter(f.parameter, argument)
	unsettled := e.Unsettled()
	result := e.structure(f.syntax.Body)
	e.Settle(unsettled)
	return result
}

// curried gives the functor that a structure stands for, if it is the result
// of giving a curried functor only some of its arguments.
func (s *structure) curried() *functor {
	rest, _ := s.meanings[key{basis.Functor, syntax.Curried}].(*functor)
	return rest
}

func (e *elaborator) appliedStructure(x *syntax.Application) *structure {
	result := e.applyFunctor(x)
	if result.curried() != nil {
		panic(fault(x.Span, "the functor %s takes more than %s", x.Functor, count(len(x.Arguments), "argument")))
	}
	return result
}

// applyFunctor elaborates F (argument). What the argument declares is named
// after the parameter, as in IntSet.Key.compare.
func (e *elaborator) applyFunctor(x *syntax.Application) (result *structure) {
	f, path := lookup[*functor](e, x.Functor), e.path
	for i, written := range x.Arguments {
		if f == nil {
			panic(fault(x.Span, "the functor %s takes %s, but here it has %d", x.Functor, count(i, "argument"), len(x.Arguments)))
		}
		if f.Name != "" {
			e.path = qualify(path, f.Name)
		} else if inner, ok := written.(*syntax.Application); ok {
			e.path = qualify(path, inner.Functor.Text)
		}
		argument := e.structure(written)
		e.path = path
		result = e.apply(f, argument, x.Span, written.Where())
		f = result.curried()
	}
	return result
}

// apply matches an argument, and adds the steps of a new instance to the spine.
func (e *elaborator) apply(f *functor, argument *structure, at, within source.Span) *structure {
	if f.view != nil {
		return e.applyView(f, argument, at, within)
	}
	m := e.argumentMatcher(f, at, within)
	m.opaque, m.owner, m.passing = true, f.Name, true
	argument = m.match(argument)
	e.countInstance(f, at)

	inner := e.enterFunctor(f)
	result := inner.functorBody(f, argument)
	e.library.loadOperators(inner.operators)
	for _, v := range inner.ungeneralized {
		e.Freeze(v.typ, e.library.nextFrozen)
	}
	for _, s := range inner.steps {
		s.optional = s.optional || inner.inLibrary
		e.steps = append(e.steps, s)
	}
	for name := range m.hidden {
		e.Reveal(name)
	}
	return result
}

func (e *elaborator) argumentMatcher(f *functor, at, within source.Span) *matcher {
	m := e.newMatcher(f.signature, at, within)
	m.complaint = "the argument of " + f.name + " does not match its parameter"
	if f.name == syntax.Curried {
		m.complaint = "a later argument of the functor does not match its parameter"
	}
	return m
}

// countInstance keeps the copies of functors' bodies within the limit on source.
func (e *elaborator) countInstance(f *functor, at source.Span) {
	const leastCost = 64 // so that small functors cannot be applied without end
	size := int(f.syntax.Span.End - f.syntax.Span.Start)
	e.library.instances += max(size, leastCost)
	if e.library.instances > source.MaxFileSize {
		panic(source.Errorf(source.Limit, at, "source size limit reached: the functors' bodies, counted once for each application, are larger than %d MiB", source.MaxFileSize>>20))
	}
	e.Allow(size)
}
