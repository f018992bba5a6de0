package machine

import (
	"fmt"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// EventKind is a kind of event, or NoEvent.
type EventKind uint8

// The kinds of event. Which kind a transition emits is known before it is
// taken, so a primitive that fails emits its usual event, carrying the
// exception, and raises it in the next transition.
const (
	NoEvent EventKind = iota
	// CallEvent has the span of the function entered, and carries the argument.
	CallEvent
	// BranchEvent has the span of a Case that Branches, and the arm picked.
	BranchEvent
	// PrimEvent has the span of a Pure or Stateful primitive, and carries its result.
	PrimEvent
	// EffectEvent has the span of a raise and carries the exception, or the
	// span of any other primitive and carries its last argument.
	EffectEvent
	// HaltEvent is emitted by the last transition. It has no span, and carries
	// the result or the uncaught exception. Exit ends a run with its EffectEvent.
	HaltEvent
)

func (k EventKind) String() string {
	return [...]string{"", "call", "branch", "prim", "effect", "halt"}[k]
}

// EventOf is the kind of event that a primitive emits.
func EventOf(op prim.Op) EventKind {
	if op.Info().Effect <= prim.Stateful {
		return PrimEvent
	}
	return EffectEvent
}

// Event is something that every machine does, whatever its steps are.
type Event struct {
	Kind  EventKind
	Site  source.Span
	Arm   int // of a branch, from 0
	Value value.Value
	// Target is the reference or array that an assignment changed, where the
	// machine knows it. It is not compared.
	Target value.Value
	// Enters is the function that a call entered. The instances of a functor
	// share its Site. It is not compared.
	Enters *core.Lam
}

// Same reports whether two machines' events agree.
func (e Event) Same(other Event) bool {
	return e.Kind == other.Kind && e.Site == other.Site && e.Arm == other.Arm && value.Same(e.Value, other.Value)
}

// Outcome is how a run ended.
type Outcome struct {
	Result value.Value        // if it gave one
	Exit   int                // the status that it passed to exit, if it has no Result and no Error
	Error  *source.Diagnostic // an uncaught exception, a stuck state or a limit
	Stuck  bool
	// Culprit, if it is set, is an earlier step whose state explains the Error.
	Culprit *int64
}

// ExceptionLimit is about the most bytes of an uncaught exception that are shown.
const ExceptionLimit = 1000

// Uncaught is the outcome of an exception that nothing handled. Its place is
// the user's innermost: the raise, or the call of the Basis that led to it.
// Mini-ML has no exceptions to speak of, so its two are plain errors.
func Uncaught(language source.Language, exception *value.Exception, raised source.Span) *Outcome {
	message := "uncaught exception " + value.Printer{Language: language, Limit: ExceptionLimit, InsideStreams: true}.Show(exception)
	switch {
	case language == source.StandardML:
	case exception.Tag == prim.Overflow:
		message = "integer overflow: the result does not fit in 63 bits"
	default:
		message = "match failure: no arm of this case matches the value"
	}
	return &Outcome{Error: source.Errorf(source.Fault, raised, "%s", message)}
}

// OutOfMemory is the outcome of a run that needs more than limit bytes.
func OutOfMemory(at source.Span, limit int64) *Outcome {
	size := fmt.Sprintf("%d bytes", limit)
	for i, unit := range []string{"KiB", "MiB", "GiB"} {
		if scale := int64(1) << (10 * (i + 1)); limit%scale == 0 {
			size = fmt.Sprintf("%d%s", limit/scale, unit)
		}
	}
	return &Outcome{Error: source.Errorf(source.Limit, at, "memory limit reached: the run needs more than %s (--max-memory)", size)}
}
