package value

import (
	"bufio"
	"errors"
	"io"
	"sync"

	"lockstep/internal/world"
)

// ErrNotYet is how the reader of an Input refuses a read without ending the input.
var ErrNotYet = errors.New("the input may not be read yet")

// Input is what a program reads: standard input, files and the clock. Each is
// read once and remembered, so that every machine and every replay sees the
// same. The nil *Input has an empty standard input.
type Input struct {
	lock    sync.Mutex
	reader  *bufio.Reader // nil once it has ended
	seen    []byte
	refused bool

	journal *world.Journal
	host    *world.Host // if set, it answers in place of the journal
}

// NewInput reads standard input from r, which may be nil, as bytes are needed.
// The program has these arguments, and it cannot change the world.
func NewInput(r io.Reader, arguments ...string) *Input {
	in := &Input{journal: world.NewJournal(arguments)}
	if r != nil {
		in.reader = bufio.NewReader(r)
	}
	return in
}

// NewRealInput is for a single run that changes the world, through a host.
func NewRealInput(r io.Reader, host *world.Host) *Input {
	in := NewInput(r)
	in.host = host
	return in
}

// Aside gives an input for an evaluation on the side. It has the same files
// and clock, no standard input, and no way to change the world.
func Aside(in *Input) *Input {
	if in == nil {
		return nil
	}
	return &Input{journal: in.journal}
}

// Reread makes an input forget its files and clock, for runs that start afresh.
func Reread(in *Input) (undo func()) {
	previous := in.journal
	in.journal = previous.Fresh()
	return func() { in.journal = previous }
}

// Answer replies to a call of a run, which has this overlay and this output.
func Answer(in *Input, call world.Call, overlay *world.Overlay, output Output) (reply string) {
	if in.host == nil {
		reply, *overlay = overlay.Answer(in.journal, call)
		return reply
	}
	if output != nil && (call.Op == world.System || call.Op == world.Sleep) {
		output.Flush()
	}
	return in.host.Answer(call)
}

// At is the byte at an offset, if there is one to be had.
func (in *Input) At(offset int64) (byte, bool) {
	b, err := in.Peek(offset)
	return b, err == nil
}

// Peek is the byte at an offset. The error is io.EOF if the input is not that
// long, or ErrNotYet. Any other failure to read ends the input.
func (in *Input) Peek(offset int64) (byte, error) {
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
