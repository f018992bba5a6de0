package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// chooser is the overlay in which to choose the machines.
type chooser struct {
	control *controller
	kinds   []*stepper.Description
	cursor  int
	area    canvas.Rect // of the list, as last drawn
	top     int
}

func newChooser(control *controller) *chooser {
	kinds := control.session.Subject().About().Machines
	return &chooser{control: control, kinds: kinds, cursor: slices.Index(kinds, control.session.Leader().Description)}
}

func (c *chooser) draw(over canvas.Region) {
	var rows []canvas.Line
	width := 50
	for _, kind := range c.kinds {
		tick := over.Line("[ ]", canvas.Quiet.Style())
		if at := slices.Index(c.control.session.Shown(), kind.Name); at >= 0 {
			tick = over.Line(fmt.Sprintf("[%d]", at+1), canvas.Good.Bold())
		}
		row := canvas.Join(tick, over.Line(fmt.Sprintf(" %-12s", kind.Name), canvas.Plain.Bold()), over.Line(kind.Summary, canvas.Quiet.Style()))
		rows, width = append(rows, row), max(width, len(row))
	}
	r := centred(over, width+6, len(rows)+2)
	list := r.Frame(canvas.Box{Title: "Machines", Strong: true, Ink: canvas.Accent,
		Foot: r.Line("space shows or hides, Enter leads, Esc closes", canvas.Quiet.Style())})
	c.area, c.top = list.Rect, drawMenu(list, rows, c.cursor, c.top)
}

func (c *chooser) press(key string) {
	if rows, ok := rowsFor(key, len(c.kinds)); ok {
		c.cursor = max(0, min(c.cursor+rows, len(c.kinds)-1))
		return
	}
	switch key {
	case " ", "x":
		c.toggle()
	case "enter":
		c.control.notices.closeOverlay()
		c.control.lead(c.kinds[c.cursor].Name)
	case "esc", "q", "m", "ctrl+c":
		c.control.notices.closeOverlay()
	}
}

func (c *chooser) point(msg tea.MouseMsg) {
	switch {
	case !isClick(msg):
		c.cursor = max(0, min(c.cursor+wheel(msg)/wheelRows, len(c.kinds)-1))
	case c.area.Contains(msg.X, msg.Y):
		c.cursor = min(c.top+msg.Y-c.area.Y, len(c.kinds)-1)
		c.toggle()
	default:
		c.control.notices.closeOverlay()
	}
}

func (c *chooser) toggle() {
	session, name := c.control.session, c.kinds[c.cursor].Name
	names := slices.DeleteFunc(slices.Clone(session.Shown()), func(shown string) bool { return shown == name })
	if len(names) == len(session.Shown()) {
		names = append(names, name)
	}
	if len(names) == 0 {
		c.control.say(canvas.Notice, "One machine must be shown.")
		return
	}
	c.control.show(names)
}
