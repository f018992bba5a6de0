package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// model puts the parts of the screen together, and hands each message to the one that it is for.
type model struct {
	session   *stepper.Session
	window    *window
	loop      *loop
	queue     *queue
	control   *controller
	notices   *notices
	workspace *workspace
	timeline  timeline
	reloader  *reloader
	frame     *frame

	// What is being typed.
	count       count
	commandLine *commandLine
	searchLine  *commandLine
	question    *question

	offer    stepper.Offer
	offering bool // the offer shows, until the first key
}

// window is the terminal.
type window struct {
	theme         *canvas.Theme
	width, height int
}

func newModel(options Screen, theme *canvas.Theme) *model {
	if options.Console == nil {
		options.Console = NewConsole()
	}
	m := &model{session: options.Session, window: &window{theme: theme}, loop: &loop{timer: tea.Tick}}
	m.queue = &queue{session: m.session, loop: m.loop, reads: options.Console.asks, changed: func() { m.frame.inspected = nil }}
	m.notices = &notices{window: m.window}
	m.workspace = newWorkspace(m.session)
	m.control = newController(m.session, m.queue, m.workspace, m.notices)
	m.reloader = newReloader(options.Reload, m.control)
	m.frame = newFrame(m.session, m.loop, theme)
	m.commandLine = &commandLine{label: ":", notices: m.notices, enter: m.control.execute, completer: m.session.Complete}
	m.searchLine = &commandLine{label: "/", notices: m.notices, enter: m.searchFor, completer: func(string) []string { return nil }}
	m.question = &question{console: options.Console}
	m.notices.say(canvas.Accent, options.Note)
	m.offerCall()
	if v := m.workspace.named(options.View); v != nil {
		m.workspace.home = v
		m.workspace.open(v)
	}
	return m
}

// close ends the job, if there is one, so that the session can be closed.
func (m *model) close() {
	m.question.console.close()
	m.queue.close()
}

// Init starts the watch on the files.
func (m *model) Init() tea.Cmd {
	m.reloader.schedule(m.loop)
	return m.loop.take()
}

// View is the frame that Update drew.
func (m *model) View() string { return m.frame.text }

// Update takes one message, and draws the frame that results.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if m.loop.done {
		return m, nil
	}
	if m.queue.busy() {
		m.frame.stale = true
	}
	changed := m.receive(msg)
	if changed {
		m.drain()
		m.render()
		if !m.loop.done && !m.queue.busy() && m.frame.text != "" {
			m.queue.catchUp(m.workspace.machines())
		}
	}
	return m, m.loop.take()
}

// receive deals with what cannot wait for a job to end, and queues the rest.
// It reports whether the frame may have changed.
func (m *model) receive(msg tea.Msg) bool {
	switch msg := msg.(type) {
	case jobMsg:
		if msg.job != m.queue.job {
			return false
		}
		m.queue.check(0)
	case readMsg:
		m.ask(msg)
		m.queue.monitor(msg.job)
	case watchMsg:
		m.reloader.schedule(m.loop)
		saved := m.reloader.files.Saved()
		if saved {
			m.queue.push(callMsg(m.reloader.reload))
		}
		return saved
	case tea.WindowSizeMsg:
		m.window.width, m.window.height = msg.Width, msg.Height
		m.queue.push(msg)
	case tea.KeyMsg:
		m.receiveKey(msg)
	default:
		m.queue.push(msg)
	}
	return true
}

// drain handles the messages that are waiting, until one starts a long job.
func (m *model) drain() {
	if !m.question.isOpen() {
		m.queue.preempt()
	}
	for m.prepare(); !m.queue.busy() && len(m.queue.waiting) > 0 && !m.loop.done; m.prepare() {
		msg := m.queue.pop()
		if m.frame.stale && isInput(msg) && !isMove(msg) {
			m.draw() // the panes answer keys and clicks from what they last drew
		}
		m.handle(msg)
		m.frame.stale = true
	}
}

// prepare lets the view start any job that it needs, once the session is free.
func (m *model) prepare() {
	if !m.queue.busy() && !m.loop.done && m.frame.text != "" {
		m.workspace.view.prepare(m.control)
	}
}

func (m *model) handle(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.press(msg)
	case tea.MouseMsg:
		m.point(msg)
	case tea.WindowSizeMsg:
		if m.frame.text == "" { // the first frame does not wait for a long program to be compiled for the other machines
			m.render()
			m.control.align()
		}
	case callMsg:
		msg()
	}
}
