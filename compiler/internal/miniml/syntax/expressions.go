package syntax

import (
	"strconv"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// expression reads sums and differences, the loosest level. Forms such as lam
// and let are operands that extend as far to the right as they can.
func (p *parser) expression() Expr {
	defer p.ascend(p.descend())
	start := p.current.span
	e := p.product()
	for p.at(Plus) || p.at(Minus) {
		op := prim.IntAdd
		if p.advance().token == Minus {
			op = prim.IntSub
		}
		p.descend()
		right := p.product()
		e = &Arithmetic{p.since(start), op, e, right}
	}
	return e
}

func (p *parser) product() Expr {
	defer p.ascend(p.depth)
	start := p.current.span
	e := p.application()
	for p.accept(Star) {
		p.descend()
		right := p.application()
		e = &Arithmetic{p.since(start), prim.IntMul, e, right}
	}
	return e
}

func (p *parser) application() Expr {
	start := p.current.span
	e := p.operand()
	for length := 0; ; length++ {
		if length > source.MaxNesting {
			panic(source.TooDeep(p.previous))
		}
		switch opening := p.current; {
		case p.accept(LeftBracket):
			arg := p.typeExpression()
			p.close(opening, RightBracket)
			e = &TypeApp{p.since(start), e, arg}
		case p.startsOperand():
			arg := p.operand()
			e = &App{p.since(start), e, arg}
		default:
			return e
		}
	}
}

func (p *parser) startsOperand() bool {
	switch p.current.token {
	case Identifier, Number, LeftParen, LeftAngle, Z, S, Fst, Snd, Inl, Inr, True, False,
		Lam, TypeLam, Fix, LetKeyword, CaseKeyword, If, IfZero:
		return true
	}
	return false
}

func (p *parser) operand() Expr {
	switch p.current.token {
	case S, Fst, Snd, Inl, Inr:
		return p.prefix(p.operand)
	case Lam, TypeLam, Fix:
		return p.bind()
	case LetKeyword:
		return p.let()
	case CaseKeyword:
		return p.caseOf()
	case If, IfZero:
		return p.conditional()
	}
	defer p.ascend(p.depth)
	start := p.current.span
	e := p.atom("an expression", p.ascribed)
	for p.accept(Dot) {
		if !p.at(Number) {
			panic(p.expected("the number of a tuple's item after '.'"))
		}
		p.descend()
		index := p.numeral()
		e = &Project{p.since(start), e, index.Value}
	}
	return e
}

func (p *parser) prefix(operand func() Expr) Expr {
	keyword := p.advance()
	if !p.at(LeftParen) && !p.at(LeftAngle) { // a bracket counts the level itself
		defer p.ascend(p.descend())
	}
	if !p.startsOperand() && !p.at(Minus) {
		panic(p.expected("an argument for '" + keyword.text + "'"))
	}
	arg := operand()
	return &Prefix{p.since(keyword.span), keyword.token, arg}
}

// atom reads the forms that expressions and patterns share.
func (p *parser) atom(what string, item func() Expr) Expr {
	at := core.At{Span: p.current.span}
	switch p.current.token {
	case Identifier:
		return &Name{at, p.advance().text}
	case Z:
		p.advance()
		return &Zero{at}
	case True, False:
		return &Boolean{at, p.advance().token == True}
	case Number, Minus:
		return p.numeral()
	case LeftParen, LeftAngle:
		return p.bracketed(p.advance(), item)
	}
	panic(p.expected(what))
}

func (p *parser) numeral() *Numeral {
	start, sign := p.current.span, ""
	if p.accept(Minus) {
		sign = "-"
	}
	if !p.at(Number) {
		panic(p.expected("a numeral after '-'"))
	}
	n, err := strconv.ParseInt(sign+p.advance().text, 10, 64)
	if err != nil || n < prim.MinInt || n > prim.MaxInt {
		panic(source.Errorf(source.Limit, p.since(start).Span, "numeral limit reached: this number does not fit in 63 bits").
			Note("The limits are %d and %d.", prim.MinInt, prim.MaxInt))
	}
	return &Numeral{p.since(start), n}
}

func (p *parser) ascribed() Expr {
	start := p.current.span
	e := p.expression()
	if !p.accept(Colon) {
		return e
	}
	t := p.typeExpression()
	return &Ascription{p.since(start), e, t}
}

func (p *parser) bind() Expr {
	keyword := p.advance()
	var binder Binder
	if keyword.token == TypeLam {
		binder = p.typeBinder()
	} else {
		binder = p.typedBinder()
	}
	body := func() Expr {
		p.expect(Dot, "after the variable of '"+keyword.token.String()+"'")
		return p.expression()
	}
	var e Expr
	if start := p.current.span; keyword.token == Fix && (p.at(Identifier) || p.at(LeftParen)) {
		param := p.typedBinder() // fix f x. e is fix f. lam x. e
		e = body()
		e = &Bind{p.since(start), Lam, param, e}
	} else {
		e = body()
	}
	return &Bind{p.since(keyword.span), keyword.token, binder, e}
}

func (p *parser) let() Expr {
	start := p.advance().span
	byName := false
	if word := p.current.text; (word == "val" || word == "name") && p.peek() != Equals {
		byName = p.advance().text == "name"
	}
	binder := p.typedBinder()
	p.expect(Equals, "after the variable of 'let'")
	bound := p.expression()
	p.expect(In, "after what 'let' binds")
	body := p.expression()
	return &Let{p.since(start), byName, binder, bound, body}
}

func (p *parser) caseOf() Expr {
	start := p.advance().span
	subject := p.expression()
	p.expect(Of, "after the subject of 'case'")
	p.accept(Bar)
	var arms []Arm
	for more := true; more; more = p.accept(Bar) {
		pattern := p.pattern()
		p.expect(DoubleArrow, "after the pattern")
		arms = append(arms, Arm{pattern, p.expression()})
	}
	return &Case{p.since(start), core.CaseOf, subject, arms}
}

func (p *parser) conditional() Expr {
	keyword := p.advance()
	subject := p.expression()
	p.expect(Then, "after the condition")
	yes := p.expression()
	p.expect(Else, "after the first branch")
	no := p.expression()
	at := core.At{Span: keyword.span}
	if keyword.token == IfZero {
		return &Case{p.since(at.Span), core.IfZero, subject, []Arm{{&Numeral{at, 0}, yes}, {&Name{at, "_"}, no}}}
	}
	return &Case{p.since(at.Span), core.If, subject, []Arm{{&Boolean{at, true}, yes}, {&Boolean{at, false}, no}}}
}

func (p *parser) pattern() Expr {
	if p.at(S) || p.at(Inl) || p.at(Inr) {
		return p.prefix(p.pattern)
	}
	return p.atom("a pattern", func() Expr {
		defer p.ascend(p.descend())
		return p.pattern()
	})
}
