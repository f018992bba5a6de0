package project

import (
	"slices"
	"strconv"
	"strings"
)

// directive gives the word of the preprocessor's line that is next, or "".
func (p *cmParser) directive() string {
	rest, ok := strings.CutPrefix(p.token.text, "#")
	if !ok || p.token.quoted {
		return ""
	}
	rest = strings.TrimLeft(rest, " \t")
	return "#" + rest[:run(rest, "")]
}

// afterDirective gives the offset of what follows that word.
func (p *cmParser) afterDirective() int {
	word := p.directive()[1:]
	return int(p.token.span.Start) + strings.Index(p.token.text, word) + len(word)
}

// guarded reads items and the preprocessor's lines among them, for as long as there are any.
func (p *cmParser) guarded(item func() bool) {
	defer p.nest()()
	for {
		switch p.directive() {
		case "#if":
			p.conditional(item)
		case "#error":
			if !p.skipping {
				panic(fault(p.token.span, "the description says: %s", strings.TrimSpace(p.file.Text[p.afterDirective():p.token.span.End])))
			}
			p.advance()
		case "#line":
			p.advance()
		default:
			if !item() {
				return
			}
		}
	}
}

// conditional reads from #if to #endif.
func (p *cmParser) conditional(item func() bool) {
	opener, outer, chosen := p.token, p.skipping, false
	for word := "#if"; word != "#endif"; {
		holds := word == "#else" || p.holds()
		p.advance()
		p.skipping = outer || chosen || !holds
		chosen = chosen || holds
		p.guarded(item)
		next := p.directive()
		if next != "#endif" && (word == "#else" || next != "#elif" && next != "#else") {
			panic(p.expected("#endif for the #if on line " + strconv.Itoa(opener.span.Position().Line)))
		}
		word = next
	}
	p.advance()
	p.skipping = outer
}

// cmVariables are those of the SML/NJ whose dialect Lockstep reads. Any other is 0.
var cmVariables = map[string]int{
	"SMLNJ_VERSION": 110, "SMLNJ_MINOR_VERSION": 79, "NEW_CM": 1, "OPSYS_UNIX": 1, "LITTLE_ENDIAN": 1, "SIZE_64": 1, "LOCKSTEP": 1,
}

// condition reads the expression of an #if or an #elif. True is 1, and false 0.
type condition struct {
	*scanner
	defines func(Symbol) bool
	end     int32 // of its line
}

// holds evaluates the condition on the line that is next.
func (p *cmParser) holds() bool {
	line := p.file.LineOf(int(p.token.span.Start))
	end := p.file.LineStart(line) + len(p.file.Line(line))
	c := condition{newScanner(p.file, p.afterDirective(), conditionTokenLength), p.defines, int32(end)}
	value := c.expression(0)
	if c.token.span.Start < c.end {
		panic(c.expected("the end of the line"))
	}
	return value != 0
}

func conditionTokenLength(text string, _ bool) int {
	if len(text) >= 2 && slices.Contains([]string{"<>", "!=", "<=", ">=", "==", "&&", "||"}, text[:2]) {
		return 2
	}
	return max(1, run(text, "_'"))
}

// precedences lists the binary operators, those that bind least first.
var precedences = [][]string{
	{"orelse", "||"}, {"andalso", "&&"}, {"=", "==", "<>", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "div", "/", "mod", "%"},
}

func (c condition) expression(precedence int) int {
	if precedence == len(precedences) {
		return c.atom()
	}
	left := c.expression(precedence + 1)
	for c.token.span.Start < c.end && slices.Contains(precedences[precedence], c.token.text) {
		operator := c.advance()
		left = operate(operator, left, c.expression(precedence+1))
	}
	return left
}

func operate(operator token, a, b int) int {
	switch operator.text {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "div", "/", "mod", "%":
		if b == 0 {
			panic(fault(operator.span, "this divides by zero"))
		}
		remainder := (a%b + b) % b
		if operator.is("mod") || operator.is("%") {
			return remainder
		}
		return (a - remainder) / b
	}
	return truth(map[string]bool{
		"orelse": a != 0 || b != 0, "||": a != 0 || b != 0, "andalso": a != 0 && b != 0, "&&": a != 0 && b != 0,
		"=": a == b, "==": a == b, "<>": a != b, "!=": a != b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b,
	}[operator.text])
}

func truth(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (c condition) atom() int {
	defer c.nest()()
	switch {
	case c.token.span.Start >= c.end:
		panic(fault(c.file.Span(int(c.end), int(c.end)), "syntax error: the condition ends too soon"))
	case c.accept("("):
		value := c.expression(0)
		c.expect(")")
		return value
	case c.accept("not"), c.accept("!"):
		const comparison = 3
		return truth(c.expression(comparison) == 0)
	case c.accept("~"), c.accept("-"):
		return -c.atom()
	case c.accept("defined"):
		return truth(c.defined())
	case c.token.quoted || run(c.token.text, "") == 0:
		panic(c.expected("a number or a variable"))
	}
	word := c.advance().text
	if number, err := strconv.Atoi(word); err == nil {
		return number
	}
	return cmVariables[word]
}

// defined reads (VARIABLE) or (structure Name).
func (c condition) defined() (is bool) {
	c.expect("(")
	word := c.advance().text
	if space, ok := spaces[word]; ok {
		is = c.defines(Symbol{space, c.advance().text})
	} else {
		_, is = cmVariables[word]
	}
	c.expect(")")
	return is
}
