package tui

import (
	"slices"
	"strings"

	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
)

// allViews lists the views that the subject can fill, in the order that v goes through them.
func allViews(session *stepper.Session, shared *sharedPanes) []view {
	about := session.Subject().About()
	views := []view{&machinesView{session: session, shared: shared}}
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
	views = append(views, &sourceView{offersCall: !about.Relational, session: session, shared: shared})
	if kind := stepper.CallTreeMachine(about); kind != nil {
		views = append(views, &callsView{session: session, shared: shared, machine: kind.Name})
	}
	return views
}

// ViewNames lists the views that a Screen can open on. A subject may not fill them all.
func ViewNames() []string {
	return []string{"machines", "traces", "derivation", "environments", "pipeline", "source", "calls"}
}

// checkView refuses the name of a view that a session's subject cannot fill.
func checkView(session *stepper.Session, name string) error {
	var names []string
	for _, v := range newWorkspace(session).views {
		names = append(names, v.name())
	}
	if name == "" || slices.Contains(names, name) {
		return nil
	}
	return source.Misuse("this program has no view %q", name).DidYouMean(name, names).Note("Its views are %s.", strings.Join(names, ", "))
}

// view is one of the ways to fill the screen. Embed plainView for the methods that most have no use for.
type view interface {
	name() string
	// prepare may start a job, for what the view needs and cannot read at once.
	prepare(a actions)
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

func (plainView) prepare(actions)                   {}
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
	source    sourcePane
	rule      rulePane
	variables variablesPane
	output    outputPane
	store     storePane
	machines  map[string]*machinePane
}

func newSharedPanes(session *stepper.Session) *sharedPanes {
	return &sharedPanes{output: outputPane{session: session}, machines: map[string]*machinePane{}}
}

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

// around places the source, the rule, and whichever others are needed, round a view's own panes.
func (s *sharedPanes) around(body canvas.Rect, needs layout.Needs, own func(main canvas.Rect) []slot) []slot {
	needs.SourceRows = s.source.rows(layout.SourceWidth(body.W), body.H)
	areas := layout.Arrange(body, needs)
	slots := append([]slot{{&s.source, areas.Source}}, own(areas.Main)...)
	if needs.Variables {
		slots = append(slots, slot{&s.variables, areas.Variables})
	}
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
