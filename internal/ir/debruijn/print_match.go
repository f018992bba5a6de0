package debruijn

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/pretty"
)

func (p *Printer) arms(t *Term) pretty.Doc {
	if t.TopLevel {
		return pretty.Concat(p.pattern(t.Pattern(0), false), text(" ⇒ …"))
	}
	var arms []pretty.Doc
	for i := 1; i < len(t.Parts) && (i == 1 || !p.full()); i++ {
		place := operand
		if i == len(t.Parts)-1 {
			place = loose
		}
		arms = append(arms, pretty.Group(pretty.Nest(4, p.pattern(t.Pattern(i-1), false), text(" ⇒"), pretty.Line, p.term(t.Parts[i], place))))
	}
	return pretty.Join(pretty.Concat(pretty.Line, text("| ")), arms)
}

func (p *Printer) patterns(list []core.Pattern) (docs []pretty.Doc) {
	for _, item := range list {
		docs = append(docs, p.pattern(item, false))
	}
	return docs
}

func (p *Printer) pattern(pattern core.Pattern, atomic bool) pretty.Doc {
	p.written++
	if p.full() {
		return text("…")
	}
	head := "_"
	switch pattern := pattern.(type) {
	case *core.VarPattern:
		head = "•" + p.names(pattern.Var)
		if pattern.Var.Kind == core.Global {
			head = p.Name(pattern.Var)
		}
		if pattern.As != nil {
			head += " as"
		}
	case *core.ConstPattern:
		head = p.literal(pattern.Value)
		if pattern.Value == prim.Nat(0) {
			head = "z"
		}
	case *core.TuplePattern:
		return p.bracket(p.patterns(pattern.Items), pattern.Record, nil)
	case *core.VectorPattern:
		return pretty.List("#[", p.patterns(pattern.Items), "]")
	case *core.OrPattern:
		return pretty.Parenthesize(true, pretty.Join(text(" | "), p.patterns(pattern.Alternatives)))
	case *core.SuccPattern:
		head = "s"
	case *core.RefPattern:
		head = "ref"
	case *core.ExceptionPattern:
		head = p.tag(pattern.Tag)
	case *core.ConstructorPattern:
		head = pattern.Constructor.Name
		if pair, isTuple := pattern.Arg.(*core.TuplePattern); isTuple && pattern.Constructor.Infix && len(pair.Items) == 2 {
			return pretty.Parenthesize(atomic, pretty.Concat(p.pattern(pair.Items[0], true), text(" "+head+" "), p.pattern(pair.Items[1], true)))
		}
	case *core.WildPattern:
	}
	if inner := core.Subpatterns(pattern); inner != nil {
		return pretty.Parenthesize(atomic, pretty.Concat(text(head+" "), p.pattern(inner[0], true)))
	}
	return text(head)
}
