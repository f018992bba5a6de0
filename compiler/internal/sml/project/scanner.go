package project

import (
	"strings"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/source"
)

// token is a word, a mark, or the contents of a string. At the end it is empty.
type token struct {
	text   string
	quoted bool
	span   source.Span
}

func (t token) is(word string) bool { return !t.quoted && t.text == word }
func (t token) atEnd() bool         { return t.is("") }

// scanner reads tokens. Comments and strings are as in Standard ML.
type scanner struct {
	file   *source.File
	offset int
	// length measures any other token that a text starts with, or gives 0.
	length func(text string, startsLine bool) int
	token  token // the next one
	depth  int
}

func newScanner(file *source.File, offset int, length func(string, bool) int) *scanner {
	s := &scanner{file: file, offset: offset, length: length}
	s.advance()
	return s
}

func (s *scanner) advance() token {
	taken, rest := s.token, s.skipBlanks()
	switch start := s.offset; {
	case rest == "":
		s.token = token{span: s.file.Span(start, start)}
	case rest[0] == '"':
		text, span := syntax.StringAt(s.file, start)
		s.token = token{text, true, span}
	default:
		length := s.length(rest, start == 0 || s.file.Text[start-1] == '\n')
		if length == 0 {
			stray := []rune(rest[:min(len(rest), 4)])[0]
			panic(fault(s.file.Span(start, start+len(string(stray))), "unexpected character %q", stray).
				Note(`a path with unusual characters is written as a string, as in "my file.sml"`))
		}
		s.token = token{text: rest[:length], span: s.file.Span(start, start+length)}
	}
	s.offset = int(s.token.span.End)
	return taken
}

// skipBlanks passes over space and comments, and gives the rest of the text.
func (s *scanner) skipBlanks() string {
	for {
		rest := strings.TrimLeft(s.file.Text[s.offset:], " \t\n\f\v")
		s.offset = len(s.file.Text) - len(rest)
		if !strings.HasPrefix(rest, "(*") {
			return rest
		}
		length, closed := source.CommentLength(rest)
		if !closed {
			panic(fault(s.file.Span(s.offset, s.offset+2), "this comment is never closed"))
		}
		s.offset += length
	}
}

func (s *scanner) accept(word string) bool {
	found := s.token.is(word)
	if found {
		s.advance()
	}
	return found
}

func (s *scanner) expect(word string) {
	if !s.accept(word) {
		panic(s.expected("`" + word + "`"))
	}
}

func (s *scanner) expected(what string) *source.Diagnostic {
	if s.token.atEnd() {
		end := len(strings.TrimRight(s.file.Text, " \t\n"))
		return fault(s.file.Span(end, end), "syntax error: expected %s, but found the end of the text", what)
	}
	return fault(s.token.span, "syntax error: expected %s, but found `%s`", what, s.token.span.Brief(40))
}

// nest counts a level of nesting: defer s.nest()().
func (s *scanner) nest() (unnest func()) {
	s.depth++
	if s.depth > maxNesting {
		panic(source.Errorf(source.Limit, s.token.span, "nesting limit reached: a description is nested more than %d levels deep", maxNesting))
	}
	return func() { s.depth-- }
}

// run measures the letters, digits and other given characters that a text starts with.
func run(text, others string) int {
	for i := range len(text) {
		c := text[i]
		if c < 0x80 && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') && strings.IndexByte(others, c) < 0 {
			return i
		}
	}
	return len(text)
}
