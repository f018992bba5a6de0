package motion

import (
	"errors"
	"testing"

	"lockstep/internal/source"
	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/lineup"
	"lockstep/stepper/internal/monitor"
)

func mover(t *testing.T, s *toy.Subject) *Mover {
	t.Helper()
	machines, err := lineup.New(t.Context(), s, toy.Coarse, s.About().Shown, history.NewInput(nil), monitor.New(0, nil))
	if err != nil {
		t.Fatal(err)
	}
	return &Mover{Lineup: machines, Points: breakpoint.NewSet(s), Wrote: func(int64) error { return nil }}
}

func breakAt(t *testing.T, m *Mover, where string) {
	t.Helper()
	p := &breakpoint.Point{}
	if err := m.Points.Resolve(p, where, ""); err != nil {
		t.Fatal(err)
	}
	m.Points.Add(p)
}

func TestABreakpointStopsOnlySomeMotions(t *testing.T) {
	// Step 1 calls square, whose return is due at step 3, and step 4 receives the result.
	for _, test := range []struct {
		motion      Motion
		count, want int64
	}{{Step, 4, 5}, {Event, 2, 5}, {Advance, 4, 3}, {Next, 1, 3}, {Finish, 1, 3}, {Continue, 2, 10}} {
		m := mover(t, toy.New(t, toy.Example))
		breakAt(t, m, "3")
		err := errors.Join(m.Goto(t.Context(), 1), m.Move(t.Context(), test.motion, test.count))
		if err != nil || m.Leader.Step() != test.want || (m.Stopped == nil) != (test.want == 5) {
			t.Errorf("motion %d ends at step %d, want %d: %v", test.motion, m.Leader.Step(), test.want, err)
		}
	}
}

func TestOnlyRestartStopsOnTheFirstStep(t *testing.T) {
	m := mover(t, toy.New(t, toy.Example))
	breakAt(t, m, "4")
	if err := m.Move(t.Context(), Continue, 1); err != nil || !m.Leader.Ended() {
		t.Errorf("continue ends at step %d: %v", m.Leader.Step(), err)
	}
	if err := m.Move(t.Context(), Restart, 1); err != nil || m.Stopped == nil || m.Leader.Step() != 0 {
		t.Errorf("restart ends at step %d: %v", m.Leader.Step(), err)
	}
}

func TestTheBoundIsForEachMove(t *testing.T) {
	m := mover(t, toy.New(t, "goto 1 if 1\n"))
	m.MaxSteps = 10
	for _, want := range []int64{10, 20} {
		if err := m.Move(t.Context(), Continue, 1); err == nil || source.AsDiagnostic(err).Kind != source.Limit || m.Leader.Step() != want {
			t.Errorf("it ends at step %d, want %d: %v", m.Leader.Step(), want, err)
		}
	}
}
