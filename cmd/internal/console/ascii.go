package console

import (
	"io"
	"unicode/utf8"

	"lockstep/internal/pretty"
)

// ASCII gives a writer that spells what passes through it in ASCII.
func ASCII(w io.Writer) io.Writer { return &asciiWriter{to: w} }

type asciiWriter struct {
	to      io.Writer
	partial []byte // the start of a character that the last write split
}

func (w *asciiWriter) Write(data []byte) (int, error) {
	text := append(w.partial, data...)
	whole := len(text)
	for i := max(0, whole-utf8.UTFMax+1); i < whole; i++ {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			whole = i
		}
	}
	w.partial = text[whole:]
	_, err := io.WriteString(w.to, pretty.ASCII(string(text[:whole])))
	return len(data), err
}
