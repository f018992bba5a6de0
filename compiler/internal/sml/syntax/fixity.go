package syntax

import (
	"maps"
	"slices"
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

// fixity is how an identifier parses. The zero fixity is nonfix.
type fixity struct {
	infix, right bool
	precedence   int
}

// Fixities is the infix status of every identifier. The parsers of a file and
// of the files that it uses share one.
type Fixities struct {
	current map[string]fixity
	changes []fixityChange // so that the end of a scope can undo them
	inForce *directives
	history *[]stretch
	lazy    bool // lazy is a keyword
}

type fixityChange struct {
	name          string
	before, after fixity
}

// StandardFixities gives the fixities of the Basis.
func StandardFixities() *Fixities {
	f := &Fixities{current: map[string]fixity{}, history: new([]stretch)}
	for precedence, names := range []string{0: "before", 3: ":= o", 4: "= <> < <= > >=", 5: ":: @", 6: "+ - ^", 7: "* / div mod"} {
		for name := range strings.FieldsSeq(names) {
			f.current[name] = fixity{infix: true, right: name == "::" || name == "@", precedence: precedence}
		}
	}
	return f
}

// Clone gives the same fixities, which later changes to f leave alone.
func (f *Fixities) Clone() *Fixities {
	return &Fixities{current: maps.Clone(f.current), inForce: f.inForce, history: f.history, lazy: f.lazy}
}

// IsInfix reports whether a name needs op to stand alone.
func (f *Fixities) IsInfix(name string) bool { return f.current[name].infix }

func (f *Fixities) set(name string, to fixity) {
	f.changes = append(f.changes, fixityChange{name, f.current[name], to})
	f.current[name] = to
	f.inForce = &directives{f.changes[len(f.changes)-1], f.inForce}
}

// Changed lists the names that directives in force have given a fixity.
func (f *Fixities) Changed() (names []string) {
	for _, change := range f.changes {
		names = append(names, change.name)
	}
	return names
}

// Adopt obeys the directives that are in force in other.
func (f *Fixities) Adopt(other *Fixities) {
	for _, change := range other.changes {
		f.set(change.name, change.after)
	}
}

func (f *Fixities) mark() int { return len(f.changes) }

// undo takes back the changes since a mark.
func (f *Fixities) undo(mark int) {
	for _, change := range slices.Backward(f.changes[mark:]) {
		f.current[change.name], f.inForce = change.before, f.inForce.earlier
	}
	f.changes = f.changes[:mark]
}

// hide takes back the changes between two marks, and keeps the later ones.
func (f *Fixities) hide(from, to int) {
	kept := slices.Clone(f.changes[to:])
	f.undo(from)
	for _, change := range kept {
		f.set(change.name, change.after)
	}
}

// directive reads infix, infixr or nonfix.
func (p *Parser) directive() {
	keyword := p.advance().text
	to := fixity{infix: keyword != "nonfix", right: keyword == "infixr"}
	if to.infix && p.token.kind == constant {
		digit, ok := p.token.value.(prim.Int)
		if !ok || len(p.token.text) != 1 {
			panic(fault(p.token.span, "a precedence is one digit, from 0 to 9"))
		}
		to.precedence = int(digit)
		p.advance()
	}
	if !p.atIdentifier() {
		panic(p.expected("an identifier after " + keyword))
	}
	for p.atIdentifier() {
		p.fixities.set(p.advance().text, to)
	}
}

// operators parses infix expressions or infix patterns, by precedence.
type operators[T Node] struct {
	*Parser
	atOperator func() bool
	operand    func() T
	combine    func(at At, operator *Name, left, right T) T
}

// checkGrouping warns of what the Definition forbids, and SML/NJ groups to the left.
func (p *Parser) checkGrouping(onLeft, next fixity) {
	if onLeft.precedence == next.precedence && onLeft.right != next.right {
		p.Warnings = append(p.Warnings,
			source.Errorf(source.Warning, p.token.span, "%s has the same precedence as the operator before it, but groups the other way", p.token.text).
				Note("they are grouped to the left; Standard ML asks for parentheses"))
	}
}

// parse reads operands and the operators between them, as long as those bind
// more tightly than the operator on their left.
func (o operators[T]) parse(onLeft fixity) T {
	start, depth := o.token.span, o.depth
	left := o.operand()
	for o.atOperator() {
		next := o.fixities.current[o.token.text]
		if onLeft.infix && (next.precedence < onLeft.precedence || next.precedence == onLeft.precedence && (!onLeft.right || !next.right)) {
			o.checkGrouping(onLeft, next)
			break
		}
		o.deeper()
		operator := o.name(o.advance())
		right := o.parse(next)
		left = o.combine(o.since(start), operator, left, right)
	}
	o.depth = depth
	return left
}
