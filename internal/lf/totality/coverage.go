package totality

import (
	"slices"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

const (
	maxMissing = 10      // the most missing cases that are shown
	maxDepth   = 1000    // the most splits that lead to one case
	maxGoals   = 200_000 // the most cases of one check
)

// coverage decides whether every ground instance of a goal is an instance of
// some pattern. If the goal is not one itself, a variable in it is split into
// the forms that it can have, and each of those cases is a goal in turn.
type coverage struct {
	*solver
	goal     atom
	subjects []term // the arguments of the goal that the patterns are for
	roots    []term // the arguments whose variables stand for ground objects
	// hypotheses gives the patterns that an instance of a block brings with it.
	hypotheses func(*instance) [][]term
	named      []*variable // those whose names the user knows

	missing  []string
	inBlocks bool // a missing case mentions a parameter of the world
	goals    int
	gaveUp   bool
}

// checkInputs checks that a clause fits any ground inputs.
// In a proof, a hypothesis counts only if it is sure to succeed.
func (c *Checker) checkInputs(f *family, mode []syntax.Mode, isProof bool, at source.Span) error {
	if f.world == nil {
		return fault(at, "%s has no %%worlds, which must say in what contexts it is to be covered", f.Name).
			Note("For closed terms, declare %%worlds () first.")
	}
	for _, e := range c.sig.Entries {
		inner := c.families[e.Const]
		if inner != nil && inner.alias != nil && c.isBelow(inner, f) {
			return fault(at, "coverage cannot be checked for %s, since %s is defined as %s", f.Name, inner.alias.Name, inner.Name).
				Note("Make that definition an %%abbrev.")
		}
	}
	s := c.solver()
	v := &coverage{solver: s, goal: atom{family: f}}
	instantiate(f.Class, func(_ *unify.Pi, a term) term {
		v.goal.args = append(v.goal.args, s.raise(a, nil))
		return v.goal.args[len(v.goal.args)-1]
	})
	v.subjects = v.goal.having(mode, isInput)
	v.roots = v.subjects
	usable := map[*block][]int{}
	for _, b := range f.world.blocks {
		for i, x := range s.parameters(b) {
			if s.familyOf(x.Type) == f && (!isProof || c.solver().isCase(b, i)) {
				usable[b] = append(usable[b], i)
			}
		}
	}
	v.hypotheses = func(in *instance) (patterns [][]term) {
		for _, i := range usable[in.block] {
			patterns = append(patterns, s.pattern(s.clause(in.members[i].Type, signature.Source{}), mode))
		}
		return patterns
	}
	var patterns [][]term
	for _, e := range f.clauses {
		patterns = append(patterns, s.pattern(s.clause(e.Class, e.Source()), mode))
	}
	return v.check(patterns, fault(at, "%s does not cover all of its inputs", f.Name), "No clause fits")
}

// isCase reports whether a hypothesis of a block passes the checks that a clause of a total family must.
func (s *solver) isCase(b *block, i int) bool {
	rule := s.clause(s.parameters(b)[i].Type, signature.Source{})
	f, in := rule.head.family, s.instance(b)
	return s.checkWorlds(b.name, f, rule, map[*family]bool{}) == nil &&
		descent{solver: s, group: f.measure.group}.check(rule, [][]fact{nil}, false) == nil &&
		s.checkOutputs(b.name, s.clause(in.members[i].Type, signature.Source{}), in.variables()) == nil
}

func (s *solver) pattern(c clause, mode []syntax.Mode) []term {
	for _, x := range c.variables {
		s.patterns[x] = true
	}
	return c.head.having(mode, isInput)
}

// check gives nil if the patterns cover the goal, or else the failure, with the missing cases.
func (v *coverage) check(patterns [][]term, failure *source.Diagnostic, lead string) error {
	if v.cover(patterns, 0, true) {
		return nil
	}
	if v.gaveUp {
		return source.Errorf(source.Limit, failure.Span, "%s has too many cases to check", v.goal.Name)
	}
	failure.Note("%s:", lead)
	for _, text := range v.missing[:min(len(v.missing), maxMissing)] {
		failure.Note("  %s", text)
	}
	if len(v.missing) > maxMissing {
		failure.Note("  and more")
	}
	if v.inBlocks {
		failure.Note("#b_x is the parameter x of a block b. Its case must be a hypothesis in that block, and one that cannot fail.")
	}
	return failure
}

// cover reports whether the goal, as it now stands, is covered. If report is set, it lists the cases that are not.
func (v *coverage) cover(patterns [][]term, depth int, report bool) bool {
	v.goals++
	if depth > maxDepth || v.goals > maxGoals {
		v.gaveUp = true
		return false
	}
	unknowns, instances := v.unknowns(v.roots...)
	wanted := variables{}
	var alive [][]term
	for _, pattern := range patterns {
		result := v.compare(pattern, wanted)
		if result == solved {
			return true
		}
		if result == undecided {
			alive = append(alive, pattern)
		}
	}
	for _, in := range instances {
		for _, pattern := range v.hypotheses(in) {
			if v.compare(pattern, wanted) == solved {
				return true
			}
		}
	}
	for _, x := range slices.Backward(unknowns) { // a derivation before its indices, which it will refine
		if wanted[x] && v.canSplit(x) {
			return v.coverCases(x, alive, depth, report)
		}
	}
	if v.coverByTypes(unknowns, alive, depth) {
		return true
	}
	if report {
		v.missing = append(v.missing, v.printer(v.named...).Term(v.goal.term()))
		v.inBlocks = v.inBlocks || len(instances) > 0
	}
	return false
}

func (v *coverage) coverCases(x *variable, patterns [][]term, depth int, report bool) bool {
	covered := true
	for range v.cases(x) {
		covered = v.cover(patterns, depth+1, report) && covered
		if !covered && (!report || v.gaveUp || len(v.missing) > maxMissing) {
			break
		}
	}
	return covered
}

// coverByTypes is for a goal that no pattern asks to split. The types of its
// variables may yet show that it has no instances, or only some that are covered.
func (v *coverage) coverByTypes(unknowns []*variable, patterns [][]term, depth int) bool {
	defer v.undo(len(v.trail))
	switch v.contract(unknowns) {
	case impossible:
		return true
	case solved:
		return v.cover(patterns, depth+1, false)
	case undecided:
	}
	x := v.fewestCases(slices.DeleteFunc(unknowns, func(x *variable) bool {
		return firstVariable(func(y *variable) bool { return x == y }, v.subjects...) == nil
	}))
	return x != nil && v.coverCases(x, patterns, depth, false)
}

// compare says whether the goal is an instance of a pattern, may have instances
// that are, or has none. It adds to wanted the variables that stand where the pattern has a constructor.
func (v *coverage) compare(pattern []term, wanted variables) outcome {
	var d difference
	for i := range pattern {
		if !v.differ(pattern[i], v.subjects[i], &d) {
			return impossible
		}
	}
	for _, x := range d.split {
		wanted[x] = true
	}
	defer v.undo(len(v.trail))
	if len(d.split) == 0 && v.match(0, d.equations...) {
		return solved
	}
	return undecided
}

// difference is what remains when the constructors that a pattern and a goal share are taken away.
type difference struct {
	split     []*variable
	equations []equation
}

// differ is false if the two have different constructors at some place.
func (v *coverage) differ(pattern, subject term, d *difference) bool {
	pattern, subject, isFunction := v.underLambda(unify.Expose(pattern), unify.Expose(subject))
	if isFunction {
		return v.differ(pattern, subject, d)
	}
	f, patterns := unify.Spine(pattern)
	g, subjects := unify.Spine(subject)
	switch {
	case v.unknown(f) != nil:
		d.equations = append(d.equations, equation{pattern, subject})
	case v.unknown(g) != nil:
		d.split = append(d.split, v.unknown(g))
	case f != g:
		return false
	default:
		for i := range patterns {
			if !v.differ(patterns[i], subjects[i], d) {
				return false
			}
		}
	}
	return true
}

// unknown gives a head if it is a variable that stands for any object, or else nil.
func (s *solver) unknown(head term) *variable {
	x, _ := head.(*variable)
	if s.isMember(x) {
		return nil
	}
	return x
}

// unknowns lists the variables of some terms, each after those of its type, and the instances of blocks that they mention.
func (v *coverage) unknowns(terms ...term) (unknowns []*variable, instances []*instance) {
	seen := variables{}
	var visit func(head term, _ []term) bool
	visit = func(head term, _ []term) bool {
		x, isVariable := head.(*variable)
		if !isVariable || seen[x] {
			return true
		}
		seen[x] = true
		walk(x.Type, visit)
		in := v.members[x].instance
		if in == nil {
			unknowns = append(unknowns, x)
		} else if !slices.Contains(instances, in) {
			instances = append(instances, in)
			for _, y := range in.members {
				if v.isBelow(v.familyOf(y.Type), v.goal.family) {
					visit(y, nil)
				}
			}
		}
		return true
	}
	for _, t := range terms {
		walk(t, visit)
	}
	return unknowns, instances
}
