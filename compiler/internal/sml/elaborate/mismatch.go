package elaborate

import (
	"fmt"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
)

// role words a mismatch: SUBJECT has type GOT, but EXPECTATION WANT.
type role struct{ subject, expectation string }

// clash is a phrase whose type is not the one wanted.
type clash struct {
	node      syntax.Node
	want, got *typing.Type
	*typing.Mismatch
}

// require unifies the type that a phrase has with the one that it should have.
func (e *elaborator) require(node syntax.Node, want, got *typing.Type, why role) {
	e.Place = node.Where()
	if m := e.Unify(want, got); m != nil {
		panic(e.mismatch(clash{node, want, got, m}, why))
	}
}

// mismatch is the error for a clash: both types, and then the cause.
func (e *elaborator) mismatch(c clash, why role) *source.Diagnostic {
	const longest = 60 // of the two types together, for them to fit in the first line
	p := e.newPrinter().Reserve(c.want, c.got)
	got, want := p.Show(c.got), p.Show(c.want)
	if wanted := c.want.Resolve(); c.Reason == typing.NotInClass && c.Want == wanted {
		want = e.showClass(p, wanted.Class)
	} else if c.Reason == typing.NoEquality && c.Want == wanted {
		want = "a type that admits equality"
	}
	d := fault(c.node.Where(), "type mismatch: %s has type %s, but %s %s", why.subject, got, why.expectation, want)
	if len(got)+len(want) > longest {
		d.Message = fmt.Sprintf("type mismatch: %s has the wrong type", why.subject)
		d.Note("%*s %s", len(why.expectation), "it has type", got).Note("%*s %s", len("it has type"), why.expectation, want)
	}
	e.explain(d, c, p)
	explainNamesakes(d, p)
	e.explainRestriction(d, c.node)
	return d
}

