package command

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/stepper/internal/export"
)

func TestParse(t *testing.T) {
	for line, want := range map[string]Command{
		"":                       {},
		"s":                      {Verb: Step, Count: 1},
		"reverse-c 3 # a remark": {Verb: ReverseContinue, Count: 3},
		"b f if n = 0":           {Verb: Break, Text: "f", Condition: "n = 0"},
		"delete 1, 3–5":          {Verb: Delete, Ranges: []Range{{1, 1}, {3, 5}}},
		`p "a # b"`:              {Verb: Print, Text: `"a # b"`},
		`export "a b.md" 2 9`:    {Verb: Export, Text: "a b.md", Format: export.Markdown, Ranges: []Range{{2, 9}}},
	} {
		if got, err := Parse(line); err != nil || fmt.Sprintf("%+v", got) != fmt.Sprintf("%+v", want) {
			t.Errorf("%q: got %+v, want %+v: %v", line, got, want, err)
		}
	}
}

func TestParseSaysWhatIsWrong(t *testing.T) {
	for line, want := range map[string]string{"rev": "ambiguous", "stpe": "step", "b f if": "a condition must follow", "d 5-3": "is empty"} {
		if _, err := Parse(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", line, err, want)
		}
	}
}

func TestNoAliasIsClaimedTwice(t *testing.T) {
	for _, e := range table {
		for _, word := range append([]string{string(e.verb)}, e.aliases...) {
			if got := Resolve(word); got != e.verb {
				t.Errorf("%s means %s, want %s", word, got, e.verb)
			}
		}
	}
}
