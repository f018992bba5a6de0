package totality

import (
	"slices"
	"strings"

	"lockstep/internal/lf/signature"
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
			err := s.checkWorlds(e.Name, f, s.clause(e.Class, e.Source()), subsumed)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// checkWorlds checks that a clause, used in the world of f, calls each premise in that premise's world.
func (s *solver) checkWorlds(name string, f *family, c clause, subsumed map[*family]bool) error {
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
		context := p.parameters()
		if !s.fits(context, p.family) {
			return fault(p.at.Span, "%s calls %s in a context that is not in its worlds %s", name, p.Name, p.world).
				Note("The context is %s", s.describe(context, c)).
				Note("It must be made of whole blocks, each with its parts in their declared order.")
		}
		err := s.checkAssumed(name, f, p, subsumed)
		if err != nil {
			return err
		}
	}
	for _, x := range c.variables { // as in Twelf, a variable of third order makes assumptions too
		err := s.checkAssumed(name, f, s.premise(x.Type, signature.Source{Span: c.head.at.Span}), subsumed)
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *solver) checkAssumed(name string, f *family, p premise, subsumed map[*family]bool) error {
	for _, x := range p.locals {
		if !x.assumed {
			continue
		}
		err := s.checkWorlds(name, f, s.clause(x.Type, x.at), subsumed)
		if err != nil {
			return err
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
		if !slices.Contains(f.world.blocks, b) && !s.fits(s.parameters(b), f) {
			return b
		}
	}
	return nil
}

// fits reports whether a context is in the world of a family. A parameter that cannot occur in the family may be left out.
func (s *solver) fits(context []*parameter, f *family) bool {
	reached := make([]bool, len(context)+1) // whether so many parameters are a row of blocks
	reached[0] = true
	for i, x := range context {
		if !reached[i] {
			continue
		}
		if !s.isBelow(s.familyOf(x.Type), f) {
			reached[i+1] = true
		}
		for _, b := range f.world.blocks {
			reached[i+s.prefix(context[i:], b, f)] = true
		}
	}
	return reached[len(context)]
}

// prefix is the length of the instance of a block that a context begins with, or 0.
func (s *solver) prefix(context []*parameter, b *block, f *family) (n int) {
	defer s.undo(len(s.trail))
	var equations []equation
	whole := true
	b.enter(s.hole, func(name string, a term) term {
		for whole && n < len(context) {
			x := context[n]
			n++
			if unify.Family(x.Type) == unify.Family(a) {
				equations = append(equations, equation{a, x.Type})
				return x
			}
			whole = !s.isBelow(s.familyOf(x.Type), f)
		}
		whole = false
		return s.parameter(name, a)
	})
	if !whole || !s.match(context[0].Level, equations...) {
		return 0
	}
	return n
}
