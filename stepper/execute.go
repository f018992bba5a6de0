package stepper

import (
	"context"
	"errors"
	"fmt"
	"io"

	"lockstep/internal/source"
	"lockstep/stepper/internal/command"
	"lockstep/stepper/internal/lines"
)

// Reply is what a command has to say.
type Reply struct {
	Text  string // lines without a final newline, safe for a terminal; may be empty
	Moved bool   // the command moves or changes the leader, and Text starts with the status line
	Quit  bool
	// Remarks are the lines of Text after the status line, if Moved.
	Remarks string
	Stop    Stop // where the run has come to, if Moved
}

func say(text string, err error) (Reply, error) {
	if err != nil {
		return Reply{}, err
	}
	return Reply{Text: text}, nil
}

func sayStop(stop Stop, err error) (Reply, error) {
	if stop.Reason == NotMoved {
		return Reply{}, err
	}
	return Reply{Text: stop.String(), Moved: true, Stop: stop}, err
}

// Execute runs one debugger command, such as "step 3", "goto end", "machine
// cont" or "difference", through the session's typed methods. If ctx is
// cancelled the run stops where it is, which is not an error. A move that
// reaches a limit gives both its reply and the error.
func (s *Session) Execute(ctx context.Context, line string) (reply Reply, err error) {
	c, err := command.Parse(line)
	if err != nil || c.Verb == "" {
		return Reply{}, err
	}
	defer source.Catch(string(c.Verb), &err)
	reply, err = dispatch(ctx, s, c)
	if errors.Is(err, ErrInterrupted) {
		return say("Interrupted.", nil)
	}
	return reply, err
}

var motions = map[command.Verb]Motion{
	command.Step: Step, command.Back: Back, command.Advance: Advance,
	command.Next: Next, command.ReverseNext: ReverseNext,
	command.Finish: Finish, command.ReverseFinish: ReverseFinish,
	command.Event: Event, command.ReverseEvent: ReverseEvent,
	command.Continue: Continue, command.ReverseContinue: ReverseContinue, command.Run: Restart,
}

func dispatch(ctx context.Context, s *Session, c command.Command) (Reply, error) {
	switch c.Verb { // partial
	case command.Goto:
		if c.Text == command.Failure {
			return sayStop(s.GotoFailure(ctx))
		}
		return sayStop(s.Goto(ctx, c.Count))
	case command.Call:
		return sayCall(ctx, s, c.Text)
	case command.Origin:
		return sayStop(s.Origin(ctx, c.Text))
	case command.Machine:
		return sayStop(s.Lead(ctx, c.Text))
	case command.Difference:
		d, err := s.Difference(ctx, c.Words...)
		if d.Found {
			return Reply{Text: d.String(), Moved: true, Remarks: d.Summary}, err
		}
		return say(d.String(), err)
	case command.Break, command.TemporaryBreak, command.Watch:
		return say(setBreakpoint(ctx, s, c))
	case command.Condition, command.Delete, command.Disable, command.Enable, command.Ignore:
		return say(changeBreakpoints(s, c))
	case command.Info:
		return say(info(ctx, s, c.Text))
	case command.Print:
		return say(printValue(ctx, s, c.Text))
	case command.Where:
		return say(where(ctx, s, c.Count))
	case command.Calls:
		return say(listCalls(ctx, s, c.Count))
	case command.Up, command.Down, command.Frame:
		return say(selectFrame(ctx, s, c))
	case command.Display:
		return say(display(ctx, s, c.Text))
	case command.Undisplay:
		return say(undisplay(s, c.Ranges))
	case command.State:
		return say(state(s), nil)
	case command.List:
		return say(list(ctx, s))
	case command.Set:
		return say(setLibrary(s, c.On), nil)
	case command.Export:
		return say(exportTrace(ctx, s, c))
	case command.Help:
		return say(command.Explain(c.Text))
	case command.Quit:
		return Reply{Quit: true}, nil
	default:
		return sayStop(s.Move(ctx, motions[c.Verb], c.Count))
	}
}

// Script executes the commands read from a file called name, writes their
// replies to w, and stops at the first that fails.
func (s *Session) Script(ctx context.Context, w io.Writer, name string, commands io.Reader) error {
	return serve(ctx, s, w, name, commands, func(line lines.Line, problem *source.Diagnostic) error {
		if problem.Kind != source.Usage {
			return problem
		}
		located := *problem
		located.Span = line.Span(0)
		return &located
	})
}

// Interact is line mode. It is like Script, but reports a bad command to
// options.Stderr and goes on. It returns at the end of the input or on quit.
func (s *Session) Interact(ctx context.Context, w io.Writer, commands io.Reader) error {
	return serve(ctx, s, w, "standard input", commands, func(_ lines.Line, problem *source.Diagnostic) error {
		_, err := io.WriteString(s.options.stderr(), problem.Report())
		return err
	})
}

// serve executes each line, until the input ends or failed gives an error.
func serve(ctx context.Context, s *Session, w io.Writer, name string, commands io.Reader, failed func(lines.Line, *source.Diagnostic) error) error {
	for line, err := range lines.Read(name, commands) {
		if err != nil {
			return err
		}
		reply, err := s.Execute(ctx, line.Text)
		if reply.Moved {
			reply.Text = withDisplays(ctx, s, reply.Text)
		}
		if reply.Text != "" {
			if s.output.midLine { // a reply starts a line, whatever the program left unfinished
				reply.Text, s.output.midLine = "\n"+reply.Text, false
			}
			if _, err := fmt.Fprintln(w, reply.Text); err != nil {
				return err
			}
		}
		if problem, ok := errors.AsType[*source.Diagnostic](err); ok {
			err = failed(line, problem)
		}
		if err != nil || reply.Quit {
			return err
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}
