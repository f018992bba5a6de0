package elaborate

import (
	"maps"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
)

// This file has SML/NJ's signatures of functors, by which a functor can be
// part of a signature, and so the argument or the result of another.

// funsig is the signature of a functor. Its result may mention the open names of its parameter.
type funsig struct {
	parameter
	result *signature
}

// functorView is a functor as a funsig shows it.
type functorView struct {
	result *signature
	behind *functor // nil if it is only specified
	opaque bool
	// hidden has the types that are abstract in the funsig, but known to the functor behind it.
	hidden typing.Realization
}

func (e *elaborator) funsigs(d *syntax.Funsigs) {
	var entries []entry
	seen := distinct{}
	for _, binding := range d.Bindings {
		seen.add(binding.Name, "declaration")
		entries = append(entries, entry{binding.Name.Text, e.funsig(binding.To)})
	}
	e.scope.bindAll(entries)
}

func (e *elaborator) funsig(x syntax.FunsigExpr) *funsig {
	defer e.leave(e.enter(x))
	switch x := x.(type) {
	case *syntax.Name:
		return lookup[*funsig](e, x)
	case *syntax.Funsig:
		defer e.scope.undo(e.scope.mark())
		p := e.parameter(x.Parameter)
		e.bindParameter(p, p.body)
		return &funsig{p, e.signature(x.Result)}
	}
	panic(unknownForm(x))
}

// specified is a functor of which only the signature is known.
func (s *funsig) specified(name string) *functor {
	return &functor{name: name, parameter: s.parameter, view: &functorView{result: s.result}}
}

// realizeFunctor applies a realisation to the funsig that a functor is known through.
func (e *elaborator) realizeFunctor(r typing.Realization, f *functor) *functor {
	if f.view == nil {
		return f
	}
	view := *f.view
	view.result = e.realizeSignature(r, view.result)
	return &functor{name: f.name, parameter: parameter{f.Parameter, e.realizeSignature(r, f.signature)}, view: &view}
}

func (e *elaborator) realizeSignature(r typing.Realization, s *signature) *signature {
	return &signature{s.open, e.realize(r, s.body)}
}

func (e *elaborator) ascribeFunctor(name string, x *syntax.FunctorAscription) *functor {
	found := e.functor(name, x.Functor)
	m := e.newMatcher(&signature{}, x.Span, x.Span)
	m.opaque = x.Opaque
	return m.matchFunctor(e.funsig(x.Funsig).specified(name), found)
}

// matchFunctor checks that a functor takes every argument that its
// specification allows, and gives the result that it promises.
func (m *matcher) matchFunctor(spec, found *functor) *functor {
	matched := m.realizeFunctor(m.seen, spec)
	matched.view.behind, matched.view.opaque, matched.view.hidden = found, m.opaque && !m.passing, m.hidden
	m.checkFunctor(matched, m.at)
	return matched
}

// applyView applies a functor through its funsig. The argument is cut down to
// the funsig's parameter on its way in, and the result to its result on the way out.
func (e *elaborator) applyView(f *functor, argument *structure, at, within source.Span) *structure {
	in := e.argumentMatcher(f, at, within)
	argument = in.match(argument)
	wanted := e.realizeSignature(in.actual, f.view.result)
	out := e.newMatcher(wanted, at, at)
	if f.view.behind == nil {
		out.opaque = true
		return out.match(wanted.body)
	}
	out.opaque, out.complaint = f.view.opaque, "the result of the functor does not match its funsig"
	maps.Copy(out.actual, f.view.hidden)
	maps.Copy(out.hidden, f.view.hidden)
	return out.match(e.apply(f.view.behind, e.realize(f.view.hidden, argument), at, at))
}
