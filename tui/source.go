package tui

import (
	"slices"
	"strconv"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/syntax"
	"lockstep/tui/internal/textpane"
)

// sourcePane shows the file that the run is in, with the current expression marked.
type sourcePane struct {
	plainPane
	files     []*source.File // the user's own
	texts     map[*source.File]*textpane.Pane
	text      *textpane.Pane // of the file shown
	chosen    bool           // the user has turned to that file
	offset    int            // where the run last was, for the steps that have no span
	previewed source.Span    // what it last showed in place of the run
}

// load shows the main file of a new program, which is the first.
func (p *sourcePane) load(files []*source.File) {
	own := slices.DeleteFunc(slices.Clone(files), func(f *source.File) bool { return f.Library })
	*p = sourcePane{files: own, texts: map[*source.File]*textpane.Pane{}}
	p.turnTo(files[0])
}

func (p *sourcePane) turnTo(file *source.File) {
	if p.texts[file] == nil {
		p.texts[file] = textpane.New(file, syntax.Of(file.Language), true)
	}
	if p.text != p.texts[file] {
		p.text, p.offset = p.texts[file], 0
	}
}

// rows is the height that the source would fill. It is the same whichever file is shown.
func (p *sourcePane) rows(width, limit int) int {
	rows := 0
	for _, file := range p.files {
		rows = max(rows, textpane.Rows(file, width-2, limit))
	}
	return rows
}

func (p *sourcePane) draw(f *frame, r canvas.Region, focused bool) {
	span, previewing := f.preview, f.preview.Known()
	if !previewing {
		span = f.place()
	}
	if previewing && span != p.previewed {
		p.reset()
	}
	p.previewed = f.preview
	if span.Known() && !p.chosen {
		p.turnTo(span.File)
	}
	file := p.text.File
	if span.File == file {
		p.offset = int(span.Start)
	}
	arrow := 0
	if span.File == file && !previewing {
		arrow = file.LineOf(p.offset)
	}
	p.text.Draw(inside(r), textpane.Look{
		Focus: p.offset, Arrow: arrow, Focused: focused,
		Marked: covers(span, file), Found: f.pattern.covers, Gutter: f.lineMarks(file),
	})
	box := canvas.Box{Title: "Source", Focused: focused, FootAside: r.Line(p.text.Shown(), canvas.Quiet.Style())}
	if file.Library || len(p.files) > 1 {
		box.Title += ": " + file.Name
	}
	if frame := f.session.SelectedFrame(); frame > 0 && !previewing && !f.showsStack {
		box.Foot = r.Line("frame "+strconv.Itoa(frame), canvas.Notice.Style())
	}
	if f.lacksVariables && box.Foot == nil && span.Known() {
		box.Foot = mentionedLine(f, r.W-len(box.FootAside)-10)
	}
	if len(f.about.Warnings) > 0 {
		box.Aside = r.Line("! shows warnings", canvas.Notice.Style())
	}
	r.Frame(box)
}

// covers tells which offsets of a file are in a span.
func covers(span source.Span, file *source.File) func(offset int) bool {
	return func(offset int) bool { return span.File == file && int(span.Start) <= offset && offset < int(span.End) }
}

func (p *sourcePane) reset() {
	p.chosen = false
	for _, text := range p.texts {
		text.Reset()
	}
}

func (p *sourcePane) move(rows int)                    { p.text.Move(rows) }
func (p *sourcePane) scroll(_ actions, _, _, rows int) { p.text.Scroll(rows) }
func (p *sourcePane) click(_ actions, x, y int) bool   { return p.text.Click(x, y) }
func (p *sourcePane) location(f *frame) stepper.Location {
	return f.lineLocation(p.text.File, p.text.Line())
}

func (p *sourcePane) activate(a actions) {
	a.say(canvas.Quiet, "b sets a breakpoint on this line. To unfold a value, press w until its pane is selected.")
}

func (p *sourcePane) jump(_ actions, places int) {
	p.turnTo(cycle(p.files, p.text.File, places))
	p.chosen = true
}

// search goes on from this file to the user's others.
func (p *sourcePane) search(a actions, wanted pattern) {
	found, wrapped, first := wanted.selectIn(p.text, p.text.Offset()+1), false, p.text.File
	for i := 1; !found && i <= len(p.files); i++ {
		file := cycle(p.files, first, i)
		wrapped = wrapped || file == p.files[0]
		if wanted.matches(file.Text) {
			p.turnTo(file)
			found = wanted.selectIn(p.text, 0)
		}
	}
	p.chosen = p.chosen || found
	wanted.tell(a, found, wrapped, "the source")
}
