package syntax

import "lockstep/internal/source"

// totality reads the rest of a declaration about totality, whose keyword has been taken.
func (p *Parser) totality(first token) *Totality {
	d := &Totality{Trusted: first.text == "%trustme"}
	if d.Trusted {
		p.take()
	}
	d.Keyword = p.last.text
	switch d.Keyword {
	case "%block":
		p.block(d)
	case "%worlds":
		d.Names = p.worlds()
		d.Calls = p.callPatterns()
	case "%total", "%terminates":
		d.Orders = []Order{p.order()}
		d.Calls = p.callPatterns()
	case "%reduces":
		smaller := p.order()
		if !p.at("<") && !p.at("<=") && !p.at("=") {
			p.expected(`"<", "<=" or "="`)
		}
		d.Relation = p.take().text
		d.Orders = []Order{smaller, p.order()}
		d.Calls = p.callPatterns()
	case "%covers", "%unique":
		d.Modes = p.modes()
	case "%freeze", "%thaw":
		d.Names = p.names()
	case "%subord":
		d.Calls = p.callPatterns()
	default:
		if d.Trusted {
			panic(source.Errorf(source.Usage, first.span, "%%trustme is supported only before a declaration about totality"))
		}
		unknown := source.Errorf(source.Fault, first.span, "there is no declaration %s", first.text)
		panic(unknown.DidYouMean(first.text, keywords).Note("A comment starts with %%%% or with %% and a space."))
	}
	d.Node = p.period(first)
	return d
}

func (p *Parser) block(d *Totality) {
	d.Name = p.name("the name of a block")
	if p.accept("=") {
		d.Names = p.worlds()
		return
	}
	p.expect(":")
	if p.accept("some") {
		d.Some = p.someBinders()
	}
	p.expect("block")
	d.Block = p.someBinders()
}

// someBinders reads one binder or more.
func (p *Parser) someBinders() []Binder {
	if !p.at("{") {
		p.expected(`"{"`)
	}
	return p.binders()
}

// worlds reads "(b1 | b2)".
func (p *Parser) worlds() (blocks []*Name) {
	p.expect("(")
	open := p.last
	for more := !p.at(")"); more; more = p.accept("|") {
		blocks = append(blocks, p.name("the name of a block"))
	}
	p.close(open, ")")
	return blocks
}

func (p *Parser) callPatterns() (calls []CallPattern) {
	for p.accept("(") {
		open := p.last
		call := CallPattern{Family: p.name("the name of a family")}
		for p.next.kind == identifier || p.at("_") {
			call.Arguments = append(call.Arguments, p.nameOrBlank("a name"))
		}
		p.close(open, ")")
		call.Span = p.since(open)
		calls = append(calls, call)
	}
	return calls
}

func (p *Parser) order() Order {
	p.nest()
	defer p.unnest()
	first := p.next
	var order Order
	switch {
	case p.accept("("):
		order.Arguments = p.names()
		p.close(first, ")")
	case p.accept("{"):
		order.Parts = p.orders("}")
	case p.accept("["):
		order.Parts, order.Simultaneous = p.orders("]"), true
	default:
		order.Arguments = []*Name{p.name("a termination order")}
	}
	order.Span = p.since(first)
	return order
}

func (p *Parser) orders(closer string) (parts []Order) {
	for !p.accept(closer) {
		parts = append(parts, p.order())
	}
	return parts
}
