package totality

import (
	"slices"

	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
)

// block is some parameters and hypotheses that enter a context together.
type block struct {
	name string
	kind term // {X₁:A₁} … {x₁:B₁} … type
	some int  // how many of those binders are the variables of "some"
}

func (c *Checker) declareBlock(d *syntax.Totality) error {
	if len(d.Names) > 0 {
		union, err := c.blocksNamed(d.Names)
		c.blocks[d.Name.Text] = union
		return err
	}
	var kind syntax.Term = &syntax.Type{Node: d.Node}
	for _, x := range slices.Backward(slices.Concat(d.Some, d.Block)) {
		kind = &syntax.Pi{Node: d.Node, Binder: x, Body: kind}
	}
	e, err := reconstruct.Type(c.sig, kind)
	if err != nil {
		return err
	}
	if e.Implicit > 0 {
		return fault(d.Span, "a block must declare all of its variables, but %s is free", e.Arguments()[0].Name).
			Note("Declare it after \"some\".")
	}
	for _, x := range e.Arguments() {
		err := c.subordinate(x.Type, c.familyOf(x.Type), d.Span)
		if err != nil {
			return err
		}
	}
	c.blocks[d.Name.Text] = []*block{{d.Name.Text, e.Class, len(d.Some)}}
	return nil
}

func (c *Checker) blocksNamed(names []*syntax.Name) ([]*block, error) {
	blocks := []*block{}
	for _, name := range names {
		union, declared := c.blocks[name.Text]
		if !declared {
			return nil, fault(name.Span, "there is no block %s", name.Text)
		}
		for _, b := range union {
			if !slices.Contains(blocks, b) {
				blocks = append(blocks, b)
			}
		}
	}
	return blocks, nil
}

// enter has choose make each variable of "some", and declare each parameter.
func (b *block) enter(choose func(a term) *variable, declare func(name string, a term) term) (some []*variable) {
	instantiate(b.kind, func(pi *unify.Pi, a term) term {
		if len(some) == b.some {
			return declare(pi.Name, a)
		}
		some = append(some, choose(a))
		return some[len(some)-1]
	})
	return some
}

// parameters gives an instance of a block as a context.
func (s *solver) parameters(b *block) (context []*parameter) {
	b.enter(unnamed, func(name string, a term) term {
		context = append(context, s.parameter(name, a))
		return context[len(context)-1]
	})
	return context
}

// instance is a block somewhere in the context. Two instances of one block may turn out to be the same.
type instance struct {
	*block
	some, members []*variable
}

// member is a parameter of an instance.
type member struct {
	*instance
	index int
}

func (s *solver) instance(b *block) *instance {
	in := &instance{block: b}
	in.some = b.enter(unnamed, func(name string, a term) term {
		x := newVariable("#"+b.name+"_"+name, a)
		s.members[x] = member{in, len(in.members)}
		in.members = append(in.members, x)
		return x
	})
	return in
}

// variables gives the parameters of an instance, and what their types mention.
func (in *instance) variables() variables {
	set := variables{}
	for _, x := range in.members {
		set.addAll(x)
	}
	return set
}

func (s *solver) isMember(x *variable) bool { return s.members[x].instance != nil }

func (s *solver) memberAt(head term) member {
	x, _ := head.(*variable)
	return s.members[x]
}

// identify makes two heads equal, if they are the same parameter of two instances of a block.
func (s *solver) identify(f, g term) bool {
	x, y := s.memberAt(f), s.memberAt(g)
	if s.matching || x.instance == nil || y.instance == nil || x.block != y.block || x.index != y.index {
		return false
	}
	for i, m := range x.members {
		s.bind(m, y.members[i])
	}
	for i, v := range x.some {
		if !s.equate(s.expand(v, v.Type), s.expand(y.some[i], y.some[i].Type)) {
			return false
		}
	}
	return true
}

// precedes reports whether a head is a parameter of a block that was made from x, and so cannot occur in x.
func (s *solver) precedes(x *variable, head term) bool {
	m := s.memberAt(head)
	if m.instance == nil || s.matching {
		return false
	}
	earlier := variables{}
	for _, v := range m.some {
		s.addStrict(earlier, v)
	}
	return earlier[x]
}

// declares reports whether a block has a parameter of some family.
func (b *block) declares(f *family) bool {
	i := 0
	for pi, ok := b.kind.(*unify.Pi); ok; pi, ok = pi.Body.(*unify.Pi) {
		if i >= b.some && unify.Family(pi.Type) == f.Const {
			return true
		}
		i++
	}
	return false
}
