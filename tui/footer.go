package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/tui/internal/canvas"
)

// drawFooter draws the status and the keys. Where they share a row, any news comes first.
func (m *model) drawFooter() {
	f := m.frame
	status, keys := f.canvas.At(f.screen.Status), f.canvas.At(f.screen.Keys)
	news, shared := m.news(), f.screen.Status == f.screen.Keys
	if line := m.line(); line != nil {
		if !shared {
			status.Put(1, 0, status.Clip(news, status.W-2))
		}
		line.prompt.draw(keys)
		return
	}
	if !shared || len(news) == 0 {
		m.drawHints(keys)
	}
	if !shared && len(news) == 0 {
		news = m.workspace.view.legend(status.Theme)
	}
	// A long message takes the row of the keys too.
	rows := news.Wrap(status.W-2, 0)
	if len(rows) > 1 && !shared && m.notices.message != "" {
		keys.Clear()
		f.buttons = nil
		keys.Put(1, 0, keys.Clip(news[min(len(rows[0])+1, len(news)):], keys.W-2))
		status.Put(1, 0, rows[0])
		return
	}
	end := status.Put(1, 0, status.Clip(news, status.W-2))
	if !shared {
		m.drawViews(status, end+2)
	}
}

func (m *model) news() canvas.Line {
	theme := m.window.theme
	switch n := m.count.value(); {
	case m.isMachineNumber(n):
		title := m.session.Pane(m.session.Shown()[n-1]).Description.Title
		return theme.Line(fmt.Sprintf("%d: lead with %s, or press a key now to repeat it", n, title), canvas.Notice.Style())
	case n > 0:
		return theme.Line(fmt.Sprintf("%d: press a key to repeat it, or g to go to that step", n), canvas.Notice.Style())
	case m.control.player.playing:
		return theme.Line("▶ Playing at "+m.control.player.rate()+". + faster, - slower, p pauses.", canvas.Good.Style())
	default:
		return theme.Line(m.notices.message, m.notices.ink.Style())
	}
}

// drawViews lists the views at the right of a row, if they fit after a column.
func (m *model) drawViews(r canvas.Region, from int) {
	x := r.W - 1
	for _, v := range m.workspace.views {
		x -= len(v.name()) + 2
	}
	if x < from {
		return
	}
	for _, v := range m.workspace.views {
		style := canvas.Quiet.Style()
		if v == m.workspace.view {
			style = canvas.Style{Ink: canvas.Accent, Paper: canvas.Selected, Bold: true}
		}
		x = m.frame.button(r, x, r.Line(" "+v.name()+" ", style), func(actions) { m.control.open(v) })
	}
}

// hint is a key on the bottom row. Those of higher rank go first when the row is short.
type hint struct {
	key, does string
	rank      int
}

var (
	stepHints = []hint{{"→", "step", 0}, {"←", "back", 1}}
	foldHints = []hint{{"→", "open", 0}, {"←", "fold", 1}}
	lastHints = []hint{{"v", "view", 3}, {":", "command", 5}, {"?", "help", 0}, {"q", "quit", 0}}
	// namedKeys are the hints' keys that are not typed as they are shown.
	namedKeys = map[string]tea.KeyType{"→": tea.KeyRight, "←": tea.KeyLeft, "↓": tea.KeyDown, "↑": tea.KeyUp, "tab": tea.KeyTab, "enter": tea.KeyEnter}
)

func (h hint) label(theme *canvas.Theme) canvas.Line {
	return canvas.Join(theme.Line(h.key, canvas.Accent.Bold()), theme.Line(" "+h.does, canvas.Quiet.Style()))
}

func (h hint) press() tea.KeyMsg {
	if named, ok := namedKeys[h.key]; ok {
		return tea.KeyMsg{Type: named}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(h.key)}
}

func (m *model) drawHints(r canvas.Region) {
	arrows := stepHints
	if _, folds := m.workspace.focus.(folder); folds {
		arrows = foldHints
	}
	hints := slices.Concat(arrows, m.workspace.view.hints(m.workspace.focus), lastHints)
	if m.workspace.named("calls") == nil {
		hints = slices.DeleteFunc(hints, func(h hint) bool { return h.key == "T" })
	}
	for rank := 9; rank > 0; rank-- {
		width := 0
		for _, h := range hints {
			width += len(h.label(r.Theme)) + 2
		}
		if width <= r.W {
			break
		}
		hints = slices.DeleteFunc(hints, func(h hint) bool { return h.rank == rank })
	}
	x := 1
	for _, h := range hints {
		x = m.frame.button(r, x, h.label(r.Theme), func(actions) { m.pressBinding(h.press()) }) + 2
	}
}
