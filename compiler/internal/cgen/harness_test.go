package cgen_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"lockstep/compiler"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
	"lockstep/machines"
)

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "lockstep-test-")
	if err != nil || os.Setenv("LOCKSTEP_CACHE", cache) != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(cache) }()
	m.Run()
}

// toolchain is a C compiler, for which any warning is an error, and how to run what it builds.
type toolchain struct {
	name, cc string
	emulator []string
}

const strict = " -Wall -Wextra -Werror"

var (
	gcc        = toolchain{name: "gcc", cc: "gcc" + strict}
	clang      = toolchain{name: "clang", cc: "clang" + strict}
	sanitizers = toolchain{name: "sanitizers", cc: "gcc -fsanitize=address,undefined -fno-sanitize-recover=all" + strict}
	arm64      = toolchain{"arm64", "aarch64-linux-gnu-gcc -static" + strict, []string{"qemu-aarch64"}}
	toolchains = []toolchain{gcc, clang, sanitizers, arm64}
)

// ending is all that can be seen of a run.
type ending struct {
	stdout, stderr string
	status         int
}

func compile(t *testing.T, file *source.File, options compiler.Options) *compiler.Program {
	t.Helper()
	p, err := compiler.Compile(file, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func sml(text string) *source.File { return source.NewFile("test.sml", text, source.StandardML) }

func load(t *testing.T, name string) *source.File {
	t.Helper()
	file, err := source.Load(filepath.Join("testdata", name), source.StandardML)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// build gives the command that runs a program.
func (c toolchain) build(t *testing.T, p *compiler.Program, options compiler.BuildOptions) []string {
	t.Helper()
	testkit.Need(t, strings.Fields(c.cc)[0])
	for _, tool := range c.emulator {
		testkit.Need(t, tool)
	}
	path := filepath.Join(t.TempDir(), "program")
	options.CC, options.MaxMemory = c.cc, cmp.Or(options.MaxMemory, 512<<20)
	if err := p.Build(t.Context(), path, options); err != nil {
		t.Fatal(source.AsDiagnostic(err).Report())
	}
	return append(c.emulator[:len(c.emulator):len(c.emulator)], path)
}

func run(t *testing.T, command []string, input string) ending {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	var stdout, stderr strings.Builder
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := process.Run(); err != nil {
		if _, ran := errors.AsType[*exec.ExitError](err); !ran {
			t.Fatal(err)
		}
	}
	return ending{stdout.String(), stderr.String(), process.ProcessState.ExitCode()}
}

type streams [value.Stderr + 1]strings.Builder

func (s *streams) Write(stream value.Stream, _ int64, text string) { s[stream].WriteString(text) }
func (s *streams) Flush()                                          {}

// interpret gives what a program does on the CLS machine, which shares no pass with the backend.
func interpret(t *testing.T, p *compiler.Program, input string) ending {
	t.Helper()
	kind, err := machines.Named("cls")
	if err != nil {
		t.Fatal(err)
	}
	var written streams
	m, err := kind.Start(p, machines.Options{Input: value.NewInput(strings.NewReader(input)), Output: &written})
	if err != nil {
		t.Fatal(err)
	}
	defer m.Close()
	m.Run(machine.AtStep(machine.Forever))
	outcome, language := m.Outcome(), p.Core.Language
	ended := ending{written[value.Stdout].String(), written[value.Stderr].String(), outcome.Exit}
	if outcome.Error != nil {
		ended.stderr, ended.status = ended.stderr+outcome.Error.Report(), outcome.Error.Kind.Status()
	} else if language == source.MiniML {
		ended.stdout += value.Printer{Language: language}.Show(outcome.Result) + " : " + types.Show(p.Core.Type, language) + "\n"
	}
	return ended
}

func expect(t *testing.T, got, want ending) {
	t.Helper()
	if got.status != want.status {
		t.Errorf("the status is %d, want %d", got.status, want.status)
	}
	for name, texts := range map[string][2]string{"output": {got.stdout, want.stdout}, "error": {got.stderr, want.stderr}} {
		if texts[0] != texts[1] {
			t.Errorf("standard %s differs: %s", name, firstDifference(texts[0], texts[1]))
		}
	}
}

func firstDifference(got, want string) string {
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	at = max(at-80, 0)
	return fmt.Sprintf("from byte %d\n got %.600q\nwant %.600q", at, got[at:], want[at:])
}
