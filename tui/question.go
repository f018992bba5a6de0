package tui

import (
	"context"
	"io"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/tui/internal/canvas"
)

// question asks the user for the line that the program is waiting to read.
type question struct {
	console *Console
	prompt  *prompt // nil while the program is not waiting
	atRest  bool    // the session stands at the read
	begun   string  // the start of the next line, which was pasted with the last
}

func (q *question) ask(atRest bool) {
	q.prompt, q.atRest, q.begun = newPrompt("> ", q.begun), atRest, ""
}

func (q *question) isOpen() bool { return q.prompt != nil }

// press takes a key. One that cancels calls interrupt before the program goes on.
func (q *question) press(msg tea.KeyMsg, interrupt func()) {
	line := q.prompt.input.Value()
	switch pasted := q.prompt.pasted(msg); {
	case pasted != nil:
		q.begun = q.prompt.input.Value()
		q.console.answers <- answer{line: strings.Join(pasted, "\n")}
	case msg.Type == tea.KeyEnter, msg.Type == tea.KeyCtrlJ:
		q.console.answers <- answer{line: line}
	case msg.Type == tea.KeyCtrlD && line == "":
		q.console.answers <- answer{err: io.EOF}
	case msg.Type == tea.KeyEsc, msg.Type == tea.KeyCtrlC:
		interrupt()
		q.console.answers <- answer{err: context.Canceled}
	default:
		q.prompt.edit(msg)
		return
	}
	q.prompt = nil
}

func (q *question) draw(body canvas.Region) {
	const mostRows = 6 // of what the program last wrote
	rows := padded(body).Paragraphs(strings.TrimSuffix(q.console.recent(), "\n"), canvas.Style{})
	_, area := body.CutBottom(min(len(rows), mostRows) + 3)
	r := body.At(area)
	r.Clear()
	r.Frame(canvas.Box{Title: "The program is reading a line", Strong: true, Ink: canvas.Notice,
		Foot: r.Line("Enter sends it. Ctrl-D ends the input. Esc stops here.", canvas.Quiet.Style())})
	above, last := r.Inset(2, 1).CutBottom(1)
	r.At(above).PutRows(rows[len(rows)-above.H:])
	q.prompt.draw(r.At(last))
}
