package export

import (
	"bytes"
	"encoding/json"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/inspect"
)

// Version is the value of "format" on the first line.
const Version = 1

// StateItems is how many items of each section a line holds.
const StateItems = 20

var jsonBounds = inspect.Bounds{Items: StateItems, Bytes: 500}

// programBytes bounds a state that is a program, which is otherwise written whole so that it parses.
const programBytes = 1 << 20

// Line is a line of a JSONL trace.
type Line struct {
	Format   int            `json:"format,omitempty"`
	Machine  string         `json:"machine,omitempty"`
	Step     int64          `json:"step"`
	Rule     string         `json:"rule,omitempty"`
	Span     *jsonSpan      `json:"span,omitempty"`
	Event    *jsonEvent     `json:"event,omitempty"`
	Events   []*jsonEvent   `json:"events,omitempty"` // all of them, if there are several
	Output   string         `json:"output,omitempty"`
	Premises []int64        `json:"premises,omitempty"`
	Depth    map[string]int `json:"depth"`
	// State is a list of texts for each section, or one text if the state is a program.
	State json.RawMessage `json:"state,omitempty"`
}

type jsonSpan struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
}

type jsonEvent struct {
	Kind  string    `json:"kind"`
	Site  *jsonSpan `json:"site,omitempty"`
	Arm   *int      `json:"arm,omitempty"`
	Value string    `json:"value,omitempty"`
}

func spanOf(at source.Span) *jsonSpan {
	if !at.Known() {
		return nil
	}
	start, end := at.Position(), at.File.Position(int(at.End))
	return &jsonSpan{at.File.Name, start.Line, start.Column, end.Line, end.Column}
}

// Line describes the latest step, with the state that it led to if asked.
func (r *Recorder) Line(withState bool) Line {
	line := Line{Step: r.Machine.Clock().Steps, Span: spanOf(r.Taken.Span), Output: r.Output, Depth: map[string]int{}}
	if r.Taken.Rule == nil {
		line.Format, line.Machine = Version, r.Name
	} else {
		line.Rule = r.Taken.Rule.Name
	}
	for _, event := range r.Events {
		described := &jsonEvent{Kind: event.Kind.String(), Site: spanOf(event.Site), Value: inspect.Value(r.Subject, event.Value, inspect.BriefBytes)}
		if event.Kind == machine.BranchEvent {
			described.Arm = &event.Arm
		}
		line.Events = append(line.Events, described)
	}
	if len(line.Events) > 0 {
		line.Event = line.Events[0]
	}
	if len(line.Events) == 1 {
		line.Events = nil
	}
	for _, size := range r.Machine.Sizes() {
		line.Depth[size.Name] = size.Len
	}
	node, derived := r.inference(jsonBounds.Bytes)
	line.Premises = node.Premises
	if _, derives := r.Machine.(machine.Deriver); withState && derives {
		judgments := []string{}
		if derived {
			judgments = append(judgments, node.Judgment)
		}
		line.State = Encode(map[string][]string{"judgment": judgments})
	} else if withState {
		line.State = r.state()
	}
	return line
}

func (r *Recorder) state() json.RawMessage {
	if r.kind.Can.ShowProgram {
		view := r.Machine.View(machine.ViewOptions{Limit: programBytes, Parseable: true})
		var lines []string
		for item := range view.Sections[0].Items(0) {
			lines = append(lines, item.Text)
		}
		return Encode(strings.Join(lines, "\n"))
	}
	sections := map[string][]string{}
	for _, part := range inspect.State(r.Machine, jsonBounds) {
		sections[part.Key] = part.Items
	}
	return Encode(sections)
}

// Encode writes a part of a trace as JSON on one line, with < and > left as they are.
func Encode[T any](v T) json.RawMessage {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err) // texts, numbers and lists of them always encode
	}
	return bytes.TrimSpace(out.Bytes())
}

type jsonWriter struct {
	*Recorder
	events bool
}

func (jsonWriter) opening() string                 { return "" }
func (jsonWriter) closing(*machine.Outcome) string { return "" }

func (w jsonWriter) step() string {
	if w.events && len(w.Events) == 0 && w.Taken.Rule != nil {
		return ""
	}
	line := w.Line(true)
	if !w.events || line.Events == nil {
		return string(Encode(line)) + "\n"
	}
	var out strings.Builder
	events := line.Events
	for _, event := range events {
		line.Event, line.Events = event, nil
		out.WriteString(string(Encode(line)) + "\n")
	}
	return out.String()
}
