package tui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
)

// awkward programs have control characters, wide characters and long lines in their text and output.
func awkward() []*source.File {
	return []*source.File{
		miniML("% \x1b[2J\a \u202e 世界 😀\n倍 = fix f. lam 数.\n\tcase 数 of z => z | s 前 => s (s (f 前));\nlet val g = lam y. <倍 y, 倍> in fst (g 3)"),
		sml("(* \x1b]0;title\a 世界 *)\nval r = ref [\"\\027[2J\"]\nfun f 0 = raise Fail \"\\027[H\" | f n = (r := \"\\n\" :: !r; 1 + f (n - 1))\n" +
			"val _ = print \"\\027[31m\\r\\b\\228\\184\\150\\255\\n\"\nval a = Array.array (300, 0)\nval xs = [" + strings.Repeat("1, ", 60) + "2]\nval n = f 3\n"),
	}
}

func TestEverySizeIsFilledExactly(t *testing.T) {
	widths, heights := []int{40, 41, 59, 79, 80, 119, 120, 163, 250}, []int{10, 11, 14, 19, 24, 35, 36, 70}
	for i, file := range awkward() {
		u := open(t, file, 120, 36, setup{Options: Options{ASCII: i == 1}}).settle().keys("G", "9h")
		for range u.workspace.views {
			for _, width := range widths {
				for _, height := range heights {
					u.send(tea.WindowSizeMsg{Width: width, Height: height})
					u.fits()
					u.sees("q quit")
					checkPanesApart(u)
				}
			}
			u.keys("v")
		}
	}
}

func checkPanesApart(u *user) {
	u.Helper()
	cells := 0
	for i, a := range u.workspace.slots {
		cells += a.area.W * a.area.H
		if !a.area.Empty() && (a.area.H < 3 || a.area.W < 20) {
			u.Fatalf("a pane has no room at %d×%d:\n%s", u.window.width, u.window.height, u.text())
		}
		for _, b := range u.workspace.slots[:i] {
			if !u.frame.canvas.At(a.area).At(b.area).Empty() {
				u.Fatalf("two panes overlap at %d×%d:\n%s", u.window.width, u.window.height, u.text())
			}
		}
	}
	if body := u.frame.screen.Body; cells < body.W*(body.H-1) { // the pipeline has a row of its own
		u.Fatalf("the panes leave a gap at %d×%d:\n%s", u.window.width, u.window.height, u.text())
	}
}

func TestATinyTerminalGetsANote(t *testing.T) {
	u := open(t, miniML(double), 39, 10, setup{}).settle().sees("40×10")
	for _, size := range [][2]int{{1, 1}, {200, 9}, {2, 50}} {
		u.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
		u.keys("l", "w", "j", "b", "enter", "v").fits()
	}
}

func TestPanesKeepTheirPlacesThroughARun(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle()
	places := func() (all []int) {
		for _, title := range []string{"Next: ", "Environments Ξ", "Values S", "Continuation K", "Variables"} {
			x, y := u.find(title)
			all = append(all, x, y)
		}
		return all
	}
	first := places()
	for range 25 {
		u.keys("l")
		if !slices.Equal(places(), first) {
			t.Fatalf("something has moved:\n%s", u.text())
		}
	}
}

func TestRandomInputOnEveryView(t *testing.T) {
	keys := strings.Fields("right right right left n N f F e E c C g G d p + - down down down up pgdown pgup w w W ] [ . , enter enter " +
		"b B tab shift+tab m z t ! ? esc 1 2 7 backspace u U ; r")
	commands := []string{"where", "state", "print 数", "break raise", "watch r", "delete", "machine reduce", "machine cps", "nonsense \x1b", "info locals", "display 1", "call 1"}
	for seed := range uint64(14) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			t.Setenv("CC", "no-such-compiler") // keeps the C compiler out of a quick test
			u := open(t, awkward()[seed%2], 100, 30, setup{Options: Options{ASCII: seed%3 == 0}}).settle()
			for range 150 {
				if u.notices.overlay == nil && u.workspace.view != u.workspace.views[seed/2] && random.IntN(3) == 0 {
					u.keys("v")
				}
				x, y := random.IntN(u.window.width), random.IntN(u.window.height-1) // the last row has a button that quits
				switch choice := random.IntN(40); {
				case choice == 0:
					u.send(tea.WindowSizeMsg{Width: 35 + random.IntN(150), Height: 8 + random.IntN(45)})
				case choice == 1:
					u.keys("esc", ":", commands[random.IntN(len(commands))], "enter")
				case choice == 2:
					u.keys("esc", "/", "f", "enter")
				case choice < 5:
					u.wait()
				case choice < 8:
					u.mouse(tea.MouseActionPress, tea.MouseButtonLeft, x, y)
				case choice < 10:
					u.mouse(tea.MouseActionMotion, tea.MouseButtonLeft, x, y)
				case choice < 13:
					u.mouse(tea.MouseActionPress, tea.MouseButtonWheelUp+tea.MouseButton(choice%2), x, y)
				default:
					u.keys(keys[random.IntN(len(keys))])
				}
				u.settle().fits()
			}
		})
	}
}

func TestThePicker(t *testing.T) {
	p := &picker{theme: canvas.NewTheme(termenv.TrueColor, true, false), picked: -1}
	for i := range 30 {
		p.choices = append(p.choices, Choice{fmt.Sprint("demo", i), fmt.Sprint("watch ", i, " go by"), awkward()[i%2]})
	}
	for _, size := range []tea.WindowSizeMsg{{Width: 40, Height: 10}, {Width: 80, Height: 24}, {Width: 250, Height: 70}} {
		p.Update(size)
		p.Update(tea.KeyMsg{Type: tea.KeyEnd})
		checkFrame(t, p.View(), size.Width, size.Height, false)
		if !strings.Contains(p.View(), "watch 29 go by") {
			t.Errorf("the last demo is not shown:\n%s", p.View())
		}
	}
	p.Update(tea.KeyMsg{Type: tea.KeyUp})
	if p.Update(tea.KeyMsg{Type: tea.KeyEnter}); p.picked != 28 {
		t.Errorf("picked %d, want 28", p.picked)
	}
}
