package totality

import (
	"slices"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/source"
)

func isUniqueOutput(m syntax.Mode) bool { return m == syntax.UniqueOutput }

// declareUnique checks that the inputs of a family determine its outputs of
// mode -1: at most one clause fits, and that one leaves no choice in them.
func (c *Checker) declareUnique(d *syntax.Totality) error {
	var group []*family
	for _, moded := range d.Modes {
		f, mode, err := c.moded(moded)
		if err != nil {
			return err
		}
		if f.world == nil {
			return fault(moded.Span, "%s has no %%worlds, which must come before %%unique", f.Name)
		}
		f.unique, f.isUnique = mode, true
		group = append(group, f)
	}
	for i, f := range group {
		err := c.solver().checkUnique(f, d.Modes[i].Span)
		if err != nil {
			return err
		}
	}
	return nil
}

// rule is a clause of the signature, or a hypothesis in an instance of a block.
type rule struct {
	clause
	name  string
	label *variable // of a hypothesis
	given variables // the variables of its block
}

func (s *solver) rules(f *family, at source.Span) (rules []rule) {
	for _, e := range f.clauses {
		rules = append(rules, rule{s.clause(e.Class, e.Source()), e.Name, nil, variables{}})
	}
	for _, b := range f.world.blocks {
		in := s.instance(b)
		for _, x := range in.members {
			if s.familyOf(x.Type) == f {
				rules = append(rules, rule{s.clause(x.Type, signature.Source{Span: at}), x.Name, x, in.variables()})
			}
		}
	}
	return rules
}

func (s *solver) checkUnique(f *family, at source.Span) error {
	rules, copies := s.rules(f, at), s.rules(f, at)
	for i, r := range rules {
		for j, other := range copies[:i+1] {
			if (j < i || r.label != nil) && s.overlap(r, other) {
				return fault(r.head.at.Span, "%s and %s may fit the same inputs, so %s is not known to be unique", other.name, r.name, f.Name)
			}
		}
		err := s.checkDetermined(r)
		if err != nil {
			return err
		}
	}
	return nil
}

// overlap reports whether two rules may fit the same inputs, other than by being the same hypothesis.
func (s *solver) overlap(a, b rule) bool {
	defer s.undo(len(s.trail))
	mode := a.head.unique
	if s.unify(0, pairs(a.head.having(mode, isInput), b.head.having(mode, isInput))...) == impossible {
		return false
	}
	return a.label == nil || b.label == nil || !same(a.label, b.label)
}

func (s *solver) checkDetermined(r rule) error {
	determined := r.given
	s.addStrict(determined, r.head.having(r.head.unique, isInput)...)
	for _, p := range r.premises {
		if !p.isUnique {
			return fault(p.at.Span, "%s has no %%unique, but %s has it as a premise", p.Name, r.name)
		}
		given := p.having(p.unique, isInput)
		for _, x := range p.locals {
			given = append(given, x.Type)
		}
		if determined.firstOutside(given...) == nil {
			s.addStrict(determined, p.having(p.unique, isUniqueOutput)...)
		}
	}
	x := determined.firstOutside(r.head.having(r.head.unique, isUniqueOutput)...)
	if x != nil {
		return fault(r.head.at.Span, "in %s, %s may not be unique, but it is in a unique output of %s", r.name, x.Name, r.head.Name)
	}
	return nil
}

// staysUnique reports whether a family's %unique holds in another world too:
// a block that was not checked must add no rule to the families that it rests on.
func (s *solver) staysUnique(f *family, w *world) bool {
	for _, b := range w.blocks {
		context := s.parameters(b)
		addsRule := slices.ContainsFunc(context, func(x *parameter) bool {
			g := s.familyOf(x.Type)
			return g.isUnique && s.isBelow(g, f)
		})
		if addsRule && !s.fits(context, f) {
			return false
		}
	}
	return true
}
