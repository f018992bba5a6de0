package tui

import (
	"context"
	"errors"
	"io"
	"sync"
)

// Console is a program's standard input and output while the screen has the
// terminal. When the program reads, the screen shows what it last wrote and
// asks for a line.
type Console struct {
	asks    chan bool // whether the session may be looked at meanwhile
	answers chan answer
	closed  chan struct{}
	close   func()
	typed   string // not yet read
	ended   bool

	lock    sync.Mutex
	written []byte // the last few lines
}

// answer is a line or several, or why there is none: io.EOF ends the input, and
// context.Canceled stops the run just before the read.
type answer struct {
	line string
	err  error
}

// NewConsole makes a console, to give both to the session and to Run.
func NewConsole() *Console {
	c := &Console{asks: make(chan bool), answers: make(chan answer, 1), closed: make(chan struct{})}
	c.close = sync.OnceFunc(func() { close(c.closed) })
	return c
}

// Ready and Await make a Console a stepper.Typist. Ready reports whether a Read would not wait.
func (c *Console) Ready() bool { return c.typed != "" || c.ended }

// Await waits for the user to type a line, while the screen shows the run at the read.
func (c *Console) Await() error { return c.fill(true) }

// Read waits for the user to type a line, unless one has been typed.
func (c *Console) Read(p []byte) (int, error) {
	if err := c.fill(false); err != nil {
		return 0, err
	}
	if c.typed == "" {
		c.ended = false // as at a terminal, the end is read once
		return 0, io.EOF
	}
	n := copy(p, c.typed)
	c.typed = c.typed[n:]
	return n, nil
}

func (c *Console) fill(atRest bool) error {
	if c.Ready() {
		return nil
	}
	switch a := c.ask(atRest); {
	case errors.Is(a.err, io.EOF):
		c.ended = true
	case a.err != nil:
		return a.err
	default:
		c.typed = a.line + "\n"
		_, _ = io.WriteString(c, c.typed) // Write cannot fail
	}
	return nil
}

func (c *Console) ask(atRest bool) answer {
	select {
	case c.asks <- atRest:
	case <-c.closed:
	}
	select {
	case a := <-c.answers:
		return a
	case <-c.closed:
		return answer{err: context.Canceled}
	}
}

// Write keeps the end of the program's output, which may be its question.
func (c *Console) Write(p []byte) (int, error) {
	const kept = 2048
	c.lock.Lock()
	defer c.lock.Unlock()
	c.written = append(c.written, p[max(len(p)-kept, 0):]...)
	c.written = c.written[max(len(c.written)-kept, 0):]
	return len(p), nil
}

func (c *Console) recent() string {
	c.lock.Lock()
	defer c.lock.Unlock()
	return string(c.written)
}
