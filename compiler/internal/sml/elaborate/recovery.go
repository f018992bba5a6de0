package elaborate

import (
	"slices"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/source"
)

// recovery lets checking go on after an error, and find those that do not
// follow from it.
//
// A declaration that fails still binds its names. A variable gets every type,
// so that no use of it is an error, and so does any variable whose own type
// depends on it. Any other name is spoilt: a declaration that uses it fails
// without a word.
type recovery struct {
	failures []failure
	errors   []*source.Diagnostic
	anything *value // has every type
	doubts   int    // how often it has been used
	stopped  bool   // nothing is known of the names in scope, so checking is over
	trial    *trial // nil, unless the program has been edited to find a cause
}

// failure is a declaration that did not check.
type failure struct {
	declaration source.Span
	err         *source.Diagnostic // nil if it follows from another
	syntax      bool
}

// spoilt is the meaning of a name whose declaration failed.
type spoilt struct{ namespace basis.Namespace }

func (s *spoilt) space() basis.Namespace { return s.namespace }

// consequence is what checking panics with when it needs a spoilt name.
type consequence struct{}

func newRecovery(u *typing.Universe, trial *trial) *recovery {
	a := u.Explicit("'a")
	return &recovery{anything: &value{scheme: typing.Scheme{Quantifier: typing.Quantify(a), Body: a}}, trial: trial}
}

// caught records what recover returned in a declaration.
func (r *recovery) caught(panicked any, declaration source.Span) {
	if _, follows := panicked.(consequence); follows {
		r.record(failure{declaration: declaration})
	} else {
		r.record(failure{declaration: declaration, err: source.Recovered("Standard ML front end", panicked)})
	}
}

func (r *recovery) record(f failure) {
	if r.stopped {
		return
	}
	switch {
	case f.err == nil:
	case f.err.Kind != source.Fault && len(r.errors) > 0:
		r.stopped = true // the first error decides the exit status
		return
	case slices.ContainsFunc(r.errors, func(known *source.Diagnostic) bool { return repeats(f.err, known) }):
		f.err = nil
	default:
		r.errors = append(r.errors, f.err)
		r.stopped = f.err.Kind != source.Fault || len(r.errors) > source.MaxErrors
	}
	r.failures = append(r.failures, f)
}

// repeats reports whether an error is a known one: in another instance of a
// functor, or at another use of the same missing name.
func repeats(err, known *source.Diagnostic) bool {
	return err.Span == known.Span || err.Message == known.Message && reportsMissingName(err)
}

// heed is told each meaning that a declaration relies on.
func (e *elaborator) heed(m meaning) {
	if _, isSpoilt := m.(*spoilt); isSpoilt {
		panic(consequence{})
	}
	if r := e.library.recovery; r != nil && m == meaning(r.anything) {
		r.doubts++
	}
}

// unspoilt gives back the components of a structure, none of which may be spoilt.
func (e *elaborator) unspoilt(entries []entry) []entry {
	for _, item := range entries {
		e.heed(item.meaning)
	}
	return entries
}

// attempt is declaration, but recovers from an error where it can.
func (e *elaborator) attempt(d syntax.Decl) {
	r := e.library.recovery
	if r == nil || e.local || e.inLibrary {
		e.declaration(d)
		return
	}
	r.stopped = r.stopped || r.trial.isOver(d.Where())
	if r.stopped {
		panic(consequence{})
	}
	before, mark, doubts := *e, e.scope.mark(), r.doubts
	if !r.succeeds(d.Where(), func() { e.declaration(d) }) {
		*e = before
		e.scope.undo(mark)
		e.spoil(d)
		e.AbandonRecords()
		return
	}
	switch d.(type) { // partial
	case *syntax.Val, *syntax.Fun:
		if r.doubts > doubts {
			for _, item := range e.scope.since(mark) {
				e.scope.bind(item.name, r.anything)
			}
			e.AbandonRecords()
		}
	}
}

// misparsed records a syntax error. If the declaration has a prefix that parsed,
// an error in that comes first, and has the same cause.
func (e *elaborator) misparsed(broken *syntax.Broken) {
	r := e.library.recovery
	if broken.Prefix != nil {
		known := len(r.errors)
		e.attempt(broken.Prefix)
		if len(r.errors) > known && r.failures[len(r.failures)-1].declaration == broken.Prefix.Where() {
			r.failures[len(r.failures)-1].declaration = broken.Span
			return
		}
	}
	r.record(failure{declaration: broken.Span, err: broken.Error, syntax: true})
}

// succeeds runs the check of a declaration, and records its failure.
func (r *recovery) succeeds(declaration source.Span, check func()) (ok bool) {
	defer func() {
		if panicked := recover(); panicked != nil {
			r.caught(panicked, declaration)
		}
	}()
	check()
	return true
}

// spoil binds the names of a declaration that failed. If they cannot be known,
// whatever encloses it fails too.
func (e *elaborator) spoil(d syntax.Decl) {
	r := e.library.recovery
	if r.stopped {
		panic(consequence{})
	}
	if fun, ok := d.(*syntax.Fun); ok {
		for _, f := range fun.Functions {
			e.scope.bind(f.Name.Text, r.anything)
		}
		return
	}
	names, complete := syntax.MayDeclare(d.Where())
	if !complete {
		panic(consequence{})
	}
	for _, name := range names {
		if name.Space != basis.Value || name.Constructor {
			e.scope.bind(name.Name, &spoilt{name.Space})
			continue
		}
		old := e.find(key{basis.Value, name.Name})
		if v, isValue := old.(*value); old == nil || isValue && v.status == isVariable && !name.IfNew {
			e.scope.bind(name.Name, r.anything)
		}
	}
}
