// Package heap has what the rules of both source machines build and take
// apart: environments, closures, tuples and constructed values. It matches
// patterns, and holds the top-level variables and the store.
package heap

import (
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/value"
)

// Heap is what a rule can reach besides the machine's own state.
type Heap struct {
	Program *debruijn.Program
	// Store is what primitives act on: references, arrays, input and output.
	Store *value.Runtime
	// Latest is the last primitive applied.
	Latest Operation

	globals []global
	envs    int64  // environments made
	step    *int64 // the run's clock, for stamps
}

// global is the place of a variable that is bound once.
type global struct {
	value value.Slot // empty until then
	made  Stamp      // every replay binds it at the same step
}

// Empty is the heap at the start of a run whose steps are counted in step.
func Empty(program *debruijn.Program, store *value.Runtime, step *int64) Heap {
	return Heap{Program: program, Store: store, globals: make([]global, len(program.Globals)), step: step}
}

// Shared is a heap with the same store and globals, for another run.
func (h *Heap) Shared(step *int64) Heap {
	return Heap{Program: h.Program, Store: h.Store, globals: h.globals, step: step}
}

// Unchecked reports whether the program has not been type-checked.
func (h *Heap) Unchecked() bool { return h.Program.Core.Type == nil }

// Snapshot is a heap at one moment.
type Snapshot struct {
	envs  int64
	store value.Moment
}

// Moment is the saved store.
func (s *Snapshot) Moment() value.Moment { return s.store }

// Save takes constant time.
func (h *Heap) Save() Snapshot { return Snapshot{h.envs, h.Store.Save()} }

// Restore goes to a saved moment.
func (h *Heap) Restore(saved Snapshot) {
	h.envs = saved.envs
	h.Store.Restore(saved.store)
}
