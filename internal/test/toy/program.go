// Package toy is a subject that is not ML, for tests of the debugger and its
// clients. It uses nothing of the compiler or of Lockstep's machines.
//
// A program has one statement a line, and its words are set apart by spaces:
//
//	def F P          a function of one parameter, whose body is the indented lines below
//	X = E            assign
//	X = call F E     call, and assign the result
//	return E
//	print E
//	goto LINE if E   jump unless E is 0
//
// An expression E is a number or a variable, or two of them with one of
// + - * = < between. Each call has variables of its own.
//
// The machine "coarse" takes one step for a statement, and "fine" first takes a
// step to load each operand. They emit the same events.
package toy

import (
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// Example prints 9 and then 4. It takes 17 steps on coarse and 37 on fine, and has 13 events.
const Example = `def square n
  r = n * n
  return r
i = 3
y = call square i
print y
i = i - 1
goto 5 if 1 < i
done = 1
`

type statement struct {
	rule     *machine.Rule
	span     source.Span
	function *function // that it is in, or nil at the top level
	variable string    // that it assigns
	callee   string
	target   int // the line that it jumps to
	operand  expression
}

type function struct {
	name, parameter string
	span            source.Span
	entry           int // the index of its first statement
}

type program struct {
	file       *source.File
	statements []statement
	functions  map[string]*function
}

func parse(file *source.File) (*program, error) {
	p := &program{file: file, functions: map[string]*function{}}
	var within *function
	for line := 1; line <= file.Lines(); line++ {
		text := file.Line(line)
		words, indent := strings.Fields(text), len(text)-len(strings.TrimLeft(text, " "))
		if len(words) == 0 {
			continue
		}
		if indent == 0 {
			within = nil
		}
		span := file.Span(file.LineStart(line)+indent, file.LineStart(line)+len(text))
		if len(words) == 3 && words[0] == "def" {
			within = &function{words[1], words[2], span, len(p.statements)}
			p.functions[within.name] = within
			continue
		}
		s := parseStatement(words)
		if s.rule == nil || !s.operand.wellFormed() || s.rule == returnRule && within == nil {
			return nil, source.Errorf(source.Fault, span, "this is not a statement")
		}
		s.span, s.function = span, within
		p.statements = append(p.statements, s)
	}
	for _, s := range p.statements {
		if s.rule == callRule && p.functions[s.callee] == nil {
			return nil, source.Errorf(source.Fault, s.span, "there is no function %s", s.callee)
		}
	}
	return p, nil
}

// parseStatement gives a statement with no rule if the words make none.
func parseStatement(words []string) statement {
	switch {
	case words[0] == "return":
		return statement{rule: returnRule, operand: words[1:]}
	case words[0] == "print":
		return statement{rule: printRule, operand: words[1:]}
	case len(words) > 3 && words[0] == "goto" && words[2] == "if":
		if line, err := strconv.Atoi(words[1]); err == nil {
			return statement{rule: jumpRule, target: line, operand: words[3:]}
		}
	case len(words) > 4 && words[1] == "=" && words[2] == "call":
		return statement{rule: callRule, variable: words[0], callee: words[3], operand: words[4:]}
	case len(words) > 2 && words[1] == "=":
		return statement{rule: assignRule, variable: words[0], operand: words[2:]}
	}
	return statement{}
}

// onLine is the index of the first statement from a line on, or else their number.
func (p *program) onLine(line int) int {
	for i, s := range p.statements {
		if p.file.LineOf(int(s.span.Start)) >= line {
			return i
		}
	}
	return len(p.statements)
}

// at finds the statement that has a span.
func (p *program) at(span source.Span) statement {
	for _, s := range p.statements {
		if s.span == span {
			return s
		}
	}
	return statement{}
}

// expression is an operand, or an operator between two.
type expression []string

func (e expression) wellFormed() bool {
	return len(e) == 1 || len(e) == 3 && slices.Contains([]string{"+", "-", "*", "=", "<"}, e[1])
}

func (e expression) operands() int { return (len(e) + 1) / 2 }

func (e expression) evaluate(variables []variable) (prim.Int, error) {
	if len(e) == 1 {
		if n, err := strconv.Atoi(e[0]); err == nil {
			return prim.Int(n), nil
		}
		for _, v := range variables {
			if v.name == e[0] {
				return v.value, nil
			}
		}
		return 0, source.Misuse("%s has no value", e[0])
	}
	left, err := e[:1].evaluate(variables)
	if err != nil {
		return 0, err
	}
	right, err := e[2:].evaluate(variables)
	switch {
	case e[1] == "+":
		return left + right, err
	case e[1] == "-":
		return left - right, err
	case e[1] == "*":
		return left * right, err
	case e[1] == "=" && left == right, e[1] == "<" && left < right:
		return 1, err
	}
	return 0, err
}
