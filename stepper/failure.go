package stepper

import (
	"context"

	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// GotoFailure goes to the step that explains why the run fails, such as the
// deepest goal that failed in a search. If there is none, it stays where it is.
func (s *Session) GotoFailure(ctx context.Context) (Stop, error) {
	return perform(s, "goto", func() (Stop, error) {
		t := s.run.Leader
		from := t.Step()
		err := s.run.Goto(ctx, machine.Forever)
		if err != nil {
			return s.arrive(err)
		}
		outcome := t.Machine.Outcome()
		if outcome != nil && outcome.Culprit != nil {
			return s.arrive(s.run.Goto(ctx, *outcome.Culprit))
		}
		err = s.run.Goto(ctx, from)
		if err != nil {
			return s.arrive(err)
		}
		return Stop{}, source.Misuse("this run does not end in a query that fails for want of a solution")
	})
}
