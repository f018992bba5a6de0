package elaborate

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
)

var spaceNames = [...]string{basis.Value: "value", basis.Type: "type", basis.Structure: "structure", basis.Signature: "signature", basis.Functor: "functor", basis.Funsig: "funsig"}

// find gives the meaning of an unqualified name, or nil.
func (e *elaborator) find(k key) meaning {
	if m := e.scope.get(k); m != nil {
		return m
	}
	return e.library.lookup(k)
}

// resolve is find for a name that is used, and so may lead to another source of a project.
func (e *elaborator) resolve(k key, use source.Span) meaning {
	if e.scope.get(k) == nil {
		if m := e.scope.member.imported(k, use); m != nil {
			return m
		}
	}
	return e.find(k)
}

// lookup gives the meaning of a name in the namespace of T. It must have one.
func lookup[T meaning](e *elaborator, name *syntax.Name) T {
	first := keysOf[T](name)[0]
	m := e.resolve(first, name.Span)
	if m == nil {
		checkEdition[T](e, name)
		panic(e.unbound(name, first))
	}
	e.heed(m)
	for i, k := range keysOf[T](name)[1:] {
		s := m.(*structure)
		m = s.meanings[k]
		if m == nil {
			m = e.library.addition(s, k)
		}
		if m == nil {
			checkEdition[T](e, name)
			panic(e.noComponent(name, s, strings.Join(name.Path[:i+1], "."), k))
		}
	}
	e.heed(m)
	return m.(T)
}

// keysOf lists the steps to a name: its structures, and then itself.
func keysOf[T meaning](name *syntax.Name) []key {
	var kind T
	keys := make([]key, 0, len(name.Path)+1)
	for _, part := range name.Path {
		keys = append(keys, key{basis.Structure, part})
	}
	return append(keys, key{kind.space(), name.Text})
}

// constructorNamed gives the constructor or exception that a name in a pattern
// means, or nil if the name is a variable to be bound.
func (e *elaborator) constructorNamed(name *syntax.Name) *value {
	if len(name.Path) > 0 {
		v := lookup[*value](e, name)
		if v.status == isVariable {
			panic(fault(name.Span, "%s is not a constructor, so it cannot stand in a pattern", name))
		}
		return v
	}
	switch m := e.find(key{basis.Value, name.Text}).(type) {
	case *spoilt:
		e.heed(m)
	case *value:
		if m.status != isVariable {
			return m
		}
	}
	return nil
}

// newPrinter makes a printer for types as they are named in the current scope.
func (e *elaborator) newPrinter() *typing.Printer {
	return e.NewPrinter(func(name *typing.Name) bool {
		t, ok := e.find(key{basis.Type, name.Text}).(*typeConstructor)
		return ok && t.Name() == name
	})
}

// reportsMissingName reports whether an error is that a name has no meaning.
func reportsMissingName(d *source.Diagnostic) bool {
	return strings.HasSuffix(d.Message, " is not declared") || strings.HasPrefix(d.Message, "Lockstep does not have ")
}

// lacking is the error for a name that stands for a standard one which Lockstep lacks.
func lacking(name *syntax.Name, standard string) *source.Diagnostic {
	d := fault(name.Span, "Lockstep does not have %s", standard)
	if hint := foreignWords[keysOf[*structure](name)[0]]; hint != "" {
		return d.Note("%s", hint)
	}
	return d.Note("it is a library name that Lockstep lacks; docs/basis.md lists the part of the Basis that is provided")
}

// unbound is the error for a name whose first part, k, has no meaning.
func (e *elaborator) unbound(name *syntax.Name, k key) *source.Diagnostic {
	if d := e.library.unexported(name, k); d != nil {
		return d
	}
	if k == (key{basis.Structure, "CM"}) && (name.Text == "make" || name.Text == "autoload") {
		return fault(name.Span, `%s works only at the top level, on a string constant, as in %[1]s "sources.cm";`, name)
	}
	if k.space != basis.Value && k.space != basis.Type && basis.Lacks(name.String()) {
		return lacking(name, name.String())
	}
	if standard := e.library.lackedThrough(e.scope.all(), name.String()); standard != "" {
		return lacking(name, standard)
	}
	if k == (key{basis.Value, "use"}) {
		return fault(name.Span, `use works only at the top level, on a string constant, as in use "file.sml";`)
	}
	d := fault(name.Span, "the %s %s is not declared", spaceNames[k.space], k.name)
	candidates := slices.Concat(basis.Names(k.space), namesIn(e.scope.all(), k.space), namesIn(e.library.builtin.all(), k.space))
	nearest, near := source.Suggest(k.name, append(candidates, e.scope.member.visible(k.space)...))
	switch owner, later := e.owner(k), declaredAfter(name.Span, k); {
	case later.Known():
		d.Guess("it is declared later, on line %d; a name can be used only after its declaration", later.Position().Line)
		d.Guess("declarations that refer to each other are joined by `and`")
	case basis.IsOfYacc(k.space, k.name):
		d.Note("it is in ML-Yacc's library; list $/ml-yacc-lib.cm in the .cm file, or $(SML_LIB)/mlyacc-lib/mlyacc-lib.mlb in the .mlb file")
	case k.space != basis.Value && k.space != basis.Type && e.library.absent != nil && !near:
		d.Note("it may be in a library that Lockstep does not have: %s", strings.Join(e.library.absent, ", "))
	case foreignWords[k] != "":
		d.Guess("%s", foreignWords[k])
	case owner != "":
		d.Guess("did you mean %s.%s?", owner, k.name)
	case k.space == basis.Value && !isAlphabetic(k.name) && len(k.name) > 1:
		d.Guess("symbols that touch make one name; put a space between two operators, as in x * ~1")
	case near:
		d.Guess("did you mean %s?", nearest)
	}
	return d
}

