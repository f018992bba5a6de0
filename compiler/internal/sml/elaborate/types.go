package elaborate

import (
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// typeVars gives the meaning of a type variable in a type expression.
type typeVars func(*syntax.TypeVar) *typing.Type

// annotation elaborates a type whose variables are bound by enclosing declarations.
func (e *elaborator) annotation(t syntax.Type) *typing.Type { return e.typ(t, e.scopedTypeVar) }

func (e *elaborator) scopedTypeVar(v *syntax.TypeVar) *typing.Type {
	bound, ok := e.scope.get(key{basis.Type, v.Text}).(*typeConstructor)
	if !ok {
		panic(fault(v.Span, "the type variable %s is not bound here", v.Text).
			Note("an exception can use only the type variables of an enclosing function"))
	}
	return bound.Body
}

// bindTypeVars brings the type variables of a val or a fun into scope.
func (e *elaborator) bindTypeVars(vars syntax.TypeVars) {
	bind := func(v *syntax.TypeVar) {
		e.scope.bind(v.Text, &typeConstructor{Function: &typing.Function{Body: e.Explicit(v.Text)}})
	}
	checkParams(vars.Explicit)
	for _, v := range vars.Explicit {
		bind(v)
	}
	for _, v := range vars.Unguarded {
		if e.scope.get(key{basis.Type, v.Text}) == nil {
			bind(v)
		}
	}
}

func checkParams(params []*syntax.TypeVar) {
	seen := distinct{}
	for _, v := range params {
		seen.add(&syntax.Name{At: v.At, Text: v.Text}, "list of type variables")
	}
}

func (e *elaborator) typ(t syntax.Type, vars typeVars) *typing.Type {
	defer e.leave(e.enter(t))
	all := func(list []syntax.Type) []*typing.Type {
		made := make([]*typing.Type, len(list))
		for i, item := range list {
			made[i] = e.typ(item, vars)
		}
		return made
	}
	switch t := t.(type) {
	case *syntax.NamedType:
		args, named := all(t.Args), lookup[*typeConstructor](e, t.Name)
		if len(args) != named.Arity() {
			d := fault(t.Span, "the type %s takes %s, but here it has %d", t.Name, count(named.Arity(), "argument"), len(args))
			if named.Arity() > 0 {
				d.Note("they come before its name, as in %s", e.newPrinter().Head(t.Name.String(), named.Function))
			}
			panic(d)
		}
		return e.Call(named.Function, args)
	case *syntax.TupleType:
		return e.Tuple(all(t.Items)...)
	case *syntax.RecordType:
		fields := typing.Fields{}
		for _, field := range t.Fields {
			fields[field.Label] = e.typ(field.Value, vars)
		}
		return e.Record(fields)
	case *syntax.ArrowType:
		return e.Arrow(e.typ(t.From, vars), e.typ(t.To, vars))
	case *syntax.TypeVar:
		return vars(t)
	}
	panic(unknownForm(t))
}

// parameters makes the variables of a type or a datatype, which can have no others.
func (e *elaborator) parameters(params []*syntax.TypeVar, name *syntax.Name) ([]*typing.Type, typeVars) {
	checkParams(params)
	vars, byName := make([]*typing.Type, len(params)), map[string]*typing.Type{}
	for i, v := range params {
		vars[i] = e.Explicit(v.Text)
		byName[v.Text] = vars[i]
	}
	return vars, func(v *syntax.TypeVar) *typing.Type {
		if param := byName[v.Text]; param != nil {
			return param
		}
		panic(fault(v.Span, "the type variable %s is not a parameter of %s", v.Text, name).
			Note("list it before the name, as in %s %s", v.Text, name))
	}
}

// typeFunction elaborates the right side of a type binding.
func (e *elaborator) typeFunction(binding syntax.TypeBinding) *typing.Function {
	params, vars := e.parameters(binding.Params, binding.Name)
	f := &typing.Function{Params: typing.Quantify(params...), Body: e.typ(binding.Type, vars)}
	e.CheckSize(f.Body)
	return f
}

// abbreviations declares types. None of them sees another.
func (e *elaborator) abbreviations(bindings []syntax.TypeBinding, seen distinct) {
	var entries []entry
	for _, binding := range bindings {
		seen.add(binding.Name, "declaration")
		f := e.typeFunction(binding)
		if !e.inLibrary {
			f = e.Abbreviate(qualify(e.path, binding.Name.Text), f)
		}
		entries = append(entries, entry{binding.Name.Text, &typeConstructor{Function: f}})
	}
	e.scope.bindAll(entries)
}

// withTypes declares the abbreviations of a withtype. By the Definition none
// sees another. As in SML/NJ, one sees those before it that hide no other type.
func (e *elaborator) withTypes(bindings []syntax.TypeBinding, seen distinct) {
	var hiding []entry
	for i, binding := range bindings {
		mark, hides := e.scope.mark(), e.find(key{basis.Type, binding.Name.Text}) != nil
		e.abbreviations(bindings[i:i+1], seen)
		if hides {
			hiding = append(hiding, e.scope.take(mark)...)
		}
	}
	e.scope.bindAll(hiding)
}

// datatype is a datatype while it is being declared.
type datatype struct {
	*typeConstructor
	binding syntax.DatatypeBinding
	name    *typing.Name
	core    *types.Name // if it is only specified, this serves just for warnings
	vars    typeVars
	args    []*typing.Type // of the constructors that take one
}

// datatypes declares or specifies datatypes, and gives their names.
func (e *elaborator) datatypes(d *syntax.Datatypes, specifying bool) []*typing.Name {
	group, names := make([]*datatype, len(d.Bindings)), make([]*typing.Name, len(d.Bindings))
	typeNames, constructorNames := distinct{}, distinct{}
	for i, binding := range d.Bindings {
		typeNames.add(binding.Name, "declaration")
		group[i] = e.newDatatype(binding, specifying)
		names[i] = group[i].name
		e.scope.bind(binding.Name.Text, group[i].typeConstructor)
	}
	e.withTypes(d.With, typeNames)
	for _, t := range group {
		for _, c := range t.binding.Constructors {
			constructorNames.add(c.Name, "declaration")
			e.addConstructor(t, c, specifying)
		}
		e.scope.bindAll(t.constructors)
	}
	e.inferEquality(group)
	if specifying && d.Lazy != nil {
		panic(fault(d.Span, "Lockstep does not have lazy datatypes in signatures"))
	}
	e.lazyConstructors(d.Lazy)
	return names
}

func (e *elaborator) newDatatype(binding syntax.DatatypeBinding, specifying bool) *datatype {
	name := e.newTypeName(binding.Name, len(binding.Params), typing.IfArgs)
	params, vars := e.parameters(binding.Params, binding.Name)
	quantifier := typing.Quantify(params...)
	core := &types.Name{Text: name.Text}
	if !specifying {
		name.Core, core.Params = core, quantifier.CoreVars()
		e.declareName(name)
	}
	function := &typing.Function{Params: quantifier, Body: e.Apply(name, params...)}
	return &datatype{typeConstructor: &typeConstructor{Function: function}, binding: binding, name: name, core: core, vars: vars}
}

func (e *elaborator) newTypeName(name *syntax.Name, arity int, equality typing.Equality) *typing.Name {
	return &typing.Name{Text: name.Text, Structure: e.path, Span: name.Span, Arity: arity, Equality: equality}
}

// declareName starts the scope of a type name. One from the Basis is in scope
// from the start, however late its file is read.
func (e *elaborator) declareName(name *typing.Name) {
	if !e.loading {
		e.Declare(name)
		return
	}
	path := qualify(name.Structure, name.Text)
	if path == "Array2.array" {
		name.Equality = typing.Always // as for any array, which no signature can say
	}
	if path == "Lazy.susp" {
		name.Core.Suspension, name.Equality = true, typing.Never
	}
	if path == "stream'" {
		name.Core.Stream = true
	}
	if n, ok := numerics[path]; ok {
		name.Class = n.class
		if strings.HasSuffix(name.Structure, "'") { // a helper declares it for the structure
			name.Structure, name.Abstract = n.structure, false
		}
		e.library.numerics[name] = n
		if name.Core != nil {
			name.Core.Numeric = true
		}
	}
}

func (e *elaborator) addConstructor(t *datatype, c syntax.Constructor, specifying bool) {
	if isReserved(c.Name) && c.Name.Text != "=" {
		e.warnOfHiding(c.Name)
	} else {
		e.checkConstructorName(c.Name)
	}
	v := &value{status: isConstructor, scheme: typing.Scheme{Quantifier: t.Params, Body: t.Body}}
	var lowered types.Type
	if c.Arg != nil {
		arg := e.typ(c.Arg, t.vars)
		v.scheme.Body = e.Arrow(arg, t.Body)
		if specifying {
			arg = e.Realize(nil, arg) // sharing may have given a type in it equality
			lowered = types.Unit
		} else {
			lowered = e.Lower(arg)
		}
		t.args = append(t.args, arg)
	}
	made := t.core.Add(c.Name.Text, lowered)
	made.Infix, v.origin = c.Name.Infix && c.Arg != nil, constructor{made}
	t.constructors = append(t.constructors, entry{c.Name.Text, v})
}

// inferEquality takes equality from the datatypes of a group until those that
// keep it have only constructors whose arguments admit it.
func (e *elaborator) inferEquality(group []*datatype) {
	for changed := true; changed; {
		changed = false
		for _, t := range group {
			if t.name.Equality != typing.Never && slices.ContainsFunc(t.args, func(arg *typing.Type) bool { return !e.AdmitsEquality(arg) }) {
				t.name.Equality, changed = typing.Never, true
			}
		}
	}
}

// isReserved reports whether the Definition forbids a program to bind a name again.
func isReserved(name *syntax.Name) bool {
	return slices.Contains([]string{"true", "false", "nil", "::", "ref", "="}, name.Text)
}

// warnOfHiding lets a datatype have a reserved constructor, as SML/NJ does.
// A functor's body comes here for each instance, but is warned of once.
func (e *elaborator) warnOfHiding(name *syntax.Name) {
	warned := slices.ContainsFunc(e.library.hidings, func(d *source.Diagnostic) bool { return d.Span == name.Span })
	if warned || e.inLibrary {
		return
	}
	d := source.Errorf(source.Warning, name.Span, "this hides the built-in %s, which only SML/NJ allows", name.Text)
	e.library.hidings = append(e.library.hidings, d)
}

func (e *elaborator) checkValueName(name *syntax.Name) {
	if !e.inLibrary && isReserved(name) {
		panic(fault(name.Span, "%s cannot be declared again", name.Text))
	}
}

func (e *elaborator) checkConstructorName(name *syntax.Name) {
	e.checkValueName(name)
	if name.Text == "it" {
		panic(fault(name.Span, "it cannot be the name of a constructor"))
	}
}

func (e *elaborator) replicate(d *syntax.Replication) {
	original := lookup[*typeConstructor](e, d.Of)
	e.scope.bind(d.Name.Text, original)
	e.scope.bindAll(original.constructors)
}

// abstype declares datatypes whose constructors and equality end with its body.
func (e *elaborator) abstype(d *syntax.Abstype) {
	outside := e.scope.mark()
	names := e.datatypes(d.Datatypes, false)
	declared, inside := e.scope.since(outside), e.scope.mark()
	e.declarations(d.Body)
	body := e.scope.since(inside)
	e.scope.undo(outside)
	for _, name := range names {
		name.Equality, name.Abstract = typing.Never, true
	}
	for _, item := range declared {
		if t, ok := item.meaning.(*typeConstructor); ok {
			e.scope.bind(item.name, &typeConstructor{Function: t.Function})
		}
	}
	e.export(body)
}
