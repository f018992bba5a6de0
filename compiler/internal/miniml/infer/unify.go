package infer

import (
	"math"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// clash is why two types do not unify.
type clash struct {
	cyclic  bool  // an unknown would have to contain itself
	escapes *term // a rigid variable that would leave its scope
}

// unify makes two types equal, or says why they cannot be.
func (in *inferrer) unify(a, b *term) *clash {
	in.countNode()
	a, b = a.resolved(), b.resolved()
	switch {
	case a == b:
		return nil
	case a.shape == unknown && (!a.numeric || b.shape != unknown):
		return in.solve(a, b)
	case b.shape == unknown:
		return in.solve(b, a)
	case a.shape != b.shape || a.shape == rigid || a.name != b.name || len(a.args) != len(b.args):
		return &clash{}
	case a.shape == forall:
		// The bodies must agree on a new variable that no unknown may stand for.
		fresh := rigidTerm("", math.MaxInt)
		if in.unify(in.open(a, fresh), in.open(b, fresh)) != nil {
			return &clash{}
		}
		return nil
	}
	for i := range a.args {
		if why := in.unify(a.args[i], b.args[i]); why != nil {
			return why
		}
	}
	return nil
}

func (in *inferrer) solve(u, t *term) (why *clash) {
	if u.numeric && !t.numeric && t.name != types.Nat.Name && t.name != types.Int.Name {
		return &clash{}
	}
	in.leaves(t, func(leaf *term) {
		switch {
		case leaf == u:
			why = &clash{cyclic: true}
		case leaf.shape == unknown:
			leaf.level = min(leaf.level, u.level)
		case leaf.level > u.level:
			why = &clash{escapes: leaf}
		}
	})
	if why == nil {
		u.solution = t
	}
	return why
}

// require makes the type that something has equal to the type that its context
// wants. The message reads "this WHAT has type FOUND, but CONTEXT WANTED".
func (in *inferrer) require(at source.Span, what string, found *term, context string, wanted *term) {
	if err := in.mismatch(at, what, found, context, wanted); err != nil {
		panic(err)
	}
}

func (in *inferrer) mismatch(at source.Span, what string, found *term, context string, wanted *term) *source.Diagnostic {
	in.at, in.work = at, 0
	why := in.unify(found, wanted)
	if why == nil || !in.checked {
		return nil
	}
	show := in.typePrinter(found, wanted)
	err := source.Errorf(source.Fault, at, "type mismatch: this %s has type %s, but %s %s", what, show(found), context, show(wanted))
	switch {
	case why.cyclic:
		err.Message += ", and no type can contain itself"
		err.Note("The two could be equal only as an infinite type (the occurs check).")
	case why.escapes != nil:
		err.Message += "; the type variable " + show(why.escapes) + " would escape the scope of its Lam"
	}
	return err
}

// typePrinter gives a function that writes types for one message. The user's type
// variables keep their names, and unknowns get other letters.
func (in *inferrer) typePrinter(terms ...*term) func(*term) string {
	printer := &types.Printer{KeepNames: true, Limit: 400}
	in.work = 0
	for _, t := range terms {
		in.leaves(t, func(leaf *term) {
			if leaf.shape == rigid {
				printer.Var(leaf.variable)
			}
		})
	}
	return func(t *term) string {
		in.work = 0
		return printer.Show(in.sketch(t))
	}
}

// projection is a use of e.N whose tuple's size is not known yet.
type projection struct {
	at            source.Span
	subject, item *term
	index         int64
}

// project settles a projection if its subject's type is known.
func (in *inferrer) project(p projection) (settled bool) {
	subject := p.subject.resolved()
	switch {
	case subject.shape == unknown && !subject.numeric:
		return false
	case subject.shape == tuple && p.index < int64(len(subject.args)):
		in.require(p.at, "item", subject.args[p.index], "it is used as", p.item)
	case in.checked:
		panic(source.Errorf(source.Fault, p.at, "type mismatch: .%d needs a tuple of at least %d items, but its subject has type %s",
			p.index, max(p.index+1, 2), in.typePrinter(subject)(subject)))
	}
	return true
}

// settleProjections runs before the unknowns above a level go out of reach. A
// tuple whose size nothing decides is the smallest that has the items in use.
func (in *inferrer) settleProjections(level int) {
	for {
		waiting := in.projections[:0]
		for _, p := range in.projections {
			if !in.project(p) {
				waiting = append(waiting, p)
			}
		}
		progress := len(waiting) < len(in.projections)
		in.projections = waiting
		if !progress && !in.defaultTuples(level) {
			return
		}
	}
}

func (in *inferrer) defaultTuples(level int) (changed bool) {
	sizes := map[*term]int64{}
	for _, p := range in.projections {
		subject := p.subject.resolved()
		in.at = p.at
		if p.index >= source.MaxTypeSize {
			panic(source.TypeTooLarge(p.at))
		}
		in.lower(p.item, subject.level)
		sizes[subject] = max(sizes[subject], p.index+1, 2)
	}
	for subject, size := range sizes {
		if subject.level > level {
			items := make([]*term, size)
			for i := range items {
				items[i] = &term{level: subject.level}
			}
			subject.solution, changed = tupleTerm(items...), true
		}
	}
	return changed
}
