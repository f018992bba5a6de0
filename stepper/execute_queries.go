package stepper

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper/internal/command"
	"lockstep/stepper/internal/inspect"
)

// The commands that put a session's answers into words.

// How much of a value is written, in bytes: in a list, and when it is asked for.
const (
	listedBytes = 320
	wholeBytes  = 10_000
)

var wholeState = inspect.Bounds{Items: 1000, Bytes: wholeBytes, Notes: true, Types: true, Unfold: true}

// printable makes lines safe for a terminal, and joins them.
func printable(lines []string) string {
	for i, line := range lines {
		lines[i] = source.Printable(line)
	}
	return strings.Join(lines, "\n")
}

func where(ctx context.Context, s *Session, count int64) (string, error) {
	const usualCount = 100
	stack, err := s.Stack(ctx, cmp.Or(count, usualCount))
	var lines []string
	if stack.Raised {
		lines = append(lines, "The run has ended. These were the calls when the exception was raised:")
	}
	return strings.Join(append(lines, stack.lines()...), "\n"), err
}

// lines lists the calls for people, down to the top level.
func (stack Stack) lines() (lines []string) {
	for i, frame := range stack.Frames {
		lines = append(lines, frameLine(i, frame))
	}
	switch {
	case stack.More > 0:
		lines = append(lines, "… and "+inspect.Count(stack.More, "more call"))
	case len(stack.Frames) == 0 && stack.Optimized:
		lines = append(lines, "The machine has no call on its stack"+inspect.At(stack.TopLevel))
	case len(stack.Frames) == 0:
		lines = append(lines, "No call is under way: this is the top level"+inspect.At(stack.TopLevel))
	case stack.TopLevel.Known():
		lines = append(lines, "    the top level"+inspect.At(stack.TopLevel))
	}
	if stack.Optimized {
		lines = append(lines, "At -O1, calls that the optimiser has inlined are not listed.")
	}
	return lines
}

func printValue(ctx context.Context, s *Session, expression string) (string, error) {
	v, err := s.Evaluate(ctx, expression, wholeBytes)
	lines := []string{expression + " = " + v.Text}
	if v.InCaller {
		lines = append(lines, "That is in the caller: the function being called has no such variable.")
	}
	return printable(lines), err
}

func state(s *Session) string {
	return strings.TrimSuffix(inspect.Layout(inspect.State(s.Leader().Machine, wholeState), ""), "\n")
}

// list shows the lines around the current expression, which it underlines.
func list(ctx context.Context, s *Session) (string, error) {
	const context = 4
	at := s.here().Span
	if s.frame > 0 {
		frame, err := s.SelectFrame(ctx, s.frame)
		if err != nil {
			return "", err
		}
		at = frame.Place()
	}
	file, current := s.Subject().About().Files[0], 0
	if at.Known() {
		file, current = at.File, at.Position().Line
	}
	var out strings.Builder
	for n := max(current-context, 1); n <= min(max(current, context+1)+context, file.Lines()); n++ {
		if n == current {
			out.WriteString(at.Excerpt())
		} else {
			fmt.Fprintf(&out, "%4d | %s\n", n, source.Printable(file.Line(n)))
		}
	}
	return strings.TrimSuffix(out.String(), "\n"), nil
}

func setLibrary(s *Session, on bool) string {
	s.SetLibrary(on)
	if on {
		return "Stepping goes into Basis code."
	}
	return "Stepping passes over Basis code."
}

func info(ctx context.Context, s *Session, topic string) (string, error) {
	switch topic {
	case "breakpoints":
		return s.BreakpointTable(), nil
	case "files":
		return listFiles(s), nil
	case "machines":
		return listMachines(ctx, s), nil
	case "display":
		return listDisplays(s), nil
	case "locals":
		return listLocals(ctx, s)
	}
	store, err := s.Reachable(ctx)
	return cmp.Or(printable(inspect.PartOf(store, wholeState).Lines()), "No reference or array is in reach."), err
}

func listLocals(ctx context.Context, s *Session) (string, error) {
	locals, err := s.Locals(ctx, listedBytes)
	var lines []string
	for _, v := range locals {
		text := v.Value.Text
		if v.Unevaluated {
			text = "(an expression, evaluated at each use)"
		}
		lines = append(lines, v.Name+" = "+text)
	}
	return cmp.Or(printable(lines), "No variable is in scope."), err
}

func listMachines(ctx context.Context, s *Session) string {
	s.Align(ctx)
	var lines []string
	for _, kind := range s.Subject().About().Machines {
		pane, mark, text := s.Pane(kind.Name), " ", kind.Summary
		if pane.Err != nil {
			text = source.AsDiagnostic(pane.Err).Message
		} else if pane.Aligned {
			text = strings.TrimPrefix(inspect.StandingOf(kind.Name, pane.Machine), kind.Name+" ")
		}
		if pane.Leads {
			mark = "*"
		}
		lines = append(lines, fmt.Sprintf("%s %-12s %s", mark, kind.Name, text))
	}
	return printable(lines)
}

func exportTrace(ctx context.Context, s *Session, c command.Command) (string, error) {
	steps := c.Ranges[0]
	exported, err := s.Export(ctx, c.Text, TraceOptions{Format: string(c.Format), From: steps.First, To: &steps.Last})
	return exported.String(), err
}
