package tui

import (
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

func (p *prompt) edit(msg tea.KeyMsg) { p.input, _ = p.input.Update(msg) }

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
