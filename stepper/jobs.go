package stepper

import (
	"context"
	"slices"
	"sync"
	"time"

	"lockstep/internal/source"
)

const (
	// instant is within one frame of a screen.
	instant = 12 * time.Millisecond
	// timeSlice is how long a background job has the session, so that what it finds can be shown.
	timeSlice = 80 * time.Millisecond
)

// Job is work that has the session to itself, on a goroutine of its own. Jobs
// run one at a time, in the order that they were begun. While any is under
// way, others may call only Begin, CatchUp, Interrupt, Progress and Close.
type Job struct {
	background bool
	cancel     context.CancelFunc
	done       chan struct{}
	err        error
}

// Done is closed once the job has ended.
func (j *Job) Done() <-chan struct{} { return j.done }

// Wait reports whether the job ends within some time.
func (j *Job) Wait(timeout time.Duration) bool {
	select {
	case <-j.done:
	case <-time.After(timeout):
	}
	return j.ended()
}

func (j *Job) ended() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

// Err is the internal error that ended the job, if any. It may be asked once the job is Done.
func (j *Job) Err() error { return j.err }

// jobs is a session's queue.
type jobs struct {
	sync.Mutex
	queue []*Job // the first has the session, unless it has ended

	// These belong to whichever job has the session.
	caughtUp bool          // there is no machine to align, and no more of the run to look at
	others   []string      // the machines, besides those shown, that this is known of
	aligning time.Duration // spent on catching up since the last change
}

// add queues a job. The caller holds the lock.
func (q *jobs) add(background bool, work func(context.Context)) *Job {
	ctx, cancel := context.WithCancel(context.Background())
	job := &Job{background: background, cancel: cancel, done: make(chan struct{})}
	earlier := slices.DeleteFunc(q.queue, (*Job).ended)
	q.queue = append(slices.Clone(earlier), job)
	go func() {
		defer close(job.done)
		defer cancel()
		defer source.Catch("debugger", &job.err)
		for _, other := range earlier {
			if other.background {
				other.cancel()
			}
			<-other.done
		}
		work(ctx)
	}()
	return job
}

// interrupt cancels the jobs, and gives the last of them, if there are any.
func (q *jobs) interrupt() (last *Job) {
	q.Lock()
	defer q.Unlock()
	for _, last = range q.queue {
		last.cancel()
	}
	return last
}

func (q *jobs) close() {
	if last := q.interrupt(); last != nil {
		<-last.done
	}
}

// Begin runs work once the jobs before it have ended, and a CatchUp gives way
// to it. Then the machines shown, and any others named, are started and get an
// instant to come level, which after a short move is enough.
func (s *Session) Begin(work func(context.Context), others ...string) *Job {
	s.jobs.Lock()
	defer s.jobs.Unlock()
	return s.jobs.add(false, func(ctx context.Context) {
		s.jobs.caughtUp, s.jobs.aligning = false, 0
		work(ctx)
		s.alignWithin(ctx, instant, others)
	})
}

// CatchUp begins a short job that brings the machines shown, and any others
// named, level with the leader, and then looks ahead. It gives nil if a job is
// under way, or if nothing has been left to do since the last Begin.
func (s *Session) CatchUp(others ...string) *Job {
	q := &s.jobs
	q.Lock()
	defer q.Unlock()
	busy := slices.ContainsFunc(q.queue, func(j *Job) bool { return !j.ended() })
	if busy || q.caughtUp && slices.Equal(others, q.others) {
		return nil
	}
	return q.add(true, func(ctx context.Context) {
		q.caughtUp, q.others = false, slices.Clone(others)
		start := time.Now()
		// Work that is cut short may have to start again, so the time for it grows with each round.
		if !s.alignWithin(ctx, timeSlice+q.aligning/4, others) {
			q.aligning += time.Since(start)
			return
		}
		more := true
		for more && ctx.Err() == nil && time.Since(start) < timeSlice {
			more = s.LookAhead(ctx)
		}
		q.caughtUp = !more && ctx.Err() == nil
	})
}

// alignWithin reports whether Align ends within some time. Starting a machine
// is not counted, since it cannot be taken up where it was left.
func (s *Session) alignWithin(ctx context.Context, timeout time.Duration, others []string) bool {
	for _, kind := range s.shownAnd(others) {
		if ctx.Err() == nil {
			s.run.Start(ctx, kind)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	s.Align(ctx, others...)
	return ctx.Err() == nil
}

// Interrupt cancels the context of every job that has been begun. A move stops where it is.
func (s *Session) Interrupt() { s.jobs.interrupt() }
