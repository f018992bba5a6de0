package reconstruct

import (
	"strings"

	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// The first pass infers simple types, by first-order unification, as for ML.
// It finds the shape of each type that is left out, so that the second pass
// needs variables only for objects.

// shape is a type or a kind without its indices.
type shape struct {
	atom     unify.Term // a family or a sort
	from, to *shape     // or else a function's
	is       *shape     // or else what an unknown shape has turned out to be
}

var typeShape, kindShape = &shape{atom: unify.Type}, &shape{atom: unify.Kind}

func (s *shape) resolve() *shape {
	for s.is != nil {
		s = s.is
	}
	return s
}

func (s *shape) isUnknown() bool { return s.atom == nil && s.from == nil }

// result is what a function of this shape gives in the end.
func (s *shape) result() *shape {
	s = s.resolve()
	for s.from != nil {
		s = s.to.resolve()
	}
	return s
}

// contains looks for an unknown shape. It stops at MaxTypeSize, since shapes can double with each variable.
func (s *shape) contains(unknown *shape, budget *int) bool {
	*budget--
	s = s.resolve()
	return *budget < 0 || s == unknown || s.from != nil && (s.from.contains(unknown, budget) || s.to.contains(unknown, budget))
}

func (r *reconstructor) unifyShapes(a, b *shape, at source.Span) bool {
	a, b = a.resolve(), b.resolve()
	if b.isUnknown() {
		a, b = b, a
	}
	switch {
	case a == b:
		return true
	case a.isUnknown():
		budget := source.MaxTypeSize
		circular := b.contains(a, &budget)
		if budget < 0 {
			panic(source.TypeTooLarge(at))
		}
		if !circular {
			a.is = b
		}
		return !circular
	case a.from != nil && b.from != nil:
		return r.unifyShapes(a.from, b.from, at) && r.unifyShapes(a.to, b.to, at)
	}
	return a.atom == b.atom
}

// erase gives the shape of a type or a kind, or of what a family gives.
func erase(t unify.Term) *shape {
	switch t := unify.Expose(t).(type) { // partial
	case *unify.Pi:
		return &shape{from: erase(t.Type), to: erase(t.Body)}
	case *unify.Lam:
		return erase(t.Body)
	default:
		head, _ := unify.Spine(t)
		return &shape{atom: head}
	}
}

// sketch is what the first pass knows of a term.
type sketch struct {
	class *shape // that of its type or its kind
	self  *shape // its own, if it is a family or a kind
}

func (r *reconstructor) sketch(t syntax.Term) sketch {
	switch t := t.(type) {
	case *syntax.Type:
		return sketch{kindShape, typeShape}
	case *syntax.Hole:
		r.holes[t] = sketch{&shape{}, &shape{}}
		return r.holes[t]
	case *syntax.Name:
		return r.sketchName(t)
	case *syntax.App:
		return r.sketchApp(t)
	case *syntax.Arrow:
		from, to := r.sketchAs(t.From, typeShape), r.sketchClass(t.To)
		return sketch{to.class, &shape{from: from.self, to: to.self}}
	case *syntax.Pi:
		from := r.sketchBinder(t.Binder)
		defer r.leave()
		to := r.sketchClass(t.Body)
		return sketch{to.class, &shape{from: from, to: to.self}}
	case *syntax.Lam:
		from := r.sketchBinder(t.Binder)
		defer r.leave()
		body := r.sketch(t.Body)
		return sketch{&shape{from: from, to: body.class}, body.self}
	case *syntax.Ascription:
		return r.sketchAs(t.Term, r.sketchClass(t.Class).self)
	}
	return sketch{}
}

func (r *reconstructor) sketchBinder(x syntax.Binder) *shape {
	a := r.sketchAs(x.Type, typeShape).self
	r.enter(variable{name: x.Variable.Text, shape: a})
	return a
}

// sketchClass sketches what must be a type or a kind.
func (r *reconstructor) sketchClass(t syntax.Term) sketch {
	s := r.sketch(t)
	class := s.class.resolve()
	if _, isApp := t.(*syntax.App); isApp && class.isUnknown() { // no kind is an application
		class.is = typeShape
	}
	if _, isSort := class.atom.(unify.Sort); !isSort && !class.isUnknown() {
		r.misshapen(t, typeShape, class)
	}
	return s
}

func (r *reconstructor) sketchAs(t syntax.Term, class *shape) sketch {
	lam, isLam := t.(*syntax.Lam)
	function := class.resolve()
	if isLam && function.from != nil { // so that an error is found in the body, where it is
		from := r.sketchBinder(lam.Binder)
		defer r.leave()
		if !r.unifyShapes(from, function.from, t.At()) {
			r.misshapen(lam.Variable, function.from, from)
		}
		return sketch{class, r.sketchAs(lam.Body, function.to).self}
	}
	s := r.sketch(t)
	if !r.unifyShapes(s.class, class, t.At()) {
		r.misshapen(t, class, s.class)
	}
	return s
}

func (r *reconstructor) sketchName(name *syntax.Name) sketch {
	level, bound := r.levelOf(name.Text)
	if bound {
		return sketch{r.scope[level].shape, &shape{}}
	}
	_, class := r.lookupGiven(name)
	if class != nil {
		return sketch{erase(class), &shape{}}
	}
	e := r.sig.Lookup(name.Text)
	if e == nil {
		return sketch{r.freeVariable(name).shape, &shape{}}
	}
	s := sketch{erase(e.Class), &shape{}}
	for range e.Implicit {
		s.class = s.class.to
	}
	if s.class.result().atom == unify.Type {
		s.self = erase(e.Const)
	}
	return s
}

func (r *reconstructor) sketchApp(t *syntax.App) sketch {
	s := r.sketch(t.Head)
	for i, arg := range t.Args {
		function := s.class.resolve()
		if function.isUnknown() {
			function.from, function.to = &shape{}, &shape{}
		}
		if function.from == nil {
			r.noteMisshapen(tooManyArguments(t, i, r.showShape(function)))
			return sketch{&shape{}, s.self}
		}
		r.sketchAs(arg, function.from)
		s.class = function.to
	}
	return s
}

func (r *reconstructor) misshapen(t syntax.Term, expected, found *shape) {
	if r.shapeError == nil {
		r.shapeError = r.mismatch(t, r.describeShape(expected), r.describeShape(found))
	}
}

// noteMisshapen keeps the first error of this pass. The pass goes on, because
// the second can often report the same error with the whole types.
func (r *reconstructor) noteMisshapen(err *source.Diagnostic) {
	if r.shapeError == nil {
		r.shapeError = err
	}
}

func (r *reconstructor) describeShape(s *shape) description {
	d := description{text: r.showShape(s), level: object}
	switch s.result().atom {
	case unify.Type:
		d.level = family
	case unify.Kind:
		d.level = kind
	}
	for s = s.resolve(); s.from != nil; s = s.to.resolve() {
		d.arity++
	}
	return d
}

// showShape writes "_" for each index, and for each part that is not known.
func (r *reconstructor) showShape(s *shape) string {
	s = s.resolve()
	switch atom := s.atom.(type) { // partial
	case unify.Sort:
		return r.printer().Term(atom)
	case *unify.Const:
		e := r.sig.Of(atom)
		if e.Fixity.Operands() == 2 {
			return "_ " + e.Name + " _"
		}
		return e.Name + strings.Repeat(" _", len(e.Arguments())-e.Implicit)
	}
	switch {
	case s.from == nil:
		return "_"
	case s.from.resolve().from != nil:
		return "(" + r.showShape(s.from) + ") -> " + r.showShape(s.to)
	}
	return r.showShape(s.from) + " -> " + r.showShape(s.to)
}
