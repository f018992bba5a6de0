package types

// Name is the name of a primitive type or of a datatype. Its identity is its
// address: two declarations of one name give two types.
type Name struct {
	Text         string
	Params       []*Var
	Constructors []*Constructor // none for a primitive type
	// Numeric marks the Basis's IntInf.int, Word64.word and the like, whose
	// values print as numerals. The first constructor holds a plain number.
	Numeric bool
	// Stream marks the Basis's type of streams, whose one constructor holds a name first.
	Stream bool
	// Suspension marks SML/NJ's susp. A program's patterns see only its first constructor.
	Suspension bool
}

// Constructor is one alternative of a datatype.
type Constructor struct {
	Name  string
	Of    *Name
	Index int  // its place in Of.Constructors
	Arg   Type // a core type over Of.Params; nil if it takes no argument
	Infix bool
}

// Add declares the datatype's next constructor.
func (n *Name) Add(name string, arg Type) *Constructor {
	c := &Constructor{Name: name, Of: n, Index: len(n.Constructors), Arg: arg}
	n.Constructors = append(n.Constructors, c)
	return c
}

// Flat reports whether the argument is declared as a tuple or record of
// several items, which a value then holds directly.
func (c *Constructor) Flat() bool {
	tuple, ok := c.Arg.(*Tuple)
	return ok && len(tuple.Items) > 1
}

// Fields gives the declared types of what a value of this constructor holds:
// nothing, the argument, or the items of a Flat argument.
func (c *Constructor) Fields() []Type {
	switch {
	case c.Arg == nil:
		return nil
	case c.Flat():
		return c.Arg.(*Tuple).Items
	default:
		return []Type{c.Arg}
	}
}

var alpha, beta = NewVar("a"), NewVar("b")

// The built-in type names.
var (
	BoolName   = &Name{Text: "bool"}
	ListName   = &Name{Text: "list", Params: []*Var{alpha}}
	SumName    = &Name{Text: "+", Params: []*Var{alpha, beta}}
	RefName    = &Name{Text: "ref", Params: []*Var{alpha}}
	ArrayName  = &Name{Text: "array", Params: []*Var{alpha}}
	VectorName = &Name{Text: "vector", Params: []*Var{alpha}}
	// TagName is the type of what an exception declaration makes: a tag that
	// turns its argument, or unit if it has none, into an exn.
	TagName = &Name{Text: "tag", Params: []*Var{alpha}}
)

// The built-in types that take no argument.
var (
	Nat    = NewNamed(&Name{Text: "nat"})
	Int    = NewNamed(&Name{Text: "int"})
	Word   = NewNamed(&Name{Text: "word"})
	Real   = NewNamed(&Name{Text: "real"})
	Char   = NewNamed(&Name{Text: "char"})
	String = NewNamed(&Name{Text: "string"})
	Exn    = NewNamed(&Name{Text: "exn"})
	Bool   = NewNamed(BoolName)
	Unit   = NewTuple()
)

// The constructors of the built-in datatypes.
var False, True, Nil, Cons, Inl, Inr = builtinConstructors()

func builtinConstructors() (no, yes, empty, cons, inl, inr *Constructor) {
	no, yes = BoolName.Add("false", nil), BoolName.Add("true", nil)
	empty, cons = ListName.Add("nil", nil), ListName.Add("::", NewTuple(alpha, NewNamed(ListName, alpha)))
	cons.Infix = true
	return no, yes, empty, cons, SumName.Add("inl", alpha), SumName.Add("inr", beta)
}
