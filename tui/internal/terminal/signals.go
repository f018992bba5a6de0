package terminal

import (
	"os"
	"os/exec"
	"os/signal"
	"sync/atomic"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
)

// lent is set while another program has the terminal. Ctrl-C is then meant for that one.
var lent atomic.Bool

// Lend runs a program, such as an editor, on the terminal.
func Lend(command *exec.Cmd, done tea.ExecCallback) tea.Cmd {
	lent.Store(true)
	return tea.ExecProcess(command, func(err error) tea.Msg {
		lent.Store(false)
		return done(err)
	})
}

// quitOnSignals takes SIGINT and SIGTERM for a wish to quit, until stop is
// called. Bubble Tea would start to listen only once the model is at work, and
// a signal before that would leave the model no time to clean up.
func quitOnSignals(program *tea.Program) (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for received := range signals {
			if received != os.Interrupt || !lent.Load() {
				program.Quit()
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
