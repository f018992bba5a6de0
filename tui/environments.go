package tui

import (
	"lockstep/internal/machine"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/diagram"
	"lockstep/tui/internal/layout"
)

// mostBoxes is about as many as can be followed by eye.
const mostBoxes = 24

// environmentsView shows environments and closures as boxes and arrows.
type environmentsView struct {
	plainView
	scroller
	session  *stepper.Session
	shared   *sharedPanes
	fallback string // the machine that is drawn when the leader cannot be
}

func (*environmentsView) name() string         { return "environments" }
func (v *environmentsView) machines() []string { return []string{v.machine()} }
func (v *environmentsView) first() pane        { return v }

func (*environmentsView) hints(pane) []hint {
	return []hint{{"e", "event", 4}, {"c", "continue", 6}, {"↓", "scroll", 4}, {"tab", "machine", 7}, {"z", "zoom", 2}}
}

func (v *environmentsView) machine() string {
	if leader := v.session.Leader().Description; leader.Can.Draw {
		return leader.Name
	}
	return v.fallback
}

func (v *environmentsView) arrange(_ *frame, body canvas.Rect, _ pane) []slot {
	return v.shared.around(body, layout.Needs{}, func(main canvas.Rect) []slot {
		if layout.Machines(main.W) < 3 {
			return []slot{{v, main}}
		}
		state := v.shared.machine(v.machine())
		state.hidden = 0
		left, right := main.CutLeft(main.W / 3)
		return []slot{{state, left}, {v, right}}
	})
}

func (v *environmentsView) draw(f *frame, r canvas.Region, focused bool) {
	state := v.session.Pane(v.machine())
	box := machineBox(r, state, "Environments and closures: "+v.machine(), focused)
	if r.X > 0 { // the machine's own pane is beside it
		box = canvas.Box{Title: "Environments and closures", Focused: focused}
	}
	if run, ok := state.Machine.(machine.Diagrammer); ok && ready(state) {
		boxes := run.Diagram(mostBoxes)
		picture, page := diagram.New(boxes), padded(r)
		box.FootAside = v.clamp(r.Theme, picture.Height, page.H)
		picture.Draw(page, v.top, f.notation)
		if len(boxes) == 0 {
			page.Write(0, 0, "There is no environment or closure in this state.", canvas.Quiet.Style())
		}
	} else {
		drawAbsent(r, state)
	}
	r.Frame(box)
}
