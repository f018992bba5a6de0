package source

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Brief is the text of the span on one line of at most width columns.
func (s Span) Brief(width int) string {
	text := s.Text()
	words := strings.Fields(strings.ToValidUTF8(text[:min(len(text), 16*width)], ""))
	return ansi.Truncate(Printable(strings.Join(words, " ")), width, "…")
}
