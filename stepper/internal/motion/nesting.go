package motion

import (
	"context"

	"lockstep/internal/machine"
	"lockstep/stepper/internal/align"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
)

// The moves over and out of evaluations rest on a machine's Nesting.

func (m *Mover) next(ctx context.Context, limit int64) (arrived bool, err error) {
	t := m.Leader
	search := breakpoint.Search{Limit: limit}
	if next := t.Machine.Next(); t.Kind.Can.MarkExpressions && next.Starts && m.Subject.Declares(next.Span) {
		// What follows a declaration takes its place, at the same nesting.
		for nesting, more := t.Machine.Nesting(), true; more; {
			arrived, err = m.search(ctx, search, nesting+1)
			more = arrived && err == nil && m.Stopped == nil && t.Machine.Nesting() == nesting && !t.Machine.Next().Starts
		}
		return m.leaveLibrary(ctx, limit, arrived, err)
	}
	floor, single := extentOfNext(t)
	if single {
		search.Limit = min(t.Step()+1, limit)
	}
	arrived, err = m.search(ctx, search, floor)
	return m.leaveLibrary(ctx, limit, arrived || single && t.Step() == search.Limit, err)
}

// leaveLibrary takes a move that has arrived in library code on to the user's.
func (m *Mover) leaveLibrary(ctx context.Context, limit int64, arrived bool, err error) (bool, error) {
	if arrived && err == nil && m.Stopped == nil && m.inLibrary() {
		return m.Leader.Forward(ctx, m.usersSteps(), 1, limit)
	}
	return arrived, err
}

// extentOfNext says when what is due will be over: when the nesting falls
// below a floor, or after a single step.
func extentOfNext(t *history.Track) (floor int, single bool) {
	nesting, next := t.Machine.Nesting(), t.Machine.Next()
	switch {
	case t.Kind.Can.MarkExpressions:
		return nesting, !next.Starts && next.Enters == nil
	case t.Kind.Can.NestCalls && next.Rule != nil:
		// Compiled code is flat, and only a call has an evaluation to pass over.
		t.Peek(func() { floor = t.Machine.Nesting() })
		return floor, next.Enters == nil && floor <= nesting
	}
	return 0, true
}

// backTo goes back to the state that find goes to, unless a breakpoint comes first.
func (m *Mover) backTo(ctx context.Context, find func(context.Context) error) error {
	t, from := m.Leader, m.Leader.Step()
	t.Mark()
	err := find(ctx)
	if err == nil && m.inLibrary() {
		_, err = t.Backward(ctx, m.usersSteps(), 1)
	}
	target := t.Step()
	t.Return(from)
	if err == nil {
		_, err = m.search(ctx, breakpoint.Search{Backward: true, Limit: target}, 0)
	}
	return err
}

// findStartOfLast goes to the state from which next would lead here.
func (m *Mover) findStartOfLast(ctx context.Context) error {
	t, can := m.Leader, m.Leader.Kind.Can
	from, nesting, starts := t.Step(), t.Machine.Nesting(), t.Machine.Next().Starts
	t.Return(max(from-1, 0))
	switch last := t.Machine.Next(); {
	case !can.MarkExpressions && !can.NestCalls:
		return nil
	case can.MarkExpressions && starts && !last.Starts && m.Subject.Declares(last.Span):
		declaration := t.Transitions(func(next *machine.Transition) bool { return next.Starts && next.Span == last.Span })
		_, err := t.Backward(ctx, &history.Query{
			Filter: declaration.Filter, Accept: func() bool { return t.Machine.Nesting() == nesting && declaration.Accept() },
		}, 1)
		return err
	}
	t.Return(from)
	ends := func() bool { return t.Machine.Nesting() <= nesting }
	query := &history.Query{Filter: history.Filter{Floor: nesting + 1}, Accept: ends}
	if can.MarkExpressions {
		begins := beginsEvaluation(t, nesting+1)
		query = &history.Query{Filter: history.Filter{Floor: nesting + 2}, Accept: func() bool { return begins() || ends() }}
	}
	found, err := t.Backward(ctx, query, 1)
	// A call is made from the shallower state, but an expression starts in the deeper.
	if found && can.MarkExpressions && ends() && t.Step()+1 < from {
		t.Return(t.Step() + 1)
	}
	return err
}

// beginsEvaluation gives a test of whether a state begins an evaluation at some
// nesting. A body or an arm that takes the place of one does not. The test
// remembers the state before, so it must be applied to every state that is no deeper.
func beginsEvaluation(t *history.Track, nesting int) func() bool {
	m := t.Machine
	lastStep, lastNesting := int64(machine.Forever), 0
	return func() bool {
		step, starts := t.Step(), m.Nesting() == nesting && m.Next().Starts
		if starts && step > 0 && step <= lastStep {
			back := t.Excursion()
			t.Return(step - 1)
			lastStep, lastNesting = step-1, m.Nesting()
			back()
		}
		continues := lastStep == step-1 && lastNesting == nesting
		lastStep, lastNesting = step, m.Nesting()
		return starts && !continues
	}
}

// findCall goes to just before the current call was entered.
func (m *Mover) findCall(ctx context.Context) error {
	t, floor := m.Leader, align.CallFloor(m.Leader.Machine)
	if floor == 0 {
		t.Return(0)
		return nil
	}
	entered := &history.Query{Filter: history.Filter{Floor: floor + 1}, Accept: func() bool {
		called := t.Machine.Clock().AtEvent() && t.Machine.LastEvent().Kind == machine.CallEvent
		return t.Machine.Nesting() < floor || t.Machine.Nesting() == floor && called
	}}
	var err error
	if !entered.Accept() {
		_, err = t.Backward(ctx, entered, 1)
	}
	if t.Machine.Nesting() >= floor {
		t.Return(max(t.Step()-1, 0))
	}
	return err
}
