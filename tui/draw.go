package tui

import (
	"fmt"

	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
)

// render makes the text of the frame. While a job has the session, that is the last frame with the job's news over it.
func (m *model) render() {
	switch q := m.queue; {
	case m.window.width <= 0 || m.window.height <= 0 || m.loop.done:
	case !q.busy():
		m.draw()
		m.frame.text = m.frame.canvas.Render()
	case m.question.isOpen() && m.question.atRest:
		m.draw()
		m.drawJob(m.frame.canvas)
		m.frame.text = m.frame.canvas.Render()
		m.draw() // without the question, to stay up while the job goes on
	case m.question.isOpen(), q.job.long() && (q.inForeground() || len(q.waiting) > 0):
		r := canvas.New(m.window.width, m.window.height, m.window.theme)
		r.PutRows(m.frame.canvas.Rows())
		m.drawJob(r)
		m.frame.text = r.Render()
	}
}

func (m *model) draw() {
	f := m.frame
	m.reloader.adopt()
	f.begin(m.window, m.workspace)
	r := f.canvas
	if r.W < layout.MinWidth || r.H < layout.MinHeight {
		m.workspace.slots = nil
		drawTooSmall(r)
		return
	}
	f.screen = layout.Divide(r.W, r.H)
	body := m.reloader.drawError(r.At(f.screen.Body))
	m.workspace.draw(f, body)
	drawHeader(f, m.reloader.err != nil)
	m.timeline.draw(m.session, r.At(f.screen.Timeline))
	m.drawCallables(r.At(f.screen.Body))
	m.drawFooter()
	if overlay := m.notices.overlay; overlay != nil {
		overlay.draw(r.At(canvas.Rect{Y: 1, W: r.W, H: r.H - 2}))
	}
}

func drawTooSmall(r canvas.Region) {
	r.PutRows(r.Paragraphs(fmt.Sprintf("Please make the window at least %d×%d. It is %d×%d now. Press q to quit.",
		layout.MinWidth, layout.MinHeight, r.W, r.H), canvas.Style{}))
}

// drawJob shows the progress of a long job, or asks for the line that its program is waiting for.
func (m *model) drawJob(r canvas.Region) {
	screen := layout.Divide(r.W, r.H)
	r.At(screen.Keys).Clear()
	status := r.At(screen.Status)
	status.Clear()
	if m.question.isOpen() {
		m.question.draw(r.At(screen.Body))
		return
	}
	if m.queue.job.kind != running {
		status.Write(1, 0, " Compiling and starting the machines… ", canvas.Notice.Badge())
		return
	}
	name, step := m.session.Progress()
	x := status.Write(1, 0, " Running ", canvas.Notice.Badge())
	if step > 0 {
		x = status.Write(x+1, 0, name+" step "+canvas.Count(step), canvas.Notice.Bold())
	}
	status.Write(x+2, 0, "Esc stops it", canvas.Quiet.Style())
}
