package history

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/test/toy"
	"lockstep/internal/value"
	"lockstep/stepper/internal/monitor"
)

func startFine(t *testing.T, text string) *Track {
	t.Helper()
	s := toy.New(t, text)
	track, err := Start(t.Context(), s, s.About().Machines[1], NewInput(nil), &Transcript{}, monitor.New(0, nil))
	if err != nil {
		t.Fatal(err)
	}
	return track
}

func TestAnyStepCanBeVisitedInBoundedMemory(t *testing.T) {
	// After the first 2 steps, each turn of the loop takes 5 and adds 1 to i.
	track := startFine(t, "i = 0\ni = i + 1\ngoto 2 if 1\n")
	for _, turns := range []int64{20_000, 3, 19_999, 0, 7_777} {
		if err := track.Seek(t.Context(), 2+5*turns); err != nil {
			t.Fatal(err)
		}
		if i, _ := track.Subject.Lookup(track.Machine, "i"); fmt.Sprint(i.Value) != fmt.Sprint(turns) {
			t.Errorf("after %d turns, i = %v", turns, i.Value)
		}
	}
	if len(track.grid.items) > gridSize || len(track.near) > nearSize {
		t.Errorf("it keeps %d and %d snapshots", len(track.grid.items), len(track.near))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := track.Seek(ctx, machine.Forever); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled seek gives %v", err)
	}
}

func TestSearchBothWays(t *testing.T) {
	ctx, track := t.Context(), startFine(t, "print 1\nprint 2\nprint 3\n") // at steps 1, 3 and 5
	prints := track.Transitions(func(next *machine.Transition) bool { return next.Emits == machine.EffectEvent })
	if found, _ := track.Forward(ctx, prints, 3, machine.Forever); !found || track.Step() != 5 {
		t.Errorf("the third print is at step %d", track.Step())
	}
	if found, _ := track.Backward(ctx, prints, 1); !found || track.Step() != 3 {
		t.Errorf("the print before it is at step %d", track.Step())
	}
	if found, _ := track.Backward(ctx, prints, 2); found || track.Step() != 0 {
		t.Errorf("a search that fails ends at step %d", track.Step())
	}
	if gap, _ := track.Gap(ctx, 1, Patience(0)); gap != (Gap{After: 2, Before: 3}) {
		t.Errorf("the gap after the first event is %+v", gap)
	}
}

func TestPeekLeavesTheMachineWhereItWas(t *testing.T) {
	track := startFine(t, toy.Example)
	var seen int64
	track.Peek(func() { seen = track.Step() })
	if seen != 1 || track.Step() != 0 {
		t.Errorf("it saw step %d, and is at %d", seen, track.Step())
	}
}

func TestAFullSeriesMergesNeighbours(t *testing.T) {
	s := series[int]{spacing: 1, capacity: 4, merge: func(a, b int) int { return max(a, b) }}
	for _, n := range []int{1, 5, 4, 2, 3} {
		s.add(n)
	}
	if !slices.Equal(s.items, []int{5, 4, 3}) || s.due() != 6 {
		t.Errorf("it holds %v, and the next is due at %d", s.items, s.due())
	}
}

func TestATranscriptKeepsReplayedOutputOnce(t *testing.T) {
	var transcript Transcript
	transcript.Write(value.Stdout, 0, "a\n")
	transcript.Write(value.Stdout, 0, "a\n")
	transcript.Write(value.Stderr, 2, "b\n")
	var stdout, stderr strings.Builder
	if err := transcript.Copy(&stdout, &stderr, 0, transcript.Len()); err != nil || stdout.String() != "a\n" || stderr.String() != "b\n" {
		t.Errorf("it copies %q and %q: %v", &stdout, &stderr, err)
	}
	if tail := transcript.Tail(4, 1); !slices.Equal(tail, []string{"b"}) {
		t.Errorf("its last line is %q", tail)
	}
}
