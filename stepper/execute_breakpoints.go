package stepper

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper/internal/command"
	"lockstep/stepper/internal/inspect"
)

// The commands that set, change and list breakpoints.

func setBreakpoint(ctx context.Context, s *Session, c command.Command) (_ string, err error) {
	options := BreakOptions{Condition: c.Condition, Temporary: c.Verb == command.TemporaryBreak}
	var b BreakpointInfo
	if c.Verb == command.Watch {
		b, err = s.SetWatch(ctx, c.Text, options)
	} else {
		b, err = s.SetBreakpoint(Location{Name: c.Text}, options)
	}
	return strings.Join(append([]string{b.String()}, b.Advice...), "\n"), err
}

// numberedIn picks the breakpoints in some ranges, or all if there are no ranges.
func numberedIn(all []Breakpoint, ranges []command.Range) ([]Breakpoint, error) {
	within := func(r command.Range, b Breakpoint) bool {
		return r.First <= int64(b.Number) && int64(b.Number) <= r.Last
	}
	for _, r := range ranges {
		if !slices.ContainsFunc(all, func(b Breakpoint) bool { return within(r, b) }) {
			return nil, source.Misuse("there is no breakpoint %d", r.First).Note(`"info breakpoints" lists them.`)
		}
	}
	return slices.DeleteFunc(all, func(b Breakpoint) bool {
		return len(ranges) > 0 && !slices.ContainsFunc(ranges, func(r command.Range) bool { return within(r, b) })
	}), nil
}

func changeBreakpoints(s *Session, c command.Command) (string, error) {
	chosen, err := numberedIn(s.Breakpoints(), c.Ranges)
	if err != nil {
		return "", err
	}
	if c.Verb == command.Ignore {
		chosen[0].Ignore = c.Count
		b, err := s.AmendBreakpoint(chosen[0])
		return fmt.Sprintf("Will ignore the next %s of breakpoint %d.", inspect.Count(b.Ignore, "hit"), b.Number), err
	}
	if c.Verb == command.Condition {
		chosen[0].Condition = c.Condition
		b, err := s.AmendBreakpoint(chosen[0])
		return b.String(), err
	}
	var numbers []int
	for _, b := range chosen {
		if c.Verb == command.Delete {
			err = s.DeleteBreakpoint(b.Number)
		} else {
			b.Enabled = c.Verb == command.Enable
			_, err = s.AmendBreakpoint(b)
		}
		if err != nil {
			return "", err
		}
		numbers = append(numbers, b.Number)
	}
	what := map[command.Verb]string{command.Delete: "Deleted", command.Enable: "Enabled", command.Disable: "Disabled"}[c.Verb]
	return done(what, numbers), nil
}

// BreakpointTable lists the breakpoints for people, under a row of headings.
func (s *Session) BreakpointTable() string {
	all := s.run.Points.Points
	if len(all) == 0 {
		return "No breakpoints."
	}
	text := "Num  Enabled  Hits  What"
	for _, b := range all {
		enabled := map[bool]string{true: "yes", false: "no"}[b.Enabled]
		text += fmt.Sprintf("\n%-4d %-8s %-5d %s", b.Number, enabled, b.Hits, b.Describe())
		if b.Ignore > 0 {
			text += ", ignoring the next " + inspect.Count(b.Ignore, "hit")
		}
	}
	return text
}
