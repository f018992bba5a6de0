package source

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// doubleByte is an East Asian encoding from before Unicode. Most texts are
// well formed in several, so they are told apart by where each keeps its
// punctuation and its everyday characters.
type doubleByte struct {
	encoding.Encoding
	everyday   [][2]byte // ranges of first bytes
	leastTrail byte      // the least second byte of such a character
}

// doubleBytes has first those with the narrowest ranges, which win a tie.
var doubleBytes = []doubleByte{
	{japanese.ShiftJIS, [][2]byte{{0x81, 0x83}, {0x88, 0x98}}, 0x40},
	{korean.EUCKR, [][2]byte{{0xA1, 0xA1}, {0xB0, 0xC8}}, 0xA1},
	{simplifiedchinese.GB18030, [][2]byte{{0xA1, 0xA1}, {0xA3, 0xA3}, {0xB0, 0xD7}}, 0xA1},
	{japanese.EUCJP, [][2]byte{{0xA1, 0xA1}, {0xA3, 0xA5}, {0xB0, 0xCF}}, 0xA1},
	{traditionalchinese.Big5, [][2]byte{{0xA1, 0xA1}, {0xA4, 0xC6}}, 0x40},
}

// eastAsianEncoding gives the double-byte encoding that data is most likely in, or nil.
func eastAsianEncoding(data []byte) (likeliest encoding.Encoding) {
	best := 0
	for _, candidate := range doubleBytes {
		score := candidate.score(data)
		if score <= best {
			continue
		}
		text, err := candidate.NewDecoder().Bytes(data)
		if err == nil && !bytes.ContainsRune(text, utf8.RuneError) {
			likeliest, best = candidate.Encoding, score
		}
	}
	return likeliest
}

// score counts the everyday characters that have another of two bytes beside
// them, as an accented letter of Windows-1252 seldom seems to. It is 0 unless
// they are at least half of all.
func (d doubleByte) score(data []byte) int {
	everyday, all, previousEnd := 0, 0, -1
	for i := 0; i+1 < len(data); i++ {
		lead, trail := data[i], data[i+1]
		if lead < utf8.RuneSelf {
			continue
		}
		accompanied := i == previousEnd || i+2 < len(data) && data[i+2] >= utf8.RuneSelf
		inRange := slices.ContainsFunc(d.everyday, func(r [2]byte) bool { return r[0] <= lead && lead <= r[1] })
		if accompanied && inRange && trail >= d.leastTrail {
			everyday++
		}
		all++
		i++
		previousEnd = i + 1
	}
	if 2*everyday < all {
		return 0
	}
	return everyday
}

// fromEastAsian decodes the lines that are not UTF-8, if they are all in one
// double-byte encoding. The other lines may have been pasted in.
func fromEastAsian(data []byte) (text []byte, ok bool) {
	var foreign []byte
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			foreign = append(foreign, line...)
		}
	}
	likeliest := eastAsianEncoding(foreign)
	if likeliest == nil {
		return nil, false
	}
	decoder := likeliest.NewDecoder()
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			line, _ = decoder.Bytes(line) // it was decoded once already
		}
		text = append(text, line...)
	}
	return text, true
}

// fromISO2022 decodes Japanese that is written in ASCII bytes between escape
// sequences. Those bytes can spell the end of a comment.
func fromISO2022(data []byte) (text []byte, ok bool) {
	if !bytes.Contains(data, []byte("\x1b$B")) {
		return nil, false
	}
	text, err := japanese.ISO2022JP.NewDecoder().Bytes(data)
	return text, err == nil && !bytes.ContainsRune(text, utf8.RuneError)
}
