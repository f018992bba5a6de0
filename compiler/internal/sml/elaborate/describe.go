package elaborate

import (
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// announcement is a top-level binding, to be shown once its type is settled.
type announcement struct {
	entry
	core.At
	typ string // of a value
}

// announce queues the bindings of a declaration, and adds the steps that echo them.
func (t *topLevel) announce(entries []entry, d syntax.Node) {
	for _, item := range entries {
		a := &announcement{entry: item, At: at(d)}
		t.unsettled = append(t.unsettled, a)
		if v, ok := item.meaning.(*value); ok && t.echo && v.status == isVariable {
			t.steps = append(t.steps, step{wrap: a.echo})
		}
	}
}

// echo builds the printing of val x = 3 : int.
func (a *announcement) echo(b *builder, rest core.Expr, result types.Type) core.Expr {
	text := func(s string) core.Expr { return &core.Const{At: a.At, Value: prim.String(s)} }
	before, after := "val "+a.name+" = ", " : "+a.typ+"\n"
	show := &core.Prim{At: a.At, Op: prim.Print}
	v := a.meaning.(*value)
	switch t := v.scheme.Body.Resolve(); {
	case t.Kind == typing.Arrow:
		show.Args = []core.Expr{text(before + "fn" + after)}
	case t.Kind == typing.Applied && t.Name.Abstract:
		show.Args = []core.Expr{text(before + "-" + after)}
	default:
		o := &occurrence{At: a.At, value: v}
		o.typ, o.instance = b.Instantiate(v.scheme)
		show.Op, show.TypeArgs = prim.Echo, []types.Type{b.lower(o.typ, a.At)}
		show.Args = []core.Expr{text(before), b.reference(o), text(after)}
	}
	return matchOne(core.Binding, a.At, show, &core.WildPattern{At: a.At}, rest, result)
}

// describe adds a binding to the program's signature.
func (t *topLevel) describe(a *announcement) {
	t.Place = a.Span
	if v, ok := a.meaning.(*value); ok {
		t.Lower(v.scheme.Body) // to check its size
		a.typ = t.newPrinter().Show(v.scheme.Body)
	}
	switch m := a.meaning.(type) {
	case *structure:
		t.describeStructure("structure "+a.name, m)
	case *functor:
		t.describeFunctor("functor "+a.name, m, a.Span)
	case *funsig:
		t.describeFunctor("funsig "+a.name, m.specified(a.name), a.Span)
	case *signature:
		t.describeAll("signature "+a.name+" = sig", t.realize(nil, m.body))
	default:
		if line := t.specification(a.entry); line != "" {
			t.descriptions = append(t.descriptions, line)
		}
	}
}

func (t *topLevel) describeFunctor(heading string, f *functor, at source.Span) {
	if f.result == nil {
		t.checkFunctor(f, at)
	}
	heading += " (" + t.describeParameter(f) + ")"
	if rest := f.result.curried(); rest != nil {
		t.describeFunctor(heading, rest, at)
	} else {
		t.describeStructure(heading, f.result)
	}
}

func (t *topLevel) describeStructure(heading string, s *structure) {
	if s.signature != "" {
		t.descriptions = append(t.descriptions, heading+" : "+s.signature)
	} else {
		t.describeAll(heading+" : sig", s)
	}
}

// describeParameter writes a functor's parameter on one line.
func (t *topLevel) describeParameter(f *functor) string {
	if name, ok := f.Signature.(*syntax.Name); ok {
		return f.Name + " : " + name.Text
	}
	defer t.scope.undo(t.scope.mark())
	t.scope.bindAll(f.formal.entries)
	var words []string
	for _, item := range f.formal.entries {
		if line := t.specification(item); line != "" {
			words = append(words, line+signatureOf(item, f.Signature))
		}
	}
	if f.Name != "" {
		words = slices.Concat([]string{f.Name, ": sig"}, words, []string{"end"})
	}
	return strings.Join(words, " ")
}

// signatureOf gives " : SIG" if that is how some specifications describe a structure.
func signatureOf(item entry, x syntax.SignatureExpr) string {
	sig, ok := x.(*syntax.Sig)
	if !ok || item.key().space != basis.Structure {
		return ""
	}
	for _, spec := range sig.Specs {
		structures, ok := spec.(*syntax.StructureSpecs)
		if !ok {
			continue
		}
		for _, binding := range structures.Bindings {
			if name, ok := binding.To.(*syntax.Name); ok && binding.Name.Text == item.name {
				return " : " + name.Text
			}
		}
	}
	return ""
}

// describeAll shows the components of a structure, whose own types need no path there.
func (t *topLevel) describeAll(heading string, s *structure) {
	defer t.scope.undo(t.scope.mark())
	t.Spend(len(s.entries))
	t.scope.bindAll(s.entries)
	t.descriptions = append(t.descriptions, heading)
	for _, item := range s.entries {
		if line := t.specification(item); line != "" {
			t.descriptions = append(t.descriptions, "  "+line)
		}
	}
	t.descriptions = append(t.descriptions, "end")
}

// specification writes a binding as a signature would. A constructor gives "",
// because it is shown with its datatype.
func (e *elaborator) specification(item entry) string {
	p := e.newPrinter()
	switch m := item.meaning.(type) {
	case *typeConstructor:
		return typeSpecification(p, item.name, m)
	case *value:
		switch m.status { // partial
		case isVariable:
			return "val " + item.name + " : " + p.Show(m.scheme.Body)
		case isException:
			return "exception " + constructorSpecification(p, item)
		default:
			return ""
		}
	}
	return spaceNames[item.key().space] + " " + item.name
}

func typeSpecification(p *typing.Printer, name string, t *typeConstructor) string {
	head := p.Head(name, t.Function)
	if t.constructors != nil {
		alternatives := make([]string, len(t.constructors))
		for i, c := range t.constructors {
			p.Rename(c.meaning.(*value).scheme, t.Function)
			alternatives[i] = constructorSpecification(p, c)
		}
		return "datatype " + head + " = " + strings.Join(alternatives, " | ")
	}
	switch own := t.Name(); {
	case own == nil || own.Text != name || !own.Abstract:
		return "type " + head + " = " + p.Show(t.Body.Unfold())
	case own.Equality != typing.Never:
		return "eqtype " + head
	}
	return "type " + head
}

func constructorSpecification(p *typing.Printer, c entry) string {
	if t := c.meaning.(*value).scheme.Body.Resolve(); t.Kind == typing.Arrow {
		return c.name + " of " + p.Show(t.Args[0])
	}
	return c.name
}
