package optimize

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// Sizes are in instructions.
const (
	// A function that is called once is moved there, while those that have been
	// moved one into another come to no more than this.
	maxMoved = 1500

	// A function with several uses is copied if it is no larger than:
	smallJoin        = 3
	smallFunction    = 16
	knownArgument    = 40  // if it takes apart a value that the call builds
	specialisedTypes = 120 // if it compares values of a type that the call fixes
	knownFunction    = 300 // if the call passes it a known function

	maxCopies = 10 // one inside another

	// All the copies together are bounded in proportion to the program.
	// One that is no larger than a call costs nothing.
	free            = 2
	baseFuel        = 30_000
	fuelPerVariable = 1
)

// weight is what a function's body says about copying it.
type weight struct {
	size     int  // or some number above the limit of the weighing
	unique   bool // it mentions itself or binds a global, so must not be copied
	compares bool // it tests values of an unknown type for equality
}

func (o *optimizer) weigh(f *cps.Func, limit int) weight {
	var w weight
	bind := func(v *cps.Var) { w.unique = w.unique || v.Global }
	use := func(a *cps.Atom) {
		w.unique = w.unique || *a == f.Name
	}
	for _, param := range f.Params {
		bind(param)
	}
	cps.Walk(f.Body, func(t cps.Term) bool {
		if w.size > limit {
			return false
		}
		cps.Binders(t, bind)
		cps.Operands(t, use)
		switch t := t.(type) { // partial
		case *cps.Fix:
			w.size += len(t.Funcs)
		case *cps.Switch:
			w.size += len(t.Arms)
		case *cps.Let:
			w.size++
			switch op := t.Value.(type) { // partial
			case *cps.Prim:
				w.compares = w.compares || (op.Op == prim.Equal || op.Op == prim.NotEqual) && !closed(op.TypeArgs...)
			case *cps.Tuple:
				w.size += len(op.Items) / 4
			}
		default:
			w.size++
		}
		return true
	})
	return w
}

// inline puts the callee's body in the place of a call, if that is worthwhile.
func (s *simplifier) inline(place *cps.Term, call *cps.Call) bool {
	f := cps.FuncOf(call.Fn)
	if f == nil || f.Opaque || s.inWrapper || s.of(f.Name).state == busy {
		return false
	}
	if s.move(f, call) {
		s.of(f.Name).state = gone
		if len(f.TypeVars) > 0 {
			s.instantiate(f, call.TypeArgs)
		}
	} else {
		f = s.copy(f, call)
	}
	if f == nil {
		return false
	}
	for i, param := range f.Params {
		s.replace(param, call.Args[i])
		s.forgetUse(call.Args[i])
	}
	cps.RunsOnlyFor(f, call.From)
	*place, s.changed = f.Body, true
	return true
}

// move reports whether f can be moved to the call at hand, and if so takes on its context.
func (s *simplifier) move(f *cps.Func, call *cps.Call) bool {
	known := s.of(f.Name)
	if known.uses != 1 || known.state != waiting {
		return false
	}
	if f.Role() == types.Function {
		if s.moved+known.size > maxMoved || !instantiable(f, call.TypeArgs) {
			return false
		}
		s.moved += known.size
	} else {
		// What follows a loop stays outside it: it may bind globals.
		if known.context.loop != s.loop && !known.recursive {
			return false
		}
		s.moved = known.context.moved
	}
	s.copies = known.context.copies
	return true
}

// copy gives a copy of f for one call, with its uses counted, or nil if that does not pay.
func (s *simplifier) copy(f *cps.Func, call *cps.Call) *cps.Func {
	known := s.of(f.Name)
	if known.recursive && known.state != done && !s.wrappers[f] {
		return nil // it may yet turn out to call itself, and would be unrolled
	}
	if known.weight == nil {
		w := s.weigh(f, s.largest(f))
		known.weight = &w
	}
	w := known.weight
	exhausted := !s.wrappers[f] && (s.copies >= maxCopies || w.size > free && s.fuel < w.size)
	if w.unique || exhausted || w.size > s.sizeLimit(f, call) || !instantiable(f, call.TypeArgs) {
		return nil
	}
	duplicate := s.copier.Func(f)
	s.instantiate(duplicate, call.TypeArgs)
	(&counter{optimizer: s.optimizer}).function(duplicate)
	s.forgetUse(f.Name)
	if !s.wrappers[f] {
		s.fuel -= w.size
		s.copies++
	}
	return duplicate
}

func (s *simplifier) largest(f *cps.Func) int {
	if f.Role() == types.Function {
		return knownFunction
	}
	return knownArgument
}

// sizeLimit is the size up to which f is worth copying for a call.
func (s *simplifier) sizeLimit(f *cps.Func, call *cps.Call) int {
	values := s.values(f)
	opensKnown := false
	for i, param := range values {
		_, known := s.shapeOf(call.Args[i])
		opensKnown = opensKnown || s.of(param).opened > 0 && (known || allocates(s.valueOf(call.Args[i])))
	}
	switch recursive := s.of(f.Name).recursive; {
	case s.wrappers[f]:
		return s.largest(f)
	case f.Role() != types.Function && opensKnown && !recursive:
		return 2 * smallJoin
	case f.Role() != types.Function:
		return smallJoin
	case recursive:
		return smallFunction
	case slices.ContainsFunc(call.Args[:len(values)], s.holdsFunction):
		return knownFunction
	case s.of(f.Name).weight.compares && len(call.TypeArgs) > 0 && closed(call.TypeArgs...):
		return specialisedTypes
	case opensKnown:
		return knownArgument
	}
	return smallFunction
}

// holdsFunction reports whether an atom is a known function, or a tuple with one in it.
func (s *simplifier) holdsFunction(a cps.Atom) bool {
	if tuple, ok := s.valueOf(a).(*cps.Tuple); ok {
		return slices.ContainsFunc(tuple.Items, func(item cps.Atom) bool { return cps.FuncOf(item) != nil })
	}
	return cps.FuncOf(a) != nil
}
