// Package signature holds an Elf program's constants, with all that has been
// declared about each. Nothing enters it that the kernel has not checked.
package signature

import (
	"maps"
	"slices"

	"lockstep/internal/lf"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// Entry is a constant. Its class and its definition are in canonical form.
type Entry struct {
	*unify.Const
	Name     string
	Implicit int         // how many of its arguments are never written
	Span     source.Span // of its declaration
	Written  syntax.Term // its class as it was written, or nil
	// Abbreviation is set if its definition takes its place wherever it is used.
	Abbreviation bool
	// IsClause is set if search may use it: it is an object, and is not defined or else has %clause.
	IsClause bool
	Fixity   syntax.Fixity
	Shadows  *Entry // the constant that had its name before, if any

	// The rest is for a family.

	Clauses             []*Entry
	Modes               [][]syntax.Mode // each has a mode for every argument, implicit or not
	Variable, Parameter string          // the names that %name prefers for variables of this type
}

// IsFamily reports whether the constant is a type family, and not an object.
func (e *Entry) IsFamily() bool { return unify.Family(e.Class) == nil }

// Arguments lists the binders of the constant's class, implicit ones first.
func (e *Entry) Arguments() (binders []unify.Binder) {
	for pi, ok := unify.Expose(e.Class).(*unify.Pi); ok; pi, ok = unify.Expose(pi.Body).(*unify.Pi) {
		binders = append(binders, pi.Binder)
	}
	return binders
}

// Signature is a list of constants.
type Signature struct {
	Entries []*Entry // by Index
	Kernel  lf.Signature

	named    map[string]*Entry
	imported map[*lf.Const]*unify.Const
}

// New makes an empty signature.
func New() *Signature {
	return &Signature{named: map[string]*Entry{}, imported: map[*lf.Const]*unify.Const{}}
}

// Lookup finds the latest constant of some name, or gives nil.
func (s *Signature) Lookup(name string) *Entry { return s.named[name] }

// Find is Lookup for a name that must be declared.
func (s *Signature) Find(name *syntax.Name) (*Entry, error) {
	e := s.named[name.Text]
	if e == nil {
		return nil, source.Errorf(source.Fault, name.Span, "%s is not declared", name.Text).DidYouMean(name.Text, s.Names())
	}
	return e, nil
}

// FindFamily is Find for a name that must be a type family's.
func (s *Signature) FindFamily(name *syntax.Name) (*Entry, error) {
	e, err := s.Find(name)
	if err == nil && !e.IsFamily() {
		return nil, source.Errorf(source.Fault, name.Span, "%s is an object, but a type family is needed here", name.Text)
	}
	return e, err
}

// Names lists the names in scope, in no order.
func (s *Signature) Names() []string { return slices.Collect(maps.Keys(s.named)) }

// Of is a constant's entry.
func (s *Signature) Of(c *unify.Const) *Entry { return s.Entries[c.Index] }

// Fixity is how a name is parsed.
func (s *Signature) Fixity(name string) syntax.Fixity {
	e := s.named[name]
	if e == nil {
		return syntax.Fixity{}
	}
	return e.Fixity
}

// Importer reads the kernel's terms over this signature.
func (s *Signature) Importer() unify.Importer {
	return unify.Importer{Const: func(c *lf.Const) *unify.Const { return s.imported[c] }}
}

// Declare has the kernel check a constant, whose definition may be nil, and
// gives its entry. It is not in scope until it is passed to Add.
func (s *Signature) Declare(name string, class, definition lf.Term, at source.Span) (*Entry, error) {
	c := &lf.Const{Name: name, Class: class, Definition: definition}
	err := s.Kernel.Declare(c)
	if err != nil {
		return nil, Rejected(at, err)
	}
	e := &Entry{Const: &unify.Const{Kernel: c}, Name: name, Span: at}
	e.Class = s.Importer().Import(lf.Canonical(class, lf.Type))
	if definition != nil {
		e.Definition = s.Importer().Import(lf.Canonical(definition, class))
	}
	return e, nil
}

// Rejected is the error for a term that reconstruction or search has made, and the kernel has refused.
func Rejected(at source.Span, err error) error {
	return source.Errorf(source.Internal, at, "the LF kernel rejects what was made of this: %v", err)
}

// Add puts a declared constant in scope, where it shadows any other of its name.
func (s *Signature) Add(e *Entry) {
	e.Index = len(s.Entries)
	s.Entries = append(s.Entries, e)
	s.imported[e.Kernel] = e.Const
	if e.Name != "_" {
		e.Shadows, s.named[e.Name] = s.named[e.Name], e
	}
	if e.IsClause {
		family := s.Of(Predicate(e.Class))
		family.Clauses = append(family.Clauses, e)
	}
}

// Predicate is the family at the head of a clause or a goal. It is unlike
// unify.Family in that, as in Twelf, a defined family is a predicate of its own.
func Predicate(t unify.Term) *unify.Const {
	for pi, ok := t.(*unify.Pi); ok; pi, ok = t.(*unify.Pi) {
		t = pi.Body
	}
	head, _ := unify.Spine(t)
	return head.(*unify.Const)
}
