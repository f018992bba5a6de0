package native

import (
	"fmt"
	"iter"
	"regexp"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
	"lockstep/internal/value"
)

// codeLine is a line of the program's C.
type codeLine struct {
	text string
	span source.Span
}

// callerLine matches one that only sets, saves or restores tracing.Caller.
var callerLine = regexp.MustCompile(`^\s*(value )?` + tracing.Caller + `\d*( =|;)`)

// splitCode gives the lines of a listing, and the line that reports each site.
func splitCode(code pretty.Layout) (lines []codeLine, lineOf map[int]int) {
	lineOf = map[int]int{}
	marks, end := code.Marks, 0
	for text := range strings.Lines(code.Text) {
		line := codeLine{text: strings.TrimSuffix(text, "\n")}
		for end += len(text); len(marks) > 0 && marks[0].Start < end; marks = marks[1:] {
			if line.span = marks[0].Span; marks[0].ID > 0 {
				lineOf[marks[0].ID-1] = len(lines)
			}
		}
		if !callerLine.MatchString(line.text) {
			lines = append(lines, line)
		}
	}
	return lines, lineOf
}

func (m *traced) View(options machine.ViewOptions) machine.View {
	due := tracing.Step{Site: tracing.NoSite}
	if m.outcome == nil {
		due = m.steps.peek(m.clock.Steps)
	}
	values := machine.ValueItems{Printer: value.Printer{Language: m.language, Limit: options.Limit}}
	var events []machine.Item
	if due.Event.Kind != machine.NoEvent {
		events = append(events, describe("next", due.Event, values, machine.Current))
	}
	if m.event.Kind != machine.NoEvent {
		events = append(events, describe("last", m.event, values, machine.Changed))
	}
	return machine.View{Sections: []machine.Section{
		m.codeSection(due.Site, options.Limit),
		section("events", "Events", 1, len(events), func(i int) machine.Item { return events[i] }),
	}}
}

func describe(label string, event machine.Event, values machine.ValueItems, marks machine.Marks) machine.Item {
	item := machine.Item{Label: label, Text: fmt.Sprint("arm ", event.Arm+1)}
	if event.Value != nil {
		item = values.Item(label, event.Value)
	}
	item.Text, item.Span, item.Marks = event.Kind.String()+" "+item.Text, event.Site, marks
	return item
}

// codeSection marks the line that reports a site. With none, it shows where the run has got to.
func (m *traced) codeSection(site, limit int) machine.Section {
	current, marked := m.lineOf[site]
	code := section("code", "C code", 4, len(m.code), func(i int) machine.Item {
		line := m.code[i]
		item := machine.Item{Text: line.text, Span: line.span}
		if limit > 0 && len(item.Text) > limit {
			item.Text = item.Text[:limit] + "…"
		}
		if marked && i == current {
			item.Marks |= machine.Current
		}
		if line.span.InLibrary() {
			item.Marks |= machine.Library
		}
		return item
	})
	if code.Focus = current; !marked {
		code.Focus = m.lineOf[m.lastSite]
	}
	return code
}

func section(key, title string, weight, count int, item func(int) machine.Item) machine.Section {
	made := machine.Section{Key: key, Title: title, Weight: weight, Len: count}
	if count > 0 {
		made.Items = func(from int) iter.Seq[machine.Item] {
			return func(yield func(machine.Item) bool) {
				for i := from; i < count && yield(item(i)); i++ {
				}
			}
		}
	}
	return made
}
