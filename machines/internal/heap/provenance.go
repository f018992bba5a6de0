package heap

import "lockstep/internal/value"

// Tracked is a value with its provenance, for the debugger's origin command.
// A rule only moves one about, or makes a New one.
type Tracked struct {
	Value value.Value
	Made  Stamp
}

// New is a value that the transition under way has made, or has taken out of
// another. It is stamped where it comes to rest.
func New(w value.Value) Tracked { return Tracked{Value: w} }

// Stamp says which transition made a value or took it out of another. If a
// pattern took it out, the stamp also says for which of its variables. No
// transition has the stamp 0.
type Stamp int64

const variableBits = 16

// Step is the step just before the transition. It is negative if the value is
// older than the run, having been made by a declaration of the Basis.
func (s Stamp) Step() int64 { return int64(s >> variableBits) }

// Variable is the variable's place in the pattern, counted from 0.
func (s Stamp) Variable() int { return int(s&(1<<variableBits-1)) - 1 }

// Now is the stamp of the transition under way.
func (h *Heap) Now() Stamp { return Stamp(*h.step<<variableBits + 1) }

// Stamp stamps a value if it is New.
func (h *Heap) Stamp(w *Tracked) {
	if w.Made == 0 {
		w.Made = h.Now()
	}
}
