package reconstruct

import (
	"fmt"
	"regexp"

	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

var gluedArrow = regexp.MustCompile(`->|<-`)

// longestType is about the most bytes of a type that an error shows.
const longestType = 600

// fail leaves reconstruction, whose entry points catch the diagnostic.
func fail(at source.Span, format string, args ...any) {
	panic(source.Errorf(source.Fault, at, format, args...))
}

func quote(t syntax.Term) string { return t.At().Brief(48) }

// printer writes terms with the names that are in scope. An error ends the
// reconstruction, so one printer serves for all of its parts.
func (r *reconstructor) printer() *notation.Printer {
	if r.errorPrinter == nil {
		r.errorPrinter = r.namer()
		r.errorPrinter.Limit = longestType
		for _, x := range r.scope {
			r.errorPrinter.Assume(x.name)
		}
	}
	return r.errorPrinter
}

// level is what a term is.
type level uint8

const (
	object level = iota
	family
	kind
)

// description is the class of a term, for an error.
type description struct {
	text  string
	level level
	arity int
}

func (r *reconstructor) describe(class unify.Term) description {
	d := r.describeShape(erase(class))
	d.text = r.printer().Term(class)
	return d
}

// String says what a term of this class is.
func (d description) String() string {
	switch {
	case d.level == kind:
		return "a kind"
	case d.level == object:
		return "an object of type " + d.text
	case d.arity == 0:
		return "a type"
	}
	return "a family of kind " + d.text
}

// mismatch is the error for a term of the wrong type or kind.
func (r *reconstructor) mismatch(t syntax.Term, expected, found description) *source.Diagnostic {
	err := source.Errorf(source.Fault, t.At(), "%s is %s, but %s is needed here", quote(t), found, expected)
	if expected.level == object && found.level == object {
		err.Message = fmt.Sprintf("%s has the wrong type", quote(t))
		err.Note("expected: %s", expected.text).Note("found:    %s", found.text)
	}
	_, isLam := t.(*syntax.Lam)
	missing := found.arity - expected.arity
	switch {
	case isLam || expected.level != found.level:
	case missing == 1:
		err.Note("It may lack an argument.")
	case missing > 1:
		err.Note("It may lack %d arguments.", missing)
	}
	return r.withDeclaration(err, t)
}

// withDeclaration adds where the head of a term got its type.
func (r *reconstructor) withDeclaration(err *source.Diagnostic, t syntax.Term) *source.Diagnostic {
	app, isApp := t.(*syntax.App)
	if isApp {
		t = app.Head
	}
	name, isName := t.(*syntax.Name)
	if !isName {
		return err
	}
	_, bound := r.levelOf(name.Text)
	e, x := r.sig.Lookup(name.Text), r.free[name.Text]
	switch {
	case bound:
	case e != nil && e.Written != nil:
		err.Note("%s is declared at %s as %s.", e.Name, e.Span, e.Written.At().Brief(100))
	case e != nil:
		err.Note("%s is declared at %s.", e.Name, e.Span)
	case x != nil && x.first != name:
		at := x.first.Span.Position()
		err.Note("%s has its type from its use at %d:%d.", name.Text, at.Line, at.Column)
	}
	return err
}

// explainClash adds the parts of two types that differ, unless they differ from the start.
func (r *reconstructor) explainClash(err *source.Diagnostic) *source.Diagnostic {
	clash := r.Clash
	left, _ := unify.Spine(clash.Left)
	right, _ := unify.Spine(clash.Right)
	if clash.Reason == unify.Different && (isClass(left) || isClass(right)) {
		return err
	}
	err.Note("They differ because %s.", r.printer().Clash(clash))
	for _, head := range []unify.Term{left, right} {
		x, isFree := head.(*unify.Free)
		if isFree {
			return err.Note("%s is a free variable of the declaration, so it stands for any object, and not for a particular one.", x.Name)
		}
	}
	return err
}

func isClass(head unify.Term) bool {
	switch head := head.(type) { // partial
	case unify.Sort, *unify.Pi:
		return true
	case *unify.Const:
		return unify.Family(head.Class) == nil
	}
	return false
}

// tooManyArguments is the error for an application that has some class before its argument i, and takes no more.
func tooManyArguments(t *syntax.App, i int, class string) *source.Diagnostic {
	takes := fmt.Sprintf("%d arguments", i)
	switch i {
	case 0:
		takes = "no argument"
	case 1:
		takes = "1 argument"
	}
	err := source.Errorf(source.Fault, t.Args[i].At(), "%s takes %s, but it is given %d", quote(t.Head), takes, len(t.Args))
	if class != "type" {
		err.Note("Before this argument it has the type %s, which is not a function's.", class)
	}
	before, extra := t.Head.At(), t.Args[i].At()
	if i > 0 {
		before = t.Args[i-1].At()
	}
	if before.File.LineOf(int(before.End)) < extra.Position().Line {
		err.Note("A period may be missing at the end of line %d.", before.File.LineOf(int(before.End)))
	}
	return err
}

func (r *reconstructor) undetermined(t syntax.Term) *source.Diagnostic {
	name := quote(t)
	if name == "_" {
		return source.Errorf(source.Fault, t.At(), "nothing determines what this _ stands for, or its type").Note("Write it out.")
	}
	example := "(" + name + " : A)"
	if _, ofBinder := t.(*syntax.Hole); ofBinder {
		example = name + ":A"
	}
	return source.Errorf(source.Fault, t.At(), "nothing determines the type of %s", name).Note("Give it one, as in %s.", example)
}

func (r *reconstructor) undeclared(name *syntax.Name) *source.Diagnostic {
	candidates := r.sig.Names()
	for _, x := range r.scope {
		candidates = append(candidates, x.name)
	}
	err := source.Errorf(source.Fault, name.Span, "%s is not declared", name.Text)
	if gluedArrow.MatchString(name.Text) {
		return err.Note("An arrow needs spaces around it, or it is part of a name.")
	}
	if name.Text == r.declaring {
		return err.Note("A constant is not in scope in its own declaration.")
	}
	return err.DidYouMean(name.Text, candidates)
}

// Ambiguous is the error for constraints that are left over.
func Ambiguous(constraints *unify.Constraint, printer *notation.Printer, otherwise source.Span) *source.Diagnostic {
	const most = 5
	at := constraints.Cause
	if !at.Known() {
		at = otherwise
	}
	err := source.Errorf(source.Fault, at, "this is ambiguous: some equations are left that have no most general solution")
	for c := constraints; c != nil && len(err.Notes) < most; c = c.Next {
		err.Note("unsolved: %s", printer.Constraint(c))
	}
	return err.Note("An unknown is applied to something other than distinct bound variables. Give more types or arguments.")
}
