package elaborate

import (
	"fmt"
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
)

func (e *elaborator) structures(d *syntax.Structures) {
	var entries []entry
	seen, outer := distinct{}, e.path
	for _, binding := range d.Bindings {
		seen.add(binding.Name, "declaration")
		e.path = qualify(outer, binding.Name.Text)
		e.Spend(len(e.path) / 128)
		entries = append(entries, entry{binding.Name.Text, e.structure(binding.To)})
	}
	e.path = outer
	e.scope.bindAll(entries)
}

func (e *elaborator) structure(x syntax.StructureExpr) *structure {
	defer e.leave(e.enter(x))
	mark := e.scope.mark()
	defer e.scope.undo(mark)
	switch x := x.(type) {
	case *syntax.Struct:
		e.declarations(x.Decls)
		return newStructure(e.unspoilt(e.scope.since(mark)))
	case *syntax.LetStructure:
		e.declarations(x.Decls)
		return e.structure(x.Body)
	case *syntax.Ascription:
		return e.ascribe(x)
	case *syntax.Application:
		return e.appliedStructure(x)
	case *syntax.Name:
		return lookup[*structure](e, x)
	}
	panic(unknownForm(x))
}

// matcher matches a structure against a signature. First it finds what each
// open name of the signature stands for. Then it checks every specification
// under that realisation, and makes the structure that the outside sees.
type matcher struct {
	*elaborator
	wanted    *signature
	at        source.Span // where a mismatch is reported
	within    source.Span // unless it is in a value that is declared here
	complaint string
	opaque    bool
	owner     string             // the path that opaque types are named after
	passing   bool               // they are a functor's parameters, to be revealed after its body
	hidden    typing.Realization // what those types stand for

	open   map[*typing.Name]bool
	actual typing.Realization
	seen   typing.Realization // the same, unless the signature is opaque
}

func (e *elaborator) newMatcher(wanted *signature, at, within source.Span) *matcher {
	m := &matcher{elaborator: e, wanted: wanted, at: at, within: within, complaint: "the structure does not match its signature",
		owner: e.path, open: map[*typing.Name]bool{}, actual: typing.Realization{}, seen: typing.Realization{}, hidden: typing.Realization{}}
	for _, name := range wanted.open {
		m.open[name] = true
	}
	return m
}

func (m *matcher) match(actual *structure) *structure {
	m.Place = m.at
	m.realizeNames(m.wanted.body, actual, "")
	return m.matchStructure(m.wanted.body, actual, "")
}

func (e *elaborator) ascribe(x *syntax.Ascription) *structure {
	actual := e.structure(x.Structure)
	m := e.newMatcher(e.signature(x.Signature), x.Span, x.Structure.Where())
	m.opaque = x.Opaque
	matched := m.match(actual)
	if name, ok := x.Signature.(*syntax.Name); ok {
		matched.signature = name.Text
	}
	return matched
}

func (m *matcher) fail(format string, args ...any) *source.Diagnostic {
	return fault(m.at, "%s: %s", m.complaint, fmt.Sprintf(format, args...))
}

// component gives the part of a structure that a specification asks for.
func (m *matcher) component(actual *structure, spec entry, path string) meaning {
	k := spec.key()
	if found := actual.meanings[k]; found != nil {
		return found
	}
	if k.name == syntax.Curried {
		panic(m.fail("the functor takes too few arguments"))
	}
	d := m.fail("it has no %s %s", spaceNames[k.space], qualify(path, spec.name))
	if nearest, ok := source.Suggest(spec.name, namesIn(actual.meanings, k.space)); ok {
		d.Note("it has %s; is one of them misspelt?", nearest)
	}
	panic(d)
}

func (m *matcher) realizeNames(wanted, actual *structure, path string) {
	m.Spend(len(wanted.entries))
	for _, item := range wanted.entries {
		switch spec := item.meaning.(type) {
		case *structure:
			m.realizeNames(spec, m.component(actual, item, path).(*structure), qualify(path, item.name))
		case *typeConstructor:
			found := m.component(actual, item, path).(*typeConstructor)
			if found.Arity() != spec.Arity() {
				panic(m.fail("the type %s takes %s, but the signature says %d", qualify(path, item.name), count(found.Arity(), "argument"), spec.Arity()))
			}
			if name := m.openName(spec); m.open[name] && m.actual[name] == nil {
				m.realizeName(name, found.Function, path, item.name)
			}
		}
	}
}

func (m *matcher) realizeName(name *typing.Name, f *typing.Function, path, text string) {
	if name.Equality != typing.Never && !m.AdmitsEquality(f.Body) {
		panic(m.fail("the type %s must admit equality, but %s does not", qualify(path, text), m.newPrinter().Show(f.Body.Resolve())))
	}
	m.actual[name], m.seen[name] = f, f
	if m.opaque {
		hiding := &typing.Name{Text: text, Structure: m.owner, Span: m.at,
			Arity: name.Arity, Equality: name.Equality, Abstract: name.Abstract, Parameter: m.passing, Representation: f}
		if path != "" {
			hiding.Structure = qualify(m.owner, path)
		}
		m.declareName(hiding)
		m.hidden[hiding] = f
		m.seen[name] = m.FunctionOf(hiding)
	}
}

