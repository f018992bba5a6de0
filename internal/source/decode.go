package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Load reads and decodes a source file.
func Load(path string, language Language) (*File, error) {
	opened, err := os.Open(path)
	if err != nil {
		return nil, Unreadable(path, err)
	}
	defer func() { _ = opened.Close() }() // it was only read
	file, err := Read(path, opened, language)
	if err == nil {
		file.Path = path
	}
	return file, err
}

// Read reads and decodes a source file from r, up to MaxFileSize.
func Read(name string, r io.Reader, language Language) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, Unreadable(name, err)
	}
	if len(data) > MaxFileSize {
		return nil, Errorf(Limit, Span{}, "source size limit reached: %s is larger than %d MiB", name, MaxFileSize>>20)
	}
	text, err := transcode(name, data)
	if err != nil {
		return nil, err
	}
	text = mendComments(text, language)
	if err := checkText(name, text); err != nil {
		return nil, err
	}
	return NewFile(name, text, language), nil
}

// Includes reports whether one of the files is this one on disk, by any path or link.
func Includes(files []*File, onDisk fs.FileInfo) bool {
	return slices.ContainsFunc(files, func(file *File) bool {
		info, err := os.Stat(file.Path)
		return err == nil && os.SameFile(info, onDisk)
	})
}

// Unreadable is the error for a file that the system would not read.
func Unreadable(name string, err error) *Diagnostic {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return Errorf(Usage, Span{}, "cannot read %s: %v", name, err)
}

var lineEndings = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode turns the bytes of a text file, as any editor saves it, into UTF-8
// with no byte-order mark and "\n" line endings. It reads UTF-8, UTF-16, UTF-32
// and the East Asian encodings, and takes anything else to be Windows-1252.
func Decode(name string, data []byte) (string, error) {
	text, err := transcode(name, data)
	if err == nil {
		err = checkText(name, text)
	}
	if err != nil {
		return "", err
	}
	return text, nil
}

// transcode is Decode, but leaves in the bytes that are not text.
func transcode(name string, data []byte) (string, error) {
	var err error
	if wide, unit := wideEncoding(data); wide == nil {
		data, err = fromNarrow(data)
	} else if len(data)%unit == 0 {
		data, err = wide.NewDecoder().Bytes(data)
	} else {
		return "", Errorf(Usage, Span{}, "cannot read %s: it starts as UTF-%d, but ends in the middle of a character", name, 8*unit)
	}
	if err != nil {
		return "", Unreadable(name, err)
	}
	text := lineEndings.Replace(strings.TrimLeft(string(data), "\uFEFF"))
	return strings.TrimSuffix(text, "\x1a"), nil // the end-of-file mark of DOS
}

// fromNarrow decodes text whose ASCII characters are one byte each.
func fromNarrow(data []byte) ([]byte, error) {
	if text, ok := fromISO2022(data); ok {
		return text, nil
	}
	if utf8.Valid(data) {
		return data, nil
	}
	if text, ok := fromEastAsian(data); ok {
		return text, nil
	}
	if hasUTF8(data) {
		return data, nil
	}
	return charmap.Windows1252.NewDecoder().Bytes(data)
}

// checkText refuses a zero byte, and bytes that are not UTF-8.
func checkText(name, text string) error {
	if strings.Contains(text, "\x00") {
		return Errorf(Usage, Span{}, "cannot read %s: it is not a text file", name)
	}
	for offset, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[offset:], "\uFFFD") {
			return Errorf(Usage, NewFile(name, text, MiniML).Span(offset, offset+1),
				"the file's encoding is ambiguous: it holds UTF-8, but byte 0x%02X here is not UTF-8", text[offset]).
				Note("Save the file again as UTF-8.")
		}
	}
	return nil
}

// wideEncoding recognises UTF-16 and UTF-32, by the byte-order mark or else by
// the zero bytes in ASCII characters, and gives the size of their units.
func wideEncoding(data []byte) (encoding.Encoding, int) {
	var zeros [2]int
	head := data[:min(len(data), 256)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch mostly := len(head) / 4; {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), zeros[1] > mostly && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), zeros[0] > mostly && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 1
}

// hasUTF8 reports whether text data holds a character of several bytes, which
// Windows-1252 text hardly ever seems to.
func hasUTF8(data []byte) bool {
	return bytes.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
}
