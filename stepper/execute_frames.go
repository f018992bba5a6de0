package stepper

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper/internal/command"
	"lockstep/stepper/internal/inspect"
)

// The commands for frames and displays.

func frameLine(number int, frame Frame) string {
	place := inspect.At(frame.At)
	if frame.Library {
		place = " in the Basis"
	}
	if frame.Library && frame.From.Known() {
		place += ", called" + inspect.At(frame.From)
	}
	return fmt.Sprintf("#%d  %s%s", number, source.Printable(cmp.Or(frame.Call, "the top level")), place)
}

func selectFrame(ctx context.Context, s *Session, c command.Command) (text string, err error) {
	var frame Frame
	switch count := int(c.Count); {
	case c.Verb == command.Up:
		frame, err = s.ShiftFrame(ctx, count)
	case c.Verb == command.Down:
		frame, err = s.ShiftFrame(ctx, -count)
	case count < 0:
		frame, err = s.SelectFrame(ctx, s.frame)
	default:
		frame, err = s.SelectFrame(ctx, count)
	}
	text = frameLine(s.frame, frame)
	if at := frame.Place(); at.Known() {
		text += "\n" + strings.TrimSuffix(at.Excerpt(), "\n")
	}
	return text, err
}

func display(ctx context.Context, s *Session, expression string) (string, error) {
	if expression != "" {
		if _, err := s.AddDisplay(expression); err != nil {
			return "", err
		}
	}
	seen, err := s.Inspect(ctx, InspectOptions{Bytes: wholeBytes})
	if err != nil {
		return "", err
	}
	shown := seen.Displays
	if expression != "" {
		shown = shown[len(shown)-1:]
	}
	var lines []string
	for _, d := range shown {
		lines = append(lines, d.String())
	}
	return cmp.Or(printable(lines), noDisplays), nil
}

const noDisplays = "No expression is displayed."

// String is "1: n = 3", or says why an inspected display has no value.
func (d Display) String() string {
	if d.Err != nil {
		return fmt.Sprintf("%d: %s has no value here: %s", d.Number, d.Expression, source.AsDiagnostic(d.Err).Message)
	}
	return fmt.Sprintf("%d: %s = %s", d.Number, d.Expression, d.Value.Text)
}

// withDisplays adds to the reply to a move the displays that have a value.
func withDisplays(ctx context.Context, s *Session, reply string) string {
	if len(s.displays.list) == 0 {
		return reply
	}
	seen, _ := s.Inspect(ctx, InspectOptions{Bytes: wholeBytes}) // if it fails there is none
	for _, d := range seen.Displays {
		if d.Err == nil {
			reply += "\n" + source.Printable(d.String())
		}
	}
	return reply
}

func listDisplays(s *Session) string {
	var lines []string
	for _, d := range s.Displays() {
		lines = append(lines, fmt.Sprintf("%d: %s", d.Number, d.Expression))
	}
	return cmp.Or(printable(lines), noDisplays)
}

func undisplay(s *Session, ranges []command.Range) (string, error) {
	doomed := s.Displays()
	within := func(r command.Range, d Display) bool { return r.First <= int64(d.Number) && int64(d.Number) <= r.Last }
	for _, r := range ranges {
		if !slices.ContainsFunc(doomed, func(d Display) bool { return within(r, d) }) {
			return "", source.Misuse("there is no display %d", r.First)
		}
	}
	var lines []string
	for _, d := range doomed {
		if len(ranges) > 0 && !slices.ContainsFunc(ranges, func(r command.Range) bool { return within(r, d) }) {
			continue
		}
		if err := s.DeleteDisplay(d.Number); err != nil {
			return "", err
		}
		lines = append(lines, fmt.Sprintf("Deleted display %d: %s", d.Number, d.Expression))
	}
	return cmp.Or(printable(lines), noDisplays), nil
}
