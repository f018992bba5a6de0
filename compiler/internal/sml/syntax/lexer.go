package syntax

import (
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

type tokenKind uint8

const (
	endOfFile  tokenKind = iota
	reserved             // a keyword or punctuation
	identifier           // alphanumeric or symbolic, with no dot
	qualified            // an identifier after the names of structures
	typeVariable
	constant
)

type token struct {
	kind  tokenKind
	text  string
	span  source.Span
	value prim.Literal // of a constant
	large *big.Int     // as in Constant
}

var reservedWords = setOf(`abstype and andalso as case datatype do else end eqtype exception fn fun functor
	handle if in include infix infixr let local nonfix of op open orelse raise rec sharing sig signature
	struct structure then type val where while with withtype : :> | = => -> #`)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func isDigit(c byte) bool        { return '0' <= c && c <= '9' }
func isLetter(c byte) bool       { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isHexDigit(c byte) bool     { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isAlphanumeric(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' || c == '\'' }
func isSymbol(c byte) bool       { return strings.IndexByte("!%&$#+-/:<=>?@\\~`^|*", c) >= 0 }
func isSpace(c byte) bool        { return c == ' ' || '\t' <= c && c <= '\r' }

// lexer cuts a file into tokens, on demand.
type lexer struct {
	file   *source.File
	offset int
}

// peek is the byte so far ahead, or 0 past the end.
func (l *lexer) peek(ahead int) byte {
	if l.offset+ahead >= len(l.file.Text) {
		return 0
	}
	return l.file.Text[l.offset+ahead]
}

func (l *lexer) atEnd() bool                 { return l.offset >= len(l.file.Text) }
func (l *lexer) looksAt(text string) bool    { return strings.HasPrefix(l.file.Text[l.offset:], text) }
func (l *lexer) since(start int) source.Span { return l.file.Span(start, l.offset) }

func (l *lexer) skip(class func(byte) bool) {
	for class(l.peek(0)) {
		l.offset++
	}
}

func fault(at source.Span, format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Fault, at, format, args...)
}

func (l *lexer) next() token {
	for l.skip(isSpace); l.looksAt("(*"); l.skip(isSpace) {
		l.comment()
	}
	start := l.offset
	t := token{kind: constant}
	switch c := l.peek(0); {
	case l.atEnd():
		t.kind = endOfFile
	case isDigit(c) || c == '~' && isDigit(l.peek(1)):
		t.value, t.large = l.number()
	case c == '"':
		t.value = prim.String(l.quoted())
	case l.looksAt(`#"`):
		t.value = l.character()
	case l.looksAt("#["):
		l.offset += len("#[")
		t.kind = reserved
	case c == '\'':
		l.skip(isAlphanumeric)
		t.kind = typeVariable
	case isLetter(c) || isSymbol(c):
		t.kind = l.word()
	case l.looksAt("..."):
		l.offset += len("...")
		t.kind = reserved
	case strings.IndexByte("()[]{},;_", c) >= 0:
		l.offset++
		t.kind = reserved
	default:
		panic(l.stray())
	}
	t.span = l.since(start)
	t.text = t.span.Text()
	return t
}

func (l *lexer) comment() {
	start := l.offset
	for depth := 0; ; {
		switch {
		case l.atEnd():
			d := fault(l.file.Span(start, start+2), "this comment is never closed")
			if strings.HasPrefix(l.file.Text[start:], "(*)") {
				panic(d.Note("(*) opens a comment; multiplication as a function is (op * )"))
			}
			panic(d.Note("comments nest: every (* inside it needs its own *)"))
		case l.looksAt("(*"):
			depth++
			l.offset += 2
		case l.looksAt("*)"):
			l.offset += 2
			depth--
			if depth == 0 {
				return
			}
		default:
			l.offset++
		}
	}
}

// word reads a reserved word or an identifier.
func (l *lexer) word() tokenKind {
	for kind := identifier; ; kind = qualified {
		start, symbolic := l.offset, isSymbol(l.peek(0))
		if symbolic {
			l.skip(isSymbol)
		} else {
			l.skip(isAlphanumeric)
		}
		if kind == identifier && reservedWords[l.since(start).Text()] {
			return reserved
		}
		if symbolic || !l.dot(l.file.Text[start]) {
			return kind
		}
	}
}

// dot reads the dot of a qualified name, if one comes next. SML/NJ allows
// spaces around it. Here they are allowed where it is plainly no full stop:
// after a name with a capital initial, and before one that is not reserved.
func (l *lexer) dot(initial byte) bool {
	ahead := *l
	ahead.skip(isSpace)
	if ahead.peek(0) != '.' {
		return false
	}
	ahead.offset++
	ahead.skip(isSpace)
	name := ahead
	switch {
	case isLetter(name.peek(0)):
		name.skip(isAlphanumeric)
	case isSymbol(name.peek(0)):
		name.skip(isSymbol)
	default:
		return false
	}
	if spaced := ahead.offset > l.offset+1; spaced && (initial > 'Z' || reservedWords[name.since(ahead.offset).Text()]) {
		return false
	}
	l.offset = ahead.offset
	return true
}

// lookalikes are characters that word processors, slides and PDFs put in the
// place of those that a program needs.
var lookalikes = map[rune]struct{ name, instead string }{
	'“': {"a typographic quotation mark", `"`}, '”': {"a typographic quotation mark", `"`},
	'„': {"a typographic quotation mark", `"`}, '″': {"a double prime", `"`},
	'‘': {"a typographic apostrophe", "'"}, '’': {"a typographic apostrophe", "'"},
	'′': {"a typographic prime", "'"}, '´': {"an acute accent", "'"},
	'−': {"a typographic minus sign", "- to subtract, or ~ to negate"},
	'–': {"an en dash", "- to subtract, or ~ to negate"}, '—': {"an em dash", "-"},
	'∼': {"a typographic tilde", "~"}, '˜': {"a typographic tilde", "~"}, 'ˆ': {"a typographic circumflex", "^"},
	'∗': {"a typographic asterisk", "*"}, '×': {"a multiplication sign", "*"}, '…': {"an ellipsis", "..."},
	'→': {"an arrow", "->"}, '⇒': {"an arrow", "=>"}, 'λ': {"a lambda", "fn"},
	'≤': {"a mathematical sign", "<="}, '≥': {"a mathematical sign", ">="}, '≠': {"a mathematical sign", "<>"},
	'ﬁ': {"a ligature", "fi"}, 'ﬂ': {"a ligature", "fl"}, 'ﬀ': {"a ligature", "ff"},
	'\u00a0': {"a no-break space", "an ordinary space"}, '\u202f': {"a no-break space", "an ordinary space"},
}

// stray is the error for a character that starts no token.
func (l *lexer) stray() *source.Diagnostic {
	r, size := utf8.DecodeRuneInString(l.file.Text[l.offset:])
	at := l.file.Span(l.offset, l.offset+size)
	if like, ok := lookalikes[r]; ok {
		return fault(at, "this is %s (%U), which Standard ML does not accept", like.name, r).
			Note("it often comes from pasted text; type %s", like.instead)
	}
	switch {
	case r == '.':
		return fault(at, "unexpected dot").
			Note("a real has digits on both sides, as in 0.5; a structure comes before it, as in List.map; a field is selected by #label")
	case unicode.IsSpace(r):
		return fault(at, "this is a typographic space (%U), which Standard ML does not accept", r).Note("type an ordinary space")
	case unicode.Is(unicode.Cf, r):
		return fault(at, "there is an invisible character (%U) here", r).Note("it often comes from pasted text; delete it")
	case unicode.IsGraphic(r):
		return fault(at, "the character %c (%U) can stand only in a string or a comment", r, r)
	}
	return fault(at, "unexpected character %U", r)
}
