package tracing

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/internal/world"
)

// NoSite is the site of a step that no line of the program reports.
const NoSite = -1

// Step is one step of a traced run.
type Step struct {
	Site    int // in Key.Sites, or NoSite
	Depth   int // the calls under way
	Event   machine.Event
	Output  []Output
	Outcome *machine.Outcome // of the last step
	Overlay world.Overlay    // after the step, for whoever answers the calls to fill in
	Size    int              // about the bytes that it keeps alive
}

// Output is text that a step writes.
type Output struct {
	Stream value.Stream
	Text   string
}

// Request is the error that Read gives when the executable waits for input.
// Read can be called again once it has some.
type Request struct {
	Site    int
	Skipped bool // the step that reads is not to be reported
}

func (Request) Error() string { return "the program waits for input" }

// Call is the error that Read gives when the executable waits for a Reply.
type Call world.Call

func (Call) Error() string { return "the program waits for a reply" }

// Reply answers a Call: the length in eight bytes, and then the text.
func Reply(w io.Writer, text string) error {
	_, err := w.Write(append(binary.NativeEndian.AppendUint64(nil, uint64(len(text))), text...))
	return err
}

// Reader decodes records.
type Reader struct {
	key  *Key
	in   *bufio.Reader
	step Step
	err  error // the first; from then on every number reads as 0
}

// NewReader reads the output of the executable that a key belongs to.
func NewReader(key *Key, from io.Reader) *Reader {
	return &Reader{key: key, in: bufio.NewReaderSize(from, 1<<16)}
}

// Read gives the next step. It fails if the records end before the run does.
func (r *Reader) Read() (Step, error) {
	const stepSize = 200
	for r.err == nil {
		mark, number := r.marked()
		switch mark {
		case 'O':
			r.step.Output = append(r.step.Output, Output{value.Stream(number), r.text(r.number())})
		case 'S':
			call := Call{Op: world.Op(r.text(number)), A: r.text(r.number()), B: r.text(r.number())}
			return Step{}, cmp.Or[error](r.err, call)
		case 'I', 'J':
			return Step{}, Request{int(number), mark == 'J'}
		default:
			r.step.Site, r.step.Depth = NoSite, int(number)
			r.readStep(mark)
			step := r.step
			step.Size += stepSize
			r.step = Step{}
			return step, r.err
		}
	}
	return Step{}, r.err
}

func (r *Reader) readStep(mark byte) {
	step := &r.step
	switch mark {
	case 'Q':
	case 'E', 'X':
		step.Site = int(r.number())
		site := lookUp(r, r.key.Sites, uint64(step.Site))
		step.Event = machine.Event{Kind: site.Kind, Site: site.Span, Arm: site.Arm, Enters: site.Enters, Value: r.value(typing{site.Type, nil})}
		if site.Kind == machine.BranchEvent {
			step.Event.Value = nil
		}
		if status, ok := step.Event.Value.(prim.Int); ok && mark == 'X' {
			step.Outcome = &machine.Outcome{Exit: int(status)}
		}
	case 'H':
		step.Event = machine.Event{Kind: machine.HaltEvent, Value: r.value(typing{r.key.Result, nil})}
		step.Outcome = &machine.Outcome{Result: step.Event.Value}
	case 'U':
		step.Event = machine.Event{Kind: machine.HaltEvent, Value: r.value(typing{types.Exn, nil})}
		place := lookUp(r, r.key.Places, r.number())
		from := lookUp(r, r.key.Callers, r.number())
		if place.InLibrary() && from.Known() {
			place = from
		}
		step.Outcome = &machine.Outcome{Error: source.Errorf(source.Fault, place, "%s", r.text(r.number()))}
	default:
		r.fail(fmt.Errorf("a record starts with %q", mark))
	}
}

func (r *Reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *Reader) marked() (mark byte, number uint64) {
	mark, err := r.in.ReadByte()
	r.fail(err)
	return mark, r.number()
}

func (r *Reader) number() uint64 {
	n, err := binary.ReadUvarint(r.in)
	if r.fail(err); r.err != nil {
		return 0
	}
	return n
}

func (r *Reader) text(length uint64) string {
	bytes := make([]byte, length)
	_, err := io.ReadFull(r.in, bytes)
	r.fail(err)
	r.step.Size += len(bytes)
	return string(bytes)
}

func lookUp[T any](r *Reader, table []T, index uint64) (item T) {
	if index >= uint64(len(table)) {
		r.fail(errors.New("a record has a number that is not in the key"))
		return item
	}
	return table[index]
}
