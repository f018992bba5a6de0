package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// binding is some keys and what they do.
type binding struct {
	keys []string
	do   func(m *model)
	// repeat is set instead of do for a key that a number can come before.
	repeat func(m *model, times int)
	moves  bool // it moves the run, whatever the panes show
}

func does(do func(*model), keys ...string) binding { return binding{keys: keys, do: do} }

// moves binds a key to a motion that is made again for each time, even after a breakpoint.
func moves(how stepper.Motion, keys ...string) binding {
	return binding{keys: keys, moves: true, repeat: func(m *model, times int) { m.control.move(how, 1, times) }}
}

// counts binds a key to a motion that takes the number as its count.
func counts(how stepper.Motion, keys ...string) binding {
	return binding{keys: keys, moves: true, repeat: func(m *model, times int) { m.control.move(how, times, 1) }}
}

// steps is counts for the arrows, which mean something else in a tree.
func steps(how stepper.Motion, keys ...string) binding {
	return binding{keys: keys, moves: true, repeat: func(m *model, times int) {
		switch tree, folds := m.workspace.focus.(folder); {
		case !folds:
			m.control.move(how, times, 1)
		case how == stepper.Step:
			m.notices.clear()
			tree.unfold(m.control)
		default:
			m.notices.clear()
			tree.fold()
		}
	}}
}

// selects binds a key that moves the selection in a direction, by so many rows at a time.
func selects(direction int, rows func(*workspace) int, keys ...string) binding {
	const farthest = 1 << 16
	return binding{keys: keys, repeat: func(m *model, times int) {
		stride := rows(m.workspace)
		by := direction * stride * min(times, farthest/stride)
		if p, shifts := m.workspace.focus.(shifter); shifts {
			p.shift(m.control, by)
		} else {
			m.workspace.focus.move(by)
		}
	}}
}

func oneRow(*workspace) int { return 1 }

func jumps(direction int, keys ...string) binding {
	return binding{keys: keys, repeat: func(m *model, times int) { m.workspace.focus.jump(m.control, direction*times) }}
}

func shifts(outwards int, keys ...string) binding {
	return binding{keys: keys, repeat: func(m *model, times int) { m.control.shiftFrame(outwards * times) }}
}

// keyEntry is a line of the help, and the bindings that it speaks of. A capital does the reverse of its letter.
type keyEntry struct {
	keys, help string
	bindings   []binding
}

func entry(keys, help string, bindings ...binding) keyEntry { return keyEntry{keys, help, bindings} }

type keyGroup struct {
	title   string
	entries []keyEntry
}

func keyGroups() []keyGroup {
	return []keyGroup{{"Move", moveKeys()}, {"Select", selectKeys()}, {"Show", showKeys()}, {"Other", otherKeys()}}
}

func moveKeys() []keyEntry {
	return []keyEntry{
		entry("→ ←", "one step; back (l, space; h)", steps(stepper.Step, "right", "l", " "), steps(stepper.Back, "left", "h")),
		entry("n N", "over this expression; back", moves(stepper.Next, "n"), moves(stepper.ReverseNext, "N")),
		entry("f F", "out of this call; to its start", moves(stepper.Finish, "f"), moves(stepper.ReverseFinish, "F")),
		entry("e E", "to the next event; back", counts(stepper.Event, "e"), counts(stepper.ReverseEvent, "E")),
		entry("c C", "continue to a breakpoint; back", moves(stepper.Continue, "c"), moves(stepper.ReverseContinue, "C")),
		entry("g G", "to the start; to the end",
			binding{keys: []string{"g", "home"}, repeat: (*model).goToStep},
			does(func(m *model) { m.control.goToInView(stepper.End) }, "G", "end")),
		entry("d", "to the first difference", does(func(m *model) { m.control.goToDifference() }, "d")),
		entry("p + -", "play or pause; faster; slower",
			does(func(m *model) { m.control.player.toggle() }, "p"),
			does(func(m *model) { m.control.changeSpeed(1) }, "+", "="),
			does(func(m *model) { m.control.changeSpeed(-1) }, "-")),
		entry("a r", "call a function; run it all",
			does((*model).openCall, "a"),
			does(func(m *model) { m.control.move(stepper.Restart, 1, 1) }, "r")),
	}
}

