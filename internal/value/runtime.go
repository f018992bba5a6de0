package value

import "lockstep/internal/world"

// Stream is standard output or standard error.
type Stream int

// The streams.
const (
	Stdout Stream = 1
	Stderr Stream = 2
)

// Output receives what a program writes. The offset counts the bytes written
// before, on both streams, so that the receiver can tell a replay from new text.
type Output interface {
	Write(stream Stream, offset int64, text string)
	Flush()
}

// Runtime is one machine's run-time system: the store, input and output. It is
// all that primitives can change.
type Runtime struct {
	Store
	Counters
	Input  *Input
	Output Output // nil to discard
	// MaxBytes bounds a single allocation, or is 0 for no bound.
	MaxBytes int64
}

// Counters is the part of a Runtime that is copied to save it.
type Counters struct {
	Read, Written int64         // bytes
	Cells         int64         // references and arrays made
	Overlay       world.Overlay // what has been done to files
}

// Moment is a saved Runtime.
type Moment struct {
	version  *Version
	counters Counters
}

// Save gives the runtime as it is now, in constant time.
func (r *Runtime) Save() Moment { return Moment{r.Store.Save(), r.Counters} }

// Restore goes to a moment that this runtime saved, earlier or later.
func (r *Runtime) Restore(m Moment) {
	r.Store.Restore(m.version)
	r.Counters = m.counters
}

// Failure is why a primitive gave no result: *Exception if it raises, Exit,
// TooLarge, IllTyped, or Waiting.
type Failure interface{ isFailure() }

type (
	// Exit ends the program with this status.
	Exit int
	// TooLarge refuses an allocation above Runtime.MaxBytes.
	TooLarge struct{}
	// IllTyped rejects an argument of the wrong kind, which only an unchecked
	// Mini-ML program can pass.
	IllTyped struct{}
	// Waiting puts off a read of input that may not be read yet. Nothing has
	// changed, and the machine must stop before its transition.
	Waiting struct{}
)

func (*Exception) isFailure() {}
func (Exit) isFailure()       {}
func (TooLarge) isFailure()   {}
func (IllTyped) isFailure()   {}
func (Waiting) isFailure()    {}
