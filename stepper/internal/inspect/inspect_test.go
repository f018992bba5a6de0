package inspect

import (
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/test/toy"
)

func TestALongSectionIsCut(t *testing.T) {
	m, err := toy.New(t, "a = 1\nb = 2\nc = 3\n").Start(toy.Coarse, machine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m.Run(machine.AtStep(3))
	want := `Code       (empty)
Variables  c = 3
           b = 2
           … 1 more
`
	if got := Layout(State(m, Bounds{Items: 2}), ""); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestWords(t *testing.T) {
	words := toy.New(t, "")
	for _, pair := range [][2]string{
		{Standing("m", 6, &machine.Rule{Name: "r"}, nil), "m step 6, next r"},
		{Standing("m", 6, nil, &machine.Outcome{Stuck: true}), "m step 6, stuck"},
		{Ending(words, &machine.Outcome{Exit: 3}), "exit 3"},
		{Count(1, "step") + ", " + Count(0, "step"), "1 step, 0 steps"},
		{List([]string{"a", "b", "c"}), "a, b and c"},
		{Pad("η", 3), "η  "},
	} {
		if pair[0] != pair[1] {
			t.Errorf("got %q, want %q", pair[0], pair[1])
		}
	}
}
