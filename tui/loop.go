package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// loop collects what the screen asks of Bubble Tea's event loop during one update.
type loop struct {
	cmds  []tea.Cmd
	timer func(time.Duration, func(time.Time) tea.Msg) tea.Cmd
	done  bool
	fatal error
}

// callMsg is a function to call on the screen's goroutine, once the session is free.
type callMsg func()

func (l *loop) run(cmd tea.Cmd) { l.cmds = append(l.cmds, cmd) }

// after sends the screen a message after a delay.
func (l *loop) after(delay time.Duration, msg tea.Msg) {
	l.run(l.timer(delay, func(time.Time) tea.Msg { return msg }))
}

func (l *loop) quit() {
	l.done = true
	l.run(tea.Quit)
}

func (l *loop) take() tea.Cmd {
	cmds := l.cmds
	l.cmds = nil
	return tea.Batch(cmds...)
}
