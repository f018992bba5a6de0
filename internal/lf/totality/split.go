package totality

import (
	"iter"
	"slices"

	"lockstep/internal/lf/unify"
)

// cases binds a variable, in turn, to each form that a canonical object of its
// type can have: one of its own arguments, a constant or a parameter of the
// world, applied to new variables. With each it yields whether unifying the types was decided.
func (v *coverage) cases(x *variable) iter.Seq[bool] {
	return func(yield func(decided bool) bool) {
		params, target := v.open(x.Type)
		f := v.familyOf(target)
		for head, class := range v.heads(f, params) {
			mark := len(v.trail)
			var args []term
			result := instantiate(class, func(_ *unify.Pi, a term) term {
				args = append(args, v.raise(a, params))
				return args[len(args)-1]
			})
			v.bind(x, lambda(params, unify.Apply(head, args...)))
			fit := v.unify(0, equation{result, target})
			more := fit == impossible || yield(fit == solved)
			v.undo(mark)
			if !more {
				return
			}
		}
	}
}

// heads lists what an object of a family can begin with, each with its type.
func (v *coverage) heads(f *family, params []*parameter) iter.Seq2[term, term] {
	return func(yield func(head, class term) bool) {
		for _, y := range params {
			if v.familyOf(y.Type) == f && !yield(y, y.Type) {
				return
			}
		}
		for _, e := range f.constructors {
			if !yield(e.Const, e.Class) {
				return
			}
		}
		for _, b := range v.goal.world.blocks {
			if !b.declares(f) {
				continue
			}
			for _, y := range v.instance(b).members {
				if v.familyOf(y.Type) == f && !yield(y, y.Type) {
					return
				}
			}
		}
	}
}

// canSplit reports whether it is known exactly which cases a variable has.
func (v *coverage) canSplit(x *variable) bool {
	for decided := range v.cases(x) {
		if !decided {
			return false
		}
	}
	return true
}

// fewestCases finds a variable to split among those that cannot be split for ever, or gives nil.
func (v *coverage) fewestCases(unknowns []*variable) (best *variable) {
	fewest := 0
	for _, x := range slices.Backward(unknowns) {
		n, finite := v.countCases(x)
		if finite && n == 0 {
			return x
		}
		if finite && (best == nil || n < fewest) {
			best, fewest = x, n
		}
	}
	return best
}

// countCases is finite if no case has a variable in which an object like x could occur again.
func (v *coverage) countCases(x *variable) (n int, finite bool) {
	f := v.familyOf(x.Type)
	for decided := range v.cases(x) {
		parts, _ := v.unknowns(x)
		if !decided || slices.ContainsFunc(parts, func(y *variable) bool { return v.isBelow(f, v.familyOf(y.Type)) }) {
			return 0, false
		}
		n++
	}
	return n, true
}

// contract uses %unique: two derivations with the same inputs have the same
// unique outputs. It is undecided if it has learned nothing.
func (v *coverage) contract(unknowns []*variable) outcome {
	for i, x := range unknowns {
		f := v.familyOf(x.Type)
		if !f.isUnique || !v.staysUnique(f, v.goal.world) {
			continue
		}
		for _, y := range unknowns[:i] {
			result := v.contractPair(f, unify.Expose(x.Type), unify.Expose(y.Type))
			if result != undecided {
				return result
			}
		}
	}
	return undecided
}

func (v *coverage) contractPair(f *family, first, second term) outcome {
	g, firstArgs := unify.Spine(first)
	h, secondArgs := unify.Spine(second)
	a, b := atom{args: firstArgs}, atom{args: secondArgs}
	if g != h || g != term(f.Const) || !slices.EqualFunc(a.having(f.unique, isInput), b.having(f.unique, isInput), same) {
		return undecided
	}
	mark := len(v.trail)
	result := v.unify(0, pairs(a.having(f.unique, isUniqueOutput), b.having(f.unique, isUniqueOutput))...)
	if result == undecided || result == solved && len(v.trail) == mark {
		v.undo(mark)
		return undecided
	}
	return result
}
