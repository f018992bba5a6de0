package tui

import (
	"context"
	"time"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// inspection is what the session has said of the stack and the selected frame.
// It is kept until the next job of the user's.
type inspection struct {
	stepper.Inspection
	err       error
	withStack bool
}

// inspect gives the inspection, or nil while the machine that answers is catching up.
func (f *frame) inspect() *inspection {
	const patience, framesBeyond = time.Second, 100
	if f.inspected != nil && (f.inspected.withStack || !f.showsStack) {
		return f.inspected
	}
	state := f.session.Pane(f.session.Inspected())
	if state.Err != nil {
		return &inspection{err: state.Err}
	}
	if !ready(state) {
		return nil
	}
	options := stepper.InspectOptions{Variables: 500, Bytes: 400}
	if f.showsStack {
		options.Frames = int64(f.session.SelectedFrame() + framesBeyond)
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	seen, err := f.session.Inspect(ctx, options)
	f.inspected = &inspection{seen, err, f.showsStack}
	return f.inspected
}

// drawUninspected says why there is nothing to show, and reports whether that is so.
func drawUninspected(r canvas.Region, seen *inspection) bool {
	switch r = padded(r); {
	case seen == nil:
		r.Write(0, 0, "Catching up…", canvas.Quiet.Style())
	case seen.err != nil:
		r.PutRows(r.Paragraphs(source.AsDiagnostic(seen.err).Message, canvas.Quiet.Style()))
	default:
		return false
	}
	return true
}

// place is the source to show: where the selected frame has got to. A run
// that has stopped in the library unasked is shown at the user's call of it.
// Optimised code may stand far from a breakpoint that another machine has met for it.
func (f *frame) place() source.Span {
	span := f.span()
	strayed := span.InLibrary() && !f.status.Library && f.status.Breakpoint == 0
	afar := f.status.Breakpoint != 0 && f.current.Description.Optimized
	if f.session.SelectedFrame() == 0 && !strayed && !afar {
		return span
	}
	if seen := f.inspect(); seen != nil && seen.err == nil {
		return seen.Frame.Place()
	}
	return span
}
