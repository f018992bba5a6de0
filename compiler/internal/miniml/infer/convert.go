package infer

import (
	"maps"
	"slices"
	"strings"

	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// export gives a solved term as a core type. An undecided numeral is an int,
// and any other unknown does not matter, so it is unit.
func (in *inferrer) export(t *term) types.Type {
	t = t.resolved()
	if t.exported != nil {
		return t.exported
	}
	t.size = 1
	args := make([]types.Type, len(t.args))
	for i, arg := range t.args {
		args[i] = in.export(arg)
		t.size += arg.resolved().size
		if t.size > source.MaxTypeSize {
			panic(source.TypeTooLarge(in.at))
		}
	}
	t.exported = assemble(t, args, types.Unit)
	return t.exported
}

// sketch gives a term as it stands now, for a message.
func (in *inferrer) sketch(t *term) types.Type {
	in.countNode()
	t = t.resolved()
	if t.shape == unknown && t.variable == nil {
		t.variable = types.NewVar("")
	}
	args := make([]types.Type, len(t.args))
	for i, arg := range t.args {
		args[i] = in.sketch(arg)
	}
	return assemble(t, args, t.variable)
}

func assemble(t *term, args []types.Type, ifUnknown types.Type) types.Type {
	switch {
	case t.shape == rigid:
		return t.variable
	case t.shape == named:
		return types.NewNamed(t.name, args...)
	case t.shape == tuple:
		return types.NewTuple(args...)
	case t.shape == arrow:
		return types.NewArrow(args[0], args[1])
	case t.shape == forall:
		return types.NewForall([]*types.Var{t.args[0].variable}, args[1])
	case t.numeric:
		return types.Int
	}
	return ifUnknown
}

// imported is the binding of a variable of a program that is already elaborated.
func (in *inferrer) imported(v *core.Var) *binding {
	b, t, vars := &binding{variable: v}, v.Type, map[*types.Var]*term{}
	if scheme, ok := t.(*types.Forall); ok && v.Scheme {
		for _, generic := range scheme.Vars {
			vars[generic] = rigidTerm(generic.Name, 0)
			b.generic = append(b.generic, vars[generic])
		}
		t = scheme.Body
	}
	b.body = in.fromCore(t, vars)
	return b
}

func (in *inferrer) fromCore(t types.Type, vars map[*types.Var]*term) *term {
	all := func(list ...types.Type) []*term {
		terms := make([]*term, len(list))
		for i, item := range list {
			terms[i] = in.fromCore(item, vars)
		}
		return terms
	}
	switch t := t.(type) { // partial
	case *types.Var:
		if vars[t] == nil {
			vars[t] = &term{shape: rigid, variable: t}
		}
		return vars[t]
	case *types.Named:
		return namedTerm(t.Name, all(t.Args...)...)
	case *types.Tuple:
		return tupleTerm(all(t.Items...)...)
	case *types.Arrow:
		return &term{shape: arrow, args: all(t.From, t.To)}
	case *types.Forall:
		return &term{shape: forall, args: all(t.Vars[0], t.Body)}
	}
	return in.unknown()
}

var baseTypes = map[string]func() *term{
	"nat": natTerm, "int": intTerm, "bool": boolTerm, "unit": func() *term { return tupleTerm() },
}

// annotation gives the term for a type that the user wrote.
func (in *inferrer) annotation(t syntax.Type) *term {
	defer in.descend(t.Where())()
	switch t := t.(type) {
	case *syntax.TypeForall:
		v, leave := in.enterType(t.Binder)
		defer leave()
		body := in.annotation(t.Body)
		in.at = t.Span
		in.lower(body, in.level-1)
		return forallTerm(v, body)
	case *syntax.TypeOperation:
		args := make([]*term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = in.annotation(arg)
		}
		switch t.Operator {
		case syntax.Star:
			return tupleTerm(args...)
		case syntax.Plus:
			return namedTerm(types.SumName, args...)
		default:
			return arrowTerm(args[0], args[1])
		}
	default:
		return in.typeNamed(t.(*syntax.TypeName))
	}
}

func (in *inferrer) typeNamed(t *syntax.TypeName) *term {
	name, isQuoted := strings.CutPrefix(t.Name, "'")
	switch bound := in.typeScope[name]; {
	case name == "_":
		return in.unknown()
	case len(bound) > 0:
		return bound[len(bound)-1]
	case isQuoted:
		if in.quoted[name] == nil {
			in.quoted[name] = in.unknown()
		}
		return in.quoted[name]
	case baseTypes[name] != nil:
		return baseTypes[name]()
	}
	unbound := source.Errorf(source.Fault, t.Span, "unbound type %s", name)
	panic(unbound.DidYouMean(name, slices.Collect(maps.Keys(baseTypes))).Note("Bind a type variable with Lam %s. or forall %[1]s., or write '%[1]s for a type to be inferred.", name))
}

// enterType opens the scope of a type variable, at a new level.
func (in *inferrer) enterType(binder syntax.Binder) (v *term, leave func()) {
	name := strings.TrimPrefix(binder.Name, "'")
	if baseTypes[name] != nil {
		panic(source.Errorf(source.Fault, binder.Span, "%s is a type already, so it cannot name a type variable", name))
	}
	in.level++
	v, outer := rigidTerm(name, in.level), in.typeScope[name]
	in.typeScope[name] = append(outer, v)
	return v, func() {
		in.level--
		in.typeScope[name] = outer
	}
}
