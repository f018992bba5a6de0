//go:build unix

package tui

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
	"lockstep/internal/test/tmux"
	"lockstep/tui/internal/terminal"
)

// shellUser is at a shell in a real terminal.
type shellUser struct {
	*testing.T
	terminal *tmux.Terminal
	dir      string
}

func atShell(t *testing.T, bin string) *shellUser {
	t.Helper()
	dir, err := os.MkdirTemp("", "tui") // short, because a socket's path has to be
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) }) // the shell may still be leaving it
	terminal, err := tmux.Start(dir, 120, 36, "PS1=ready> ", "HISTFILE=", "PATH="+bin+":"+os.Getenv("PATH"), "bash", "--norc", "--noprofile")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(terminal.Close)
	return (&shellUser{t, terminal, dir}).sees("ready>")
}

func (u *shellUser) must(_ string, err error) *shellUser {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
	return u
}

func (u *shellUser) keys(keys ...string) *shellUser { return u.must("", u.terminal.Press(keys...)) }

func (u *shellUser) sees(texts ...string) *shellUser {
	u.Helper()
	return u.must(u.terminal.Await(texts...))
}

// modes says whether the alternate screen, the cursor and the mouse are on.
func (u *shellUser) modes(want string) *shellUser {
	u.Helper()
	got, err := u.terminal.Run("display-message", "-p", "screen #{alternate_on} cursor #{cursor_flag} mouse #{mouse_any_flag}")
	u.must(got, err)
	if strings.TrimSpace(got) != want {
		u.Fatalf("the terminal has %s, want %s", got, want)
	}
	return u
}

const (
	asFound   = "screen 0 cursor 1 mouse 0"
	takenOver = "screen 1 cursor 0 mouse 1"
)

// run types a command that also reports its status, and whether it left the terminal's settings as they were.
func (u *shellUser) run(command string) *shellUser {
	return u.keys(`clear; a=$(stty -g); `+command+`; echo "status $? $([ "$a" = "$(stty -g)" ] && echo restored)"`, "Enter")
}

func (u *shellUser) ends(status int) *shellUser {
	u.Helper()
	return u.sees(fmt.Sprintf("status %d restored", status)).modes(asFound)
}

func TestInARealTerminal(t *testing.T) {
	testkit.Need(t, "tmux")
	testkit.Need(t, "bash")
	bin := t.TempDir()
	if log, err := exec.Command("go", "build", "-o", filepath.Join(bin, "lockstep"), testkit.Root(t)).CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, log)
	}
	t.Run("step, break, resize and quit", func(t *testing.T) {
		u := atShell(t, bin).run("lockstep demo:double").sees("Next: c_app", "step 0/26", "step 0/34", "Variables").modes(takenOver)
		u.keys("Right", "Right", "Space", "Left").sees("step 2/26")
		u.keys(":break c_branch_z", "Enter", "c").sees("step 22/26", "Stopped at breakpoint 1", "next st_case1_z")
		u.must(u.terminal.Run("resize-window", "-x", "80", "-y", "24")).sees("1 more: tab", "q quit")
		u.must(u.terminal.Run("resize-window", "-x", "39", "-y", "9")).sees("40×10")
		u.must(u.terminal.Run("resize-window", "-x", "120", "-y", "36")).sees("Variables")
		u.keys("G").sees("Result: 2 : nat").keys("q").ends(0)
	})
	t.Run("Ctrl-C interrupts and then quits", func(t *testing.T) {
		u := atShell(t, bin).run("lockstep demo:forever").sees("step 0")
		u.keys("c").sees("Esc stops it").keys("C-c").sees("Interrupted at step").keys("C-c").ends(0)
	})
	t.Run("Ctrl-Z", func(t *testing.T) {
		u := atShell(t, bin).keys("lockstep demo:double", "Enter").sees("step 0/26")
		u.keys("l", "C-z").sees("Stopped").modes(asFound)
		u.keys("fg", "Enter").sees("step 1/26").keys("l").sees("step 2/26").keys("l").sees("step 3/26").modes(takenOver)
	})
	t.Run("edit and reload", func(t *testing.T) {
		u := atShell(t, bin)
		saved(t, filepath.Join(u.dir, "a.mml"), "let val x = 1 in\nx + 1\n")
		saved(t, filepath.Join(u.dir, "editor"), `echo "x + 41 % opened at $1" >> new; mv new "$2"`)
		saved(t, filepath.Join(u.dir, "new"), "let val x = 1 in\n")
		u.run("EDITOR='sh editor' lockstep a.mml").sees("step 0/").keys("Down", "b").sees("●  2")
		u.keys("o").sees("Reloaded", "●  2 x + 41 % opened at +2").keys("G").sees("Result: 42 : int").modes(takenOver)
		saved(t, filepath.Join(u.dir, "a.mml"), "x +")
		u.sees("The saved file has an error", "Result: 42 : int").keys("q").ends(0)
	})
	t.Run("the program comes from a pipe", func(t *testing.T) {
		u := atShell(t, bin).run("echo '6 * 7' | lockstep -").sees("step 0/")
		u.keys("G").sees("Result: 42 : int").keys("q").ends(0)
	})
	t.Run("the picker", func(t *testing.T) {
		u := atShell(t, bin).run("lockstep").sees("What to watch")
		u.keys("Down", "Enter").sees("pairs.mml", "step 0/").keys("c").sees("Stopped at breakpoint 1: mkpair")
	})
	t.Run("a panic", func(t *testing.T) {
		self, err := os.Executable()
		u := atShell(t, bin).must(self, err).run(panicVariable + "=1 '" + self + "' -test.run '^TestPanickingScreen$'")
		u.sees("internal error: screen: planted").ends(1)
	})
}

const panicVariable = "LOCKSTEP_TEST_PANIC"

// TestPanickingScreen is the program that the test above runs in a terminal.
func TestPanickingScreen(t *testing.T) {
	if os.Getenv(panicVariable) == "" {
		t.Skip("it is run by TestInARealTerminal")
	}
	u := open(t, miniML(double), 80, 24, setup{}).settle()
	u.queue.waiting = append(u.queue.waiting, callMsg(func() { panic("planted") }))
	t.Fatal(terminal.Run(t.Context(), u.model, u.window.theme))
}
