package heap

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/value"
)

// What PickArm gives when it picks none.
const (
	NoArm    = -1 // the value matches no pattern
	IllTyped = -2 // a pattern is for another kind of value
)

// PickArm finds the first arm of a Match whose pattern the value matches.
func (h *Heap) PickArm(match *debruijn.Term, env *Env, w value.Value) int {
	for i, arm := range match.Source.(*core.Case).Arms {
		switch h.test(arm.Pattern, env, w) {
		case matches:
			return i
		case clashes:
			return IllTyped
		case differs:
		}
	}
	return NoArm
}

// Matches reports whether a value matches a pattern.
func (h *Heap) Matches(pattern core.Pattern, env *Env, w value.Value) bool {
	return h.test(pattern, env, w) == matches
}

type verdict uint8

const (
	matches verdict = iota
	differs
	clashes
)

func (h *Heap) test(pattern core.Pattern, env *Env, w value.Value) verdict {
	switch p := pattern.(type) {
	case nil, *core.WildPattern:
		return matches
	case *core.VarPattern:
		return h.test(p.As, env, w)
	case *core.ConstPattern:
		if literal, ok := w.(prim.Literal); ok && literal.Type() == p.Value.Type() {
			return verdictOf(literal == p.Value)
		}
	case *core.SuccPattern:
		if n, ok := w.(prim.Nat); ok && n > 0 {
			return h.test(p.Arg, env, n-1)
		} else if ok {
			return differs
		}
	case *core.TuplePattern:
		if tuple, ok := w.(*value.Tuple); ok {
			return h.testAll(p.Items, env, tuple.Items)
		}
	case *core.ConstructorPattern:
		data, ok := w.(*value.Data)
		switch {
		case !ok || data.Constructor.Of != p.Constructor.Of:
			return clashes
		case data.Constructor.Index != p.Constructor.Index:
			return differs
		}
		if fields := fieldPatterns(p); fields != nil {
			return h.testAll(fields, env, data.Fields)
		}
		return h.test(p.Arg, env, data.Arg())
	case *core.ExceptionPattern:
		if exception, ok := w.(*value.Exception); ok && exception.Tag == h.tag(p.Tag, env) {
			return h.test(p.Arg, env, exception.Arg)
		} else if ok {
			return differs
		}
	case *core.RefPattern:
		if ref, ok := w.(*value.Ref); ok {
			return h.test(p.Arg, env, ref.Get())
		}
	case *core.VectorPattern:
		if vector, ok := w.(*value.Vector); ok && len(vector.Items) == len(p.Items) {
			return h.testAll(p.Items, env, vector.Items)
		} else if ok {
			return differs
		}
	case *core.OrPattern:
		return verdictOf(h.Alternative(p, env, w) != nil)
	}
	return clashes
}

// Alternative is the first that the value matches, or nil.
func (h *Heap) Alternative(p *core.OrPattern, env *Env, w value.Value) core.Pattern {
	for _, alternative := range p.Alternatives {
		if h.test(alternative, env, w) == matches {
			return alternative
		}
	}
	return nil
}

func (h *Heap) testAll(patterns []core.Pattern, env *Env, values []value.Value) verdict {
	if len(patterns) != len(values) {
		return clashes
	}
	for i, p := range patterns {
		if found := h.test(p, env, values[i]); found != matches {
			return found
		}
	}
	return matches
}

func verdictOf(same bool) verdict {
	if same {
		return matches
	}
	return differs
}

// fieldPatterns gives a pattern for each field of a flat constructor, if p has
// them, which saves gathering the fields into a tuple.
func fieldPatterns(p *core.ConstructorPattern) []core.Pattern {
	if tuple, ok := p.Arg.(*core.TuplePattern); ok && p.Constructor.Flat() {
		return tuple.Items
	}
	return nil
}

// BindPattern adds the variables of a pattern that the value matches, from
// left to right.
func (h *Heap) BindPattern(env *Env, pattern core.Pattern, w Tracked) *Env {
	b := binder{heap: h, env: env, next: h.Now()}
	// A variable for the whole value only moves it, so the stamp stays.
	for p, isVar := pattern.(*core.VarPattern); isVar; p, isVar = pattern.(*core.VarPattern) {
		b.env, pattern = h.Bind(b.env, p.Var, w), p.As
		b.next++
	}
	b.bind(pattern, w.Value)
	return b.env
}

// binder binds variables to parts of a value.
type binder struct {
	heap *Heap
	env  *Env
	next Stamp
	// found takes the variables in place of env, within an alternative.
	found map[*core.Var]value.Value
}

func (b *binder) add(v *core.Var, w value.Value) {
	if b.found != nil {
		b.found[v] = w
		return
	}
	b.env = b.heap.Bind(b.env, v, Tracked{w, b.next})
	b.next++
}

func (b *binder) bind(pattern core.Pattern, w value.Value) {
	switch p := pattern.(type) {
	case *core.VarPattern:
		b.add(p.Var, w)
		b.bind(p.As, w)
	case *core.TuplePattern:
		b.bindAll(p.Items, w.(*value.Tuple).Items)
	case *core.ConstructorPattern:
		if fields := fieldPatterns(p); fields != nil {
			b.bindAll(fields, w.(*value.Data).Fields)
		} else {
			b.bind(p.Arg, Part(w, 0))
		}
	case *core.SuccPattern:
		b.bind(p.Arg, Part(w, 0))
	case *core.ExceptionPattern:
		b.bind(p.Arg, Part(w, 0))
	case *core.RefPattern:
		b.bind(p.Arg, Part(w, 0))
	case *core.VectorPattern:
		b.bindAll(p.Items, w.(*value.Vector).Items)
	case *core.OrPattern:
		// Whichever alternative matches, each variable must have the same index.
		inner := binder{heap: b.heap, env: b.env, found: map[*core.Var]value.Value{}}
		inner.bind(b.heap.Alternative(p, b.env, w), w)
		for _, v := range core.PatternVars(nil, p) {
			b.add(v, inner.found[v])
		}
	case *core.WildPattern, *core.ConstPattern:
	}
}

func (b *binder) bindAll(patterns []core.Pattern, values []value.Value) {
	for i, p := range patterns {
		b.bind(p, values[i])
	}
}

// Part is an item of a tuple or a vector, or the one thing inside any other value that a
// pattern can take apart.
func Part(w value.Value, index int) value.Value {
	switch w := w.(type) {
	case *value.Tuple:
		return w.Items[index]
	case *value.Vector:
		return w.Items[index]
	case *value.Data:
		return w.Arg()
	case *value.Exception:
		return w.Arg
	case *value.Ref:
		return w.Get()
	}
	return Predecessor(w)
}

// Unmatched is the exception that a Match raises when no arm matches w.
func Unmatched(match *debruijn.Term, w Tracked) Tracked {
	switch match.Source.(*core.Case).Form { // partial
	case core.Handlers:
		return w
	case core.Binding:
		return New(value.Builtin(prim.Bind))
	}
	return New(value.Builtin(prim.Match))
}
