package syntax

import (
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// Parser reads one file, by recursive descent.
type Parser struct {
	Warnings []*source.Diagnostic

	lexer    lexer
	fixities *Fixities
	inForce  *directives // as last noted
	token    token       // the next one
	previous token
	depth    int
	// typeVars are those met so far in the innermost value declaration.
	typeVars []*TypeVar

	recovers bool
	errors   []*Broken
	taken    int  // of the errors
	unclosed *int // the file's blocks less its ends, once they are counted
}

// NewParser starts to read a file.
func NewParser(file *source.File, fixities *Fixities) *Parser {
	p := &Parser{lexer: lexer{file: file}, fixities: fixities}
	if strings.HasPrefix(file.Text, "#!") { // a script's first line
		p.lexer.offset = len(file.Line(1))
	}
	p.advance()
	return p
}

// Next reads a top-level declaration, or gives nil at the end of the file. An
// expression e is given as val it = e.
func (p *Parser) Next() Decl {
	for p.token.kind != endOfFile {
		if d := p.attempt(p.token.span, false, p.topPhrase); d != nil {
			return p.withTail(d)
		}
	}
	p.noteFixities(p.previous.span.End)
	return nil
}

// topPhrase gives nil for a semicolon or a directive.
func (p *Parser) topPhrase() Decl {
	switch {
	case p.accept(";"):
	case p.atDirective():
		p.directive()
	case p.atDeclaration():
		return p.declaration(topLevel)
	case p.atFunsig():
		return p.funsigs()
	case !p.atExpression():
		panic(p.expected("a declaration"))
	case p.previous.span.Known() && p.previous.text != ";":
		panic(p.expected("a declaration").Guess("an expression at the top level needs a semicolon before it"))
	default:
		return p.topExpression()
	}
	return nil
}

// AtBreak reports whether a semicolon or the end of the file comes next. That
// is where overloading and flexible records must be resolved.
func (p *Parser) AtBreak() bool { return p.at(";") || p.token.kind == endOfFile }

func (p *Parser) topExpression() Decl {
	start := p.token.span
	p.typeVars = nil
	e := p.expression()
	if !p.AtBreak() {
		panic(p.expected("a semicolon after the top-level expression"))
	}
	at := p.since(start)
	return &Val{At: at, TypeVars: TypeVars{Unguarded: p.typeVars}, Plain: []ValBinding{{at, &Name{At: at, Text: "it"}, e}}}
}

// ParseExpression reads a text that is one expression, and gives the type
// variables in it too. It leaves the fixities as they were.
func ParseExpression(file *source.File, fixities *Fixities) (Expr, TypeVars) {
	defer fixities.undo(fixities.mark())
	p := NewParser(file, fixities)
	e := p.expression()
	p.accept(";")
	if p.token.kind != endOfFile {
		panic(p.expected("the end of the expression"))
	}
	return e, TypeVars{Unguarded: p.typeVars}
}

func (p *Parser) advance() token {
	p.noteFixities(p.token.span.Start)
	p.previous, p.token = p.token, p.lexer.next()
	return p.previous
}

// peek is the token after the next.
func (p *Parser) peek() token {
	ahead := p.lexer
	return ahead.next()
}

func (p *Parser) at(word string) bool { return p.token.kind == reserved && p.token.text == word }

func (p *Parser) atAny(words map[string]bool) bool {
	return p.token.kind == reserved && words[p.token.text]
}

func (p *Parser) accept(word string) bool {
	found := p.at(word)
	if found {
		p.advance()
	}
	return found
}

func (p *Parser) expect(word string) {
	if !p.accept(word) {
		panic(p.expected("`" + word + "`"))
	}
}

// expectAfter expects the word that must follow an earlier one, such as the
// bracket that closes it.
func (p *Parser) expectAfter(opener token, word string) {
	if !p.accept(word) {
		panic(p.unfinished(opener, word))
	}
}

// since is the place from start to the last token read.
func (p *Parser) since(start source.Span) At { return At{start.To(p.previous.span)} }

// deeper counts one more level of nesting. The caller restores p.depth.
func (p *Parser) deeper() {
	p.depth++
	if p.depth > source.MaxNesting {
		panic(source.TooDeep(p.token.span))
	}
}

// nest counts one more level of nesting: defer p.unnest(p.nest()).
func (p *Parser) nest() int {
	p.deeper()
	return p.depth - 1
}

func (p *Parser) unnest(depth int) { p.depth = depth }

// separated reads one or more items.
func separated[T any](p *Parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

// bracketed reads any number of items, with commas, and the closing bracket.
func bracketed[T any](p *Parser, closer string, item func() T) []T {
	opener := p.advance()
	var items []T
	if !p.at(closer) {
		items = separated(p, ",", item)
	}
	p.expectAfter(opener, closer)
	return items
}

// atIdentifier reports whether an unqualified value identifier comes next.
func (p *Parser) atIdentifier() bool { return p.token.kind == identifier || p.at("=") }

func (p *Parser) atName() bool { return p.token.kind == identifier || p.token.kind == qualified }

func (p *Parser) atInfix() bool {
	return p.token.kind == identifier && p.fixities.current[p.token.text].infix
}

func (p *Parser) name(t token) *Name {
	if t.kind != qualified {
		return &Name{At: At{t.span}, Text: t.text, Infix: p.fixities.current[t.text].infix}
	}
	parts := strings.Split(t.text, ".")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return &Name{At: At{t.span}, Path: parts[:len(parts)-1], Text: parts[len(parts)-1]}
}

// longName reads an identifier that may be qualified.
func (p *Parser) longName(what string) *Name {
	if !p.atName() {
		panic(p.expectedName(what))
	}
	return p.name(p.advance())
}

// shortName reads an identifier that is being declared.
func (p *Parser) shortName(what string) *Name {
	if p.token.kind != identifier {
		panic(p.expectedName(what))
	}
	return p.name(p.advance())
}

// valueName reads an identifier, after op if it is infix.
func (p *Parser) valueName() *Name {
	start := p.token.span
	if p.accept("op") && !p.atName() && !p.at("=") {
		panic(p.expectedName("an identifier after op"))
	}
	name := p.name(p.advance())
	name.At = p.since(start)
	p.noteLazy(name)
	return name
}

// infixWithoutOp reads an infix identifier that has no left operand. The
// Definition requires op before it, but Poly/ML only warns.
func (p *Parser) infixWithoutOp() *Name {
	name := p.name(p.advance())
	switch {
	case name.Text == "-" && p.atAtomicExpression() && !p.at("("):
		panic(fault(name.Span, "syntax error: - has no left operand").Note("negation is written ~, as in ~1"))
	case p.previous.kind == reserved && p.atExpression() && !p.at("("), p.token.kind == constant:
		panic(fault(name.Span, "syntax error: %s has no left operand", name.Text))
	}
	p.Warnings = append(p.Warnings, source.Errorf(source.Warning, name.Span, "%s is infix; to use it alone, write op %s", name.Text, name.Text))
	return name
}

func (p *Parser) constant() *Constant {
	t := p.advance()
	return &Constant{At{t.span}, t.value, t.large}
}

// label reads a record label: an identifier, or a numeral from 1.
func (p *Parser) label() string {
	_, numeral := p.token.value.(prim.Int)
	if p.token.kind != identifier && (!numeral || p.token.text[0] == '0' || p.token.text[0] == '~') {
		panic(p.expectedName("a record label"))
	}
	return p.advance().text
}

// newLabel reads a label that is not among those seen, and adds it to them.
func (p *Parser) newLabel(seen map[string]bool) string {
	label := p.label()
	if seen[label] {
		panic(fault(p.previous.span, "the label %s occurs twice in this record", label))
	}
	seen[label] = true
	return label
}

// fields reads the rows of a record expression or type.
func fields[T Node](p *Parser, separator string, value func() T) []Field[T] {
	seen := map[string]bool{}
	return bracketed(p, "}", func() Field[T] {
		label := p.newLabel(seen)
		p.expect(separator)
		return Field[T]{label, value()}
	})
}
