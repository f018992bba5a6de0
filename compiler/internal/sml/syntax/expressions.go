package syntax

// openEnded are the words that start an expression which reaches as far right as it can.
var openEnded = setOf("if case fn while raise")

var atomicExpressionStarts = setOf("( [ #[ { # op let")

func (p *Parser) atAtomicExpression() bool {
	return p.token.kind == constant || p.atName() && !p.atInfix() || p.atAny(atomicExpressionStarts) ||
		p.at("=") && !p.fixities.current["="].infix
}

func (p *Parser) atExpression() bool { return p.atAtomicExpression() || p.atAny(openEnded) }

func (p *Parser) expression() Expr {
	defer p.unnest(p.nest())
	start := p.token.span
	e := p.logical("orelse", p.conjunction)
	if p.accept("handle") {
		rules := p.match()
		return &Handle{p.since(start), e, rules}
	}
	return e
}

func (p *Parser) conjunction() Expr { return p.logical("andalso", p.typed) }

// logical reads a chain of andalso or of orelse.
func (p *Parser) logical(operator string, operand func() Expr) Expr {
	start, depth := p.token.span, p.depth
	e := operand()
	for p.accept(operator) {
		p.deeper()
		right := operand()
		e = &Logical{p.since(start), operator, e, right}
	}
	p.depth = depth
	return e
}

func (p *Parser) typed() Expr {
	if p.atAny(openEnded) {
		return p.openEndedExpression()
	}
	start, depth := p.token.span, p.depth
	e := operators[Expr]{p, p.atExpressionOperator, p.application, applyInfix}.parse(fixity{})
	for p.accept(":") {
		p.deeper()
		t := p.typ()
		e = &Typed{p.since(start), e, t}
	}
	p.depth = depth
	return e
}

func (p *Parser) atExpressionOperator() bool {
	return p.atIdentifier() && p.fixities.current[p.token.text].infix
}

func applyInfix(at At, operator *Name, left, right Expr) Expr {
	return &Apply{at, operator, &Tuple{at, []Expr{left, right}}, true}
}

func (p *Parser) openEndedExpression() Expr {
	keyword := p.advance()
	if keyword.text == "fn" {
		rules := p.match()
		return &Fn{p.since(keyword.span), rules}
	}
	first := p.expression()
	switch keyword.text {
	case "if":
		p.expectAfter(keyword, "then")
		then := p.expression()
		p.expectAfter(keyword, "else")
		otherwise := p.expression()
		return &If{p.since(keyword.span), first, then, otherwise}
	case "case":
		p.expectAfter(keyword, "of")
		rules := p.match()
		return &Case{p.since(keyword.span), first, rules}
	case "while":
		p.expectAfter(keyword, "do")
		body := p.expression()
		return &While{p.since(keyword.span), first, body}
	}
	return &Raise{p.since(keyword.span), first}
}

func (p *Parser) match() []Rule {
	return separated(p, "|", func() Rule {
		start := p.token.span
		pattern := p.pattern()
		p.expect("=>")
		body := p.expression()
		return Rule{At: p.since(start), Patterns: []Pattern{pattern}, Body: body}
	})
}

func (p *Parser) application() Expr {
	start, depth := p.token.span, p.depth
	e := p.atomicExpression()
	for p.atAtomicExpression() {
		arg := p.atomicExpression()
		p.deeper()
		e = &Apply{At: p.since(start), Fn: e, Arg: arg}
	}
	p.depth = depth
	return e
}

func (p *Parser) atomicExpression() Expr {
	start := p.token.span
	switch {
	case p.atExpressionOperator():
		return p.infixWithoutOp()
	case !p.atAtomicExpression():
		panic(p.expected("an expression"))
	case p.token.kind == constant:
		return p.constant()
	case p.accept("#"):
		label := p.label()
		return &Selector{p.since(start), label}
	case p.at("("):
		return p.parenthesized()
	case p.at("["):
		items := bracketed(p, "]", p.expression)
		return &List{p.since(start), items}
	case p.at("#["):
		items := bracketed(p, "]", p.expression)
		return &Vector{p.since(start), items}
	case p.at("{"):
		rows := fields(p, "=", p.expression)
		return &Record{p.since(start), rows}
	case p.at("let"):
		return p.let()
	}
	return p.valueName()
}

func (p *Parser) parenthesized() Expr {
	opener := p.advance()
	if p.accept(")") {
		return &Tuple{At: p.since(opener.span)}
	}
	items := []Expr{p.expression()}
	switch {
	case p.accept(","):
		items = append(items, separated(p, ",", p.expression)...)
		p.expectAfter(opener, ")")
		return &Tuple{p.since(opener.span), items}
	case p.accept(";"):
		items = append(items, separated(p, ";", p.expression)...)
		p.expectAfter(opener, ")")
		return &Sequence{p.since(opener.span), items}
	}
	p.expectAfter(opener, ")")
	return items[0]
}

func (p *Parser) let() Expr {
	opener, mark := p.advance(), p.fixities.mark()
	decls := p.declarations(coreLevel)
	p.expectAfter(opener, "in")
	start := p.token.span
	items := separated(p, ";", p.expression)
	body := items[0]
	if len(items) > 1 {
		body = &Sequence{p.since(start), items}
	}
	p.expectAfter(opener, "end")
	p.fixities.undo(mark)
	return &Let{p.since(opener.span), decls, body}
}
