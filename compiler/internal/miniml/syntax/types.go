package syntax

import "lockstep/internal/ir/core"

// typeExpression reads a type. * binds tighter than +, and + than ->; the last
// two group to the right.
func (p *parser) typeExpression() Type {
	defer p.ascend(p.descend())
	start := p.current.span
	from := p.sumType()
	if !p.accept(Arrow) {
		return from
	}
	to := p.typeExpression()
	return &TypeOperation{p.since(start), Arrow, []Type{from, to}}
}

func (p *parser) sumType() Type {
	start := p.current.span
	left := p.productType()
	if !p.accept(Plus) {
		return left
	}
	defer p.ascend(p.descend())
	right := p.sumType()
	return &TypeOperation{p.since(start), Plus, []Type{left, right}}
}

func (p *parser) productType() Type {
	start := p.current.span
	items := []Type{p.atomicType()}
	for p.accept(Star) {
		items = append(items, p.atomicType())
	}
	if len(items) == 1 {
		return items[0]
	}
	return &TypeOperation{p.since(start), Star, items}
}

func (p *parser) atomicType() Type {
	switch first := p.current; {
	case p.accept(LeftParen):
		t := p.typeExpression()
		p.close(first, RightParen)
		return t
	case p.accept(Forall):
		binder := p.typeBinder()
		p.expect(Dot, "after the variable of 'forall'")
		body := p.typeExpression()
		return &TypeForall{p.since(first.span), binder, body}
	case p.atTypeName():
		return &TypeName{core.At{Span: first.span}, p.advance().text}
	}
	panic(p.expected("a type"))
}

// atTypeName admits s and z, which are keywords only in expressions.
func (p *parser) atTypeName() bool {
	return p.at(Identifier) || p.at(QuotedName) || p.at(S) || p.at(Z)
}

func (p *parser) typeBinder() Binder {
	if !p.atTypeName() {
		panic(p.expected("a type variable"))
	}
	name := p.advance()
	return Binder{At: core.At{Span: name.span}, Name: name.text}
}
