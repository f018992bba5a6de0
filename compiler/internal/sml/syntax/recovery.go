package syntax

import "lockstep/internal/source"

// Broken stands for declarations that did not parse.
type Broken struct {
	At
	Error *source.Diagnostic
	// Prefix is a top-level declaration that parsed, but is followed by what
	// cannot follow it, and so may not be whole.
	Prefix Decl
}

func (*Broken) isDecl() {}

// Recover makes the parser go on after an error, from the next declaration
// that is outside any expression. TakeErrors gives the errors.
func (p *Parser) Recover() { p.recovers = true }

// TakeErrors gives the errors since it was last called, but for those that
// may follow from an earlier one.
func (p *Parser) TakeErrors() []*Broken {
	errors := p.errors[p.taken:]
	p.taken = len(p.errors)
	return errors
}

// attempt runs read, and gives a Broken declaration from start if that fails.
func (p *Parser) attempt(start source.Span, nested bool, read func() Decl) (d Decl) {
	if !p.recovers {
		return read()
	}
	depth, mark := p.depth, p.fixities.mark()
	defer func() {
		caught := recover()
		if caught == nil {
			return
		}
		broken := &Broken{Error: source.Recovered("Standard ML parser", caught)}
		if !p.followsFromError(start) {
			p.errors = append(p.errors, broken)
		}
		p.depth = depth
		p.fixities.undo(mark)
		p.resume(start, broken.Error, nested)
		broken.Span = start.File.Span(int(start.Start), int(max(p.token.span.Start, start.End)))
		d = broken
	}()
	return read()
}

// atTail reports whether the declaration just read is followed by something
// that neither starts another nor ends a block.
func (p *Parser) atTail(d Decl) bool {
	_, broken := d.(*Broken)
	return p.recovers && !broken && !p.AtBreak() && !p.atDeclaration() && !p.atDirective() && !p.atFunsig() && !p.at("end") && !p.at("in")
}

// withTail gives a top-level declaration, or a Broken one if a tail follows it.
func (p *Parser) withTail(d Decl) Decl {
	if !p.atTail(d) {
		return d
	}
	broken := p.attempt(d.Where(), false, p.topPhrase).(*Broken)
	broken.Prefix = d
	return broken
}

// block reads declarations, and the word that must follow them.
func (p *Parser) block(opener token, where level, closer string) []Decl {
	decls := p.declarations(where)
	for where != coreLevel && len(decls) > 0 && p.atTail(decls[len(decls)-1]) {
		last := &decls[len(decls)-1]
		*last = p.attempt((*last).Where(), true, func() Decl { panic(p.unfinished(opener, closer)) })
		decls = append(decls, p.declarations(where)...)
	}
	p.expectAfter(opener, closer)
	return decls
}

// followsFromError reports whether the declaration at start may have failed
// only because the parser took up the text again at the wrong place.
func (p *Parser) followsFromError(start source.Span) bool {
	if len(p.errors) == 0 {
		return false
	}
	strayEnd := p.token.span == start && (p.at("end") || p.at("in")) && !p.blocksBalance()
	return strayEnd || p.errors[len(p.errors)-1].Span.Start >= start.Start
}

// blocksBalance reports whether the file has an end for each block.
func (p *Parser) blocksBalance() bool {
	if p.unclosed == nil {
		p.unclosed = new(int)
		for t := range Tokens(p.lexer.file.Span(0, len(p.lexer.file.Text))) {
			*p.unclosed += blockChange(t)
		}
	}
	return *p.unclosed == 0
}

func blockChange(t Token) int {
	switch {
	case t.OpensBlock():
		return 1
	case t.Word == "end":
		return -1
	}
	return 0
}

// resume moves past the faulty declaration at start: to the next line that
// starts another and is indented no further, or to the end of the block. If an
// end is missing or too many, the blocks cannot be counted, and layout alone decides.
func (p *Parser) resume(start source.Span, failure *source.Diagnostic, nested bool) {
	file := p.lexer.file
	end := len(file.Text)
	if failure.Kind == source.Fault && len(p.errors) <= source.MaxErrors && p.token.kind != endOfFile {
		end = p.nextDeclaration(start, max(p.token.span.Start, failure.Span.Start, start.Start+1), nested)
	}
	p.previous = token{kind: reserved, text: ";", span: file.Span(end, end)}
	p.lexer.offset = end
	p.token = p.lexer.next()
}

// nextDeclaration gives the offset to resume at, which is no less than least.
func (p *Parser) nextDeclaration(start source.Span, least int32, nested bool) int {
	file, balanced := p.lexer.file, p.blocksBalance()
	var first, previous Token
	depth := 0
	for t := range Tokens(file.Span(int(start.Start), len(file.Text))) {
		if !first.Known() {
			first = t
		}
		outdented := t.StartsLine && t.Indent <= first.Indent
		starts := t.StartsDeclaration() || !nested && previous.Word == ";" && depth <= 0 && t.Word != "end" && t.Word != ")"
		closes := nested && (t.Word == "end" || t.Word == "in")
		switch {
		case t.Start < least:
		case balanced && depth <= 0 && (closes || starts && (outdented || previous.Word == ";" && t.StartsDeclaration())),
			!balanced && outdented && (starts && !previous.OpensBlock() || closes && t.Indent < first.Indent):
			return int(t.Start)
		}
		depth += blockChange(t)
		previous = t
	}
	return len(file.Text)
}
