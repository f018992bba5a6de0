//go:build unix

package cc

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"lockstep/compiler/internal/runtime"
	"lockstep/internal/source"
)

// copying stands in for a C compiler. It logs its arguments, and its output is its inputs, joined.
const copying = `echo "$@" >> "$0.log"
inputs=
while [ $# -gt 0 ]; do
	case $1 in --version) echo 1; exit;; -o) output=$2; shift;; *.c|*.o) inputs="$inputs $1";; esac
	shift
done
for input in $inputs; do test -s "$input" || exit 1; done
cat $inputs > "$output"`

// setting is a stand-in compiler, with folders of its own for the cache, temporary files and output.
type setting struct {
	*Compiler
	script, cache, temporary, output string
}

func newSetting(t *testing.T, script string) setting {
	t.Helper()
	s := setting{script: filepath.Join(t.TempDir(), "my cc"), cache: t.TempDir(), temporary: t.TempDir(), output: filepath.Join(t.TempDir(), "out")}
	write(t, s.script, "#!/bin/sh\n"+script+"\n")
	t.Setenv("LOCKSTEP_CACHE", s.cache)
	t.Setenv("TMPDIR", s.temporary)
	t.Setenv("CC", `"`+s.script+`" -DX='a b'`)
	var err error
	s.Compiler, err = Find("")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
}

func contents(path string) string {
	text, _ := os.ReadFile(path) // a missing file is empty
	return string(text)
}

func entries(folder string) []string {
	found, _ := filepath.Glob(filepath.Join(folder, "*"))
	return found
}

func (s setting) mustBuild(t *testing.T) {
	t.Helper()
	if err := s.Build(t.Context(), []string{"one", "two"}, s.output); err != nil {
		t.Error(err)
	} else if contents(s.output) != "onetwo"+runtime.Source() {
		t.Error("the output is not made of the program and the runtime")
	}
}

func (s setting) runtimeBuilds() int { return strings.Count(contents(s.script+".log"), "runtime.c") }

func (s setting) expectUntouched(t *testing.T) {
	t.Helper()
	if left := slices.Concat(entries(s.temporary), entries(filepath.Dir(s.output))); !slices.Equal(left, []string{s.output}) || contents(s.output) != "old" {
		t.Errorf("the files are %v, and the output holds %q", left, contents(s.output))
	}
}

func TestMissingCompilerIsAUsageError(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for _, named := range []string{"", "nonesuch -O2", "''"} {
		t.Setenv("CC", named)
		if _, err := Find(""); err == nil || source.AsDiagnostic(err).Kind != source.Usage || !strings.Contains(err.Error(), "no C compiler") {
			t.Errorf("CC=%s: got %v", named, err)
		}
	}
}

func TestRuntimeIsCachedForEachCompiler(t *testing.T) {
	s := newSetting(t, copying)
	s.mustBuild(t)
	s.mustBuild(t)
	if s.runtimeBuilds() != 1 || !strings.HasPrefix(contents(s.script+".log"), "-DX=a b ") {
		t.Errorf("the compiler ran as\n%s", contents(s.script+".log"))
	}
	write(t, s.script, contents(s.script)+"# upgraded\n")
	s.mustBuild(t)
	if s.runtimeBuilds() != 2 {
		t.Error("a new compiler used the old runtime")
	}
}

func TestDamagedCacheIsMended(t *testing.T) {
	s := newSetting(t, copying)
	s.mustBuild(t)
	write(t, entries(s.cache)[0], "")
	s.mustBuild(t)
	if contents(entries(s.cache)[0]) != runtime.Source() {
		t.Error("the cache is still damaged")
	}
}

func TestUnwritableCacheIsNotFatal(t *testing.T) {
	s := newSetting(t, copying)
	t.Setenv("LOCKSTEP_CACHE", filepath.Join(s.script, "under a file"))
	s.mustBuild(t)
}

func TestConcurrentBuildsShareTheCache(t *testing.T) {
	s := newSetting(t, copying)
	var builds sync.WaitGroup
	for range 6 {
		builds.Go(func() { s.mustBuild(t) })
	}
	builds.Wait()
	if len(entries(s.cache)) != 1 {
		t.Errorf("the cache holds %v", entries(s.cache))
	}
}

func TestFailureIsReportedAndDestroysNothing(t *testing.T) {
	s := newSetting(t, "echo 'out of cheese' >&2; exit 1")
	write(t, s.output, "old")
	if err := s.Build(t.Context(), []string{"one"}, s.output); err == nil || !strings.Contains(source.AsDiagnostic(err).Report(), "out of cheese") {
		t.Errorf("got %v", err)
	}
	s.expectUntouched(t)
}

func TestCancellingLeavesNothingBehind(t *testing.T) {
	// The compiler starts a child that holds a pipe open until it is killed.
	s := newSetting(t, `[ "$2" = --version ] && exit; touch "$TMPDIR/scrap"; sleep 600 > "$0.pipe" & wait`)
	write(t, s.output, "old")
	if err := syscall.Mkfifo(s.script+".pipe", 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended := make(chan error)
	go func() { ended <- s.Build(ctx, []string{"one"}, s.output) }()
	pipe, err := os.Open(s.script + ".pipe")
	cancel()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = pipe.Close() }()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if n, err := pipe.Read(make([]byte, 1)); n != 0 || err == nil {
		t.Error("the child is still there")
	}
	s.expectUntouched(t)
}
