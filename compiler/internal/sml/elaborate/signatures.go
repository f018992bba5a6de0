package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
)

func (e *elaborator) signatures(d *syntax.Signatures) {
	var entries []entry
	seen := distinct{}
	for _, binding := range d.Bindings {
		seen.add(binding.Name, "declaration")
		entries = append(entries, entry{binding.Name.Text, e.signature(binding.To)})
	}
	e.scope.bindAll(entries)
}

// signature elaborates a signature expression. The open names of the result
// are new, so that where type and sharing can define them in place.
func (e *elaborator) signature(x syntax.SignatureExpr) *signature {
	defer e.leave(e.enter(x))
	switch x := x.(type) {
	case *syntax.Name:
		return e.renew(lookup[*signature](e, x))
	case *syntax.WhereSignature:
		s := e.signature(x.Signature)
		e.where(s, x.Clauses)
		return s
	case *syntax.Sig: // below
	}
	specs := &specifier{elaborator: e, open: map[*typing.Name]bool{}, defined: map[*typing.Name]bool{}, seen: map[key]bool{}}
	mark := e.scope.mark()
	for _, spec := range x.(*syntax.Sig).Specs {
		specs.specify(spec)
	}
	return &signature{specs.names, newStructure(e.scope.take(mark))}
}

// renew copies a signature with new open names.
func (e *elaborator) renew(s *signature) *signature {
	renewed, renaming := &signature{}, typing.Realization{}
	for _, name := range s.open {
		if name.Definition == nil {
			fresh := *name
			renewed.open, renaming[name] = append(renewed.open, &fresh), e.FunctionOf(&fresh)
		}
	}
	renewed.body = e.realize(renaming, s.body)
	return renewed
}

// realize applies a realisation to specifications.
func (e *elaborator) realize(r typing.Realization, s *structure) *structure {
	return newStructure(e.realizeAll(r, s.entries))
}

func (e *elaborator) realizeAll(r typing.Realization, entries []entry) []entry {
	e.Spend(3 * len(entries))
	realized := slices.Clone(entries)
	for i, item := range entries {
		switch m := item.meaning.(type) {
		case *value:
			v := *m
			v.scheme.Body = e.Realize(r, m.scheme.Body)
			realized[i].meaning = &v
		case *typeConstructor:
			realized[i].meaning = &typeConstructor{e.RealizeFunction(r, m.Function), e.realizeAll(r, m.constructors)}
		case *structure:
			realized[i].meaning = e.realize(r, m)
		case *functor:
			realized[i].meaning = e.realizeFunctor(r, m)
		}
	}
	return realized
}

// openName gives the type name that a specified type is, if it is just a name.
func (e *elaborator) openName(t *typeConstructor) *typing.Name {
	return e.RealizeFunction(nil, t.Function).Name()
}

// specifier elaborates the specifications between one sig and its end.
type specifier struct {
	*elaborator
	names   []*typing.Name // those that it leaves open
	open    map[*typing.Name]bool
	defined map[*typing.Name]bool // by structure S : SIG = T
	seen    map[key]bool
}

func (e *specifier) leaveOpen(names ...*typing.Name) {
	for _, name := range names {
		e.names, e.open[name] = append(e.names, name), true
	}
}

func (e *specifier) specify(spec syntax.Spec) {
	e.Place = spec.Where()
	mark := e.scope.mark()
	switch spec := spec.(type) {
	case *syntax.ValSpecs:
		for _, binding := range spec.Bindings {
			e.checkValueName(binding.Name)
			e.forgetRecent(binding.Name.Text)
			recent := e.inLibrary && basis.IsRecent(binding.Name.Span.File, binding.Name.Text)
			e.scope.bind(binding.Name.Text, &value{scheme: e.closure(binding.To), recent: recent})
		}
	case *syntax.Types:
		e.types(spec)
	case *syntax.Datatypes:
		e.leaveOpen(e.datatypes(spec, true)...)
	case *syntax.Replication:
		e.replicate(spec)
	case *syntax.Exceptions:
		for _, binding := range spec.Bindings {
			e.checkConstructorName(binding.Name)
			t, _ := e.exceptionType(binding)
			e.scope.bind(binding.Name.Text, &value{scheme: typing.Scheme{Body: t}, status: isException})
		}
	case *syntax.StructureSpecs:
		var entries []entry
		for _, binding := range spec.Bindings {
			entries = append(entries, entry{binding.Name.Text, e.structureSpec(binding)})
		}
		e.scope.bindAll(entries)
	case *syntax.FunctorSpecs:
		var entries []entry
		for _, binding := range spec.Bindings {
			entries = append(entries, entry{binding.Name.Text, e.funsig(binding.To).specified(binding.Name.Text)})
		}
		e.scope.bindAll(entries)
	case *syntax.Include:
		for _, x := range spec.Signatures {
			e.include(x)
			e.noteSpecified(mark, spec)
			mark = e.scope.mark()
		}
	case *syntax.Sharing:
		e.sharing(spec)
	}
	e.noteSpecified(mark, spec)
}

// forgetRecent lets a signature specify a value that one which it includes has only lately gained.
func (e *specifier) forgetRecent(name string) {
	k := key{basis.Value, name}
	if earlier, ok := e.scope.get(k).(*value); ok && earlier.recent {
		delete(e.seen, k)
	}
}

// noteSpecified checks that the names bound since a mark are new to the signature.
func (e *specifier) noteSpecified(mark int, spec syntax.Spec) {
	for _, item := range e.scope.since(mark) {
		if e.seen[item.key()] {
			panic(fault(spec.Where(), "the %s %s is specified twice in this signature", spaceNames[item.key().space], item.name))
		}
		e.seen[item.key()] = true
	}
}

func (e *specifier) structureSpec(spec syntax.StructureSpec) *structure {
	s := e.signature(spec.To)
	if spec.Same != nil {
		e.whereStructure(s, s.body, lookup[*structure](e.elaborator, spec.Same), spec.Name.Text, spec.Same.Span)
		for _, name := range s.open {
			e.defined[name] = name.Definition != nil
		}
	}
	return e.nested(s)
}

// nested makes a signature part of this one.
func (e *specifier) nested(s *signature) *structure {
	e.Spend(len(s.open))
	e.leaveOpen(s.open...)
	return s.body
}

// closure elaborates a type, and makes it polymorphic in all its variables.
func (e *specifier) closure(t syntax.Type) typing.Scheme {
	var vars []*typing.Type
	byName := map[string]*typing.Type{}
	body := e.typ(t, func(v *syntax.TypeVar) *typing.Type {
		if byName[v.Text] == nil {
			byName[v.Text] = e.Explicit(v.Text)
			vars = append(vars, byName[v.Text])
		}
		return byName[v.Text]
	})
	return typing.Scheme{Quantifier: typing.Quantify(vars...), Body: body}
}

func (e *specifier) types(spec *syntax.Types) {
	for _, binding := range spec.Bindings {
		if binding.Type != nil {
			e.scope.bind(binding.Name.Text, &typeConstructor{Function: e.typeFunction(binding)})
			continue
		}
		checkParams(binding.Params)
		name := e.newTypeName(binding.Name, len(binding.Params), typing.Never)
		name.Abstract = true
		if spec.Equality {
			name.Equality = typing.IfArgs
		}
		e.leaveOpen(name)
		e.scope.bind(name.Text, &typeConstructor{Function: e.FunctionOf(name)})
	}
}
