package align

import (
	"slices"
	"testing"

	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

func start(t *testing.T, s *toy.Subject) (coarse, fine *history.Track) {
	t.Helper()
	var tracks []*history.Track
	for _, kind := range s.About().Machines {
		track, err := history.Start(t.Context(), s, kind, history.NewInput(nil), &history.Transcript{}, monitor.New(0, nil))
		if err != nil {
			t.Fatal(err)
		}
		tracks = append(tracks, track)
	}
	return tracks[0], tracks[1]
}

// On coarse the events are steps 0, 1 and 2, and on fine 1, 4 and 5.
const twoLines = "x = 1\ny = x + x\n"

func TestFollowStandsBeforeTheSameEvent(t *testing.T) {
	coarse, fine := start(t, toy.New(t, twoLines))
	for _, steps := range [][2]int64{{1, 4}, {0, 1}, {3, 6}, {2, 5}} {
		_ = coarse.Seek(t.Context(), steps[0])
		if err := Follow(t.Context(), fine, Here(coarse)); err != nil || fine.Step() != steps[1] || coarse.Step() != steps[0] {
			t.Errorf("coarse is at %d and fine at %d, want %v: %v", coarse.Step(), fine.Step(), steps, err)
		}
	}
}

func TestCompareOrdersPlacesOnTwoMachines(t *testing.T) {
	coarse, fine := start(t, toy.New(t, twoLines))
	_ = coarse.Seek(t.Context(), 1)
	second := Here(coarse)
	for step, want := range []int{-1, -1, -1, -1, 0, 1} {
		_ = fine.Seek(t.Context(), int64(step))
		if order, err := Compare(t.Context(), Here(fine), second); err != nil || order != want {
			t.Errorf("fine's step %d: got %d, want %d: %v", step, order, want, err)
		}
	}
}

func TestRowsPutAnEventOnOneLine(t *testing.T) {
	coarse, fine := start(t, toy.New(t, twoLines))
	rows, err := Rows(t.Context(), [2]*history.Track{coarse, fine}, Here(fine), 0, 10)
	want := []Row{{[2]int64{None, 0}, 0}, {[2]int64{0, 1}, 1}, {[2]int64{None, 2}, 0}, {[2]int64{None, 3}, 0}, {[2]int64{1, 4}, 2}, {[2]int64{2, 5}, 3}}
	if err != nil || !slices.Equal(rows, want) {
		t.Errorf("got %v, want %v: %v", rows, want, err)
	}
}
