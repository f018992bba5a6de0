package syntax

import (
	"strings"

	"lockstep/internal/source"
)

var keywords = strings.Fields(`%abbrev %clause %infix %prefix %postfix %name %query %solve %define %deterministic
	%mode %theorem %prove %establish %assert %block %worlds %total %terminates %reduces %covers %unique %freeze %thaw %subord %trustme`)

func (p *Parser) declaration() Declaration {
	first := p.next
	if first.kind != keyword {
		c := p.constant()
		c.Node = p.period(first)
		return c
	}
	switch p.take().text {
	case "%abbrev", "%clause":
		c := p.constant()
		c.Node = p.period(first)
		c.Abbreviation, c.Clause = first.text == "%abbrev" && c.Definition != nil, first.text == "%clause"
		return c
	case "%infix", "%prefix", "%postfix":
		return p.operator(first)
	case "%name":
		return p.namePreference(first)
	case "%query":
		expected, tries := p.bound(), p.bound()
		query := p.query()
		query.Node, query.Expected, query.Tries = p.period(first), expected, tries
		return query
	case "%define", "%solve":
		return p.solve(first)
	case "%deterministic":
		families := p.names()
		return &Deterministic{p.period(first), families}
	case "%mode":
		each := p.modes()
		return &Modes{p.period(first), each}
	case "%theorem":
		return p.theorem(first)
	case "%prove", "%establish", "%assert":
		if first.text != "%assert" {
			p.number("a bound on the search")
			p.order()
		}
		p.callPatterns()
		return &Prover{p.period(first), first.text}
	case "%use":
		panic(source.Errorf(source.Usage, first.span, "%%use is not supported: Lockstep has no constraint domains"))
	case "%tabled", "%querytabled", "%keepTable":
		panic(source.Errorf(source.Usage, first.span, "%s is not supported: Lockstep has no tabling", first.text))
	case "%sig", "%struct", "%where", "%include", "%open", "%fquery", "%compile":
		panic(source.Errorf(source.Usage, first.span, "%s is not supported: it is an experiment of Twelf's that its guide leaves out", first.text))
	}
	return p.totality(first)
}

// constant reads "c : A", "c : A = M" or "c = M".
func (p *Parser) constant() *Constant {
	c := &Constant{Name: p.nameOrBlank("a declaration")}
	if !p.at(":") && !p.at("=") {
		p.expected(`":" or "=" after ` + c.Name.Text)
	}
	if p.accept(":") {
		c.Class = p.term()
	}
	if p.accept("=") {
		c.Definition = p.term()
	}
	if c.Definition == nil && c.Name.Text == "_" {
		fail(c.Name.Span, "only a definition may be called _")
	}
	return c
}

var forms = map[string]Form{"%prefix": Prefix, "%postfix": Postfix, "left": InfixLeft, "right": InfixRight, "none": InfixNone}

func (p *Parser) operator(first token) *Operator {
	form := forms[first.text]
	if form == Nonfix {
		if !p.at("left") && !p.at("right") && !p.at("none") {
			p.expected("left, right or none")
		}
		form = forms[p.take().text]
	}
	precedence := p.number("a precedence")
	if precedence >= AppPrecedence {
		fail(p.last.span, "a precedence must be below %d", AppPrecedence)
	}
	name := p.name("the name of a constant")
	return &Operator{p.period(first), name, Fixity{form, precedence}}
}

func (p *Parser) namePreference(first token) *NamePreference {
	d := &NamePreference{Family: p.name("the name of a family")}
	if !IsUppercase(p.next.text) {
		p.expected("a name that starts with a capital")
	}
	d.Variable = p.name("a name").Text
	d.Parameter = strings.ToLower(d.Variable)
	if p.next.kind == identifier {
		d.Parameter = p.take().text
	}
	d.Node = p.period(first)
	return d
}

func (p *Parser) bound() int {
	if p.accept("*") {
		return Unbounded
	}
	return p.number("a number of solutions, or *")
}

func (p *Parser) query() *Query {
	query := &Query{}
	if p.next.kind == identifier && IsUppercase(p.next.text) && p.peek().text == ":" {
		query.Proof = p.name("a name")
		p.take()
	}
	query.Goal = p.term()
	return query
}

func (p *Parser) solve(first token) *Solve {
	d := &Solve{}
	for p.last.text == "%define" {
		start := p.last
		define := p.constant()
		if define.Definition == nil {
			p.expected(`"="`)
		}
		define.Span = p.since(start)
		d.Defines = append(d.Defines, define)
		if !p.accept("%define") {
			p.expect("%solve")
		}
	}
	d.Name = p.nameOrBlank("a name for the proof, or _")
	p.expect(":")
	d.Goal = p.term()
	d.Node = p.period(first)
	return d
}

// modes reads one mode declaration, or several in parentheses.
func (p *Parser) modes() (each []Moded) {
	if !p.at("(") {
		return []Moded{p.moded()}
	}
	for p.accept("(") {
		open := p.last
		each = append(each, p.moded())
		p.close(open, ")")
	}
	return each
}

func (p *Parser) moded() Moded {
	first := p.next
	d := Moded{Full: p.atFullMode()}
	for p.atFullMode() {
		mode, _, _ := cutMode(p.take().text)
		d.Arguments = append(d.Arguments, Argument{mode, p.binder()})
	}
	if d.Full {
		d.Term = p.term()
	} else {
		d.Term = p.name("the name of a family")
	}
	for !d.Full && p.next.kind == identifier {
		mode, name, found := cutMode(p.next.text)
		if !found || !IsUppercase(name) {
			p.expected("a mode joined to a name with a capital, such as +X, -Y or *Z")
		}
		d.Arguments = append(d.Arguments, Argument{mode, Binder{Variable: &Name{Node{p.take().span}, name}}})
	}
	d.Span = p.since(first)
	return d
}

func (p *Parser) atFullMode() bool {
	_, name, found := cutMode(p.next.text)
	return p.next.kind == identifier && found && name == "" && p.peek().text == "{"
}

func cutMode(text string) (_ Mode, name string, found bool) {
	for _, mode := range []Mode{UniqueOutput, Output, Input, Unrestricted} {
		name, found = strings.CutPrefix(text, mode.String())
		if found {
			return mode, name, true
		}
	}
	return Unrestricted, text, false
}

func (p *Parser) binders() (binders []Binder) {
	for p.at("{") {
		binders = append(binders, p.binder())
	}
	return binders
}

func (p *Parser) theorem(first token) *Theorem {
	d := &Theorem{Name: p.name("the name of a theorem")}
	p.expect(":")
	for p.accept("forallG") { // the contexts matter only to a prover
		for more := true; more; more = p.accept("|") {
			p.expect("(")
			open := p.last
			if p.accept("some") {
				p.binders()
			}
			p.expect("pi")
			p.binders()
			p.close(open, ")")
		}
	}
	quantify := func(quantifier string, mode Mode) {
		for p.accept(quantifier) {
			for _, x := range p.binders() {
				d.Quantifiers = append(d.Quantifiers, Argument{mode, x})
			}
		}
	}
	quantify("forall*", Input)
	d.Implicit = len(d.Quantifiers)
	quantify("forall", Input)
	quantify("exists", Output)
	p.expect("true")
	d.Node = p.period(first)
	return d
}
