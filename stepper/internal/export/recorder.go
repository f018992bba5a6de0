package export

import (
	"context"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
	"lockstep/stepper/internal/monitor"
)

// Recorder takes a machine's steps one at a time, and notes what each did.
type Recorder struct {
	Name    string
	Machine machine.Machine
	Subject subject.Subject

	// Taken is the latest transition. Its Rule is nil at step 0.
	Taken machine.Transition
	// Events are those of the latest step. A step that stands for several of another machine may have more than one.
	Events []machine.Event
	Output string

	kind    *machine.Description
	input   *value.Input
	monitor *monitor.Monitor
}

// Record starts a machine.
func Record(ctx context.Context, s subject.Subject, kind *machine.Description, input *value.Input, watch *monitor.Monitor) (*Recorder, error) {
	r := &Recorder{Name: kind.Name, Subject: s, kind: kind, input: input, monitor: watch}
	var err error
	r.Machine, err = s.Start(kind.Name, machine.Options{Input: input, Output: r, MaxMemory: watch.MaxMemory(), Context: ctx})
	if err == nil && r.Machine.Clock().Events > 0 {
		r.Events = append(r.Events, r.Machine.LastEvent()) // a value has halted before any step
	}
	return r, err
}

// Write receives the program's output.
func (r *Recorder) Write(_ value.Stream, _ int64, text string) { r.Output += text }

// Flush has nothing to do, since the output is part of the trace.
func (r *Recorder) Flush() {}

// Step takes one transition.
func (r *Recorder) Step(ctx context.Context) error {
	m := r.Machine
	r.Taken, r.Events, r.Output = m.Next(), r.Events[:0], ""
	target := m.Clock().Steps + 1
	for {
		counted := m.Clock().Events
		if err := r.run(ctx, machine.Clock{Steps: target, Events: counted + 1}); err != nil {
			return err
		}
		if m.Clock().Events == counted {
			return nil
		}
		r.Events = append(r.Events, m.LastEvent())
	}
}

// skip runs toward a step at full speed, noting nothing.
func (r *Recorder) skip(ctx context.Context, step int64) error {
	r.Output = ""
	return r.run(ctx, machine.AtStep(step))
}

func (r *Recorder) run(ctx context.Context, until machine.Clock) error {
	err := r.monitor.Run(ctx, r.Name, r.Machine, until, false)
	if r.input.Refused() {
		return history.ErrWaiting
	}
	return err
}

// eventNumber counts from 1 the ith event of the latest step.
func (r *Recorder) eventNumber(i int) int64 {
	return r.Machine.Clock().Events - int64(len(r.Events)-1-i)
}

// inference is the node of a derivation that the latest step completed, if any.
func (r *Recorder) inference(limit int) (machine.Inference, bool) {
	deriver, ok := r.Machine.(machine.Deriver)
	if !ok {
		return machine.Inference{}, false
	}
	return deriver.Concluded(machine.ViewOptions{Limit: limit})
}

// CanCheckStates fails for a machine that cannot type its states.
func CanCheckStates(about *subject.About, kind *machine.Description) error {
	if kind.Can.CheckStates {
		return nil
	}
	problem := source.Misuse("%s cannot type its states", kind.Name)
	able := subject.Names(about.Able(func(can machine.Abilities) bool { return can.CheckStates }))
	if len(able) == 0 {
		return problem
	}
	return problem.Note("--check-states works on %s.", inspect.List(able))
}

// CheckState types the state of a machine that can.
func CheckState(name string, m machine.Machine) error {
	err := m.(machine.StateChecker).CheckState()
	if err == nil {
		return nil
	}
	problem := *source.AsDiagnostic(err)
	if problem.Kind == source.Usage && problem.Message == err.Error() {
		problem.Kind, problem.Span = source.Fault, m.Next().Span
	}
	return problem.Note("The state is step %d of %s.", m.Clock().Steps, name)
}
