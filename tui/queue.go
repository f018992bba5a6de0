package tui

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/internal/source"
	"lockstep/stepper"
)

const (
	// keyWait is how long a key waits for its job, so that a short one is a single frame.
	keyWait = 12 * time.Millisecond
	// progressInterval is how often the screen shows the progress of a long job.
	progressInterval = 80 * time.Millisecond
	// mostWaiting bounds the keys that pile up behind a job.
	mostWaiting = 256
)

// queue is the job that has the session, and the messages that wait for it to end.
type queue struct {
	session *stepper.Session
	loop    *loop
	reads   <-chan struct{} // the program wants a line of input
	job     *job            // nil while the session is free
	waiting []tea.Msg

	behind   bool          // there may be machines to align, or more of the run to look at
	aligning time.Duration // spent on that since the last move
}

type jobKind int

const (
	background jobKind = iota // gives way to any message, and the user is not told about it
	preparing                 // compiles, or starts machines
	running                   // takes steps, which can be counted
)

// job is work that has the session to itself.
type job struct {
	kind    jobKind
	started time.Time
	cancel  context.CancelFunc
	done    chan struct{}

	// Set by the worker before done is closed.
	finish  func() // run on the screen's goroutine
	failure error
}

// long reports whether the job has run for long enough that the user is told about it.
func (j *job) long() bool { return time.Since(j.started) >= progressInterval }

// wait reports whether the job ends within some time.
func (j *job) wait(timeout time.Duration) bool {
	select {
	case <-j.done:
		return true
	default:
	}
	select {
	case <-j.done:
		return true
	case <-time.After(timeout):
		return false
	}
}

type (
	// jobMsg says that a job has ended, or that it is time to show its progress.
	jobMsg struct{ job *job }
	// readMsg says that a job's program is waiting for a line of input.
	readMsg struct{ job *job }
)

// work is the body of a job. It must touch only the session, and gives what to do with its result.
type work func(ctx context.Context) (finish func())

func (q *queue) busy() bool { return q.job != nil }

// inForeground reports whether a job that the user asked for is running.
func (q *queue) inForeground() bool { return q.busy() && q.job.kind != background }

func (q *queue) start(kind jobKind, do work) {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{kind: kind, started: time.Now(), cancel: cancel, done: make(chan struct{})}
	q.job = j
	go func() {
		defer close(j.done)
		defer source.Catch("debugger", &j.failure)
		j.finish = do(ctx)
	}()
}

// check finishes the job if it ends within some time, and otherwise waits for news of it.
func (q *queue) check(timeout time.Duration) {
	if q.job.wait(timeout) {
		q.finish()
	} else {
		q.monitor(q.job)
	}
}

func (q *queue) finish() {
	j := q.job
	j.cancel()
	q.job = nil
	if j.failure != nil {
		q.loop.fatal = j.failure
		q.loop.quit()
	} else if j.finish != nil {
		j.finish()
	}
}

// monitor asks for a message with the next news of a job.
func (q *queue) monitor(j *job) {
	q.loop.run(func() tea.Msg {
		select {
		case <-q.reads:
			return readMsg{j}
		case <-j.done:
		case <-time.After(progressInterval):
		}
		return jobMsg{j}
	})
}

// preempt has a background job give way to the messages that are waiting.
func (q *queue) preempt() {
	if !q.busy() || q.inForeground() || len(q.waiting) == 0 {
		return
	}
	q.job.cancel()
	if q.job.wait(keyWait) {
		q.finish()
	}
}

// interrupt stops the job where it is, and forgets the keys typed since it began.
func (q *queue) interrupt() {
	q.job.cancel()
	q.waiting = slices.DeleteFunc(q.waiting, isInput)
}

func (q *queue) close() {
	if q.busy() {
		q.job.cancel()
		<-q.job.done
	}
}

// catchUp brings the other machines level, and then looks ahead, a frame's
// worth at a time. Work that is cut short may have to start again, so the time
// for it grows with each round.
func (q *queue) catchUp(machines func() []string) {
	if q.busy() || !q.behind {
		return
	}
	others, timeout := machines(), progressInterval+q.aligning/4
	q.start(background, func(ctx context.Context) func() {
		start := time.Now()
		bounded, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		q.session.Align(bounded, others...)
		if bounded.Err() != nil {
			return func() { q.aligning += time.Since(start) }
		}
		more := true
		for more && ctx.Err() == nil && time.Since(start) < progressInterval {
			more = q.session.LookAhead(ctx)
		}
		more = more || ctx.Err() != nil
		return func() { q.behind = more }
	})
	q.monitor(q.job)
}

// run does work that may move the leader or change the machines. The others
// get a moment to catch up, which after a short move is enough.
func (q *queue) run(kind jobKind, others []string, do work) {
	q.behind, q.aligning = true, 0
	q.start(kind, func(ctx context.Context) func() {
		finish := do(ctx)
		ctx, cancel := context.WithTimeout(ctx, keyWait)
		defer cancel()
		q.session.Align(ctx, others...)
		return finish
	})
	q.check(keyWait)
}

// push queues a message for when the session is free. Of the positions of a drag, only the last counts.
func (q *queue) push(msg tea.Msg) {
	last := len(q.waiting) - 1
	switch {
	case last >= 0 && isDrag(msg) && isDrag(q.waiting[last]):
		q.waiting[last] = msg
	case last < mostWaiting || !isInput(msg):
		q.waiting = append(q.waiting, msg)
	}
}

// pushFront makes a message the next to be handled.
func (q *queue) pushFront(msg tea.Msg) { q.waiting = slices.Insert(q.waiting, 0, msg) }

func (q *queue) pop() tea.Msg {
	msg := q.waiting[0]
	q.waiting = q.waiting[1:]
	return msg
}

func isInput(msg tea.Msg) bool {
	switch msg.(type) {
	case tea.KeyMsg, tea.MouseMsg:
		return true
	}
	return false
}
