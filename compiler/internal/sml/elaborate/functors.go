package elaborate

import (
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/source"
)

// functor is a body that waits for its argument.
//
// It is checked once, where it is declared, and that code is thrown away. Each
// application elaborates the body again, and so has its own variables,
// datatypes and exceptions. The argument's types stay abstract until the body
// ends, so that it is typed just as it was when checked.
type functor struct {
	*syntax.Functor
	parameter *signature
	scope     *scope // where it was declared
	// formal and result are the parameter and the body as they were checked.
	formal, result *structure
}

func (e *elaborator) functors(d *syntax.Functors) {
	var entries []entry
	seen := distinct{}
	for _, binding := range d.Bindings {
		seen.add(binding.Name, "declaration")
		entries = append(entries, entry{binding.Name.Text, e.functor(binding.Name, binding.To.(*syntax.Functor))})
	}
	e.scope.bindAll(entries)
}

func (e *elaborator) functor(name *syntax.Name, x *syntax.Functor) *functor {
	f := &functor{Functor: x, parameter: e.signature(x.Parameter.Signature), scope: e.scope.clone()}
	e.Spend(len(f.scope.meanings) / 64)
	if x.Span.InLibrary() {
		return f // its tests check it
	}
	m := e.newMatcher(f.parameter, x.Span, x.Span)
	m.opaque, m.owner, m.passing = true, x.Parameter.Name, true
	f.formal = m.match(e.realize(nil, f.parameter.body))

	steps, path := e.steps, e.path
	e.steps, e.path = nil, qualify(path, name.Text)
	defer func() { e.steps, e.path = steps, path }()
	f.result = e.functorBody(f, f.formal)
	return f
}

// functorBody elaborates the body of a functor, with its parameter bound.
// Nothing outside it can settle its overloading or its flexible records.
func (e *elaborator) functorBody(f *functor, argument *structure) *structure {
	defer e.scope.undo(e.scope.mark())
	if f.Parameter.Name == "" {
		e.export(argument.entries)
	} else {
		e.scope.bind(f.Parameter.Name, argument)
	}
	unsettled := e.Unsettled()
	result := e.structure(f.Body)
	e.Settle(unsettled)
	return result
}

// applyFunctor elaborates F (argument). What the argument declares is named
// after the parameter, as in IntSet.Key.compare.
func (e *elaborator) applyFunctor(x *syntax.Application) *structure {
	f, path := lookup[*functor](e, x.Functor), e.path
	if f.Parameter.Name != "" {
		e.path = qualify(path, f.Parameter.Name)
	}
	argument := e.structure(x.Argument)
	e.path = path

	m := e.newMatcher(f.parameter, x.Span, x.Argument.Where())
	m.opaque, m.owner, m.passing = true, f.Parameter.Name, true
	m.complaint = "the argument of " + x.Functor.String() + " does not match its parameter"
	result := e.instance(f, m.match(argument), x.Span)
	for _, name := range m.hiding {
		e.Reveal(name)
	}
	return result
}

// instance elaborates a functor's body in the scope of its declaration, and
// adds its steps to the spine.
func (e *elaborator) instance(f *functor, argument *structure, at source.Span) *structure {
	e.countInstance(f, at)
	inner := e.library.newElaborator()
	inner.scope, inner.path, inner.depth = f.scope.clone(), e.path, e.depth
	inner.inLibrary, inner.loading = f.Span.InLibrary(), e.loading
	e.Spend(len(f.scope.meanings) / 64)
	result := inner.functorBody(f, argument)
	e.library.loadOperators(inner.operators)
	for _, v := range inner.ungeneralized {
		e.Freeze(v.typ, e.library.nextFrozen)
	}
	for _, s := range inner.steps {
		s.optional = s.optional || inner.inLibrary
		e.steps = append(e.steps, s)
	}
	return result
}

// countInstance keeps the copies of functors' bodies within the limit on source.
func (e *elaborator) countInstance(f *functor, at source.Span) {
	const leastCost = 64 // so that small functors cannot be applied without end
	size := int(f.Span.End - f.Span.Start)
	e.library.instances += max(size, leastCost)
	if e.library.instances > source.MaxFileSize {
		panic(source.Errorf(source.Limit, at, "source size limit reached: the functors' bodies, counted once for each application, are larger than %d MiB", source.MaxFileSize>>20))
	}
	e.Allow(size)
}
