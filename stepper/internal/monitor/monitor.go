// Package monitor watches a run between batches of steps: for cancellation,
// for memory, and to report progress. The machines check none of these, so
// that a step costs only what its rule does.
package monitor

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"

	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// A batch is long enough that checking costs nothing to speak of, and shrinks
// while steps allocate so much that a whole one could overshoot the limit, or
// are so slow that an interruption would have to wait.
const (
	minBatch = 16
	maxBatch = 4096
	// heavyBatch is the growth of the heap, in bytes, that shortens the next batch.
	heavyBatch = 8 << 20
	// slowBatch is the time that does so too.
	slowBatch = 100 * time.Millisecond
	// firstPressure is the size of the heap at which history is first asked to shrink.
	firstPressure = 56 << 20
)

// Monitor counts the steps of any number of machines that share a heap.
type Monitor struct {
	// Relieve, if set, is asked to free memory each time the heap has doubled.
	Relieve func()

	maxMemory      int64
	progress       func(name string, step int64)
	batch, left    int64
	baseline, last int64 // the size of the heap at the start, and at the last check
	pressure       int64
	checked        time.Time // when the last check was
}

// New starts watching. A maxMemory of 0 is no limit, and progress may be nil.
func New(maxMemory int64, progress func(name string, step int64)) *Monitor {
	heap := heapSize(allocated)
	return &Monitor{
		maxMemory: maxMemory, progress: progress, batch: minBatch, left: minBatch,
		baseline: heap, last: heap, pressure: firstPressure, checked: time.Now(),
	}
}

// MaxMemory is the limit, in bytes.
func (w *Monitor) MaxMemory() int64 { return w.maxMemory }

// Run takes at most one batch of steps toward until. It fails if ctx is
// cancelled or, unless the steps are a replay, if memory has run out.
func (w *Monitor) Run(ctx context.Context, name string, m machine.Machine, until machine.Clock, replay bool) error {
	from := m.Clock().Steps
	until.Steps = min(until.Steps, from+w.left)
	m.Run(until)
	reached := m.Clock().Steps
	w.left -= max(reached-from, 1)
	if w.left > 0 {
		return nil
	}
	if w.progress != nil {
		w.progress(name, reached)
	}
	heap := heapSize(allocated)
	if heap-w.last > heavyBatch || time.Since(w.checked) > slowBatch {
		w.batch = max(w.batch/8, minBatch)
	} else {
		w.batch = min(w.batch*2, maxBatch)
	}
	w.last, w.left, w.checked = heap, w.batch, time.Now()
	if !replay && w.exhausted(heap) && m.Outcome() == nil {
		return machine.OutOfMemory(m.Next().Span, w.maxMemory).Error
	}
	return ctx.Err()
}

// exhausted reports whether the live data has outgrown the limit.
func (w *Monitor) exhausted(heap int64) bool {
	if w.Relieve != nil && heap-w.baseline > w.pressure {
		if live := heapSize(marked) - w.baseline; live > w.pressure {
			w.Relieve()
			w.pressure = 2 * live
		}
	}
	if w.maxMemory == 0 || heap-w.baseline <= w.maxMemory {
		return false
	}
	if w.Relieve != nil {
		w.Relieve()
	}
	runtime.GC()
	// A run that needs nearly all of the limit would do little but collect.
	return heapSize(marked)-w.baseline > w.maxMemory/4*3
}

// The runtime's measures of the heap: with its garbage, and as the last collection left it.
const (
	allocated = "/memory/classes/heap/objects:bytes"
	marked    = "/gc/heap/live:bytes"
)

func heapSize(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// Bound is the step at which a run that starts at from has taken maxSteps, where 0 is no bound.
func Bound(from, maxSteps int64) int64 {
	if maxSteps == 0 {
		return machine.Forever
	}
	return Add(from, maxSteps)
}

// Add adds two counts, and gives machine.Forever rather than overflow.
func Add(a, b int64) int64 { return a + min(b, machine.Forever-a) }

// StepLimit is the error for a machine that has taken maxSteps and not finished.
func StepLimit(name string, m machine.Machine, maxSteps int64) *source.Diagnostic {
	return source.Errorf(source.Limit, m.Next().Span,
		"step limit reached: %s has not finished after %d steps (--max-steps; 0 lifts the bound)", name, maxSteps)
}
