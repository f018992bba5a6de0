// Package typing is the types of Standard ML while they are being inferred:
// unification, type schemes, equality, overloading, flexible records, and the
// translation of the result into the core's types.
//
// One idea does most of the work. A Universe has a clock, and every variable
// and every type name records when it was made. Solving a variable makes the
// variables in its solution at least as old as itself. Then
//
//   - a binding generalises the variables that are younger than its start;
//   - a variable may not stand for a type that mentions a younger datatype or
//     a younger explicit type variable, for that would leave its scope;
//   - a compound type records a time that nothing in it is younger than, so
//     most traversals stop at once.
//
// This is Rémy's method of levels, with a clock for the level.
package typing

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Time is a reading of a Universe's clock.
type Time int

// Kind is the form of a type.
type Kind uint8

// The forms of type.
const (
	Unknown  Kind = iota // a variable that unification may solve
	Variable             // an explicit or a generalised type variable, equal only to itself
	Applied              // Name applied to Args
	Record               // Labels, and their types in Args; tuples and unit are records
	Arrow                // from Args[0] to Args[1]
	linked               // the same as another type: a solved Unknown or an abbreviation
)

// Type is a node in a graph of types. Look at it only through Resolve.
type Type struct {
	Kind   Kind
	Name   *Name
	Labels []string // sorted; also the known fields of a flexible record
	Args   []*Type
	// Text is how the user wrote an explicit Variable, or an abbreviation.
	Text string

	// What an Unknown or a Variable may stand for.
	Equality bool
	Class    Class  // if it is overloaded
	shape    *shape // if it is a flexible record

	link       *Type
	time       Time
	quantifier *Quantifier // what generalised it

	// A traversal leaves its number in visit, and its result in copy or size.
	visit int
	copy  *Type
	size  int

	lowered     types.Type
	loweredSize int
}

// Resolve looks through solved variables and abbreviations.
func (t *Type) Resolve() *Type {
	for t = t.solution(); t.Kind == linked; {
		t = t.link.solution()
	}
	return t
}

// Unfold looks through one abbreviation.
func (t *Type) Unfold() *Type {
	t = t.solution()
	if t.Kind == linked {
		return t.link
	}
	return t
}

// solution looks through solved variables, and shortens the path as it goes.
func (t *Type) solution() *Type {
	end := t
	for end.Kind == linked && end.Text == "" {
		end = end.link
	}
	for t != end {
		t, t.link = t.link, end
	}
	return end
}

// Is reports whether t is an application of a name.
func (t *Type) Is(name *Name) bool {
	t = t.Resolve()
	return t.Kind == Applied && t.Name == name
}

