package totality

import (
	"slices"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/source"
)

// measure is what shrinks in a family's recursive calls.
type measure struct {
	order
	// group is the families that it is declared with. A call of an earlier one need not shrink.
	group []*family
}

// reduction is how the arguments of a family compare whenever it succeeds.
type reduction struct {
	small, big order
	relation   string // "<", "<=" or "="
}

func (r *reduction) String() string {
	return r.small.String() + " " + r.relation + " " + r.big.String()
}

// orders reads a declaration's families, and each of its orders for each of them.
func (c *Checker) orders(d *syntax.Totality) (group []*family, orders [][]order, err error) {
	group, err = c.called(d.Calls)
	if err != nil {
		return nil, nil, err
	}
	for _, o := range d.Orders {
		each, err := readOrder(o, d.Calls, group)
		if err != nil {
			return nil, nil, err
		}
		orders = append(orders, each)
	}
	return group, orders, checkDistinct(d.Calls)
}

func (c *Checker) declareTerminates(d *syntax.Totality) error {
	group, orders, err := c.orders(d)
	if err != nil {
		return err
	}
	for i, f := range group {
		if len(f.Modes) == 0 {
			return fault(d.Calls[i].Span, "%s has no %%mode, which must come before %s", f.Name, d.Keyword)
		}
		for _, leaf := range orders[0][i].leaves() {
			if f.mode()[leaf.index] != syntax.Input {
				return fault(d.Orders[0].Span, "%s is not an input of %s, so it cannot show that %[2]s terminates", leaf.name, f.Name)
			}
		}
		f.measure = &measure{orders[0][i], group}
	}
	for _, f := range group {
		err := c.checkWorldReduces(f, d.Span)
		if err != nil {
			return err
		}
	}
	return c.descend(group, true)
}

func (c *Checker) declareReduces(d *syntax.Totality) error {
	group, orders, err := c.orders(d)
	if err != nil {
		return err
	}
	for i, f := range group {
		if !sameShape(orders[0][i], orders[1][i]) {
			return fault(d.Span, "the two sides of %s must be orders of the same form", d.Relation)
		}
		f.reduction = &reduction{orders[0][i], orders[1][i], d.Relation}
	}
	return c.descend(group, false)
}

// descent follows one clause, and gathers what its premises' %reduces say of its variables.
type descent struct {
	*solver
	name  string
	named []*variable
	// group is the families whose termination is being checked. It is nil for %reduces.
	group []*family
}

