package tui

import (
	"fmt"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/layout"
	"lockstep/tui/internal/outline"
)

// machinesView is the main view: as many of the machines as fit, side by side.
type machinesView struct {
	plainView
	session *stepper.Session
	shared  *sharedPanes
	from    int // the first that is in view
}

func (*machinesView) name() string                           { return "machines" }
func (v *machinesView) first() pane                          { return &v.shared.source }
func (*machinesView) legend(theme *canvas.Theme) canvas.Line { return outline.Legend(theme) }

func (v *machinesView) machines() []string {
	if !v.session.Subject().About().HasOutput {
		return nil
	}
	return []string{v.session.Inspected()}
}

func (v *machinesView) hints(focus pane) []hint {
	if focus == &v.shared.output {
		return append(outputHints, hint{"w", "pane", 2})
	}
	// A program that prints is more likely one to debug than one to see run.
	own, machine := 8, 2
	if v.session.Subject().About().HasOutput {
		own, machine = 2, 5
	}
	hints := []hint{
		{"n", "over", 6}, {"f", "out", 7}, {"e", "event", 8}, {"c", "continue", 4}, {"b", "break", 4},
		{"tab", "machine", machine}, {"w", "pane", 9}, {"s", "source", own}, {"T", "calls", own},
	}
	if v.shared.machineIn(focus) != "" {
		hints = append(hints, hint{"enter", "unfold", 3})
	}
	return hints
}

func (v *machinesView) arrange(f *frame, body canvas.Rect, focus pane) []slot {
	shown := f.session.Shown()
	fit := min(layout.Machines(body.W), len(shown))
	// The leader is in view, and so is the machine that has the keys.
	for _, name := range []string{f.current.Description.Name, v.shared.machineIn(focus)} {
		if at := slices.Index(shown, name); at >= 0 {
			v.from = max(min(v.from, at), at-fit+1)
		}
	}
	v.from = min(v.from, len(shown)-fit)
	needs := layout.Needs{Variables: f.about.HasOutput && !f.about.Relational, Output: f.about.HasOutput, Store: v.shared.store.fetch(f.session)}
	all := v.shared.around(body, needs, func(main canvas.Rect) []slot {
		slots := make([]slot, len(shown))
		for i, name := range shown {
			p := v.shared.machine(name)
			p.hidden = 0
			slots[i].pane = p
		}
		for i, area := range main.Columns(fit) {
			slots[v.from+i].area = area
		}
		v.shared.machine(shown[v.from+fit-1]).hidden = len(shown) - fit
		return slots
	})
	f.lacksVariables = !slices.ContainsFunc(all, func(s slot) bool { return s.pane == &v.shared.variables && !s.area.Empty() })
	return all
}

// machinePane shows the state of one machine.
type machinePane struct {
	itemPane
	name     string
	sections int // how many its last view had
	hidden   int // how many machines it should say are out of view
}

// ready reports whether a machine can be shown.
func ready(p stepper.Pane) bool { return p.Machine != nil && p.Err == nil && p.Aligned }

// machineBox is the border of a pane that shows a machine.
func machineBox(r canvas.Region, p stepper.Pane, title string, focused bool) canvas.Box {
	box := canvas.Box{Title: title, Focused: focused, Strong: p.Leads}
	if p.Leads {
		box.Ink = canvas.Accent
	}
	if !ready(p) {
		return box
	}
	step := "step " + canvas.Count(p.Machine.Clock().Steps)
	if total := "/" + canvas.Count(p.Total); p.Total >= 0 && len(title)+len(step)+len(total)+9 <= r.W {
		step += total
	}
	box.Aside = r.Line(step, canvas.Style{Ink: box.Ink, Bold: p.Leads})
	switch rule, outcome := p.Machine.Next().Rule, p.Machine.Outcome(); {
	case rule != nil:
		box.Foot = canvas.Join(r.Line("next ", canvas.Quiet.Style()), r.Line(rule.Name, canvas.Notice.Style()))
	case outcome != nil && outcome.Stuck:
		box.Foot = r.Line("stuck", canvas.Bad.Bold())
	case outcome != nil && outcome.Error != nil:
		box.Foot = r.Line("failed", canvas.Bad.Bold())
	default:
		box.Foot = r.Line("halted", canvas.Good.Bold())
	}
	return box
}

// drawAbsent says why a machine cannot be shown.
func drawAbsent(r canvas.Region, p stepper.Pane) {
	text, ink := "Starting…", canvas.Quiet
	if p.Err != nil {
		text, ink = "This machine cannot run: "+source.AsDiagnostic(p.Err).Message, canvas.Bad
	} else if p.Machine != nil {
		text = "Catching up… step " + canvas.Count(p.Machine.Clock().Steps)
	}
	r = padded(r)
	r.PutRows(r.Paragraphs(text, ink.Style()))
}

func (p *machinePane) draw(f *frame, r canvas.Region, focused bool) {
	state := f.session.Pane(p.name)
	title := state.Description.Title
	if at := slices.Index(f.session.Shown(), p.name); at >= 0 {
		title = fmt.Sprintf("%d %s", at+1, title)
	}
	box := machineBox(r, state, title, focused)
	if p.hidden > 0 {
		box.FootAside = r.Line(fmt.Sprintf("%d more: tab", p.hidden), canvas.Quiet.Style())
	}
	f.buttons = append(f.buttons, button{canvas.Rect{X: r.X, Y: r.Y, W: r.W, H: 1}, func(a actions) { a.lead(p.name) }})
	var view machine.View
	if ready(state) {
		view = f.describe(state, r.Inset(1, 1), p.sections)
		view.Sections = slices.DeleteFunc(slices.Clone(view.Sections), func(s machine.Section) bool { return s.Key == storeKey })
		p.sections = len(view.Sections)
	} else {
		drawAbsent(r, state)
	}
	body := r.Frame(box)
	if view.Type != "" {
		rest, last := body.CutBottom(1)
		body.At(last).Write(1, 0, "⊳ state : "+view.Type, canvas.Constructor.Style())
		body = body.At(rest)
	}
	look := itemLook(f, focused)
	look.Language = languageOf(state.Description.Syntax, f.notation)
	p.items.Draw(body, view.Sections, look)
}
