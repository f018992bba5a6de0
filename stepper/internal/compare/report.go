package compare

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/inspect"
	"lockstep/stepper/internal/monitor"
)

// stateBounds is how much of a state a report shows.
var stateBounds = inspect.Bounds{Items: 8, Bytes: 200, Notes: true, Unfold: true}

// Machines runs machines to their ends and reports whether they agree. The
// error is a Fault if they do not, and a Limit if a bound came first.
//
// Now and then it asks excuse whether a machine is to leave the comparison.
func Machines(ctx context.Context, tracks []*history.Track, maxSteps int64, excuse func(*history.Track) bool) (report string, err error) {
	faithful := slices.DeleteFunc(slices.Clone(tracks), func(t *history.Track) bool { return t.Kind.Optimized })
	checker := &Checker{Tracks: faithful, MaxSteps: monitor.Bound(0, maxSteps)}
	const stretch = 10_000 // events
	for len(checker.Tracks) > 0 && !checker.Finished && err == nil {
		err = checker.Check(ctx, checker.Agreed+stretch)
		if !checker.Finished {
			tracks = slices.DeleteFunc(slices.Clone(tracks), excuse)
			checker.Tracks = slices.DeleteFunc(checker.Tracks, func(t *history.Track) bool { return !slices.Contains(tracks, t) })
		}
	}
	if checker.Difference != nil {
		return checker.Explain()
	}
	for _, t := range tracks {
		if err == nil {
			err = finish(ctx, t, checker.MaxSteps)
		}
	}
	if err != nil && !IsLimit(err) {
		return "", err
	}
	for _, t := range tracks[1:] {
		if report, differs := differInEffect(tracks[0], t); differs != nil {
			return report, differs
		}
	}
	verdict := fmt.Sprintf("All %d machines agree", len(tracks))
	if len(tracks) == 2 {
		verdict = "Both machines agree"
	}
	switch {
	case err != nil:
		verdict = fmt.Sprintf("The machines agree so far, on %s", inspect.Count(checker.Agreed, "event"))
	case len(checker.Tracks) < len(tracks):
		verdict += " on the output and the outcome, which is all that -O1 keeps: " + ending(tracks[0])
	default:
		verdict += " on " + inspect.Count(checker.Agreed, "event") + ": " + ending(tracks[0])
	}
	return table(tracks) + "\n" + verdict + ".\n", err
}

func ending(t *history.Track) string { return inspect.Ending(t.Subject, t.Machine.Outcome()) }

func finish(ctx context.Context, t *history.Track, maxSteps int64) error {
	if err := t.Seek(ctx, maxSteps); err != nil {
		return err
	}
	if !t.Ended() {
		return monitor.StepLimit(t.Kind.Name, t.Machine, maxSteps)
	}
	return limitIn(t.Machine.Outcome())
}

func table(tracks []*history.Track) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%-12s %12s %12s %12s\n", "machine", "steps", "events", "peak depth")
	for _, t := range tracks {
		clock := t.Machine.Clock()
		fmt.Fprintf(&out, "%-12s %12d %12d %12d\n", t.Kind.Name, clock.Steps, clock.Events, clock.Peak)
	}
	return out.String()
}

// differInEffect compares what two runs wrote and how they ended, as far as they have come.
func differInEffect(a, b *history.Track) (string, error) {
	tracks := []*history.Track{a, b}
	endings := make([]Observation, len(tracks))
	ended := true
	for i, t := range tracks {
		endings[i] = Observation{Track: t, Outcome: t.Machine.Outcome()}
		ended = ended && t.Ended() && limitIn(t.Machine.Outcome()) == nil
	}
	var out strings.Builder
	x, y := a.Output.Text(), b.Output.Text()
	common := 0
	for common < min(len(x), len(y)) && x[common] == y[common] {
		common++
	}
	what := "outcome"
	switch {
	case common < min(len(x), len(y)) || ended && len(x) != len(y):
		const shown = 60
		what = "output"
		fmt.Fprintf(&out, "The output differs after %s:\n", inspect.Count(int64(common), "byte"))
		for i, text := range [][]byte{x[common:], y[common:]} {
			fmt.Fprintf(&out, "  %-12s %s\n", tracks[i].Kind.Name, value.Quote(string(text[:min(len(text), shown)])))
		}
	case ended && !sameEnding(endings[0], endings[1]):
		out.WriteString("The outcome differs:\n")
		for _, t := range tracks {
			fmt.Fprintf(&out, "  %-12s %s\n", t.Kind.Name, ending(t))
		}
	default:
		return "", nil
	}
	return out.String(), source.Errorf(source.Fault, source.Span{}, "%s and %s differ in their %s", a.Kind.Name, b.Kind.Name, what)
}

// Describe says what a machine did.
func (o Observation) Describe() string {
	switch {
	case o.Event.Kind != machine.NoEvent:
		return inspect.Event(o.Track.Subject, o.Event)
	case o.Outcome != nil:
		return "ends: " + inspect.Ending(o.Track.Subject, o.Outcome)
	}
	return "runs on without an event"
}

// site is the source that an observation is about.
func (o Observation) site() source.Span {
	if o.Outcome != nil && o.Outcome.Error != nil {
		return o.Outcome.Error.Span
	}
	return o.Event.Site
}

// Summary lists what each machine did at the difference.
func (c *Checker) Summary() string {
	var out strings.Builder
	fmt.Fprintf(&out, "The first difference is at event %d:\n", c.Agreed+1)
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, seen := range c.Difference {
		line := fmt.Sprintf("  %s\tstep %d\t%s\t%s", seen.Track.Kind.Name, seen.Step, seen.Describe(), source.Printable(seen.site().String()))
		_, _ = fmt.Fprintln(columns, strings.TrimRight(line, "\t")) // a Builder takes any write
	}
	_ = columns.Flush()
	return out.String()
}

// Explain shows the difference with the states of two machines just before it.
func (c *Checker) Explain() (report string, fault error) {
	first := c.Difference[0]
	other := c.Difference[slices.IndexFunc(c.Difference, func(seen Observation) bool { return !seen.agrees(first) })]
	report = c.Summary()
	var at source.Span
	for _, seen := range []Observation{first, other} {
		t := seen.Track
		t.Return(seen.Step)
		here := seen.site()
		if !here.Known() {
			here = t.Machine.Next().Span
		}
		if !at.Known() {
			at = here
		}
		report += "\n" + inspect.StandingOf(t.Kind.Name, t.Machine) + inspect.At(here) + "\n" + here.Excerpt() +
			inspect.Layout(inspect.State(t.Machine, stateBounds), "  ")
	}
	return report, source.Errorf(source.Fault, at, "%s and %s differ at event %d: %s against %s",
		first.Track.Kind.Name, other.Track.Kind.Name, c.Agreed+1, first.Describe(), other.Describe())
}
