package elaborate

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/project"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// The sources of a .cm file are in no order. Like a file of the Basis, each is
// elaborated when a name first leads to it, and its steps join the spine when
// it ends, which is before those of the source that needed it. So the order is
// exact, whatever open has brought into scope, and a source that no export
// needs is left out, as CM leaves it.

// member is a source of a .cm file that has been asked for.
type member struct {
	*project.Source
	top      *topLevel
	declared *structure      // nil until it ends
	used     map[key]meaning // of other sources
	root     *environment    // where its scope starts
}

// projects is the state of the descriptions that a program has.
type projects struct {
	cm      project.Reader
	members map[*project.Source]*member
	waiting []*member // each needs the next
	spine   *elaborator
	bases   map[*source.File]*mlBasis // what each ML Basis file declares
}

// makeGroup loads a .cm file, and binds its exports.
func (t *topLevel) makeGroup(file *source.File, at source.Span) {
	known := len(t.cm.Sources)
	group := t.cm.Read(file, at)
	t.library.sources = t.cm.Sources
	if t.cm.HasFaults() {
		for _, s := range t.cm.Sources {
			t.reportSyntax(s)
		}
		panic(consequence{}) // what they define is not known
	}
	for _, s := range t.cm.Sources[known:] {
		if s.Defines == nil {
			t.warnings = append(t.warnings, source.Errorf(source.Warning, s.Listed, "%s is left out, because it declares no structure, signature or functor", s.File.Name))
		}
	}
	var exports []entry
	for _, symbol := range group.Order {
		if s := group.Exports[symbol]; s != nil {
			exports = append(exports, entry{symbol.Name, t.demand(s, symbol, at)})
		}
	}
	t.scope.bindAll(exports)
	if t.library.recovery.failures == nil && len(t.waiting) == 0 {
		t.showImports(t.cm.Sources)
		t.announce(exports, syntax.At{Span: at})
	}
	t.finish()
}

// reportSyntax records the syntax errors of a source.
func (t *topLevel) reportSyntax(s *project.Source) {
	r := t.library.recovery
	parser := syntax.NewParser(s.File, s.BorrowFixities(syntax.StandardFixities()))
	parser.Recover()
	for d := parser.Next(); d != nil; d = parser.Next() {
		for _, broken := range parser.TakeErrors() {
			r.record(failure{declaration: broken.Span, err: broken.Error, syntax: true})
		}
	}
}

// imported gives the meaning that another source gives to a name which m uses, or nil.
func (m *member) imported(k key, use source.Span) meaning {
	if m == nil {
		return nil
	}
	symbol := project.Symbol{Space: k.space, Name: k.name}
	if s := m.Find(symbol); s != nil {
		m.used[k] = m.top.demand(s, symbol, use)
	}
	return m.used[k]
}

// demand gives the meaning of a module that a source defines.
func (t *topLevel) demand(s *project.Source, symbol project.Symbol, use source.Span) meaning {
	m := t.memberFor(s)
	if first := slices.Index(t.waiting, m); first >= 0 {
		var names []string
		for _, user := range t.waiting[first:] {
			names = append(names, user.File.Name)
		}
		panic(fault(use, "this use of %s makes a cycle: %s needs %s", symbol, strings.Join(names, " needs "), s.File.Name))
	}
	return m.declared.meanings[key{symbol.Space, symbol.Name}]
}

// memberFor elaborates a source, unless that has begun.
func (t *topLevel) memberFor(s *project.Source) *member {
	if t.members[s] == nil {
		t.members[s] = &member{Source: s, top: t, used: map[key]meaning{}}
		t.elaborateMember(t.members[s])
	}
	return t.members[s]
}

// borrow binds the values and types at the top level of another source.
func (t *topLevel) borrow(lender *member) {
	if lender.declared == nil {
		return // it is waiting for this one
	}
	for _, item := range lender.declared.entries {
		if space := item.meaning.space(); space == basis.Value || space == basis.Type {
			t.scope.bind(item.name, item.meaning)
		}
	}
}

