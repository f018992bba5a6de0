package tui

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/terminal"
)

// edit opens the user's editor at the error, the selected line or the current one.
func (m *model) edit() {
	text := m.workspace.shared.source.text
	file, line := text.File, text.Line()
	if failure := m.reloader.err; failure != nil && failure.Span.Known() {
		file, line = failure.Span.File, failure.Span.Position().Line
	}
	path, err := filepath.Abs(file.Path)
	if file.Path == "" || err != nil {
		m.notices.say(canvas.Notice, file.Name+" is not a file on disk. To change a demo, save it first: lockstep demos NAME > FILE")
		return
	}
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), defaultEditor())
	m.control.player.stop()
	m.loop.run(terminal.Lend(editorCommand(editor, path, line), func(err error) tea.Msg {
		return callMsg(func() {
			m.loop.run(tea.EnableMouseCellMotion)
			if err != nil {
				m.notices.say(canvas.Bad, fmt.Sprintf("The editor %s failed: %v. Set $EDITOR to choose another.", editor, err))
			}
		})
	}))
}

func defaultEditor() string {
	if runtime.GOOS == "windows" {
		return "notepad"
	}
	return "vi"
}

// editorCommand opens a file at a line. The editor is a program, or a shell command as in git.
func editorCommand(editor, path string, line int) *exec.Cmd {
	words := strings.Fields(editor)
	if _, err := exec.LookPath(editor); err == nil {
		words = []string{editor}
	}
	place := []string{fmt.Sprintf("+%d", line), path}
	switch name := strings.ToLower(filepath.Base(words[0])); strings.TrimSuffix(name, filepath.Ext(name)) {
	case "code", "codium", "cursor":
		place = []string{"--goto", fmt.Sprintf("%s:%d", path, line)}
	case "subl", "zed", "hx":
		place = []string{fmt.Sprintf("%s:%d", path, line)}
	case "notepad", "open":
		place = []string{path}
	}
	if len(words) == 1 || runtime.GOOS == "windows" {
		return exec.Command(words[0], append(words[1:], place...)...)
	}
	return exec.Command("sh", append([]string{"-c", editor + ` "$@"`, "sh"}, place...)...)
}
