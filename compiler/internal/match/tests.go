package match

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// part is a place in the subject, such as the second item of the argument of
// SOME. All the patterns of a match share one part for one place.
type part struct {
	parent *part // the tuple, vector or reference that it is in; nil if a Switch binds it
	index  int

	items    []*part      // if a pattern takes it apart as a tuple
	record   *types.Tuple // for the labels of those items
	contents *part        // if a pattern looks in it as a reference
	length   *part        // if a pattern takes it apart as a vector
	elements []*part      // of that vector
	under    map[head]*part

	name     string     // what some pattern calls it
	typ      types.Type // set when the tree is turned into code
	unbuilt  bool       // it is a tuple that exists only as its items
	variable *core.Var  // what holds it at the place where code is being written
}

// head is the outermost form of a value. One of its fields is set.
type head struct {
	constant    prim.Literal
	succ        bool
	constructor *types.Constructor
	tag         *core.Var
}

// test asks that a part have a head, and that what is under it pass more tests.
type test struct {
	part  *part
	head  head
	tag   core.Expr // as an exception pattern wrote it
	arg   *part     // nil if the head takes no argument
	inner []*test
}

// binding says which part a variable stands for.
type binding struct {
	variable *core.Var
	part     *part
}

// clause is an arm's pattern, or one alternative of it, as the tests that it makes and the parts that it names.
type clause struct {
	tests    []*test
	bindings []binding
	arm      int
}

// match is one Case on its way to a tree.
type match struct {
	source  *core.Case
	aliases aliases
	subject *part
	clauses []clause
	leaves  []int // for each arm, how many leaves of the tree lead to it
	fuel    int   // the work that is left before the match counts as too complex
}

func newMatch(c *core.Case, aliases aliases) *match {
	m := &match{source: c, aliases: aliases, subject: &part{}, leaves: make([]int, len(c.Arms)), fuel: baseFuel}
	for i, arm := range c.Arms {
		patterns := []core.Pattern{arm.Pattern}
		m.fuel += size(arm.Pattern) * fuelPerPattern
		if core.HasAlternatives(arm.Pattern) {
			patterns = m.alternatives(arm.Pattern)
		}
		for _, pattern := range patterns {
			if m.fuel < 0 {
				return m
			}
			next := clause{arm: i}
			next.tests = m.appendTests(nil, &next, m.subject, pattern)
			m.clauses = append(m.clauses, next)
		}
	}
	return m
}

// appendTests adds the tests that a pattern makes of a part, from left to right.
func (m *match) appendTests(tests []*test, c *clause, at *part, pattern core.Pattern) []*test {
	m.fuel -= fuelPerNode / 10
	nested := func(t *test, arg core.Pattern) []*test {
		t.part = at
		if arg != nil {
			t.arg = at.argument(t.head)
			t.inner = m.appendTests(nil, c, t.arg, arg)
		}
		return append(tests, t)
	}
	switch p := pattern.(type) {
	case *core.VarPattern:
		c.bindings = append(c.bindings, binding{p.Var, at})
		if at.name == "" {
			at.name = p.Var.Name
		}
		if p.As != nil {
			return m.appendTests(tests, c, at, p.As)
		}
	case *core.TuplePattern:
		at.record = p.Record
		for i, item := range at.split(len(p.Items)) {
			tests = m.appendTests(tests, c, item, p.Items[i])
		}
	case *core.RefPattern:
		if at.contents == nil {
			at.contents = &part{parent: at}
		}
		return m.appendTests(tests, c, at.contents, p.Arg)
	case *core.ConstPattern:
		return nested(&test{head: head{constant: p.Value}}, nil)
	case *core.SuccPattern:
		return nested(&test{head: head{succ: true}}, p.Arg)
	case *core.ConstructorPattern:
		return nested(&test{head: head{constructor: p.Constructor}}, p.Arg)
	case *core.ExceptionPattern:
		return nested(&test{head: m.aliases.headOf(p.Tag), tag: p.Tag}, p.Arg)
	case *core.VectorPattern:
		return append(tests, m.vectorTest(c, at, p))
	case *core.WildPattern:
	case *core.OrPattern: // a clause has none
	}
	return tests
}

// vectorTest asks for a length, and only then looks at the elements.
func (m *match) vectorTest(c *clause, at *part, p *core.VectorPattern) *test {
	if at.length == nil {
		at.length = &part{parent: at, typ: types.Int}
	}
	t := &test{part: at.length, head: head{constant: prim.Int(len(p.Items))}}
	for i, item := range p.Items {
		t.inner = m.appendTests(t.inner, c, at.element(i), item)
	}
	return t
}

// element is the part for an item of a vector.
func (p *part) element(index int) *part {
	for i := len(p.elements); i <= index; i++ {
		p.elements = append(p.elements, &part{parent: p, index: i})
	}
	return p.elements[index]
}

// split gives the parts of a tuple of n items.
func (p *part) split(n int) []*part {
	for i := len(p.items); i < n; i++ {
		p.items = append(p.items, &part{parent: p, index: i})
	}
	return p.items
}

// argument is the part under a head.
func (p *part) argument(h head) *part {
	if p.under == nil {
		p.under = map[head]*part{}
	}
	if p.under[h] == nil {
		p.under[h] = &part{}
	}
	return p.under[h]
}

// unfolded rewrites a test for the nat n + 1 as one for s n. It leaves any
// other test as it is.
func (t *test) unfolded() *test {
	n, ok := t.head.constant.(prim.Nat)
	if !ok || n == 0 {
		return t
	}
	succ := head{succ: true}
	arg := t.part.argument(succ)
	return &test{part: t.part, head: succ, arg: arg, inner: []*test{{part: arg, head: head{constant: n - 1}}}}
}

func isTag(t types.Type) bool {
	named, ok := t.(*types.Named)
	return ok && named.Name == types.TagName
}
