package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"lockstep/tui/internal/canvas"
)

// prompt is a line being typed: a command, or the program's input.
type prompt struct {
	label string
	input textinput.Model
}

func newPrompt(label, text string) *prompt {
	p := &prompt{label: label, input: textinput.New()}
	p.input.KeyMap.Paste.SetEnabled(false) // the terminal's own paste works, and needs no clipboard program
	p.input.Focus()
	p.set(text)
	return p
}

func (p *prompt) set(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *prompt) edit(msg tea.KeyMsg) {
	keys := p.input.KeyMap
	if !msg.Alt || key.Matches(msg, keys.WordBackward, keys.WordForward, keys.DeleteWordBackward, keys.DeleteWordForward) {
		p.input, _ = p.input.Update(msg)
	}
}

// pasted gives the lines that a paste completes, and leaves what follows them being typed.
func (p *prompt) pasted(msg tea.KeyMsg) (lines []string) {
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(msg.Runes))
	if !msg.Paste || !strings.Contains(text, "\n") {
		return nil
	}
	typed, cursor := []rune(p.input.Value()), p.input.Position()
	lines = strings.Split(string(typed[:cursor])+text+string(typed[cursor:]), "\n")
	p.set(lines[len(lines)-1])
	return lines[:len(lines)-1]
}

// draw shows the line, scrolled to keep the cursor in view.
func (p *prompt) draw(r canvas.Region) {
	text := p.input.Value() + " "
	cursor := len(string([]rune(text)[:p.input.Position()]))
	line := r.Typeset(text, func(i int) canvas.Style {
		if i == cursor {
			return canvas.Plain.Badge()
		}
		return canvas.Style{}
	})
	x := r.Write(0, 0, p.label, canvas.Accent.Bold())
	from := max(len(r.Line(text[:cursor], canvas.Style{}))+2-(r.W-x), 0)
	for from < len(line) && line[from].Text == "" {
		from++
	}
	r.Put(x, 0, line[min(from, len(line)):])
}
