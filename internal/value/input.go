package value

import (
	"bufio"
	"errors"
	"io"
	"sync"
)

// ErrNotYet is how the reader of an Input refuses a read without ending the input.
var ErrNotYet = errors.New("the input may not be read yet")

// Input is standard input, read once and remembered, so that every machine
// and every replay sees the same bytes. The nil *Input is empty.
type Input struct {
	lock    sync.Mutex
	reader  *bufio.Reader // nil once it has ended
	seen    []byte
	refused bool
}

// NewInput reads from r as bytes are needed.
func NewInput(r io.Reader) *Input { return &Input{reader: bufio.NewReader(r)} }

// At is the byte at an offset. The error is io.EOF if the input is not that
// long, or ErrNotYet. Any other failure to read ends the input.
func (in *Input) At(offset int64) (byte, error) {
	if in == nil {
		return 0, io.EOF
	}
	in.lock.Lock()
	defer in.lock.Unlock()
	for offset >= int64(len(in.seen)) {
		if in.reader == nil {
			return 0, io.EOF
		}
		b, err := in.reader.ReadByte()
		switch {
		case err == nil:
			in.seen = append(in.seen, b)
		case errors.Is(err, ErrNotYet):
			in.refused = true
			return 0, ErrNotYet
		default:
			in.reader = nil
		}
	}
	return in.seen[offset], nil
}

// Refused reports whether a read has been refused since it was last asked. After
// a machine's Run, that means that the machine has stopped to wait for input.
func (in *Input) Refused() bool {
	if in == nil {
		return false
	}
	in.lock.Lock()
	defer in.lock.Unlock()
	refused := in.refused
	in.refused = false
	return refused
}
