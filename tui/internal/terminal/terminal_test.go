package terminal

import (
	"fmt"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"lockstep/tui/internal/canvas"
)

func runes(text string, alt bool) tea.KeyMsg {
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Alt: alt}
}

type typist struct{ tea.Model }

func (typist) Typing() bool { return true }

func TestAltIsNotEscWhileALineIsTyped(t *testing.T) {
	if got := fmt.Sprint((&shell{model: typist{}}).split(runes("b", true))); got != "[alt+b]" {
		t.Errorf("Alt-B gives %s", got)
	}
}

func TestTheAnswerAboutTheBackgroundIsNotTakenForKeys(t *testing.T) {
	const onDark, onLight = "\x1b[38;5;183mk\x1b[0m", "\x1b[38;5;91mk\x1b[0m"
	for _, c := range []struct {
		sent         []tea.KeyMsg
		keys, colour string
	}{
		{[]tea.KeyMsg{runes("]", true), runes("11;rgb:ffff/fcfc/", false), runes("eeee", false), runes(`\`, true), runes("ll", false)}, "[{} l l]", onLight},
		{[]tea.KeyMsg{runes("]", true), runes("11;rgb:1c/1c/2b", false), {Type: tea.KeyCtrlG}}, "[{}]", onDark},
		{[]tea.KeyMsg{runes("]", true), runes("q", false), runes("c", true)}, "[q esc c]", onDark},
	} {
		s := &shell{theme: canvas.NewTheme(termenv.ANSI256, true, false)}
		var passed []tea.Msg
		for _, key := range c.sent {
			passed = append(passed, s.split(key)...)
		}
		r := canvas.New(1, 1, s.theme)
		r.Write(0, 0, "k", canvas.Keyword.Style())
		if got := fmt.Sprint(passed); got != c.keys || r.Render() != c.colour {
			t.Errorf("%v gives %s and %q, want %s and %q", c.sent, got, r.Render(), c.keys, c.colour)
		}
	}
}
