package infer

import (
	"slices"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// term is a type that may have unknowns in it.
type term struct {
	shape    shape
	args     []*term
	name     *types.Name // of a named type
	variable *types.Var  // of a rigid variable; also names an unknown in a message
	// level of a rigid variable is that of its binder. An unknown may stand for
	// a type whose rigid variables have no greater level than its own.
	level    int
	numeric  bool  // an unknown that is the type of a numeral: nat or int
	solution *term // of an unknown

	exported types.Type
	size     int // of exported, written out
}

type shape uint8

const (
	unknown shape = iota
	rigid
	named
	tuple
	arrow
	forall // args are the rigid variable and the body
)

func namedTerm(name *types.Name, args ...*term) *term {
	return &term{shape: named, name: name, args: args}
}
func natTerm() *term                 { return namedTerm(types.Nat.Name) }
func intTerm() *term                 { return namedTerm(types.Int.Name) }
func boolTerm() *term                { return namedTerm(types.BoolName) }
func tupleTerm(items ...*term) *term { return &term{shape: tuple, args: items} }
func arrowTerm(from, to *term) *term { return &term{shape: arrow, args: []*term{from, to}} }
func forallTerm(v, body *term) *term { return &term{shape: forall, args: []*term{v, body}} }

func rigidTerm(name string, level int) *term {
	return &term{shape: rigid, variable: types.NewVar(name), level: level}
}

func (in *inferrer) unknown() *term { return &term{level: in.level} }

// resolved follows the solutions of unknowns.
func (t *term) resolved() *term {
	end := t
	for end.solution != nil {
		end = end.solution
	}
	for t != end {
		t, t.solution = t.solution, end
	}
	return end
}

// part is the ith argument of t if t is known to have the given shape, or else nil.
func (t *term) part(s shape, i int) *term {
	if t == nil || t.resolved().shape != s || i >= len(t.resolved().args) {
		return nil
	}
	return t.resolved().args[i]
}

// countNode counts one node of a walk over a type, and stops a walk that is too long.
func (in *inferrer) countNode() {
	in.work++
	if in.work > 4*source.MaxTypeSize {
		panic(source.TypeTooLarge(in.at))
	}
}

// leaves visits the unknowns and the free rigid variables of t.
func (in *inferrer) leaves(t *term, visit func(*term)) {
	in.countNode()
	t = t.resolved()
	switch t.shape { // partial
	case unknown, rigid:
		visit(t)
	case forall:
		in.leaves(t.args[1], func(leaf *term) {
			in.countNode()
			if leaf != t.args[0] {
				visit(leaf)
			}
		})
	default:
		for _, arg := range t.args {
			in.leaves(arg, visit)
		}
	}
}

// lower keeps the unknowns of t from being generalised, or solved with a rigid
// variable, above a level.
func (in *inferrer) lower(t *term, level int) {
	in.work = 0
	in.leaves(t, func(leaf *term) {
		if leaf.shape == unknown {
			leaf.level = min(leaf.level, level)
		}
	})
}

// generalize turns the unknowns of t above a level into rigid variables. The
// type of a numeral is not generalised: its uses decide it, for all of them.
func (in *inferrer) generalize(t *term, level int) (generic []*term) {
	in.work = 0
	in.leaves(t, func(leaf *term) {
		switch {
		case leaf.shape != unknown || leaf.level <= level:
		case leaf.numeric:
			leaf.level = level
		default:
			leaf.solution = rigidTerm(types.Letters(len(generic)), leaf.level)
			generic = append(generic, leaf.solution)
		}
	})
	return generic
}

// substitute replaces rigid variables. It renames each forall's own, so that
// nothing is captured.
func (in *inferrer) substitute(t *term, replacements map[*term]*term) *term {
	in.countNode()
	t = t.resolved()
	if replacement, ok := replacements[t]; ok {
		return replacement
	}
	if t.shape == forall {
		replacements[t.args[0]] = rigidTerm(t.args[0].variable.Name, t.args[0].level)
		defer delete(replacements, t.args[0])
	}
	args := make([]*term, len(t.args))
	for i, arg := range t.args {
		args[i] = in.substitute(arg, replacements)
	}
	if slices.Equal(args, t.args) {
		return t
	}
	return &term{shape: t.shape, name: t.name, args: args}
}

// open is the body of a forall, with arg for its variable.
func (in *inferrer) open(t, arg *term) *term {
	return in.substitute(t.args[1], map[*term]*term{t.args[0]: arg})
}

// instantiate gives the type of one use of a variable, and the unknowns that it is used at.
func (in *inferrer) instantiate(b *binding) (*term, []*term) {
	if len(b.generic) == 0 {
		return b.body, nil
	}
	replacements, args := map[*term]*term{}, make([]*term, len(b.generic))
	for i, generic := range b.generic {
		args[i] = in.unknown()
		replacements[generic] = args[i]
	}
	in.work = 0
	return in.substitute(b.body, replacements), args
}
