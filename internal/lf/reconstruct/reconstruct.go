// Package reconstruct fills in what an Elf declaration leaves out, as section
// 4.2 of the book describes: the types of variables, implicit arguments, holes,
// and the quantifiers of free variables.
//
// It works in two passes, shapes.go and terms.go. What is still unknown after
// them is quantified too. The kernel then checks the result.
package reconstruct

import (
	"lockstep/internal/lf"
	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// reconstructor works on one declaration.
type reconstructor struct {
	unify.Unifier
	sig       *signature.Signature
	declaring string
	// existential is set in a query, whose free variables are logic variables.
	existential bool
	// given is set for a term in a search, which has no variables of its own.
	given Given

	scope  []variable       // outermost first
	levels map[string][]int // where each name is in scope
	free   map[string]*free
	order  []*free
	holes  map[*syntax.Hole]sketch

	shapeError   *source.Diagnostic
	errorPrinter *notation.Printer
}

// variable is a bound variable, with a shape in the first pass and a class in the second.
type variable struct {
	name  string
	shape *shape
	class unify.Term
}

// free is a free variable.
type free struct {
	first    *syntax.Name // the use that the first pass met first
	leftmost int32        // the offset of the earliest
	shape    *shape
	term     unify.Term
}

func newReconstructor(sig *signature.Signature) *reconstructor {
	return &reconstructor{sig: sig, levels: map[string][]int{}, free: map[string]*free{}, holes: map[*syntax.Hole]sketch{}}
}

func (r *reconstructor) enter(x variable) {
	r.levels[x.name] = append(r.levels[x.name], len(r.scope))
	r.scope = append(r.scope, x)
}

func (r *reconstructor) leave() {
	name := r.scope[len(r.scope)-1].name
	r.levels[name] = r.levels[name][:len(r.levels[name])-1]
	r.scope = r.scope[:len(r.scope)-1]
}

func (r *reconstructor) levelOf(name string) (level int, bound bool) {
	levels := r.levels[name]
	if len(levels) == 0 {
		return 0, false
	}
	return levels[len(levels)-1], true
}

func (r *reconstructor) freeVariable(name *syntax.Name) *free {
	x := r.free[name.Text]
	if x != nil {
		x.leftmost = min(x.leftmost, name.Span.Start)
		return x
	}
	if r.given != nil && syntax.IsUppercase(name.Text) {
		fail(name.Span, "there is no variable %s here", name.Text)
	}
	if !syntax.IsUppercase(name.Text) {
		panic(r.firstError(r.undeclared(name)))
	}
	x = &free{first: name, leftmost: name.Span.Start, shape: &shape{}}
	r.free[name.Text], r.order = x, append(r.order, x)
	return x
}

// firstError gives the error that the first pass has noted, if it has, or else err.
func (r *reconstructor) firstError(err *source.Diagnostic) *source.Diagnostic {
	if r.shapeError != nil {
		return r.shapeError
	}
	return err
}

// secondPass runs the second pass. If the first has found an error, this is
// only to see whether it finds the same one, which it can explain better.
func (r *reconstructor) secondPass(pass func()) {
	r.errorPrinter = nil
	err := func() (err error) {
		defer source.Catch("reconstruction", &err)
		pass()
		return nil
	}()
	switch {
	case err != nil && (r.shapeError == nil || source.AsDiagnostic(err).Span == r.shapeError.Span):
		panic(err)
	case r.shapeError != nil:
		panic(r.shapeError)
	}
}

// namer is a printer that knows the names of the free variables.
func (r *reconstructor) namer() *notation.Printer {
	p := &notation.Printer{Signature: r.sig}
	for _, x := range r.order {
		p.Reserve(x.term, x.first.Text)
	}
	return p
}

// generalize quantifies over what is unknown in some terms.
func (r *reconstructor) generalize(at source.Span, terms ...unify.Term) *unify.Exporter {
	namer := r.namer()
	unknowns, circular := unify.Unknowns(terms...)
	if circular != nil {
		fail(at, "the type of %s depends on %[1]s itself", namer.NameOf(circular))
	}
	return unify.NewExporter(unknowns, namer.NameOf)
}

// Constant reconstructs a declaration or a definition. Its entry is yet to be added to the signature.
func Constant(sig *signature.Signature, d *syntax.Constant) (_ *signature.Entry, err error) {
	defer source.Catch("reconstruction", &err)
	r := newReconstructor(sig)
	r.declaring = d.Name.Text
	r.sketchConstant(d)
	var class, definition unify.Term
	r.secondPass(func() { class, definition = r.constant(d) })
	if r.Postponed != nil {
		return nil, Ambiguous(r.Postponed, r.printer(), d.Span)
	}
	terms := []unify.Term{class}
	if definition != nil {
		terms = append(terms, definition)
	}
	exporter := r.generalize(d.Span, terms...)
	e, err := declare(sig, d.Name.Text, exporter, class, definition, d.Span)
	if err != nil {
		return nil, err
	}
	e.Written, e.Abbreviation = d.Class, d.Abbreviation
	e.IsClause = !e.IsFamily() && (definition == nil || d.Clause)
	if definition != nil && !d.Abbreviation {
		err = checkStrict(e, d)
	}
	return e, err
}

func (r *reconstructor) sketchConstant(d *syntax.Constant) {
	switch {
	case d.Definition == nil:
		r.sketchClass(d.Class)
	case d.Class == nil:
		r.sketch(d.Definition)
	default:
		r.sketchAs(d.Definition, r.sketchClass(d.Class).self)
	}
}

func (r *reconstructor) constant(d *syntax.Constant) (class, definition unify.Term) {
	if d.Class == nil {
		definition, class = r.infer(d.Definition)
		if class == unify.Kind {
			fail(d.Definition.At(), "a kind cannot be given a name; only an object or a family can be defined")
		}
		return class, definition
	}
	class, _ = r.class(d.Class)
	if d.Definition != nil {
		definition = r.check(d.Definition, class)
	}
	return class, definition
}

// declare makes the exporter's binders the implicit arguments of a new constant.
func declare(sig *signature.Signature, name string, exporter *unify.Exporter, class, definition unify.Term, at source.Span) (*signature.Entry, error) {
	var value lf.Term
	if definition != nil {
		value = lf.Close(lf.NewLam, exporter.Binders, exporter.Export(definition))
	}
	e, err := sig.Declare(name, lf.Close(lf.NewPi, exporter.Binders, exporter.Export(class)), value, at)
	if err != nil {
		return nil, err
	}
	e.Implicit = len(exporter.Binders)
	pi, _ := e.Class.(*unify.Pi)
	for range e.Implicit { // even one that only the definition mentions is no premise
		pi.Dependent = true
		pi, _ = pi.Body.(*unify.Pi)
	}
	return e, nil
}

// Define makes a constant of a term that search has found. It is an abbreviation if it is not strict.
func Define(sig *signature.Signature, name string, class, definition unify.Term, at source.Span) (*signature.Entry, error) {
	unknowns, _ := unify.Unknowns(class, definition)
	namer := notation.Printer{Signature: sig}
	e, err := declare(sig, name, unify.NewExporter(unknowns, namer.NameOf), class, definition, at)
	if err != nil {
		return nil, err
	}
	_, strict := firstLaxArgument(e.Definition)
	e.Abbreviation = !strict
	return e, nil
}

// Type reconstructs a closed type, or a kind, with its implicit quantifiers. It declares nothing.
func Type(sig *signature.Signature, t syntax.Term) (*signature.Entry, error) {
	return Constant(sig, &syntax.Constant{Node: syntax.Node{Span: t.At()}, Name: &syntax.Name{Text: "_"}, Class: t})
}
