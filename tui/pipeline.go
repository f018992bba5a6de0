package tui

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
	"lockstep/tui/internal/origin"
	"lockstep/tui/internal/syntax"
	"lockstep/tui/internal/textpane"
)

// sourceStage stands for the program as written, before the compiler's stages.
const sourceStage = "source"

// pipelineView shows two stages of the compiler. Both mark the code that comes
// from one piece of source: the one selected in either, or else the one that the run is at.
type pipelineView struct {
	plainView
	stages []string
	sides  [2]*stagePane
}

func newPipelineView(stages []subject.Stage) *pipelineView {
	v := &pipelineView{stages: []string{sourceStage}}
	v.sides = [2]*stagePane{{view: v, stage: sourceStage}, {view: v, stage: stages[0].Name}}
	for _, stage := range stages {
		v.stages = append(v.stages, stage.Name)
		if stage.Featured {
			v.sides[1].stage = stage.Name
		}
	}
	return v
}

func (*pipelineView) name() string  { return "pipeline" }
func (v *pipelineView) first() pane { return v.sides[1] }

func (*pipelineView) hints(pane) []hint {
	return []hint{{"]", "next stage", 2}, {"[", "stage before", 7}, {"w", "other side", 4}, {"↓", "line", 4}, {".", "word", 6}, {"t", "types", 4}}
}

func (v *pipelineView) arrange(f *frame, body canvas.Rect, focus pane) []slot {
	var strip canvas.Rect
	if body.H >= 12 {
		strip, body = body.CutTop(1)
	}
	if !strip.Empty() {
		v.drawStages(f, f.canvas.At(strip), focus)
	}
	first, second := body.CutLeft(body.W / 2)
	if layout.Machines(body.W) == 1 {
		first, second = body.CutTop(body.H / 2)
	}
	return []slot{{v.sides[0], first}, {v.sides[1], second}}
}

// drawStages lists the stages, with the two that are shown marked.
func (v *pipelineView) drawStages(f *frame, r canvas.Region, focus pane) {
	names, chosen := v.stages, v.sides[1]
	if focus == v.sides[0] {
		chosen = v.sides[0]
	}
	arrow := r.Line("→", canvas.Rim.Style())
	if len(strings.Join(names, "  "))+2+len(names)*len(arrow) > r.W {
		arrow = nil
		for len(strings.Join(names, "  "))+2 > r.W && slices.Index(names, chosen.stage) > len(names)/2 {
			names = names[1:]
		}
	}
	x := 0
	for i, name := range names {
		style := canvas.Quiet.Style()
		switch name {
		case chosen.stage:
			style = canvas.Accent.Badge()
		case v.sides[0].stage, v.sides[1].stage:
			style = canvas.Plain.Badge()
		}
		if i > 0 {
			x = r.Put(x, 0, arrow)
		}
		x = f.button(r, x, r.Line(" "+name+" ", style), func(actions) { chosen.stage = name })
	}
}

func (v *pipelineView) hasCursor() bool {
	return slices.ContainsFunc(v.sides[:], (*stagePane).hasCursor)
}

func (p *stagePane) hasCursor() bool {
	return p.listing != nil && p.listing.text != nil && p.listing.text.Cursor >= 0
}

// selection is the source whose code is marked.
func (v *pipelineView) selection(f *frame) source.Span {
	for _, side := range v.sides {
		if side.hasCursor() {
			return side.listing.origins.At(side.listing.text.Cursor)
		}
	}
	return f.span()
}

// listingKey is all that a listing depends on.
type listingKey struct {
	about   *stepper.About // of one version of the subject
	stage   string
	file    *source.File // of the source stage
	options subject.ListingOptions
}

// listing is a stage, printed. It has text or an error.
type listing struct {
	listingKey
	text    *textpane.Pane
	origins *origin.Map
	machine string        // the one that runs this very code, if any
	marks   []pretty.Mark // of its instructions
	err     error

	selection source.Span
	match     origin.Match // of the selection
}

// print makes a listing. It may run the C compiler, and so is called off the screen's goroutine.
func (q listingKey) print(of stepper.Subject) (l *listing) {
	l = &listing{listingKey: q}
	defer source.Catch("listing", &l.err)
	// The source is not among the stages, and takes its marks from the first.
	at := slices.IndexFunc(q.about.Stages, func(stage subject.Stage) bool { return stage.Name == q.stage })
	stage := q.about.Stages[max(at, 0)]
	language := languageOf(stage.Syntax, syntax.NotationOf(q.about.Files[0].Language))
	printed, err := of.Listing(stage.Name, q.options)
	switch {
	case err != nil:
		l.err = err
	case q.file != nil:
		l.text, l.origins = textpane.New(q.file, syntax.Of(q.file.Language), true), origin.OfSource(q.file, printed.Marks)
	default:
		l.text, l.origins = textpane.New(source.NewFile(stage.Name, printed.Text, source.MiniML), language, true), origin.New(printed.Marks)
		l.machine, l.marks = stage.Machine, slices.DeleteFunc(printed.Marks, func(mark pretty.Mark) bool { return mark.Break == "" })
	}
	return l
}

// due is the offset of what the current machine does next. Code that it does not run has none.
func (l *listing) due(f *frame) (offset int, found bool) {
	if span := f.span(); l.file != nil {
		return int(span.Start), span.File == l.file
	}
	if m := f.current.Machine; f.current.Description.Name == l.machine && m.Outcome() == nil {
		address := m.Next().Address
		if at := slices.IndexFunc(l.marks, func(mark pretty.Mark) bool { return mark.Address == address }); at >= 0 {
			return l.marks[at].Start, true
		}
	}
	return 0, false
}

