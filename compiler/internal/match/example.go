package match

import (
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// example is a value, described by the heads of some of its parts.
type example map[*part]head

// findFailure extends the example to a value that no arm takes, if there is one.
func (x example) findFailure(node *tree) bool {
	if node.part == nil {
		return node.clause == nil
	}
	if node.otherwise != nil && x.findFailure(node.otherwise) {
		x[node.part] = node.absent()
		return true
	}
	for _, b := range node.branches {
		if c := b.test.head.constructor; c != nil && c.Of.Suspension && c != c.Of.Constructors[0] {
			continue // it has been forced, and fails just where the other branch does
		}
		if x.findFailure(b.next) {
			x[node.part] = b.test.head
			return true
		}
	}
	return false
}

// absent is a head that none of the node's branches has. For an exception it
// is the zero head, which stands for any value.
func (node *tree) absent() head {
	present := map[head]bool{}
	for _, b := range node.branches {
		present[b.test.head] = true
	}
	like := node.branches[0].test.head
	if len(present) == 1 && like.constant == prim.Nat(0) {
		return head{succ: true}
	}
	for n := 0; ; n++ {
		var h head
		switch like.constant.(type) {
		case prim.Nat:
			h.constant = prim.Nat(n)
		case prim.Int:
			h.constant = prim.Int(n)
		case prim.Word:
			h.constant = prim.Word(n)
		case prim.Char:
			h.constant = prim.Char('a' + n)
		case prim.String:
			h.constant = prim.String(strings.Repeat("a", n))
		}
		if like.succ {
			h.constant = prim.Nat(0)
		} else if like.constructor != nil {
			h.constructor = like.constructor.Of.Constructors[n]
		}
		if !present[h] {
			return h
		}
	}
}

// assume makes the example pass some tests.
func (x example) assume(tests []*test) {
	for _, t := range tests {
		if _, ok := t.part.under[head{succ: true}]; ok {
			t = t.unfolded()
		}
		x[t.part] = t.head
		x.assume(t.inner)
	}
}

// armTaken gives the arm that takes the example, and fills in what that turns on.
func (x example) armTaken(node *tree) int {
	for node.part != nil {
		if _, known := x[node.part]; !known {
			x[node.part] = node.branches[0].test.head
		}
		if i := slices.IndexFunc(node.branches, func(b *branch) bool { return b.test.head == x[node.part] }); i >= 0 {
			node = node.branches[i].next
		} else {
			node = node.otherwise
		}
	}
	return node.clause.arm
}

// show writes an example of the subject as a pattern of the source language.
func (m *match) show(x example, language source.Language) string {
	w := &writer{example: x, language: language, room: 40}
	if _, curried := m.source.Subject.(*core.Tuple); curried && m.source.Form == core.Clauses && m.subject.items != nil {
		return w.all(m.subject.items, " ", atomic)
	}
	return w.pattern(m.subject, loose)
}

// writer writes patterns.
type writer struct {
	example
	language source.Language
	room     int // how many more parts to write
}

// place says how tightly the surroundings of a pattern bind.
type place uint8

const (
	loose   place = iota
	operand       // beside an infix constructor
	atomic        // an argument
)

func (w *writer) pattern(p *part, at place) string {
	w.room--
	if w.room < 0 {
		return "..."
	}
	switch h := w.example[p]; {
	case len(p.items) > 0:
		return w.tuple(p)
	case p.contents != nil:
		return w.applied("ref", p.contents, at)
	case p.length != nil && w.example[p.length].constant != nil:
		return w.vector(p)
	case h.constructor != nil:
		return w.constructed(h.constructor, p.under[h], at)
	case h.succ:
		return w.applied("s", p.argument(h), at)
	case h.constant != nil:
		return w.constant(h.constant, at)
	case h.tag != nil:
		return w.applied(h.tag.Name, p.under[h], at)
	}
	return "_"
}

func (w *writer) constant(c prim.Literal, at place) string {
	const spelledOut = 3
	switch n, ok := c.(prim.Nat); {
	case !ok || n > spelledOut:
		return c.Show(w.language)
	case n == 0:
		return "z"
	default:
		return parenthesize(at == atomic, "s "+w.constant(n-1, atomic))
	}
}

func (w *writer) constructed(c *types.Constructor, arg *part, at place) string {
	if arg == nil && c.Arg != nil {
		arg = &part{}
	}
	switch {
	case c == types.Nil:
		return "[]"
	case c.Infix && len(c.Fields()) == 2:
		sides, right := arg.split(2), operand
		if c == types.Cons {
			right = loose
		}
		return parenthesize(at > loose, w.pattern(sides[0], operand)+" "+c.Name+" "+w.pattern(sides[1], right))
	}
	return w.applied(c.Name, arg, at)
}

func (w *writer) applied(name string, arg *part, at place) string {
	if arg == nil {
		return name
	}
	return parenthesize(at == atomic, name+" "+w.pattern(arg, atomic))
}

func (w *writer) tuple(p *part) string {
	switch {
	case w.language == source.MiniML:
		return "<" + w.all(p.items, ", ", loose) + ">"
	case p.record == nil:
		return "(" + w.all(p.items, ", ", loose) + ")"
	}
	var fields []string
	for i := 0; i < len(p.items) && w.room >= 0; i++ {
		label := strconv.Itoa(i + 1)
		if p.record.Labels != nil {
			label = p.record.Labels[i]
		}
		fields = append(fields, label+" = "+w.pattern(p.items[i], loose))
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

func (w *writer) vector(p *part) string {
	length := int(w.example[p.length].constant.(prim.Int))
	p.element(length)
	return "#[" + w.all(p.elements[:length], ", ", loose) + "]"
}

func (w *writer) all(parts []*part, separator string, at place) string {
	var shown []string
	for i := 0; i < len(parts) && (i == 0 || w.room >= 0); i++ {
		shown = append(shown, w.pattern(parts[i], at))
	}
	return strings.Join(shown, separator)
}

func parenthesize(needed bool, text string) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}
