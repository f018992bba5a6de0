package tui

import (
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
)

// sourceView is for debugging one's own code: the source, the call stack, a frame's variables and the output.
type sourceView struct {
	offersCall bool
	plainView
	session *stepper.Session
	shared  *sharedPanes
	stack   stackPane
}

func (*sourceView) name() string         { return "source" }
func (v *sourceView) first() pane        { return &v.shared.source }
func (v *sourceView) machines() []string { return []string{v.session.Inspected()} }

func (v *sourceView) hints(focus pane) []hint {
	hints := []hint{{"n", "over", 2}, {"f", "out", 4}, {"c", "continue", 1}, {"b", "break", 2}, {"u", "caller", 6}, {"a", "call", 7}, {"/", "find", 7}}
	switch focus {
	case &v.shared.output:
		hints = outputHints
	case &v.shared.variables:
		hints = []hint{{"↓", "select", 2}, {"enter", "unfold", 1}, {"z", "zoom", 4}}
	case &v.stack:
		hints = []hint{{"↓", "caller", 1}, {"↑", "callee", 1}, {"f", "out", 4}}
	}
	return append(hints, hint{"w", "pane", 2}, hint{"T", "calls", 1})
}

var outputHints = []hint{{"↑", "select", 4}, {"enter", "go to its print", 1}, {"/", "find", 2}}

func (v *sourceView) legend(theme *canvas.Theme) canvas.Line {
	var line canvas.Line
	for _, h := range []hint{{key: "u U", does: "caller, callee"}, {key: "a", does: "call a function"}, {key: "/", does: "find"}, {key: ":", does: "command"}, {key: "v", does: "view"}} {
		if h.key != "a" || v.offersCall {
			line = canvas.Join(line, h.label(theme), canvas.Blank(2))
		}
	}
	return line
}

func (v *sourceView) arrange(f *frame, body canvas.Rect, focus pane) []slot {
	f.showsStack = true
	areas := layout.ArrangeSource(body, f.about.HasOutput)
	if below := areas.Variables; below.Y > body.Y && focus == &v.shared.output { // two short rows are too few to choose from
		areas.Output, areas.Variables, areas.Main = canvas.Rect{X: body.X, Y: below.Y, W: body.W, H: below.H}, canvas.Rect{}, canvas.Rect{}
	} else if below.Y > body.Y && focus == &v.stack {
		areas.Main.H, areas.Output = below.H, canvas.Rect{}
	}
	slots := []slot{{&v.shared.source, areas.Source}, {&v.shared.variables, areas.Variables}, {&v.stack, areas.Main}}
	if f.about.HasOutput {
		slots = append(slots, slot{&v.shared.output, areas.Output})
	}
	return slots
}
