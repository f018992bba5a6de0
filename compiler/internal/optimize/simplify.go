package optimize

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// simplifier goes down the program once. It records what each variable is
// known to be, and uses that to fold and to inline further down.
type simplifier struct {
	*optimizer
	context
	postponed []*cps.Fix
	trail     []assumption // what to forget at the end of a branch
	switches  int32
}

// context is what the code being simplified is inside of.
type context struct {
	home      *cps.Func
	loop      *cps.Func // the innermost recursive Join
	copies    int       // how many copies of functions, one inside another
	moved     int       // the total size of the functions that were moved in around it
	inWrapper bool
	branched  int32 // numbers the innermost Switch
}

// assumption is a variable's facts as they were before a branch added to them.
type assumption struct {
	about *facts
	value cps.Operation
	sunk  *cps.Var
}

// state is how far the simplifier has got with a function.
type state uint8

const (
	waiting state = iota
	busy
	done
	gone // it has been moved to its one call, or replaced
)

func (o *optimizer) simplify() { (&simplifier{optimizer: o}).term(&o.program.Main) }

func (s *simplifier) term(place *cps.Term) {
	outer, postponed := s.context, len(s.postponed)
	for place != nil {
		place = s.step(place)
	}
	for len(s.postponed) > postponed {
		last := len(s.postponed) - 1
		fix := s.postponed[last]
		s.postponed = s.postponed[:last]
		for _, f := range fix.Funcs {
			s.function(f)
		}
		fix.Funcs = slices.DeleteFunc(fix.Funcs, func(f *cps.Func) bool { return s.of(f.Name).state == gone })
	}
	s.context = outer
}

// step simplifies one instruction, and gives the place of the next, if any.
func (s *simplifier) step(place *cps.Term) *cps.Term {
	cps.Operands(*place, func(a *cps.Atom) { *a = s.resolve(*a) })
	if to := cps.TargetOf(*place); to != nil {
		if h := cps.FuncOf(to.Handler); h != nil && endsRun(h) {
			to.Handler = nil
		}
	}
	switch t := (*place).(type) { // partial
	case *cps.Let:
		same := s.fold(t)
		if same != nil {
			s.replace(t.Var, same)
			*place = t.Body
			return place
		}
		s.sink(place)
		s.define(t)
		return &t.Body
	case *cps.Fix:
		s.fix(t)
		return &t.Body
	case *cps.Switch:
		taken := s.decide(t)
		if taken != nil {
			*place, s.changed = taken, true
			return place
		}
		s.branches(t)
	case *cps.Call:
		if s.inline(place, t) {
			return place
		}
		s.sink(place)
	default:
		s.sink(place)
	}
	return nil
}

// endsRun reports whether a handler only reports its exception as uncaught.
func endsRun(handler *cps.Func) bool {
	uncaught, ok := handler.Body.(*cps.Uncaught)
	return ok && uncaught.Exception == handler.Params[0]
}

// replace puts an atom for each use of a variable.
func (s *simplifier) replace(v *cps.Var, by cps.Atom) {
	s.of(v).alias, s.changed = by, true
	if other, ok := by.(*cps.Var); ok {
		s.of(other).uses += s.of(v).uses
		s.of(other).captured = s.of(other).captured || s.of(v).captured
		// What is in scope at a global's binder is bound once too.
		other.Global = other.Global || v.Global
		if other.Source == nil && v.Source != nil && other.Func == nil && !v.Source.Span.InLibrary() {
			other.Name, other.Source = v.Name, v.Source
		}
	}
}

// forgetUse takes note that an occurrence of an atom has gone.
func (s *simplifier) forgetUse(a cps.Atom) {
	if v, ok := a.(*cps.Var); ok {
		s.of(v).uses--
	}
}

// bind meets a variable whose value is not known, unless its type has only one.
func (s *simplifier) bind(v *cps.Var) {
	if t, ok := v.Type.(*types.Tuple); ok && len(t.Items) == 0 && s.of(v).uses > 0 {
		s.of(v).alias = cps.Unit{}
	}
}

func (s *simplifier) define(t *cps.Let) {
	const mostBranches = 4
	s.bind(t.Var)
	known := s.of(t.Var)
	known.value, known.home, known.branched = t.Value, s.home, s.branched
	known.sinks = allocates(t.Value) && !t.Var.Global && !known.captured && known.uses <= mostBranches
}

func allocates(op cps.Operation) bool {
	switch op.(type) { // partial
	case *cps.Tuple, *cps.Construct:
		return true
	}
	return false
}