func (e *elaborator) showClass(p *typing.Printer, class typing.Class) string {
	var names []string
	for _, member := range e.Members(class) {
		names = append(names, p.Show(member))
	}
	if len(names) == 1 {
		return names[0]
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// explain adds the cause of a clash, where the two types do not make it plain.
func (e *elaborator) explain(d *source.Diagnostic, c clash, p *typing.Printer) {
	switch c.Reason { // partial
	case typing.Circular:
		d.Note("%s would have to be %s, which contains it; no type is infinite", p.Show(c.Want), p.Show(c.Got))
	case typing.MissingField:
		d.Note("%s has no field %s", p.Show(c.Got), c.Label)
	case typing.NoEquality:
		d.Note("%s", e.whyNoEquality(c.Got, p))
	case typing.Escapes:
		if c.Got.Kind == typing.Variable {
			d.Note("%s must stand for any type, but here it is tied to something from outside its declaration", p.Show(c.Got))
		} else {
			d.Note("the type %s is declared at %s, too late or too locally for this use", p.Name(c.Got.Name), c.Got.Name.Span)
		}
	default:
		e.explainDifference(d, c, p)
	}
}

func (e *elaborator) whyNoEquality(t *typing.Type, p *typing.Printer) string {
	shown := p.Show(t)
	switch {
	case t.Kind == typing.Arrow:
		return "functions cannot be compared: " + shown + " is not an equality type"
	case t.Kind == typing.Variable:
		return shown + " is not an equality type variable; one is written with two quotes, as '" + shown
	case t.Is(e.Real.Name):
		return "real is not an equality type; compare reals with Real.==, or with < and >"
	case t.Name.Abstract && t.Name.Parameter:
		return shown + " is not an equality type; the functor's parameter would have to specify it with eqtype"
	case t.Name.Abstract:
		return shown + " is abstract, and is not an equality type"
	case t.Is(e.Exn.Name):
		return "exn is not an equality type; tell exceptions apart by matching"
	}
	return shown + " is not an equality type: one of its constructors holds a function, a real or the like"
}

// isInt reports whether t is int, or would be by default.
func (e *elaborator) isInt(t *typing.Type) bool {
	return t.Is(e.Int.Name) || t.Resolve().Class&typing.IntClass != 0
}

// explainDifference says what can be said of two parts that are not the same.
func (e *elaborator) explainDifference(d *source.Diagnostic, c clash, p *typing.Printer) {
	want, got := c.want.Resolve(), c.got.Resolve()
	switch {
	case p.Show(c.Want) == p.Show(c.want) && p.Show(c.Got) == p.Show(c.got),
		p.Show(c.Want) == p.Show(c.got) && p.Show(c.Got) == p.Show(c.want):
	case c.Reason == typing.NotInClass && len(e.Members(c.Want.Class)) > 1:
		d.Note("%s is not %s", p.Show(c.Got), e.showClass(p, c.Want.Class))
	default:
		d.Note("%s and %s are different types", p.Show(c.Got), p.Show(c.Want))
	}
	for _, pair := range [][2]*typing.Type{{c.Want, c.Got}, {c.Got, c.Want}} {
		if hint := e.hint(pair[0], pair[1], p); hint != "" {
			d.Guess("%s", hint)
			return
		}
	}
	switch {
	case got.Kind == typing.Arrow && want.Kind != typing.Arrow:
		d.Guess("it is a function; is an argument missing, or the parentheses around a call?")
	case got.Is(e.Ref) && !want.Is(e.Ref):
		d.Guess("it is a reference; ! reads what it holds")
	case got.Kind == typing.Applied && got.Name.Text == "option" && !want.Is(got.Name):
		d.Guess("it is an option; take it apart with case, or with valOf")
	}
}

// hint is advice on finding type a where b is, or the other way round.
func (e *elaborator) hint(a, b *typing.Type, p *typing.Printer) string {
	switch {
	case a.Kind == typing.Applied && a.Name.Parameter && b.Kind == typing.Applied && b.Name.Parameter:
		return fmt.Sprintf("the functor's parameter does not say that these are the same; it can, with sharing type %s = %s", p.Name(a.Name), p.Name(b.Name))
	case a.Kind == typing.Variable:
		return p.Show(a) + " is an explicit type variable: it stands for any type, so it cannot be made a particular one"
	case a.Kind == typing.Applied && a.Name.Representation != nil && strings.HasPrefix(a.Name.Text, "_"):
		return fmt.Sprintf("%s stands for a type that the value restriction left unknown at %s; add an annotation there", a.Name.Text, a.Name.Span)
	case a.Kind == typing.Applied && a.Name.Parameter && a.Name.Abstract:
		return p.Name(a.Name) + " is abstract: a functor must work for every argument that matches its parameter"
	case a.Kind == typing.Applied && a.Name.Representation != nil && !a.Name.Span.InLibrary() && a.Name.Abstract:
		return p.Name(a.Name) + " is abstract: an opaque signature (:>) hides what it is"
	case a.Is(e.Real.Name) && a.Class == 0 && e.isInt(b) && b.Class&typing.RealClass == 0:
		return "int and real do not mix; write 2.0 for a real constant, and convert with real, floor or round"
	case a.Is(e.Char.Name) && b.Is(e.String.Name):
		return `"a" is a string and #"a" is a character; str makes a string of a character`
	case a.Kind == typing.Record && b.Kind == typing.Record && len(a.Args) > 0 && len(b.Args) > 0:
		if a.IsTuple() && b.IsTuple() {
			return fmt.Sprintf("one is a tuple of %d, and the other of %d", len(b.Args), len(a.Args))
		}
		for _, label := range a.Labels {
			if _, ok := b.Field(label); !ok {
				return fmt.Sprintf("%s has no field %s", p.Show(b), label)
			}
		}
	}
	return ""
}

// explainNamesakes points out two types that were printed with one name.
func explainNamesakes(d *source.Diagnostic, p *typing.Printer) {
	seen := map[string]*typing.Name{}
	for _, name := range p.Names {
		if other := seen[p.Name(name)]; other != nil {
			d.Note("two different types are named %s: one is %s, the other %s", name.Text, declaredAt(name), declaredAt(other))
			return
		}
		seen[p.Name(name)] = name
	}
}

func declaredAt(name *typing.Name) string {
	if !name.Span.Known() || name.Span.InLibrary() {
		return "from the Basis"
	}
	return "declared at " + name.Span.String()
}

// explainRestriction says so if the value restriction made a variable monomorphic.
func (e *elaborator) explainRestriction(d *source.Diagnostic, node syntax.Node) {
	name, ok := node.(*syntax.Name)
	if !ok || len(name.Path) > 0 {
		return
	}
	if v, ok := e.scope.get(key{basis.Value, name.Text}).(*value); ok {
		if from, ok := v.origin.(*variable); ok && from.restricted {
			d.Note("%s is not polymorphic, because what it is bound to is not a value (the value restriction)", name)
		}
	}
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
