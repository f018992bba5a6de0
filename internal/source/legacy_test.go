package source_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"lockstep/internal/source"
)

// The bytes are those of Python's codecs.
func TestLegacyEncodings(t *testing.T) {
	for _, c := range []struct{ name, text, data string }{
		{"Shift-JIS", "階乗を計算する。表示は可能", "\x8AK\x8F\xE6\x82\xF0\x8Cv\x8EZ\x82\xB7\x82\xE9\x81B\x95\x5C\x8E\xA6\x82\xCD\x89\xC2\x94\x5C"},
		{"Shift-JIS, in katakana", "ソート", "\x83\x5C\x81[\x83g"},
		{"EUC-JP", "階乗を計算する", "\xB3\xAC\xBE\xE8\xA4\xF2\xB7\xD7\xBB\xBB\xA4\xB9\xA4\xEB"},
		{"ISO-2022-JP", "おじいさんが、おどる", "\x1B$B$*$8$$$5$s$,!\x22$*$I$k\x1B(B"},
		{"GBK", "计算阶乘的函数，作业一", "\xBC\xC6\xCB\xE3\xBD\xD7\xB3\xCB\xB5\xC4\xBA\xAF\xCA\xFD\xA3\xAC\xD7\xF7\xD2\xB5\xD2\xBB"},
		{"Big5", "計算階乘的函數，功能", "\xADp\xBA\xE2\xB6\xA5\xAD\xBC\xAA\xBA\xA8\xE7\xBC\xC6\xA1A\xA5\x5C\xAF\xE0"},
		{"EUC-KR", "계승을 계산하는 함수", "\xB0\xE8\xBD\xC2\xC0\xBB \xB0\xE8\xBB\xEA\xC7\xCF\xB4\xC2 \xC7\xD4\xBC\xF6"},
		{"German", "Größe für Übung", "Gr\xF6\xDFe f\xFCr \xDCbung"},
		{"Portuguese", "função e ações", "fun\xE7\xE3o e a\xE7\xF5es"},
		{"typographic quotes", "don’t and it’s", "don\x92t and it\x92s"},
	} {
		file, err := source.Read("f", strings.NewReader("(* "+c.data+"*) \""+c.data+"\"\r\n"), source.StandardML)
		if want := "(* " + c.text + "*) \"" + c.text + "\"\n"; err != nil || file.Text != want {
			t.Errorf("%s: got %v, %v", c.name, file, err)
		}
	}
}

func TestAnyBytesInAComment(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		junk := make([]byte, random.IntN(12))
		for i := range junk {
			junk[i] = byte(random.IntN(256))
		}
		comment := strings.NewReplacer("*", "", "(", "", "\n", "", "\r", "").Replace(string(junk))
		for language, parts := range map[source.Language][2]string{
			source.StandardML: {"val s = \"é(*\\\"\"\n(* (* *)", "*) val x = 1\n"},
			source.MiniML:     {"f = λx. x;\n%", "\nf z\n"},
		} {
			file, err := source.Read("f", strings.NewReader(parts[0]+comment+parts[1]), language)
			if err != nil {
				t.Fatalf("%q: %v", comment, err)
			}
			if !utf8.ValidString(file.Text) || !strings.HasPrefix(file.Text, parts[0]) || !strings.HasSuffix(file.Text, parts[1]) {
				t.Fatalf("%q: got %q", comment, file.Text)
			}
		}
	}
}

func TestStrayBytesOutsideCommentsAreRefused(t *testing.T) {
	_, err := source.Read("f", strings.NewReader("(* λ \xE9 *)\nval s = \"(* \xE9\""), source.StandardML)
	if err == nil || !strings.HasPrefix(err.Error(), "f:2:13: error: the file's encoding is ambiguous") {
		t.Errorf("got %v", err)
	}
}