// descend checks that some families terminate, or else that they reduce.
func (c *Checker) descend(group []*family, terminates bool) error {
	c.freeze(group...)
	for _, f := range group {
		for _, e := range f.clauses {
			d := descent{solver: c.solver(), name: e.Name}
			if terminates {
				d.group = group
			}
			err := d.check(d.clause(e.Class, e.Source()), [][]fact{nil}, !terminates)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// check checks a clause or a hypothesis, given facts of which one list holds.
func (d descent) check(c clause, known [][]fact, mustReduce bool) error {
	defer d.undo(len(d.trail))
	d.named = slices.Concat(d.named, c.variables)
	for _, p := range c.premises {
		for _, x := range p.locals {
			err := d.checkLocal(x, known)
			if err != nil {
				return err
			}
		}
		if d.group != nil {
			err := d.checkShrinks(c.head, p, known)
			if err != nil {
				return err
			}
		}
		known = d.learn(p, known)
	}
	if mustReduce && c.head.reduction != nil && !d.reduces(c.head, known) {
		return d.doesNotReduce(c.head)
	}
	return nil
}

// checkLocal checks a hypothesis, which is one more clause of its family.
func (d descent) checkLocal(x local, known [][]fact) error {
	hypothesis := d.clause(x.Type, x.at)
	if !x.assumed {
		hypothesis.premises = nil // search will not solve them
	}
	return d.check(hypothesis, known, true)
}

func (d descent) checkShrinks(head atom, p premise, known [][]fact) error {
	if p.measure == nil {
		return fault(p.at.Span, "%s is not known to terminate, but %s has it as a premise", p.Name, d.name).
			Note("It needs a %%total or %%terminates of its own, or a place in this one if the two are mutually recursive.")
	}
	if head.measure == nil { // a hypothesis that no premise can use
		return nil
	}
	caller, callee := slices.Index(head.measure.group, head.family), slices.Index(head.measure.group, p.family)
	if callee < 0 && !slices.Contains(d.group, head.family) && d.isBelow(head.family, p.family) {
		return fault(p.at.Span, "%s assumes a rule for %s that calls %s, which may call %[2]s again", d.name, head.Name, p.Name)
	}
	if callee < 0 {
		return nil
	}
	small, big, strict := size{p.measure.order, p.args}, size{head.measure.order, head.args}, callee >= caller
	if sameShape(small.order, big.order) && d.isSmaller(small, big, strict, known) {
		return nil
	}
	return d.doesNotShrink(p, small, big, strict, known)
}

func (d descent) doesNotShrink(p premise, small, big size, strict bool, known [][]fact) error {
	leaves, others := small.leaves(), big.leaves()
	if len(leaves) == 0 || len(leaves) != len(others) {
		return fault(p.at.Span, "in %s, this call of %s is recursive, but the order %s has no argument that could shrink", d.name, p.Name, small.order)
	}
	at := p.at.Span
	if len(leaves) == 1 {
		at = p.at.Argument(leaves[0].index - p.Implicit).Span
	}
	err, printer := fault(at, "in %s, %s does not shrink in this call of %s", d.name, small.order, p.Name), d.printer(d.named...)
	for i, leaf := range leaves {
		m, n := size{leaf, small.args}, size{others[i], big.args}
		verdict := "is not known to be smaller than"
		if d.isSmaller(m, n, true, known) {
			verdict = "is smaller than"
		} else if d.isSmaller(m, n, false, known) {
			verdict = "is no larger, but may be as large as"
		}
		err.Note("Argument %d, %s: %s %s the head's %s.", leaf.index-p.Implicit+1, leaf.name, printer.Argument(m.term()), verdict, printer.Argument(n.term()))
	}
	if strict && len(p.measure.group) > 1 {
		err.Note("Only a call of a family that is listed earlier may leave the arguments as large as they were.")
	}
	return err
}

// maxCases bounds the lists of facts, which compound orders multiply. A fact beyond it is not used.
const maxCases = 256

// learn adds what is known once a premise has succeeded.
func (d descent) learn(p premise, known [][]fact) [][]fact {
	r := p.reduction
	if r == nil {
		return known
	}
	small, big := size{r.small, p.args}, size{r.big, p.args}
	if r.relation == "=" {
		mark := len(d.trail)
		if d.unify(p.from, pairs(small.terms(), big.terms())...) == solved {
			return known
		}
		d.undo(mark)
	}
	cases := ways(small, big, r.relation == "<")
	if r.relation == "=" {
		cases = both(cases, ways(big, small, false))
	}
	if len(cases) == 0 || len(cases)*len(known) > maxCases {
		return known
	}
	for _, facts := range cases {
		for i := range facts {
			facts[i].params = p.parameters()
		}
	}
	return both(known, cases)
}

func (s *solver) reduces(head atom, known [][]fact) bool {
	r := head.reduction
	small, big := size{r.small, head.args}, size{r.big, head.args}
	if r.relation == "=" {
		return slices.EqualFunc(small.terms(), big.terms(), same)
	}
	return s.isSmaller(small, big, r.relation == "<", known)
}

func (d descent) doesNotReduce(head atom) error {
	r, printer := head.reduction, d.printer(d.named...)
	err := fault(head.at.Span, "in %s, %s is not known to hold of %s", d.name, r, head.Name)
	for _, leaf := range slices.Concat(r.small.leaves(), r.big.leaves()) {
		err.Note("%s is %s.", leaf.name, printer.Term(head.args[leaf.index]))
	}
	return err
}

// checkWorldReduces checks that the hypotheses of a family's world keep each %reduces that its termination may rest on.
func (c *Checker) checkWorldReduces(f *family, at source.Span) error {
	if f.world == nil {
		return nil
	}
	s := c.solver()
	for _, b := range f.world.blocks {
		for _, x := range s.parameters(b) {
			g := c.familyOf(x.Type)
			if g.reduction == nil || !c.isBelow(g, f) {
				continue
			}
			err := descent{solver: s, name: "the block " + b.name}.check(s.clause(x.Type, signature.Source{Span: at}), [][]fact{nil}, true)
			if err != nil {
				return err
			}
		}
	}
	return nil
}
