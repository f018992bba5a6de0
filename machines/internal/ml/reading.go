package ml

import (
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// reading is a test as it is understood in one scope.
type reading struct {
	scope core.Scope
	err   error       // why it makes no sense there
	whole core.Phrase // if it is a bool of the language
	// It compares these, if it has an operator. That serves where there is no
	// whole, and is quicker where the operands are only variables and constants.
	operator string
	operands [2]core.Phrase
}

// read gives the meaning of a test in a scope, and works that out only once.
func (c *condition) read(t *test, in core.Scope) *reading {
	if t.counts != nil {
		return t.counts
	}
	for _, known := range t.readings[in.At] {
		if known.scope.Equal(in) {
			return known
		}
	}
	r := &reading{scope: in}
	t.readings[in.At] = append(t.readings[in.At], r)
	in.Outer = slices.Concat(in.Outer, counters)
	if c.subject.program.Core.Language == source.StandardML {
		r.err = c.readStandardML(r, t, in)
	} else if t.operator != "" {
		r.err = c.readComparison(r, t, in)
	} else if _, r.err = c.readOperand(t.text, in); r.err == nil {
		r.err = source.Misuse("the condition %q compares nothing", t.text).Note("Write a comparison, such as n = 0 or depth > 100.")
	}
	return r
}

func (c *condition) readStandardML(r *reading, t *test, in core.Scope) (err error) {
	program := c.subject.program
	r.whole, err = program.ReadCondition(t.text, in)
	if err != nil && t.operator != "" && slices.ContainsFunc(tokenPattern.FindAllString(t.text, -1), func(token string) bool { return spellings[token] != "" }) {
		r.whole, err = program.ReadCondition(t.sides[0]+" "+t.operator+" "+t.sides[1], in)
	}
	// Beyond the language, any two numbers can be compared, and reals for equality.
	if err != nil && t.operator != "" && c.readComparison(r, t, in) == nil {
		return nil
	}
	if p, ok := r.whole.Expr.(*core.Prim); ok && len(p.Args) == 2 && p.Op.Info().Spelling == t.operator {
		r.operator, r.operands = t.operator, [2]core.Phrase{{Expr: p.Args[0]}, {Expr: p.Args[1]}}
	}
	return err
}

// readComparison reads the two sides of a comparison apart.
func (c *condition) readComparison(r *reading, t *test, in core.Scope) (err error) {
	for i, side := range t.sides {
		r.operands[i], err = c.readOperand(side, in)
		if err != nil {
			return err
		}
	}
	if !canCompare(r.operands[0].Type, t.operator, r.operands[1].Type) {
		language := c.subject.program.Core.Language
		return source.Misuse("%s cannot compare %s, of type %s, with %s, of type %s", t.operator,
			t.sides[0], types.Show(r.operands[0].Type, language), t.sides[1], types.Show(r.operands[1].Type, language))
	}
	a, b := r.operands[0].Type, r.operands[1].Type
	if c.subject.program.Core.Language == source.StandardML && (!isNumber(a) || !isNumber(b) || types.Equal(a, b)) {
		// The sides must be of one type, and the core does not know which types are abstract.
		_, err = c.subject.program.Read("["+c.spell(t.sides[0])+", "+c.spell(t.sides[1])+"]", in)
	}
	r.operator = t.operator
	return err
}

// spell writes a negative numeral as Standard ML does.
func (c *condition) spell(operand string) string {
	if c.count(operand) != nil {
		return strings.Replace(operand, "-", "~", 1)
	}
	return operand
}

func (c *condition) readOperand(text string, in core.Scope) (core.Phrase, error) {
	if e := c.count(text); e != nil {
		return core.Phrase{Expr: e, Type: types.Int}, nil
	}
	phrase, err := c.subject.program.Read(text, in)
	if err != nil && tokenPattern.FindString(text) == text {
		var names []string
		for _, v := range c.subject.program.Variables(in) {
			names = append(names, v.Name)
		}
		names = slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "'machine") })
		return phrase, source.Unknown("variable "+strconv.Quote(text)+" in scope there", text, names)
	}
	return phrase, err
}

func isNumber(t types.Type) bool {
	return slices.ContainsFunc([]types.Type{types.Nat, types.Int, types.Word, types.Real}, func(number types.Type) bool { return types.Equal(t, number) })
}

// canCompare reports whether a comparison of values of two types can come out either way.
func canCompare(a types.Type, operator string, b types.Type) bool {
	if a == nil || b == nil || isNumber(a) && isNumber(b) {
		return true
	}
	_, isFunction := a.(*types.Arrow)
	_, unknownA := a.(*types.Var)
	_, unknownB := b.(*types.Var)
	if unknownA || unknownB {
		return true
	}
	return !isFunction && !isNumber(a) && !isNumber(b) && (operator == "=" || operator == "<>")
}
