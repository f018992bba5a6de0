package stepper

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"time"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/internal/world"
	"lockstep/stepper/internal/compare"
	"lockstep/stepper/internal/export"
	"lockstep/stepper/internal/monitor"
	"lockstep/stepper/internal/scope"
)

// RunSubject runs a subject to its end at full speed. A fault of the program,
// or a bound that it reaches, is in the outcome's Error. The error is for a
// machine that cannot start, output that cannot be written, or a cancelled context.
func RunSubject(ctx context.Context, subject Subject, options Options) (outcome *Outcome, clock Clock, err error) {
	about := subject.About()
	byDefault := about.Fastest
	if able := about.FirstAble(func(can Abilities) bool { return can.CheckStates }); options.CheckStates && able != nil {
		byDefault = able.Name
	}
	kind, err := options.first(about, byDefault)
	if err == nil && options.CheckStates {
		err = export.CanCheckStates(about, kind)
	}
	if err != nil {
		return nil, clock, err
	}
	defer source.Catch(kind.Name, &err)
	out := &console{stdout: bufio.NewWriter(options.stdout()), stderr: options.stderr()}
	process := world.Process{Arguments: options.Arguments, Stdin: options.Stdin, Stdout: options.Stdout, Stderr: options.Stderr}
	if options.Stdin != nil {
		options.Stdin = promptedReader{options.Stdin, out}
	}
	input := options.input()
	if options.RealWorld {
		host := world.NewHost(ctx, process)
		defer host.Close()
		input = value.NewRealInput(options.Stdin, host)
	}
	m, err := subject.Start(kind.Name, machine.Options{Input: input, Output: out, MaxMemory: options.MaxMemory, Backtrace: true, Context: ctx})
	if err != nil {
		return nil, clock, err
	}
	defer m.Close()
	err = runToEnd(ctx, kind.Name, m, out, options)
	out.Flush()
	if compare.IsLimit(err) {
		return &machine.Outcome{Error: source.AsDiagnostic(err)}, m.Clock(), out.err
	}
	if outcome := m.Outcome(); outcome != nil && outcome.Error != nil && m.LastEvent().Kind == machine.HaltEvent && kind.Can.Evaluate {
		outcome.Error.Notes = append(outcome.Error.Notes, backtrace(subject, m)...)
	}
	return m.Outcome(), m.Clock(), cmp.Or(err, out.err)
}

// backtrace lists the innermost calls at the raise that has ended a run.
func backtrace(subject Subject, m machine.Machine) []string {
	const most = 20
	stack := stackOf(scope.Standing(subject, m), most)
	if len(stack.Frames) == 0 {
		return nil
	}
	return stack.lines()
}

func runToEnd(ctx context.Context, name string, m machine.Machine, out *console, options Options) error {
	watch, limit := options.monitor(), monitor.Bound(0, options.MaxSteps)
	for out.err == nil {
		until := limit
		if options.CheckStates {
			if err := export.CheckState(name, m); err != nil {
				return err
			}
			until = m.Clock().Steps + 1
		}
		if m.Outcome() != nil {
			break
		}
		if m.Clock().Steps >= limit {
			return monitor.StepLimit(name, m, options.MaxSteps)
		}
		if err := watch.Run(ctx, name, m, machine.AtStep(until), false); err != nil {
			return err
		}
		out.flushIfStale()
	}
	return nil
}

// console buffers a program's output, but never so long that a person would notice.
type console struct {
	stdout  *bufio.Writer
	stderr  io.Writer
	flushed time.Time
	err     error // the first failure to write
}

func (c *console) Write(stream value.Stream, _ int64, text string) {
	w := io.Writer(c.stdout)
	if stream == value.Stderr {
		c.Flush()
		w = c.stderr
	}
	if c.err == nil {
		_, c.err = io.WriteString(w, text)
	}
}

func (c *console) Flush() {
	if c.err == nil {
		c.err = c.stdout.Flush()
	}
}

func (c *console) flushIfStale() {
	const patience = 30 * time.Millisecond
	if c.stdout.Buffered() > 0 && time.Since(c.flushed) > patience {
		c.Flush()
		c.flushed = time.Now()
	}
}

// promptedReader shows what has been written before it waits for input.
type promptedReader struct {
	io.Reader
	out *console
}

func (r promptedReader) Read(p []byte) (int, error) {
	r.out.Flush()
	return r.Reader.Read(p)
}
