package totality

import (
	"slices"
	"strings"

	"lockstep/internal/lf/syntax"
)

// order is an argument of a family, or a lexicographic or simultaneous order of parts.
type order struct {
	name         string // of the argument, or "" if it has parts
	index        int    // among all of the arguments, implicit or not
	parts        []order
	simultaneous bool
}

// readOrder gives the order that a declaration means for each of its families.
func readOrder(o syntax.Order, calls []syntax.CallPattern, group []*family) ([]order, error) {
	orders := make([]order, len(group))
	for i := range orders {
		orders[i].simultaneous = o.Simultaneous
	}
	for _, part := range o.Parts {
		each, err := readOrder(part, calls, group)
		if err != nil {
			return nil, err
		}
		for i := range orders {
			orders[i].parts = append(orders[i].parts, each[i])
		}
	}
	if len(o.Arguments) > 0 && len(o.Arguments) != len(calls) {
		return nil, fault(o.Span, "this must name one argument of each family: there are %d, and it names %d", len(calls), len(o.Arguments))
	}
	for _, x := range o.Arguments {
		i, position := findArgument(calls, x.Text)
		if i < 0 {
			return nil, fault(x.Span, "%s is not an argument in a call pattern", x.Text)
		}
		if orders[i].name != "" {
			return nil, fault(x.Span, "%s and %s are both arguments of %s, but this must name one of each family", orders[i].name, x.Text, group[i].Name)
		}
		orders[i] = order{name: x.Text, index: group[i].Implicit + position}
	}
	return orders, nil
}

func findArgument(calls []syntax.CallPattern, name string) (call, position int) {
	for i, call := range calls {
		position := slices.IndexFunc(call.Arguments, func(x *syntax.Name) bool { return x.Text == name })
		if position >= 0 && name != "_" {
			return i, position
		}
	}
	return -1, -1
}

func checkDistinct(calls []syntax.CallPattern) error {
	seen := map[string]bool{}
	for _, call := range calls {
		for _, x := range call.Arguments {
			if seen[x.Text] && x.Text != "_" {
				return fault(x.Span, "two arguments are called %s", x.Text)
			}
			seen[x.Text] = true
		}
	}
	return nil
}

// leaves lists the arguments in an order.
func (o order) leaves() []order {
	if o.name != "" {
		return []order{o}
	}
	var leaves []order
	for _, part := range o.parts {
		leaves = append(leaves, part.leaves()...)
	}
	return leaves
}

func sameShape(o, p order) bool {
	return (o.name == "") == (p.name == "") && o.simultaneous == p.simultaneous && slices.EqualFunc(o.parts, p.parts, sameShape)
}

func (o order) String() string {
	if o.name != "" {
		return o.name
	}
	var parts []string
	for _, part := range o.parts {
		parts = append(parts, part.String())
	}
	if o.simultaneous {
		return "[" + strings.Join(parts, " ") + "]"
	}
	return "{" + strings.Join(parts, " ") + "}"
}

// size is an order at the arguments of a call.
type size struct {
	order
	args []term
}

func (z size) term() term      { return z.args[z.index] }
func (z size) part(i int) size { return size{z.parts[i], z.args} }

func (z size) terms() (terms []term) {
	for _, leaf := range z.leaves() {
		terms = append(terms, z.args[leaf.index])
	}
	return terms
}

// fact is small < big, or small ≤ big, for any parameters in place of its own.
type fact struct {
	small, big term
	strict     bool
	params     []*parameter
}

// ways lists the ways in which one size can be below another of its shape. In each, all of the facts hold.
func ways(small, big size, strict bool) (all [][]fact) {
	if small.name != "" {
		return [][]fact{{{small: small.term(), big: big.term(), strict: strict}}}
	}
	noLarger := [][]fact{nil} // the ways for the parts so far
	for i := range small.parts {
		weakly := ways(small.part(i), big.part(i), false)
		if small.simultaneous {
			all = both(all, weakly)
		}
		if strict || !small.simultaneous {
			all = append(all, both(noLarger, ways(small.part(i), big.part(i), true))...)
		}
		noLarger = both(noLarger, weakly)
	}
	if !strict {
		all = append(all, noLarger...)
	}
	return all
}

// both lists the ways in which two things can hold together.
func both(first, second [][]fact) (all [][]fact) {
	for _, a := range first {
		for _, b := range second {
			all = append(all, slices.Concat(a, b))
		}
	}
	return all
}
