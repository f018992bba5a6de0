package syntax

// Decl is a declaration, of the core or of a module.
//
//sumtype:decl
type Decl interface {
	Node
	isDecl()
}

// StructureExpr is a structure expression.
//
//sumtype:decl
type StructureExpr interface {
	Node
	isStructure()
}

// SignatureExpr is a signature expression.
//
//sumtype:decl
type SignatureExpr interface {
	Node
	isSignature()
}

// Spec is a specification in a signature.
//
//sumtype:decl
type Spec interface {
	Node
	isSpec()
}

// TypeVars are the type variables that a val or a fun may bind.
type TypeVars struct {
	Explicit []*TypeVar // written after the keyword
	// Unguarded are those that occur in the declaration, outside any smaller
	// value declaration. It binds the ones that are not in scope already.
	Unguarded []*TypeVar
}

// Declarations.
type (
	// Val is val Plain and rec Recursive.
	Val struct {
		At
		TypeVars
		Plain, Recursive []ValBinding
	}
	// Fun is fun f … and g ….
	Fun struct {
		At
		TypeVars
		Functions []Function
	}
	// Types is type t = … and u = …. As a Spec it may omit the right sides.
	Types struct {
		At
		Bindings []TypeBinding
		Equality bool // the keyword is eqtype
	}
	// Datatypes is datatype Bindings withtype With. It is also a Spec.
	Datatypes struct {
		At
		Bindings []DatatypeBinding
		With     []TypeBinding
		Lazy     []Constructor // those of its lazy datatypes, as they were written
	}
	// Replication is datatype Name = datatype Of. It is also a Spec.
	Replication struct {
		At
		Name, Of *Name
	}
	// Abstype is abstype Datatypes with Body end.
	Abstype struct {
		At
		Datatypes *Datatypes
		Body      []Decl
	}
	// Exceptions is exception E … and F …. It is also a Spec.
	Exceptions struct {
		At
		Bindings []Constructor
	}
	// Local is local Hidden in Body end.
	Local struct {
		At
		Hidden, Body []Decl
	}
	// Open is open Names.
	Open struct {
		At
		Names []*Name
	}
	// Structures is structure S = … and T = ….
	Structures struct {
		At
		Bindings []Binding[StructureExpr]
	}
	// Signatures is signature S = … and T = ….
	Signatures struct {
		At
		Bindings []Binding[SignatureExpr]
	}
)

// ValBinding is Pattern = Expr. Its span starts at the keyword before it.
type ValBinding struct {
	At
	Pattern Pattern
	Expr    Expr
}

// Function is the clauses of one function. Its span starts at the keyword before it.
type Function struct {
	At
	Name    *Name
	Clauses []Rule
}

// TypeBinding is Params Name = Type.
type TypeBinding struct {
	Params []*TypeVar
	Name   *Name
	Type   Type
}

// DatatypeBinding is Params Name = Constructors.
type DatatypeBinding struct {
	Params       []*TypeVar
	Name         *Name
	Constructors []Constructor
}

// Constructor is Name or Name of Arg. An exception can also be Name = Same.
type Constructor struct {
	At
	Name *Name
	Arg  Type
	Same *Name
}

// Binding is a name with what it is declared or specified to be.
type Binding[T Node] struct {
	Name *Name
	To   T
}

// Structure expressions. A Name is one too.
type (
	// Struct is struct Decls end.
	Struct struct {
		At
		Decls []Decl
	}
	// Ascription is Structure : Signature, or if Opaque Structure :> Signature.
	Ascription struct {
		At
		Structure StructureExpr
		Signature SignatureExpr
		Opaque    bool
	}
	// LetStructure is let Decls in Body end.
	LetStructure struct {
		At
		Decls []Decl
		Body  StructureExpr
	}
)

// Signature expressions. A Name is one too.
type (
	// Sig is sig Specs end.
	Sig struct {
		At
		Specs []Spec
	}
	// WhereSignature is Signature where Clauses.
	WhereSignature struct {
		At
		Signature SignatureExpr
		Clauses   []WhereClause
	}
)

// WhereClause is type Params Name = Type, or SML/NJ's Name = Structure.
type WhereClause struct {
	TypeBinding
	Structure *Name
}

// StructureSpec is Name : To. In SML/NJ, = Same can follow.
type StructureSpec struct {
	Binding[SignatureExpr]
	Same *Name
}

// The specifications that are not also declarations.
type (
	// ValSpecs is val x : t and ….
	ValSpecs struct {
		At
		Bindings []Binding[Type]
	}
	// StructureSpecs is structure S : SIG and ….
	StructureSpecs struct {
		At
		Bindings []StructureSpec
	}
	// Include is include Signatures.
	Include struct {
		At
		Signatures []SignatureExpr
	}
	// Sharing is sharing Names, which are structures or else Types.
	Sharing struct {
		At
		Types bool
		Names []*Name
	}
)

func (*Val) isDecl()         {}
func (*Fun) isDecl()         {}
func (*Types) isDecl()       {}
func (*Datatypes) isDecl()   {}
func (*Replication) isDecl() {}
func (*Abstype) isDecl()     {}
func (*Exceptions) isDecl()  {}
func (*Local) isDecl()       {}
func (*Open) isDecl()        {}
func (*Structures) isDecl()  {}
func (*Signatures) isDecl()  {}

func (*Name) isStructure()         {}
func (*Struct) isStructure()       {}
func (*Ascription) isStructure()   {}
func (*LetStructure) isStructure() {}

func (*Name) isSignature()           {}
func (*Sig) isSignature()            {}
func (*WhereSignature) isSignature() {}

func (*Types) isSpec()          {}
func (*Datatypes) isSpec()      {}
func (*Replication) isSpec()    {}
func (*Exceptions) isSpec()     {}
func (*ValSpecs) isSpec()       {}
func (*StructureSpecs) isSpec() {}
func (*Include) isSpec()        {}
func (*Sharing) isSpec()        {}
