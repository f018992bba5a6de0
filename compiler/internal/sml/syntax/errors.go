package syntax

import (
	"fmt"

	"lockstep/internal/source"
)

// found describes the next token for an error.
func (p *Parser) found() string {
	const longest = 30
	switch {
	case p.token.kind == endOfFile:
		return "the end of the text"
	case len(p.token.text) > longest:
		return "this"
	}
	return "`" + p.token.text + "`"
}

// expected is the error for a next token that cannot stand here.
func (p *Parser) expected(what string) *source.Diagnostic {
	at := p.token.span
	if p.token.kind == endOfFile && p.previous.span.Known() {
		at = p.previous.span
	}
	d := fault(at, "syntax error: expected %s, but found %s", what, p.found())
	switch {
	case p.atAny(openEnded) && p.previous.kind != reserved:
		d.Guess("as an operand or an argument, an expression that starts with `%s` needs parentheses", p.token.text)
	case p.at("=") && what == "`=>`":
		d.Guess("if this is the next clause of a fun, put the case, fn or handle before it in parentheses")
	case p.at("=>") && what == "`=`":
		d.Guess("a clause of fun has = before its body; a rule of fn, case or handle has =>")
	case p.token.kind == typeVariable && len(p.token.text) == len("'a'") && p.token.text[2] == '\'':
		d.Guess(`a character is written #"%c"`, p.token.text[1])
	case p.at("[") && p.previous.text == "#":
		d.Guess("a vector starts with #[, with no space between")
	case p.at(")") && p.previous.text == "*":
		d.Guess("*) closes a comment, but none is open")
	}
	return d
}

// expectedName is expected, where an identifier would have done.
func (p *Parser) expectedName(what string) *source.Diagnostic {
	d := p.expected(what)
	if p.token.kind == reserved && isLetter(p.token.text[0]) {
		d.Guess("%s is a reserved word, and cannot be a name", p.token.text)
	}
	return d
}

// unfinished is the error for a construct that lacks its next word.
func (p *Parser) unfinished(opener token, word string) *source.Diagnostic {
	if p.token.kind == endOfFile {
		return fault(opener.span, "syntax error: this `%s` has no matching `%s`", opener.text, word)
	}
	at := opener.span.Position()
	d := p.expected(fmt.Sprintf("`%s` for the `%s` at %d:%d", word, opener.text, at.Line, at.Column))
	switch {
	case word == "else" && p.at(";"):
		d.Guess("every if needs an else; a sequence in a branch needs parentheses, as in (a; b)")
	case word == "else":
		d.Guess("every if needs an else; to do nothing, write else ()")
	case word == "in" && p.previous.text == "let" && p.token.kind == identifier:
		d.Guess("a declaration starts with val or fun, as in let val x = 1 in x end")
	}
	return d
}
