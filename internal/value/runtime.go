package value

import (
	"bufio"
	"io"
	"sync"
)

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

// Input is standard input, read once and remembered, so that every machine
// and every replay sees the same bytes. The nil *Input is empty.
type Input struct {
	lock   sync.Mutex
	reader *bufio.Reader // nil once it has ended
	seen   []byte
}

// NewInput reads from r as bytes are needed.
func NewInput(r io.Reader) *Input { return &Input{reader: bufio.NewReader(r)} }

// At is the byte at an offset, if the input is that long. A failed read ends the input.
func (in *Input) At(offset int64) (byte, bool) {
	if in == nil {
		return 0, false
	}
	in.lock.Lock()
	defer in.lock.Unlock()
	for offset >= int64(len(in.seen)) {
		if in.reader == nil {
			return 0, false
		}
		b, err := in.reader.ReadByte()
		if err == nil {
			in.seen = append(in.seen, b)
		} else {
			in.reader = nil
		}
	}
	return in.seen[offset], true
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
	Read, Written int64 // bytes
	Cells         int64 // references and arrays made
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
// TooLarge, or IllTyped.
type Failure interface{ isFailure() }

type (
	// Exit ends the program with this status.
	Exit int
	// TooLarge refuses an allocation above Runtime.MaxBytes.
	TooLarge struct{}
	// IllTyped rejects an argument of the wrong kind, which only an unchecked
	// Mini-ML program can pass.
	IllTyped struct{}
)

func (*Exception) isFailure() {}
func (Exit) isFailure()       {}
func (TooLarge) isFailure()   {}
func (IllTyped) isFailure()   {}
