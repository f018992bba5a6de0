package cmd

import (
	"io"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"lockstep/internal/pretty"
)

// notation is the --ascii flag.
type notation struct{ ascii bool }

func addASCIIFlag(command *cobra.Command) *notation {
	n := &notation{}
	command.Flags().BoolVar(&n.ascii, "ascii", false, "write only ASCII characters")
	return n
}

func (n *notation) writer(w io.Writer) io.Writer {
	if !n.ascii {
		return w
	}
	return &asciiWriter{to: w}
}

// asciiWriter spells what passes through it in ASCII.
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
