// Package tmux drives a program in a real terminal, for the screen's tests and
// for the picture in the README. Each terminal has a tmux server of its own.
package tmux

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// patience is long enough for a machine that is busy with other work.
const patience = 60 * time.Second

// Terminal is a running tmux server with one window.
type Terminal struct{ socket string }

// Start runs a command in a terminal of a size. It works in dir, and the server's socket goes there.
func Start(dir string, width, height int, command ...string) (*Terminal, error) {
	t := &Terminal{filepath.Join(dir, "tmux")}
	// A terminal of the user's choosing, whatever this process runs in.
	clean := []string{"env", "-u", "NO_COLOR", "-u", "COLORFGBG", "-u", "VISUAL", "TERM=xterm-256color", "COLORTERM=truecolor"}
	start := []string{"-u", "-f", "/dev/null", "new-session", "-d", "-c", dir, "-x", strconv.Itoa(width), "-y", strconv.Itoa(height)}
	_, err := t.Run(slices.Concat(start, clean, command)...)
	return t, err
}

// Run runs a tmux command, and gives its output.
func (t *Terminal) Run(arguments ...string) (string, error) {
	output, err := exec.Command("tmux", append([]string{"-S", t.socket}, arguments...)...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("tmux %s: %w: %s", strings.Join(arguments, " "), err, output)
	}
	return string(output), nil
}

// Press types keys, which are text or tmux's names such as Right and C-c.
func (t *Terminal) Press(keys ...string) error {
	_, err := t.Run(append([]string{"send-keys", "--"}, keys...)...)
	return err
}

// Await waits until the screen holds all the texts, and gives it.
func (t *Terminal) Await(texts ...string) (string, error) {
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		screen, err := t.Run("capture-pane", "-p")
		missing := slices.IndexFunc(texts, func(text string) bool { return !strings.Contains(screen, text) })
		if err != nil || missing < 0 {
			return screen, err
		}
		if time.Now().After(deadline) {
			return screen, fmt.Errorf("the screen does not show %q:\n%s", texts[missing], screen)
		}
	}
}

// Close ends the server and all that runs in it.
func (t *Terminal) Close() { _, _ = t.Run("kill-server") } // it fails only if the server has ended already
