package history

import (
	"context"
	"errors"
	"io"

	"lockstep/internal/source"
	"lockstep/internal/value"
)

// ErrWaiting is the error of a run that has come to a read which it may not
// make. The machine stands just before that transition.
var ErrWaiting = source.Errorf(source.Usage, source.Span{}, "the program is waiting for input")

// IsInterruption reports whether a run stopped only because it was told to, or had to wait.
func IsInterruption(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, ErrWaiting)
}

// Input is a program's input, for machines that run ahead of the user. More of
// it may have to be typed, so it is read only while that is allowed.
type Input struct {
	*value.Input
	reader  io.Reader
	allowed bool
	// Around, if set, is given each wait of a Typist to carry out, and the machine that stands at the read.
	Around   func(ctx context.Context, t *Track, wait func())
	stepping bool // a Track is running its machine, and can wait between steps
}

// Typist is input that a person types.
type Typist interface {
	io.Reader
	// Ready reports whether a Read would not wait.
	Ready() bool
	// Await waits until it is Ready, or fails with context.Canceled.
	Await() error
}

// await waits for the line that a machine has stopped for, and reports whether it has come.
func (in *Input) await(ctx context.Context, t *Track) bool {
	typist, isTyped := in.reader.(Typist)
	if !isTyped || !in.allowed || in.Around == nil {
		return false
	}
	var err error
	in.Around(ctx, t, func() { err = typist.Await() })
	in.allowed = err == nil
	return in.allowed
}

// NewInput reads from r, which may be nil. Reading starts out allowed.
func NewInput(r io.Reader, arguments ...string) *Input {
	in := &Input{reader: r, allowed: true}
	if r != nil {
		r = in
	}
	in.Input = value.NewInput(r, arguments...)
	return in
}

// Allow says whether more may be read, until the function that it gives is called.
func (in *Input) Allow(allowed bool) (restore func()) {
	before := in.allowed
	in.allowed = allowed
	return func() { in.allowed = before }
}

// Read is for the value.Input alone. A read that is cancelled does not end the input.
func (in *Input) Read(p []byte) (int, error) {
	if !in.allowed {
		return 0, value.ErrNotYet
	}
	if typist, isTyped := in.reader.(Typist); isTyped && in.stepping && in.Around != nil && !typist.Ready() {
		return 0, value.ErrNotYet
	}
	n, err := in.reader.Read(p)
	if n == 0 && errors.Is(err, context.Canceled) {
		in.allowed = false
		return 0, value.ErrNotYet
	}
	return n, err
}
