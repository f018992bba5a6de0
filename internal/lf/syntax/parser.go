package syntax

import (
	"strconv"

	"lockstep/internal/source"
)

// Parser reads the declarations of one file.
type Parser struct {
	lexer
	fixity     func(name string) Fixity
	last, next token
	depth      int
}

// NewParser starts on a file. It asks fixity about each name as it comes to it.
func NewParser(file *source.File, fixity func(name string) Fixity) *Parser {
	return &Parser{lexer: lexer{file: file}, fixity: fixity}
}

// Next reads a declaration. It gives nil at the end of the file.
func (p *Parser) Next() (_ Declaration, err error) {
	defer source.Catch("parsing", &err)
	p.take() // the period of the declaration before, which was left so that errors come in order
	if p.next.kind == endOfFile {
		return nil, nil
	}
	return p.declaration(), nil
}

// Query reads all of the text as "A" or "D : A", with or without a period.
func (p *Parser) Query() (_ *Query, err error) {
	defer source.Catch("parsing", &err)
	p.take()
	first := p.next
	query := p.query()
	query.Span = p.since(first)
	p.accept(".")
	if p.next.kind != endOfFile {
		p.expected("the end of the query")
	}
	return query, nil
}

func (p *Parser) take() token {
	p.last, p.next = p.next, p.scan()
	return p.last
}

// peek is the token after the next.
func (p *Parser) peek() token {
	ahead := p.lexer
	return ahead.scan()
}

func (p *Parser) at(text string) bool { return p.next.text == text }

func (p *Parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.take()
	}
	return found
}

func (p *Parser) expect(text string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text))
	}
}

func (p *Parser) expected(what string) { fail(p.next.span, "expected %s, but found %s", what, p.next) }

func (p *Parser) close(open token, closer string) {
	if !p.accept(closer) {
		at := open.span.Position()
		fail(p.next.span, "expected %q to close the %q at %d:%d, but found %s", closer, open.text, at.Line, at.Column, p.next)
	}
}

// since is the span from a token to the last one taken.
func (p *Parser) since(first token) source.Span { return first.span.To(p.last.span) }

// period checks that a declaration ends here, and gives its span.
func (p *Parser) period(first token) Node {
	if !p.at(".") {
		end := p.file.Span(int(p.last.span.End), int(p.last.span.End))
		fail(end, "expected a period to end the declaration, but found %s", p.next)
	}
	return Node{first.span.To(p.next.span)}
}

func (p *Parser) nest() {
	p.depth++
	if p.depth > source.MaxNesting {
		panic(source.TooDeep(p.next.span))
	}
}

func (p *Parser) unnest() { p.depth-- }

func (p *Parser) name(what string) *Name {
	if p.next.kind != identifier {
		p.expected(what)
	}
	t := p.take()
	return &Name{Node{t.span}, t.text}
}

func (p *Parser) nameOrBlank(what string) *Name {
	if p.accept("_") {
		return &Name{Node{p.last.span}, "_"}
	}
	return p.name(what)
}

func (p *Parser) names() (names []*Name) {
	for p.next.kind == identifier {
		names = append(names, p.name("a name"))
	}
	return names
}

func (p *Parser) number(what string) int {
	n, err := strconv.ParseUint(p.next.text, 10, 31)
	if err != nil {
		p.expected(what)
	}
	p.take()
	return int(n)
}