// sink builds, just before an instruction, each of its operands that was to be
// built before a Switch. If only some branches need it, the others are spared.
func (s *simplifier) sink(place *cps.Term) {
	t := *place
	cps.Operands(t, func(a *cps.Atom) {
		v, ok := (*a).(*cps.Var)
		if !ok {
			return
		}
		known := s.of(v)
		known.sinks = known.sinks && known.home == s.home && known.branched != s.branched
		if !known.sinks {
			return
		}
		if known.sunk == nil {
			let := cps.CopyInstruction(&cps.Let{At: core.At{Span: t.Where()}, Value: known.value, Body: *place}).(*cps.Let)
			let.Var, *place = s.program.CopyVar(v, v.Type), let
			cps.Operands(let, func(a *cps.Atom) {
				if field, ok := (*a).(*cps.Var); ok {
					s.of(field).uses++
				}
			})
			s.assume(v).sunk = let.Var
			*s.of(let.Var) = facts{value: let.Value, uses: known.uses}
			s.sink(place)
		}
		*a = known.sunk
	})
}

// assume gives a variable's facts, to add to until the end of the branch.
func (s *simplifier) assume(v *cps.Var) *facts {
	known := s.of(v)
	s.trail = append(s.trail, assumption{known, known.value, known.sunk})
	return known
}

func (s *simplifier) branches(t *cps.Switch) {
	s.switches++
	s.branched = s.switches
	branch := func(place *cps.Term, arm *cps.Arm) {
		outer := len(s.trail)
		if subject, ok := t.Subject.(*cps.Var); ok && arm != nil {
			s.enter(subject, arm)
		}
		s.term(place)
		for _, a := range slices.Backward(s.trail[outer:]) {
			a.about.value, a.about.sunk = a.value, a.sunk
		}
		s.trail = s.trail[:outer]
	}
	for i := range t.Arms {
		branch(&t.Arms[i].Body, &t.Arms[i])
	}
	if t.Default != nil {
		branch(&t.Default, nil)
	}
}

// enter assumes what taking an arm says of the subject.
func (s *simplifier) enter(subject *cps.Var, arm *cps.Arm) {
	for _, v := range arm.Binds {
		s.of(v).origin = subject
	}
	switch {
	case arm.Constant != nil:
		s.assume(subject).value = &cps.Move{From: cps.Const{Value: arm.Constant}}
	case arm.Succ:
		s.assume(subject).value = &cps.Succ{Arg: arm.Binds[0]}
	case arm.Constructor != nil:
		s.assume(subject).value = &cps.Construct{Constructor: arm.Constructor, Fields: cps.Atoms(arm.Binds)}
	}
}

// fix simplifies now the functions that have several uses, so that what is
// copied is small. One with a single use waits, as it may be moved there.
func (s *simplifier) fix(t *cps.Fix) {
	s.postponed = append(s.postponed, t)
	for _, f := range t.Funcs {
		known := s.of(f.Name)
		known.state, known.context, known.weight = waiting, s.context, nil
	}
	for _, f := range t.Funcs {
		s.reduceEta(f)
		if s.of(f.Name).uses > 1 {
			s.function(f)
			s.reduceEta(f)
		}
	}
}

func (s *simplifier) function(f *cps.Func) {
	known, outer := s.of(f.Name), s.context
	if known.state != waiting {
		return
	}
	known.state, s.context = busy, known.context
	s.home, s.inWrapper = f, s.inWrapper || s.wrappers[f]
	if known.recursive && f.Role() == types.Join {
		s.loop = f
	}
	for _, param := range f.Params {
		s.bind(param)
	}
	s.term(&f.Body)
	known.state, known.weight, s.context = done, nil, outer
}

// reduceEta replaces a continuation that only hands on its arguments to another.
func (s *simplifier) reduceEta(f *cps.Func) {
	call, ok := f.Body.(*cps.Call)
	if !ok || f.Role() == types.Function || s.of(f.Name).recursive || s.of(f.Name).state == gone {
		return
	}
	next := s.resolve(call.Fn)
	handsOn := slices.EqualFunc(call.Args, f.Params, func(arg cps.Atom, param *cps.Var) bool { return arg == param || arg == cps.Unit{} })
	if handsOn && types.Equal(cps.TypeOf(next), f.Name.Type) {
		s.replace(f.Name, next)
		s.forgetUse(next)
		s.of(f.Name).state = gone
	}
}
