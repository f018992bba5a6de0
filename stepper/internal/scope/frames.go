package scope

import (
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// Frame is a line of the call stack as the user sees it.
type Frame struct {
	machine.Call
	// Library is set if it stands for all the calls within the library that Call has led to.
	Library bool
	// TopLevel is set on the last frame, which is the code outside every call. It has only an At.
	TopLevel bool

	place machine.Place // where its variables are, if the machine knows
	own   bool          // they are those of the machine's present state instead
}

// Frames yields the frames, innermost first. Each is valid until the next.
func (t Standpoint) Frames(yield func(*Frame) bool) {
	var folded Frame // the library's calls so far, if Library
	var entry machine.Entry
	next := Frame{own: true}
	if t.Machine.Outcome() == nil { // a machine that has halted is at no place
		next.At = t.Machine.Next().Span
	}
	for call := range t.Machine.Calls() {
		inLibrary := t.foldsLibrary && call.InLibrary()
		if folded.Library && (!inLibrary || call.Entry != entry) {
			if !t.yieldLibrary(&folded, yield) {
				return
			}
			folded.Library = false
		}
		next.Call = call
		switch {
		case !inLibrary:
			if !yield(&next) {
				return
			}
		case folded.Library:
			folded.Call = call
		default:
			folded, entry = next, call.Entry
			folded.Library = true
		}
		next.At, next.place, next.own = call.ReturnsTo, call.Caller, false
	}
	if !folded.Library || t.yieldLibrary(&folded, yield) {
		yield(&Frame{Call: machine.Call{At: next.At}, TopLevel: true, place: next.place, own: next.own})
	}
}

// yieldLibrary yields some folded calls as the one that the user wrote, and
// with the variables of the place where it is written. If that was a tail
// call, the user's function is listed all the same: the fault is likely there.
func (t Standpoint) yieldLibrary(folded *Frame, yield func(*Frame) bool) bool {
	entry := folded.Entry
	if entry == nil {
		return yield(folded)
	}
	called := entry.Called()
	called.At = folded.At
	// The breakpoint of one of the library's functions shows that function's parameters.
	if !yield(&Frame{Call: called, Library: true, place: called.Site, own: folded.own && t.Entered}) {
		return false
	}
	replaced, ok := entry.Replaced()
	return !ok || yield(&Frame{Call: replaced, place: called.Site})
}

// Count gives the number of frames before the top level, and where that has got to.
func (t Standpoint) Count() (calls int64, topLevel source.Span) {
	if _, quick := t.Machine.(machine.Placed); quick {
		switch count := machine.CountCalls(t.Machine); {
		case count.TopLevel.Known() && t.foldsLibrary:
			return int64(count.Folded), count.TopLevel
		case count.TopLevel.Known():
			return int64(count.Calls), count.TopLevel
		}
	}
	for frame := range t.Frames {
		calls, topLevel = calls+1, frame.At
	}
	return calls - 1, topLevel
}

// Nearest finds the frame of some number, or the last if there are fewer.
func (t Standpoint) Nearest(number int) (found Frame, at int) {
	for frame := range t.Frames {
		if at == number || frame.TopLevel {
			return *frame, at
		}
		at++
	}
	return found, at
}

// Scope gives the machine as the frame of some number sees it. It may move the
// machine, so it must be the last that is asked of a Standpoint's frames.
func (t Standpoint) Scope(number int) (machine.Machine, error) {
	frame, _ := t.Nearest(number)
	place := frame.place
	if frame.own && t.Entered {
		return machine.JustEntered(t.Machine), nil
	}
	if frame.own {
		placed, ok := t.Machine.(machine.Placed)
		if !ok || !t.early {
			return t.Machine, nil
		}
		place = placed.Place()
	}
	if place == (machine.Place{}) {
		return nil, source.Misuse("%s keeps the variables of frame 0 only", t.Kind.Name)
	}
	if t.early {
		t.Return(t.Step() + 1) // that step may have assigned
	}
	return machine.Frame{Machine: t.Machine, Place: place}, nil
}
