package value

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
	"lockstep/internal/world"
)

var ioPrimitives = meanings{
	prim.ExnName: func(_ *Runtime, a, _, _ Value) (Value, Failure) {
		return prim.String(a.(*Exception).Tag.Show(source.StandardML)), nil
	},
	prim.ExnMessage:    func(r *Runtime, a, _, _ Value) (Value, Failure) { return r.show(a) },
	prim.ValueToString: func(r *Runtime, a, _, _ Value) (Value, Failure) { return r.show(a) },

	prim.Print: func(r *Runtime, a, _, _ Value) (Value, Failure) { return r.write(Stdout, a.(prim.String)) },
	prim.Write: func(r *Runtime, a, b, _ Value) (Value, Failure) {
		return r.write(Stream(a.(prim.Int)), b.(prim.String))
	},
	prim.Echo: echo,
	prim.Flush: func(r *Runtime, _, _, _ Value) (Value, Failure) {
		r.flush()
		return Unit, nil
	},

	prim.Peek: peek,
	prim.Read: func(r *Runtime, a, _, _ Value) (Value, Failure) {
		return r.readUntil(func(text []byte) bool { return prim.Int(len(text)) >= a.(prim.Int) })
	},
	prim.ReadLine: func(r *Runtime, _, _, _ Value) (Value, Failure) {
		return r.readUntil(func(text []byte) bool { return len(text) > 0 && text[len(text)-1] == '\n' })
	},

	prim.System: system,

	prim.Exit: func(r *Runtime, a, _, _ Value) (Value, Failure) {
		r.flush()
		return nil, Exit(a.(prim.Int))
	},
}

func system(r *Runtime, op, a, b Value) (Value, Failure) {
	if r.Input == nil {
		r.Input = NewInput(nil)
	}
	call := world.Call{Op: world.Op(op.(prim.String)), A: string(a.(prim.String)), B: string(b.(prim.String))}
	return prim.String(Answer(r.Input, call, &r.Overlay, r.Output)), nil
}

// show prints a value as a string. Sharing can make the text far larger than the value.
func (r *Runtime) show(v Value) (Value, Failure) {
	text := Printer{Language: source.StandardML, Limit: int(r.MaxBytes), InsideStreams: true}.Show(v)
	if !r.allows(int64(len(text))) {
		return nil, TooLarge{}
	}
	return prim.String(text), nil
}

func (r *Runtime) write(stream Stream, text prim.String) (Value, Failure) {
	if r.Output != nil {
		r.Output.Write(stream, r.Written, string(text))
	}
	r.Written += int64(len(text))
	return Unit, nil
}

func (r *Runtime) flush() {
	if r.Output != nil {
		r.Output.Flush()
	}
}

func echo(r *Runtime, before, v, after Value) (Value, Failure) {
	text, failure := r.show(v)
	if failure != nil {
		return nil, failure
	}
	return r.write(Stdout, before.(prim.String)+text.(prim.String)+after.(prim.String))
}

func peek(r *Runtime, ahead, _, _ Value) (Value, Failure) {
	r.flush() // a prompt must show before the program waits
	switch next, err := r.Input.Peek(r.Read + int64(ahead.(prim.Int))); err {
	case nil:
		return Int(prim.Int(next)), nil
	case ErrNotYet:
		return nil, Waiting{}
	}
	return Int(-1), nil
}

// readUntil consumes input until it ends, or what has been read is enough.
func (r *Runtime) readUntil(enough func(text []byte) bool) (Value, Failure) {
	r.flush()
	var text []byte
	for !enough(text) {
		next, err := r.Input.Peek(r.Read + int64(len(text)))
		if err == ErrNotYet {
			return nil, Waiting{}
		} else if err != nil {
			break
		}
		text = append(text, next)
		if !r.allows(int64(len(text))) {
			return nil, TooLarge{}
		}
	}
	r.Read += int64(len(text))
	return prim.String(text), nil
}

// IsRead reports whether a primitive reads standard input, and so may be Waiting.
func IsRead(op prim.Op) bool { return op == prim.Peek || op == prim.Read || op == prim.ReadLine }

// Waits reports whether a read, which has one operand, would be Waiting. It is
// for a machine that must know before it begins the transition.
func (r *Runtime) Waits(op prim.Op, operand Value) bool {
	before := r.Counters
	_, failure := Meaning(op)(r, operand, nil, nil)
	r.Counters = before
	return failure == Waiting{}
}
