// Package syntax colours code with Chroma, a line at a time, so that the cost
// of a frame does not depend on the length of a file.
package syntax

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/chroma/v2"

	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
)

// Language colours one language. The nil *Language colours nothing.
type Language struct {
	lexer                           chroma.Lexer
	nestedComments, percentComments bool

	lock sync.Mutex
	seen map[string][]canvas.Ink // most of a frame's text was in the last frame too
}

// remembered bounds the number of lines whose colours are kept.
const remembered = 4096

// Of is the language of a source file.
func Of(language source.Language) *Language {
	return [...]*Language{source.MiniML: MiniML, source.StandardML: StandardML, source.Elf: Elf}[language]
}

// NotationOf is the language of the states and stages of a program.
func NotationOf(language source.Language) *Language {
	return [...]*Language{source.MiniML: MiniMLNotation, source.StandardML: StandardMLNotation, source.Elf: Elf}[language]
}

var inks = map[chroma.TokenType]canvas.Ink{
	chroma.Keyword:      canvas.Keyword,
	chroma.NameConstant: canvas.Constructor,
	chroma.Operator:     canvas.Notice,
	chroma.Number:       canvas.Literal,
	chroma.String:       canvas.Text,
	chroma.Comment:      canvas.Comment,
}

// Inks gives the ink of each byte of a line. The caller must not change it.
func (l *Language) Inks(line string) []canvas.Ink {
	if l == nil || !utf8.ValidString(line) { // Chroma would change the length of such a line
		return make([]canvas.Ink, len(line))
	}
	l.lock.Lock()
	defer l.lock.Unlock()
	if known, ok := l.seen[line]; ok {
		return known
	}
	result := make([]canvas.Ink, len(line))
	if tokens, err := l.lexer.Tokenise(&chroma.TokeniseOptions{State: "root"}, line); err == nil {
		rest := result
		for token := range tokens.Stdlib() {
			ink := inks[token.Type]
			for i := range len(token.Value) {
				rest[i] = ink
			}
			rest = rest[len(token.Value):]
		}
	}
	if len(l.seen) == remembered {
		clear(l.seen)
	}
	l.seen[line] = result
	return result
}

// Typeset colours one line of code.
func (l *Language) Typeset(theme *canvas.Theme, line string) canvas.Line {
	inks := l.Inks(line)
	return theme.Typeset(line, func(offset int) canvas.Style { return inks[offset].Style() })
}

// Document colours the lines of a file, in any order.
type Document struct {
	file     *source.File
	language *Language
	starts   []context // at the start of each line, as far as the file has been scanned
}

// context is what is open at a place in a file.
type context struct {
	comments int
	inString bool
}

// NewDocument reads nothing of the file yet.
func NewDocument(file *source.File, language *Language) *Document {
	return &Document{file: file, language: language, starts: []context{{}}}
}

// Inks gives the ink of each byte from start to end, which lie in one line.
func (d *Document) Inks(start, end int) []canvas.Ink {
	// The lexer sees only this text, so what is open there is opened again before it.
	opening := ""
	if d.language != nil && d.language.nestedComments {
		line := d.file.LineOf(start)
		for n := len(d.starts); n < line; n++ {
			d.starts = append(d.starts, d.language.scan(d.starts[n-1], d.file.Line(n)))
		}
		open := d.language.scan(d.starts[line-1], d.file.Text[d.file.LineStart(line):start])
		opening = strings.Repeat(d.language.commentOpener(), min(open.comments, end-start))
		if open.inString {
			opening = `"`
		}
	}
	return d.language.Inks(opening + d.file.Text[start:end])[len(opening):]
}

// scan finds what is open after a line, some hundred times faster than the lexer would.
func (l *Language) scan(c context, line string) context {
	if l == Elf {
		return scanElf(c, line)
	}
	for i := 0; i < len(line); i++ {
		switch b := line[i]; {
		case c.inString && b == '\\' && strings.TrimSpace(line[:i]) != "": // a gap ends at the start of a line
			i++
		case b == '"' && c.comments == 0:
			c.inString = !c.inString
		case c.inString:
		case b == '(' && strings.HasPrefix(line[i:], "(*"):
			c.comments++
			i++
		case b == '*' && c.comments > 0 && strings.HasPrefix(line[i:], "*)"):
			c.comments--
			i++
		case b == '%' && c.comments == 0 && l.percentComments:
			return c
		}
	}
	return c
}
