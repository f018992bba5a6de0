package scope

import (
	"fmt"
	"slices"
	"testing"

	"lockstep/internal/machine"

	"lockstep/internal/source"
	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/lineup"
	"lockstep/stepper/internal/monitor"
	"lockstep/stepper/internal/motion"
)

func mover(t *testing.T, s *toy.Subject) *motion.Mover {
	t.Helper()
	machines, err := lineup.New(t.Context(), s, toy.Coarse, s.About().Shown, history.NewInput(nil), monitor.New(0, nil))
	if err != nil {
		t.Fatal(err)
	}
	return &motion.Mover{Lineup: machines, Points: breakpoint.NewSet(s), Wrote: func(int64) error { return nil }}
}

func breakAt(t *testing.T, m *motion.Mover, where string) {
	t.Helper()
	p := &breakpoint.Point{}
	if err := m.Points.Resolve(p, where, ""); err != nil {
		t.Fatal(err)
	}
	m.Points.Add(p)
}

func TestParametersCountAsBoundOnlyAtAFunctionsBreakpoint(t *testing.T) {
	for where, want := range map[string]string{"square": "3", "5": "n has no value"} {
		m := mover(t, toy.New(t, toy.Example))
		breakAt(t, m, where)
		if err := m.Move(t.Context(), motion.Continue, 1); err != nil {
			t.Fatal(err)
		}
		v, _, err := Inspector{Run: m}.Evaluate(t.Context(), "n")
		got := fmt.Sprint(v)
		if err != nil {
			got = source.AsDiagnostic(err).Message
		}
		if got != want || m.Leader.Step() != 1 {
			t.Errorf("at %s: got %q at step %d, want %q at step 1", where, got, m.Leader.Step(), want)
		}
	}
}

func TestAMachineThatKeepsTheVariablesAnswersForTheLeader(t *testing.T) {
	s := toy.New(t, toy.Example)
	s.About().Machines[0].Can.Evaluate = false
	m := mover(t, s)
	if err := m.Goto(t.Context(), 5); err != nil {
		t.Fatal(err)
	}
	if track, err := (Inspector{Run: m}).Source(t.Context()); err != nil || track.Kind.Name != toy.Fine || track.Machine.Next().Span != m.Leader.Machine.Next().Span {
		t.Errorf("fine does not answer from the leader's place: %v", err)
	}
}

// twiceVisible lists each name twice, as a subject does where one variable hides another.
type twiceVisible struct{ *toy.Subject }

func (s twiceVisible) Visible(m machine.Machine) []string {
	return slices.Repeat(s.Subject.Visible(m), 2)
}

func TestOptimisedCodeNamesWhatItHoldsOnce(t *testing.T) {
	s := toy.New(t, toy.Example)
	s.About().Machines[0].Optimized = true
	m := mover(t, s)
	m.Leader.Subject = twiceVisible{s}
	if err := m.Goto(t.Context(), 5); err != nil {
		t.Fatal(err)
	}
	_, _, err := Inspector{Run: m}.Evaluate(t.Context(), "y + 1")
	if err == nil || !slices.Equal(source.AsDiagnostic(err).Notes, []string{"It holds: y, i"}) {
		t.Errorf("got %#v", err)
	}
}
