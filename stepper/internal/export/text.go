package export

import (
	"fmt"
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/stepper/internal/inspect"
)

var textBounds = inspect.Bounds{Items: 12, Bytes: 400}

// textWriter writes states one under another, or a line for each event.
type textWriter struct {
	*Recorder
	events bool
}

func (textWriter) opening() string { return "" }

func (w textWriter) step() string {
	var out strings.Builder
	if w.events {
		// No step is named, so that the listings of two machines are the same text.
		for i, event := range w.Events {
			fmt.Fprintf(&out, "%4d  %s\n", w.eventNumber(i), strings.TrimSpace(inspect.Pad(inspect.Event(w.Subject, event), 32)+inspect.At(event.Site)))
		}
		return out.String()
	}
	fmt.Fprintf(&out, "step %d", w.Machine.Clock().Steps)
	if w.Taken.Rule != nil {
		out.WriteString(", by " + w.Taken.Rule.Name + inspect.At(w.Taken.Span))
	}
	parts := inspect.State(w.Machine, textBounds)
	for _, event := range w.Events {
		parts = append(parts, inspect.Part{Title: "Event", Items: []string{inspect.Event(w.Subject, event)}})
	}
	if w.Output != "" {
		parts = append(parts, inspect.Part{Title: "Output", Items: []string{value.Quote(w.Output)}})
	}
	out.WriteString("\n" + inspect.Layout(parts, "  "))
	return out.String()
}

func (w textWriter) closing(outcome *machine.Outcome) string {
	if outcome == nil || w.events {
		return ""
	}
	return w.summary(outcome) + "\n"
}

// summary says how and when a run ended.
func (r *Recorder) summary(outcome *machine.Outcome) string {
	return fmt.Sprintf("%s ends after %s: %s", r.Name, inspect.Count(r.Machine.Clock().Steps, "step"), inspect.Ending(r.Subject, outcome))
}

// citation is a node's rule and the numbers of its premises.
func citation(node machine.Inference) string {
	numbers := make([]string, len(node.Premises))
	for i, premise := range node.Premises {
		numbers[i] = strconv.FormatInt(premise, 10)
	}
	return strings.TrimSpace(node.Rule.Name + " " + strings.Join(numbers, ", "))
}
