package elaborate

import (
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/project"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// library is the initial environment: what is built in, and as much of the
// Basis as has been asked for.
type library struct {
	*typing.Universe
	edition     basis.Edition
	mayNeedFull bool // a module has been named that the full edition has more of

	builtin    *scope
	primitives *structure                  // Prim, which only the Basis sees
	declared   map[*source.File]*structure // nil while the file is being elaborated
	numerics   map[*typing.Name]numeric    // those that have been declared
	files      []*source.File
	steps      []step    // each after those that it uses
	frozen     int       // how many unknown types have been given names
	instances  int       // the bytes of functors' bodies that have been elaborated again
	recovery   *recovery // nil once the program has been checked

	functorMatches []*match             // those in the user's functors, but for handlers
	hidings        []*source.Diagnostic // warnings of constructors that hide built-in ones

	// What the descriptions of projects have named.
	hasYacc bool
	absent  []string // libraries that Lockstep does not have
	sources []*project.Source
}

func newLibrary() *library {
	l := &library{Universe: typing.NewUniverse(), builtin: newScope(), declared: map[*source.File]*structure{},
		numerics: map[*typing.Name]numeric{}}
	l.declareTypes()
	l.declareOperators()
	for tag := range prim.ExceptionCount {
		l.builtin.bind(tag.String(), &value{scheme: typing.Scheme{Body: l.Exn}, status: isException, origin: exception{builtin: tag}})
	}
	l.declarePrimitives()
	return l
}

func (l *library) newElaborator() *elaborator {
	return &elaborator{Universe: l.Universe, library: l, scope: newScope()}
}

// lookup gives the meaning of a name in the initial environment, or nil.
func (l *library) lookup(k key) meaning {
	if m := l.builtin.get(k); m != nil {
		return m
	}
	file := l.declaring(k)
	if file == nil || !l.hasYacc && basis.IsOfYacc(k.space, k.name) {
		return nil
	}
	if _, started := l.declared[file]; !started {
		l.load(file)
	}
	if l.declared[file] == nil {
		return nil // a file does not see its own later declarations
	}
	return l.declared[file].meanings[k]
}

// addition gives a component that SML/NJ adds to a structure of the Basis, or nil.
func (l *library) addition(s *structure, k key) meaning {
	for _, name := range basis.WithAdditions {
		standard := key{basis.Structure, name}
		if file := l.declared[l.declaring(standard)]; file == nil || file.meanings[standard] != s {
			continue
		}
		if additions, ok := l.lookup(key{basis.Structure, name + "Additions'"}).(*structure); ok {
			return additions.meanings[k]
		}
	}
	return nil
}

func (l *library) load(file *source.File) {
	l.declared[file] = nil
	place, unsettled := l.Place, l.Unsettled()
	e := l.newElaborator()
	e.inLibrary, e.loading = true, true
	e.scope.bind("Prim", l.primitives)
	parser := syntax.NewParser(file, syntax.StandardFixities())
	for d := parser.Next(); d != nil; d = parser.Next() {
		e.declaration(d)
	}
	l.Settle(unsettled)
	l.loadOperators(e.operators)
	l.declared[file] = newStructure(e.scope.since(0))
	l.files, l.steps, l.Place = append(l.files, file), append(l.steps, e.steps...), place
}

// loadOperators reads the structures that overloaded operators of these types
// come from, so that they precede the file of the Basis that uses them.
func (l *library) loadOperators(uses []*typing.Type) {
	for _, t := range uses {
		operand := t.Resolve().Args[0].Resolve()
		if operand.IsTuple() {
			operand = operand.Args[0].Resolve()
		}
		if n, ok := l.numerics[operand.Name]; ok {
			l.lookup(key{basis.Structure, n.structure})
		}
	}
}

// builtinValue makes a value from its type in the core, which has at most one variable.
func (l *library) builtinValue(from origin, arg, result types.Type, param *typing.Type) *value {
	v := &value{origin: from, scheme: typing.Scheme{Body: l.Import(result, param)}}
	if arg != nil {
		v.scheme.Body = l.Arrow(l.Import(arg, param), v.scheme.Body)
	}
	if len(result.Free()) > 0 || arg != nil && len(arg.Free()) > 0 {
		v.scheme.Quantifier = typing.Quantify(param)
	}
	return v
}

func (l *library) primitive(op prim.Op) *value {
	info, param := op.Info(), l.Explicit("'a")
	if op == prim.Equal || op == prim.NotEqual {
		param = l.Explicit("''a")
	}
	arg := info.Params[0]
	if len(info.Params) > 1 {
		arg = types.NewTuple(info.Params...)
	}
	return l.builtinValue(primitive{op}, arg, info.Result, param)
}

func (l *library) declareTypes() {
	names := []*typing.Name{l.Int.Name, l.Word.Name, l.Real.Name, l.Char.Name, l.String.Name, l.Exn.Name, l.Bool.Name, l.List, l.Ref, l.Array, l.Vector}
	for _, name := range names {
		t := &typeConstructor{Function: l.FunctionOf(name)}
		for _, c := range name.Core.Constructors {
			result := types.NewNamed(name.Core, asTypes(name.Core.Params)...)
			t.constructors = append(t.constructors, entry{c.Name, l.builtinValue(constructor{c}, c.Arg, result, l.Explicit("'a"))})
		}
		if name == l.Ref {
			t.constructors = []entry{{"ref", l.primitive(prim.RefNew)}}
		}
		for _, c := range t.constructors {
			c.meaning.(*value).status = isConstructor
		}
		l.builtin.bind(name.Text, t)
		l.builtin.bindAll(t.constructors)
	}
	l.builtin.bind("unit", &typeConstructor{Function: &typing.Function{Body: l.Unit}})
}

func asTypes(vars []*types.Var) []types.Type {
	list := make([]types.Type, len(vars))
	for i, v := range vars {
		list[i] = v
	}
	return list
}

// declareOperators declares =, <> and /, and gathers the primitives that are
// spelt alike into the overloaded operators.
func (l *library) declareOperators() {
	for _, op := range []prim.Op{prim.Equal, prim.NotEqual, prim.RealDivide} {
		l.builtin.bind(op.Info().Spelling, l.primitive(op))
	}
	for name := range strings.FieldsSeq("+ - * div mod ~ abs < <= > >=") {
		operator, param := &overloaded{name, map[*types.Name]prim.Op{}}, l.Explicit("'a")
		var info *prim.Info
		for op := range prim.Count {
			if op.Info().Spelling == name {
				info = op.Info()
				operand := l.Import(info.Params[0], nil).Name
				operator.ops[operand.Core], param.Class = op, param.Class|operand.Class
			}
		}
		if name == "~" {
			param.Class |= typing.WordClass // as a subtraction from zero
		}
		arg, result := param, param
		if len(info.Params) == 2 {
			arg = l.Tuple(param, param)
		}
		if info.Result == types.Bool {
			result = l.Bool
		}
		l.builtin.bind(name, &value{scheme: typing.Scheme{Quantifier: typing.Quantify(param), Body: l.Arrow(arg, result)}, origin: operator})
	}
}

func (l *library) declarePrimitives() {
	var entries []entry
	for op := range prim.Count {
		entries = append(entries, entry{op.Info().Name, l.primitive(op)})
	}
	for _, name := range []string{"word", "array", "vector"} {
		entries = append(entries, entry{name, l.builtin.get(key{basis.Type, name})})
	}
	l.primitives = newStructure(entries)
}
