//go:build unix

package cmd_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// slowCompiler stands for a C compiler with a child. Both hold a named pipe
// open, so its reader sees when they start and when both have ended.
const slowCompiler = `#!/bin/sh
exec >"$0.pipe"
sleep 60 &
echo $$
wait
`

func TestASignalDuringANativeBuildLeavesNothingBehind(t *testing.T) {
	for _, c := range []struct {
		args, typed string
		onScreen    bool
		quits       bool // the screen is open by then, and takes SIGINT and SIGTERM for q
	}{
		{args: "build -o out"},
		{args: "emit asm"},
		{args: "run --on native"},
		{args: "run --on native --max-steps 100"},
		{args: "trace --on native"},
		{args: "compare"},
		{args: "compare --on native --against -", typed: `{"rule": "call"}` + "\n"},
		{args: "debug --machines native --script -", typed: "step\n"},
		{args: "debug", typed: "machine native\n"},
		{args: "debug --machines native", onScreen: true},
		{args: "debug --machines cls,native", onScreen: true, quits: true},
		{args: "debug", typed: ":machine native\r", onScreen: true, quits: true},
	} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
			t.Run(fmt.Sprintf("%s, screen %v, %v", c.args, c.onScreen, signal), func(t *testing.T) {
				t.Parallel()
				folder := t.TempDir()
				command := exec.Command("lockstep", append(strings.Fields(c.args), "demo:double")...)
				command.Dir = folder
				command.Env = append(os.Environ(), "TMPDIR="+folder, "LOCKSTEP_CACHE="+t.TempDir(), "TERM=xterm")
				compiler := startCompiling(t, command, c.typed, c.onScreen)
				check(t, command.Process.Signal(signal))
				_ = command.Wait()
				want := 130
				if c.quits && signal != syscall.SIGHUP {
					want = 0
				}
				if command.ProcessState.ExitCode() != want {
					t.Errorf("%v, want status %d", command.ProcessState, want)
				}
				compiler.expectEnded(t)
				if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
					t.Errorf("left behind: %v %v", left, err)
				}
			})
		}
	}
}

// runningCompiler is a slowCompiler that has started.
type runningCompiler struct {
	pid  int
	pipe *os.File
}

// startCompiling starts a command, and waits until it runs the C compiler.
func startCompiling(t *testing.T, command *exec.Cmd, typed string, onScreen bool) runningCompiler {
	t.Helper()
	cc := filepath.Join(t.TempDir(), "cc")
	// Another process writes the script: a file that this one held open while it forked could not be run.
	check(t, exec.Command("sh", "-c", `printf %s "$1" >"$0" && chmod +x "$0" && mkfifo "$0.pipe"`, cc, slowCompiler).Run())
	command.Env = append(command.Env, "CC="+cc)
	if onScreen {
		terminal, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 80})
		check(t, err)
		t.Cleanup(func() { _ = terminal.Close() })
		go func() {
			screen := bufio.NewReader(terminal)
			_, _ = screen.ReadString('z') // keys wait for the first frame, which shows double (s z)
			_, _ = terminal.WriteString(typed)
			_, _ = io.Copy(io.Discard, screen)
		}()
	} else {
		command.Stdin = strings.NewReader(typed)
		check(t, command.Start())
	}
	// Opening the pipe waits for a writer, so one must come even if the command never compiles.
	giveUp := time.AfterFunc(time.Minute, func() {
		_ = command.Process.Kill()
		_ = os.WriteFile(cc+".pipe", []byte("never\n"), 0)
	})
	pipe, err := os.Open(cc + ".pipe")
	giveUp.Stop()
	check(t, err)
	t.Cleanup(func() { _ = pipe.Close() })
	compiler := runningCompiler{pipe: pipe}
	_, err = fmt.Fscanln(bufio.NewReader(pipe), &compiler.pid)
	check(t, err)
	return compiler
}

func (c runningCompiler) expectEnded(t *testing.T) {
	t.Helper()
	ended := make(chan struct{})
	go func() {
		_, _ = io.Copy(io.Discard, c.pipe)
		close(ended)
	}()
	select {
	case <-ended:
	case <-time.After(5 * time.Second):
		t.Error("the C compiler was left running")
		check(t, syscall.Kill(-c.pid, syscall.SIGKILL))
	}
}
