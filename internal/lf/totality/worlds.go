package totality

import (
	"slices"
	"strings"

	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
)

// world is the contexts that are made of instances of some blocks, in any number and order.
type world struct{ blocks []*block }

func (w *world) String() string {
	var names []string
	for _, b := range w.blocks {
		names = append(names, b.name)
	}
	return "(" + strings.Join(names, " | ") + ")"
}

func (c *Checker) declareWorlds(d *syntax.Totality) error {
	blocks, err := c.blocksNamed(d.Names)
	if err != nil {
		return err
	}
	group, err := c.called(d.Calls)
	if err != nil {
		return err
	}
	for i, f := range group {
		if f.frozen {
			return fault(d.Calls[i].Span, "%s is frozen, so it is too late to declare its worlds", f.Name).Note(whyFrozen)
		}
		f.world = &world{blocks}
	}
	c.freeze(group...)
	for _, f := range group {
		s, subsumed := c.solver(), map[*family]bool{}
		for _, e := range f.clauses {
			err := s.checkWorlds(e.Name, f, s.clause(e.Class, e.Source()), nil, subsumed)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// checkWorlds checks that a clause, used in the world of f and under some
// parameters, calls each premise in that premise's world.
func (s *solver) checkWorlds(name string, f *family, c clause, outer []*parameter, subsumed map[*family]bool) error {
	for _, p := range c.premises {
		if p.world == nil {
			return fault(p.at.Span, "%s has no %%worlds, but %s has it as a premise", p.Name, name)
		}
		if !subsumed[p.family] {
			b := s.firstForeign(f.world, p.family)
			if b != nil {
				return fault(p.at.Span, "%s may call %s under the block %s, which is not in its worlds %s", name, p.Name, b.name, p.world)
			}
			subsumed[p.family] = true
		}
		context := slices.Concat(outer, p.parameters())
		if !s.fits(context, p.family) {
			return fault(p.at.Span, "%s calls %s in a context that is not in its worlds %s", name, p.Name, p.world).
				Note("The context is %s", s.describe(context, c)).
				Note("It must be made of whole blocks, each with its parts in their declared order.")
		}
		for _, x := range p.locals {
			if !x.assumed {
				continue
			}
			err := s.checkWorlds(name, f, s.clause(x.Type, x.at), context, subsumed)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *solver) describe(context []*parameter, c clause) string {
	printer := s.printer(c.variables...)
	var parts []string
	for _, x := range context {
		parts = append(parts, "{"+printer.NameOf(x)+":"+printer.Term(x.Type)+"}")
	}
	return strings.Join(parts, " ")
}

// firstForeign finds a block of a world that is not in the world of a family, or gives nil.
func (s *solver) firstForeign(w *world, f *family) *block {
	for _, b := range w.blocks {
		if slices.Contains(f.world.blocks, b) {
			continue
		}
		var context []*parameter
		b.enter(func(name string, a term) term {
			context = append(context, s.parameter(name, a))
			return context[len(context)-1]
		})
		if !s.fits(context, f) {
			return b
		}
	}
	return nil
}

// fits reports whether a context is in the world of a family. What cannot occur in the family is ignored on both sides.
func (s *solver) fits(context []*parameter, f *family) bool {
	below := s.below(f)
	context = slices.DeleteFunc(slices.Clone(context), func(x *parameter) bool { return !below[unify.Family(x.Type)] })
	reached := make([]bool, len(context)+1) // whether so many parameters are a row of blocks
	reached[0] = true
	for i := range context {
		for _, b := range f.world.blocks {
			if reached[i] {
				reached[i+s.prefix(context[i:], b, below)] = true
			}
		}
	}
	return reached[len(context)]
}

// prefix is the length of the instance of a block that a context begins with, or 0.
func (s *solver) prefix(context []*parameter, b *block, matters map[*unify.Const]bool) int {
	defer s.undo(len(s.trail))
	var equations []equation
	tooShort := false
	some := b.enter(func(name string, a term) term {
		n := len(equations)
		if !matters[unify.Family(a)] {
			return s.parameter(name, a)
		}
		if n == len(context) {
			tooShort = true
			return s.parameter(name, a)
		}
		equations = append(equations, equation{a, context[n].Type})
		return context[n]
	})
	for _, x := range some {
		s.patterns[x] = true
	}
	if tooShort || !s.match(context[0].Level, equations...) {
		return 0
	}
	return len(equations)
}
