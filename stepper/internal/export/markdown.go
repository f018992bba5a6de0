package export

import (
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// markdownWriter writes a table as GitHub reads it. All of a user's text is in code spans.
type markdownWriter struct{ table }

func (w *markdownWriter) opening() string {
	name, lines := w.listing()
	text := "# " + codeSpan(name) + " on " + codeSpan(w.Name) + "\n\n"
	if program := strings.Join(lines, "\n"); program != "" {
		fence := backticks(program, 3)
		text += fence + "\n" + program + "\n" + fence + "\n\n"
	}
	columns := w.columns()
	for _, column := range columns {
		text += "| " + column.title + " "
	}
	return text + "|\n" + strings.Repeat("|---", len(columns)) + "|\n"
}

func (w *markdownWriter) step() string {
	var out strings.Builder
	for _, row := range w.rows() {
		out.WriteString("| " + row[0][0] + " |")
		for _, lines := range row[1:] {
			spans := make([]string, len(lines))
			for i, line := range lines {
				spans[i] = strings.ReplaceAll(codeSpan(line), "|", `\|`)
			}
			out.WriteString(" " + strings.Join(spans, "<br>") + " |")
		}
		out.WriteString("\n")
	}
	return out.String()
}

func (w *markdownWriter) closing(outcome *machine.Outcome) string {
	if outcome == nil {
		return ""
	}
	return "\n" + codeSpan(w.summary(outcome)) + "\n"
}

func codeSpan(text string) string {
	text = source.Printable(text)
	if text == "" {
		return ""
	}
	fence := backticks(text, 1)
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

// backticks is a run of at least so many that is longer than any in text.
func backticks(text string, least int) string {
	run := 0
	for _, r := range text {
		run++
		if r != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}
