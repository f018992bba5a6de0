package export

import (
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/monitor"
)

func trace(t *testing.T, text string, options Options) (string, error) {
	t.Helper()
	s := toy.New(t, text)
	recorder, err := Record(t.Context(), s, s.About().Machines[0], nil, monitor.New(0, nil))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err = Write(t.Context(), &out, recorder, options)
	return out.String(), err
}

func TestEachFormatKeepsTheUsersTextAsText(t *testing.T) {
	for format, want := range map[Format]string{Text: `a|"%b = 1`, JSONL: `a|\"%b = 1`, Markdown: "`a\\|\"%b = 1`", LaTeX: `\char37{}b`} {
		if got, err := trace(t, `a|"%b = 1`, Options{Format: format, To: machine.Forever}); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s lacks %s: %v\n%s", format, want, err, got)
		}
	}
}

func TestSomeStepsOnly(t *testing.T) {
	got, err := trace(t, toy.Example, Options{Format: Text, From: 6, To: 6})
	want := `step 6, by t_print at t.toy:6:1
  Code       i = i - 1
  Variables  y = 9
             i = 3
  Event      effect 9
  Output     "9\n"
`
	if err != nil || got != want {
		t.Errorf("%v\ngot\n%swant\n%s", err, got, want)
	}
}

func TestADocumentIsFinishedAtTheBound(t *testing.T) {
	got, err := trace(t, "goto 1 if 1\n", Options{Format: LaTeX, To: machine.Forever, MaxSteps: 3})
	if err == nil || source.AsDiagnostic(err).Kind != source.Limit || !strings.HasSuffix(got, "\\end{document}\n") {
		t.Errorf("%v\n%s", err, got)
	}
}
