package stepper

import (
	"context"
	"slices"

	"lockstep/internal/source"
	"lockstep/stepper/internal/scope"
)

// SelectedFrame is the number of the frame that Evaluate, Locals, Origin and
// Inspect answer for. It indexes a Stack's Frames, and the number after the
// last call is the top level. Every move selects frame 0.
func (s *Session) SelectedFrame() int { return s.frame }

// SelectFrame selects a frame. If there is no such frame, the selection stays.
func (s *Session) SelectFrame(ctx context.Context, number int) (Frame, error) {
	frame, nearest, err := s.nearestFrame(ctx, number)
	if err != nil {
		return Frame{}, err
	}
	if nearest != number {
		return Frame{}, source.Misuse("there is no frame %d: the top level is frame %d", number, nearest)
	}
	s.frame = number
	return frame, nil
}

// ShiftFrame selects the frame so many calls further out, or further in if
// that is negative. It stops at either end, and is an error only if it starts there.
func (s *Session) ShiftFrame(ctx context.Context, outwards int) (Frame, error) {
	frame, nearest, err := s.nearestFrame(ctx, s.frame+min(outwards, int(End)-s.frame))
	switch {
	case err != nil:
		return Frame{}, err
	case nearest == s.frame && outwards > 0:
		return Frame{}, source.Misuse("the top level is selected, so there is no going up")
	case nearest == s.frame && outwards < 0:
		return Frame{}, source.Misuse("the innermost frame is selected, so there is no going down")
	}
	s.frame = nearest
	return frame, nil
}

func (s *Session) nearestFrame(ctx context.Context, number int) (frame Frame, nearest int, err error) {
	frame, err = perform(s, "frame", func() (frame Frame, err error) {
		err = s.inspector().Visit(ctx, func(at scope.Standpoint) error {
			var found scope.Frame
			found, nearest = at.Nearest(max(number, 0))
			frame = frameOf(at.Subject, &found)
			return nil
		})
		return frame, err
	})
	return frame, nearest, err
}

// InspectOptions bound an Inspection.
type InspectOptions struct {
	Frames    int64 // the most calls to list; with 0 the Stack is left empty, and its depth costs nothing
	Variables int   // the most variables to list
	Bytes     int   // about the most to write of each value
}

// Inspection is all that a view of the source shows about a stop.
type Inspection struct {
	Stack    Stack
	Selected int   // as SelectedFrame
	Frame    Frame // the selected one
	// Variables are those in scope there, innermost first. Mentioned are those
	// that the expression at the frame's Place uses, in the order written.
	Variables, Mentioned []Variable
	Displays             []Display
}

// Inspect answers in one visit for the stack, the selected frame and the displays.
func (s *Session) Inspect(ctx context.Context, options InspectOptions) (Inspection, error) {
	return perform(s, "info", func() (seen Inspection, err error) {
		err = s.inspector().Visit(ctx, func(at scope.Standpoint) error {
			seen = s.inspect(at, options)
			return nil
		})
		return seen, err
	})
}

func (s *Session) inspect(at scope.Standpoint, options InspectOptions) Inspection {
	selected, number := at.Nearest(s.frame)
	seen := Inspection{Selected: number, Frame: frameOf(at.Subject, &selected), Displays: s.Displays()}
	if options.Frames > 0 {
		seen.Stack = stackOf(at, options.Frames)
	}
	frame, err := at.Scope(number)
	for i := range seen.Displays {
		d := &seen.Displays[i]
		d.Err = err
		if err == nil {
			d.evaluate(at, frame, options.Bytes)
		}
	}
	if err == nil && options.Variables > 0 {
		first := func(all []SubjectVariable) []Variable {
			return variablesOf(at.Subject, all[:min(len(all), options.Variables)], options.Bytes)
		}
		seen.Variables, seen.Mentioned = first(at.Subject.Locals(frame)), first(at.Subject.Mentioned(frame))
	}
	return seen
}

// Display is an expression to show at every stop.
type Display struct {
	Number     int
	Expression string
	// An Inspection gives its Value in the selected frame, or why it has none there.
	Value Value
	Err   error
}

func (d *Display) evaluate(at scope.Standpoint, frame Machine, limit int) {
	v, err := at.Evaluate(frame, d.Expression)
	d.Err = err
	if err == nil {
		d.Value = valueOf(at.Subject, v, limit)
	}
}

type displays struct {
	list     []Display
	numbered int
}

// Displays lists the displays by number, without their values.
func (s *Session) Displays() []Display { return slices.Clone(s.displays.list) }

// AddDisplay adds an expression to those that Inspect evaluates. It need not
// be in scope yet, but it must make sense somewhere in the subject.
func (s *Session) AddDisplay(expression string) (Display, error) {
	return perform(s, "display", func() (Display, error) {
		if err := s.Subject().Readable(expression); err != nil {
			return Display{}, source.AsMisuse(err)
		}
		s.displays.numbered++
		added := Display{Number: s.displays.numbered, Expression: expression}
		s.displays.list = append(s.displays.list, added)
		return added, nil
	})
}

// DeleteDisplay deletes the one with some number.
func (s *Session) DeleteDisplay(number int) error {
	i := slices.IndexFunc(s.displays.list, func(d Display) bool { return d.Number == number })
	if i < 0 {
		return source.Misuse("there is no display %d", number)
	}
	s.displays.list = slices.Delete(s.displays.list, i, i+1)
	return nil
}
