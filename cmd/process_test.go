//go:build unix

package cmd_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"lockstep/internal/test/testkit"
)

// onTerminal gives all that a command writes to a terminal that never answers.
func onTerminal(t *testing.T, environment []string, args ...string) string {
	t.Helper()
	command := exec.Command("lockstep", args...)
	command.Env = append([]string{"TERM=xterm-256color"}, environment...)
	terminal, err := pty.Start(command)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = terminal.Close() }()
	output, _ := io.ReadAll(terminal) // it ends in EIO when the command does
	_ = command.Wait()
	return string(output)
}

func TestStartingSendsTheTerminalNoQuery(t *testing.T) {
	if got := onTerminal(t, nil, "--version"); !regexp.MustCompile(`^lockstep [\d.]+\r\n$`).MatchString(got) {
		t.Errorf("got %q", got)
	}
}

func TestColourOnlyOnATerminal(t *testing.T) {
	args := []string{"check", "-e", "fst z"}
	piped, _ := exec.Command("lockstep", args...).CombinedOutput()
	for _, c := range []struct {
		output   string
		coloured bool
	}{
		{string(piped), false},
		{onTerminal(t, nil, args...), true},
		{onTerminal(t, []string{"NO_COLOR=1"}, args...), false},
	} {
		if !strings.Contains(c.output, "type mismatch") || strings.Contains(c.output, "\x1b") != c.coloured {
			t.Errorf("coloured should be %v: %q", c.coloured, c.output)
		}
	}
}

// started runs a command in a process group of its own, up to its first line of output.
func started(t *testing.T, temporary string, args ...string) (*exec.Cmd, io.ReadCloser, *bytes.Buffer) {
	t.Helper()
	command, stderr := exec.Command("lockstep", args...), &bytes.Buffer{}
	command.Env = append(os.Environ(), "TMPDIR="+temporary, "LOCKSTEP_CACHE="+t.TempDir())
	command.Stderr, command.SysProcAttr = stderr, &syscall.SysProcAttr{Setpgid: true}
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err == nil {
		_, err = bufio.NewReader(stdout).ReadString('\n')
	}
	if err != nil {
		t.Fatal(err)
	}
	return command, stdout, stderr
}

func TestAClosedPipeEndsTraceQuietly(t *testing.T) {
	command, stdout, stderr := started(t, t.TempDir(), "trace", "demo:forever", "--max-steps", "0")
	_ = stdout.Close()
	if err := command.Wait(); err != nil || stderr.Len() > 0 {
		t.Errorf("%v: %s", err, stderr)
	}
}

func TestInterruptLeavesNothingBehind(t *testing.T) {
	testkit.Need(t, "cc")
	const loop = `val _ = print "go\n"; val _ = TextIO.flushOut TextIO.stdOut; fun loop () = loop (); val _ = loop ()`
	temporary := t.TempDir()
	command, _, stderr := started(t, temporary, "run", "--on", "native", "--lang", "sml", "-e", loop)
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if _ = command.Wait(); command.ProcessState.ExitCode() != 130 {
		t.Errorf("%v: %s", command.ProcessState, stderr)
	}
	if syscall.Kill(-command.Process.Pid, syscall.SIGKILL) == nil {
		t.Error("a child process was left running")
	}
	if left, err := os.ReadDir(temporary); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v %v", left, err)
	}
}

func TestBuildHeedsTheUmask(t *testing.T) {
	testkit.Need(t, "cc")
	cache, path := t.TempDir(), filepath.Join(t.TempDir(), "double")
	for _, umask := range []os.FileMode{0o022, 0o077, 0o002} {
		command := exec.Command("sh", "-c", fmt.Sprintf(`umask %o && lockstep build demo:double -o "$0"`, umask), path)
		command.Env = append(os.Environ(), "LOCKSTEP_CACHE="+cache)
		check(t, command.Run())
		info, err := os.Stat(path)
		check(t, err)
		if got, want := info.Mode(), 0o777&^umask; got != want {
			t.Errorf("under umask %03o the mode is %v, want %v", umask, got, want)
		}
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
