package tui

import (
	"slices"
	"strconv"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// receiveKey handles a key that does not wait for a job to end, and queues any other.
func (m *model) receiveKey(msg tea.KeyMsg) {
	q, name := m.queue, msg.String()
	long := q.busy() && q.job.long()
	switch {
	case m.question.isOpen():
		m.question.press(msg, m.control.interrupt)
	case name == "q" && long && !m.Typing() && m.notices.overlay == nil && !q.job.asked:
		m.loop.quit()
	case q.inForeground() && (name == "ctrl+c" || name == "esc" && (long || len(q.waiting) == 0)):
		m.control.interrupt()
	default:
		q.push(msg)
	}
}

// Typing reports whether the next key goes into a line.
func (m *model) Typing() bool {
	return m.line() != nil || m.question.isOpen() || opensCommandLine(m.queue.waiting)
}

// line is the command line or the search line, whichever is open, or nil.
func (m *model) line() *commandLine {
	for _, line := range []*commandLine{m.commandLine, m.searchLine} {
		if line.isOpen() {
			return line
		}
	}
	return nil
}

// ask opens the question. The keys that followed the last answer were typed ahead for it.
// The job that reads is the one under way, though the monitor of an earlier one may bring the news.
func (m *model) ask(msg readMsg) {
	q := m.queue
	m.question.ask(msg.atRest)
	m.frame.inspected = nil
	if msg.atRest {
		m.workspace.resetPanes()
	}
	q.waiting = slices.DeleteFunc(q.waiting, func(waiting tea.Msg) bool {
		key, isKey := waiting.(tea.KeyMsg)
		taken := isKey && q.job.asked && m.question.isOpen()
		if taken {
			m.question.press(key, m.session.Interrupt)
		}
		return taken
	})
	q.job.asked = true
}

// opensCommandLine reports whether the keys among some messages leave the command line open.
func opensCommandLine(waiting []tea.Msg) bool {
	open := false
	for _, msg := range waiting {
		if k, ok := msg.(tea.KeyMsg); ok {
			open = slices.Contains([]string{":", "x", "a", "/"}, k.String()) || open && k.Type != tea.KeyEnter
		}
	}
	return open
}

// press gives a key to whatever has the keyboard.
func (m *model) press(msg tea.KeyMsg) {
	offering := m.offering
	m.offering = false
	switch name, line := msg.String(), m.line(); {
	case line != nil:
		for _, entered := range slices.Backward(line.press(msg)) {
			m.queue.pushFront(callMsg(func() { line.enter(entered) }))
		}
	case offering && msg.Type == tea.KeyEnter:
		m.openCall()
	case m.notices.overlay != nil:
		m.notices.overlay.press(name)
		if name == ":" && m.notices.overlay == nil { // from one reply straight to the next command
			m.openCommand()
		}
	case msg.Type == tea.KeyCtrlC && m.control.player.playing:
		m.control.player.stop()
	case msg.Type == tea.KeyCtrlC:
		m.loop.quit()
	case len(name) == 1 && "0" <= name && name <= "9":
		m.pressDigit(name)
	default:
		m.pressBinding(msg)
	}
}

func (m *model) pressBinding(msg tea.KeyMsg) {
	b, bound := bindingFor(msg)
	typed := m.count.take()
	switch {
	case b.repeat != nil:
		m.control.player.stop()
		b.repeat(m, max(typed, 1))
	case typed > 0 && msg.Type == tea.KeyEsc:
	case m.isMachineNumber(typed):
		if msg.Type != tea.KeyEnter {
			m.queue.pushFront(msg)
		}
		m.control.leadNumber(typed)
	case bound:
		b.do(m)
	}
}

// leadDelay is how long a machine's number waits for a key to repeat, before it picks the leader.
const leadDelay = 600 * time.Millisecond

func (m *model) isMachineNumber(n int) bool { return 0 < n && n <= min(len(m.session.Shown()), 9) }

func (m *model) pressDigit(digit string) {
	m.count.add(digit)
	if !m.isMachineNumber(m.count.value()) {
		return
	}
	edits := m.count.edits
	m.loop.after(leadDelay, callMsg(func() {
		if m.count.edits == edits {
			m.control.leadNumber(m.count.take())
		}
	}))
}

// count is the number typed before a key.
type count struct {
	digits string
	given  bool // the key being handled had one
	edits  int  // how often it has changed, which tells a timer that is out of date
}

func (c *count) add(digit string) {
	const mostDigits = 9
	if len(c.digits) < mostDigits && c.digits+digit != "0" {
		c.digits += digit
	}
	c.edits++
}

func (c *count) value() int {
	n, _ := strconv.Atoi(c.digits) // no digits is 0
	return n
}

func (c *count) take() int {
	n := c.value()
	c.digits, c.given = "", n > 0
	c.edits++
	return n
}