// breakOn is the WHERE of the first instruction on a line, or "".
func (l *listing) breakOn(line int) string {
	file := l.text.File
	at, _ := slices.BinarySearchFunc(l.marks, file.LineStart(line), func(mark pretty.Mark, start int) int { return mark.Start - start })
	if at < len(l.marks) && file.LineOf(l.marks[at].Start) == line {
		return l.marks[at].Break
	}
	return ""
}

// stagePane is one side of the pipeline view.
type stagePane struct {
	plainPane
	view    *pipelineView
	stage   string
	listing *listing // the last that was made, or nil
	busy    bool     // another is being made
}

// request starts to make the listing that the pane should show, unless it has it.
func (p *stagePane) request(f *frame, width int, selection source.Span) (current bool) {
	q := listingKey{about: f.about, stage: p.stage}
	if p.stage != sourceStage {
		q.options = subject.ListingOptions{Width: width, Types: f.types}
	} else if selection.Known() && !selection.InLibrary() {
		q.file = selection.File
	} else if l := p.listing; l != nil && l.about == q.about && l.file != nil {
		q.file = l.file
	} else {
		q.file = q.about.Files[0]
	}
	if p.listing != nil && p.listing.listingKey == q {
		return true
	}
	if !p.busy {
		p.busy = true
		debugged := f.session.Subject()
		f.loop.run(func() tea.Msg {
			l := q.print(debugged)
			return callMsg(func() { p.listing, p.busy = l, false })
		})
	}
	return false
}

func (p *stagePane) draw(f *frame, r canvas.Region, focused bool) {
	const gutter = 10
	selection := p.view.selection(f)
	box := canvas.Box{Title: p.stage, Focused: focused, Strong: focused, Ink: canvas.Accent}
	current := p.request(f, r.W-gutter, selection)
	l := p.listing
	switch text := padded(r); {
	case !current && (l == nil || l.stage != p.stage || l.err != nil):
		text.Write(0, 0, "Compiling…", canvas.Quiet.Style())
		p.listing = nil
	case l.err != nil:
		text.PutRows(text.Paragraphs(source.AsDiagnostic(l.err).Message, canvas.Bad.Style()))
	default:
		if l.selection != selection {
			first := l.match.First
			l.selection, l.match = selection, l.origins.Find(selection)
			if !l.match.Found {
				l.match.First = first // so that the text stays where it is
			}
		}
		look := textpane.Look{Focus: l.match.First, Marked: l.match.Covers, Found: f.pattern.covers, Focused: focused}
		if offset, found := l.due(f); found {
			look.Arrow = l.text.File.LineOf(offset)
			if !p.view.hasCursor() {
				look.Focus = offset
			}
		}
		look.Gutter = func(line int) canvas.Line { return f.itemMark(l.breakOn(line)) }
		if l.file != nil {
			look.Gutter = f.lineMarks(l.file)
		}
		l.text.Draw(inside(r), look)
		box.FootAside = r.Line(l.text.Shown(), canvas.Quiet.Style())
		box.Foot = r.Line(provenance(selection, l.match), canvas.Quiet.Style())
	}
	r.Frame(box)
}

func provenance(selection source.Span, match origin.Match) string {
	switch {
	case !selection.Known():
		return ""
	case !match.Found:
		return "nothing here comes from that"
	default:
		return "marked: from " + filepath.Base(selection.String())
	}
}

// text gives the pane's listing to select in, and takes the selection from the other side. It may be nil.
func (p *stagePane) text() *textpane.Pane {
	if p.listing == nil || p.listing.text == nil {
		return nil
	}
	for _, side := range p.view.sides {
		if side != p {
			side.reset()
		}
	}
	return p.listing.text
}

func (p *stagePane) reset() {
	if p.listing != nil && p.listing.text != nil {
		p.listing.text.Reset()
	}
}

func (p *stagePane) jump(_ actions, places int) { p.stage = cycle(p.view.stages, p.stage, places) }

func (p *stagePane) move(rows int) {
	if text := p.text(); text != nil {
		text.Move(rows)
	}
}

func (p *stagePane) scroll(_ actions, _, _, rows int) {
	if p.listing != nil && p.listing.text != nil {
		p.listing.text.Scroll(rows)
	}
}

func (p *stagePane) click(_ actions, x, y int) bool {
	text := p.text()
	if text == nil {
		return false
	}
	inGutter := text.Click(x, y)
	return inGutter && (p.listing.file != nil || p.listing.machine != "")
}

// location is the selected instruction, in code that a machine runs, and otherwise the source line of the selection.
func (p *stagePane) location(f *frame) stepper.Location {
	if l := p.listing; l != nil && l.file != nil && l.text != nil {
		return f.lineLocation(l.file, l.text.Line())
	}
	if l := p.listing; l != nil && l.machine != "" {
		return stepper.Location{Name: l.breakOn(l.text.Line())}
	}
	if span := p.view.selection(f); span.Known() {
		return f.lineLocation(span.File, span.Position().Line)
	}
	return stepper.Location{}
}

// selectWord moves the selection to the nearest word in a direction that has another origin.
func (p *stagePane) selectWord(direction int) {
	text := p.text()
	if text == nil {
		return
	}
	content, from := text.File.Text, p.listing.origins.At(text.Offset())
	for at := text.Offset() + direction; 0 <= at && at < len(content); at += direction {
		if span := p.listing.origins.At(at); span != from && span.Known() && !unicode.IsSpace(rune(content[at])) {
			text.Select(at)
			return
		}
	}
}

func (p *stagePane) search(a actions, wanted pattern) {
	if text := p.text(); text != nil {
		wanted.searchText(a, text, "this stage")
	}
}
