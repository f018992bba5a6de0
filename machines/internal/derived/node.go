package derived

import (
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/observer"
)

// node is a judgment that has been proved. Once it is a premise it never
// changes, so snapshots share it.
type node struct {
	observer.Goal
	result value.Value
	number int64
	rule   *machine.Rule
	// premises is its last premise, and previous is the one before itself.
	premises, previous *node
	weight             int32 // the nodes that are kept from it upwards
	raised             bool
	forgotten          bool // it had premises, which are no longer kept
}

func newNode(number int64, proved *goal, result value.Value, raised bool) *node {
	n := &node{Goal: proved.Goal, result: result, number: number, rule: proved.rule, premises: proved.premises, weight: 1, raised: raised}
	for premise := n.premises; premise != nil; premise = premise.previous {
		n.weight += premise.weight
	}
	return n
}

// A finished part of a derivation is kept whole only while it is small, and
// near the root. The memory of a run then depends on its open goals alone.
const (
	heaviest    = 2000 // nodes
	keptLevels  = 4    // of a part that is heavier
	deepestKept = 300  // goals; under more, a premise keeps only its own judgment
)

// pruned is what is kept of a node that has so many goals open below it.
func (n *node) pruned(goals int) *node {
	switch {
	case goals > deepestKept && n.premises != nil:
		return n.cut(0, n.previous)
	case n.weight > heaviest:
		return n.cut(keptLevels, n.previous)
	}
	return n
}

// cut copies so many levels of premises.
func (n *node) cut(levels int, previous *node) *node {
	copied := *n
	copied.premises, copied.previous, copied.weight = nil, previous, 1
	if levels == 0 {
		copied.forgotten = n.forgotten || n.premises != nil
		return &copied
	}
	for _, premise := range inOrder(n.premises) {
		copied.premises = premise.cut(levels-1, copied.premises)
		copied.weight += copied.premises.weight
	}
	return &copied
}

// inOrder lists premises from left to right, given the last.
func inOrder(last *node) (premises []*node) {
	for ; last != nil; last = last.previous {
		premises = append(premises, last)
	}
	slices.Reverse(premises)
	return premises
}
