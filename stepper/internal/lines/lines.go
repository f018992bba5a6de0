// Package lines reads scripts and traces a line at a time, in whatever
// encoding and with whatever line endings they were saved.
package lines

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"

	"lockstep/internal/source"
)

const (
	// MaxLength is the most bytes in a line.
	MaxLength = 16 << 20
	// maxWideSize is the most bytes in a UTF-16 or UTF-32 file, which is decoded whole.
	maxWideSize = 256 << 20
)

// Line is a line of a file, without its ending.
type Line struct {
	File   string
	Number int
	Text   string
}

// Span is the part of the line from a byte offset on, for a diagnostic.
func (l Line) Span(offset int) source.Span {
	start := l.Number - 1
	file := source.NewFile(l.File, strings.Repeat("\n", start)+l.Text+"\n", source.MiniML)
	return file.Span(start+min(offset, len(l.Text)), start+len(l.Text))
}

// Read yields each line as soon as it has arrived, so that r may be a person
// typing. An error is the last thing that it yields.
func Read(name string, r io.Reader) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		line := Line{File: name}
		narrow, err := narrowed(name, bufio.NewReader(r))
		if err != nil {
			yield(line, err)
			return
		}
		scanner := bufio.NewScanner(narrow)
		scanner.Buffer(nil, MaxLength)
		scanner.Split(splitter())
		for line.Number++; scanner.Scan(); line.Number++ {
			line.Text, err = source.Decode(name, scanner.Bytes())
			if err != nil {
				problem := source.AsDiagnostic(err)
				problem.Span = line.Span(0)
				yield(line, problem)
				return
			}
			if !yield(line, nil) {
				return
			}
		}
		line.Text = ""
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(line, source.Errorf(source.Limit, line.Span(0), "line length limit reached: this line is longer than %d MiB", MaxLength>>20))
		} else if err != nil {
			yield(line, source.Unreadable(name, err))
		}
	}
}

// narrowed gives the text in an encoding where a newline is one byte.
func narrowed(name string, r *bufio.Reader) (io.Reader, error) {
	if _, err := r.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		return nil, source.Unreadable(name, err)
	}
	head, _ := r.Peek(min(r.Buffered(), 4)) // what is buffered cannot fail
	if !bytes.ContainsRune(head, 0) && !bytes.HasPrefix(head, []byte{0xFF}) && !bytes.HasPrefix(head, []byte{0xFE}) {
		return r, nil
	}
	data, err := io.ReadAll(io.LimitReader(r, maxWideSize+1))
	if err != nil {
		return nil, source.Unreadable(name, err)
	}
	if len(data) > maxWideSize {
		return nil, source.Errorf(source.Limit, source.Span{}, "size limit reached: %s is over %d MiB and is not UTF-8", name, maxWideSize>>20)
	}
	text, err := source.Decode(name, data)
	return strings.NewReader(text), err
}

// splitter ends a line at LF, CR LF or a bare CR, without waiting to see what follows a CR.
func splitter() bufio.SplitFunc {
	afterCR := false
	return func(data []byte, atEOF bool) (int, []byte, error) {
		start := 0
		if afterCR {
			for _, rest := range []string{"\n", "\r\n"} {
				if bytes.HasPrefix(data, []byte(rest)) {
					start = len(rest)
				}
			}
		}
		if length := bytes.IndexAny(data[start:], "\r\n"); length >= 0 {
			afterCR = data[start+length] == '\r'
			return start + length + 1, data[start : start+length], nil
		}
		if atEOF && len(data) > start {
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	}
}
