package syntax

import (
	"iter"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/internal/source"
)

// Token is a word of a text that need not parse.
type Token struct {
	source.Span
	Word       string
	IsName     bool // an identifier, which may be qualified
	IsConstant bool
	StartsLine bool // no other token is before it on its line
	Indent     int  // its column from 0, with tab stops as an editor shows them
}

// OpensBlock reports whether the token is a keyword that `end` closes.
func (t Token) OpensBlock() bool { return blockStarts[t.Word] }

// StartsDeclaration reports whether the token is the keyword of a declaration or a directive.
func (t Token) StartsDeclaration() bool { return declarationStarts[t.Word] || directiveStarts[t.Word] }

var blockStarts = setOf("let local struct sig abstype")

// Tokens yields the tokens that start in a span, and leaves out what is malformed.
func Tokens(in source.Span) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		l := lexer{file: in.File, offset: int(in.Start)}
		measured := in.File.LineStart(in.File.LineOf(l.offset))
		column, first := 0, strings.TrimSpace(in.File.Text[measured:l.offset]) == ""
		for {
			t, ok := l.nextOrSkip()
			if !ok {
				continue
			}
			if t.kind == endOfFile || t.span.Start >= in.End {
				return
			}
			passed := in.File.Text[measured:t.span.Start]
			column, first = columnAfter(column, passed), first || strings.Contains(passed, "\n")
			if !yield(Token{t.span, t.text, t.kind == identifier || t.kind == qualified, t.kind == constant, first, column}) {
				return
			}
			measured, first = int(t.span.Start), false
		}
	}
}

func columnAfter(column int, text string) int {
	const tabStop = 8
	for _, r := range text {
		switch r {
		case '\n':
			column = 0
		case '\t':
			column += tabStop - column%tabStop
		default:
			column++
		}
	}
	return column
}

// nextOrSkip is next, but passes over a stray character, or the rest of the
// line of a malformed constant.
func (l *lexer) nextOrSkip() (t token, ok bool) {
	start := l.offset
	defer func() {
		if caught := recover(); caught != nil {
			at := source.Recovered("Standard ML lexer", caught).Span
			if at.Known() && int(at.Start) == l.offset && at.End > at.Start {
				l.offset = int(at.End)
				return
			}
			from := min(max(start+1, l.offset), len(l.file.Text))
			rest, _, _ := strings.Cut(l.file.Text[from:], "\n")
			l.offset = from + len(rest)
		}
	}()
	return l.next(), true
}

// Declared is a name that a declaration may bind.
type Declared struct {
	Space       basis.Namespace
	Name        string
	Constructor bool
	// IfNew says that the text has no keyword, so the name may just as well be in use.
	IfNew bool
}

var moduleSpaces = map[string]basis.Namespace{
	"structure": basis.Structure, "signature": basis.Signature, "funsig": basis.Funsig, "functor": basis.Functor,
}

// MayDeclare lists the names that some faulty declarations may have been meant
// to bind, and errs on the side of too many. It is not complete if they have
// an open, a replication or a fixity directive.
func MayDeclare(text source.Span) (names []Declared, complete bool) {
	keyword, previous, inHead, hidden := "", "", true, 0
	for t := range Tokens(text) {
		space, isModule := moduleSpaces[keyword]
		isDatatype := keyword == "datatype" || keyword == "abstype"
		switch {
		case t.Word == "let" || t.Word == "struct" || t.Word == "sig" || hidden > 0 && t.OpensBlock():
			hidden++
		case hidden > 0 && t.Word == "end":
			hidden--
		case hidden > 0:
		case t.Word == "open" || directiveStarts[t.Word] || t.Word == "datatype" && previous == "=":
			return names, false
		case t.StartsDeclaration() || t.Word == "withtype" || t.Word == "funsig" && t.StartsLine:
			keyword, inHead = t.Word, true
		case t.Word == "and":
			inHead = true
		case t.Word == "=":
			inHead = false
		case !t.IsName:
		case inHead && keyword == "":
			names, inHead = append(names, Declared{Space: basis.Value, Name: t.Word, IfNew: true}, Declared{Space: basis.Value, Name: "it"}), false
		case inHead && (keyword == "val" || keyword == "fun"):
			names = append(names, Declared{Space: basis.Value, Name: t.Word})
		case inHead && isModule:
			names, inHead = append(names, Declared{Space: space, Name: t.Word}), false
		case inHead && keyword == "exception":
			names, inHead = append(names, Declared{Space: basis.Value, Name: t.Word, Constructor: true}), false
		case inHead:
			names = append(names, Declared{Space: basis.Type, Name: t.Word})
		case isDatatype && (previous == "=" || previous == "|" || previous == "op" || t.StartsLine):
			names = append(names, Declared{Space: basis.Value, Name: t.Word, Constructor: true})
		}
		previous = t.Word
	}
	return names, true
}
