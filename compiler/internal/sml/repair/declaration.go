package repair

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/source"
)

// declaration is the tokens of a faulty declaration, which need not parse.
type declaration struct {
	Fault
	tokens []token
	fault  int // the token where the error is
}

type token struct {
	syntax.Token
	depth int // of the brackets and blocks around it
}

func newDeclaration(fault Fault) *declaration {
	d := &declaration{Fault: fault, tokens: tokensOf(fault.Declaration)}
	for i, t := range d.tokens {
		if t.Start <= fault.At.Start {
			d.fault = i
		}
	}
	return d
}

func tokensOf(text source.Span) (tokens []token) {
	depth := 0
	for t := range syntax.Tokens(text) {
		if (token{Token: t}).closes() {
			depth--
		}
		tokens = append(tokens, token{t, depth})
		if t.OpensBlock() || t.Word == "(" || t.Word == "[" || t.Word == "#[" || t.Word == "{" {
			depth++
		}
	}
	return tokens
}

// is reports whether the token is one of some words, which have spaces between.
func (t token) is(words string) bool { return slices.Contains(strings.Fields(words), t.Word) }

func (t token) closes() bool { return t.is(") ] } end") }

func (t token) isAlphabetic() bool { return t.IsName && unicode.IsLetter(rune(t.Word[0])) }

// isVariable reports whether the token is spelt as variables are, and constructors are not.
func (t token) isVariable() bool {
	return t.IsName && unicode.IsLower(rune(t.Word[0])) && !strings.Contains(t.Word, ".")
}

func (t token) startsAtom() bool { return t.isAlphabetic() || t.IsConstant || t.is("( [ { _") }
func (t token) endsAtom() bool   { return t.isAlphabetic() || t.IsConstant || t.closes() }
func (t token) line() int        { return t.File.LineOf(int(t.Start)) }

func (t token) prefix(text string) edit  { return edit{t.Start, t.Start, text} }
func (t token) suffix(text string) edit  { return edit{t.End, t.End, text} }
func (t token) replace(text string) edit { return edit{t.Start, t.End, text} }

// at gives a token, or an empty one outside the declaration.
func (d *declaration) at(i int) token {
	if i < 0 || i >= len(d.tokens) {
		return token{}
	}
	return d.tokens[i]
}

// find lists some of the tokens that pass a test, the nearest to the error first.
func (d *declaration) find(test func(i int, t token) bool) (found []int) {
	const reach = 2000 // tokens on each side; it bounds the work in a huge declaration
	for i := max(0, d.fault-reach); i < min(len(d.tokens), d.fault+reach); i++ {
		if test(i, d.tokens[i]) {
			found = append(found, i)
		}
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(max(a-d.fault, d.fault-a), max(b-d.fault, d.fault-b)) })
	return found[:min(len(found), 4*maxProposals)]
}

// beside lists the tokens after i, or before it if step is -1, that are
// directly within the same brackets.
func (d *declaration) beside(i, step int) (found []int) {
	depth := d.tokens[i].depth
	for j := i + step; 0 <= j && j < len(d.tokens) && d.tokens[j].depth >= depth; j += step {
		if d.tokens[j].depth == depth {
			found = append(found, j)
		}
	}
	return found
}

// seek gives the first token beside i that is one of some words, or -1.
func (d *declaration) seek(i, step int, words string) int {
	depth := d.at(i).depth
	for j := i + step; 0 <= j && j < len(d.tokens) && d.tokens[j].depth >= depth; j += step {
		if d.tokens[j].depth == depth && d.tokens[j].is(words) {
			return j
		}
	}
	return -1
}

// afterAtoms gives the token that follows the names, constants and bracketed phrases from i on.
func (d *declaration) afterAtoms(i int) int {
	depth := d.at(i).depth
	for i < len(d.tokens) {
		t := d.tokens[i]
		if t.depth < depth || t.depth == depth && !t.startsAtom() && !t.closes() && !t.is("# let") {
			break
		}
		i++
	}
	return i
}

// headEnd gives the = that ends name patterns : type, where the name is at i, or else -1.
func (d *declaration) headEnd(i int) int {
	end := d.afterAtoms(i)
	if d.at(end).is(":") {
		end = d.seek(end, 1, "=")
	}
	if !d.at(i).isAlphabetic() || !d.at(end).is("=") {
		return -1
	}
	return end
}
