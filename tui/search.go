package tui

import (
	"regexp"
	"strconv"
	"strings"

	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/textpane"
)

// searcher is a pane that / can search.
type searcher interface {
	pane
	// search selects the next match after the selection, going round at the end.
	search(a actions, p pattern)
}

// pattern is some text to find. Case matters only if it has a capital. The zero pattern finds nothing.
type pattern struct {
	text  string
	exact *regexp.Regexp
}

func newPattern(text string) pattern {
	text = strings.ToValidUTF8(text, "")
	expression := regexp.QuoteMeta(text)
	if text == strings.ToLower(text) {
		expression = "(?i)" + expression
	}
	return pattern{text, regexp.MustCompile(expression)}
}

func (p pattern) matches(text string) bool { return p.text != "" && p.exact.MatchString(text) }

// covers tells which bytes of a text are in a match.
func (p pattern) covers(text string) func(offset int) bool {
	if !p.matches(text) {
		return func(int) bool { return false }
	}
	covered := make([]bool, len(text))
	for _, match := range p.exact.FindAllStringIndex(text, -1) {
		for i := match[0]; i < match[1]; i++ {
			covered[i] = true
		}
	}
	return func(offset int) bool { return covered[offset] }
}

// selectIn selects the first match in a text from an offset on, if there is one.
func (p pattern) selectIn(text *textpane.Pane, from int) (found bool) {
	from = min(from, len(text.File.Text))
	match := p.exact.FindStringIndex(text.File.Text[from:])
	if match != nil {
		text.Select(from + match[0])
	}
	return match != nil
}

// searchText searches a pane that has one text, and says how that went.
func (p pattern) searchText(a actions, text *textpane.Pane, place string) {
	found := p.selectIn(text, text.Offset()+1)
	wrapped := !found && p.selectIn(text, 0)
	p.tell(a, found || wrapped, wrapped, place)
}

// tell says how a search of some place went.
func (p pattern) tell(a actions, found, wrapped bool, place string) {
	switch quoted := strconv.Quote(p.text); {
	case !found:
		a.say(canvas.Notice, "There is no "+quoted+" in "+place+".")
	case wrapped:
		a.say(canvas.Quiet, "Found "+quoted+", from the top. ; finds the next.")
	default:
		a.say(canvas.Quiet, "Found "+quoted+". ; finds the next.")
	}
}

// searched gives the keys to the pane to search: the one that has them, or else the first that can be searched.
func (w *workspace) searched() (searcher, bool) {
	for _, s := range append([]slot{{pane: w.focus}}, w.slots...) {
		if p, ok := s.pane.(searcher); ok {
			w.focus = p
			return p, true
		}
	}
	return nil, false
}

func (m *model) openSearch() {
	m.control.player.stop()
	if _, ok := m.workspace.searched(); ok {
		m.searchLine.open("", "Type the text to find in the selected pane. Enter finds it, and Esc cancels.")
	}
}

func (m *model) searchFor(text string) {
	m.frame.pattern = newPattern(text)
	m.searchAgain()
}

func (m *model) searchAgain() {
	if m.frame.pattern.text == "" {
		m.openSearch()
		return
	}
	before := m.workspace.focus
	p, ok := m.workspace.searched()
	if ok && p != before {
		m.draw() // it may have had no room
	}
	if ok {
		p.search(m.control, m.frame.pattern)
	}
}
