package cont

import (
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/machines/internal/typing"
)

// CheckState fails unless the state has the program's type and is not stuck.
func (m *Machine) CheckState() error {
	if m.Exited() {
		return nil
	}
	return m.annotations.Check(m.Observer, func(c *typing.Checker) types.Type {
		return m.stateType(c, m.K.Len(), new(typing.Shown))
	})
}

// shownTypes are the types in a view.
type shownTypes struct {
	state   string
	entries typing.Shown // the Instruction, and then the frames
}

func (m *Machine) typesShown(options machine.ViewOptions) (shown shownTypes) {
	if !options.Types || m.Exited() {
		return shown
	}
	checker, state := m.annotations.Glance(m.Observer, func(c *typing.Checker) types.Type {
		return m.stateType(c, typing.GlanceDepth, &shown.entries)
	})
	shown.state = state
	if checker == nil {
		shown.entries = nil
	}
	return shown
}

// StateType is the type of the state, if it is asked for and is known.
func (m *Machine) StateType(options machine.ViewOptions) string { return m.typesShown(options).state }

// stateType follows section 6.6: the instruction has a type τ, and each frame
// takes the type so far to another, τ ⇒ σ. It gives nil if there are more
// frames than it may look at.
func (m *Machine) stateType(c *typing.Checker, mostFrames int, shown *typing.Shown) types.Type {
	t := instructionType(c, &m.I, nil)
	shown.Add(c, t)
	for depth, frame := range m.K.From(0) {
		if depth >= mostFrames {
			return nil
		}
		hole := t
		t = instructionType(c, &frame, hole)
		shown.Add(c, t, hole)
	}
	return t
}

// instructionType is the type of an instruction, or of a frame whose hole has
// the given type.
func instructionType(c *typing.Checker, i *Instruction, hole types.Type) types.Type {
	var found []types.Type
	for _, v := range i.values.slice() {
		found = append(found, c.Value(v))
	}
	if hole != nil {
		found = append(found, hole)
	}
	e := &i.E
	switch {
	case i.Op == Throw || i.Op == Raised:
		c.Expect(found[0], types.Exn, e.term.Span)
		return c.Any()
	case i.finished():
		return found[0]
	case e.value != nil: // a value that is being evaluated again
		whole, parts := c.Shape(e.value)
		for k := range found {
			c.Expect(found[k], parts[k], e.term.Span)
		}
		return whole
	case i.Op == Ev:
		return c.Term(e.term, e.env, 0)
	}
	in := c.Instance()
	for k := range found {
		c.Expect(found[k], in.Wanted(e.term, k), e.term.Span)
	}
	in.Awaits(e.term, len(found), e.env)
	return in.Type(e.term)
}