func (m *matcher) matchStructure(wanted, actual *structure, path string) *structure {
	entries := slices.DeleteFunc(slices.Clone(wanted.entries), func(item entry) bool { return m.doesWithout(actual, item) })
	for i, item := range entries {
		found, name := m.component(actual, item, path), qualify(path, item.name)
		switch spec := item.meaning.(type) {
		case *value:
			entries[i].meaning = m.matchValue(spec, found.(*value), name)
		case *typeConstructor:
			entries[i].meaning = m.matchType(spec, found.(*typeConstructor), name)
		case *structure:
			entries[i].meaning = m.matchStructure(spec, found.(*structure), name)
		case *functor:
			entries[i].meaning = m.matchFunctor(spec, found.(*functor))
		}
	}
	matched := newStructure(entries)
	matched.unmatched = actual
	return matched
}

// doesWithout reports whether a specification is recent, and a structure has no value that meets it.
func (m *matcher) doesWithout(actual *structure, item entry) bool {
	spec, ok := item.meaning.(*value)
	if !ok || !spec.recent {
		return false
	}
	found, ok := actual.meanings[item.key()].(*value)
	if !ok {
		return true
	}
	want := m.Realize(m.actual, m.Renew(spec.scheme).Body)
	got, _ := m.Instantiate(found.scheme)
	return m.Unify(want, got) != nil
}

func (m *matcher) matchType(spec, found *typeConstructor, name string) *typeConstructor {
	if wanted := m.RealizeFunction(m.actual, spec.Function); !m.SameFunction(wanted, found.Function) {
		p := m.newPrinter()
		d := m.fail("the type %s is %s, but the signature says %s", name,
			p.Show(m.Call(found.Function, wanted.Vars()).Resolve()), p.Show(wanted.Body.Resolve()))
		explainNamesakes(d, p)
		panic(d)
	}
	matched := &typeConstructor{Function: m.RealizeFunction(m.seen, spec.Function)}
	if spec.constructors == nil {
		return matched
	}
	if found.constructors == nil {
		panic(m.fail("the type %s is not a datatype", name))
	}
	specified, declared := newStructure(spec.constructors), newStructure(found.constructors)
	for _, c := range found.constructors {
		if specified.meanings[c.key()] == nil {
			panic(m.fail("the datatype %s has a constructor %s, which the signature does not list", name, c.name))
		}
	}
	for _, c := range spec.constructors {
		actual, ok := declared.meanings[c.key()].(*value)
		if !ok {
			panic(m.fail("the datatype %s has no constructor %s", name, c.name))
		}
		matched.constructors = append(matched.constructors, entry{c.name, m.matchValue(c.meaning.(*value), actual, c.name)})
	}
	return matched
}

// matchValue checks that a value is at least as polymorphic as its
// specification, and gives it as the outside sees it.
func (m *matcher) matchValue(spec, found *value, name string) *value {
	if spec.status != isVariable && spec.status != found.status {
		panic(m.fail("%s is not %s", name, [...]string{isConstructor: "a constructor", isException: "an exception"}[spec.status]))
	}
	scheme := m.Renew(spec.scheme)
	want := m.Realize(m.actual, scheme.Body)
	got, instance := m.Instantiate(found.scheme)
	if mismatch := m.Unify(want, got); mismatch != nil {
		panic(m.valueMismatch(found, name, want, mismatch))
	}
	scheme.Body = m.Realize(m.seen, scheme.Body)
	return &value{scheme: scheme, status: spec.status, origin: found.origin, alias: found, instance: instance}
}

func (m *matcher) valueMismatch(found *value, name string, want *typing.Type, mismatch *typing.Mismatch) *source.Diagnostic {
	p := m.newPrinter().Reserve(want)
	d := m.fail("%s has the wrong type", name).
		Note("       it has type %s", m.newPrinter().Show(found.scheme.Body)).Note("the signature says %s", p.Show(want))
	from, declared := found.origin.(*variable)
	switch {
	case declared && from.restricted && mismatch.Reason == typing.Escapes:
		d.Note("it is not polymorphic, because what it is bound to is not a value (the value restriction)")
	case mismatch.Reason == typing.NoEquality:
		d.Note("it uses equality, and %s", m.whyNoEquality(mismatch.Got, p))
	case mismatch.Want.Kind == typing.Variable || mismatch.Got.Kind == typing.Variable:
		d.Note("it is less polymorphic than the signature says")
	}
	if declared && m.within.Contains(from.span) {
		d.Span = from.span
	}
	return d
}
