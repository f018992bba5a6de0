package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// binding is a key and what it does. The help page is made from these.
type binding struct {
	key.Binding
	do func(m *model)
	// repeat is set instead of do for a key that a number can come before.
	repeat func(m *model, times int)
	moves  bool // it moves the run, whatever the panes show
}

func describe(shown, help string, keys ...string) key.Binding {
	if len(keys) == 0 {
		keys = []string{shown}
	}
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, help))
}

func does(b key.Binding, do func(*model)) binding { return binding{Binding: b, do: do} }

// moves binds a key to a motion that is made again for each time, even after a breakpoint.
func moves(b key.Binding, how stepper.Motion) binding {
	return binding{Binding: b, moves: true, repeat: func(m *model, times int) { m.control.move(how, 1, times) }}
}

// counts binds a key to a motion that takes the number as its count.
func counts(b key.Binding, how stepper.Motion) binding {
	return binding{Binding: b, moves: true, repeat: func(m *model, times int) { m.control.move(how, times, 1) }}
}

// selects binds a key that moves the selection in a direction, by so many rows at a time.
func selects(b key.Binding, direction int, rows func(*workspace) int) binding {
	const farthest = 1 << 16
	return binding{Binding: b, repeat: func(m *model, times int) {
		stride := rows(m.workspace)
		m.workspace.focus.move(direction * stride * min(times, farthest/stride))
	}}
}

func oneRow(*workspace) int { return 1 }

func jumps(b key.Binding, direction int) binding {
	return binding{Binding: b, repeat: func(m *model, times int) { m.workspace.focus.jump(m.control, direction*times) }}
}

type keyGroup struct {
	title    string
	bindings []binding
}

func keyGroups() []keyGroup {
	return []keyGroup{
		{"Move", []binding{
			counts(describe("→ l space", "one step", "right", "l", " "), stepper.Step),
			counts(describe("← h", "one step back", "left", "h"), stepper.Back),
			moves(describe("n", "over this expression"), stepper.Next),
			moves(describe("N", "back over an expression"), stepper.ReverseNext),
			moves(describe("f", "out of this call"), stepper.Finish),
			moves(describe("F", "back to the start of this call"), stepper.ReverseFinish),
			counts(describe("e", "to the next event"), stepper.Event),
			counts(describe("E", "to the event before"), stepper.ReverseEvent),
			moves(describe("c", "continue to a breakpoint"), stepper.Continue),
			moves(describe("C", "continue backwards"), stepper.ReverseContinue),
			{Binding: describe("g", "to the start; 25g to step 25", "g", "home"), repeat: (*model).goToStep},
			does(describe("G", "to the end", "G", "end"), func(m *model) { m.control.goToInView(stepper.End) }),
			does(describe("d", "to the first difference"), func(m *model) { m.control.goToDifference() }),
			does(describe("p", "play, or pause"), func(m *model) { m.control.player.toggle() }),
			does(describe("+", "play faster", "+", "="), func(m *model) { m.control.changeSpeed(1) }),
			does(describe("-", "play slower"), func(m *model) { m.control.changeSpeed(-1) }),
		}},
		{"Select", []binding{
			selects(describe("↓ j", "the row below", "down", "j"), 1, oneRow),
			selects(describe("↑ k", "the row above", "up", "k"), -1, oneRow),
			selects(describe("PgDn", "a page down", "pgdown"), 1, (*workspace).page),
			selects(describe("PgUp", "a page up", "pgup"), -1, (*workspace).page),
			does(describe("w", "the next pane"), func(m *model) { m.workspace.focusNext(1) }),
			does(describe("W", "the pane before"), func(m *model) { m.workspace.focusNext(-1) }),
			jumps(describe("]", "next section, file, stage or trace"), 1),
			jumps(describe("[", "the one before"), -1),
			does(describe(".", "the next word, in the pipeline"), func(m *model) { m.workspace.focus.selectWord(1) }),
			does(describe(",", "the word before"), func(m *model) { m.workspace.focus.selectWord(-1) }),
			does(describe("Enter", "unfold, or fold", "enter"), func(m *model) { m.workspace.focus.activate(m.control) }),
			does(describe("b", "set or clear a breakpoint there"), (*model).toggleBreakpoint),
			does(describe("B", "list the breakpoints"), func(m *model) { m.control.listBreakpoints() }),
		}},
		{"Show", []binding{
			does(describe("Tab", "lead with the next machine", "tab"), func(m *model) { m.workspace.view.nextMachine(m.control, 1) }),
			does(describe("Shift-Tab", "with the one before", "shift+tab"), func(m *model) { m.workspace.view.nextMachine(m.control, -1) }),
			does(describe("m", "choose the machines"), func(m *model) { m.notices.overlay = newChooser(m.control) }),
			does(describe("v", "the next view"), func(m *model) { m.nextView(1) }),
			does(describe("V", "the view before"), func(m *model) { m.nextView(-1) }),
			does(describe("z", "zoom the selected pane"), func(m *model) { m.workspace.zoomed = !m.workspace.zoomed }),
			does(describe("t", "show or hide types"), (*model).toggleTypes),
		}},
		{"Other", []binding{
			does(describe(":", "type a command; :help lists them"), (*model).openCommand),
			does(describe("x", "export a handout"), (*model).openExport),
			does(describe("!", "the compiler's warnings"), func(m *model) { m.notices.showWarnings(m.session.Subject().About().Warnings) }),
			does(describe("o", "open this line in $EDITOR"), (*model).edit),
			does(describe("?", "this help", "?", "f1"), func(m *model) { m.notices.showPage("Help", helpRows) }),
			does(describe("Esc", "interrupt, or close", "esc"), (*model).escape),
			does(describe("Ctrl-L", "draw the screen again", "ctrl+l"), func(m *model) { m.loop.run(tea.ClearScreen) }),
			does(describe("q", "quit"), func(m *model) { m.loop.quit() }),
		}},
	}
}

