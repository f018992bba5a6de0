package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"lockstep/internal/source"
)

// lexeme is a token where it stands. Text is in its plain form.
type lexeme struct {
	token Token
	text  string
	span  source.Span
}

type lexer struct {
	file   *source.File
	offset int
}

func (l *lexer) rest() string { return l.file.Text[l.offset:] }

func (l *lexer) skipWhile(accept func(rune) bool) {
	l.offset = len(l.file.Text) - len(strings.TrimLeftFunc(l.rest(), accept))
}

func (l *lexer) next() lexeme {
	afterLast := l.offset
	l.skipBlank()
	start := l.offset
	first, size := utf8.DecodeRuneInString(l.rest())
	switch {
	case size == 0:
		return lexeme{End, "", l.file.Span(afterLast, afterLast)}
	case isDigit(first):
		l.skipWhile(isDigit)
		if next, _ := utf8.DecodeRuneInString(l.rest()); startsName(next) {
			l.skipWhile(continuesName)
			panic(source.Errorf(source.Fault, l.file.Span(start, l.offset), "a name cannot start with a digit"))
		}
		return l.since(start, Number)
	case startsName(first):
		l.skipWhile(continuesName)
		word := l.since(start, Identifier)
		if keyword, ok := tokenSpelled[word.text]; ok {
			word.token = keyword
		}
		return word
	case isPrime(first):
		l.offset += size
		if next, _ := utf8.DecodeRuneInString(l.rest()); startsName(next) {
			l.skipWhile(continuesName)
			return l.since(start, QuotedName)
		}
		panic(source.Errorf(source.Fault, l.file.Span(start, l.offset), "a prime must follow a name directly, as in x'"))
	}
	const longestSymbol = len("−→")
	for length := min(longestSymbol, len(l.rest())); length > 0; length-- {
		if token, ok := tokenSpelled[l.rest()[:length]]; ok {
			l.offset += length
			return l.since(start, token)
		}
	}
	panic(source.Errorf(source.Fault, l.file.Span(start, start+size), "unexpected character %#U", first))
}

func (l *lexer) since(start int, token Token) lexeme {
	return lexeme{token, plain(l.file.Text[start:l.offset]), l.file.Span(start, l.offset)}
}

func (l *lexer) skipBlank() {
	for {
		l.skipWhile(func(r rune) bool { return unicode.IsSpace(r) || isInvisible(r) })
		switch {
		case strings.HasPrefix(l.rest(), "%"):
			l.skipWhile(func(r rune) bool { return r != '\n' })
		case strings.HasPrefix(l.rest(), "(*"):
			l.skipComment()
		default:
			return
		}
	}
}

func (l *lexer) skipComment() {
	opening := l.file.Span(l.offset, l.offset+2)
	l.offset += 2
	for depth := 1; depth > 0; {
		switch rest := l.rest(); {
		case rest == "":
			panic(source.Errorf(source.Fault, opening, "this comment is never closed: *) is missing"))
		case strings.HasPrefix(rest, "(*"):
			depth, l.offset = depth+1, l.offset+2
		case strings.HasPrefix(rest, "*)"):
			depth, l.offset = depth-1, l.offset+2
		default:
			l.offset++
		}
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isPrime(r rune) bool { return strings.ContainsRune("'′’‘ʹʼ´″‴", r) }

// isInvisible accepts zero-width spaces, soft hyphens and the like.
func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

func startsName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) && !strings.ContainsRune("λΛ𝜆", r) && !isPrime(r)
}

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsNumber(r) || unicode.IsMark(r) || isPrime(r) || r == '\u00AD'
}

// plain undoes typesetting: primes become ', and ligatures and mathematical
// italics become their letters. Subscripts stay, so x₁ is not x1.
func plain(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '″':
			b.WriteString("''")
		case r == '‴':
			b.WriteString("'''")
		case isPrime(r):
			b.WriteByte('\'')
		case 'ﬀ' <= r && r <= 'ﬆ', '𝐀' <= r && r <= '𝟿', r == 'ℎ':
			b.WriteString(norm.NFKC.String(string(r)))
		case !isInvisible(r):
			b.WriteRune(r)
		}
	}
	return norm.NFC.String(b.String())
}