func selectKeys() []keyEntry {
	return []keyEntry{
		entry("↓ ↑", "a row (j, k; PgDn, PgUp)",
			selects(1, oneRow, "down", "j"), selects(-1, oneRow, "up", "k"),
			selects(1, (*workspace).page, "pgdown"), selects(-1, (*workspace).page, "pgup")),
		entry("w W", "the next pane; the one before",
			does(func(m *model) { m.workspace.focusNext(1) }, "w"),
			does(func(m *model) { m.workspace.focusNext(-1) }, "W")),
		entry("] [", "a section, file, stage or call", jumps(1, "]"), jumps(-1, "[")),
		entry(". ,", "a word, in the pipeline",
			does(func(m *model) { m.workspace.focus.selectWord(1) }, "."),
			does(func(m *model) { m.workspace.focus.selectWord(-1) }, ",")),
		entry("u U", "up to the caller; down again", shifts(1, "u"), shifts(-1, "U")),
		entry("/ ;", "find some text; find the next", does((*model).openSearch, "/"), does((*model).searchAgain, ";")),
		entry("Enter", "unfold it, or go to it", does(func(m *model) { m.workspace.focus.activate(m.control) }, "enter")),
		entry("b B", "break there; list breakpoints",
			does((*model).toggleBreakpoint, "b"),
			does(func(m *model) { m.control.listBreakpoints() }, "B")),
	}
}

func showKeys() []keyEntry {
	return []keyEntry{
		entry("s", "source, stack and variables", does(func(m *model) { m.openView("source") }, "s")),
		entry("T", "the tree of calls", does(func(m *model) { m.openView("calls") }, "T")),
		entry("v V", "the next view; the one before",
			does(func(m *model) { m.nextView(1) }, "v"),
			does(func(m *model) { m.nextView(-1) }, "V")),
		entry("Tab", "lead with another machine",
			does(func(m *model) { m.workspace.view.nextMachine(m.control, 1) }, "tab"),
			does(func(m *model) { m.workspace.view.nextMachine(m.control, -1) }, "shift+tab")),
		entry("m", "choose the machines", does(func(m *model) { m.notices.overlay = newChooser(m.control) }, "m")),
		entry("z", "zoom the selected pane", does(func(m *model) { m.workspace.zoomed = !m.workspace.zoomed }, "z")),
		entry("t", "show or hide types", does((*model).toggleTypes, "t")),
		entry("!", "the compiler's warnings", does(func(m *model) { m.notices.showWarnings(m.session.Subject().About().Warnings) }, "!")),
	}
}

func otherKeys() []keyEntry {
	return []keyEntry{
		entry("20→", "20 steps; 25g goes to step 25"),
		entry("1 2 3", "lead with that machine"),
		entry(":", "a command; :help lists them", does((*model).openCommand, ":")),
		entry("x", "export a handout", does((*model).openExport, "x")),
		entry("o", "open this line in $EDITOR", does((*model).edit, "o")),
		entry("Esc", "interrupt, close or go back", does((*model).escape, "esc")),
		entry("Ctrl-L", "draw the screen again", does(func(m *model) { m.loop.run(tea.ClearScreen) }, "ctrl+l")),
		entry("? q", "this help; quit",
			does(func(m *model) { m.notices.showPage("Help", helpRows) }, "?", "f1"),
			does(func(m *model) { m.loop.quit() }, "q")),
	}
}

func bindingFor(msg tea.KeyMsg) (binding, bool) {
	name := msg.String()
	for _, group := range keyGroups() {
		for _, entry := range group.entries {
			for _, b := range entry.bindings {
				if slices.Contains(b.keys, name) {
					return b, true
				}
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

func (m *model) openView(name string) {
	if v := m.workspace.named(name); v != nil {
		m.control.open(v)
	} else {
		m.notices.say(canvas.Notice, "This program has no view of its "+name+".")
	}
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
	case m.frame.pattern.text != "":
		m.frame.pattern = pattern{}
		m.notices.clear()
	case w.view != w.home:
		m.control.open(w.home)
	default:
		w.focus.reset()
		w.focus = w.view.first()
		m.notices.clear()
	}
}
