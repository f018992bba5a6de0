package stepper

import (
	"cmp"
	"context"
	"io"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/compare"
	"lockstep/stepper/internal/export"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
)

// CompareSubject runs machines side by side and writes its report to w, and
// notes about machines left out to options.Stderr. The error is a Fault if they
// differ, and a Limit if a bound ended the run.
func CompareSubject(ctx context.Context, w io.Writer, subject Subject, options Options) (err error) {
	defer source.Catch("compare", &err)
	names, all := options.Machines, len(options.Machines) == 0
	if all {
		names = subject.About().Compared
	}
	kinds, err := subject.About().MachinesNamed(names)
	if err != nil {
		return err
	}
	if len(kinds) < 2 {
		return source.Misuse("it takes two machines to compare, and only %s is named", kinds[0].Name)
	}
	input, watch := history.NewInput(options.Stdin, options.Arguments...), options.monitor()
	var tracks []*history.Track
	watch.Relieve = func() {
		for _, t := range tracks {
			t.Shrink()
		}
	}
	leaveOut := func(kind *Description, why string) {
		note := source.Errorf(source.Warning, source.Span{}, "%s is left out: %s", kind.Name, why)
		_, _ = io.WriteString(options.stderr(), note.Report()) // the verdict matters more
	}
	for _, kind := range kinds {
		t, err := history.Start(ctx, subject, kind, input, &history.Transcript{}, watch)
		switch {
		case err == nil:
			defer t.Machine.Close()
			tracks = append(tracks, t)
		case all && kind.NeedsTool && !history.IsInterruption(err) && source.AsDiagnostic(err).Kind == source.Usage:
			leaveOut(kind, source.AsDiagnostic(err).Message)
		default:
			return err
		}
	}
	report, err := compare.Machines(ctx, tracks, options.MaxSteps, func(t *history.Track) bool {
		tooLarge := all && slices.ContainsFunc(t.Machine.Sizes(), func(size machine.Size) bool { return size.Name == machine.OpenGoals && size.Len > mostGoals })
		if tooLarge {
			leaveOut(t.Kind, "its derivation outgrew a comparison, having agreed on "+inspect.Count(t.Machine.Clock().Events, "event")+"; name it in --machines to keep it")
		}
		return tooLarge
	})
	return deliver(w, report, err)
}

// A derivation grows even in a loop that other machines run in constant space.
// Unless it was asked for by name, it leaves a comparison at so many open goals.
const mostGoals = 100_000

// GradeSubject checks a JSONL trace, read from a file called name, against a
// machine's own run, and writes its report to w. The error is a Fault if the
// trace is wrong.
func GradeSubject(ctx context.Context, w io.Writer, subject Subject, options Options, name string, trace io.Reader) (err error) {
	kind, err := options.first(subject.About(), subject.About().Shown[0])
	if err != nil {
		return err
	}
	defer source.Catch(kind.Name, &err)
	recorder, err := export.Record(ctx, subject, kind, options.input(), options.monitor())
	if err != nil {
		return err
	}
	defer recorder.Machine.Close()
	report, err := compare.Grade(ctx, recorder, name, trace, options.MaxSteps)
	return deliver(w, report, err)
}

// deliver writes a report. Its verdict matters more than a failure to write it.
func deliver(w io.Writer, report string, verdict error) error {
	_, err := io.WriteString(w, report)
	return cmp.Or(verdict, err)
}
