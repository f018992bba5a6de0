package syntax

// moduleDeclaration reads what follows structure, signature or functor.
func (p *Parser) moduleDeclaration(keyword token, where level) Decl {
	switch {
	case keyword.text == "functor" && where != coreLevel:
		bindings := separated(p, "and", p.functorBinding)
		return &Functors{p.since(keyword.span), bindings}
	case keyword.text == "signature" && where != topLevel:
		panic(fault(keyword.span, "a signature can be declared only at the top level"))
	case keyword.text == "signature":
		bindings := separated(p, "and", func() Binding[SignatureExpr] { return p.signatureBinding("signature", "=") })
		return &Signatures{p.since(keyword.span), bindings}
	case where == coreLevel:
		panic(fault(keyword.span, "a %s can be declared only at the top level or in a structure", keyword.text))
	}
	bindings := separated(p, "and", p.structureBinding)
	return &Structures{p.since(keyword.span), bindings}
}

func (p *Parser) structureBinding() Binding[StructureExpr] {
	name := p.shortName("the name of a structure")
	return Binding[StructureExpr]{name, p.definition(name)}
}

// definition reads = and a structure, with any signature before them.
func (p *Parser) definition(name *Name) StructureExpr {
	if !p.at(":") && !p.at(":>") {
		p.expect("=")
		return p.structure()
	}
	ascription := &Ascription{Opaque: p.advance().text == ":>", Signature: p.signature()}
	ascription.At = p.since(name.Span)
	p.expect("=")
	ascription.Structure = p.structure()
	return ascription
}

func (p *Parser) structure() StructureExpr {
	defer p.unnest(p.nest())
	start := p.token.span
	s := p.atomicStructure()
	for p.at(":") || p.at(":>") {
		p.deeper()
		opaque, signature := p.advance().text == ":>", p.signature()
		s = &Ascription{p.since(start), s, signature, opaque}
	}
	return s
}

func (p *Parser) atomicStructure() StructureExpr {
	opener := p.token
	defer p.fixities.undo(p.fixities.mark())
	switch {
	case p.accept("struct"):
		decls := p.block(opener, structureLevel, "end")
		return &Struct{p.since(opener.span), decls}
	case p.accept("let"):
		decls := p.block(opener, structureLevel, "in")
		body := p.structure()
		p.expectAfter(opener, "end")
		return &LetStructure{p.since(opener.span), decls, body}
	}
	name := p.longName("a structure")
	if p.at("(") {
		return p.functorApplication(name)
	}
	return name
}

func (p *Parser) signatureBinding(what, separator string) Binding[SignatureExpr] {
	name := p.shortName("the name of a " + what)
	p.expect(separator)
	return Binding[SignatureExpr]{name, p.signature()}
}

func (p *Parser) signature() SignatureExpr {
	defer p.unnest(p.nest())
	opener := p.token
	var s SignatureExpr
	if p.accept("sig") {
		specs := p.specs()
		p.expectAfter(opener, "end")
		s = &Sig{p.since(opener.span), specs}
	} else {
		s = p.shortName("a signature")
	}
	var clauses []WhereClause
	for p.at("where") || len(clauses) > 0 && p.atAnotherClause(clauses[len(clauses)-1]) {
		p.advance()
		clauses = append(clauses, p.whereClause())
	}
	if len(clauses) > 0 {
		return &WhereSignature{p.since(opener.span), s, clauses}
	}
	return s
}

func (p *Parser) whereClause() (clause WhereClause) {
	if p.accept("type") {
		clause.Params, clause.Name = p.typeParams(), p.longName("the name of a type")
		p.expect("=")
		clause.Type = p.closedType()
		return clause
	}
	clause.Name = p.longName("`type`, or the name of a structure")
	p.expect("=")
	clause.Structure = p.longName("the name of a structure")
	return clause
}

// atAnotherClause tells the and that joins the clauses of a where from the one
// that joins bindings. What is Standard ML keeps its meaning: after a clause for
// a type, "and A = B" is a binding.
func (p *Parser) atAnotherClause(last WhereClause) bool {
	if !p.at("and") {
		return false
	}
	ahead := p.lexer
	left := ahead.next()
	if left.text == "type" || left.kind == qualified {
		return true
	}
	if left.kind != identifier || ahead.next().text != "=" {
		return false
	}
	right := ahead.next()
	return right.kind != reserved && (last.Structure != nil || ahead.next().text == "=")
}

var specStarts = setOf("val type eqtype datatype exception structure functor include")

func (p *Parser) specs() []Spec {
	var specs []Spec
	for {
		switch {
		case p.accept(";"):
		case p.at("sharing"):
			specs = append(specs, p.sharing())
			for p.at("and") {
				specs = append(specs, p.sharing())
			}
		case p.atAny(specStarts):
			specs = append(specs, p.spec())
		case p.at("fun"):
			panic(p.expected("a specification").Note("a signature specifies a function with val, as in val f : int -> int"))
		default:
			return specs
		}
	}
}

func (p *Parser) spec() Spec {
	if p.at("datatype") {
		return p.datatypeOrReplication()
	}
	keyword := p.advance()
	switch keyword.text {
	case "val":
		bindings := separated(p, "and", p.valSpec)
		return &ValSpecs{p.since(keyword.span), bindings}
	case "type":
		bindings := separated(p, "and", p.typeSpec)
		return &Types{At: p.since(keyword.span), Bindings: bindings}
	case "eqtype":
		bindings := separated(p, "and", p.typeHead)
		return &Types{p.since(keyword.span), bindings, true}
	case "exception":
		bindings := separated(p, "and", func() Constructor { return p.constructor(p.closedType) })
		return &Exceptions{p.since(keyword.span), bindings}
	case "structure":
		bindings := separated(p, "and", p.structureSpec)
		return &StructureSpecs{p.since(keyword.span), bindings}
	case "functor":
		bindings := separated(p, "and", p.functorSpec)
		return &FunctorSpecs{p.since(keyword.span), bindings}
	}
	signatures := []SignatureExpr{p.signature()}
	for p.token.kind == identifier {
		signatures = append(signatures, p.name(p.advance()))
	}
	return &Include{p.since(keyword.span), signatures}
}

func (p *Parser) structureSpec() StructureSpec {
	spec := StructureSpec{Binding: p.signatureBinding("structure", ":")}
	if p.accept("=") {
		spec.Same = p.longName("the name of a structure")
	}
	return spec
}

func (p *Parser) sharing() Spec {
	keyword := p.advance()
	types := p.accept("type")
	names := separated(p, "=", func() *Name { return p.longName("a name to share") })
	if len(names) == 1 {
		panic(p.expected("`=`"))
	}
	return &Sharing{p.since(keyword.span), types, names}
}

func (p *Parser) valSpec() Binding[Type] {
	p.accept("op")
	name := p.shortName("the name of a value")
	p.expect(":")
	return Binding[Type]{name, p.closedType()}
}

func (p *Parser) typeSpec() TypeBinding {
	binding := p.typeHead()
	if p.accept("=") {
		binding.Type = p.closedType()
	}
	return binding
}
