package monitor

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/test/toy"
)

func TestARunIsCancelledBetweenBatches(t *testing.T) {
	m, err := toy.New(t, "goto 1 if 1\n").Start(toy.Coarse, machine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reported int64
	watch := New(0, func(_ string, step int64) {
		reported = step
		if step > 100 {
			cancel()
		}
	})
	for err == nil {
		err = watch.Run(ctx, toy.Coarse, m, machine.AtStep(machine.Forever), false)
	}
	if !errors.Is(err, context.Canceled) || m.Clock().Steps != reported || reported > 100+maxBatch {
		t.Errorf("it stops at step %d, having reported %d: %v", m.Clock().Steps, reported, err)
	}
}

func TestARunThatGrowsMeetsTheMemoryLimit(t *testing.T) {
	m, err := toy.New(t, "def f n\n  x = call f n\nx = call f 0\n").Start(toy.Coarse, machine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	watch, relieved := New(1<<20, nil), false
	watch.Relieve = func() { relieved = true }
	for err == nil && m.Clock().Steps < 1_000_000 {
		err = watch.Run(t.Context(), toy.Coarse, m, machine.AtStep(machine.Forever), false)
	}
	if err == nil || !strings.Contains(err.Error(), "more than 1MiB") || !relieved {
		t.Errorf("got %v, and relieved is %v", err, relieved)
	}
}

func TestBoundDoesNotOverflow(t *testing.T) {
	got := []int64{Bound(5, 10), Bound(5, 0), Bound(5, machine.Forever-1)}
	if !slices.Equal(got, []int64{15, machine.Forever, machine.Forever}) {
		t.Errorf("got %v", got)
	}
}
