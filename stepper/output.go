package stepper

import (
	"context"
	"io"
)

// relay passes a program's output on, once, however often its steps are replayed.
type relay struct {
	stdout, stderr io.Writer
	written        int64 // bytes passed on
	midLine        bool  // they do not end in a newline
}

// passOutput writes what the program has written up to an offset, if that is new.
func (s *Session) passOutput(offset int64) error {
	r, transcript := &s.output, s.run.Leader.Output
	from, to := r.written, min(offset, transcript.Len())
	if to <= from {
		return nil
	}
	r.written, r.midLine = to, transcript.Text()[to-1] != '\n'
	return transcript.Copy(r.stdout, r.stderr, from, to)
}

// Output is the last lines, at most so many, of what the program had written
// by the current step, raw. It is empty if nothing had been written.
func (s *Session) Output(lines int) []string {
	t := s.run.Leader
	return t.Output.Tail(t.Machine.Clock().Written, lines)
}

// Written is all that the program had written by the current step, raw. The caller must not change it.
func (s *Session) Written() []byte {
	t := s.run.Leader
	return t.Output.Text()[:min(t.Machine.Clock().Written, t.Output.Len())]
}

// GotoOutput goes to just before the step that writes the byte at an offset.
// If that is in library code which stepping passes over, it goes to the call that led there.
func (s *Session) GotoOutput(ctx context.Context, offset int64) (Stop, error) {
	return perform(s, "goto", func() (Stop, error) { return s.arrive(s.run.GotoOutput(ctx, max(offset, 0))) })
}
