// Package infer finds the principal type of a Mini-ML program, and elaborates
// it into the explicitly typed core.
//
// It is Milner's algorithm, with levels to decide what may be generalised
// (Pfenning, sections 2.5 and 5.5): let val is monomorphic, while let name and
// definitions are polymorphic. System F's forall is never guessed; it comes
// from a Lam or an annotation, and unifies only with another forall.
//
// One walk does both jobs. It builds each core node at once, and leaves a note
// to fill in the node's types when all the unknowns are solved.
package infer

import (
	"maps"
	"slices"

	"lockstep/compiler/internal/miniml/syntax"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Program elaborates a program. Unless checked, it lets type errors pass and
// leaves every type nil; inference then only decides which numerals are nats.
func Program(file *source.File, program *syntax.Program, checked bool) (result *core.Program, err error) {
	defer source.Catch("type inference", &err)
	in := newInferrer(checked)
	result = &core.Program{Language: source.MiniML, Files: []*source.File{file}}
	for _, definition := range program.Definitions {
		in.defining = definition.Name.Name
		b := &binding{variable: &core.Var{Name: definition.Name.Name}, failed: true}
		in.attempt(func() {
			defined, body := in.polymorphic(definition.Name, definition.Body, core.Defined)
			defined.variable.Definition = body
			b = defined
		})
		result.Definitions = append(result.Definitions, b.variable)
		in.enter(b)
	}
	in.defining = ""
	var t *term
	in.attempt(func() {
		result.Body, t = in.infer(program.Body, nil)
		in.settleProjections(-1)
	})
	if in.errors != nil {
		return nil, source.Together(in.errors)
	}
	if checked {
		in.at = program.Body.Where()
		for _, generic := range in.generalize(t, -1) {
			generic.variable = types.Arbitrary(generic.variable.Name)
		}
		result.Type = in.export(t)
	}
	in.finish()
	return result, nil
}

// Expression elaborates an expression where some of a program's variables,
// innermost first, are in scope.
func Expression(e syntax.Expr, scope []*core.Var, checked bool) (result core.Expr, err error) {
	defer source.Catch("type inference", &err)
	in := newInferrer(checked)
	for _, v := range slices.Backward(scope) {
		in.enter(in.imported(v))
	}
	result, _ = in.infer(e, nil)
	in.settleProjections(-1)
	in.finish()
	return result, nil
}

type inferrer struct {
	checked bool
	level   int // how many let name and Lam forms enclose this point
	depth   int
	// at and work belong to the walk over a type that is under way, so that a
	// type too large to walk is reported at the right place.
	at   source.Span
	work int

	scope       map[string][]*binding // innermost last
	typeScope   map[string][]*term    // the variables of Lam and forall
	quoted      map[string]*term      // unknowns that annotations have named 'a
	defining    string
	projections []projection
	notes       []func()
	errors      []*source.Diagnostic
}

func newInferrer(checked bool) *inferrer {
	return &inferrer{checked: checked, scope: map[string][]*binding{}, typeScope: map[string][]*term{}, quoted: map[string]*term{}}
}

// binding is a variable with its type scheme.
type binding struct {
	variable *core.Var
	generic  []*term // the variables that each use replaces with unknowns
	body     *term
	letVal   bool // it would be polymorphic under let name, which an error can point out
	failed   bool // its definition has an error
}

func (in *inferrer) enter(b *binding) {
	in.scope[b.variable.Name] = append(in.scope[b.variable.Name], b)
}

func (in *inferrer) leave(b *binding) {
	shadowed := in.scope[b.variable.Name]
	in.scope[b.variable.Name] = shadowed[:len(shadowed)-1]
}

func (in *inferrer) lookup(name *syntax.Name) *binding {
	if found := in.scope[name.Name]; len(found) > 0 && name.Name != "_" {
		if found[len(found)-1].failed {
			panic(consequence{})
		}
		return found[len(found)-1]
	}
	unbound := source.Errorf(source.Fault, name.Span, "unbound variable %s", name.Name)
	candidates := []string{"lam", "fix", "let", "case", "fst", "snd", "inl", "inr", "true", "false"}
	for other, found := range in.scope {
		if len(found) > 0 && other != "_" {
			candidates = append(candidates, other)
		}
	}
	if name.Name == in.defining {
		panic(unbound.Note("A definition sees only earlier definitions. For recursion, write %s = fix %[1]s. …", name.Name))
	}
	panic(unbound.DidYouMean(name.Name, candidates))
}

// monomorphic makes the binding of a variable of one type.
func (in *inferrer) monomorphic(binder syntax.Binder, kind core.VarKind, t *term) *binding {
	v := &core.Var{Name: binder.Name, Span: binder.Span, Kind: kind, Annotated: binder.Type != nil}
	in.fill(&v.Type, t, binder.Span)
	return &binding{variable: v, body: t}
}

// bound infers what a let or a definition binds.
func (in *inferrer) bound(binder syntax.Binder, e syntax.Expr) (bound core.Expr, t *term) {
	if binder.Type == nil {
		bound, t = in.infer(e, nil)
	} else {
		t = in.annotation(binder.Type)
		bound = in.check(e, t, "its annotation says")
	}
	nameFunction(bound, binder.Name)
	return bound, t
}

// polymorphic infers what a let name or a definition binds, and generalises it.
func (in *inferrer) polymorphic(binder syntax.Binder, e syntax.Expr, kind core.VarKind) (*binding, core.Expr) {
	outer := in.quoted
	in.quoted = maps.Clone(outer)
	in.level++
	bound, t := in.bound(binder, e)
	in.level--
	in.quoted = outer
	in.settleProjections(in.level)

	in.at = binder.Span
	b := in.monomorphic(binder, kind, t)
	b.generic = in.generalize(t, in.level)
	if len(b.generic) == 0 || !in.checked {
		return b, bound
	}
	vars := make([]*types.Var, len(b.generic))
	for i, generic := range b.generic {
		vars[i] = generic.variable
	}
	b.variable.Scheme = true
	in.later(func() { b.variable.Type = types.NewForall(vars, b.variable.Type) })
	return b, &core.TypeLam{At: core.At{Span: bound.Where()}, Vars: vars, Body: bound, Implicit: true}
}

// nameFunction gives the functions at the head of e the name they are bound
// to. An outer name replaces an inner one, so double = fix f. lam x. … is double.
func nameFunction(e core.Expr, name string) {
	for curried := 0; ; {
		switch node := e.(type) { // partial
		case *core.Fix:
			e = node.Body
		case *core.TypeLam:
			e = node.Body
		case *core.Lam:
			node.Name, node.Curried = name, curried
			e, curried = node.Body, curried+1
		default:
			return
		}
	}
}

// later leaves a note to carry out once inference is over.
func (in *inferrer) later(note func()) { in.notes = append(in.notes, note) }

// fill leaves a note to store the solved type t.
func (in *inferrer) fill(place *types.Type, t *term, at source.Span) {
	if in.checked {
		in.later(func() {
			in.at = at
			*place = in.export(t)
		})
	}
}

// typeArgs gives a list that will hold the solved types.
func (in *inferrer) typeArgs(terms []*term, at source.Span) []types.Type {
	list := make([]types.Type, len(terms))
	for i, t := range terms {
		in.fill(&list[i], t, at)
	}
	return list
}

func (in *inferrer) finish() {
	for _, note := range in.notes {
		note()
	}
}

// descend guards each recursive walk of the syntax, as: defer in.descend(at)().
func (in *inferrer) descend(at source.Span) (ascend func()) {
	if in.depth > source.MaxNesting {
		panic(source.TooDeep(at))
	}
	in.depth++
	return func() { in.depth-- }
}