// IsTuple reports whether a resolved type is unit or a tuple.
func (t *Type) IsTuple() bool {
	if t.Kind != Record || len(t.Labels) == 1 {
		return false
	}
	for i, label := range t.Labels {
		if label != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

// Field finds a label in a resolved record type.
func (t *Type) Field(label string) (index int, ok bool) {
	return slices.BinarySearchFunc(t.Labels, label, compareLabels)
}

// compareLabels puts numerals first, in the order of their values.
func compareLabels(a, b string) int {
	numeralA, numeralB := '1' <= a[0] && a[0] <= '9', '1' <= b[0] && b[0] <= '9'
	switch {
	case numeralA && numeralB:
		return cmp.Or(len(a)-len(b), strings.Compare(a, b))
	case numeralA:
		return -1
	case numeralB:
		return 1
	}
	return strings.Compare(a, b)
}

// Equality says when the applications of a type name admit equality.
type Equality uint8

// The answers.
const (
	Never  Equality = iota
	IfArgs          // if its arguments do
	Always          // references and arrays
)

// Name is a type name. Its identity is its address.
type Name struct {
	Text      string
	Structure string // the path of the structure that declares it
	Span      source.Span
	Arity     int
	Equality  Equality
	Class     Class // the overloaded operators and constants that work on it
	// Core is the core's name for a primitive type or a datatype.
	Core *types.Name
	// Representation is what an opaque signature hides behind the name.
	Representation *Function
	// Definition is what where type or sharing has made of a signature's name.
	Definition *Function
	// Abstract says that the values of the type are not to be shown.
	Abstract bool
	// Parameter says that it stands for a type of a functor's argument, until it is revealed.
	Parameter bool

	time Time
	uses []*Type // the applications of a Parameter
}

// maxNodes bounds the memory that the types of one program can take.
const maxNodes = 1_500_000

// Universe holds the types of one program. It is not safe for concurrent use.
type Universe struct {
	// Place is where the error is reported if a limit is reached.
	Place source.Span

	Int, Word, Real, Char, String, Bool, Exn, Unit *Type
	List, Ref, Array, Vector, Tag                  *Name

	clock    Time
	lastName Time
	apart    *[]*Name // those declared during Apart
	visit    int
	nodes    int
	allowed  int
	pending  []*Type // the overloaded variables and flexible records not yet settled
	numerals []string
	builtin  map[*types.Name]*Name
}

// NewUniverse makes a universe with the built-in types.
func NewUniverse() *Universe {
	u := &Universe{builtin: map[*types.Name]*Name{}, allowed: maxNodes}
	name := func(core *types.Name, equality Equality) *Name {
		u.builtin[core] = &Name{Text: core.Text, Arity: len(core.Params), Equality: equality, Core: core}
		return u.builtin[core]
	}
	base := func(core *types.Named, equality Equality) *Type { return u.Apply(name(core.Name, equality)) }
	u.Int, u.Word, u.Real = base(types.Int, IfArgs), base(types.Word, IfArgs), base(types.Real, Never)
	u.Char, u.String = base(types.Char, IfArgs), base(types.String, IfArgs)
	u.Bool, u.Exn, u.Unit = base(types.Bool, IfArgs), base(types.Exn, Never), u.Tuple()
	u.List, u.Vector = name(types.ListName, IfArgs), name(types.VectorName, IfArgs)
	u.Ref, u.Array, u.Tag = name(types.RefName, Always), name(types.ArrayName, Always), name(types.TagName, Never)
	for i, t := range u.Members(^Class(0)) {
		t.Name.Class = 1 << i
	}
	return u
}

// Now advances the clock. Whatever is made later is younger than the result.
func (u *Universe) Now() Time {
	u.clock++
	return u.clock
}

// Allow adds to the room for types, in proportion to some more text.
func (u *Universe) Allow(bytes int) { u.allowed += 2 * bytes }

// Refill forgets what has been spent.
func (u *Universe) Refill() { u.nodes = 0 }

// Spend counts work that a short program can multiply, such as the copying of
// types and signatures, and stops it at the limit.
func (u *Universe) Spend(nodes int) {
	u.nodes += nodes
	if u.nodes > u.allowed {
		panic(source.Errorf(source.Limit, u.Place, "type size limit reached: the program's types have more than %d parts in all", u.allowed))
	}
}

// Declare stamps a new type name with the time, which starts its scope. The
// names in signatures and in the Basis are in scope everywhere, and need none.
func (u *Universe) Declare(name *Name) {
	name.time = u.Now()
	u.lastName = name.time
	if u.apart != nil {
		*u.apart = append(*u.apart, name)
	}
}

// Apart runs the check of a text that belongs before all those under way. The
// type names that it declares are then in scope everywhere.
func (u *Universe) Apart(check func()) {
	outer := u.apart
	defer func() { u.apart = outer }()
	u.apart = new([]*Name)
	check()
	for _, name := range *u.apart {
		name.time = 0
	}
}

// Fresh makes an Unknown.
func (u *Universe) Fresh() *Type { return &Type{Kind: Unknown, time: u.Now()} }

// Explicit makes the Variable that the user wrote as text.
func (u *Universe) Explicit(text string) *Type {
	return &Type{Kind: Variable, Text: text, Equality: strings.HasPrefix(text, "''"), time: u.Now()}
}

func (u *Universe) compound(t Type) *Type {
	u.Spend(1 + len(t.Args)/8)
	t.retime()
	if t.Kind == Applied && t.Name.Parameter {
		t.Name.uses = append(t.Name.uses, &t)
	}
	return &t
}

// retime sets a compound type's time from those of its parts.
func (t *Type) retime() {
	t.time = 0
	if t.Kind == Applied {
		t.time = t.Name.time
	}
	for _, arg := range t.Args {
		t.time = max(t.time, arg.Resolve().time)
	}
}

// Apply applies a type name.
func (u *Universe) Apply(name *Name, args ...*Type) *Type {
	return u.compound(Type{Kind: Applied, Name: name, Args: args})
}

// Arrow makes a function type.
func (u *Universe) Arrow(from, to *Type) *Type {
	return u.compound(Type{Kind: Arrow, Args: []*Type{from, to}})
}

// Tuple makes the record type with the labels 1, 2, ….
func (u *Universe) Tuple(items ...*Type) *Type {
	for len(u.numerals) < len(items) {
		u.numerals = append(u.numerals, strconv.Itoa(len(u.numerals)+1))
	}
	return u.compound(Type{Kind: Record, Labels: slices.Clip(u.numerals[:len(items)]), Args: items})
}

// Fields is the labels of a record with their types, in any order.
type Fields map[string]*Type

func (f Fields) sorted() (labels []string, items []*Type) {
	for label := range f {
		labels = append(labels, label)
	}
	slices.SortFunc(labels, compareLabels)
	for _, label := range labels {
		items = append(items, f[label])
	}
	return labels, items
}

// Record makes a record type.
func (u *Universe) Record(fields Fields) *Type {
	labels, items := fields.sorted()
	return u.compound(Type{Kind: Record, Labels: labels, Args: items})
}

// walk visits each distinct part of t that may hold something younger than
// since, and goes into it if visit returns true.
func (u *Universe) walk(since Time, visit func(*Type) bool, roots ...*Type) {
	u.visit++
	number := u.visit
	var into func(*Type)
	into = func(t *Type) {
		t = t.Resolve()
		if t.visit == number || t.time <= since {
			return
		}
		t.visit = number
		if visit(t) {
			for _, arg := range t.Args {
				into(arg)
			}
			if t.Kind != Unknown && t.Kind != Variable {
				t.retime()
			}
		}
	}
	for _, root := range roots {
		into(root)
	}
}

// beforeAll is a time that everything is younger than.
const beforeAll Time = -1

// Find gives the first part of t that satisfies test, or nil.
func (u *Universe) Find(t *Type, test func(*Type) bool) *Type { return u.find(beforeAll, t, test) }

func (u *Universe) find(since Time, t *Type, test func(*Type) bool) (found *Type) {
	u.walk(since, func(part *Type) bool {
		if found == nil && test(part) {
			found = part
		}
		return found == nil
	}, t)
	return found
}

// LocalName gives a type name in t that was declared since a time, or nil.
func (u *Universe) LocalName(t *Type, since Time) *Name {
	if u.lastName < since {
		return nil
	}
	if part := u.find(since, t, func(t *Type) bool { return t.Kind == Applied && t.Name.time > since }); part != nil {
		return part.Name
	}
	return nil
}

// CheckSize refuses a type that is too large when written out.
func (u *Universe) CheckSize(t *Type) {
	u.visit++
	u.measure(t)
}

func (u *Universe) measure(t *Type) int {
	t = t.Resolve()
	if t.visit != u.visit {
		t.visit, t.size = u.visit, 1
		for _, arg := range t.Args {
			t.size += u.measure(arg)
			if t.size > source.MaxTypeSize {
				panic(source.TypeTooLarge(u.Place))
			}
		}
	}
	return t.size
}
