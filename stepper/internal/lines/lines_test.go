package lines

import (
	"io"
	"slices"
	"strings"
	"testing"
)

func TestEveryEndingAndEncoding(t *testing.T) {
	for _, text := range []string{"a\né\n", "a\r\né", "a\ré\r", "\xef\xbb\xbfa\né", "a\n\xe9", "\xff\xfea\x00\n\x00\xe9\x00"} {
		var got []string
		for line, err := range Read("f", strings.NewReader(text)) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, line.Span(0).String()+" "+line.Text)
		}
		if !slices.Equal(got, []string{"f:1:1 a", "f:2:1 é"}) {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestALineIsGivenBeforeTheNextIsRead(t *testing.T) {
	rest := strings.NewReader("\nb\n")
	var unread []int
	for _, err := range Read("f", io.MultiReader(strings.NewReader("a\r"), rest)) {
		if err != nil {
			t.Fatal(err)
		}
		unread = append(unread, rest.Len())
	}
	if !slices.Equal(unread, []int{3, 0}) {
		t.Errorf("the bytes unread at each line are %v", unread)
	}
}
