package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"lockstep/internal/source"
)

type tokenKind uint8

const (
	endOfFile  tokenKind = iota
	identifier           // any run of characters that are not reserved
	reserved             // one of : . ( ) [ ] { } -> <- _ = type
	keyword              // %infix, and so on
)

type token struct {
	kind tokenKind
	text string
	span source.Span
}

// String describes a token for an error.
func (t token) String() string {
	if t.kind == endOfFile {
		return "the end of the text"
	}
	return `"` + t.span.Brief(40) + `"`
}

const (
	whitespace  = " \t\n\r\v\f"
	punctuation = ":.()[]{}"
	delimiters  = whitespace + punctuation + `%"`
)

type lexer struct {
	file   *source.File
	offset int
}

// scan reads the next token.
func (l *lexer) scan() token {
	l.skipSpace()
	start, rest := l.offset, l.file.Text[l.offset:]
	kind, length := identifier, wordLength(rest)
	switch {
	case rest == "" || strings.HasPrefix(rest, "%."):
		return token{kind: endOfFile, span: l.file.Span(start, start)}
	case rest[0] == '%':
		kind, length = keyword, 1+wordLength(rest[1:])
	case strings.IndexByte(punctuation, rest[0]) >= 0:
		kind, length = reserved, 1
	case length == 0:
		r, size := utf8.DecodeRuneInString(rest)
		fail(l.file.Span(start, start+size), "the character %q is not allowed in Elf", r)
	}
	text := rest[:length]
	switch text {
	case "->", "<-", "_", "=", "type":
		kind = reserved
	}
	l.offset += length
	return token{kind, text, l.file.Span(start, l.offset)}
}

var endsWord = func() (table [256]bool) {
	for c := range table {
		table[c] = c < ' ' || c == 0x7f || c < utf8.RuneSelf && strings.IndexByte(delimiters, byte(c)) >= 0
	}
	return table
}()

func wordLength(text string) int {
	n := 0
	for n < len(text) && !endsWord[text[n]] {
		n++
	}
	return n
}

func (l *lexer) skipSpace() {
	for l.offset < len(l.file.Text) {
		rest := l.file.Text[l.offset:]
		switch {
		case strings.IndexByte(whitespace, rest[0]) >= 0:
			l.offset++
		case strings.HasPrefix(rest, "%{"):
			l.skipDelimitedComment()
		case startsLineComment(rest):
			line, _, _ := strings.Cut(rest, "\n")
			l.offset += len(line)
		default:
			return
		}
	}
}

func startsLineComment(text string) bool {
	return text == "%" || text[0] == '%' && strings.IndexByte(whitespace+"%", text[1]) >= 0
}

// skipDelimitedComment passes over %{ … }%, which nests.
func (l *lexer) skipDelimitedComment() {
	start := l.offset
	length, closed := source.DelimitedLength(l.file.Text[start:], "%{", "}%")
	if !closed {
		fail(l.file.Span(start, start+2), "this comment is never closed with }%%")
	}
	l.offset += length
	end := endOfInput.FindStringIndex(l.file.Text[start:l.offset])
	if end != nil {
		fail(l.file.Span(start+end[1]-2, start+end[1]), "%%. ends the file, even inside a comment, and this comment is still open")
	}
}

var endOfInput = regexp.MustCompile(`[^}]%\.`)

// CommentAbove is the text of the comment that ends on the line before a
// declaration, as one paragraph, or "" if there is none.
func CommentAbove(declaration source.Span) string {
	file := declaration.File
	first := file.LineOf(int(declaration.Start))
	before := strings.TrimRight(file.Text[:declaration.Start], " \t")
	if !strings.HasSuffix(before, "\n") {
		return ""
	}
	above := strings.TrimRight(strings.TrimSuffix(before, "\n"), " \t")
	if strings.HasSuffix(above, "}%") {
		start := strings.LastIndex(above, "%{")
		if start >= 0 && start+2 <= len(above)-2 {
			return strings.Join(strings.Fields(above[start+2:len(above)-2]), " ")
		}
	}
	var words []string
	for n := first - 1; n >= 1; n-- {
		line := strings.TrimSpace(file.Line(n))
		if line == "" || !startsLineComment(line) {
			break
		}
		words = append(strings.Fields(strings.TrimLeft(line, "%")), words...)
	}
	return strings.Join(words, " ")
}

// fail leaves the parser, whose entry points catch the diagnostic.
func fail(at source.Span, format string, args ...any) {
	panic(source.Errorf(source.Fault, at, format, args...))
}

// Words gives the text of some syntax that has been parsed, split at its spaces and without its comments.
func Words(parsed source.Span) (words []string) {
	l := lexer{file: parsed.File, offset: int(parsed.Start)}
	for end := -1; l.offset < int(parsed.End); end = l.offset {
		t := l.scan()
		if int(t.span.Start) == end {
			words[len(words)-1] += t.text
		} else {
			words = append(words, t.text)
		}
	}
	return words
}
