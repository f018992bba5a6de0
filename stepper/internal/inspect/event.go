// Package inspect puts a machine's state, its events and its ending into text.
package inspect

import (
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
)

// BriefBytes is about the most that is written of a value in passing.
const BriefBytes = 80

// Value writes a value, cut to about limit bytes. There may be none.
func Value(words subject.Words, v value.Value, limit int) string {
	if v == nil {
		return ""
	}
	return words.Value(v, limit).Text
}

// Event writes an event in a few words that are the same on every machine.
func Event(words subject.Words, e machine.Event) string {
	return source.Printable(words.Event(e, BriefBytes))
}

// Standing says where a machine is: "cls step 6, next c_apply" or "cont step 34, halted".
func Standing(name string, step int64, due *machine.Rule, outcome *machine.Outcome) string {
	doing := "halted"
	if outcome != nil && outcome.Stuck {
		doing = "stuck"
	} else if due != nil {
		doing = "next " + due.Name
	}
	return name + " step " + strconv.FormatInt(step, 10) + ", " + doing
}

// StandingOf is the Standing of a machine as it is now.
func StandingOf(name string, m machine.Machine) string {
	return Standing(name, m.Clock().Steps, m.Next().Rule, m.Outcome())
}

// Ending says how a run ended.
func Ending(words subject.Words, outcome *machine.Outcome) string {
	switch {
	case outcome.Error != nil:
		return source.Printable(outcome.Error.Message)
	case outcome.Result != nil:
		return "result " + source.Printable(Value(words, outcome.Result, machine.ExceptionLimit))
	}
	return "exit " + strconv.Itoa(outcome.Exit)
}

// Count writes a number of things: "1 step", "26 steps".
func Count(n int64, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return strconv.FormatInt(n, 10) + " " + thing
}

// List writes one or more names: "a", "a and b", "a, b and c".
func List(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// At is " at FILE:LINE:COL", or nothing if the span is unknown.
func At(span source.Span) string {
	if !span.Known() {
		return ""
	}
	return " at " + source.Printable(span.String())
}
