package syntax

import (
	"lockstep/internal/source"
)

// Operators are resolved by precedence, with a stack of operands and a stack
// of the operators that wait for them. Juxtaposition, the arrows and the colon
// are operators like any other.

type operator struct {
	Fixity
	token token // the zero token for juxtaposition
}

// operand is a term, with the number of operators that it is nested in.
type operand struct {
	Term   Term
	span   source.Span // with its parentheses
	height int
}

type operatorStack struct {
	operands  []operand
	operators []operator
	complete  bool // what has been read ends with an operand
}

var builtIn = map[string]Fixity{
	"->": {InfixRight, ArrowPrecedence},
	"<-": {InfixLeft, ArrowPrecedence},
	":":  {InfixLeft, ColonPrecedence},
}

func (p *Parser) term() Term { return p.operand().Term }

// operand reads as long a term as it can.
func (p *Parser) operand() operand {
	p.nest()
	defer p.unnest()
	var s operatorStack
	for {
		fixity := p.fixityOfNext()
		if fixity.Form != Nonfix {
			s.pushOperator(operator{fixity, p.take()})
			continue
		}
		atom, found := p.atom()
		if !found {
			return s.finish(p.next)
		}
		s.pushOperand(atom)
	}
}

func (p *Parser) fixityOfNext() Fixity {
	switch p.next.kind { // partial
	case identifier:
		return p.fixity(p.next.text)
	case reserved:
		return builtIn[p.next.text]
	}
	return Fixity{}
}

func (p *Parser) atom() (_ operand, found bool) {
	first := p.next
	switch {
	case first.kind == identifier:
		return operand{Term: p.name("a name"), span: first.span}, true
	case p.accept("type"):
		return operand{Term: &Type{Node{first.span}}, span: first.span}, true
	case p.accept("_"):
		return operand{Term: &Hole{Node{first.span}}, span: first.span}, true
	case p.accept("("):
		inner := p.operand()
		p.close(first, ")")
		inner.span = p.since(first)
		return inner, true
	case p.at("{"), p.at("["):
		x := p.binder()
		body := p.operand()
		node := Node{p.since(first)}
		if first.text == "{" {
			return operand{&Pi{node, x, body.Term}, node.Span, body.height + 1}, true
		}
		return operand{&Lam{node, x, body.Term}, node.Span, body.height + 1}, true
	}
	return operand{}, false
}

// binder reads {x:A} or [x:A].
func (p *Parser) binder() Binder {
	open := p.take()
	x := Binder{Variable: p.nameOrBlank("the name of a variable")}
	if p.fixity(x.Variable.Text).Form != Nonfix {
		fail(x.Variable.Span, "%s is an operator, so it cannot be bound as a variable", x.Variable.Text)
	}
	x.Type = &Hole{x.Variable.Node}
	if p.accept(":") {
		x.Type = p.term()
	}
	if open.text == "{" {
		p.close(open, "}")
	} else {
		p.close(open, "]")
	}
	return x
}

func (s *operatorStack) juxtapose() {
	if s.complete {
		s.pushOperator(operator{Fixity: Fixity{InfixLeft, AppPrecedence}})
	}
}

func (s *operatorStack) pushOperand(t operand) {
	s.juxtapose()
	s.operands, s.complete = append(s.operands, t), true
}

func (s *operatorStack) pushOperator(op operator) {
	switch {
	case op.Form == Prefix:
		s.juxtapose()
	case !s.complete:
		fail(op.token.span, "the operator %s needs a term on its left", op.token.text)
	default:
		for len(s.operators) > 0 && bindsFirst(s.operators[len(s.operators)-1], op) {
			s.reduce()
		}
	}
	s.operators, s.complete = append(s.operators, op), op.Form == Postfix
	if op.Form == Postfix {
		s.reduce()
	}
}

// bindsFirst decides which of two operators takes the operand between them.
func bindsFirst(left, right operator) bool {
	switch {
	case left.Precedence != right.Precedence:
		return left.Precedence > right.Precedence
	case left.Form == InfixLeft && right.Form == InfixLeft:
		return true
	case left.Form == InfixRight && right.Form == InfixRight:
		return false
	}
	panic(source.Errorf(source.Fault, right.token.span, "it is ambiguous how %s groups with the %s before it", right.token.text, left.token.text).
		Note("They have the same precedence, and do not associate the same way. Add parentheses."))
}

// reduce applies the latest operator to its operands.
func (s *operatorStack) reduce() {
	op := s.operators[len(s.operators)-1]
	s.operators = s.operators[:len(s.operators)-1]
	rest := len(s.operands) - op.Operands()
	left, right := s.operands[rest], s.operands[len(s.operands)-1]
	node := Node{left.span.To(right.span)}
	head := &Name{Node{op.token.span}, op.token.text}
	result := operand{height: 1 + max(left.height, right.height)}
	switch {
	case op.Form == Prefix:
		result.Term = &App{Node{head.Span.To(right.span)}, head, []Term{right.Term}}
	case op.Form == Postfix:
		result.Term = &App{Node{left.span.To(head.Span)}, head, []Term{left.Term}}
	case op.token.kind == identifier:
		result.Term = &App{node, head, []Term{left.Term, right.Term}}
	case op.token.text == "->":
		result.Term = &Arrow{node, left.Term, right.Term}
	case op.token.text == "<-":
		result.Term = &Arrow{node, right.Term, left.Term}
	case op.token.text == ":":
		result.Term = &Ascription{node, left.Term, right.Term}
	default:
		result.Term = applied(node, left.Term, right.Term)
	}
	result.span = result.Term.At()
	if result.height > source.MaxNesting {
		panic(source.TooDeep(result.span))
	}
	s.operands = append(s.operands[:rest], result)
}

func applied(node Node, function, argument Term) Term {
	app, isApp := function.(*App)
	if isApp {
		return &App{node, app.Head, append(app.Args, argument)}
	}
	return &App{node, function, []Term{argument}}
}

func (s *operatorStack) finish(next token) operand {
	switch {
	case !s.complete && len(s.operators) > 0:
		last := s.operators[len(s.operators)-1].token
		fail(last.span, "the operator %s needs a term on its right, but %s follows", last.text, next)
	case !s.complete:
		fail(next.span, "expected a term, but found %s", next)
	}
	for len(s.operators) > 0 {
		s.reduce()
	}
	return s.operands[0]
}
