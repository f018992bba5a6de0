package release_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"lockstep/cmd"
)

var (
	releaseName   = flag.String("release", "", "record a release under this name")
	releaseBinary = flag.String("binary", "", "the absolute path of that release's executable")
	releaseSource = flag.String("source", "", "the absolute path of that release's source")
)

// today is the code under test: the test binary is on the PATH under this name.
const today executable = "lockstep"

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){string(today): func() { os.Exit(cmd.Execute()) }})
}

func TestRecord(t *testing.T) {
	if *releaseName == "" {
		t.Skip("no -release was named")
	}
	folder, released := filepath.Join("testdata", "releases", *releaseName), executable(*releaseBinary)
	must(t, os.MkdirAll(folder, 0o777))
	write(t, folder, "traces.json.gz", recordTraces(t, released))
	write(t, folder, "scripts.json.gz", recordScripts(t, released))
	write(t, folder, "spellings.txt", recordSpellings(t, released))
	write(t, folder, "rules.txt", recordRules(t, released, *releaseSource))
	write(t, folder, "command-line.txt", joinLines(commandLine(t, released)))
	write(t, folder, "reachable.txt", joinLines(reachable(t, *releaseSource)))
}

// An executable is some version of Lockstep.
type executable string

// run runs it in the folder of programs.
func (e executable) run(t *testing.T, stdin string, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errors strings.Builder
	command := exec.Command(string(e), args...)
	command.Dir = filepath.Join("testdata", "programs")
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &out, &errors
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), errors.String(), command.ProcessState.ExitCode()
}

// A recording is one run of a release.
type recording struct {
	Args   []string
	Stdin  string
	Status int
	Lines  []string // what is promised of its output
}

func encode(t *testing.T, recordings []recording) []byte {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	must(t, json.NewEncoder(packer).Encode(recordings))
	must(t, packer.Close())
	return packed.Bytes()
}

// recordings gives those in the file of this name, from every release.
func recordings(t *testing.T, name string) (all []recording) {
	for _, packed := range stored(t, name) {
		unpacker, err := gzip.NewReader(bytes.NewReader(packed))
		must(t, err)
		var some []recording
		must(t, json.NewDecoder(unpacker).Decode(&some))
		all = append(all, some...)
	}
	return all
}

// storedLines gives the lines of the file of this name, from every release.
func storedLines(t *testing.T, name string) []string {
	return splitLines(string(bytes.Join(stored(t, name), nil)))
}

func stored(t *testing.T, name string) (files [][]byte) {
	folders, err := filepath.Glob(filepath.Join("testdata", "releases", "*"))
	if len(folders) == 0 {
		t.Fatalf("no release is recorded (%v)", err)
	}
	for _, folder := range folders {
		files = append(files, read(t, filepath.Join(folder, name)))
	}
	return files
}

// checkKept reports each stored line that is not among today's.
func checkKept(t *testing.T, name string, current []string) {
	kept := map[string]bool{}
	for _, line := range current {
		kept[line] = true
	}
	for _, line := range storedLines(t, name) {
		if !kept[line] {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

func splitLines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}

func joinLines(lines []string) []byte { return []byte(strings.Join(lines, "\n") + "\n") }

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func write(t *testing.T, folder, name string, data []byte) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(folder, name), data, 0o666))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
