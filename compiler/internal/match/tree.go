package match

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// A tree can be exponentially larger than its patterns, so building one burns
// fuel: a unit for each test looked at, and more for each node.
const (
	fuelPerNode    = 100
	fuelPerPattern = 20 * fuelPerNode
	baseFuel       = 100_000 * fuelPerNode
)

func tooComplex(c *core.Case) *source.Diagnostic {
	return source.Errorf(source.Limit, c.Span, "match size limit reached: these patterns need too large a decision tree").
		Note("Split the match into several that each look at less.")
}

// tree is a leaf, or a test of one part.
type tree struct {
	clause    *clause // of a leaf: the one that matches, or nil
	part      *part   // nil at a leaf
	branches  []*branch
	otherwise *tree // nil if the branches cover every value
}

// branch is what follows when a part passes a test.
type branch struct {
	test *test
	rows []row // the clauses that may still match, until next is made of them
	next *tree
}

// row is a clause that may still match, with the tests that it has yet to pass.
type row struct {
	clause  *clause
	pending *testList
}

// testList is an immutable list, which the rows of different branches share.
type testList struct {
	first *test
	rest  *testList
}

func prepend(tests []*test, rest *testList) *testList {
	for _, t := range slices.Backward(tests) {
		rest = &testList{t, rest}
	}
	return rest
}

// decide builds the tree. It fails if that takes too much work.
func (m *match) decide() (*tree, bool) {
	rows := make([]row, len(m.clauses))
	for i, c := range m.clauses {
		rows[i] = row{&m.clauses[i], prepend(c.tests, nil)}
	}
	root := m.build(rows)
	return root, m.fuel >= 0
}

// build tests whatever the first row needs tested next.
func (m *match) build(rows []row) *tree {
	m.fuel -= fuelPerNode
	if len(rows) == 0 || m.fuel < 0 {
		return &tree{}
	}
	if rows[0].pending == nil {
		m.leaves[rows[0].clause.arm]++
		return &tree{clause: rows[0].clause}
	}
	node := &tree{part: rows[0].pending.first.part}
	others := m.distribute(node, rows)
	for _, b := range node.branches {
		b.next, b.rows = m.build(b.rows), nil
	}
	if !node.covers() {
		node.otherwise = m.build(others)
	}
	return node
}

// distribute gives the node a branch for each head that a row asks its part
// to have. A row that asks nothing of the part goes down every branch, and is
// also among the rows returned, which are for any other head.
func (m *match) distribute(node *tree, rows []row) (others []row) {
	if last := slices.IndexFunc(rows, func(r row) bool { return r.pending == nil }); last >= 0 {
		rows = rows[:last+1]
	}
	// Numerals are tested whole, unless some row looks under an s.
	_, unfold := node.part.under[head{succ: true}]
	branches := map[head]*branch{}
	for _, r := range rows {
		before, t, after := m.find(r.pending, node.part)
		if m.fuel < 0 {
			break
		}
		if t == nil {
			others = append(others, r)
			for _, b := range node.branches {
				b.rows = append(b.rows, r)
			}
			m.fuel -= len(node.branches)
			continue
		}
		if unfold {
			t = t.unfolded()
		}
		b := branches[t.head]
		if b == nil {
			b = &branch{test: t, rows: slices.Clone(others)}
			branches[t.head], node.branches = b, append(node.branches, b)
			m.fuel -= len(others)
		}
		b.rows = append(b.rows, row{r.clause, prepend(before, prepend(t.inner, after))})
	}
	return others
}

// find splits a list at its test of a part. The test is nil if it has none.
func (m *match) find(list *testList, p *part) (before []*test, found *test, after *testList) {
	for ; list != nil; list = list.rest {
		m.fuel--
		if list.first.part == p {
			return before, list.first, list.rest
		}
		before = append(before, list.first)
	}
	return nil, nil, nil
}

// covers reports whether every value takes one of the node's branches.
func (node *tree) covers() bool {
	const chars = 256
	h := node.branches[0].test.head
	if h.constructor != nil {
		return len(node.branches) == len(h.constructor.Of.Constructors)
	}
	if _, ok := h.constant.(prim.Char); ok {
		return len(node.branches) == chars
	}
	return len(node.branches) == 2 && (h.succ || node.branches[1].test.head.succ)
}