func bindingFor(msg tea.KeyMsg) (binding, bool) {
	for _, group := range keyGroups() {
		for _, b := range group.bindings {
			if key.Matches(msg, b.Binding) {
				return b, true
			}
		}
	}
	return binding{}, false
}

func isMove(msg tea.Msg) bool {
	pressed, ok := msg.(tea.KeyMsg)
	if !ok {
		return false
	}
	b, _ := bindingFor(pressed)
	return b.moves
}

func (m *model) goToStep(step int) {
	if !m.count.given {
		step = 0
	}
	m.control.goToInView(int64(step))
}

func (m *model) toggleBreakpoint() { m.control.toggleBreakpoint(m.workspace.focus.location(m.frame)) }

func (m *model) nextView(places int) {
	m.control.open(cycle(m.workspace.views, m.workspace.view, places))
}

func (m *model) toggleTypes() {
	m.frame.types = !m.frame.types
	if m.frame.types {
		m.notices.say(canvas.Plain, "Types are shown, where a machine or a stage has them.")
	} else {
		m.notices.say(canvas.Plain, "Types are hidden.")
	}
}

func (m *model) openCommand() {
	m.control.player.stop()
	m.commandLine.open("", "Tab completes, ↑ recalls, Esc cancels. Try help, print EXPR, where or break RULE.")
}

func (m *model) openExport() {
	m.control.player.stop()
	m.commandLine.open("export ", "Name a file: .md for Markdown, .tex for LaTeX. :help export says more.")
}

// escape undoes the innermost thing that is going on.
func (m *model) escape() {
	switch w := m.workspace; {
	case m.control.player.playing:
		m.control.player.stop()
	case m.reloader.showsError():
		m.reloader.hidden = true
	case w.zoomed:
		w.zoomed = false
	case w.view != w.views[0]:
		m.control.open(w.views[0])
	default:
		w.focus.reset()
		w.focus = w.view.first()
		m.notices.clear()
	}
}
