package cmd_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"lockstep/cmd"
	"lockstep/internal/test/testkit"
)

// The test binary doubles as lockstep, and is on the tests' PATH under that name.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"lockstep": func() { os.Exit(cmd.Execute()) }})
}

func TestScripts(t *testing.T) {
	cache, cases := t.TempDir(), filepath.Join(testkit.Root(t), "testdata")
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("LOCKSTEP_CACHE", cache)
			env.Setenv("CASES", cases)
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "need": need},
	})
}

type testKey struct{}

// status N COMMAND... runs a command that must exit with status N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// need TOOL is testkit.Need for a script.
func need(ts *testscript.TestScript, _ bool, args []string) {
	testkit.Need(ts.Value(testKey{}).(testing.TB), args[0])
}
