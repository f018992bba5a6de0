package inspect

import (
	"fmt"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// Bounds say how much of a state to write.
type Bounds struct {
	Items  int // of each section
	Bytes  int // of each item, roughly
	Notes  bool
	Types  bool
	Unfold bool // add the parts of the items that start out unfolded, as a derivation does
}

// Part is a section of a state, as text.
type Part struct {
	Key, Title string
	Items      []string // the top first, each on one line
	More       int      // items left out
}

// Lines is the items, and a line for any that were left out.
func (p Part) Lines() []string {
	if p.More == 0 {
		return p.Items
	}
	return append(p.Items[:len(p.Items):len(p.Items)], fmt.Sprintf("… %d more", p.More))
}

// State gives a machine's state as text.
func State(m machine.Machine, bounds Bounds) []Part {
	view := m.View(machine.ViewOptions{Limit: bounds.Bytes, Types: bounds.Types, Derivation: bounds.Unfold})
	parts := make([]Part, len(view.Sections))
	for i, section := range view.Sections {
		parts[i] = PartOf(section, bounds)
	}
	if bounds.Notes && len(view.RuledOut) > 0 {
		ruledOut := Part{Key: "ruled-out", Title: "Ruled out"}
		for _, rule := range view.RuledOut {
			ruledOut.Items = append(ruledOut.Items, rule.Name+": "+rule.Text)
		}
		parts = append(parts, ruledOut)
	}
	if view.Type != "" {
		parts = append(parts, Part{Key: "type", Title: "Type", Items: []string{view.Type}})
	}
	return parts
}

// PartOf gives a section as text. If it is too long, that is the part around its focus.
func PartOf(section machine.Section, bounds Bounds) Part {
	part := Part{Key: section.Key, Title: section.Title, Items: []string{}}
	part.add(section, bounds, "")
	return part
}

const (
	maxIndent     = 40 // keeps a deep tree on the page
	listingWindow = 24 // lines of code around the one that is due
)

func (p *Part) add(section machine.Section, bounds Bounds, indent string) {
	p.More += section.Len
	if section.Items == nil {
		return
	}
	index, room := 0, bounds.Items
	if section.Focus > 0 && indent == "" && section.Key != machine.DerivationKey {
		room = min(room, listingWindow)
		index = max(min(section.Focus-room/4, section.Len-room), 0)
	}
	for item := range section.Items(index) {
		if len(p.Items) >= room {
			return
		}
		text := itemText(item, bounds)
		// The top of a stack goes without saying.
		if item.Marks&machine.Current != 0 && (index > 0 || indent != "") {
			text += "  ◀"
		}
		p.Items, p.More, index = append(p.Items, indent+text), p.More-1, index+1
		if bounds.Unfold && item.Unfolded && item.Children != nil {
			p.add(item.Children(), bounds, indent+"  "[:min(2, maxIndent-len(indent))])
		}
	}
}

func itemText(item machine.Item, bounds Bounds) string {
	lines := strings.Split(item.Text, "\n")
	for i := 1; i < len(lines); i++ {
		lines[i] = strings.TrimSpace(lines[i])
	}
	text := strings.Join(lines, " ")
	if item.Label != "" {
		text = item.Label + " " + text
	}
	if note := item.Note; bounds.Notes && strings.HasPrefix(note, ":") {
		text += "  " + note
	} else if bounds.Notes && note != "" {
		text += "    (" + note + ")"
	}
	return strings.TrimRight(text, " ")
}

// Layout sets out a state with its titles in a column on the left. Each line ends in a newline.
func Layout(parts []Part, indent string) string {
	width := 0
	for _, part := range parts {
		width = max(width, pretty.Width(part.Title))
	}
	var out strings.Builder
	for _, part := range parts {
		title, lines := part.Title, part.Lines()
		if len(lines) == 0 {
			lines = []string{"(empty)"}
		}
		for _, line := range lines {
			out.WriteString(indent + Pad(title, width+2) + source.Printable(line) + "\n")
			title = ""
		}
	}
	return out.String()
}

// Pad adds spaces to make text at least so many columns wide.
func Pad(text string, width int) string {
	return text + strings.Repeat(" ", max(width-pretty.Width(text), 0))
}
