package syntax

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

var atomicPatternStarts = setOf("( [ #[ { _ op")

func (p *Parser) atAtomicPattern() bool {
	return p.token.kind == constant || p.atName() && !p.atInfix() || p.atAny(atomicPatternStarts)
}

func (p *Parser) pattern() Pattern {
	defer p.unnest(p.nest())
	start := p.token.span
	return p.patternSuffixes(start, operators[Pattern]{p, p.atInfix, p.constructedPattern, constructInfix}.parse(fixity{}))
}

func constructInfix(at At, operator *Name, left, right Pattern) Pattern {
	return &Constructed{at, operator, &TuplePattern{at, []Pattern{left, right}}, true}
}

// patternSuffixes reads any ": type" and "as pattern" after a pattern.
func (p *Parser) patternSuffixes(start source.Span, pattern Pattern) Pattern {
	defer p.unnest(p.depth)
	for p.accept(":") {
		p.deeper()
		t := p.typ()
		pattern = &TypedPattern{p.since(start), pattern, t}
	}
	if !p.accept("as") {
		return pattern
	}
	inner := p.pattern()
	if typed, ok := pattern.(*TypedPattern); ok {
		pattern, inner = typed.Pattern, &TypedPattern{At{inner.Where()}, inner, typed.Type}
	}
	name, ok := pattern.(*Name)
	if !ok || len(name.Path) > 0 {
		panic(fault(pattern.Where(), "syntax error: only a variable can stand before `as`").
			Note("put the variable, `as` and its pattern in parentheses"))
	}
	return &Layered{p.since(start), name, inner}
}

func (p *Parser) constructedPattern() Pattern {
	start, named := p.token.span, p.atName() || p.at("op")
	pattern := p.atomicPattern()
	if !named || !p.atAtomicPattern() {
		return pattern
	}
	arg := p.atomicPattern()
	return &Constructed{At: p.since(start), Constructor: pattern.(*Name), Arg: arg}
}

func (p *Parser) atomicPattern() Pattern {
	start := p.token.span
	switch {
	case p.atInfix():
		return p.infixWithoutOp()
	case !p.atAtomicPattern():
		panic(p.expectedName("a pattern"))
	case p.token.kind == constant:
		if _, ok := p.token.value.(prim.Real); ok {
			panic(fault(start, "a real constant cannot be a pattern, because real is not an equality type").
				Note("compare with Real.== or with < and >"))
		}
		return p.constant()
	case p.accept("_"):
		return &Wildcard{At{start}}
	case p.at("("):
		return p.parenthesizedPattern()
	case p.at("#["):
		items := bracketed(p, "]", p.pattern)
		return &VectorPattern{p.since(start), items}
	case p.at("["):
		items := bracketed(p, "]", p.pattern)
		return &ListPattern{p.since(start), items}
	case p.at("{"):
		return p.recordPattern()
	}
	return p.valueName()
}

// parenthesizedPattern reads unit, a tuple, alternatives, or just a pattern.
func (p *Parser) parenthesizedPattern() Pattern {
	opener := p.advance()
	var items []Pattern
	if !p.at(")") {
		items = separated(p, ",", p.pattern)
	}
	if len(items) == 1 && p.accept("|") {
		items = append(items, separated(p, "|", p.pattern)...)
		p.closePattern(opener)
		return &OrPattern{p.since(opener.span), items}
	}
	p.closePattern(opener)
	if len(items) == 1 {
		return items[0]
	}
	return &TuplePattern{p.since(opener.span), items}
}

func (p *Parser) closePattern(opener token) {
	if p.at("|") || p.at(",") {
		panic(p.expected("`)`").Note("alternatives need parentheses of their own, as in ((1 | 2), x)"))
	}
	p.expectAfter(opener, ")")
}

func (p *Parser) recordPattern() Pattern {
	opener, record, seen := p.advance(), &RecordPattern{}, map[string]bool{}
	for more := !p.at("}"); more; more = p.accept(",") {
		record.Flexible = p.accept("...")
		if record.Flexible {
			break
		}
		first := p.token
		field := Field[Pattern]{Label: p.newLabel(seen)}
		if first.kind == identifier && !p.at("=") { // the label is also a variable
			field.Value = p.patternSuffixes(first.span, p.name(first))
		} else {
			p.expect("=")
			field.Value = p.pattern()
		}
		record.Fields = append(record.Fields, field)
	}
	p.expectAfter(opener, "}")
	record.At = p.since(opener.span)
	return record
}
