package tui

import (
	"slices"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// workspace is the views, the one that is open, and the pane that has the keys.
type workspace struct {
	session *stepper.Session
	shared  *sharedPanes
	views   []view
	home    view // the one that Esc goes back to
	view    view
	slots   []slot // of the view, as last drawn
	focus   pane
	zoomed  bool
}

func newWorkspace(session *stepper.Session) *workspace {
	w := &workspace{session: session, shared: newSharedPanes(session)}
	w.views = allViews(session, w.shared)
	w.home = w.views[0]
	w.open(w.home)
	return w
}

func (w *workspace) open(v view) { w.view, w.focus, w.zoomed = v, v.first(), false }

// named gives the view with a name, or nil.
func (w *workspace) named(name string) view {
	for _, v := range w.views {
		if v.name() == name {
			return v
		}
	}
	return nil
}

// machines names those that the view reads besides the ones shown.
func (w *workspace) machines() []string { return w.view.machines() }

// current is the machine whose step the source and the rule show.
func (w *workspace) current() stepper.Pane {
	if name := w.view.leader(); name != "" && ready(w.session.Pane(name)) {
		return w.session.Pane(name)
	}
	return w.session.Leader()
}

func (w *workspace) draw(f *frame, body canvas.Rect) {
	w.slots = w.view.arrange(f, body, w.focus)
	at := max(w.focusIndex(), 0)
	w.focus = w.slots[at].pane
	if w.zoomed || w.slots[at].area.Empty() { // a pane with no room shows when it is selected
		for i := range w.slots {
			w.slots[i].area = canvas.Rect{}
		}
		w.slots[at].area = body
	}
	for _, s := range w.slots {
		if !s.area.Empty() {
			s.pane.draw(f, f.canvas.At(s.area), s.pane == w.focus)
		}
	}
}

// focusIndex is the slot of the pane that has the keys, or -1.
func (w *workspace) focusIndex() int {
	return slices.IndexFunc(w.slots, func(s slot) bool { return s.pane == w.focus })
}

func (w *workspace) focusNext(places int) {
	var panes []pane
	for _, s := range w.slots {
		panes = append(panes, s.pane)
	}
	if len(panes) > 0 {
		w.focus = cycle(panes, w.focus, places)
	}
}

// focusLeader gives the keys to a new leader's pane, if another machine's has them.
func (w *workspace) focusLeader(name string) {
	if w.shared.machineIn(w.focus) != "" {
		w.focus = w.shared.machine(name)
	}
}

// page is the number of rows that PgDn moves by.
func (w *workspace) page() int {
	if at := w.focusIndex(); at >= 0 {
		return max(w.slots[at].area.H-4, 1)
	}
	return 1
}

// paneAt gives the pane at a place on the screen, or nil.
func (w *workspace) paneAt(x, y int) pane {
	for _, s := range w.slots {
		if s.area.Contains(x, y) {
			return s.pane
		}
	}
	return nil
}

// resetPanes has every pane show what is current.
func (w *workspace) resetPanes() {
	w.shared.source.reset()
	w.shared.output.reset()
	if tree, ok := w.named("calls").(*callsView); ok {
		tree.reset()
	}
	for _, s := range w.slots {
		s.pane.reset()
	}
}

// cycle gives the element so many places after one, going round.
func cycle[T comparable](all []T, from T, places int) T {
	n := len(all)
	return all[((max(slices.Index(all, from), 0)+places)%n+n)%n]
}
