package ml

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lockstep/compiler"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
)

// condition is a test of a machine's state. Mini-ML has no comparisons, so
// conditions have their own, between operands written in the program's language.
type condition struct {
	text    string
	program *compiler.Program
	// It holds if all the comparisons of any one alternative do.
	alternatives [][]comparison
	variables    []string // that it mentions
	evaluates    bool     // some operand is more than a number or a name
}

type comparison struct {
	left, right *operand
	operator    string
}

// operand is a constant, a name, or any other expression.
type operand struct {
	text     string
	constant value.Value
	isName   bool // it is a variable of the program, or depth or step, or both
	// The expression is elaborated again only when the names in it mean other variables.
	scope      []*core.Var
	expression core.Expr
}

var (
	tokenPattern = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\$?[\pL\pN_'.]+|=>|->|<>|[<>=!]=|&&|\|\||\S`)
	spellings    = map[string]string{"==": "=", "!=": "<>", "≠": "<>", "≤": "<=", "≥": ">="}
	operators    = []string{"=", "<>", "<", "<=", ">", ">=", "==", "!=", "≠", "≤", "≥"}
)

// split cuts text at the separators that are outside all brackets, at most limit times.
func split(text string, limit int, separators ...string) (parts, found []string) {
	depth, start := 0, 0
	for _, at := range tokenPattern.FindAllStringIndex(text, -1) {
		switch token := text[at[0]:at[1]]; token {
		case "(", "[", "{", "⟨":
			depth++
		case ")", "]", "}", "⟩":
			depth--
		default:
			if depth == 0 && len(found) != limit && slices.Contains(separators, token) {
				parts, found, start = append(parts, strings.TrimSpace(text[start:at[0]])), append(found, token), at[1]
			}
		}
	}
	return append(parts, strings.TrimSpace(text[start:])), found
}

// unwrap takes off the parentheses around a simple comparison.
func unwrap(text string) string {
	inner, opens := strings.CutPrefix(text, "(")
	inner, closes := strings.CutSuffix(inner, ")")
	if opens && closes && !strings.ContainsAny(inner, "(),") && strings.TrimSpace(inner) != "" {
		return strings.TrimSpace(inner)
	}
	return text
}

// Condition parses a condition.
func (s *Subject) Condition(text string) (_ subject.Condition, err error) {
	c := &condition{text: text, program: s.program}
	for _, token := range tokenPattern.FindAllString(text, -1) {
		if len(s.index().variables[token]) > 0 {
			c.variables = append(c.variables, token)
		}
	}
	alternatives, _ := split(unwrap(text), -1, "orelse", "or", "||")
	for _, alternative := range alternatives {
		conjuncts, _ := split(alternative, -1, "andalso", "and", "&&")
		all := make([]comparison, len(conjuncts))
		for i, conjunct := range conjuncts {
			if all[i], err = s.comparison(c, conjunct); err != nil {
				return nil, err
			}
		}
		c.alternatives = append(c.alternatives, all)
	}
	return c, nil
}

func (s *Subject) comparison(c *condition, text string) (parsed comparison, err error) {
	sides, found := split(text, 1, operators...)
	if inside, all := split(unwrap(text), -1, operators...); len(found) == 0 && len(all) == 1 {
		sides, found = inside, all
	}
	if len(found) == 0 {
		if parsed.left, err = s.operand(c, text); err == nil && !s.mayBeBoolean(parsed.left) {
			err = source.Misuse("the condition %q compares nothing", text).Note("Write a comparison, such as n = 0 or depth > 100.")
		}
		parsed.operator, parsed.right = "=", &operand{constant: value.True}
		return parsed, err
	}
	parsed.operator = cmp.Or(spellings[found[0]], found[0])
	if parsed.left, err = s.operand(c, sides[0]); err == nil {
		parsed.right, err = s.operand(c, sides[1])
	}
	return parsed, err
}

func isCounter(name string) bool {
	name = strings.TrimPrefix(name, "$")
	return name == "depth" || name == "step"
}

// constants are those that need no machine to evaluate them, besides numbers.
var constants = map[string]value.Value{"true": value.True, "false": value.False, "[]": value.Nil}

func (s *Subject) operand(c *condition, text string) (*operand, error) {
	o := &operand{text: text, constant: constants[text], isName: isCounter(text) || c.mentions(text)}
	if n, err := strconv.ParseInt(strings.Replace(text, "~", "-", 1), 10, 64); err == nil {
		o.constant = prim.Int(n)
	}
	switch {
	case text == "":
		return nil, source.Misuse("something is missing from the condition %q", c.text)
	case o.isName || o.constant != nil:
		return o, nil
	}
	c.evaluates = true
	err := s.elaborate(c, o)
	if err != nil && tokenPattern.FindString(text) == text {
		_, names := s.Names()
		return nil, source.Unknown("variable "+strconv.Quote(text), text, append(names, "depth", "step"))
	}
	return o, err
}

// guesses bounds the meanings that are tried for a name that the program binds many times.
const guesses = 32

// elaborate checks that an expression makes sense somewhere in the program.
func (s *Subject) elaborate(c *condition, o *operand) (err error) {
	for guess, more := 0, true; more && guess < guesses; guess++ {
		o.scope, more = nil, false
		for _, name := range c.variables {
			meanings := s.index().variables[name]
			o.scope = append(o.scope, meanings[max(len(meanings)-1-guess, 0)])
			more = more || guess+1 < len(meanings)
		}
		if o.expression, err = s.program.Expression(o.text, o.scope); err == nil {
			break
		}
	}
	return err
}

// mayBeBoolean rules out the operands that plainly are numbers.
func (s *Subject) mayBeBoolean(o *operand) bool {
	return o.expression != nil || constants[o.text] != nil ||
		slices.ContainsFunc(s.index().variables[o.text], func(v *core.Var) bool {
			return v.Type == nil || !types.Equal(v.Type, types.Int) && !types.Equal(v.Type, types.Nat)
		})
}

func (c *condition) mentions(name string) bool { return c != nil && slices.Contains(c.variables, name) }

// NeedsScope reports whether it takes more than numbers, depth and step to decide.
func (c *condition) NeedsScope() bool { return len(c.variables) > 0 || c.evaluates }
