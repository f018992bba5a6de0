package cls

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Origin gives the step just before the transition that made a variable's value.
//
// A value keeps its stamp while it is only moved about. Where the stamp is of a
// transition that took the value out of another, Origin goes on to where that
// other was made, and from there to the operand that it was made from.
func (m *Machine) Origin(env machine.Environment, v *core.Var, seek func(step int64)) (int64, error) {
	w := m.Lookup(env.(*heap.Env), v)
	if w.Value == nil {
		return 0, source.Errorf(source.Usage, source.Span{}, "%s stands for an expression, not a value: each use evaluates it again", v.Name)
	}
	t := &trail{Machine: m, seek: seek, made: w.Made}
	for t.made.Step() >= 0 {
		step := t.made.Step()
		seek(step)
		if m.Clock().Steps != step {
			return 0, source.Errorf(source.Usage, source.Span{}, "the search for the origin of %s was interrupted", v.Name)
		}
		if !t.back() {
			return step, nil
		}
	}
	maker := "the Basis"
	if m.Program.Core.Call != nil {
		maker = "a declaration"
	}
	return 0, source.Errorf(source.Usage, source.Span{}, "the value of %s was made by %s, before the run started", v.Name, maker)
}

// trail is a search for a value that is a part of the one with a stamp.
type trail struct {
	*Machine
	seek func(step int64)
	made heap.Stamp
	path []int // the part to take at each level, outermost last
}

func (t *trail) enter(whole heap.Stamp, part int) { t.made, t.path = whole, append(t.path, part) }

func (t *trail) leave() (part int) {
	part, t.path = t.path[len(t.path)-1], t.path[:len(t.path)-1]
	return part
}

// back goes past the pending transition, unless that made the value.
func (t *trail) back() bool {
	term := t.Pending.Term
	switch t.rule {
	case cGetFst, cGetSnd, cGetItem:
		t.enter(t.operand(0).Made, term.Index)
	case cBranchS:
		t.enter(t.operand(0).Made, 0)
	case cSelect:
		t.backThroughPattern(term.Pattern(int(t.Pending.Arm)), t.Pending.Into.Binds[t.made.Variable()])
	case cAdd1, cMkPair, cMkTuple, cMkCon:
		if len(t.path) == 0 {
			return false
		}
		part := t.leave()
		if tuple, ok := term.Source.(*core.Tuple); ok && tuple.Slots != nil {
			part = slices.Index(tuple.Slots, part)
		}
		t.made = t.operand(part).Made
	case cCompute:
		return t.backThroughPrimitive(term)
	default:
		return false
	}
	return true
}

func (t *trail) backThroughPattern(pattern core.Pattern, v *core.Var) {
	subject := t.operand(0)
	w := subject.Value
	var way []int      // from the subject, or from the last reference on the way
	var ref *value.Ref // that reference
	for {
		whole, isVar := pattern.(*core.VarPattern)
		if isVar && whole.Var == v {
			break
		}
		if or, isOr := pattern.(*core.OrPattern); isOr {
			pattern = t.heap.Alternative(or, *t.Envs.Top(), w)
			continue
		}
		inner := core.Subpatterns(pattern)
		k := slices.IndexFunc(inner, func(p core.Pattern) bool { return slices.Contains(core.PatternVars(nil, p), v) })
		pattern = inner[k]
		if isVar {
			continue
		}
		if cell, isRef := w.(*value.Ref); isRef {
			way, ref = nil, cell
		} else {
			way = append(way, k)
		}
		w = heap.Part(w, k)
	}
	slices.Reverse(way)
	t.made, t.path = subject.Made, append(t.path, way...)
	if ref != nil {
		t.backToWrite(ref.ID, 0)
	}
}

func (t *trail) backThroughPrimitive(term *debruijn.Term) bool {
	first := t.operand(0)
	switch op := prim.Op(term.Index); {
	case op == prim.RefGet:
		t.backToWrite(first.Value.(*value.Ref).ID, 0)
	case op == prim.ArraySub && t.inBounds(len(first.Value.(*value.Array).Slots)):
		t.backToWrite(first.Value.(*value.Array).ID, t.index())
	case op == prim.VectorSub && t.inBounds(len(first.Value.(*value.Vector).Items)):
		t.enter(first.Made, t.index())
	case op == prim.ArrayVector && len(t.path) > 0:
		t.backToWrite(first.Value.(*value.Array).ID, t.leave())
	case op == prim.VectorFromList && len(t.path) > 0:
		t.enterList(first.Made, t.leave())
	default:
		return false
	}
	return true
}

// index is the second operand of a subscript or an update.
func (t *trail) index() int { return int(t.operand(1).Value.(prim.Int)) }

func (t *trail) inBounds(length int) bool { return 0 <= t.index() && t.index() < length }

// enterList takes element n: the argument of each cons is a head and a tail.
func (t *trail) enterList(list heap.Stamp, n int) {
	t.made, t.path = list, append(t.path, 0, 0)
	for range n {
		t.path = append(t.path, 1, 0)
	}
}

// backToWrite finds what was last put in a place of a reference or an array.
// It replays ever longer stretches of the past, the latest first.
func (t *trail) backToWrite(cell int64, index int) {
	const firstStretch = 1024
	for end, stretch := t.Clock().Steps, int64(firstStretch); end > 0; end, stretch = end-stretch, 2*stretch {
		t.seek(max(end-stretch, 0))
		start, found, fromList := t.Save(), false, false
		for t.Clock().Steps < end {
			if made, op, writes := t.write(cell, index); writes {
				t.made, found, fromList = made, true, op == prim.ArrayFromList
			}
			t.Step()
		}
		t.Restore(start)
		if fromList {
			t.enterList(t.made, index)
		}
		if found {
			return
		}
	}
	t.made = -1
}

// write reports whether the pending transition fills the place, and with what.
func (t *trail) write(cell int64, index int) (made heap.Stamp, op prim.Op, writes bool) {
	if t.rule != cCompute {
		return 0, 0, false
	}
	op = prim.Op(t.Pending.Term.Index)
	switch op {
	case prim.RefNew, prim.ArrayNew, prim.ArrayFromList:
		writes = t.Store.Cells+1 == cell
	case prim.RefSet:
		writes = t.operand(0).Value.(*value.Ref).ID == cell
	case prim.ArrayUpdate:
		writes = t.operand(0).Value.(*value.Array).ID == cell && t.index() == index
	}
	return t.S.Top().Made, op, writes
}
