package search

import (
	"fmt"
	"iter"
	"slices"

	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
)

// longestPath is the most unfinished nodes that the derivation shows between its root and the first goal.
const longestPath = 24

// derivation is the tree so far. The nodes on the path to the first goal are
// unfinished: each has the proofs of its earlier premises, the next node of
// the path, and then the goals that wait.
func (v viewer) derivation() machine.Section {
	item := v.goalItem(v.goal)
	if v.proof != nil {
		item = v.proofItem(v.proof, longestPath)
	}
	if v.phase == solving && v.outcome == nil {
		item.Note = v.Next().Rule.Name + "?"
	}
	g := &v.goal
	for shown := 0; g.parent != nil && shown < longestPath; shown++ {
		item, g = v.unfinishedItem(g, item), &g.parent.goal
	}
	if g.parent != nil {
		item = parentOf(v.frameItem(v.first), parentOf(machine.Item{Text: fmt.Sprintf("… %d more levels", g.depth-2)}, item))
	}
	return machine.Indexed(1, func(int) machine.Item { return item })
}

func parentOf(item, child machine.Item) machine.Item {
	item.Unfolded = true
	item.Children = func() machine.Section { return machine.Indexed(1, func(int) machine.Item { return child }) }
	return item
}

func (f *frame) rule() *machine.Rule {
	switch {
	case f.clause != nil:
		return f.clause.rule
	case f.term.(*unify.Pi).Dependent:
		return parameterRule
	}
	return assumeRule
}

// Proved yields the derivation of a solution that is about to be reported.
func (m *Machine) Proved(options machine.ViewOptions) iter.Seq[machine.Inference] {
	return func(yield func(machine.Inference) bool) {
		if m.phase != solved || m.outcome != nil {
			return
		}
		var nodes []*proof // each before its premises, and those from right to left
		for stack := []*proof{m.proof}; len(stack) > 0; {
			p := stack[len(stack)-1]
			nodes, stack = append(nodes, p), append(stack[:len(stack)-1], p.last.inOrder()...)
		}
		for _, p := range slices.Backward(nodes) {
			node := machine.Inference{Number: p.record.step, Judgment: Term{m, p.frame.term, p.context}.Write(options.Limit), Rule: p.rule(), Span: p.at.Span}
			for _, premise := range p.last.inOrder() {
				node.Premises = append(node.Premises, premise.record.step)
			}
			if !yield(node) {
				return
			}
		}
	}
}

func (v viewer) frameItem(f *frame) machine.Item {
	rule := f.rule()
	return machine.Item{Text: v.in(f.context, f.term), Note: rule.Name, Span: f.at.Span, Break: rule.Name}
}

// unfinishedItem is the parent of a goal on the path, given the goal's own item.
func (v viewer) unfinishedItem(g *goal, own machine.Item) machine.Item {
	f, count := g.parent, 1
	if f.clause != nil {
		count = len(f.clause.premises)
	}
	item, done := v.frameItem(f), g.done.inOrder()
	item.Unfolded = true
	item.Children = func() machine.Section {
		premises := machine.Indexed(count, func(i int) machine.Item {
			switch {
			case i < len(done):
				return v.proofItem(done[i], 2)
			case i == len(done):
				return own
			}
			waiting := v.goalItem(v.premise(f, int32(i), nil))
			waiting.Note = "waits"
			return waiting
		})
		premises.Focus = len(done)
		return premises
	}
	return item
}

// proofItem is a finished node, with so many levels below it unfolded.
func (v viewer) proofItem(p *proof, levels int) machine.Item {
	item, premises := v.frameItem(p.frame), p.last.inOrder()
	if len(premises) > 0 {
		item.Unfolded = levels > 0
		item.Children = func() machine.Section {
			return machine.Indexed(len(premises), func(i int) machine.Item { return v.proofItem(premises[i], levels-1) })
		}
	}
	return item
}
