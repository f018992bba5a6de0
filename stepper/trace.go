package stepper

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"

	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/stepper/internal/export"
)

// TraceOptions say what Trace writes.
type TraceOptions struct {
	Format string // one of TraceFormats; "" is text
	Events bool   // only the steps that emit an event
	From   int64  // the first step
	To     *int64 // the last step, or nil for the end of the run
}

// TraceFormats lists the formats of Trace.
func TraceFormats() []string { return export.Formats() }

// TraceSubject writes every state of a run to w. The program's output is part
// of the trace. If the run fails or reaches a bound, that is the error.
func TraceSubject(ctx context.Context, w io.Writer, subject Subject, options Options, trace TraceOptions) error {
	what, err := trace.checked()
	if err != nil {
		return err
	}
	what.MaxSteps, what.CheckStates = options.MaxSteps, options.CheckStates
	about := subject.About()
	kind, err := options.first(about, tracedBy(about, what.Format, about.Shown[0]))
	if err != nil {
		return err
	}
	return writeTrace(ctx, w, subject, kind, options.input(), options, what)
}

func (o TraceOptions) checked() (export.Options, error) {
	what := export.Options{Format: cmp.Or(export.Format(o.Format), export.Text), Events: o.Events, From: o.From, To: End}
	if o.To != nil {
		what.To = *o.To
	}
	switch {
	case !slices.Contains(TraceFormats(), string(what.Format)):
		return what, source.Unknown("format "+strconv.Quote(o.Format), o.Format, TraceFormats())
	case what.From < 0 || what.To < what.From:
		return what, source.Misuse("there are no steps from %d to %d", what.From, what.To)
	}
	return what, nil
}

func certifier(about *About) *Description {
	return about.FirstAble(func(can Abilities) bool { return can.Certify })
}

// tracedBy names the usual machine, unless the format is one that takes another.
func tracedBy(about *About, format export.Format, usual string) string {
	if kind := certifier(about); format == export.Elf && kind != nil {
		return kind.Name
	}
	return usual
}

func writeTrace(ctx context.Context, w io.Writer, subject Subject, kind *Description, input *value.Input, options Options, what export.Options) (err error) {
	defer source.Catch(kind.Name, &err)
	if what.Format == export.Elf {
		return certify(w, subject, kind, what)
	}
	if what.CheckStates {
		if err := export.CanCheckStates(subject.About(), kind); err != nil {
			return err
		}
	}
	recorder, err := export.Record(ctx, subject, kind, input, options.monitor())
	if err != nil {
		return err
	}
	defer recorder.Machine.Close()
	return export.Write(ctx, w, recorder, what)
}

func certify(w io.Writer, subject Subject, kind *Description, what export.Options) error {
	switch able := certifier(subject.About()); {
	case able == nil:
		return source.Misuse("none of this program's machines can be written in the elf format")
	case !kind.Can.Certify:
		return source.Misuse("the elf format is for the derivations of %s, not for %s", able.Name, kind.Name)
	case what.Events || what.From != 0 || what.To != End:
		return source.Misuse("the elf format certifies a whole run, and cannot be cut to some steps or events")
	}
	return subject.Certify(w, what.MaxSteps)
}
