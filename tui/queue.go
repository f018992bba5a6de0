package tui

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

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

// queue is the messages that wait for the session's job to end.
type queue struct {
	session *stepper.Session
	loop    *loop
	reads   <-chan bool // the program wants a line of input
	job     *job        // nil while the session is free
	waiting []tea.Msg
	changed func() // is told that a job of the user's has ended
}

type jobKind int

const (
	background jobKind = iota // gives way to any message, and the user is not told about it
	preparing                 // compiles, or starts machines
	running                   // takes steps, which can be counted
)

// job is what the screen remembers about a job of the session.
type job struct {
	*stepper.Job
	kind    jobKind
	started time.Time
	asked   bool   // its program has asked for a line
	finish  func() // set by the work, and run on the screen's goroutine once that is done
}

// long reports whether the job has run for long enough that the user is told about it.
func (j *job) long() bool { return time.Since(j.started) >= progressInterval }

type (
	// jobMsg says that a job has ended, or that it is time to show its progress.
	jobMsg struct{ job *job }
	// readMsg says that a job's program is waiting for a line of input.
	readMsg struct {
		job    *job
		atRest bool // the session stands at the read, and can be drawn
	}
)

// work is the body of a job. It must touch only the session, and gives what to do with its result.
type work func(ctx context.Context) (finish func())

func (q *queue) busy() bool { return q.job != nil }

// inForeground reports whether a job that the user asked for is running.
func (q *queue) inForeground() bool { return q.busy() && q.job.kind != background }

// run begins a job, and gives it a moment to end.
func (q *queue) run(kind jobKind, others []string, do work) {
	j := &job{kind: kind, started: time.Now()}
	j.Job = q.session.Begin(func(ctx context.Context) { j.finish = do(ctx) }, others...)
	q.job = j
	q.check(keyWait)
}

// catchUp lets the session use the time until the next message.
func (q *queue) catchUp(others []string) {
	if begun := q.session.CatchUp(others...); begun != nil {
		q.job = &job{Job: begun, kind: background, started: time.Now()}
		q.monitor(q.job)
	}
}

// check finishes the job if it ends within some time, and otherwise waits for news of it.
func (q *queue) check(timeout time.Duration) {
	if q.job.Wait(timeout) {
		q.finish()
	} else {
		q.monitor(q.job)
	}
}

func (q *queue) finish() {
	j := q.job
	q.job = nil
	if j.kind != background {
		q.changed()
	}
	if j.Err() != nil {
		q.loop.fatal = j.Err()
		q.loop.quit()
	} else if j.finish != nil {
		j.finish()
	}
}

// monitor asks for a message with the next news of a job.
func (q *queue) monitor(j *job) {
	q.loop.run(func() tea.Msg {
		select {
		case atRest := <-q.reads:
			return readMsg{j, atRest}
		case <-j.Done():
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
	q.session.Interrupt()
	if q.job.Wait(keyWait) {
		q.finish()
	}
}

// interrupt stops the job where it is, and forgets the keys typed since it began.
func (q *queue) interrupt() {
	q.session.Interrupt()
	q.waiting = slices.DeleteFunc(q.waiting, isInput)
}

func (q *queue) close() {
	if q.busy() {
		q.session.Interrupt()
		<-q.job.Done()
	}
}

// push queues a message for when the session is free. Of the positions of a drag, only the last counts.
func (q *queue) push(msg tea.Msg) {
	last := len(q.waiting) - 1
	switch {
	case last >= 0 && isDrag(msg) && isDrag(q.waiting[last]):
		q.waiting[last] = msg
	case last < mostWaiting || !isInput(msg) || q.busy() && q.job.asked:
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
