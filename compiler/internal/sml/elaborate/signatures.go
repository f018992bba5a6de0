package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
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
	case *syntax.WhereType:
		s := e.signature(x.Signature)
		for _, binding := range x.Bindings {
			e.whereType(s, binding)
		}
		return s
	case *syntax.Sig: // below
	}
	specs := &specifier{elaborator: e, open: map[*typing.Name]bool{}, seen: map[key]bool{}}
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
			realized[i].meaning = &value{status: m.status, scheme: typing.Scheme{Quantifier: m.scheme.Quantifier, Body: e.Realize(r, m.scheme.Body)}}
		case *typeConstructor:
			realized[i].meaning = &typeConstructor{e.RealizeFunction(r, m.Function), e.realizeAll(r, m.constructors)}
		case *structure:
			realized[i].meaning = e.realize(r, m)
		}
	}
	return realized
}

// openName gives the type name that a specified type is, if it is just a name.
func (e *elaborator) openName(t *typeConstructor) *typing.Name {
	return e.RealizeFunction(nil, t.Function).Name()
}

func (e *elaborator) whereType(s *signature, binding syntax.TypeBinding) {
	var found meaning = s.body
	for _, k := range keysOf[*typeConstructor](binding.Name) {
		found = found.(*structure).meanings[k]
		if found == nil {
			panic(fault(binding.Name.Span, "the signature specifies no %s %s", spaceNames[k.space], k.name))
		}
	}
	name, definition := e.openName(found.(*typeConstructor)), e.RealizeFunction(nil, e.typeFunction(binding))
	switch {
	case !slices.Contains(s.open, name):
		panic(fault(binding.Name.Span, "the signature already says what the type %s is", binding.Name))
	case name.Arity != definition.Arity():
		panic(fault(binding.Name.Span, "the type %s takes %s, but here it has %d", binding.Name, count(name.Arity, "argument"), definition.Arity()))
	case name.Equality != typing.Never && !e.AdmitsEquality(definition.Body):
		panic(fault(binding.Type.Where(), "the type %s must admit equality, but %s does not", binding.Name, e.newPrinter().Show(definition.Body)))
	case !name.Abstract && definition.Name() == nil:
		panic(fault(binding.Type.Where(), "%s is specified as a datatype, so it can be defined only as another datatype", binding.Name))
	}
	name.Definition = definition
}

// specifier elaborates the specifications between one sig and its end.
type specifier struct {
	*elaborator
	names []*typing.Name // those that it leaves open
	open  map[*typing.Name]bool
	seen  map[key]bool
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
			e.scope.bind(binding.Name.Text, &value{scheme: e.closure(binding.To)})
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
			entries = append(entries, entry{binding.Name.Text, e.nested(binding.To)})
		}
		e.scope.bindAll(entries)
	case *syntax.Include:
		for _, x := range spec.Signatures {
			e.scope.bindAll(e.nested(x).entries)
		}
	case *syntax.Sharing:
		e.sharing(spec)
	}
	for _, item := range e.scope.since(mark) {
		if e.seen[item.key()] {
			panic(fault(spec.Where(), "the %s %s is specified twice in this signature", spaceNames[item.key().space], item.name))
		}
		e.seen[item.key()] = true
	}
}

// nested elaborates a signature that is part of this one.
func (e *specifier) nested(x syntax.SignatureExpr) *structure {
	s := e.signature(x)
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

const useWhereType = "to make a type equal to one that is known, use where type"

func (e *specifier) sharing(spec *syntax.Sharing) {
	for _, name := range spec.Names {
		first := keysOf[*structure](name)[0]
		if spec.Types {
			first = keysOf[*typeConstructor](name)[0]
		}
		if !e.seen[first] {
			panic(fault(name.Span, "%s cannot be shared, because this signature does not specify it", name).Note(useWhereType))
		}
	}
	for i, right := range spec.Names[1:] {
		if spec.Types {
			left := spec.Names[i]
			e.shareTypes(lookup[*typeConstructor](e.elaborator, left), lookup[*typeConstructor](e.elaborator, right), left.String(), right.String(), spec.Span)
			continue
		}
		for _, left := range spec.Names[:i+1] {
			e.shareStructures(lookup[*structure](e.elaborator, left), lookup[*structure](e.elaborator, right), left.String(), right.String(), spec.Span)
		}
	}
}

// shareStructures shares the types that two structures both have.
func (e *specifier) shareStructures(left, right *structure, leftPath, rightPath string, at source.Span) {
	e.Spend(1 + len(left.entries))
	for _, item := range left.entries {
		leftName, rightName := qualify(leftPath, item.name), qualify(rightPath, item.name)
		switch other := right.meanings[item.key()].(type) {
		case *typeConstructor:
			e.shareTypes(item.meaning.(*typeConstructor), other, leftName, rightName, at)
		case *structure:
			e.shareStructures(item.meaning.(*structure), other, leftName, rightName, at)
		}
	}
}

func (e *specifier) shareTypes(left, right *typeConstructor, leftName, rightName string, at source.Span) {
	if left.Arity() != right.Arity() {
		panic(fault(at, "%s and %s cannot be shared: they take different numbers of arguments", leftName, rightName))
	}
	if e.SameFunction(e.RealizeFunction(nil, left.Function), e.RealizeFunction(nil, right.Function)) {
		return
	}
	kept, defined := e.openName(left), e.openName(right)
	if !e.open[kept] || !e.open[defined] {
		if e.open[kept] {
			leftName = rightName
		}
		panic(fault(at, "%s cannot be shared, because this signature does not leave it open", leftName).
			Note(useWhereType))
	}
	kept.Equality, kept.Abstract = max(kept.Equality, defined.Equality), kept.Abstract && defined.Abstract
	defined.Definition = e.FunctionOf(kept)
}
