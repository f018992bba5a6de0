package outline

import (
	"fmt"
	"iter"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"lockstep/internal/machine"
	"lockstep/tui/internal/canvas"
)

// stack is a section of numbers from n down, each of which unfolds to such a stack again.
func stack(key string, n int, made *int) machine.Section {
	return machine.Section{Key: key, Title: key, Len: n, Items: func(from int) iter.Seq[machine.Item] {
		return func(yield func(machine.Item) bool) {
			for i := from; i < n; i++ {
				*made++
				if !yield(machine.Item{Text: fmt.Sprint(key, n-i), Children: func() machine.Section { return stack("c", n-i-1, made) }}) {
					return
				}
			}
		}
	}}
}

func show(p *Pane, height int, sections ...machine.Section) string {
	r := canvas.New(30, height, canvas.NewTheme(termenv.Ascii, true, false))
	p.Draw(r, sections, Look{})
	var rows []string
	for _, row := range r.Rows() {
		rows = append(rows, strings.Join(strings.Fields(strings.ReplaceAll(row.String(), "─", "")), " "))
	}
	return strings.Join(rows, "|")
}

func TestOnlyTheItemsInViewAreMade(t *testing.T) {
	var p Pane
	made := 0
	show(&p, 4, stack("a", 1_000_000, &made))
	p.Toggle()
	want := "a ↓999,999 more|a1000000|├ c999999 ▸|├ c999998 ▸"
	if got := show(&p, 4, stack("a", 1_000_000, &made)); got != want || made > 50 {
		t.Errorf("made %d items and drew %q, want %q", made, got, want)
	}
}

func TestAFoldStaysWithItsEntryAfterAPush(t *testing.T) {
	var p Pane
	made := 0
	show(&p, 5, stack("a", 2, &made))
	p.Toggle()
	p.Reset()
	if got, want := show(&p, 5, stack("a", 3, &made)), "a|a3 ▸|a2|└ c1 ▸|a1 ▸"; got != want {
		t.Errorf("drew %q, want %q", got, want)
	}
}

func TestTheCursorScrollsAndCrossesSections(t *testing.T) {
	var p Pane
	made := 0
	draw := func() string { return show(&p, 6, stack("a", 4, &made), stack("b", 1, &made)) }
	for _, want := range []string{"a3", "a2", "a1", "b1", "b1"} {
		draw()
		p.Move(1)
		if item, _ := p.Selected(); item.Text != want {
			t.Fatalf("selected %q, want %q", item.Text, want)
		}
	}
	if got, want := draw(), "a ↑2 more|a2 ▸|a1 ▸|b|b1 ▸|"; got != want {
		t.Errorf("drew %q, want %q", got, want)
	}
}
