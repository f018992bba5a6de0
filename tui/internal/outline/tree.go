package outline

import (
	"slices"

	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
)

// batch is the number of items that are asked of a machine at once.
const batch = 8

// list is a section or the children of an item, read as far as one frame needs.
type list struct {
	machine.Section
	section *section
	parent  *node // nil for a section
	depth   int
	nodes   map[int]*node
	labels  int // the width of the column of labels
}

// node is an item, in one frame.
type node struct {
	machine.Item
	list  *list
	index int
	// key names the node from step to step. A stack's entries count from its
	// bottom, so that a push does not hand one's fold to another.
	key uint64

	children    *list
	rows        []canvas.Line
	highlighted int  // the row where the highlight starts
	clipped     bool // unfolding would show more of its text
}

func newList(s machine.Section, in *section, parent *node) *list {
	l := &list{Section: s, section: in, parent: parent, nodes: map[int]*node{}}
	if parent != nil {
		l.depth = parent.list.depth + 1
	}
	return l
}

// at is the node at an index, or nil.
func (l *list) at(index int) *node {
	if l == nil || l.Items == nil || index < 0 || index >= l.Len {
		return nil
	}
	if n, read := l.nodes[index]; read {
		return n
	}
	const widestLabel, prime = 8, 1099511628211
	i, first := index/batch*batch, len(l.nodes) == 0
	for item := range l.Items(i) {
		n := &node{Item: item, list: l, index: i, key: uint64(l.Len - i)}
		if l.parent != nil {
			n.key = l.parent.key*prime + uint64(i) + 1
		}
		l.nodes[i] = n
		if first { // the column cannot widen once rows are laid out
			l.labels = max(l.labels, min(len(l.section.region.Line(item.Label, canvas.Style{})), widestLabel))
		}
		i++
		if i%batch == 0 {
			break
		}
	}
	return l.nodes[index]
}

// opened reports whether the user has unfolded the node.
func (n *node) opened() bool { return n.list.section.folds[n.key] }

// below gives the node's children if they show, or else nil.
func (n *node) below() *list {
	open, chosen := n.list.section.folds[n.key]
	if !chosen {
		open = n.Unfolded
	}
	if !open || n.Children == nil {
		return nil
	}
	if n.children == nil {
		n.children = newList(n.Children(), n.list.section, n)
	}
	return n.children
}

// next is the node shown after this one, or nil.
func (n *node) next() *node {
	if child := n.below().at(0); child != nil {
		return child
	}
	for ; n != nil; n = n.list.parent {
		if sibling := n.list.at(n.index + 1); sibling != nil {
			return sibling
		}
	}
	return nil
}

// previous is the node shown before this one, or nil.
func (n *node) previous() *node {
	if sibling := n.list.at(n.index - 1); sibling != nil {
		return sibling.last()
	}
	return n.list.parent
}

// last is the last node shown of this one and those below it.
func (n *node) last() *node {
	for children := n.below(); children != nil; children = n.below() {
		child := children.at(children.Len - 1)
		if child == nil {
			break
		}
		n = child
	}
	return n
}

// focus is the node to keep in view: the current one, if the machine's Focus leads to it.
func (l *list) focus() *node {
	first := l.at(max(0, min(l.Focus, l.Len-1)))
	for n := first; n != nil; {
		if n.Marks&machine.Current != 0 {
			return n
		}
		children := n.below()
		if children == nil {
			if n.Unfolded && n.Children != nil { // the user has folded the way there
				return n
			}
			break
		}
		n = children.at(children.Focus)
	}
	return first
}

// row is one of the rows of a node. The zero row is nowhere.
type row struct {
	*node
	part int
}

// shift goes down by some rows, or up, and stops at the ends of the section.
func (r row) shift(rows int) row {
	for ; rows > 0; rows-- {
		if r.part+1 < len(r.layout()) {
			r.part++
		} else if n := r.next(); n != nil {
			r = row{n, 0}
		} else {
			break
		}
	}
	for ; rows < 0; rows++ {
		if r.part > 0 {
			r.part--
		} else if n := r.previous(); n != nil {
			r = row{n, len(n.layout()) - 1}
		} else {
			break
		}
	}
	return r
}

// place names a row in a way that outlives the frame: the index of its node at
// each depth, and then its part. Places sort as their rows do.
type place struct {
	path []int
	part int
}

func (r row) place() place {
	p := place{part: r.part}
	for n := r.node; n != nil; n = n.list.parent {
		p.path = append(p.path, n.index)
	}
	slices.Reverse(p.path)
	return p
}

func (p place) before(other place) bool {
	order := slices.Compare(p.path, other.path)
	return order < 0 || order == 0 && p.part < other.part
}

// nearest is the node at a place, or the nearest that shows now. It is nil if the list is empty.
func (l *list) nearest(p place) *node {
	found := l.at(0)
	for _, index := range p.path {
		if l == nil {
			break
		}
		n := l.at(min(index, l.Len-1))
		if n == nil {
			break
		}
		found, l = n, n.below()
	}
	return found
}

// find is the row at a place, in a list that is not empty.
func (l *list) find(p place) row {
	n := l.nearest(p)
	return row{n, min(p.part, len(n.layout())-1)}
}
