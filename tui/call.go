package tui

import (
	"context"
	"slices"
	"strings"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// callCommand starts the command that runs an expression in place of the program.
const callCommand = "call "

// offerCall suggests calling something, if the program itself calls nothing.
func (m *model) offerCall() {
	m.offer = m.session.Offer(context.Background())
	m.offering = m.offer.CallsNothing && m.notices.message == ""
}

func (m *model) openCall() {
	if m.session.Subject().About().Relational {
		m.notices.say(canvas.Notice, "This program has no functions to call.")
		return
	}
	m.control.player.stop()
	m.offer = m.session.Offer(context.Background())
	m.commandLine.open(callCommand, "Type a function and its arguments. Tab completes, ↑ recalls, Esc cancels.")
}

// drawCallables lists the user's functions at the foot of the body, while one is being offered or typed.
func (m *model) drawCallables(body canvas.Region) {
	box := canvas.Box{Title: "Your functions", Strong: true, Ink: canvas.Accent}
	functions := m.offer.Functions
	switch {
	case m.offering:
		box.Title = "This program calls none of its functions"
		box.Foot = hint{key: "a", does: "calls one, on arguments that you type"}.label(body.Theme)
	case m.commandLine.isOpen():
		typed, isCall := strings.CutPrefix(m.commandLine.prompt.input.Value(), callCommand)
		if !isCall {
			return
		}
		functions = beingTyped(functions, typed)
	default:
		return
	}
	if len(functions) == 0 {
		return
	}
	_, area := body.CutBottom(min(len(functions)+2, max(body.H*2/3, 3)))
	r := body.At(area)
	r.Clear()
	list, names := padded(r), 0
	shown := functions[:min(len(functions), list.H)]
	for _, function := range shown {
		names = max(names, len(r.Line(function.Name, canvas.Style{})))
	}
	for y, function := range shown {
		name := r.Line(function.Name, canvas.Plain.Bold())
		list.Put(0, y, r.Clip(canvas.Join(name, canvas.Blank(names-len(name)), r.Line(" : "+function.Type, canvas.Quiet.Style())), list.W))
	}
	box.FootAside = outOfView(r.Theme, 0, len(functions)-len(shown))
	r.Frame(box)
}

// beingTyped picks the functions that an expression names, or whose names its last word starts.
func beingTyped(functions []stepper.Callable, expression string) []stepper.Callable {
	words := strings.FieldsFunc(expression, func(r rune) bool { return strings.ContainsRune(" ()[]{},", r) })
	if len(words) == 0 {
		return functions
	}
	last := words[len(words)-1]
	return slices.DeleteFunc(slices.Clone(functions), func(function stepper.Callable) bool {
		begun := strings.HasSuffix(expression, last) && strings.HasPrefix(function.Name, last)
		return !begun && !slices.Contains(words, function.Name)
	})
}