// elaborateMember reads a source in a scope of its own, though another may be half read.
func (t *topLevel) elaborateMember(m *member) {
	outer, place := t.unit, t.Place
	defer func() { t.unit, t.Place, t.waiting = outer, place, t.waiting[:len(t.waiting)-1] }()
	t.waiting = append(t.waiting, m)
	t.unit = unit{elaborator: t.library.newElaborator(), fixities: m.BorrowFixities(t.fixities.Afresh()), settled: t.Unsettled()}
	t.scope.member, m.root = m, t.scope.latest
	for _, lender := range m.Lenders {
		t.borrow(t.memberFor(lender))
	}
	own, r := t.scope.mark(), t.library.recovery
	if !r.succeeds(source.Span{}, func() { t.Apart(func() { t.readSource(m.File) }) }) {
		r.stopped = true
		panic(consequence{})
	}
	m.declared = newStructure(t.scope.since(own))
	t.spine.steps = append(t.spine.steps, t.steps...)
}

// visible lists the modules of one kind that a source may use. A nil member has none.
func (m *member) visible(space basis.Namespace) (names []string) {
	if m != nil {
		for _, symbol := range m.Visible() {
			if symbol.Space == space {
				names = append(names, symbol.Name)
			}
		}
	}
	return names
}

// showImports puts behind the environments of some sources the modules that they
// may use, for the debugger. What a source did use comes first, since it may have redefined it.
func (t *topLevel) showImports(sources []*project.Source) {
	shared := map[*project.Group]*environment{}
	for _, s := range sources {
		m := t.members[s]
		if m == nil {
			continue
		}
		if shared[s.Group] == nil {
			shared[s.Group] = &environment{}
			for _, symbol := range append(s.Visible(), s.Defines...) {
				if from := t.members[cmp.Or(s.Find(symbol), s)]; from != nil {
					shared[s.Group] = &environment{entry{symbol.Name, from.declared.meanings[key{symbol.Space, symbol.Name}]}, shared[s.Group]}
				}
			}
		}
		env := shared[s.Group]
		for k, used := range m.used {
			env = &environment{entry{k.name, used}, env}
		}
		*m.root = *env
	}
}

// unexported is the error for a module that a source of a project declares out of sight, or nil.
func (l *library) unexported(name *syntax.Name, k key) *source.Diagnostic {
	for _, s := range l.sources {
		if s.File != name.Span.File && slices.Contains(s.Defines, project.Symbol{Space: k.space, Name: k.name}) {
			return fault(name.Span, "the %s %s is not declared", spaceNames[k.space], k.name).
				Note("%s declares it, but it is not exported to here; see %s", s.File.Name, s.Group.File.Name)
		}
	}
	return nil
}

// Link notes that a description names one of a compiler's libraries.
func (t *topLevel) Link(path string, at source.Span) {
	switch project.LibraryNamed(path) {
	case project.Standard:
	case project.MLYacc:
		t.library.hasYacc = true
	case project.Lacking:
		if !slices.Contains(t.library.absent, path) {
			t.library.absent = append(t.library.absent, path)
			t.warnings = append(t.warnings, source.Errorf(source.Warning, at, "Lockstep does not have the library %s", path))
		}
	}
}

// makes loads the projects that a top-level declaration starts by making. Each
// CM.make "…" becomes true, since an error in a project is one in the program.
func (t *topLevel) makes(d syntax.Decl) {
	val, ok := d.(*syntax.Val)
	if ok && len(val.Plain) == 1 && t.scope.get(key{basis.Structure, "CM"}) == nil {
		t.makeWithin(&val.Plain[0].Expr)
	}
}

// makeWithin looks for CM.make in the parts of an expression that are always evaluated.
func (t *topLevel) makeWithin(place *syntax.Expr) {
	switch x := (*place).(type) { // partial
	case *syntax.Apply:
		if path := asString(x.Arg); path != nil && isNamed(x.Fn, "CM.make", "CM.autoload") {
			t.make(path)
			*place = &syntax.Name{At: x.At, Text: "true"}
			return
		}
		t.makeWithin(&x.Arg)
	case *syntax.Sequence:
		for i := range x.Items {
			t.makeWithin(&x.Items[i])
		}
	case *syntax.If:
		t.makeWithin(&x.Test)
	case *syntax.Case:
		t.makeWithin(&x.Subject)
	case *syntax.Logical:
		t.makeWithin(&x.Left)
		if x.Operator == "andalso" && isNamed(x.Left, "true") {
			t.makeWithin(&x.Right)
		}
	case *syntax.Handle:
		t.makeWithin(&x.Body)
	case *syntax.Typed:
		t.makeWithin(&x.Expr)
	}
}

func (t *topLevel) make(name *syntax.Constant) {
	t.finish()
	if path := string(name.Value.(prim.String)); strings.HasPrefix(path, "$") {
		t.Link(path, name.Span)
		return
	}
	t.makeGroup(t.Load(t.search(name), name.Span), name.Span)
}
