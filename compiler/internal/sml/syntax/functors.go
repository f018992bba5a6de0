package syntax

// FunctorExpr is what a functor is declared to be.
//
//sumtype:decl
type FunctorExpr interface {
	Node
	isFunctor()
}

type (
	// Functors is functor F … and G ….
	Functors struct {
		At
		Bindings []Binding[FunctorExpr]
	}
	// Functor is (Parameter) = Body. A result signature is part of the body.
	Functor struct {
		At
		Parameter Parameter
		Body      StructureExpr
	}
	// Parameter is Name : Signature. One that is written as specifications has
	// no name, and is opened.
	Parameter struct {
		Name      string
		Signature SignatureExpr
	}
	// Application is Functor (Argument). Declarations as an argument are a Struct.
	Application struct {
		At
		Functor  *Name
		Argument StructureExpr
	}
)

func (*Functors) isDecl()         {}
func (*Functor) isFunctor()       {}
func (*Application) isStructure() {}

func (p *Parser) functorBinding() Binding[FunctorExpr] {
	name := p.shortName("the name of a functor")
	parameter := p.parameter()
	body := p.definition(name)
	return Binding[FunctorExpr]{name, &Functor{p.since(name.Span), parameter, body}}
}

func (p *Parser) parameter() (parameter Parameter) {
	opener := p.token
	p.expect("(")
	if p.token.kind == identifier {
		binding := p.signatureBinding("structure", ":")
		parameter = Parameter{binding.Name.Text, binding.To}
	} else {
		specs := p.specs()
		parameter.Signature = &Sig{p.since(opener.span), specs}
	}
	if p.at(",") {
		panic(p.expected("`)`").Note("a functor has one parameter; for several structures, write (structure A : S structure B : T)"))
	}
	p.expectAfter(opener, ")")
	return parameter
}

// argument reads what a functor is applied to, with its parentheses.
func (p *Parser) argument() (argument StructureExpr) {
	defer p.fixities.undo(p.fixities.mark())
	opener := p.advance()
	if p.atName() || p.at("struct") || p.at("let") {
		argument = p.structure()
	} else {
		decls := p.declarations(structureLevel)
		argument = &Struct{p.since(opener.span), decls}
	}
	if p.at(",") {
		panic(p.expected("`)`").Note("a functor has one argument; for several structures, write (structure A = X structure B = Y)"))
	}
	p.expectAfter(opener, ")")
	return argument
}
