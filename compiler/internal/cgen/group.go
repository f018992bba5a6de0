package cgen

import "slices"

// largestFunction bounds the instructions that labels bring to one C function.
const largestFunction = 2 * largestBlock

// reachable lists the labels that main leads to, in reverse postorder: but for
// loops, each comes after all that refer to it.
func reachable(main *label) []*label {
	var order []*label
	seen, seenObjects := map[*label]bool{}, map[*static]bool{}
	var visit func(*label)
	var visitOperands func([]*operand)
	visitOperands = func(operands []*operand) {
		for _, o := range operands {
			if o.code != nil {
				visit(o.code)
			} else if o.object != nil && !seenObjects[o.object] {
				seenObjects[o.object] = true
				visitOperands(o.object.fields)
			}
		}
	}
	visit = func(l *label) {
		if l == nil || seen[l] {
			return
		}
		seen[l] = true
		l.body.walk(func(in *instruction) {
			visit(in.target)
			visitOperands(in.args)
		})
		order = append(order, l)
	}
	visit(main)
	slices.Reverse(order)
	return order
}

// findRaising finds the labels that may raise, and drops the handlers of calls to the others.
func findRaising(labels []*label) {
	spread(labels, func(l *label) *bool { return &l.raises }, (*instruction).mayRaise)
	for _, l := range labels {
		l.body.walk(func(in *instruction) {
			if in.op == call && !in.mayRaise() {
				in.arms = nil
			}
		})
	}
}

// findCollecting finds the labels that may collect.
func findCollecting(labels []*label) {
	spread(labels, func(l *label) *bool { return &l.collects }, func(in *instruction) bool { return in.words > 0 || in.collects() })
}

// spread sets a flag on each label that has an instruction that causes it, and on all that lead there.
func spread(labels []*label, flag func(*label) *bool, causes func(*instruction) bool) {
	callers := map[*label][]*label{}
	var causing []*label
	for _, l := range labels {
		l.body.walk(func(in *instruction) {
			if causes(in) {
				causing = append(causing, l)
			} else if in.target != nil {
				callers[in.target] = append(callers[in.target], l)
			}
		})
	}
	for len(causing) > 0 {
		l := causing[len(causing)-1]
		causing = causing[:len(causing)-1]
		if !*flag(l) {
			*flag(l) = true
			causing = append(causing, callers[l]...)
		}
	}
}

// group gives each label its owner. One that is only jumped to, and only from
// one C function, becomes part of that function if there is room.
func group(labels []*label) {
	jumpers, sizes := map[*label][]*label{}, map[*label]int{}
	for _, l := range labels {
		l.body.walk(func(in *instruction) {
			sizes[l]++
			if in.target != nil && in.op == call {
				in.target.entry = true
			} else if in.target != nil {
				jumpers[in.target] = append(jumpers[in.target], l)
			}
		})
	}
	// The jumps that close a loop are placed after its head. If one lands in
	// another function, the head must be an entry, and the placing starts again.
	for settled := false; !settled; {
		place(labels, jumpers, sizes)
		settled = true
		for _, l := range labels {
			if l.owner != l && slices.ContainsFunc(jumpers[l], func(from *label) bool { return from.owner != l.owner }) {
				l.entry, settled = true, false
			}
		}
	}
}

func place(labels []*label, jumpers map[*label][]*label, sizes map[*label]int) {
	for _, l := range labels {
		l.owner = nil
	}
	filled := map[*label]int{}
	for _, l := range labels {
		var owner *label
		for _, from := range jumpers[l] {
			if owner == nil {
				owner = from.owner
			} else if from.owner != nil && from.owner != owner {
				owner = l
			}
		}
		if l.entry || owner == nil || filled[owner]+sizes[l] > largestFunction {
			owner = l
		}
		l.owner = owner
		filled[owner] += sizes[l]
	}
}
