package stepper

import (
	"context"
	"time"

	"lockstep/stepper/internal/history"
)

// Typist is standard input that a person types. While its Await waits, the
// session stands just before the read and has passed on all that was written
// before it. A client may then look at the session, but not move it.
type Typist = history.Typist

// standAtRead shows the session at the read that a machine has come to, for as long as a wait lasts.
func (s *Session) standAtRead(ctx context.Context, t *history.Track, wait func()) {
	const patience = 250 * time.Millisecond // for the other machines to come level
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	defer s.run.Input.Allow(false)()
	defer s.run.Gather(ctx, t, s.shownAnd([]string{s.Inspected()}))()
	_ = s.passOutput(t.Machine.Clock().Written) // the output of the move that follows fails too
	s.ahead.CheckNearby(ctx)
	s.jobs.caughtUp = true // nothing more is checked while the wait lasts
	wait()
	s.jobs.caughtUp = false
}
