package syntax

import (
	"fmt"

	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// Parse reads a program.
func Parse(file *source.File) (*Program, error) { return read(file, true) }

// ParseDefinitions reads a file for the sake of its definitions, so it need have no Body.
func ParseDefinitions(file *source.File) (*Program, error) { return read(file, false) }

func read(file *source.File, needsBody bool) (program *Program, err error) {
	defer source.Catch("parser", &err)
	p := &parser{lexer: lexer{file: file}}
	p.advance()
	if needsBody && p.at(End) {
		panic(p.errorf("the program is empty: it needs an expression to evaluate"))
	}
	program = &Program{}
	for p.atDefinition() {
		name := p.binder()
		p.advance()
		program.Definitions = append(program.Definitions, Definition{name, p.expression()})
		p.endDefinition(name, needsBody)
	}
	if p.at(End) {
		return program, nil
	}
	program.Body = p.expression()
	if p.accept(Semicolon) && !p.at(End) {
		panic(p.errorf("a program has one expression, after all its definitions, but more follows here"))
	}
	if p.at(Equals) {
		panic(p.errorf("unexpected '=': a definition has the form NAME = EXPRESSION; and takes its arguments with lam"))
	}
	if !p.at(End) {
		panic(p.expected("the end of the program"))
	}
	return program, nil
}

// endDefinition reads the semicolon after a definition.
func (p *parser) endDefinition(name Binder, needsBody bool) {
	text := name.Span.To(p.previous)
	var err *source.Diagnostic
	switch ended := p.accept(Semicolon); {
	case needsBody && p.at(End):
		err = p.errorf("the program needs an expression to evaluate after its definitions")
		if !ended && outdentedLine(text) == 0 {
			panic(err.Note("If the text ends with that expression, put a semicolon before it, to end the definition of %s.", name.Name))
		}
	case ended, p.at(End):
		return
	case p.at(Equals):
		err = p.expected(fmt.Sprintf("';' to end the definition of %s before this one", name.Name))
	default:
		err = p.expected("';' to end the definition of " + name.Name)
	}
	if line := outdentedLine(text); line > 0 {
		err.Note("Line %d is read as part of the definition of %s. If it is not, a semicolon is missing before it.", line, name.Name)
	} else if !p.at(End) {
		err.Note("A semicolon ends each definition.")
	}
	panic(err)
}

// outdentedLine gives the last line of a definition that starts no further right than its name, or 0.
func outdentedLine(definition source.Span) (line int) {
	first, l := definition.Position(), lexer{file: definition.File, offset: int(definition.Start)}
	for previous := first.Line; l.offset < int(definition.End); {
		next := l.next()
		if at := definition.File.LineOf(int(next.span.Start)); at > previous {
			previous = at
			if next.span.Position().Column <= first.Column {
				line = at
			}
		}
	}
	return line
}

// parser is a recursive-descent parser with one token of look-ahead.
type parser struct {
	lexer
	current  lexeme
	previous source.Span
	depth    int
}

func (p *parser) advance() lexeme {
	taken := p.current
	p.previous, p.current = taken.span, p.next()
	return taken
}

func (p *parser) at(token Token) bool { return p.current.token == token }

func (p *parser) peek() Token {
	ahead := p.lexer
	return ahead.next().token
}

func (p *parser) atDefinition() bool {
	return (p.at(Identifier) || p.current.token >= Z) && p.peek() == Equals
}

func (p *parser) accept(token Token) bool {
	found := p.at(token)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(token Token, why string) {
	if !p.accept(token) {
		panic(p.expected(fmt.Sprintf("'%s' %s", token, why)))
	}
}

// close expects the bracket that matches an earlier one.
func (p *parser) close(opening lexeme, closing Token) {
	if p.at(End) {
		panic(source.Errorf(source.Fault, opening.span, "this '%s' is never closed: expected '%s' before the end of the program", opening.token, closing))
	}
	if !p.at(closing) {
		at := opening.span.Position()
		p.expect(closing, fmt.Sprintf("to close the '%s' at %d:%d", opening.token, at.Line, at.Column))
	}
	p.advance()
}

// since is the place of a node that starts at start and has just been read.
func (p *parser) since(start source.Span) core.At { return core.At{Span: start.To(p.previous)} }

// descend guards each recursive production, as: defer p.ascend(p.descend()).
func (p *parser) descend() int {
	if p.depth > source.MaxNesting {
		panic(source.TooDeep(p.current.span))
	}
	p.depth++
	return p.depth - 1
}

func (p *parser) ascend(depth int) { p.depth = depth }

func (p *parser) errorf(format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Fault, p.current.span, format, args...)
}

func (p *parser) expected(what string) *source.Diagnostic {
	if p.at(End) {
		return p.errorf("expected %s, but the program ends here", what)
	}
	return p.errorf("expected %s, but found '%.40s'", what, p.current.span.Text())
}

func (p *parser) binder() Binder {
	if p.current.token >= Z {
		panic(p.errorf("'%s' is a keyword, so it cannot name a variable", p.current.text))
	}
	if !p.at(Identifier) {
		panic(p.expected("a name"))
	}
	name := p.advance()
	return Binder{At: core.At{Span: name.span}, Name: name.text}
}

// typedBinder reads x, x : t or (x : t).
func (p *parser) typedBinder() Binder {
	opening := p.current
	parenthesized := p.accept(LeftParen)
	binder := p.binder()
	if p.accept(Colon) {
		binder.Type = p.typeExpression()
	}
	if parenthesized {
		p.close(opening, RightParen)
	}
	return binder
}

// bracketed reads a tuple of items, after its opening bracket. One item in
// parentheses is that item.
func (p *parser) bracketed(opening lexeme, item func() Expr) Expr {
	closing := RightAngle
	if opening.token == LeftParen {
		closing = RightParen
	}
	var items []Expr
	for more := !p.at(closing); more; more = p.accept(Comma) {
		items = append(items, item())
	}
	p.close(opening, closing)
	if len(items) != 1 {
		return &Tuple{p.since(opening.span), items}
	}
	if closing == RightAngle {
		panic(source.Errorf(source.Fault, p.since(opening.span).Span, "a tuple has no items, or at least two"))
	}
	return items[0]
}

// ParseExpression reads a text that is one expression.
func ParseExpression(text *source.File) (Expr, error) {
	parsed, err := Parse(text)
	if err != nil {
		return nil, err
	}
	if len(parsed.Definitions) > 0 {
		return nil, source.Errorf(source.Fault, parsed.Definitions[0].Name.Span, "expected an expression, but found a definition")
	}
	return parsed.Body, nil
}
