package syntax

// FunctorExpr is what a functor is declared to be. The Definition has only a
// Functor; the other forms, among them a Name and an Application, are SML/NJ's.
//
//sumtype:decl
type FunctorExpr interface {
	Node
	isFunctor()
}

// FunsigExpr is the signature of a functor, as in SML/NJ. A Name is one too.
//
//sumtype:decl
type FunsigExpr interface {
	Node
	isFunsig()
}

// Curried names the functor that is the rest of a curried one: F (X) (Y) = S is
// read as F (X) = struct functor Curried (Y) = S end. No program can write it.
const Curried = "(curried)"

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
	// Application is Functor (argument) …. Declarations as an argument are a Struct.
	Application struct {
		At
		Functor   *Name
		Arguments []StructureExpr
	}
	// LetFunctor is let Decls in Body end.
	LetFunctor struct {
		At
		Decls []Decl
		Body  FunctorExpr
	}
	// FunctorAscription is a functor that is declared with : Funsig, or if Opaque :> Funsig.
	FunctorAscription struct {
		At
		Functor FunctorExpr
		Funsig  *Name
		Opaque  bool
	}
	// Funsigs is funsig F … and G ….
	Funsigs struct {
		At
		Bindings []Binding[FunsigExpr]
	}
	// FunctorSpecs is functor F … and G …, in a signature.
	FunctorSpecs struct {
		At
		Bindings []Binding[FunsigExpr]
	}
	// Funsig is (Parameter) : Result.
	Funsig struct {
		At
		Parameter Parameter
		Result    SignatureExpr
	}
)

func (*Functors) isDecl()     {}
func (*Funsigs) isDecl()      {}
func (*FunctorSpecs) isSpec() {}

func (*Application) isStructure() {}

func (*Functor) isFunctor()           {}
func (*Name) isFunctor()              {}
func (*Application) isFunctor()       {}
func (*LetFunctor) isFunctor()        {}
func (*FunctorAscription) isFunctor() {}

func (*Funsig) isFunsig() {}
func (*Name) isFunsig()   {}

func (p *Parser) functorBinding() Binding[FunctorExpr] {
	name := p.shortName("the name of a functor")
	switch {
	case p.accept("="):
		return Binding[FunctorExpr]{name, p.functor()}
	case p.at(":") || p.at(":>"):
		opaque := p.advance().text == ":>"
		if p.at("sig") {
			panic(p.expected("a funsig").Note("a functor's parameter comes before its signature, as in functor %s (X : S) : T", name))
		}
		ascription := &FunctorAscription{Opaque: opaque, Funsig: p.shortName("a funsig")}
		ascription.At = p.since(name.Span)
		p.expect("=")
		ascription.Functor = p.functor()
		return Binding[FunctorExpr]{name, ascription}
	}
	return Binding[FunctorExpr]{name, p.abstraction(name)}
}

// abstraction reads the parameters and the body of a functor.
func (p *Parser) abstraction(name *Name) *Functor {
	defer p.unnest(p.nest())
	parameter := p.parameter()
	if !p.at("(") {
		body := p.definition(name)
		return &Functor{p.since(name.Span), parameter, body}
	}
	rest := p.abstraction(name)
	declaration := &Functors{rest.At, []Binding[FunctorExpr]{{&Name{At: name.At, Text: Curried}, rest}}}
	return &Functor{rest.At, parameter, &Struct{rest.At, []Decl{declaration}}}
}

// functor reads a functor that is made from another.
func (p *Parser) functor() FunctorExpr {
	defer p.unnest(p.nest())
	defer p.fixities.undo(p.fixities.mark())
	opener := p.token
	if p.at("struct") {
		panic(p.expected("a functor").Note("a functor has a parameter, which can be empty, as in functor F () = struct … end"))
	}
	if p.accept("let") {
		decls := p.block(opener, structureLevel, "in")
		body := p.functor()
		p.expectAfter(opener, "end")
		return &LetFunctor{p.since(opener.span), decls, body}
	}
	name := p.longName("a functor")
	if p.at("(") {
		return p.functorApplication(name)
	}
	return name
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

func (p *Parser) functorApplication(functor *Name) *Application {
	var arguments []StructureExpr
	for p.at("(") {
		arguments = append(arguments, p.argument())
	}
	return &Application{p.since(functor.Span), functor, arguments}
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

// atFunsig reports whether funsig NAME ( comes next. The word is not reserved.
func (p *Parser) atFunsig() bool {
	if p.token.kind != identifier || p.token.text != "funsig" {
		return false
	}
	ahead := p.lexer
	name := ahead.next()
	return name.kind == identifier && ahead.next().text == "("
}

func (p *Parser) funsigs() Decl {
	keyword := p.advance()
	bindings := separated(p, "and", func() Binding[FunsigExpr] {
		name := p.shortName("the name of a funsig")
		return Binding[FunsigExpr]{name, p.funsig("=")}
	})
	return &Funsigs{p.since(keyword.span), bindings}
}

func (p *Parser) functorSpec() Binding[FunsigExpr] {
	name := p.shortName("the name of a functor")
	if p.accept(":") {
		return Binding[FunsigExpr]{name, p.shortName("a funsig")}
	}
	return Binding[FunsigExpr]{name, p.funsig(":")}
}

// funsig reads parameters, a separator, and the signature of the result.
func (p *Parser) funsig(separator string) *Funsig {
	defer p.unnest(p.nest())
	start := p.token.span
	parameter := p.parameter()
	if !p.at("(") {
		p.expect(separator)
		result := p.signature()
		return &Funsig{p.since(start), parameter, result}
	}
	rest := p.funsig(separator)
	spec := &FunctorSpecs{rest.At, []Binding[FunsigExpr]{{&Name{At: rest.At, Text: Curried}, rest}}}
	return &Funsig{p.since(start), parameter, &Sig{rest.At, []Spec{spec}}}
}
