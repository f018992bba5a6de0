package export

import (
	"strconv"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper/internal/inspect"
)

// A row of a handout must fit on a page.
var handoutBounds = inspect.Bounds{Items: 6, Bytes: 160}

// listedLines is the length of the longest program that a handout prints.
const listedLines = 60

// table is what the handouts share: a row for each step, event or inference.
type table struct {
	*Recorder
	events, derives bool
}

// column is a heading. The wide columns share the room that the others leave.
type column struct {
	title string
	wide  bool
}

// cell is the lines in one column of a row.
type cell []string

func (t table) columns() []column {
	switch {
	case t.events:
		return []column{{"Event", false}, {"Step", false}, {"What happens", true}, {"Where", true}}
	case t.derives:
		return []column{{"Line", false}, {"Judgment", true}, {"Rule", false}}
	}
	columns := []column{{"Step", false}, {"Rule", false}}
	for _, part := range inspect.State(t.Machine, handoutBounds) {
		columns = append(columns, column{part.Title, true})
	}
	return append(columns, column{"Event", false})
}

// rows gives the rows for the latest step.
func (t table) rows() (rows [][]cell) {
	step := cell{strconv.FormatInt(t.Machine.Clock().Steps, 10)}
	switch {
	case t.events:
		for i, event := range t.Events {
			rows = append(rows, []cell{{strconv.FormatInt(t.eventNumber(i), 10)}, step, {inspect.Event(t.Subject, event)}, {event.Site.String()}})
		}
		return rows
	case t.derives:
		if node, ok := t.inference(handoutBounds.Bytes); ok {
			rows = append(rows, []cell{step, {node.Judgment}, {citation(node)}})
		}
		return rows
	}
	row := []cell{step, nil}
	if t.Taken.Rule != nil {
		row[1] = cell{t.Taken.Rule.Name}
	}
	bounds := handoutBounds
	if len(t.Machine.Sizes()) == 0 {
		bounds.Bytes *= bounds.Items // the state is one text, with the room of a stack
	}
	for _, part := range inspect.State(t.Machine, bounds) {
		row = append(row, part.Lines())
	}
	var events cell
	for _, event := range t.Events {
		events = append(events, inspect.Event(t.Subject, event))
	}
	return [][]cell{append(row, events)}
}

// listing is the main file's name and, if it is short, its lines.
func (r *Recorder) listing() (name string, lines []string) {
	file := r.Subject.About().Files[0]
	if file.Lines() <= listedLines && len(file.Text) <= 200*listedLines {
		for line := range strings.SplitSeq(strings.TrimRight(file.Text, "\n"), "\n") {
			lines = append(lines, source.Printable(line))
		}
	}
	return source.Printable(file.Name), lines
}
