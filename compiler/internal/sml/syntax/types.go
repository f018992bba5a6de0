package syntax

func (p *Parser) typ() Type {
	defer p.unnest(p.nest())
	start := p.token.span
	items := []Type{p.appliedType()}
	for p.atStar() {
		p.advance()
		items = append(items, p.appliedType())
	}
	t := items[0]
	if len(items) > 1 {
		t = &TupleType{p.since(start), items}
	}
	if p.accept("->") {
		to := p.typ()
		return &ArrowType{p.since(start), t, to}
	}
	return t
}

func (p *Parser) atStar() bool { return p.token.kind == identifier && p.token.text == "*" }

func (p *Parser) atTypeName() bool { return p.atName() && !p.atStar() }

// appliedType reads an atomic type and the type constructors after it.
func (p *Parser) appliedType() Type {
	defer p.unnest(p.depth)
	start := p.token.span
	var args []Type
	switch {
	case p.token.kind == typeVariable:
		v := p.typeVar()
		p.typeVars = append(p.typeVars, v)
		args = []Type{v}
	case p.at("{"):
		rows := fields(p, ":", p.typ)
		args = []Type{&RecordType{p.since(start), rows}}
	case p.at("("):
		args = bracketed(p, ")", p.typ)
		if len(args) == 0 {
			panic(fault(p.since(start).Span, "syntax error: () is a value; its type is written unit"))
		}
	case !p.atTypeName():
		panic(p.expected("a type"))
	}
	for p.atTypeName() {
		p.deeper()
		name := p.name(p.advance())
		args = []Type{&NamedType{p.since(start), args, name}}
	}
	if len(args) > 1 {
		panic(p.expected("a type constructor after its arguments").Note("the type of a pair is written with *, as in int * string"))
	}
	return args[0]
}

func (p *Parser) typeVar() *TypeVar {
	if p.token.kind != typeVariable {
		panic(p.expected("a type variable, such as 'a"))
	}
	t := p.advance()
	return &TypeVar{At{t.span}, t.text}
}

// typeParams reads none, one, or several type variables in parentheses.
func (p *Parser) typeParams() []*TypeVar {
	switch {
	case p.token.kind == typeVariable:
		return []*TypeVar{p.typeVar()}
	case p.at("(") && p.peek().kind == typeVariable:
		return bracketed(p, ")", p.typeVar)
	}
	return nil
}

// typeHead reads the parameters and the name of a type that is being declared.
func (p *Parser) typeHead() TypeBinding {
	return TypeBinding{Params: p.typeParams(), Name: p.shortName("the name of a type")}
}

// closedType reads a type whose variables belong to no value declaration.
func (p *Parser) closedType() Type {
	outer := p.typeVars
	t := p.typ()
	p.typeVars = outer
	return t
}

func (p *Parser) typeBinding() TypeBinding {
	binding := p.typeHead()
	p.expect("=")
	binding.Type = p.closedType()
	return binding
}

// datatypeOrReplication reads what follows the keyword datatype.
func (p *Parser) datatypeOrReplication() interface {
	Decl
	Spec
} {
	start := p.advance().span
	lazy := p.acceptLazy()
	head := p.typeHead()
	if len(head.Params) == 0 && p.at("=") && p.peek().text == "datatype" {
		p.advance()
		p.advance()
		of := p.longName("the name of a datatype")
		return &Replication{p.since(start), head.Name, of}
	}
	d := p.datatypes(lazy, head)
	d.At = p.since(start)
	return d
}

// datatypes reads datatype bindings from after the head of the first.
func (p *Parser) datatypes(lazy bool, head TypeBinding) *Datatypes {
	d := &Datatypes{}
	for ; ; lazy, head = p.acceptLazy(), p.typeHead() {
		p.expect("=")
		constructors := separated(p, "|", func() Constructor { return p.constructor(p.closedType) })
		if lazy {
			d.addLazy(head, constructors)
		} else {
			d.Bindings = append(d.Bindings, DatatypeBinding{head.Params, head.Name, constructors})
		}
		if !p.accept("and") {
			break
		}
	}
	if p.accept("withtype") {
		d.With = append(d.With, separated(p, "and", p.typeBinding)...)
	}
	return d
}

func (p *Parser) constructor(arg func() Type) Constructor {
	start := p.token.span
	p.accept("op")
	c := Constructor{Name: p.shortName("the name of a constructor")}
	if p.accept("of") {
		c.Arg = arg()
	}
	c.At = p.since(start)
	return c
}
