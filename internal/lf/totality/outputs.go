package totality

import (
	"maps"
	"slices"

	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
)

// checkOutputs checks that once the head of a clause fits, none of its premises can fail.
// Ground is the variables that have their values, and grows with each premise.
func (s *solver) checkOutputs(name string, clause clause, ground variables) error {
	fixed := maps.Clone(ground) // those that an output is no longer free to choose
	s.addStrict(ground, clause.head.having(clause.head.total, isInput)...)
	fixed.addAll(clause.head.having(clause.head.total, isInput)...)
	for _, p := range clause.premises {
		err := s.checkCall(name, p, ground)
		if err != nil {
			return err
		}
		for _, x := range p.locals {
			fixed.addAll(x.Type)
		}
		err = s.checkFree(name, p, fixed)
		if err != nil {
			return err
		}
		err = s.coverOutputs(name, clause, p, fixed)
		if err != nil {
			return err
		}
		s.addStrict(ground, p.having(p.total, syntax.Mode.IsOutput)...)
		fixed.addAll(p.args...)
	}
	output := ground.firstOutside(clause.head.having(clause.head.total, syntax.Mode.IsOutput)...)
	if output != nil { // mode checking may have used a mode in which a premise is not total
		return fault(clause.head.at.Span, "in %s, %s may not be ground, but it is in an output of %s", name, output.Name, clause.head.Name)
	}
	clear(s.patterns)
	for _, x := range clause.variables {
		if !ground[x] && !s.isInhabited(x.Type, nil, searchDepth) {
			return fault(clause.head.at.Span, "nothing in %s determines %s, and its type %s may be empty", name, x.Name, s.printer(clause.variables...).Term(x.Type))
		}
	}
	return nil
}

// addAll adds the variables of some terms, and those of their types.
func (set variables) addAll(terms ...term) {
	for x := set.firstOutside(terms...); x != nil; x = set.firstOutside(terms...) {
		set[x] = true
		set.addAll(x.Type)
	}
}

// checkCall checks that a premise is sure to give some outputs.
func (s *solver) checkCall(name string, p premise, ground variables) error {
	if !p.isTotal {
		return fault(p.at.Span, "%s has no %%total, but %s has it as a premise", p.Name, name)
	}
	x := ground.firstOutside(p.having(p.total, isInput)...)
	if x != nil {
		return fault(p.at.Span, "in %s, %s may not be ground, but it is in an input of %s", name, x.Name, p.Name)
	}
	for _, y := range p.locals {
		if !y.assumed {
			continue
		}
		for _, q := range s.clause(y.Type, y.at).premises {
			if slices.ContainsFunc(q.locals, func(z local) bool { return z.assumed }) {
				return fault(q.at.Span, "%s assumes a rule that makes assumptions of its own, whose totality cannot be checked", name)
			}
		}
	}
	return nil
}

// checkFree refuses an output that mentions a variable which already has a value, unless the output's type forces that.
func (s *solver) checkFree(name string, p premise, fixed variables) (err error) {
	i := -1
	instantiate(p.Class, func(_ *unify.Pi, a term) term {
		i++
		if err != nil || !p.total[i].IsOutput() {
			return p.args[i]
		}
		forced := variables{}
		s.addStrict(forced, a)
		x := firstVariable(func(x *variable) bool { return fixed[x] && !forced[x] }, p.args[i])
		if x != nil {
			at, _ := p.at.Argument(i - p.Implicit).Find(x.Name)
			err = fault(at, "in %s, %s is in an output of %s, but it already has a value", name, x.Name, p.Name).
				Note("The premise would fail if it gave another. Use a new variable, and prove that the two are equal.")
		}
		return p.args[i]
	})
	return err
}

// coverOutputs checks that what a premise has for its outputs fits all that their types allow.
func (s *solver) coverOutputs(name string, c clause, p premise, fixed variables) error {
	for _, x := range c.variables {
		s.patterns[x] = !fixed[x]
	}
	v := &coverage{solver: s, goal: atom{family: p.family}, named: c.variables}
	v.hypotheses = func(*instance) [][]term { return nil }
	instantiate(p.Class, func(_ *unify.Pi, a term) term {
		i := len(v.goal.args)
		arg := p.args[i]
		if p.total[i].IsOutput() {
			arg = s.raise(a, p.parameters())
		}
		v.goal.args = append(v.goal.args, arg)
		return arg
	})
	v.roots, v.subjects = v.goal.args, v.goal.having(p.total, syntax.Mode.IsOutput)
	failure := fault(p.at.Span, "in %s, this premise does not accept every output of %s", name, p.Name)
	return v.check([][]term{p.having(p.total, syntax.Mode.IsOutput)}, failure, "It would fail on")
}

// searchDepth is the height of the tallest object that isInhabited looks for.
const searchDepth = 3

// isInhabited looks for a small object of some type, which may use some parameters.
func (s *solver) isInhabited(a term, outer []*parameter, depth int) bool {
	params, target := s.open(a)
	params = slices.Concat(outer, params)
	var classes []term
	for _, x := range params {
		classes = append(classes, x.Type)
	}
	for _, e := range s.familyOf(target).constructors {
		classes = append(classes, e.Class)
	}
	return depth > 0 && slices.ContainsFunc(classes, func(class term) bool {
		defer s.undo(len(s.trail))
		var args []*variable
		result := instantiate(class, func(_ *unify.Pi, a term) term {
			x := newVariable("", a)
			s.patterns[x], args = true, append(args, x)
			return x
		})
		if !s.match(s.level, equation{result, target}) {
			return false
		}
		for _, x := range args { // each must have an object, whatever the others are
			s.patterns[x] = false
		}
		return !slices.ContainsFunc(args, func(x *variable) bool { return x.Value == nil && !s.isInhabited(x.Type, params, depth-1) })
	})
}
