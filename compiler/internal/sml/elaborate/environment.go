package elaborate

import (
	"maps"
	"slices"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// key is a name in one of the namespaces. An explicit type variable is among
// the types, where its quote keeps it apart.
type key struct {
	space basis.Namespace
	name  string
}

// meaning is a *value, a *typeConstructor, a *structure, a *signature, a *functor or a *funsig.
type meaning interface{ space() basis.Namespace }

func (*value) space() basis.Namespace           { return basis.Value }
func (*typeConstructor) space() basis.Namespace { return basis.Type }
func (*structure) space() basis.Namespace       { return basis.Structure }
func (*signature) space() basis.Namespace       { return basis.Signature }
func (*functor) space() basis.Namespace         { return basis.Functor }
func (*funsig) space() basis.Namespace          { return basis.Funsig }

// entry is a name with its meaning.
type entry struct {
	name    string
	meaning meaning
}

func (e entry) key() key { return key{e.meaning.space(), e.name} }

// status is how a value identifier behaves in a pattern.
type status uint8

const (
	isVariable status = iota
	isConstructor
	isException
)

// value is what a value identifier means.
type value struct {
	scheme typing.Scheme
	status status
	origin origin // nil in a signature, but for a constructor
	// A value may be another, seen at an instance of that one's type. This is
	// how it passes through a signature with no code at all.
	alias    *value
	instance typing.Instance
	// recent marks a specification that SML/NJ's library gained after 110.79.
	// A structure that was written for the older signature may do without it.
	recent bool
	lazy   bool // it stands for a constructor of a lazy datatype
}

// origin is what a value is at run time: a *variable, a primitive, an
// overloaded operator, a constructor or an exception.
type origin interface{ isOrigin() }

type (
	// variable becomes a variable of the core.
	variable struct {
		name      string
		span      source.Span
		typ       *typing.Type // before generalisation
		value     *value       // what its name means
		structure string
		copy      core.Copy
		global    bool
		infix     bool
		generated bool
		// restricted says that the value restriction kept its type from being generalised.
		restricted bool
	}
	primitive struct{ op prim.Op }
	// overloaded is an operator with a primitive for each of its types.
	overloaded struct {
		name string
		ops  map[*types.Name]prim.Op
	}
	constructor struct{ *types.Constructor }
	// exception has its tag in a variable, or else is built in.
	exception struct {
		tag     *variable
		builtin prim.Exception
		carries bool
	}
)

func (*variable) isOrigin()   {}
func (primitive) isOrigin()   {}
func (*overloaded) isOrigin() {}
func (constructor) isOrigin() {}
func (exception) isOrigin()   {}

// isRef reports whether the value is the constructor of references.
func (v *value) isRef() bool { return v.origin == primitive{prim.RefNew} }

// typeConstructor is what the name of a type means.
type typeConstructor struct {
	*typing.Function
	constructors []entry // of a datatype
}

// structure is the components of a structure, or the specifications of a signature.
type structure struct {
	entries  []entry // in the order declared
	meanings map[key]meaning
	// unmatched is the structure before a signature hid parts of it.
	unmatched *structure
	// signature is the name of that signature, if it has one.
	signature string
}

// newStructure keeps the last entry of each name.
func newStructure(entries []entry) *structure {
	s := &structure{meanings: make(map[key]meaning, len(entries))}
	for _, e := range slices.Backward(entries) {
		if s.meanings[e.key()] == nil {
			s.meanings[e.key()], s.entries = e.meaning, append(s.entries, e)
		}
	}
	slices.Reverse(s.entries)
	return s
}

// signature is specifications, and the type names that they leave open.
type signature struct {
	open []*typing.Name
	body *structure
}

// scope is the names in force. It is a table with a log of its changes, so
// that a look-up costs the same at any depth. Each functor keeps a copy, so the
// table is in two parts: older is never changed, and the copies share it.
type scope struct {
	older, recent map[key]meaning // nil in recent hides a name in older
	log           []change
	member        *member      // the source of a .cm file that it is in, or nil
	latest        *environment // the same names, in a form that can be kept
}

type change struct {
	entry
	shadowed meaning
}

func newScope() *scope { return &scope{recent: map[key]meaning{}, latest: &environment{}} }

// clone gives a scope with the same names, which later changes to s leave alone.
func (s *scope) clone() *scope {
	if len(s.recent)*len(s.recent) > 4*len(s.older) { // which balances the two costs of copying
		s.older, s.recent = s.all(), map[key]meaning{}
	}
	return &scope{older: s.older, recent: maps.Clone(s.recent), latest: s.latest, member: s.member}
}

// get gives the meaning of a name, or nil.
func (s *scope) get(k key) meaning {
	if m, ok := s.recent[k]; ok {
		return m
	}
	return s.older[k]
}

// all makes one table of the names.
func (s *scope) all() map[key]meaning {
	all := make(map[key]meaning, len(s.older)+len(s.recent))
	maps.Copy(all, s.older)
	maps.Copy(all, s.recent)
	maps.DeleteFunc(all, func(_ key, m meaning) bool { return m == nil })
	return all
}

func (s *scope) bind(name string, m meaning) {
	e := entry{name, m}
	s.log = append(s.log, change{e, s.get(e.key())})
	s.recent[e.key()], s.latest = m, &environment{e, s.latest}
}

func (s *scope) bindAll(entries []entry) {
	for _, e := range entries {
		s.bind(e.name, e.meaning)
	}
}

func (s *scope) mark() int { return len(s.log) }

// since lists what has been bound since a mark.
func (s *scope) since(mark int) []entry {
	entries := make([]entry, len(s.log)-mark)
	for i, c := range s.log[mark:] {
		entries[i] = c.entry
	}
	return entries
}

// undo ends the scope of what has been bound since a mark.
func (s *scope) undo(mark int) {
	for _, c := range slices.Backward(s.log[mark:]) {
		s.latest = s.latest.outer
		if c.shadowed == s.older[c.key()] {
			delete(s.recent, c.key())
		} else {
			s.recent[c.key()] = c.shadowed
		}
	}
	s.log = s.log[:mark]
}

// take is since, and then undo.
func (s *scope) take(mark int) []entry {
	defer s.undo(mark)
	return s.since(mark)
}
