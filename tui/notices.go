package tui

import (
	"strings"

	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
)

// notices are what the screen tells the user: a line under the panes, and a box over them.
type notices struct {
	window  *window
	message string
	ink     canvas.Ink
	overlay overlay // nil if there is none
}

func (n *notices) say(ink canvas.Ink, text string) { n.ink, n.message = ink, text }
func (n *notices) clear()                          { n.message = "" }
func (n *notices) closeOverlay()                   { n.overlay = nil }

// report shows an answer: under the panes if it is short, and otherwise over them.
func (n *notices) report(title string, ink canvas.Ink, text string) {
	if strings.Contains(text, "\n") || len(n.window.theme.Line(text, canvas.Style{})) > n.window.width-2 {
		n.clear()
		n.showText(title, ink, text)
	} else {
		n.say(ink, text)
	}
}

func (n *notices) showText(title string, ink canvas.Ink, text string) {
	const mostLines = 5000
	if lines := strings.SplitN(text, "\n", mostLines+1); len(lines) > mostLines {
		text = strings.Join(lines[:mostLines], "\n") + "\n…"
	}
	n.showPage(title, func(r canvas.Region) []canvas.Line { return r.Paragraphs(text, ink.Style()) })
}

func (n *notices) showPage(title string, rows func(canvas.Region) []canvas.Line) {
	n.overlay = &page{notices: n, title: title, rows: rows}
}

func (n *notices) showWarnings(warnings []*source.Diagnostic) {
	if len(warnings) == 0 {
		n.say(canvas.Plain, "The compiler has no warnings.")
		return
	}
	text := ""
	for _, warning := range warnings {
		text += warning.Report()
	}
	n.showText("Warnings", canvas.Plain, strings.TrimSuffix(text, "\n"))
}
