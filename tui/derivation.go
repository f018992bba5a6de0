package tui

import (
	"slices"

	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/outline"
)

// derivationView shows a derivation as a tree. Its machine leads, so that each step completes a node.
type derivationView struct {
	plainView
	itemPane
	shared   *sharedPanes
	derivers []string // the machines that build one
	machine  string
}

func (*derivationView) name() string         { return "derivation" }
func (v *derivationView) machines() []string { return []string{v.machine} }
func (v *derivationView) leader() string     { return v.machine }
func (v *derivationView) first() pane        { return v }

func (v *derivationView) hints(pane) []hint {
	hints := []hint{{"↓", "select", 4}, {"enter", "fold", 4}, {"z", "zoom", 2}, {"x", "export", 7}}
	if len(v.derivers) > 1 {
		hints = slices.Insert(hints, 2, hint{"tab", "with or without environments", 6})
	}
	return hints
}

func (v *derivationView) arrange(_ *frame, body canvas.Rect, _ pane) []slot {
	return v.shared.above(body, v)
}

func (v *derivationView) nextMachine(a actions, places int) { v.jump(a, places) }

func (v *derivationView) jump(a actions, places int) {
	v.machine = cycle(v.derivers, v.machine, places)
	v.items = outline.Pane{}
	a.align()
}

func (v *derivationView) draw(f *frame, r canvas.Region, focused bool) {
	state := f.session.Pane(v.machine)
	box := machineBox(r, state, "Derivation: "+v.machine, focused)
	box.Strong, box.Ink = true, canvas.Accent
	var sections []machine.Section
	if ready(state) {
		options := f.viewOptions(r.Inset(1, 1), 1)
		options.Derivation = true
		sections = slices.DeleteFunc(slices.Clone(state.Machine.View(options).Sections),
			func(s machine.Section) bool { return s.Key != machine.DerivationKey })
	} else {
		drawAbsent(r, state)
	}
	look := itemLook(f, focused)
	look.Untitled, look.NoteColumn = true, true
	v.items.Draw(inside(r), sections, look)
	box.FootAside = r.Line(v.items.OutOfView(), canvas.Quiet.Style())
	r.Frame(box)
}
