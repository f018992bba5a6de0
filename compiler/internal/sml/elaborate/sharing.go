package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
)

// This file has the two ways to say more of the types that a signature leaves
// open: where and sharing. Both give an open name a Definition.

// where applies the clauses to a signature, in place.
func (e *elaborator) where(s *signature, clauses []syntax.WhereClause) {
	// SML/NJ lets two types that share be given one definition each, if those agree.
	unstated := map[*typeConstructor]bool{}
	for _, clause := range clauses {
		if t, ok := s.body.at(keysOf[*typeConstructor](clause.Name)).(*typeConstructor); ok {
			unstated[t] = slices.Contains(s.open, e.openName(t))
		}
	}
	for _, clause := range clauses {
		if clause.Structure != nil {
			e.whereStructure(s, specifiedIn[*structure](s, clause.Name), lookup[*structure](e, clause.Structure), clause.Name.String(), clause.Structure.Span)
			continue
		}
		t, definition := specifiedIn[*typeConstructor](s, clause.Name), e.typeFunction(clause.TypeBinding)
		if !unstated[t] || !e.isDefinedAs(t, definition) {
			e.whereType(s, t, definition, clause.Name.String(), clause.Name.Span, clause.Type.Where())
		}
		unstated[t] = false
	}
}

// at follows a path into a structure, or gives nil.
func (s *structure) at(path []key) meaning {
	found := s.meanings[path[0]]
	if inner, ok := found.(*structure); ok && len(path) > 1 {
		return inner.at(path[1:])
	}
	return found
}

// specifiedIn gives the part of a signature that a clause names.
func specifiedIn[T meaning](s *signature, name *syntax.Name) T {
	path := keysOf[T](name)
	for i, k := range path {
		if s.body.at(path[:i+1]) != nil {
			continue
		}
		d := fault(name.Span, "the signature specifies no %s %s", spaceNames[k.space], k.name)
		if k.space == basis.Structure && s.body.at(keysOf[*typeConstructor](name)) != nil {
			d.Note("for a type, write where type %s", name)
		}
		panic(d)
	}
	return s.body.at(path).(T)
}

func (e *elaborator) isDefinedAs(t *typeConstructor, f *typing.Function) bool {
	return t.Arity() == f.Arity() && e.SameFunction(e.RealizeFunction(nil, t.Function), e.RealizeFunction(nil, f))
}

func (e *elaborator) whereType(s *signature, t *typeConstructor, f *typing.Function, text string, left, right source.Span) {
	name, definition := e.openName(t), e.RealizeFunction(nil, f)
	switch {
	case !slices.Contains(s.open, name):
		panic(fault(left, "the signature already says what the type %s is", text))
	case name.Arity != definition.Arity():
		panic(fault(left, "the type %s takes %s, but here it has %d", text, count(name.Arity, "argument"), definition.Arity()))
	case name.Equality != typing.Never && !e.AdmitsEquality(definition.Body):
		panic(fault(right, "the type %s must admit equality, but %s does not", text, e.newPrinter().Show(definition.Body)))
	case !name.Abstract && definition.Name() == nil:
		panic(fault(right, "%s is specified as a datatype, so it can be defined only as another datatype", text))
	}
	name.Definition = definition
}

// whereStructure defines each type of spec as the one of that name in a structure.
func (e *elaborator) whereStructure(s *signature, spec, same *structure, path string, at source.Span) {
	e.Spend(len(spec.entries))
	for _, item := range spec.entries {
		switch other := same.meanings[item.key()].(type) {
		case *typeConstructor:
			if t := item.meaning.(*typeConstructor); !e.isDefinedAs(t, other.Function) {
				e.whereType(s, t, other.Function, qualify(path, item.name), at, at)
			}
		case *structure:
			e.whereStructure(s, item.meaning.(*structure), other, qualify(path, item.name), at)
		}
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
	if e.isDefinedAs(left, right.Function) {
		return
	}
	if e.shareWithDefined(left, right, leftName, at) || e.shareWithDefined(right, left, rightName, at) {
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

// shareWithDefined makes an open type the same as one that structure S : SIG = T
// has defined, as SML/NJ does. It reports whether the two are such types.
func (e *specifier) shareWithDefined(open, defined *typeConstructor, text string, at source.Span) bool {
	name, definition := e.openName(open), e.RealizeFunction(nil, defined.Function)
	if !e.open[name] || !e.defined[defined.Name()] || e.Find(definition.Body, func(t *typing.Type) bool { return t.Name == name }) != nil {
		return false
	}
	e.whereType(&signature{open: e.names}, open, definition, text, at, at)
	e.defined[name] = true
	return true
}

// include adds the specifications of another signature. As in SML/NJ, a type
// that both leave open is one type.
func (e *specifier) include(x syntax.SignatureExpr) {
	for _, item := range e.nested(e.signature(x)).entries {
		again, isType := item.meaning.(*typeConstructor)
		earlier, _ := e.scope.get(item.key()).(*typeConstructor)
		if isType && e.seen[item.key()] && e.isAbstract(earlier) && e.isAbstract(again) {
			e.shareTypes(earlier, again, item.name, item.name, x.Where())
		} else {
			e.scope.bind(item.name, item.meaning)
		}
	}
}

func (e *specifier) isAbstract(t *typeConstructor) bool {
	return e.open[e.openName(t)] && t.constructors == nil
}
