package syntax

import (
	"strings"

	"github.com/alecthomas/chroma/v2"
)

// elfWord is what an Elf name is made of: anything that is not reserved.
const elfWord = `[^\s:.()\[\]{}%"]`

// Elf is for its source, and for the states of a search. A name with a capital is usually a variable's.
var Elf = func() *Language {
	language := newLanguage(chroma.Rules{
		"root": {
			{Pattern: `[\s:.()]+`, Type: chroma.Text},
			{Pattern: `(?:->|<-|=|type)(?!` + elfWord + `)|[\[\]{}]`, Type: chroma.Keyword},
			{Pattern: `[A-Z_]` + elfWord + `*`, Type: chroma.NameConstant},
			{Pattern: elfWord + `+`, Type: chroma.Name},
			{Pattern: `%\{`, Type: chroma.Comment, Mutator: chroma.Push("comment")},
			{Pattern: `%[a-z]+`, Type: chroma.Keyword},
			{Pattern: `%.*`, Type: chroma.Comment},
			{Pattern: `.`, Type: chroma.Text},
		},
		"comment": {
			{Pattern: `%\{`, Type: chroma.Comment, Mutator: chroma.Push("comment")},
			{Pattern: `\}%`, Type: chroma.Comment, Mutator: chroma.Pop(1)},
			{Pattern: `[^%}]+|.`, Type: chroma.Comment},
		},
	})
	language.nestedComments = true
	return language
}()

func (l *Language) commentOpener() string {
	if l == Elf {
		return "%{ "
	}
	return "(* "
}

// scanElf is scan for Elf.
func scanElf(c context, line string) context {
	for i := 0; i < len(line); i++ {
		switch rest := line[i:]; {
		case strings.HasPrefix(rest, "%{"):
			c.comments++
			i++
		case c.comments > 0 && strings.HasPrefix(rest, "}%"):
			c.comments--
			i++
		case c.comments == 0 && len(rest) > 1 && rest[0] == '%' && strings.IndexByte("% \t", rest[1]) >= 0:
			return c
		}
	}
	return c
}
