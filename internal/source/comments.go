package source

import (
	"strings"
	"unicode/utf8"
)

// mendComments puts U+FFFD for each byte in a comment that is not text.
func mendComments(text string, language Language) string {
	if utf8.ValidString(text) && !strings.Contains(text, "\x00") {
		return text
	}
	var mended strings.Builder
	for text != "" {
		length, isComment := leadingPhrase(text, language)
		if isComment {
			mended.WriteString(strings.Map(nulToReplacement, text[:length])) // Map replaces what is not UTF-8
		} else {
			mended.WriteString(text[:length])
		}
		text = text[length:]
	}
	return mended.String()
}

func nulToReplacement(r rune) rune {
	if r == 0 {
		return utf8.RuneError
	}
	return r
}

// leadingPhrase measures the comment or the string that a text starts with.
// Anything else has length 1.
func leadingPhrase(text string, language Language) (length int, isComment bool) {
	switch {
	case language == Elf && strings.HasPrefix(text, "%{"):
		length, _ = DelimitedLength(text, "%{", "}%")
		return length, true
	case language != Elf && strings.HasPrefix(text, "(*"):
		length, _ = CommentLength(text)
		return length, true
	case language == Elf && len(text) > 1 && text[0] == '%' && strings.IndexByte("% \t", text[1]) >= 0, language == MiniML && text[0] == '%':
		line, _, _ := strings.Cut(text, "\n")
		return len(line), true
	case language == StandardML && text[0] == '"':
		return stringLength(text), false
	}
	return 1, false
}

// CommentLength measures the nesting (* comment *) that a text starts with.
// One that is never closed reaches to the end.
func CommentLength(text string) (length int, closed bool) { return DelimitedLength(text, "(*", "*)") }

// DelimitedLength is CommentLength for any delimiters of two bytes.
func DelimitedLength(text, opener, closer string) (length int, closed bool) {
	for depth := 0; length < len(text); {
		switch {
		case strings.HasPrefix(text[length:], opener):
			depth, length = depth+1, length+2
		case strings.HasPrefix(text[length:], closer):
			depth, length = depth-1, length+2
		default:
			length++
		}
		if depth == 0 {
			return length, true
		}
	}
	return length, false
}

// stringLength measures the Standard ML string that a text starts with.
func stringLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '"', '\n':
			return i + 1
		case '\\':
			gap := len(text[i+1:]) - len(strings.TrimLeft(text[i+1:], " \t\n\f"))
			i += gap + 1
		}
	}
	return len(text)
}
