package tui

import (
	"path/filepath"
	"slices"
	"strings"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// roomy is the width from which the header has more than the bare names.
const roomy = 80

// drawHeader names the program, the event, and whether the machines agree.
func drawHeader(f *frame, outdated bool) {
	r := f.canvas.At(f.screen.Header)
	left := r.Clip(r.Line(" "+filepath.Base(f.about.Files[0].Name), canvas.Plain.Bold()), r.W/3)
	if r.W >= roomy {
		left = canvas.Join(r.Line(" lockstep ", canvas.Accent.Bold()), left)
		if calling := f.session.Calling(); calling != "" {
			left = r.Clip(canvas.Join(left, r.Line(" › "+calling, canvas.Accent.Style())), r.W*3/5)
		} else if f.about.ResultType != "" {
			left = r.Clip(canvas.Join(left, r.Line(" : "+f.about.ResultType, canvas.Quiet.Style())), max(r.W/3, len(left)+8))
		}
	}
	verdict := verdict(f, outdated)
	room := r.W - len(left) - len(verdict) - 5
	event := eventLine(r.Theme, f.status, true)
	if len(event) > room {
		event = r.Clip(eventLine(r.Theme, f.status, false), room)
	}
	r.Put(0, 0, left)
	r.PutRight(0, canvas.Join(event, canvas.Blank(min(len(verdict), 2)), verdict, canvas.Blank(1)))
}

// eventLine names the event that is due, or else the latest, in full or in short.
func eventLine(theme *canvas.Theme, status stepper.Status, full bool) canvas.Line {
	if status.Event == 0 {
		return theme.Line("no event yet", canvas.Quiet.Style())
	}
	when, style := "after ", canvas.Plain.Style()
	if status.Due {
		when, style = "next: ", canvas.Notice.Bold()
	}
	if full {
		when += "event " + canvas.Count(status.Event)
		if status.Events >= 0 {
			when += " of " + canvas.Count(status.Events)
		}
		when = strings.Replace(when, ":", " is", 1) + ": "
	}
	return canvas.Join(theme.Line(when, canvas.Quiet.Style()), theme.Line(status.EventText, style))
}

// verdict says whether the machines agree, or that the run is not of the program as saved.
func verdict(f *frame, outdated bool) canvas.Line {
	theme, status, shown := f.canvas.Theme, f.status, f.session.Shown()
	checked, checking := f.session.Checked()
	absent := slices.IndexFunc(shown, func(name string) bool { return f.session.Pane(name).Err != nil })
	compared := slices.DeleteFunc(slices.Clone(shown), func(name string) bool { return f.session.Pane(name).Description.Optimized })
	switch {
	case outdated:
		return theme.Line("✗ last good run", canvas.Bad.Bold())
	case status.Difference > 0:
		return theme.Line("✗ differ at event "+canvas.Count(status.Difference)+" (d)", canvas.Bad.Bold())
	case absent >= 0:
		return theme.Line("✗ "+shown[absent]+" cannot run", canvas.Bad.Bold())
	case len(shown) == 1:
		return nil
	case len(compared) < 2:
		return theme.Line("optimised: not compared", canvas.Quiet.Style())
	case status.Agreed && len(compared) < len(shown):
		return theme.Line("✓ "+strings.Join(compared, ", ")+" agree", canvas.Good.Style())
	case status.Agreed:
		return theme.Line("✓ all agree", canvas.Good.Style())
	case checking:
		return theme.Line("  comparing", canvas.Quiet.Style())
	default:
		return theme.Line("compared to event "+canvas.Count(checked), canvas.Quiet.Style())
	}
}
