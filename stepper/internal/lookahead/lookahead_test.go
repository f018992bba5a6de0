package lookahead

import (
	"slices"
	"testing"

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

func TestWorkFindsTheEndTheHitsAndTheDifference(t *testing.T) {
	m := mover(t, toy.NewWithBug(t, toy.Example))
	if _, err := m.Level(t.Context(), m.Shown[1]); err != nil {
		t.Fatal(err)
	}
	breakAt(t, m, "6")
	ahead := New(m)
	for more := true; more; {
		more = ahead.Work(t.Context())
	}
	if end, finished := m.Leader.Furthest(); !finished || end.Steps != 17 || m.Leader.Step() != 0 {
		t.Errorf("the leader is at step %d, and has seen %d", m.Leader.Step(), end.Steps)
	}
	if hits := ahead.Hits(); !slices.Equal(hits, []int64{5, 12}) || m.Points.Points[0].Hits != 0 {
		t.Errorf("it finds the hits %v, and counts %d", hits, m.Points.Points[0].Hits)
	}
	if checker := ahead.Checker(); checker.Difference == nil || checker.Agreed != 2 {
		t.Errorf("the checker is %+v", checker)
	}
	m.Points.Remove(m.Points.Points[0])
	if hits := ahead.Hits(); hits != nil {
		t.Errorf("a deleted breakpoint hits at %v", hits)
	}
}
