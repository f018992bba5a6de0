package stepper

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/stepper/internal/compare"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

// The declarations before a call count as never ending once they pass these
// bounds, unless the options allow more steps or less memory.
const (
	trialSteps  = 100_000_000
	trialMemory = 512 << 20
)

// Call starts a run of an expression, at step 0, in place of the program. The
// expression is in the scope of the top-level declarations that finish, and the
// new Subject's Warnings say if one does not. The breakpoints are kept. The
// motion Restart goes back to the program. On an error the session is unchanged.
func (s *Session) Call(ctx context.Context, expression string) (Stop, error) {
	return perform(s, "call", func() (Stop, error) {
		call, err := invoke(ctx, s.program, expression, s.run.Input, s.options)
		if history.IsInterruption(err) {
			return Stop{}, err
		}
		if err != nil {
			return Stop{}, source.AsMisuse(err)
		}
		if err := s.switchTo(ctx, call, expression); err != nil {
			return Stop{}, err
		}
		s.run.Points.Lend(call)
		return s.arrive(nil)
	})
}

// Calling is the expression that is being run, or "" if the program is.
func (s *Session) Calling() string { return s.calling }

// leaveCall goes back to the program, at step 0.
func (s *Session) leaveCall(ctx context.Context) error {
	if err := s.switchTo(ctx, s.program, ""); err != nil {
		return err
	}
	s.run.Points.Lend(s.program)
	return nil
}

// Offer is what a client can suggest that the user call.
type Offer struct {
	// CallsNothing is set if the program runs to its end without calling any of the Functions.
	CallsNothing bool
	Functions    []Callable // the user's, in the order declared
}

// Offer takes a few milliseconds, and moves nothing.
func (s *Session) Offer(ctx context.Context) Offer {
	offer := Offer{Functions: s.program.Callable()}
	kind := s.Subject().About().FirstAble(func(can Abilities) bool { return can.MarkExpressions })
	if len(offer.Functions) == 0 || s.calling != "" || kind == nil {
		return offer
	}
	if t := s.run.Start(ctx, kind).Track; t != nil {
		offer.CallsNothing = callsNothing(ctx, t)
	}
	return offer
}

func callsNothing(ctx context.Context, t *history.Track) bool {
	const patience = 200_000 // steps
	defer t.Input.Allow(false)()
	defer t.Excursion()()
	t.Return(0)
	found, _ := t.Forward(ctx, t.Transitions(t.Subject.CallsOwn), 1, patience) // a run that is cut short has not ended
	return !found && t.Ended() && t.Machine.Outcome().Error == nil
}

// CallSubject gives the subject that evaluates an expression, as Session.Call
// does. The declarations may read input, so it gives the options to run it with.
func CallSubject(ctx context.Context, program Subject, expression string, options Options) (Subject, Options, error) {
	var read bytes.Buffer
	input := history.NewInput(nil, options.Arguments...)
	if options.Stdin != nil {
		input = history.NewInput(io.TeeReader(options.Stdin, &read), options.Arguments...)
	}
	call, err := invoke(ctx, program, expression, input, options)
	if read.Len() > 0 {
		options.Stdin = io.MultiReader(&read, options.Stdin)
	}
	return call, options, err
}

func invoke(ctx context.Context, program Subject, expression string, input *history.Input, options Options) (Subject, error) {
	if strings.TrimSpace(expression) == "" {
		return nil, source.Misuse("there is no expression to call")
	}
	// What the declarations print is dropped, so a person would see no prompt.
	defer input.Allow(!options.Typed)()
	steps, memory := max(options.MaxSteps, trialSteps), int64(trialMemory)
	if options.MaxMemory > 0 {
		memory = min(memory, options.MaxMemory)
	}
	watch := monitor.New(memory, nil)
	advance := func(m machine.Machine) (instead string, err error) {
		switch err := watch.Run(ctx, "", m, machine.AtStep(steps), false); {
		case compare.IsLimit(err):
			return "runs out of memory", nil
		case err != nil:
			return "", err
		case input.Refused():
			return "waits for input", nil
		case m.Clock().Steps >= steps:
			return fmt.Sprintf("has not finished after %d steps", steps), nil
		}
		return "", nil
	}
	return program.Invoke(expression, subject.Trial{Options: machine.Options{Input: input.Input, MaxMemory: memory, Context: ctx}, Advance: advance})
}

// sayCall is the reply to the command call.
func sayCall(ctx context.Context, s *Session, expression string) (Reply, error) {
	reply, err := sayStop(s.Call(ctx, expression))
	if err != nil {
		return reply, err
	}
	var remarks []string
	for _, warning := range s.Subject().About().Warnings {
		remarks = append(remarks, warning.Error())
	}
	reply.Text, reply.Remarks = strings.Join(append([]string{reply.Text}, remarks...), "\n"), strings.Join(remarks, "\n")
	return reply, nil
}
