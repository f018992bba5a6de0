package ml

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// condition is a bool expression, cut at its connectives. Each test between
// them is read by itself, at each place that it is tried, and is false where it
// makes no sense: the clauses of a function need not have the same variables.
type condition struct {
	subject *Subject
	root    *formula
	tests   []*test
	names   []string // the words in it
}

// formula is a test, or else holds if all the parts of any one alternative do.
type formula struct {
	test         *test
	alternatives [][]*formula
}

// test is an expression with no connective outermost.
type test struct {
	text string
	// If it looks like a comparison, these are its operator and its operands.
	// Mini-ML has no comparisons of its own, and no bool.
	operator string
	sides    [2]string
	// counts is set if it compares only numerals and the machine's counters.
	counts   *reading
	readings map[core.Expr][]*reading // by the At of their scopes
}

// The counters are variables to a condition. A variable of the program hides
// the plain names, and those written with a $ are spelt so that none does.
var counters = []*core.Var{
	{Name: "depth", Type: types.Int}, {Name: "depth'machine", Type: types.Int},
	{Name: "step", Type: types.Int}, {Name: "step'machine", Type: types.Int},
}

var (
	tokenPattern = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\$?[\pL\pN_'.]+|=>|->|:=|<>|[<>=!]=|&&|\|\||\S`)
	spellings    = map[string]string{"==": "=", "!=": "<>", "≠": "<>", "≤": "<=", "≥": ">="}
	operators    = []string{"=", "<>", "<", "<=", ">", ">=", "==", "!=", "≠", "≤", "≥"}
)

// split cuts text at the separators that are outside all brackets, at most limit times.
func (c *condition) split(text string, limit int, separators ...string) (parts, found []string) {
	standard := c.subject.program.Core.Language == source.StandardML
	depth, start := 0, 0
	for _, at := range tokenPattern.FindAllStringIndex(text, -1) {
		switch token := text[at[0]:at[1]]; {
		case slices.Contains([]string{"(", "[", "{", "⟨"}, token) || standard && token == "let":
			depth++
		case slices.Contains([]string{")", "]", "}", "⟩"}, token) || standard && token == "end":
			depth--
		case depth != 0:
		case standard && slices.Contains([]string{"if", "case", "fn", "raise", "while"}, token):
			limit = len(found) // it reaches as far to the right as it can
		case standard && len(found) != limit && slices.Contains([]string{"handle", ",", ";"}, token):
			return []string{text}, nil // it binds less tightly than any separator
		case len(found) != limit && slices.Contains(separators, token):
			parts, found, start = append(parts, strings.TrimSpace(text[start:at[0]])), append(found, token), at[1]
		}
	}
	return append(parts, strings.TrimSpace(text[start:])), found
}

// inside gives what is in the parentheses, if they enclose all of a text and no tuple or sequence.
func inside(text string) (inner string, enclosed bool) {
	tokens, depth := tokenPattern.FindAllString(text, -1), 0
	for i, token := range tokens {
		switch token {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}
		if depth == 0 && i < len(tokens)-1 || depth == 1 && (token == "," || token == ";") {
			return text, false
		}
	}
	if len(tokens) < 3 || tokens[0] != "(" || depth != 0 || strings.HasPrefix(text, "(*") {
		return text, false
	}
	return strings.TrimSpace(text[1 : len(text)-1]), true
}

// Condition cuts a condition into its tests. A Site checks them.
func (s *Subject) Condition(text string) (subject.Condition, error) {
	spelt := tokenPattern.ReplaceAllStringFunc(strings.TrimSpace(text), func(token string) string {
		if token == "$depth" || token == "$step" {
			return token[1:] + "'machine"
		}
		return token
	})
	c := &condition{subject: s, names: tokenPattern.FindAllString(spelt, -1)}
	c.root = c.parse(spelt, 0)
	for _, t := range c.tests {
		if t.text == "" || t.operator != "" && t.sides[1] == "" || s.program.Core.Language == source.MiniML && t.operator != "" && t.sides[0] == "" {
			return nil, source.Misuse("something is missing from the condition %q", text)
		}
	}
	return c, nil
}

func (c *condition) parse(text string, depth int) *formula {
	const deepest = 32 // parentheses; what is deeper is left to the language's own parser
	if inner, enclosed := inside(text); enclosed && depth < deepest {
		return c.parse(inner, depth+1)
	}
	f := &formula{}
	alternatives, _ := c.split(text, -1, "orelse", "or", "||")
	for _, alternative := range alternatives {
		conjuncts, _ := c.split(alternative, -1, "andalso", "and", "&&")
		if len(alternatives) == 1 && len(conjuncts) == 1 {
			f.test = c.newTest(text)
			break
		}
		var all []*formula
		for _, conjunct := range conjuncts {
			all = append(all, c.parse(conjunct, depth+1))
		}
		f.alternatives = append(f.alternatives, all)
	}
	return f
}

func (c *condition) newTest(text string) *test {
	t := &test{text: text, readings: map[core.Expr][]*reading{}}
	c.tests = append(c.tests, t)
	sides, found := c.split(text, 1, operators...)
	if len(found) == 0 {
		return t
	}
	t.operator, t.sides = cmp.Or(spellings[found[0]], found[0]), [2]string(sides)
	left, right := c.count(sides[0]), c.count(sides[1])
	if left != nil && right != nil {
		t.counts = &reading{operator: t.operator, operands: [2]core.Phrase{{Expr: left}, {Expr: right}}}
	}
	return t
}

// count reads a numeral, or a counter that no variable of the program can hide. Otherwise it gives nil.
func (c *condition) count(text string) core.Expr {
	if n, err := strconv.ParseInt(strings.Replace(text, "~", "-", 1), 10, 64); err == nil {
		return &core.Const{Value: prim.Int(n)}
	}
	for _, counter := range counters {
		if counter.Name == text && len(c.subject.index().variables[text]) == 0 {
			return &core.Use{Var: counter}
		}
	}
	return nil
}

func (c *condition) mentions(name string) bool { return c != nil && slices.Contains(c.names, name) }

// NeedsScope reports whether it takes more than numbers, depth and step to decide.
func (c *condition) NeedsScope() bool {
	return slices.ContainsFunc(c.tests, func(t *test) bool { return t.counts == nil })
}
