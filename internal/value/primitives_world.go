package value

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
)

var worldPrimitives = meanings{
	prim.ExnName: func(_ *World, a, _, _ Value) (Value, Failure) {
		return prim.String(a.(*Exception).Tag.Show(source.StandardML)), nil
	},
	prim.ExnMessage:    func(w *World, a, _, _ Value) (Value, Failure) { return w.show(a) },
	prim.ValueToString: func(w *World, a, _, _ Value) (Value, Failure) { return w.show(a) },

	prim.Print: func(w *World, a, _, _ Value) (Value, Failure) { return w.write(Stdout, a.(prim.String)) },
	prim.Write: func(w *World, a, b, _ Value) (Value, Failure) { return w.write(Stream(a.(prim.Int)), b.(prim.String)) },
	prim.Echo:  echo,
	prim.Flush: func(w *World, _, _, _ Value) (Value, Failure) {
		w.flush()
		return Unit, nil
	},

	prim.Peek: peek,
	prim.Read: func(w *World, a, _, _ Value) (Value, Failure) {
		return w.readUntil(func(text []byte) bool { return prim.Int(len(text)) >= a.(prim.Int) })
	},
	prim.ReadLine: func(w *World, _, _, _ Value) (Value, Failure) {
		return w.readUntil(func(text []byte) bool { return len(text) > 0 && text[len(text)-1] == '\n' })
	},

	prim.Exit: func(w *World, a, _, _ Value) (Value, Failure) {
		w.flush()
		return nil, Exit(a.(prim.Int))
	},
}

// show prints a value as a string. Sharing can make the text far larger than the value.
func (w *World) show(v Value) (Value, Failure) {
	text := Printer{Language: source.StandardML, Limit: int(w.MaxBytes)}.Show(v)
	if !w.allows(int64(len(text))) {
		return nil, TooLarge{}
	}
	return prim.String(text), nil
}

func (w *World) write(stream Stream, text prim.String) (Value, Failure) {
	if w.Output != nil {
		w.Output.Write(stream, w.Written, string(text))
	}
	w.Written += int64(len(text))
	return Unit, nil
}

func (w *World) flush() {
	if w.Output != nil {
		w.Output.Flush()
	}
}

func echo(w *World, before, v, after Value) (Value, Failure) {
	text, failure := w.show(v)
	if failure != nil {
		return nil, failure
	}
	return w.write(Stdout, before.(prim.String)+text.(prim.String)+after.(prim.String))
}

func peek(w *World, ahead, _, _ Value) (Value, Failure) {
	w.flush() // a prompt must show before the program waits
	if next, ok := w.Input.At(w.Read + int64(ahead.(prim.Int))); ok {
		return Int(prim.Int(next)), nil
	}
	return Int(-1), nil
}

// readUntil consumes input until it ends, or what has been read is enough.
func (w *World) readUntil(enough func(text []byte) bool) (Value, Failure) {
	w.flush()
	var text []byte
	for !enough(text) {
		next, ok := w.Input.At(w.Read)
		if !ok {
			break
		}
		text = append(text, next)
		if !w.allows(int64(len(text))) {
			return nil, TooLarge{}
		}
		w.Read++
	}
	return prim.String(text), nil
}
