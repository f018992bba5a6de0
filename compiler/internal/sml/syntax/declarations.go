package syntax

import "lockstep/internal/source"

// level says which declarations can stand in a place.
type level uint8

const (
	coreLevel      level = iota // in an expression or an abstype
	structureLevel              // structures too
	topLevel                    // signatures too
)

var (
	declarationStarts = setOf("val fun type datatype abstype exception local open structure signature functor")
	directiveStarts   = setOf("infix infixr nonfix")
)

func (p *Parser) atDeclaration() bool { return p.atAny(declarationStarts) }
func (p *Parser) atDirective() bool   { return p.atAny(directiveStarts) }

func (p *Parser) declarations(where level) []Decl {
	var decls []Decl
	for {
		switch {
		case p.accept(";"):
		case p.atDirective():
			p.directive()
		case where == topLevel && p.atFunsig():
			decls = append(decls, p.funsigs())
		case p.atDeclaration() && where == coreLevel:
			decls = append(decls, p.declaration(where))
		case p.atDeclaration():
			decls = append(decls, p.attempt(p.token.span, true, func() Decl { return p.declaration(where) }))
		default:
			return decls
		}
	}
}

func (p *Parser) declaration(where level) Decl {
	if p.at("datatype") {
		return p.datatypeOrReplication()
	}
	keyword := p.advance()
	switch keyword.text {
	case "val":
		return p.val(keyword.span)
	case "fun":
		return p.fun(keyword.span)
	case "type":
		bindings := separated(p, "and", p.typeBinding)
		return &Types{At: p.since(keyword.span), Bindings: bindings}
	case "abstype":
		return p.abstype(keyword)
	case "exception":
		bindings := separated(p, "and", p.exception)
		return &Exceptions{p.since(keyword.span), bindings}
	case "local":
		return p.local(keyword, where)
	case "open":
		names := []*Name{p.longName("the name of a structure")}
		for p.atName() {
			names = append(names, p.name(p.advance()))
		}
		return &Open{p.since(keyword.span), names}
	}
	return p.moduleDeclaration(keyword, where)
}

func (p *Parser) abstype(keyword token) Decl {
	defer p.unnest(p.nest())
	datatypes := p.datatypes(false, p.typeHead())
	datatypes.At = p.since(keyword.span)
	p.expectAfter(keyword, "with")
	body := p.declarations(coreLevel)
	p.expectAfter(keyword, "end")
	return &Abstype{p.since(keyword.span), datatypes, body}
}

func (p *Parser) local(keyword token, where level) Decl {
	defer p.unnest(p.nest())
	outside := p.fixities.mark()
	hidden := p.block(keyword, where, "in")
	inside := p.fixities.mark()
	body := p.block(keyword, where, "end")
	p.fixities.hide(outside, inside)
	return &Local{p.since(keyword.span), hidden, body}
}

func (p *Parser) exception() Constructor {
	c := p.constructor(p.typ)
	if c.Arg == nil && p.accept("=") {
		p.accept("op")
		c.Same = p.longName("the name of an exception")
	}
	return c
}

// valueDeclaration finds the type variables of a val or fun, while bindings reads the rest.
func (p *Parser) valueDeclaration(bindings func()) TypeVars {
	outer := p.typeVars
	p.typeVars = nil
	vars := TypeVars{Explicit: p.typeParams()}
	bindings()
	vars.Unguarded, p.typeVars = p.typeVars, outer
	return vars
}

func (p *Parser) val(keyword source.Span) Decl {
	d := &Val{}
	d.TypeVars = p.valueDeclaration(func() {
		bindings := &d.Plain
		for start := keyword; ; start = p.previous.span {
			for p.accept("rec") {
				bindings = &d.Recursive
			}
			lazy := p.acceptLazy()
			pattern := p.pattern()
			p.expect("=")
			e := p.expression()
			switch {
			case lazy && bindings == &d.Plain:
				e = deferred(e)
			case lazy && (d.Recursive != nil || p.at("and")):
				panic(fault(pattern.Where(), "Lockstep does not have val rec lazy with other bindings"))
			case lazy:
				bindings, e = &d.Plain, recursiveSuspension(pattern, e)
			}
			*bindings = append(*bindings, ValBinding{p.since(start), pattern, e})
			if !p.accept("and") {
				return
			}
		}
	})
	d.At = p.since(keyword)
	return d
}

func (p *Parser) fun(keyword source.Span) Decl {
	d := &Fun{}
	d.TypeVars = p.valueDeclaration(func() {
		d.Functions = append(d.Functions, p.function(keyword))
		for p.accept("and") {
			d.Functions = append(d.Functions, p.function(p.previous.span))
		}
	})
	d.At = p.since(keyword)
	return d
}

func (p *Parser) function(keyword source.Span) Function {
	lazy := p.acceptLazy()
	name, first := p.clause()
	clauses := []Rule{first}
	for p.accept("|") {
		again, next := p.clause()
		if again.Text != name.Text {
			panic(fault(again.Span, "this clause defines %s, but the clauses before it define %s", again.Text, name.Text).
				Guess("all the clauses of a function have its name; another function starts with `fun` or `and`"))
		}
		if len(next.Patterns) != len(first.Patterns) {
			panic(fault(again.Span.To(next.Patterns[len(next.Patterns)-1].Where()),
				"the clauses of %s differ in their number of arguments: this has %d, but the first has %d",
				name.Text, len(next.Patterns), len(first.Patterns)).
				Guess("a constructor with its argument needs parentheses, as in %s (SOME x)", name.Text))
		}
		clauses = append(clauses, next)
	}
	if lazy {
		clauses = []Rule{lazyClause(clauses)}
	}
	return Function{p.since(keyword), name, clauses}
}

func (p *Parser) clause() (*Name, Rule) {
	defer p.unnest(p.depth)
	start := p.token.span
	name, patterns := p.clauseHead()
	clause := Rule{Patterns: patterns}
	if p.atInfix() {
		panic(p.expected("`=`").Guess("an argument with an infix constructor needs parentheses, as in %s (x %s y)", name.Text, p.token.text))
	}
	if p.accept(":") {
		clause.Result = p.typ()
	}
	p.expect("=")
	clause.Body = p.expression()
	clause.At = p.since(start)
	return name, clause
}

// clauseHead reads one of "f p …", "p f p" and "(p f p) p …", where f is infix
// in the last two. Each curried argument is a level of nesting.
func (p *Parser) clauseHead() (name *Name, patterns []Pattern) {
	start := p.token.span
	if !p.atAtomicPattern() && !p.atInfix() {
		panic(p.expectedName("the name of a function"))
	}
	first := p.atomicPattern()
	if p.atInfix() {
		name = p.name(p.advance())
		second := p.atomicPattern()
		return name, []Pattern{&TuplePattern{p.since(start), []Pattern{first, second}}}
	}
	if infix, ok := first.(*Constructed); ok && infix.Infix {
		name, patterns = infix.Constructor, []Pattern{infix.Arg}
	} else if plain, ok := first.(*Name); ok && len(plain.Path) == 0 {
		name = plain
	} else {
		panic(fault(first.Where(), "syntax error: expected the name of a function").
			Guess("every clause of a fun starts with the function's name; a function with no name is written with fn"))
	}
	for p.atAtomicPattern() {
		patterns = append(patterns, p.atomicPattern())
		p.deeper()
	}
	if len(patterns) == 0 {
		panic(p.expected("an argument of " + name.Text).Guess("a function takes at least one argument, which can be (); a value is declared with val"))
	}
	return name, patterns
}
