package tui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
	"lockstep/tui/internal/syntax"
	"lockstep/tui/internal/terminal"
	"lockstep/tui/internal/textpane"
)

// Choice is a program that can be picked.
type Choice struct {
	Name    string
	Summary string // what to watch
	Source  *source.File
}

// Pick lets the user pick a program from a list, with the cursor at first on
// the one selected. It gives the index of the choice, or -1 if the user quits.
func Pick(choices []Choice, selected int, ascii bool) (int, error) {
	if len(choices) == 0 {
		return -1, nil
	}
	p := &picker{choices: choices, theme: terminal.NewTheme(ascii), picked: -1}
	p.move(selected)
	if err := terminal.Run(context.Background(), p, p.theme); err != nil {
		return -1, err
	}
	return p.picked, nil
}

type picker struct {
	choices       []Choice
	theme         *canvas.Theme
	width, height int
	cursor, top   int
	list          canvas.Rect // as last drawn
	picked        int
}

func (*picker) Init() tea.Cmd { return nil }

func (p *picker) move(rows int) { p.cursor = max(0, min(p.cursor+rows, len(p.choices)-1)) }

func (p *picker) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	pick := false
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.width, p.height = msg.Width, msg.Height
	case tea.KeyMsg:
		switch key := msg.String(); key {
		case "q", "esc", "ctrl+c":
			return p, tea.Quit
		case "enter", "ctrl+j", " ", "right", "l":
			pick = true
		default:
			rows, _ := rowsFor(key, p.list.H)
			p.move(rows)
		}
	case tea.MouseMsg:
		p.move(wheel(msg) / wheelRows)
		if at := p.top + msg.Y - p.list.Y; isClick(msg) && p.list.Contains(msg.X, msg.Y) && at < len(p.choices) {
			pick, p.cursor = at == p.cursor, at
		}
	}
	if pick && p.picked < 0 {
		p.picked = p.cursor
		return p, tea.Quit
	}
	return p, nil
}

func (p *picker) View() string {
	r := canvas.New(p.width, p.height, p.theme)
	if r.W < layout.MinWidth || r.H < layout.MinHeight {
		drawTooSmall(r)
		return r.Render()
	}
	header, body := r.CutTop(1)
	body, keys := body.CutBottom(1)
	x := r.At(header).Write(0, 0, " lockstep ", canvas.Accent.Bold())
	r.At(header).Write(x+1, 0, "Pick a demo, or quit and run: lockstep FILE", canvas.Style{})
	x = 1
	for _, h := range []hint{{key: "↑ ↓", does: "select"}, {key: "enter", does: "open"}, {key: "q", does: "quit"}} {
		x = r.At(keys).Put(x, 0, h.label(r.Theme)) + 2
	}
	names, summaries := 0, 0
	for _, choice := range p.choices {
		names, summaries = max(names, len(choice.Name)), max(summaries, len(choice.Summary))
	}
	list, preview := body.CutLeft(min(names+summaries+11, body.W-layout.MinWidth))
	if layout.Machines(r.W) == 1 {
		list, preview = body.CutBottom(body.H / 2)
	} else if layout.Machines(r.W) == 2 {
		list, preview = body.CutLeft(names + 14)
	}
	p.drawList(r.At(list), names)
	p.drawPreview(r.At(preview))
	return r.Render()
}

func (p *picker) drawList(r canvas.Region, names int) {
	list := r.Frame(canvas.Box{Title: "Demos", Strong: true, Ink: canvas.Accent,
		FootAside: r.Line(fmt.Sprintf("%d of %d", p.cursor+1, len(p.choices)), canvas.Quiet.Style())})
	rows := make([]canvas.Line, len(p.choices))
	for i, choice := range p.choices {
		rows[i] = canvas.Join(r.Line(fmt.Sprintf("%2d ", i+1), canvas.Quiet.Style()), r.Line(choice.Name, canvas.Plain.Bold()))
		if r.W > names+24 {
			rows[i] = canvas.Join(rows[i], canvas.Blank(names+5-len(rows[i])), r.Line(choice.Summary, canvas.Quiet.Style()))
		}
	}
	p.list, p.top = list.Rect, drawMenu(list, rows, p.cursor, p.top)
}

func (p *picker) drawPreview(r canvas.Region) {
	choice := p.choices[p.cursor]
	summary := padded(r).Paragraphs(choice.Summary, canvas.Style{})
	above, below := r.CutTop(max(len(summary), 3) + 2)
	r.At(above).Frame(canvas.Box{Title: "What to watch", Ink: canvas.Notice})
	padded(r.At(above)).PutRows(summary)
	if file := choice.Source; file != nil {
		code := r.At(below).Frame(canvas.Box{Title: "demo:" + choice.Name})
		textpane.New(file, syntax.Of(file.Language), true).Draw(code, textpane.Look{})
	}
}