func isAlphabetic(name string) bool { return 'a' <= name[0]|0x20 && name[0]|0x20 <= 'z' }

// foreignWords are names from other languages, with what Standard ML has for them.
var foreignWords = map[key]string{
	{basis.Value, "=="}: "equality is written =", {basis.Value, "!="}: "inequality is written <>",
	{basis.Value, "&&"}: "conjunction is written andalso", {basis.Value, "||"}: "disjunction is written orelse",
	{basis.Value, "or"}: "disjunction is written orelse", {basis.Value, "%"}: "the remainder is written mod",
	{basis.Value, "++"}:  "lists are joined by @, and strings by ^",
	{basis.Value, "fst"}: "the first of a pair is #1", {basis.Value, "snd"}: "the second of a pair is #2",
	{basis.Structure, "SMLofNJ"}: "it belongs to SML/NJ", {basis.Structure, "CM"}: "of SML/NJ's CM, there are only CM.make and CM.autoload",
	{basis.Type, "float"}: "floating-point numbers have type real", {basis.Type, "boolean"}: "did you mean bool?",
}

func namesIn(meanings map[key]meaning, space basis.Namespace) []string {
	var names []string
	for k := range maps.Keys(meanings) {
		if k.space == space {
			names = append(names, k.name)
		}
	}
	slices.Sort(names)
	return names
}

// owner gives a structure that has a component k: one of the user's, or else
// one of the commonest in the Basis.
func (e *elaborator) owner(k key) string {
	common := strings.Fields("List Int String Char Math Real Option ListPair TextIO")
	for _, name := range append(namesIn(e.scope.all(), basis.Structure), common...) {
		if s, ok := e.find(key{basis.Structure, name}).(*structure); ok && s.meanings[k] != nil {
			return name
		}
	}
	return ""
}

// declaredAfter finds what looks like a declaration of k further down the file.
func declaredAfter(use source.Span, k key) source.Span {
	const longest = 200
	if len(k.name) > longest {
		return source.Span{}
	}
	keywords := [...]string{basis.Value: "fun|val|exception", basis.Type: "type|datatype", basis.Structure: "structure", basis.Signature: "signature", basis.Functor: "functor", basis.Funsig: "funsig"}
	declaration := regexp.MustCompile(`\b(` + keywords[k.space] + `)\s+('\w+\s+)?` + regexp.QuoteMeta(k.name) + `[\s(=:;]`)
	found := declaration.FindStringIndex(use.File.Text[use.End:])
	if found == nil {
		return source.Span{}
	}
	return use.File.Span(int(use.End)+found[0], int(use.End)+found[1])
}

// noComponent is the error for a structure, reached by a path, that lacks k.
func (e *elaborator) noComponent(name *syntax.Name, s *structure, path string, k key) *source.Diagnostic {
	first := key{basis.Structure, name.Path[0]}
	ofLibrary := e.resolve(first, name.Span) == e.library.lookup(first)
	if ofLibrary && first.name == "Symbol" {
		return e.unbound(name, first) // the program's own is meant, and not that of SML/NJ's compiler
	}
	if ofLibrary && basis.Lacks(name.String()) {
		return lacking(name, name.String())
	}
	if standard := e.library.lackedThrough(s.meanings, after(name.String(), path)); standard != "" {
		return lacking(name, standard)
	}
	d := fault(name.Span, "the structure %s has no %s %s", path, spaceNames[k.space], k.name)
	if s.unmatched != nil && s.unmatched.meanings[k] != nil {
		return d.Note("it declares one, but its signature hides it")
	}
	if nearest, ok := source.Suggest(k.name, namesIn(s.meanings, k.space)); ok {
		d.Note("did you mean %s.%s?", path, nearest)
	}
	return d
}
