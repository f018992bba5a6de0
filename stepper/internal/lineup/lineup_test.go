package lineup

import (
	"testing"

	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

func TestAMachineStartsAndFollowsOnlyWhenAsked(t *testing.T) {
	ctx, s := t.Context(), toy.New(t, "x = 1\ny = x + x\n")
	fine := s.About().Machines[1]
	l, err := New(ctx, s, toy.Coarse, []string{toy.Coarse}, history.NewInput(nil), monitor.New(0, nil))
	if err != nil || l.Column(fine).Track != nil {
		t.Fatalf("fine has started unasked, or else: %v", err)
	}
	follower, err := l.Level(ctx, fine)
	if err != nil || follower.Step() != 1 {
		t.Fatalf("fine is not before the first event: %v", err)
	}
	_ = l.Leader.Seek(ctx, 1)
	l.AnchorAt(l.Leader)
	if l.Column(fine).Aligned || follower.Step() != 1 {
		t.Errorf("after the leader's move, fine is %+v at step %d", l.Column(fine), follower.Step())
	}
	if err := l.Lead(ctx, fine); err != nil || l.Leader != follower || follower.Step() != 4 || len(l.Shown) != 2 {
		t.Errorf("once it leads, fine is at step %d, and %d are shown: %v", follower.Step(), len(l.Shown), err)
	}
}
