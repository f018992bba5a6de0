package tui

import (
	"context"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/watch"
)

// reloader compiles the program again when one of its files is saved.
type reloader struct {
	compile func() (stepper.Subject, error) // nil for a program that is not in a file
	control *controller
	files   *watch.Files
	about   *stepper.About     // of the subject that the panes are of
	err     *source.Diagnostic // why the files, as last saved, do not compile
	hidden  bool               // the user has dismissed err
}

// watchMsg says that it is time to look at the program's files.
type watchMsg struct{}

func newReloader(compile func() (stepper.Subject, error), control *controller) *reloader {
	r := &reloader{compile: compile, control: control, files: watch.New(nil)}
	r.adopt()
	return r
}

func (r *reloader) schedule(l *loop) {
	if r.compile != nil {
		l.after(watch.Interval, watchMsg{})
	}
}

// adopt points the panes and the watch at the session's subject, if that is new.
func (r *reloader) adopt() {
	subject, shared := r.control.session.Subject(), r.control.workspace.shared
	if subject.About() == r.about {
		return
	}
	r.about = subject.About()
	shared.source.load(subject.About().Files)
	shared.output.invalidate()
	shared.store.wanted = subject.HasStore()
	for _, file := range shared.source.files {
		r.files.Add(file.Path)
	}
}

// reload replaces the run with one of the program as saved. If that does not compile, the run stays as it is.
func (r *reloader) reload() {
	c := r.control
	c.player.stop()
	c.run(preparing, func(ctx context.Context) func() {
		var losses []string
		edited, err := r.compile()
		if err == nil {
			_, losses, err = c.session.Replace(ctx, edited)
			c.selectOwnFrame(ctx)
		}
		if err != nil {
			return func() { r.fail(source.AsDiagnostic(err)) }
		}
		return func() {
			r.err = nil
			r.adopt()
			c.workspace.resetPanes()
			ink := canvas.Good
			if outcome := c.session.Leader().Machine.Outcome(); outcome != nil {
				var ended string
				ink, ended = ending(c.session, outcome)
				losses = append(losses, ended)
			}
			c.say(ink, strings.TrimSpace("Reloaded. "+runOn(strings.Join(losses, "\n"))))
		}
	})
}

func (r *reloader) fail(err *source.Diagnostic) {
	r.err, r.hidden = err, false
	r.control.notices.clear()
	for _, each := range err.Each() {
		if each.Span.Known() {
			r.files.Add(each.Span.File.Path) // it may be one that the program has only now begun to use
		}
	}
}

func (r *reloader) showsError() bool { return r.err != nil && !r.hidden }

// drawError shows why the saved file does not compile, and gives the rest of the body.
func (r *reloader) drawError(body canvas.Region) canvas.Rect {
	if !r.showsError() {
		return body.Rect
	}
	first, others, _ := strings.Cut(strings.TrimSuffix(r.err.Report(), "\n"), "\n")
	text := padded(body)
	rows := text.Paragraphs(first, canvas.Bad.Bold())
	for line := range strings.Lines(others) { // clipped, so that the carets stay under their text
		cells := text.Line(strings.TrimSuffix(line, "\n"), canvas.Style{})
		if strings.Contains(line, " | ") {
			rows = append(rows, text.Clip(cells, text.W))
		} else {
			rows = append(rows, cells.Wrap(text.W, 0)...)
		}
	}
	area, rest := body.CutTop(min(len(rows)+2, max(body.H/2, 4)))
	box := body.At(area)
	box.Frame(canvas.Box{Title: "The saved file has an error", Ink: canvas.Bad, Strong: true, FootAside: outOfView(box.Theme, 0, len(rows)+2-area.H),
		Foot: box.Line("Below is the last good run. Esc hides this.", canvas.Quiet.Style())})
	padded(box).PutRows(rows)
	return rest
}
