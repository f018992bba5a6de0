package syntax

import (
	"math/big"
	"strconv"
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

const (
	numberBits = 63     // the width of int and word
	maxDigits  = 10_000 // of a constant of type IntInf.int
)

// number reads an integer, a word or a real.
func (l *lexer) number() (prim.Literal, *big.Int) {
	start, sign := l.offset, ""
	if l.peek(0) == '~' {
		sign = "-"
		l.offset++
	}
	switch {
	case sign == "" && l.looksAt("0wx") && isHexDigit(l.peek(3)):
		return l.wordConstant(start, l.digits("0wx", isHexDigit), 16)
	case sign == "" && l.looksAt("0w") && isDigit(l.peek(2)):
		return l.wordConstant(start, l.digits("0w", isDigit), 10)
	case l.looksAt("0x") && isHexDigit(l.peek(2)):
		return l.intConstant(start, sign+l.digits("0x", isHexDigit), 16)
	}
	whole := l.digits("", isDigit)
	end := l.offset
	if l.peek(0) == '.' && isDigit(l.peek(1)) {
		l.digits(".", isDigit)
	}
	if l.peek(0)|0x20 == 'e' {
		if isDigit(l.peek(1)) {
			l.digits("e", isDigit)
		} else if l.peek(1) == '~' && isDigit(l.peek(2)) {
			l.digits("e~", isDigit)
		}
	}
	if l.offset == end {
		return l.intConstant(start, sign+whole, 10)
	}
	// The text is well formed, and a real that is too large is infinite.
	x, _ := strconv.ParseFloat(strings.ReplaceAll(l.since(start).Text(), "~", "-"), 64)
	return prim.Real(x), nil
}

// digits passes a prefix, and reads the digits after it.
func (l *lexer) digits(prefix string, class func(byte) bool) string {
	l.offset += len(prefix)
	start := l.offset
	l.skip(class)
	return l.since(start).Text()
}

func (l *lexer) intConstant(start int, digits string, base int) (prim.Int, *big.Int) {
	if n, err := strconv.ParseInt(digits, base, numberBits); err == nil {
		return prim.Int(n), nil
	}
	return 0, l.large(start, digits, base)
}

func (l *lexer) wordConstant(start int, digits string, base int) (prim.Word, *big.Int) {
	if n, err := strconv.ParseUint(digits, base, numberBits); err == nil {
		return prim.Word(n), nil
	}
	return 0, l.large(start, digits, base)
}

func (l *lexer) large(start int, digits string, base int) *big.Int {
	if len(digits) > maxDigits {
		panic(source.Errorf(source.Limit, l.since(start), "numeral limit reached: this number has more than %d digits", maxDigits))
	}
	large, _ := new(big.Int).SetString(digits, base) // they are well formed
	return large
}

func (l *lexer) character() prim.Char {
	start := l.offset
	l.offset++
	text := l.quoted()
	if len(text) != 1 {
		panic(fault(l.since(start), "a character constant must hold exactly one character, but this has %d bytes", len(text)))
	}
	return prim.Char(text[0])
}

// quoted reads a string. Bytes outside ASCII stand for themselves.
func (l *lexer) quoted() string {
	start := l.offset
	var text []byte
	for l.offset++; l.peek(0) != '"'; {
		switch c := l.peek(0); {
		case l.atEnd() || c == '\n':
			d := fault(l.since(start), "this string is not closed on its line")
			if strings.ContainsAny(l.since(start).Text(), "“”") {
				panic(d.Note(`a typographic quotation mark does not close it; type "`))
			}
			panic(d.Note(`write a newline as \n; to continue a string, end the line with \ and start the next with \`))
		case c == '\\':
			text = l.escape(text)
		default:
			text = append(text, c)
			l.offset++
		}
	}
	l.offset++
	return string(text)
}

// escape reads an escape sequence, and appends what it stands for to text.
func (l *lexer) escape(text []byte) []byte {
	const letters, meanings = `abtnvfr"\`, "\a\b\t\n\v\f\r\"\\"
	start := l.offset
	l.offset++
	c := l.peek(0)
	switch i := strings.IndexByte(letters, c); {
	case i >= 0:
		l.offset++
		return append(text, meanings[i])
	case c == '^' && '@' <= l.peek(1) && l.peek(1) <= '_':
		l.offset += 2
		return append(text, l.peek(-1)-'@')
	case isDigit(c):
		return append(text, l.code(start, 3, 10))
	case c == 'u':
		l.offset++
		return append(text, l.code(start, 4, 16))
	case isSpace(c):
		l.skip(isSpace)
		if l.peek(0) != '\\' {
			panic(fault(l.file.Span(start, start+1), `this gap in a string must end with another \`))
		}
		l.offset++
		return text
	}
	if ' ' < c && c <= '~' {
		l.offset++
	}
	panic(fault(l.since(start), "unknown escape sequence %s", l.since(start).Text()).
		Note(`the escapes are \n \t \\ \" \a \b \v \f \r \^C \ddd and \uxxxx`))
}

// code reads the number of a character, which has a fixed count of digits.
func (l *lexer) code(start, count, base int) byte {
	first := l.offset
	for l.offset < first+count && (isDigit(l.peek(0)) || base == 16 && isHexDigit(l.peek(0))) {
		l.offset++
	}
	if l.offset < first+count {
		panic(fault(l.since(start), "this escape sequence needs exactly %d digits", count))
	}
	n, err := strconv.ParseUint(l.since(first).Text(), base, 8)
	if err != nil {
		panic(fault(l.since(start), "this escape sequence is out of range: a character's code is at most 255"))
	}
	return byte(n)
}
