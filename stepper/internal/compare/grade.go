package compare

import (
	"context"
	"fmt"
	"io"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/export"
	"lockstep/stepper/internal/inspect"
	"lockstep/stepper/internal/lines"
	"lockstep/stepper/internal/monitor"
)

// grader follows a student's trace with the real machine.
type grader struct {
	*export.Recorder
	maxSteps int64
	report   string
}

// Grade checks a JSONL trace against a machine's run. The error is a Fault,
// at a line of the trace, if that is wrong or malformed.
func Grade(ctx context.Context, r *export.Recorder, name string, trace io.Reader, maxSteps int64) (report string, err error) {
	g := &grader{Recorder: r, maxSteps: maxSteps}
	last, first := lines.Line{File: name, Number: 1}, true
	for line, err := range lines.Read(name, trace) {
		if err != nil {
			return "", err
		}
		if strings.TrimSpace(line.Text) == "" {
			continue
		}
		if err := g.check(ctx, line, first); err != nil {
			return g.report, err
		}
		last, first = line, false
	}
	m := r.Machine
	if m.Outcome() == nil {
		g.showState(fmt.Sprintf("The trace stops early. Step %d was due, by %s.", m.Clock().Steps+1, m.Next().Rule.Name))
		return g.report, fault(last, "the trace stops early: it ends at line %d, after step %d, but %s goes on with %s",
			last.Number, m.Clock().Steps, r.Name, m.Next().Rule.Name)
	}
	return fmt.Sprintf("The trace agrees with %s on all %s.\n", r.Name, inspect.Count(m.Clock().Steps, "step")), nil
}

func fault(line lines.Line, format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Fault, line.Span(0), format, args...)
}

// check takes the step that a line claims.
func (g *grader) check(ctx context.Context, line lines.Line, first bool) error {
	claim, err := readClaim(line, first)
	if err != nil {
		return err
	}
	m := g.Machine
	step, before := m.Clock().Steps, m.Save()
	if claim.rule != "" {
		step++
		switch {
		case m.Outcome() != nil:
			g.showState("The trace runs on past the end of the run.")
			return fault(line, "the trace runs on: line %d has a step %d, by %s, but %s has ended after step %d",
				line.Number, step, claim.rule, g.Name, step-1)
		case step > monitor.Bound(0, g.maxSteps):
			g.report = fmt.Sprintf("The trace and %s agree so far, on %s.\n", g.Name, inspect.Count(step-1, "step"))
			return monitor.StepLimit(g.Name, m, g.maxSteps)
		}
		if err := g.Step(ctx); err != nil {
			return err
		}
	}
	expected := g.Line(claim.fields["state"] != nil)
	mistake := claim.differsFrom(expected)
	if mistake == "" {
		return nil
	}
	m.Restore(before)
	heading := fmt.Sprintf("The first wrong step is step %d, on line %d: %s.", step, line.Number, mistake)
	if claim.rule == expected.Rule && step > 0 {
		heading += "\nIts rule, " + claim.rule + ", is the one that was due."
	}
	g.showState(heading)
	return fault(line, "step %d differs from %s: %s", step, g.Name, mistake)
}

// showState reports the rule that is due and the state that it applies to.
func (g *grader) showState(heading string) {
	m := g.Machine
	next := m.Next()
	for line := range strings.SplitSeq(heading, "\n") {
		g.report += source.Printable(line) + "\n"
	}
	g.report += "\n" + ruleText(next.Rule) + "The state before it is " + inspect.StandingOf(g.Name, m) + inspect.At(next.Span) + "\n" +
		next.Span.Excerpt() + inspect.Layout(inspect.State(m, stateBounds), "  ")
}

func ruleText(rule *machine.Rule) string {
	if rule == nil {
		return ""
	}
	return rule.Name + ":  " + rule.Notation + "\n" + rule.Sentence + "\n\n"
}
