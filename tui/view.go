package tui

import (
	"lockstep/internal/subject"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
)

// allViews lists the views that the subject can fill, in the order that v goes through them.
func allViews(session *stepper.Session, shared *sharedPanes) []view {
	about := session.Subject().About()
	views := []view{&machinesView{shared: shared}}
	if len(about.Machines) > 1 {
		views = append(views, &tracesView{session: session, shared: shared})
	}
	if derivers := about.Able(func(can stepper.Abilities) bool { return can.Derive }); len(derivers) > 0 {
		views = append(views, &derivationView{shared: shared, derivers: subject.Names(derivers), machine: derivers[0].Name})
	}
	if drawn := about.FirstAble(func(can stepper.Abilities) bool { return can.Draw }); drawn != nil {
		views = append(views, &environmentsView{session: session, shared: shared, fallback: drawn.Name})
	}
	if len(about.Stages) > 0 {
		views = append(views, newPipelineView(about.Stages))
	}
	return views
}

// view is one of the ways to fill the screen. Embed plainView for the methods that most have no use for.
type view interface {
	name() string
	// arrange places the view's panes in the body of the screen.
	arrange(f *frame, body canvas.Rect, focus pane) []slot
	// first is the pane that has the keys when the view opens.
	first() pane
	// hints are the keys that matter most in the view.
	hints(focus pane) []hint
	// legend explains the view's marks, under the panes, while there is no news.
	legend(theme *canvas.Theme) canvas.Line
	// machines names those that the view reads, whether or not they are shown.
	machines() []string
	// leader names the machine that must lead any move made in the view, or is "".
	// It takes the lead at the first move, and gives it back when the view closes.
	leader() string
	// nextMachine answers Tab and Shift-Tab.
	nextMachine(a actions, places int)
}

type plainView struct{}

func (plainView) legend(*canvas.Theme) canvas.Line  { return nil }
func (plainView) machines() []string                { return nil }
func (plainView) leader() string                    { return "" }
func (plainView) nextMachine(a actions, places int) { a.leadNext(places) }

// slot is a pane and its place. The place is empty if there is no room for it.
type slot struct {
	pane pane
	area canvas.Rect
}

// sharedPanes are those that any view may show. They keep their selection from one view to the next.
type sharedPanes struct {
	source   sourcePane
	rule     rulePane
	output   outputPane
	store    storePane
	machines map[string]*machinePane
}

func newSharedPanes() *sharedPanes { return &sharedPanes{machines: map[string]*machinePane{}} }

func (s *sharedPanes) machine(name string) *machinePane {
	if s.machines[name] == nil {
		s.machines[name] = &machinePane{name: name}
	}
	return s.machines[name]
}

// machineIn names the machine whose state a pane shows, or is "" for any other pane.
func (s *sharedPanes) machineIn(p pane) string {
	for name, candidate := range s.machines {
		if p == candidate {
			return name
		}
	}
	return ""
}

// around places the source, the rule, and the output and the store if they are needed, round a view's own panes.
func (s *sharedPanes) around(body canvas.Rect, needs layout.Needs, own func(main canvas.Rect) []slot) []slot {
	needs.SourceRows = s.source.rows(layout.SourceWidth(body.W), body.H)
	areas := layout.Arrange(body, needs)
	slots := append([]slot{{&s.source, areas.Source}}, own(areas.Main)...)
	if needs.Output {
		slots = append(slots, slot{&s.output, areas.Output})
	}
	if needs.Store {
		slots = append(slots, slot{&s.store, areas.Store})
	}
	return append(slots, slot{&s.rule, areas.Rule})
}

// above places the source and the rule above one pane.
func (s *sharedPanes) above(body canvas.Rect, p pane) []slot {
	return s.around(body, layout.Needs{}, func(main canvas.Rect) []slot { return []slot{{p, main}} })
}
