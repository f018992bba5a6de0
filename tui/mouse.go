package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"lockstep/stepper"
)

// wheelRows is how far one notch of the wheel scrolls.
const wheelRows = 3

// wheel is the number of rows that an event scrolls down by.
func wheel(msg tea.MouseMsg) int {
	switch msg.Button {
	case tea.MouseButtonWheelUp:
		return -wheelRows
	case tea.MouseButtonWheelDown:
		return wheelRows
	default:
		return 0
	}
}

func isClick(msg tea.MouseMsg) bool {
	return msg.Action == tea.MouseActionPress && msg.Button == tea.MouseButtonLeft
}

func isDrag(msg tea.Msg) bool {
	mouse, ok := msg.(tea.MouseMsg)
	return ok && mouse.Action == tea.MouseActionMotion
}

func (m *model) point(msg tea.MouseMsg) {
	overlay, under := m.notices.overlay, m.workspace.paneAt(msg.X, msg.Y)
	onTimeline := m.frame.screen.Timeline.Contains(msg.X, msg.Y)
	if !isDrag(msg) {
		m.offering = false
		m.timeline.dragging = isClick(msg) && onTimeline && overlay == nil
	}
	switch rows := wheel(msg); {
	case overlay != nil:
		overlay.point(msg)
	case m.timeline.dragging:
		m.seek(msg.X)
	case onTimeline && rows > 0:
		m.control.move(stepper.Step, 1, 1)
	case onTimeline && rows < 0:
		m.control.move(stepper.Back, 1, 1)
	case rows != 0 && under != nil:
		under.scroll(m.control, msg.X, msg.Y, rows)
	case isClick(msg):
		m.click(under, msg.X, msg.Y)
	}
}

// seek goes to the moment of the timeline at a column of the screen.
func (m *model) seek(x int) {
	if len(m.timeline.moments) > 0 {
		m.control.player.stop()
		m.control.goTo(m.timeline.stepAt(x))
	}
}

// click presses the button at a place, or else selects in the pane there, which may be nil.
func (m *model) click(under pane, x, y int) {
	for _, b := range m.frame.buttons {
		if b.area.Contains(x, y) {
			b.click(m.control)
			return
		}
	}
	if under == nil {
		return
	}
	m.workspace.focus = under
	inGutter := under.click(m.control, x, y)
	if inGutter {
		m.toggleBreakpoint()
	}
}
