package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/tui/internal/canvas"
)

// commandLine is where debugger commands are typed, after a colon, or text to find, after a slash.
type commandLine struct {
	label     string
	notices   *notices
	enter     func(line string)
	completer func(line string) []string
	history   []string

	prompt      *prompt // nil while it is closed
	recalled    int     // how far back in the history the line is from
	draft       string  // the line before any was recalled
	completions []string
}

func (c *commandLine) isOpen() bool { return c.prompt != nil }

func (c *commandLine) open(text, advice string) {
	c.prompt, c.recalled, c.completions = newPrompt(" "+c.label, text), 0, nil
	c.notices.say(canvas.Quiet, advice)
}

func (c *commandLine) close() {
	c.prompt = nil
	c.notices.clear()
}

// press takes a key, and gives the lines that it enters.
func (c *commandLine) press(msg tea.KeyMsg) (lines []string) {
	line := c.prompt.input.Value()
	if msg.Type != tea.KeyTab && msg.Type != tea.KeyShiftTab {
		c.completions = nil
	}
	switch lines = c.prompt.pasted(msg); {
	case lines != nil:
		if c.prompt.input.Value() == "" {
			c.close()
		}
	case msg.Type == tea.KeyEsc, msg.Type == tea.KeyCtrlC, msg.Type == tea.KeyBackspace && line == "":
		c.close()
	case msg.Type == tea.KeyEnter, msg.Type == tea.KeyCtrlJ:
		c.close()
		lines = []string{line}
	case msg.Type == tea.KeyUp:
		c.recall(1)
	case msg.Type == tea.KeyDown:
		c.recall(-1)
	case msg.Type == tea.KeyTab:
		c.complete(1)
	case msg.Type == tea.KeyShiftTab:
		c.complete(-1)
	default:
		c.prompt.edit(msg)
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
	for _, line := range lines {
		c.history = append(slices.DeleteFunc(c.history, func(old string) bool { return old == line }), line)
	}
	return lines
}

func (c *commandLine) recall(back int) {
	if c.recalled == 0 {
		c.draft = c.prompt.input.Value()
	}
	c.recalled = max(0, min(c.recalled+back, len(c.history)))
	if c.recalled == 0 {
		c.prompt.set(c.draft)
	} else {
		c.prompt.set(c.history[len(c.history)-c.recalled])
	}
}

// complete fills in as much as is certain and lists the choices. Pressed again, it goes through them.
func (c *commandLine) complete(direction int) {
	if line := c.prompt.input.Value(); len(c.completions) > 1 {
		if !slices.Contains(c.completions, line) && direction > 0 {
			direction = 0
		}
		c.prompt.set(cycle(c.completions, line, direction))
		return
	}
	c.completions = c.completer(c.prompt.input.Value())
	if len(c.completions) == 0 {
		c.notices.say(canvas.Quiet, "Nothing completes that.")
		return
	}
	common, words := c.completions[0], []string{}
	for _, line := range c.completions {
		for !strings.HasPrefix(line, common) {
			common = common[:len(common)-1]
		}
		line = strings.TrimSpace(line)
		words = append(words, line[strings.LastIndex(line, " ")+1:])
	}
	if len(c.completions) == 1 {
		common = strings.TrimSpace(common) + " "
	}
	c.prompt.set(strings.ToValidUTF8(common, ""))
	c.notices.say(canvas.Quiet, strings.Join(words, "  "))
}
