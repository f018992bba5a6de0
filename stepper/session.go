package stepper

import (
	"context"
	"errors"
	"slices"
	"sync"

	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/lineup"
	"lockstep/stepper/internal/lookahead"
	"lockstep/stepper/internal/monitor"
	"lockstep/stepper/internal/motion"
)

// Session is a subject being debugged. One goroutine at a time may use it,
// which its jobs see to, but any may call Progress.
type Session struct {
	options  Options
	program  Subject
	calling  string        // the expression that runs in its place, if any
	run      *motion.Mover // the machines, the breakpoints, and where they stand
	ahead    *lookahead.Lookahead
	output   relay
	jobs     jobs
	progress progress
	frame    int // the number of the one that is selected
	displays displays
}

// ErrInterrupted is the error of a question whose context was cancelled, or
// that needs input which it may not read. A move that is interrupted is no error.
var ErrInterrupted = errors.New("interrupted")

// OpenSubject starts a session at step 0. Only the leading machine is started.
func OpenSubject(ctx context.Context, subject Subject, options Options) (*Session, error) {
	shown := options.Machines
	if len(shown) == 0 {
		shown = subject.About().Shown
	}
	s := &Session{options: options, program: subject, output: relay{stdout: options.stdout(), stderr: options.stderr()}}
	input := history.NewInput(options.Stdin, options.Arguments...)
	input.Allow(false) // but for while the user is waiting for an answer
	machines, err := lineup.New(ctx, subject, shown[0], shown, input, monitor.New(options.MaxMemory, s.publish))
	if err != nil {
		return nil, err
	}
	s.run = &motion.Mover{Lineup: machines, Points: breakpoint.NewSet(subject), MaxSteps: options.MaxSteps, Wrote: s.passOutput}
	s.ahead, input.Around = lookahead.New(s.run), s.standAtRead
	return s, nil
}

// Replace swaps in a new version of the subject. It keeps the breakpoints and
// the step where it can, and says in losses what it could not keep. On an error
// the session is unchanged. A call is made again, and if it had ended it runs to its end.
func (s *Session) Replace(ctx context.Context, edited Subject) (stop Stop, losses []string, err error) {
	undo := value.Reread(s.run.Input.Input) // the program's data may have been edited too
	defer func() {
		if err != nil {
			undo()
		}
	}()
	running, calling, step, ended := edited, s.calling, s.run.Leader.Step(), s.run.Leader.Ended()
	if calling != "" {
		running, err = invoke(ctx, edited, calling, s.run.Input, s.options)
	}
	if history.IsInterruption(err) {
		return Stop{}, nil, ErrInterrupted
	}
	if err != nil {
		losses = append(losses, source.Printable("Cannot call "+calling+" again: "+source.AsDiagnostic(err).Message))
		running, calling, step = edited, "", 0
	}
	if err := s.switchTo(ctx, running, calling); err != nil {
		return Stop{}, nil, err
	}
	s.program = edited
	if calling == "" {
		losses = append(losses, s.run.Points.Carry(edited)...)
	} else {
		s.run.Points.Lend(running)
	}
	if calling != "" && ended {
		stop, err = s.arrive(s.run.Goto(ctx, End))
	} else {
		stop, err = s.arrive(s.run.Resume(ctx, step))
	}
	if err != nil {
		losses = append(losses, source.Printable(source.AsDiagnostic(err).Message))
	}
	return stop, losses, nil
}

// switchTo puts the machines at step 0 of another subject: the program, or a call of it.
func (s *Session) switchTo(ctx context.Context, running Subject, calling string) error {
	previous := s.run.Lineup
	machines, err := lineup.New(ctx, running, previous.Leader.Kind.Name, s.Shown(), previous.Input, monitor.New(s.options.MaxMemory, s.publish))
	if err != nil {
		return err
	}
	previous.Close()
	s.run.Lineup, s.run.InCall = machines, calling != ""
	s.run.Stopped, s.run.Result = nil, motion.Result{}
	s.calling, s.ahead, s.output.written = calling, lookahead.New(s.run), 0
	return nil
}

// Close stops the session's jobs, and releases the machines.
func (s *Session) Close() {
	s.jobs.close()
	s.run.Close()
}

// Subject is what is being debugged: the program, or a call of it. It changes with Call, Replace and Restart.
func (s *Session) Subject() Subject { return s.run.Subject }

// perform does what the user is waiting for, which may read the program's input.
func perform[T any](s *Session, what string, do func() (T, error)) (result T, err error) {
	defer source.Catch(what, &err)
	defer s.run.Input.Allow(true)()
	s.publish(s.run.Leader.Kind.Name, s.run.Leader.Step())
	result, err = do()
	if history.IsInterruption(err) {
		err = ErrInterrupted
	}
	return result, err
}

// progress is what other goroutines may read.
type progress struct {
	sync.Mutex
	name string
	step int64
}

func (s *Session) publish(name string, step int64) {
	s.progress.Lock()
	s.progress.name, s.progress.step = name, step
	s.progress.Unlock()
	s.options.report(name, step)
}

// Progress names the machine that is moving and the step that it has reached.
// It is safe to call while another goroutine has the session.
func (s *Session) Progress() (name string, step int64) {
	s.progress.Lock()
	defer s.progress.Unlock()
	return s.progress.name, s.progress.step
}

// Align starts the machines shown, and any others named, and brings them level
// with the leader. It is instant after a short move. After a long one it
// takes as long as they do, and can be cancelled and called again.
func (s *Session) Align(ctx context.Context, others ...string) {
	for _, kind := range s.shownAnd(others) {
		if ctx.Err() != nil {
			return
		}
		_, _ = s.run.Level(ctx, kind) // the machine's Pane has the error
	}
	s.ahead.CheckNearby(ctx)
}

// shownAnd lists the machines shown, and those others that there are.
func (s *Session) shownAnd(others []string) []*Description {
	kinds := slices.Clone(s.run.Shown)
	for _, name := range others {
		if kind, err := s.Subject().About().Machine(name); err == nil {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// LookAhead does a few milliseconds of the work that can wait: it finds the
// length of the run, fills the timeline and checks that the machines agree.
// It reports whether there is more to do. It leaves every machine where it
// was, but views must be fetched again.
func (s *Session) LookAhead(ctx context.Context) (more bool) { return s.ahead.Work(ctx) }

// Shown names the machines that follow the leader, and the leader, in the order of their panes.
func (s *Session) Shown() []string { return subject.Names(s.run.Shown) }

// Show chooses the machines shown. If the leader is not among them, the first leads.
func (s *Session) Show(ctx context.Context, names []string) error {
	kinds, err := s.Subject().About().MachinesNamed(names)
	switch {
	case err != nil:
		return err
	case len(kinds) == 0:
		return source.Misuse("at least one machine must be shown")
	case !slices.Contains(kinds, s.run.Leader.Kind):
		if err := s.run.Lead(ctx, kinds[0]); err != nil {
			return err
		}
	}
	s.run.Shown = kinds
	return nil
}

// SetLibrary says whether stepping goes into library code, or passes over it.
func (s *Session) SetLibrary(into bool) { s.run.Library, s.frame = into, 0 }
