package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

const double = "double = fix f. lam x.\n  case x of z => z | s x' => s (s (f x'));\ndouble (s z)\n"

func miniML(text string) *source.File { return source.NewFile("test.mml", text, source.MiniML) }
func sml(text string) *source.File    { return source.NewFile("test.sml", text, source.StandardML) }

// user drives the model as Bubble Tea would, but with timers that fire only when the test says so.
type user struct {
	testing.TB
	*model
	cmds   []tea.Cmd
	timers []func(time.Time) tea.Msg
}

// setup is how a test's debugger differs from the usual one.
type setup struct {
	Options
	compiler compiler.Options
	machines []string
	maxSteps int64
}

func open(t testing.TB, file *source.File, width, height int, s setup) *user {
	t.Helper()
	program, err := compiler.Compile(file, s.compiler)
	if err != nil {
		t.Fatal(err)
	}
	s.Console = NewConsole()
	s.Session, err = stepper.Open(program, stepper.Options{Machines: s.machines, MaxSteps: s.maxSteps, Stdin: s.Console, Stdout: s.Console})
	if err != nil {
		t.Fatal(err)
	}
	return show(t, s.screen(), width, height)
}

func show(t testing.TB, screen *Screen, width, height int) *user {
	u := &user{TB: t, model: newModel(*screen, canvas.NewTheme(termenv.TrueColor, true, screen.ASCII))}
	t.Cleanup(u.close)
	u.loop.timer = func(_ time.Duration, fire func(time.Time) tea.Msg) tea.Cmd {
		u.timers = append(u.timers, fire)
		return nil
	}
	u.cmds = append(u.cmds, u.Init())
	u.send(tea.WindowSizeMsg{Width: width, Height: height})
	return u
}

func (u *user) close() {
	u.model.close()
	u.session.Close()
}

func (u *user) send(msg tea.Msg) {
	_, cmd := u.Update(msg)
	u.cmds = append(u.cmds, cmd)
}

// until carries out the model's commands until a condition holds or none is left.
func (u *user) until(done func() bool) *user {
	u.Helper()
	for len(u.cmds) > 0 && !done() {
		cmd := u.cmds[0]
		u.cmds = u.cmds[1:]
		if cmd == nil {
			continue
		}
		switch msg := cmd().(type) {
		case tea.BatchMsg:
			u.cmds = append(u.cmds, msg...)
		default:
			u.send(msg)
		}
	}
	if u.loop.fatal != nil {
		u.Fatal(u.loop.fatal)
	}
	return u
}

// settle waits for all work to end.
func (u *user) settle() *user {
	u.Helper()
	return u.until(func() bool { return false })
}

// await waits for some text, while work may go on.
func (u *user) await(text string) *user {
	u.Helper()
	return u.until(func() bool { return strings.Contains(u.text(), text) }).sees(text)
}

// wait lets each timer that is set go off.
func (u *user) wait() *user {
	timers := u.timers
	u.timers = nil
	for _, fire := range timers {
		u.send(fire(time.Time{}))
	}
	return u.settle()
}

var keyNames = map[string]tea.KeyType{
	"right": tea.KeyRight, "left": tea.KeyLeft, "up": tea.KeyUp, "down": tea.KeyDown, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
	"enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "shift+tab": tea.KeyShiftTab, "backspace": tea.KeyBackspace,
	"ctrl+c": tea.KeyCtrlC, "ctrl+d": tea.KeyCtrlD,
}

// hit presses named keys and types other text, and does not wait.
func (u *user) hit(keys ...string) *user {
	for _, key := range keys {
		if named, ok := keyNames[key]; ok {
			u.send(tea.KeyMsg{Type: named})
			continue
		}
		for _, r := range key {
			u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	}
	return u
}

func (u *user) keys(keys ...string) *user {
	u.Helper()
	for _, key := range keys {
		u.hit(key).settle()
	}
	return u
}

func (u *user) mouse(action tea.MouseAction, button tea.MouseButton, x, y int) *user {
	u.send(tea.MouseMsg{Action: action, Button: button, X: x, Y: y})
	return u.settle()
}

// clickOn clicks so many columns to the right of where some text first shows.
func (u *user) clickOn(text string, right int) *user {
	u.Helper()
	x, y := u.find(text)
	u.mouse(tea.MouseActionPress, tea.MouseButtonLeft, x+right, y)
	return u.mouse(tea.MouseActionRelease, tea.MouseButtonLeft, x+right, y)
}

func (u *user) find(text string) (x, y int) {
	u.Helper()
	for y, row := range strings.Split(u.text(), "\n") {
		if before, _, found := strings.Cut(row, text); found {
			return ansi.StringWidth(before), y
		}
	}
	u.Fatalf("the screen does not show %q:\n%s", text, u.text())
	return 0, 0
}

func (u *user) text() string { return ansi.Strip(u.View()) }

func (u *user) sees(texts ...string) *user {
	u.Helper()
	for _, text := range texts {
		u.find(text)
	}
	return u
}

func (u *user) seesNo(text string) *user {
	u.Helper()
	if strings.Contains(u.text(), text) {
		u.Fatalf("the screen shows %q:\n%s", text, u.text())
	}
	return u
}

// inside is the rows of a pane, without its border.
func (u *user) inside(p pane) []canvas.Line {
	at := slices.IndexFunc(u.workspace.slots, func(s slot) bool { return s.pane == p })
	return inside(u.frame.canvas.At(u.workspace.slots[at].area)).Rows()
}

// marked is the text that is highlighted in a pane.
func (u *user) marked(p pane) string {
	text := ""
	for _, row := range u.inside(p) {
		text += slices.DeleteFunc(slices.Clone(row), func(c canvas.Cell) bool { return c.Style.Paper != canvas.Marked }).String()
	}
	return text
}

// fits checks that the frame fills the terminal exactly, and holds nothing that it would obey but colours.
func (u *user) fits() {
	u.Helper()
	checkFrame(u, u.View(), u.window.width, u.window.height, u.window.theme.ASCII)
}

func checkFrame(t testing.TB, frame string, width, height int, ascii bool) {
	t.Helper()
	rows := strings.Split(colours.ReplaceAllString(frame, ""), "\n")
	if len(rows) != height {
		t.Fatalf("%d rows in a terminal of %d×%d", len(rows), width, height)
	}
	for _, row := range rows {
		unfit := func(r rune) bool {
			return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || ascii && r > '~'
		}
		if ansi.StringWidth(row) != width || strings.ContainsFunc(row, unfit) {
			t.Fatalf("row %q does not fit a terminal of %d×%d:\n%s", row, width, height, ansi.Strip(frame))
		}
	}
}

var colours = regexp.MustCompile("\x1b\\[[0-9;]*m")
